"""A document on paper: the reply to a claim, or the committee's minutes."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from certificates.paper.colours import QUIET, TEXT
from certificates.paper.page import MM, PAPERS, Page, Style
from scoring.document import Document, Passage
from scoring.text import printable

_MARGIN = 24 * MM
_LEADING = 1.42
_SIGNING_ROOM = 24 * MM

_TITLE = Style("bold", 19)
_HEADING = Style("text", 10, QUIET)
_SECTION = Style("bold", 11.5)
_LABEL = Style("text", 8.5, QUIET)
_BODY = Style("text", 10.5)
_DETAIL = Style("text", 9.5)
_FOOT = Style("italic", 8, QUIET)


class _Line(NamedTuple):
    text: str
    style: Style
    above: float = 0  # the space before it
    indent: float = 0
    ruled: bool = False

    @property
    def height(self) -> float:
        return self.above + self.style.size * _LEADING


def letter_pdf(document: Document, paper: str = "a4") -> bytes:
    page = Page(PAPERS[paper], document.title)
    room = page.width - 2 * _MARGIN
    sheets = _paged(list(_blocks(document, room)), page.height - 2 * _MARGIN)
    for number, lines in enumerate(sheets, 1):
        y = page.height - _MARGIN
        for line in lines:
            y -= line.height
            page.write(line.text, _MARGIN + line.indent, y, line.style, room - line.indent, "left")
            if line.ruled:
                page.rule(_MARGIN, _MARGIN + room, y - 5, QUIET, 0.4)
        if number == len(sheets):
            _signatures(page, document.signers, y, room)
        foot = document.warning or " · ".join([document.title, *document.heading[:1]])
        page.write(foot, _MARGIN, _MARGIN / 2, _FOOT, room - 20 * MM, "left")
        page.write(f"{number} / {len(sheets)}", _MARGIN + room, _MARGIN / 2, _FOOT, 20 * MM, "right")
        page.turn()
    return page.pdf()


def _blocks(document: Document, room: float) -> Iterator[list[_Line]]:
    """Lines that stay on one page if they can. Signatures never stand alone on theirs."""
    head = _set(document.title, _TITLE, room)
    for at, text in enumerate((*document.heading, document.warning)):
        head += _set(text, _HEADING, room, above=0 if at else 5)
    yield [*head[:-1], head[-1]._replace(ruled=True), _Line("", _LABEL)]
    blocks = []
    for title, passages in document.sections:
        for at, passage in enumerate(passages):
            blocks.append(_set("" if at else title, _SECTION, room, above=15) + _passage(passage, room))
    yield from blocks[:-1]
    yield [*(blocks[-1] if blocks else ()), _Line("", _LABEL, _SIGNING_ROOM if document.signers else 0)]


def _passage(passage: Passage, room: float) -> list[_Line]:
    lines = _set(passage.label, _LABEL, room, above=8)
    lines += _set(passage.text, _BODY, room, above=0 if lines else 5)
    return lines + [line for text in passage.details for line in _set(text, _DETAIL, room, 1.5, 7 * MM)]


def _set(text: str, style: Style, room: float, above: float = 0, indent: float = 0) -> list[_Line]:
    lines = style.wrapped(printable(text), room - indent)
    return [_Line(line, style, 0 if at else above, indent) for at, line in enumerate(lines)]


def _paged(blocks: list[list[_Line]], height: float) -> list[list[_Line]]:
    sheets: list[list[_Line]] = [[]]
    left = height
    for block in blocks:
        whole = sum(line.height for line in block)
        for at, line in enumerate(block):
            if line.height > left or (at == 0 and left < whole <= height):
                sheets.append([])
                left = height
            sheets[-1].append(line)
            left -= line.height
    return sheets


def _signatures(page: Page, signers: Sequence[str], y: float, room: float) -> None:
    width = room / max(2, len(signers))
    for at, signer in enumerate(signers):
        left = _MARGIN + at * width
        page.rule(left, left + width - 14 * MM, y + 12, TEXT)
        page.write(signer, left, y, _DETAIL, width - 14 * MM, "left")
