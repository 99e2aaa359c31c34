"""Sets a diploma's words in its design's frame."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from certificates.citation import Citation, citation_of
from certificates.designs import design_of
from certificates.designs.seal import seal
from certificates.edition import Edition
from certificates.look import Signatory
from certificates.paper.colours import QUIET, TEXT, WHITE
from certificates.paper.page import Page, Style, landscape
from certificates.paper.paths import Outline
from scoring.language import Translator
from scoring.outcome import Award

_ = Translator(__package__)

_FOOT = 102  # the height of the seal, the signatures and the serial number
_TIGHTEST = 0.9  # how far the gaps may shrink, before the type does
_CAPITAL = 0.7  # a capital letter's height, in ems
_SIGNER, _OFFICE = Style("call", 10), Style("italic", 9, QUIET)


def diploma_pdf(edition: Edition, award: Award) -> bytes:
    return _bound(edition, [award], f"{edition.recipient(award)} · {edition.rulebook.title}")


def diplomas_pdf(edition: Edition, awards: Iterable[Award]) -> bytes:
    """One file with a page for each."""
    return _bound(edition, awards, edition.rulebook.title)


def draw_diploma(page: Page, edition: Edition, award: Award) -> None:
    _Diploma(page, edition, citation_of(edition, award)).draw()


def _bound(edition: Edition, awards: Iterable[Award], title: str) -> bytes:
    with edition.speaking():
        page = Page(landscape(edition.paper), title, edition.organiser)
        for award in awards:
            draw_diploma(page, edition, award)
            page.turn()
        return page.pdf()


class _Row(NamedTuple):
    gap: float  # above it. The gaps stretch or shrink together to fill the page
    height: float
    draw: Callable[[], object]  # with the origin in the middle of its baseline


class _Diploma:
    def __init__(self, page: Page, edition: Edition, citation: Citation) -> None:
        self.page = page
        self.edition = edition
        self.citation = citation
        self.design = design_of(edition)
        self.palette = self.design.palette(edition.look, citation.place)
        self.column = self.design.column(page)

    def draw(self) -> None:
        page, column = self.page, self.column
        page.repeated(("frame", self.palette), self._frame)
        rows = [*self._head(), *self._recipient(), *self._prize()]
        room, heights = column.top - column.bottom - _FOOT, sum(row.height for row in rows)
        gaps, y = sum(row.gap for row in rows) + 10, column.top
        scale = min(1, room / (heights + gaps * _TIGHTEST))
        stretch = (room - heights * scale) / gaps
        for row in rows:
            y -= row.gap * stretch + row.height * scale
            with page.at(column.centre, y, scale=scale):
                row.draw()
        with page.at(column.centre, column.bottom + 60, scale=0.92):
            seal(page, self.palette, self.citation.place, self.citation.year)
        self._signatures()
        self._small_print()

    def _frame(self) -> None:
        page, background = self.page, self.edition.look.pictures.get("background")
        if background:
            page.picture(background, 30, 30, page.width - 60, page.height - 60, cover=True)
        self.design.frame(page, self.palette, self.citation.contest, plain=background is not None)

    def _line(self, gap: float, text: str, style: Style) -> _Row:
        style = style.fitted(text, self.column.width)
        return _Row(gap, style.size * _CAPITAL, lambda: self.page.write(text, 0, 0, style, self.column.width))

    def _lines(self, gap: float, text: str, style: Style, smallest: float) -> Iterator[_Row]:
        style, lines = style.within(text, self.column.width, smallest)
        for n, line in enumerate(lines):
            row = self._line(gap, line, style)
            yield _Row(0, style.size * 1.3, row.draw) if n else row

    def _head(self) -> Iterator[_Row]:
        page, palette, citation, design = self.page, self.palette, self.citation, self.design
        if logo := self.edition.look.pictures.get("logo"):
            yield _Row(0, 54, lambda: page.picture(logo, -110, 0, 220, 54))
        else:
            yield _Row(0, design.emblem_height, lambda: design.emblem(page, palette, WHITE))
        yield from self._lines(12, citation.organiser.upper(), Style("capitals", 9.5, QUIET, 0.08), 8)
        yield from self._lines(11, citation.contest, Style("capitals", 19, TEXT, 0.02), 15)
        yield _Row(
            19,
            design.heading_height,
            lambda: design.heading(page, palette, citation.heading, self.column.width),
        )

    def _recipient(self) -> Iterator[_Row]:
        citation, ink, design = self.citation, self.palette.ink, self.design
        yield self._line(17, citation.lead, Style("italic", 12.5, QUIET))
        if citation.is_call:
            yield self._line(15, citation.recipient, Style("call", 64, ink, 0.025))
        else:
            yield from self._lines(16, citation.recipient, Style("call", 44, ink), 22)
        call = citation.recipient if citation.is_call else ""
        yield _Row(
            17,
            design.divider_height,
            lambda: design.divider(self.page, self.palette, call, self.column.width),
        )
        yield from self._lines(14, citation.name, Style("italic", 22), 12)

    def _prize(self) -> Iterator[_Row]:
        citation = self.citation
        yield from self._lines(23, citation.title.upper(), Style("capitals", 20, self.palette.ink, 0.07), 14)
        yield from self._lines(10, citation.sentence, Style("italic", 12, QUIET), 11)
        yield from self._lines(10, " · ".join(citation.facts), Style("text", 11.5), 9)

    def _signatures(self) -> None:
        """Half on each side of the seal. With an odd number, the date takes the spare line."""
        signatories = self.edition.look.signatories
        slots: list[Signatory | None] = [*[None] * (len(signatories) % 2), *signatories]
        each, column = len(slots) // 2, self.column
        pitch = (column.width / 2 - 62) / each
        width = min(176, pitch - 12)
        # One long name makes all of them small, so that they still match.
        crowded = any(_SIGNER.width(own.name) > width for own in signatories)
        for n, signatory in enumerate(slots):
            x = column.left + pitch * (n + 0.5) if n < each else column.right - pitch * (len(slots) - n - 0.5)
            with self.page.at(x, column.bottom + 48):
                self.page.rule(-width / 2, width / 2, 0, QUIET, 0.45)
                if signatory is None:
                    self._date(width)
                self._signature(signatory or Signatory("", _("Date")), width, 0.8 if crowded else 1)

    def _date(self, width: float) -> None:
        style, text = Style("italic", 10.5), self.citation.dateline
        lines = [text] if style.width(text) <= width else text.rsplit(", ", 1)
        style = style.fitted(max(lines, key=style.width), width)
        for n, line in enumerate(reversed(lines)):
            self.page.write(line, 0, 6 + n * style.size * 1.2, style, width)

    def _signature(self, signatory: Signatory, width: float, scale: float) -> None:
        if signatory.signature:
            self.page.picture(signatory.signature, -width / 2, 1, width, 38)
        y = -1.5
        for text, usual in ((signatory.name, _SIGNER), (signatory.office, _OFFICE)):
            style, lines = replace(usual, size=usual.size * scale).balanced(text, width, 2)
            for line in lines:
                y -= style.size * 1.18
                self.page.write(line, 0, y, style, width)

    def _small_print(self) -> None:
        page, column, citation = self.page, self.column, self.citation
        y, room = column.bottom + 2, column.width / 2 - 45
        if len(self.edition.look.signatories) % 2 == 0:
            page.write(citation.dateline, column.left, y, Style("italic", 8.5, QUIET), room, "left")
        serial = _("No. {serial}", serial=citation.serial)
        page.write(serial, column.right, y, Style("call", 7.5, QUIET, 0.03), room, "right")
        if citation.provisional:
            page.write(_("PROVISIONAL"), column.centre, y, Style("capitals", 8, QUIET, 0.09), 80)
        if notice := self.edition.demonstration:
            width = Style("italic", 8).width(notice) + 16
            x, top = column.centre - width / 2, page.height - 24
            page.draw(Outline().box(x, top - 13, width, 13), self.palette.ink, 0.5, WHITE)
            page.write(notice, column.centre, top - 9.2, Style("italic", 8), width)
