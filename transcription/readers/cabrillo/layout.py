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
_BARE_TAG = re.compile(
    r"(CALLSIGN|CATEGORY(?:-[A-Z]+)?|GRID-LOCATOR|(?:NAME|CLUB|OPERATORS)(?= ?[;=\t]))[\s;=]+(.*)",
    re.IGNORECASE,
)
_RUN_ON = re.compile(
    r"(?<!\bX[-_ ])(?<!\bX)(?=(?:X-)?QSO:\s{0,9}(?:[0-9]|$))|(?=START-OF-LOG|END-OF-LOG)|(?<![-_])(?-i:(?=(?:"
    r"CALLSIGN|CONTEST|CATEGORY[-A-Z]{0,12}|CLAIMED-SCORE|CREATED-BY|NAME|CLUB|GRID-LOCATOR|LOCATION|OPERATORS|"
    r"ADDRESS[-A-Z]{0,15}|EMAIL|SOAPBOX):))",
    re.IGNORECASE,
)
_HALF_TAG = re.compile(r"\b(?:GRID|CATEGORY|CLAIMED|CREATED|ADDRESS|END|END-OF|X)-$")
_MID_LINE = re.compile(r"\w ?QSO:")
_NUMBERED_ROW = re.compile(r"(?m)^[> ]{0,9}[0-9]{1,6} QSO:")
_MARGIN = re.compile(r"""(?:[\s>|:"']|&gt;|[A-Z]{1,3}>)*+""")
_LINE_NUMBER = re.compile(r"^[0-9]{1,6}[.):]?\s+(?=[A-Z][A-Z-]+:)")
_EMPHASIS = re.compile(r"^\*+([A-Za-z-]+)\**:\**")
_TEMPLATE = re.compile(r"QSO:\s*(?:freq\b\D*|\*{3}.*yyyy\D*)", re.IGNORECASE)
_LOST_ZEROS = re.compile(r"(?<=\d{4}-\d\d-\d\d )\d\d?(?= \d?[A-Za-z])")
_UNTAGGED = re.compile(
    r"\S{0,8}\s{0,9}[0-9.,]{2,9}M?\s+[A-Z]{2,4}\s+[0-9]{1,4}[-/.]\w+[-/.][0-9]+\s+[0-9].{9}", re.I
)


@dataclass
class Section:
    """One log's lines."""

    tags: list[tuple[int, str, str]] = field(default_factory=list)  # line number, tag in upper case, value
    rows: list[str] = field(default_factory=list)  # the contacts, as written
    numbers: list[int] = field(default_factory=list)  # each contact's line number
    # By a contact's index, the untagged lines after it: the rest of a wrapped row, or remarks.
    loose: dict[int, list[tuple[int, str]]] = field(default_factory=dict)
    cut: frozenset[int] = frozenset()  # the lines that may end in the middle of a word
    started: bool = False
    ended: bool = False
    quoted: bool = False
    names_station: bool = False
    values_below: bool = False
    notes: Notes = field(default_factory=Notes)


def contact_tag(text: str) -> tuple[bool, str]:
    """Whether a row is withdrawn, and what follows its tag."""
    if found := _CONTACT.match(text):
        return bool(found[1]), text[found.end() :]
    return False, text


def plain_section(document: Document) -> Section | None:
    """A file that is one log by the book, which is quick to tell."""
    head, tag, body = document.text.partition("\nQSO:")
    if document.grids or "\nQSO:\n" in body or not (tag and head.startswith("START-OF-LOG:")):
        return None
    if "QSO" in head.upper() or head.count("-OF-LOG") > 1:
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
    sections, lines = [Section()], document.lines
    width = max(map(len, lines))
    for number, quoted, text in _pieces(document):
        current = sections[-1]
        if edge := _EDGE.match(text):
            if edge[1].upper() == "END":
                current.ended = True
            else:
                sections.append(Section(started=True))
        elif _TEMPLATE.fullmatch(text):
            current.notes.repaired(_("the form's own headings were left out"), number)
        elif _CONTACT.match(text) or (_UNTAGGED.match(text) and not _awaits_fields(current)):
            _add_row(current, number, text)
            current.quoted = quoted
        elif tag := _TAG.match(text) or _BARE_TAG.match(text):
            _add_tag(sections, number, re.sub("[ _-]+", "-", tag[1].upper()), tag[2].strip(' \t",;'))
        elif current.rows and not current.ended:
            current.loose.setdefault(len(current.rows) - 1, []).append((number, text))
        elif current.tags and current.started and not current.ended:
            _add_untagged(current, number, text, len(lines[number - 2]) + len(text.split()[0]) >= width)
        limits.check_logs(document.name, len(sections) - 1)
        if not current.rows:
            limits.check_unreadable(document.name, len(current.tags))
    logs = [own for own in sections if own.rows or (own.started and own.names_station)]
    for section in logs:
        section.cut = _cut_lines(section, lines)
        _drop_empty_rows(section)
    return sorted(logs, key=lambda own: not own.quoted)


