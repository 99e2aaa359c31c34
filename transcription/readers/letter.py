"""The entrant's details written beside a log, as in the message that it is attached to."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import fields, replace

from scoring.calls import licensee
from scoring.language import Refusal, Translator
from scoring.records import Header
from scoring.text import fold
from transcription.paper.labels import DATES, HeaderReader
from transcription.readers import block
from transcription.readers.decoding import decode
from transcription.readers.documents import html_rows, is_html
from transcription.readers.reading import Notes, Setting, excerpt

_ = Translator(__package__)

_REACH = 200
_BYTES = 100_000
_CATEGORY = ("operator", "power", "band", "mode")


def labels_in(lines: Sequence[str]) -> tuple[block.Pair, ...]:
    """Not its dates, which are the message's own, nor a quoted line, which may be somebody else's."""
    own = [line[:300].strip() for line in lines if line.strip() and not line.lstrip().startswith(">")]
    found = (pair for line in own[:_REACH] if ":" in line for pair in block.pairs(line.split("\t")))
    return tuple((meaning, value) for meaning, value in found if value and meaning not in DATES)


def labels_in_body(content: bytes, charset: str) -> tuple[block.Pair, ...]:
    text = decode(content[:_BYTES], charset).text
    with suppress(Refusal):
        return labels_in([row.text for row in html_rows("", text)] if is_html(text) else text.split("\n"))
    return ()


def header_of(labels: Iterable[block.Pair], setting: Setting, notes: Notes) -> Header:
    reader = HeaderReader(setting.rulebook)
    for meaning, value in labels:
        if meaning == block.SURNAME:
            reader.values["name"] = f"{reader.values.get('name', '')} {value}".strip()
        elif meaning == "municipality":
            _take(reader, meaning, setting.codes.get(fold(value), value), notes)
        else:
            _take(reader, meaning, value, notes)
    return reader.header


def _take(reader: HeaderReader, meaning: str, value: str, notes: Notes) -> None:
    if meaning not in reader.values and (problem := reader.take(meaning, value)):
        notes.warn(problem)


def with_letter(header: Header, labels: Sequence[block.Pair], setting: Setting, notes: Notes) -> Header:
    """The log's own word stands. A message fills in the rest, unless it is about another station."""
    if not labels:
        return header
    said = header_of(labels, setting, problems := Notes())
    if said.call and header.call and licensee(said.call) != licensee(header.call):
        return header
    notes.take(problems)
    for name in _CATEGORY:
        if (word := getattr(said, name)) and getattr(header, name) not in ("", word):
            written = dict(labels).get(name) or said.category_text
            notes.warn(
                _("the message says `{text}`, but the log's own category stands", text=excerpt(written))
            )
    added = {
        own.name: value
        for own in fields(Header)
        if (value := getattr(said, own.name)) and not getattr(header, own.name)
    }
    if added:
        notes.repaired(_("the header was completed from the text of the message"))
    return replace(header, **added)
