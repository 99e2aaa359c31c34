"""Documents as rows: a paragraph is a row of one cell, and a table's row keeps its cells.

Word's docx, OpenDocument text and HTML all come as a stream of tags, so one collector serves the three.
"""

import html
import re
from collections.abc import Mapping
from itertools import zip_longest
from typing import NamedTuple
from xml.parsers import expat

from transcription.readers import limits
from transcription.readers.archive import Archive
from transcription.readers.grid import Row, tidy_row

HTML_REACH = 20_000
_TAGS = 600_000
_STACKED_CELLS = 6000  # far more than a page holds
_LABELLED_LINE = re.compile(r"(?m)^[^\d:\n]{2,40}: ?\S")
_HTML_TAG = re.compile(r"<(/?)([a-zA-Z!?][^\s<>/]{0,40})([^<>]{0,2000})>")
_HTML_SPAN = re.compile(r"""(col|row)span\s*=\s*["']?([0-9]{1,3})""", re.IGNORECASE)


class _Markup(NamedTuple):
    paragraphs: tuple[str, ...]
    rows: tuple[str, ...]
    cells: tuple[str, ...]
    characters: Mapping[str, str]
    unseen: tuple[str, ...]  # deleted text, field codes, comments and styles


_DOCX = _Markup(
    ("p",),
    ("tr",),
    ("tc",),
    {"br": "\n", "cr": "\n", "tab": "\t", "noBreakHyphen": "-"},
    ("del", "moveFrom", "instrText", "Fallback", "pPr", "posOffset", "align"),
)
_ODT = _Markup(
    ("p", "h"),
    ("table-row",),
    ("table-cell", "covered-table-cell"),
    {"line-break": "\n", "tab": "\t", "s": " "},
    ("tracked-changes", "annotation", "styles", "automatic-styles", "footer", "footer-left", "footer-first"),
)
_HTML = _Markup(
    ("p", "div", "pre", "li", "blockquote", "caption", "table", "h1", "h2", "h3", "h4", "body"),
    ("tr",),
    ("td", "th"),
    {"br": "\n"},
    ("style", "script", "title", "xml"),
)


class _Collector:
    def __init__(self, name: str, markup: _Markup) -> None:
        self.name = name
        self.markup = markup
        self.rows: list[list[str]] = []
        self.cells: list[str] | None = None
        self.pieces: list[str] = []
        self.span = 1
        self.merged: dict[int, int] = {}  # by column, the rows that a cell from above still covers
        self.hidden = 0
        self.room = limits.CELLS

    def start(self, tag: str, span: int = 1, height: int = 1) -> None:
        self.hidden += tag in self.markup.unseen
        if self.hidden:
            return
        if tag in self.markup.rows:
            self.end_row()
            self.cells = []
            self.merged = {at: left - 1 for at, left in self.merged.items() if left > 1}
        elif tag in self.markup.cells and self.cells is not None:
            self._end_cell()
            while len(self.cells) in self.merged:
                self.cells.append("")
                self.room -= 1
            if height > 1:
                self.merged |= dict.fromkeys(range(len(self.cells), len(self.cells) + span), height)
            self.cells.append("")
        elif tag in self.markup.paragraphs and self.pieces:
            self.end(tag)
        self.span = max(self.span, span)
        if tag in self.markup.characters:
            self.pieces.append(self.markup.characters[tag])

    def end(self, tag: str) -> None:
        if tag in self.markup.unseen:
            self.hidden = max(self.hidden - 1, 0)
        elif self.hidden:
            return
        elif tag in self.markup.rows or tag == "table":
            self.end_row()
            self.merged = {} if tag == "table" else self.merged
        elif tag in self.markup.paragraphs and self.cells is not None:
            self.pieces.append("\n")
        elif tag in self.markup.paragraphs:
            self._add_lines("".join(self.pieces))
            self.pieces = []

    def text(self, text: str) -> None:
        if not self.hidden:
            self.pieces.append(text)

    def end_row(self) -> None:
        self._end_cell()
        filled = [cell for cell in self.cells or () if cell.strip()]
        boxes = [cell for cell in filled if "\n" in cell.strip()]
        if boxes and (len(filled) == 1 or any(len(_LABELLED_LINE.findall(cell)) > 1 for cell in boxes)):
            # Boxes drawn around blocks of text.
            self._add_lines("\n".join(filled))
        elif len(boxes) > 3 and (stacked := _unstacked(self.cells or [])):
            self.rows += stacked
            self.room -= len(stacked) * len(stacked[0])
        elif self.cells is not None:
            self.rows.append(self.cells)
        elif self.pieces:
            self._add_lines("".join(self.pieces))
        self.cells, self.pieces = None, []

    def _end_cell(self) -> None:
        if self.cells:
            self.cells[-1] = "".join(self.pieces)
            self.cells += [""] * (self.span - 1)
            self.room -= self.span
            if self.room < 0 or len(self.cells) > limits.COLUMNS:
                raise limits.too_many_cells(self.name)
        if self.cells is not None:
            self.pieces = []
        self.span = 1

    def _add_lines(self, text: str) -> None:
        self.rows += [line.split("\t") for line in limits.checked_lines(self.name, text)]
        limits.check_count(self.name, len(self.rows))

    def finished(self) -> list[Row]:
        self.end_row()
        limits.check_count(self.name, len(self.rows))
        return [row for number, cells in enumerate(self.rows, 1) if (row := tidy_row(number, cells)).cells]


