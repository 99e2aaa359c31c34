"""A stored row written out again, in words that the grammar reads back as the same row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from scoring.bands import BANDS
from scoring.exchange import reference_parts
from scoring.records import TWO_READINGS, UNREADABLE, Header, Line
from scoring.rulebook import Rulebook
from scoring.times import day_text, hour_text, moment_of
from transcription.paper.labels import fixed_fields
from transcription.paper.rows import Context, RowReader


def same_contact(first: Line, second: Line) -> bool:
    """Whether two lines say the same, however each was typed. Leading zeros say nothing."""
    return _said(first) == _said(second)


def _said(line: Line) -> tuple[object, ...]:
    sent, received = ([value.lstrip("0") or value[:1] for value in own] for own in (line.sent, line.received))
    return (line.time, line.band, line.mode, line.call, sent, received, line.correspondent, line.locator)


def with_what_it_sent(rulebook: Rulebook, header: Header, lines: Sequence[Line]) -> Header:
    """A file gives the station's own exchange in its lines, where a paper gives it in its header."""
    sent = next((line.sent for line in lines if all(line.sent)), None)
    if sent is None:
        return header
    reference = ""
    if (at := rulebook.field_at("reference")) is not None and reference_parts(
        rulebook.exchange[at], sent[at]
    ):
        reference = sent[at]
    at = rulebook.field_at("locator")
    return replace(
        header,
        municipality=header.municipality or " ".join(sent[own] for own in fixed_fields(rulebook)),
        reference=header.reference or reference,
        locator=header.locator or ("" if at is None else sent[at]),
    )


def at_site_of(reader: RowReader, line: Line, context: Context) -> Context:
    """The context for typing a row again: it stays where it was made."""
    site = reader.after([line], context)
    return replace(context, municipality=site.municipality, locator=site.locator)


def spelt_out(reader: RowReader, line: Line, context: Context) -> str:
    """For correcting a row. One that the grammar was in doubt about comes back as it was typed."""
    context = at_site_of(reader, line, context)
    as_typed = reader.read(line.text, context).line
    if {UNREADABLE, TWO_READINGS} & {*line.marks} & {*as_typed.marks} and same_contact(as_typed, line):
        return line.text
    usual, dated = (" ".join(filter(None, _words(reader, line, dated))) for dated in (False, True))
    reading = reader.read(usual, context).line
    return usual if same_contact(reading, line) and not reading.marks else dated if line.call else line.text


def _words(reader: RowReader, line: Line, dated: bool) -> Iterator[str]:
    rulebook = reader.rulebook
    if line.band in BANDS:
        yield line.band if line.band.endswith("cm") else f"{line.band}m"
    if rulebook.modes != (line.mode,):
        yield line.mode
    if line.time is not None:
        yield day_text(moment_of(line.time)) if dated else ""
        yield hour_text(line.time)
    if (at := rulebook.field_at("report")) is not None:
        yield line.sent[at]
    if reader.serial_at is not None and line.sent[reader.serial_at]:
        yield f"#{line.sent[reader.serial_at]}"
    yield from (line.call, *line.received, line.correspondent)
