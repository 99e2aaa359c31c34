"""Finds the logs in a text, and sorts their lines into tags and contacts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from scoring.language import Translator
from transcription.readers import limits
from transcription.readers.reading import Document, Notes

_ = Translator(__package__)

CALL_TAGS = ("CALLSIGN", "CALL", "CALL-SIGN", "INDICATIVO")
_EDGE = re.compile(r"(START|END)[-_ ]OF[-_ ]LOG\b", re.IGNORECASE)
_CONTACT = re.compile(r"(X[-_ ]?)?QS[O0](?:\s{0,9}[:;]|[\s.,]{0,9}(?=[0-9].{20}))", re.IGNORECASE)
_TAG = re.compile(r"([^\W\d][\w -]{0,40}?)\s{0,20}:(.*)")
_BARE_TAG = re.compile(r"(CALLSIGN|CATEGORY(?:-[A-Z]+)?|GRID-LOCATOR)[\s;=]+(.*)", re.IGNORECASE)
_RUN_ON = re.compile(
    r"(?<!\bX[-_ ])(?<!\bX)(?=(?:X-)?QSO:\s{0,9}[0-9])|(?=START-OF-LOG|END-OF-LOG)", re.IGNORECASE
)
_UNTAGGED = re.compile(
    r"\S{0,8}\s{0,9}[0-9.,]{2,9}M?\s+[A-Z]{2,4}\s+[0-9]{1,4}[-/.]\w+[-/.][0-9]+\s+[0-9].{9}", re.I
)
_QUOTING = " \t>|\"'\x0c"


@dataclass
class Section:
    """One log's lines."""

    tags: list[tuple[int, str, str]] = field(default_factory=list)  # line number, tag in upper case, value
    rows: list[str] = field(default_factory=list)  # the contacts, as written
    numbers: list[int] = field(default_factory=list)  # each contact's line number
    # By a contact's index, the untagged lines after it: the rest of a wrapped row, or remarks.
    loose: dict[int, list[tuple[int, str]]] = field(default_factory=dict)
    started: bool = False
    ended: bool = False
    quoted: bool = False
    names_station: bool = False
    notes: Notes = field(default_factory=Notes)


def contact_tag(text: str) -> tuple[bool, str]:
    """Whether a row is withdrawn, and what follows its tag."""
    if found := _CONTACT.match(text):
        return bool(found[1]), text[found.end() :]
    return False, text


def plain_section(document: Document) -> Section | None:
    """A file that is one log by the book, which is quick to tell."""
    head, tag, body = document.text.partition("\nQSO:")
    if not (tag and head.startswith("START-OF-LOG:")) or "QSO" in head.upper() or head.count("-OF-LOG") > 1:
        return None
    lines, count = document.lines, body.count("\nQSO:") + 1
    first = head.count("\n") + 1
    end = first + count
    if body.count(":") != count or "".join(lines[end:]).strip() != "END-OF-LOG:":
        return None
    rows = lines[first:end]
    section = Section(rows=rows, numbers=list(range(first + 1, end + 1)), started=True, ended=True)
    for number, line in enumerate(lines[1:first], 2):
        tag, colon, value = line.partition(":")
        if not (colon and tag.isupper() and tag.replace("-", "").isalpha()):
            return None
        section.tags.append((number, tag, value))
    return section


def sections_of(document: Document) -> list[Section]:
    """A log quoted in a reply is older than one that is not, so it comes first."""
    sections = [Section()]
    for number, quoted, text in _pieces(document):
        current = sections[-1]
        if edge := _EDGE.match(text):
            if edge[1].upper() == "END":
                current.ended = True
            else:
                sections.append(Section(started=True))
        elif _CONTACT.match(text) or (_UNTAGGED.match(text) and not _awaits_fields(current)):
            _add_row(current, number, text)
            current.quoted = quoted
        elif tag := _TAG.match(text) or _BARE_TAG.match(text):
            _add_tag(sections, number, re.sub("[ _-]+", "-", tag[1].upper()), tag[2].strip(' \t",;'))
        elif current.rows and not current.ended:
            current.loose.setdefault(len(current.rows) - 1, []).append((number, text))
        elif current.tags and current.started and not current.ended:
            current.tags.append((number, "", text))
        limits.check_logs(document.name, len(sections) - 1)
    logs = [own for own in sections if own.rows or (own.started and own.names_station)]
    return sorted(logs, key=lambda own: not own.quoted)


def _pieces(document: Document) -> Iterator[tuple[int, bool, str]]:
    """The lines without their quoting. Where line ends were lost, each tag starts a piece."""
    count = 0
    for number, line in enumerate(document.lines, 1):
        text = line.lstrip(_QUOTING).rstrip(" \t,;")
        if line[:1] == '"':
            text = text.rstrip('"')
        whole = text.count(":") < 2 or text[:7].upper() == "SOAPBOX"
        for piece in [text] if whole else _RUN_ON.split(text):
            count += 1
            if piece := piece.rstrip(" \t>"):
                yield number, line.lstrip()[:1] == ">", piece
        limits.check_count(document.name, count - 1)


def _awaits_fields(section: Section) -> bool:
    """Whether the last row is a tag alone, whose fields were wrapped onto the next line."""
    last = len(section.rows) - 1
    return last >= 0 and last not in section.loose and not contact_tag(section.rows[last])[1].strip()


def _add_row(section: Section, number: int, text: str) -> None:
    if section.ended:
        section.notes.warn(_("stands after END-OF-LOG, and was read all the same"), number)
    if not _CONTACT.match(text):
        section.notes.repaired(_("no QSO: tag"), number)
    section.rows.append(text)
    section.numbers.append(number)


def _add_tag(sections: list[Section], number: int, tag: str, value: str) -> None:
    current = sections[-1]
    if tag in CALL_TAGS and current.rows and current.names_station:
        named = next(old for _number, own, old in current.tags if own in CALL_TAGS)
        if value.upper() != named.upper():
            sections.append(current := Section())
    # What follows the end is the message's signature, or its headers.
    if not (current.ended and current.names_station):
        current.tags.append((number, tag, value))
        current.names_station |= tag in CALL_TAGS