def _unstacked(cells: list[str]) -> list[list[str]]:
    """Some type a whole column into one cell, with Enter between the contacts. Headings have no digits."""
    columns = [cell.rstrip("\n").split("\n") for cell in cells]
    if len(columns) * max(map(len, columns)) > _STACKED_CELLS:
        return []
    if not any(all(re.match(r" ?[0-9]", line) for line in own) for own in columns if own[1:]):
        return []
    return [list(row) for row in zip_longest(*columns, fillvalue="")]


def document_rows(archive: Archive) -> list[Row]:
    """The page headers come first, since a form may have the entrant's details there."""
    word = "word/document.xml" in archive.names
    heads = sorted(name for name in archive.names if re.fullmatch(r"word/header\d\.xml|styles\.xml", name))
    collector = _Collector(archive.name, _DOCX if word else _ODT)
    parts = [
        archive.read(archive.names[part], archive.name, limits.TEXT_BYTES)
        for part in (*heads, "word/document.xml" if word else "content.xml")
    ]
    if sum(part.count(b"<") for part in parts) > _TAGS:
        raise limits.too_many_cells(archive.name)
    for part in parts:
        _parse_xml(part, collector)
    return collector.finished()


def _parse_xml(content: bytes, collector: _Collector) -> None:
    def start(tag: str, attributes: dict[str, str]) -> None:
        span = attributes.get("w:val", "") if tag == "w:gridSpan" else ""
        # Word leaves out the cells that a row lacks at its start.
        if tag == "w:gridBefore" and re.fullmatch("[0-9]{1,2}", lacking := attributes.get("w:val", "")):
            collector.cells = [""] * int(lacking)
        collector.start(tag.rpartition(":")[2], int(span) if re.fullmatch("[0-9]{1,3}", span) else 1)

    def refuse_entities(*declaration: object) -> None:
        raise limits.damaged(collector.name)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: collector.end(tag.rpartition(":")[2])
    # Line ends in the XML itself are layout.
    parser.CharacterDataHandler = lambda text: collector.text("" if "\n" in text and text.isspace() else text)
    parser.EntityDeclHandler = refuse_entities
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise limits.damaged(collector.name) from error


def is_html(text: str) -> bool:
    start = text[:HTML_REACH]
    opening = re.match(r"(?i)\s*(?:<\?xml[^>]*>\s*)?<(!doctype html|html|body|table|div|pre|meta|p)\b", start)
    return opening is not None or len(re.findall(r"(?i)<br ?/?>|</(?:p|div|td)>", start)) > 3


def html_rows(name: str, text: str) -> list[Row]:
    """A message's body, or the web page that some programs save under the name of a spreadsheet."""
    if text.count("<") > _TAGS // 2:
        raise limits.too_many_cells(name)
    collector = _Collector(name, _HTML)
    at, verbatim = 0, False
    for found in _HTML_TAG.finditer(text):
        if between := text[at : found.start()]:
            collector.text(_unescaped(between if verbatim else between.replace("\n", " ")))
        at, tag = found.end(), found[2].lower()
        verbatim = not found[1] if tag == "pre" else verbatim
        if found[1]:
            collector.end(tag)
        else:
            spans = {way.lower(): int(size) for way, size in _HTML_SPAN.findall(found[3])}
            collector.start(tag, spans.get("col", 1), spans.get("row", 1))
    collector.text(_unescaped(text[at:]))
    return collector.finished()


def _unescaped(text: str) -> str:
    # Python refuses to read a number of thousands of digits.
    return html.unescape(re.sub(r"&#[0-9]{9,}", "?", text)) if "&" in text else text