def _pieces(document: Document) -> Iterator[tuple[int, bool, str]]:
    """The lines without their quoting. Where line ends were lost, each tag starts a piece."""
    count = 0
    mid_line = len(_MID_LINE.findall(document.text)) - len(_NUMBERED_ROW.findall(document.text))
    reflowed = mid_line > max(document.text.count("QSO:") // 3, 1)
    for number, line in enumerate(_with_whole_tags(document.lines) if reflowed else document.lines, 1):
        text = _MARGIN.sub("", line, 1)
        # In a reflowed text, a number before a tag is the end of the contact before.
        text = _EMPHASIS.sub(r"\1:", text if reflowed else _LINE_NUMBER.sub("", text)).rstrip(" \t,;")
        if line[:1] == '"':
            text = text.rstrip('"')
        if document.grids:
            # A spreadsheet makes 31 of 0031.
            text = _LOST_ZEROS.sub(lambda time: time[0].zfill(4), text)
        whole = not reflowed and (text.count(":") < 2 or text[:7].upper() == "SOAPBOX")
        for piece in [text] if whole else _RUN_ON.split(text):
            count += 1
            if piece := piece.rstrip(" \t>").strip():
                yield number, line.lstrip()[:1] == ">", piece
        limits.check_count(document.name, count - 1)


def _with_whole_tags(lines: list[str]) -> Iterator[str]:
    """Reflowing breaks a line at a hyphen too, as in `GRID-LOCATOR`."""
    carried = ""
    for line in lines:
        line = carried + line.lstrip("> ") if carried else line
        found = _HALF_TAG.search(line[-16:]) if line[-1:] == "-" else None
        carried = found[0] if found else ""
        yield line.removesuffix(carried)


def _awaits_fields(section: Section) -> bool:
    """Whether the last row is a tag alone, whose fields were wrapped onto the next line."""
    last = len(section.rows) - 1
    return last >= 0 and last not in section.loose and not contact_tag(section.rows[last])[1].strip()


def _cut_lines(section: Section, lines: list[str]) -> frozenset[int]:
    width = max((len(lines[number - 1]) for number in section.numbers), default=0)
    rests = (number for loose in section.loose.values() for number, _text in loose)
    return frozenset(n - 1 for n in rests if len(lines[n - 2].rstrip()) == width and lines[n - 1][0] != " ")


def _drop_empty_rows(section: Section) -> None:
    """A form that is filled in by hand may end in tags to spare."""
    while section.rows and _awaits_fields(section):
        section.rows.pop()
        section.notes.repaired(_("an empty QSO: line was left out"), section.numbers.pop())


def _add_untagged(section: Section, number: int, text: str, after_full_line: bool) -> None:
    """In the header, it goes on with a tag that has no value yet, or that had no room for more."""
    last_number, tag, value = section.tags[-1]
    # An empty tag is just empty, unless the call too came on the line below its own.
    awaited = not value and (tag in CALL_TAGS or section.values_below or tag == "CONTEST")
    if tag and number == last_number + 1 and (after_full_line or awaited):
        section.values_below |= not value and tag in CALL_TAGS
        section.tags[-1] = (number, tag, f"{value} {text}".strip())
        section.notes.repaired(_("wrapped rows were joined"), number)
    else:
        section.tags.append((number, "", text))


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
