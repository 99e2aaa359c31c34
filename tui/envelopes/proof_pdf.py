"""The proof sheet on paper, in type large enough to read beside a handwritten log. It needs no colour."""

from certificates.paper.colours import QUIET, RULE, TEXT
from certificates.paper.page import PAPERS, Page, Style
from certificates.paper.paths import Outline
from scoring.language import Translator
from transcription.export.proof import CHANGED, COMPLETED, Proof, ProofRow

_ = Translator(__package__)

_MARGIN, _ROW, _NOTE, _HEADINGS, _PAD, _LINE = 42, 17, 10, 24, 5, 11
_NUMBERS, _MARKS, _TICKS = 26, 34, 26
_WIDEST, _LONGEST_VALUE = 110, 500
_RULED_EVERY = 5

_CELL = Style("call", 10.5)
_TITLE = Style("bold", 7.5)
_SMALL = Style("text", 8, QUIET)
_ASIDE = Style("italic", 8, QUIET)
_MARK = Style("bold", 10.5)


def proof_pdf(proof: Proof, paper: str = "a4") -> bytes:
    return _Sheet(proof, paper).pdf()


class _Sheet:
    def __init__(self, proof: Proof, paper: str) -> None:
        self.proof = proof
        self.page = Page(PAPERS[paper], f"{proof.title} · {proof.call}")
        self.room = self.page.width - 2 * _MARGIN
        self.right = _MARGIN + self.room
        self.y = self.page.height - _MARGIN
        self.floor = _MARGIN + _LINE * len(proof.legend) + 10
        self.number = 1
        self.widths = self._widths()

    def pdf(self) -> bytes:
        self._masthead()
        self._header()
        self._headings()
        for n, row in enumerate(self.proof.rows, 1):
            if self._need(_ROW + _NOTE * bool(row.note)):
                self._headings()
            self._row(n, row)
        self._closing()
        self._end_page()
        return self.page.pdf()

    def _widths(self) -> list[float]:
        needs = []
        for at, own in enumerate(self.proof.columns):
            cells = (_CELL.width(row.cells[at]) for row in self.proof.rows)
            needs.append(
                min(_WIDEST, max(_TITLE.width(own.title), _TITLE.width(own.side), *cells)) + 2 * _PAD
            )
        return [need * (self.room - _NUMBERS - _MARKS - _TICKS) / sum(needs) for need in needs]

    def _masthead(self) -> None:
        page, proof, half = self.page, self.proof, self.room / 2
        self.y -= 18
        page.write(proof.call, _MARGIN, self.y, Style("call", 24), half, "left")
        page.write(proof.title, self.right, self.y + 10, Style("bold", 12), half, "right")
        page.write(proof.contest, self.right, self.y - 2, Style("text", 9, QUIET), half + 60, "right")
        self.y -= 10
        page.rule(_MARGIN, self.right, self.y, TEXT, 1)
        for warning in proof.warnings:
            self.y -= 15
            page.write(warning, _MARGIN, self.y, Style("bold", 9.5), self.room, "left")

    def _header(self) -> None:
        """Fields side by side, as many as fit on a line."""
        x, value_style = self.right, Style("call", 10)
        for label, value in self.proof.header:
            width = _SMALL.width(label) + 5 + value_style.width(value)
            if x + width > self.right:
                x, self.y = _MARGIN, self.y - 16
            x += self.page.write(label, x, self.y, _SMALL, self.room / 2, "left") + 5
            style, lines = value_style.balanced(value[:_LONGEST_VALUE], self.right - x + 1, 4)
            for n, line in enumerate(lines):
                self.y -= 13 if n else 0
                self.page.write(line, x, self.y, style, self.right - x + 1, "left")
            x += value_style.width(value) + 18
        self.y -= 12

    def _headings(self) -> None:
        self.y -= _HEADINGS
        self.page.draw(Outline().box(_MARGIN, self.y, self.room, _HEADINGS), fill=RULE.tint(0.55))
        x = float(_MARGIN + _NUMBERS)
        for column, width in zip(self.proof.columns, self.widths, strict=True):
            y = self.y + (13.5 if column.side else 9)
            self.page.write(column.title, x + _PAD, y, _TITLE, width - _PAD, "left")
            self.page.write(column.side, x + _PAD, y - 9, Style("text", 7.5), width - _PAD, "left")
            x += width
        self.page.write(_("Read"), self.right - _TICKS / 2, self.y + 9, _TITLE, _TICKS)

    def _row(self, n: int, row: ProofRow) -> None:
        page, height = self.page, _ROW + _NOTE * bool(row.note)
        y = self.y - 12
        self.y -= height
        if COMPLETED in row.marks or CHANGED in row.marks:
            page.draw(Outline().box(_MARGIN, self.y + 0.4, self.room, height - 0.8), fill=RULE.tint(0.75))
        page.write(str(n), _MARGIN + _NUMBERS - 7, y, _SMALL, _NUMBERS - 7, "right")
        x = float(_MARGIN + _NUMBERS)
        for column, cell, width in zip(self.proof.columns, row.cells, self.widths, strict=True):
            starred = column.name == "call" and COMPLETED in row.marks
            page.write(f"{cell}{COMPLETED * starred}", x + _PAD, y, _CELL, width - _PAD - 1, "left")
            x += width
        page.write(" ".join(row.marks), x + _MARKS / 2, y, _MARK, _MARKS - 4)
        page.draw(Outline().box(self.right - _TICKS / 2 - 4, y - 0.5, 8, 8), QUIET, 0.5)
        page.write(
            row.note, _MARGIN + _NUMBERS + _PAD, y - _NOTE, _ASIDE, self.room - _NUMBERS - _TICKS, "left"
        )
        heavy = n % _RULED_EVERY == 0
        page.rule(_MARGIN, self.right, self.y, QUIET if heavy else RULE, 0.6 if heavy else 0.3)

    def _closing(self) -> None:
        style = Style("text", 9)
        self.y -= 4
        for text in (line for note in self.proof.notes for line in style.wrapped(note, self.room)):
            self._need(13)
            self.y -= 13
            self.page.write(text, _MARGIN, self.y, style, self.room, "left")
        self._need(26)
        self.y -= 26
        width = self.page.write(_("Read against the paper by"), _MARGIN, self.y, style, self.room / 2, "left")
        self.page.rule(_MARGIN + width + 6, _MARGIN + width + 220, self.y - 2, QUIET, 0.4)

    def _need(self, height: float) -> bool:
        """Starts a new page if this one has no room. True if it did."""
        if self.y - height >= self.floor:
            return False
        self._end_page()
        self.number += 1
        self.y = self.page.height - _MARGIN
        self._masthead()
        self.y -= 10
        return True

    def _end_page(self) -> None:
        y = self.floor - 10
        for mark, text in self.proof.legend:
            y -= _LINE
            self.page.write(mark, _MARGIN + 4, y, Style("bold", 9), 10)
            self.page.write(text, _MARGIN + 14, y, _SMALL, self.room - 50, "left")
        self.page.write(str(self.number), self.right, y, Style("text", 9), 30, "right")
        self.page.turn()
