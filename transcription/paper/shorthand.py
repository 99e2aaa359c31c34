"""A log as a practised volunteer would type it: each row with all left out that the grammar allows."""

from collections.abc import Iterable, Iterator
from itertools import product

from scoring.exchange import is_serial, usual_report
from scoring.records import Line
from scoring.times import DAY, moment_of
from transcription.paper.rows import Context, RowReader
from transcription.paper.spelling import at_site_of, same_contact, spelt_out


def typed_rows(reader: RowReader, lines: Iterable[Line]) -> list[str]:
    """One text for each line, and a labelled one before it where the station changes its site."""
    texts, context = [], reader.start()
    for line in lines:
        site = at_site_of(reader, line, context)
        if site.municipality != context.municipality:
            texts.append(f"Municipio: {site.municipality or reader.header.municipality}")
        if site.locator != context.locator:
            texts.append(f"Locator: {site.locator or reader.header.locator}")
        texts.append(shortest(reader, line, site))
        context = reader.after([line], site)
    return texts


def shortest(reader: RowReader, line: Line, context: Context) -> str:
    """The shortest text that reads as this line and in no other way."""
    texts = {" ".join(filter(None, words)).lower() for words in product(*_columns(reader, line, context))}
    for text in sorted(texts, key=lambda text: (len(text), text)):
        read = reader.read(text, context).line
        if same_contact(read, line) and not read.marks:
            return text
    return spelt_out(reader, line, context)


def _columns(reader: RowReader, line: Line, context: Context) -> Iterator[list[str]]:
    """The ways of typing each column."""
    rulebook, report = reader.rulebook, usual_report(line.mode)
    yield [""] if line.band == context.band else [line.band, f"{line.band}m"]
    yield ["" if line.mode == context.mode else line.mode]
    yield _times(line.time)
    given = report if (at := rulebook.field_at("report")) is None else line.sent[at] or report
    yield ["" if given == report else given]
    serial = "" if reader.serial_at is None else line.sent[reader.serial_at].lstrip("0")
    yield ["" if serial in ("", str(context.serial + 1)) else f"#{serial}"]
    yield [line.call]
    for field, value in zip(rulebook.exchange, line.received, strict=True):
        if field.kind == "report":
            yield [value, ""] if value == report else [value]
        else:
            yield [value, value.lstrip("0")] if is_serial(field, value) else [value]
    yield [line.correspondent]


def _times(time: int | None) -> list[str]:
    if time is None:
        return [""]
    hour, minute = divmod(time % DAY, 60)
    day, full = moment_of(time), f"{hour:02}{minute:02}"
    return ["", full[3], full[2:], full, f"{hour}{minute:02}", f"{day.day}/{day.month} {full}"]
