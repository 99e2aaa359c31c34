"""The QSL card, at the size that the bureaus sort: 140 × 90 mm."""

import math
from collections import Counter
from collections.abc import Sequence

from certificates.citation import holder_name, long_date, place_title, quantity
from certificates.designs import design_of
from certificates.designs.model import Palette
from certificates.edition import Edition
from certificates.paper.colours import QUIET, RULE, WHITE
from certificates.paper.page import MM, Page, Style
from certificates.paper.paths import Outline
from certificates.serials import serial_of
from scoring.bands import band_text
from scoring.language import Translator
from scoring.names import ENTRY_STATUSES, ordinal
from scoring.outcome import Award, Entry
from scoring.times import day_text

_ = Translator(__package__)

WIDTH, HEIGHT = 140 * MM, 90 * MM
# The white edge forgives a cut, or a back, that is a little off.
_EDGE = 3.5 * MM
_MARGIN = 20
_MOST_ROUNDS = 12


def card_pdf(edition: Edition, award: Award) -> bytes:
    """Two pages: the front and the back."""
    with edition.speaking():
        page = Page((WIDTH, HEIGHT), f"QSL {award.recipient} · {edition.rulebook.title}", edition.organiser)
        card = Card(page, edition, award)
        for side in (card.front, card.back):
            side()
            page.turn()
        return page.pdf()


class Card:
    """Draws either side, with its bottom left corner at the origin."""

    def __init__(self, page: Page, edition: Edition, award: Award) -> None:
        self.page = page
        self.edition = edition
        self.award = award
        self.design = design_of(edition)
        self.palette = self.design.palette(edition.look)
        ink, metal = self.palette
        white = edition.look["card-ground"] == "white"
        self.ground = WHITE if white else ink
        self.lettering = Palette(ink, self.palette.deep_metal) if white else Palette(WHITE, metal.tint(0.3))
        self.entries = award.station.entries if award.station else ()
        self.name = holder_name(edition, award)

    def front(self) -> None:
        page, width, height = self.page, WIDTH - 2 * _EDGE, HEIGHT - 2 * _EDGE
        panel = Outline().box(0, 0, width, height)
        with page.at(_EDGE, _EDGE), page.within(panel):
            page.draw(panel, fill=self.ground)
            if picture := self.edition.look.pictures.get("card-picture"):
                page.picture(picture, 0, 58, width, height - 58, cover=True)
                self._caption(width)
            else:
                face = Palette(self.ground, self.palette.metal)
                page.repeated("card", lambda: self.design.card_face(page, face, width, height))
                with page.at(width / 2, 0):
                    self._title(width - 56, height)
        page.write(self.edition.demonstration, WIDTH / 2, 3.2, Style("italic", 5.5), width)

    def _title(self, room: float, height: float) -> None:
        page, light = self.page, self.lettering
        if logo := self.edition.look.pictures.get("logo"):
            across = min(120, 32 * logo.width / logo.height)
            page.draw(Outline().box(-across / 2 - 3, height - 58, across + 6, 38), light.metal, 0.6, WHITE)
            page.picture(logo, -across / 2, height - 55, across, 32)
        else:
            with page.at(0, height - 55, scale=0.74):
                self.design.emblem(page, light, self.ground)
        page.write(
            self.edition.rulebook.title.upper(),
            0,
            height - 75,
            Style("capitals", 11.5, light.metal, 0.07),
            room,
        )
        page.write(self.award.recipient, 0, 97, Style("call", 64, light.ink, 0.02), room)
        with page.at(0, 76, scale=0.8):
            self.design.divider(page, light, self.award.recipient, room / 0.8)
        page.write(self.name, 0, 51, Style("italic", 15, light.ink), room)
        page.write(_("SPECIAL QSL"), 0, 24, Style("capitals", 8, light.metal, 0.09), room)

    def _caption(self, width: float) -> None:
        """Under the committee's picture."""
        page, (ink, metal) = self.page, self.lettering
        page.draw(Outline().box(0, 57, width, 2), fill=metal)
        call = page.write(self.award.recipient, 12, 14, Style("call", 42, ink, 0.02), width * 0.54, "left")
        room, title = width - 40 - call, self.edition.rulebook.title.upper()
        titles = Style("capitals", 9, metal, 0.05).within(title, room, 7)
        names = Style("italic", 12, ink).within(self.name, room, 8)
        rows = [(line, style) for style, lines in (titles, names) for line in lines]
        step = min(18, 46 / len(rows))
        for n, (line, style) in enumerate(rows):
            page.write(line, width - 12, 25.5 + step * ((len(rows) - 1) / 2 - n), style, room, "right")

    def back(self) -> None:
        page, edition, ink = self.page, self.edition, self.palette.ink
        right, top, box = WIDTH - _MARGIN, HEIGHT - _MARGIN, 142
        page.draw(Outline().box(right - box, top - 46, box, 46), ink, 1)
        page.write(_("TO RADIO"), right - box + 7, top - 11, Style("capitals", 6.5, QUIET, 0.08), box, "left")
        page.write(self.award.recipient, right - box / 2, top - 37, Style("call", 27), box - 14)
        style, lines = Style("italic", 8.5).within(self.name, box, 7.5)
        for n, line in enumerate(lines):
            page.write(line, right - box / 2, top - 62 + 3 * len(lines) - 8.5 * n, style, box)
        room, y = WIDTH - 2 * _MARGIN - box - 14, top + 4
        headings = (
            (edition.rulebook.title, Style("capitals", 14, ink)),
            (edition.organiser, Style("italic", 7.5, QUIET)),
        )
        for text, usual in headings:
            style, lines = usual.balanced(text, room, 2)
            for line in lines:
                y -= style.size * 1.2
                page.write(line, _MARGIN, y, style, room, "left")
            y -= 4
        self._result(self._rounds(top - 70))
        serial = _("No. {serial}", serial=serial_of(edition.rulebook, self.award))
        notes = [_("PROVISIONAL") if edition.provisional() else "", edition.demonstration]
        page.rule(_MARGIN, right, 25, self.palette.metal, 0.8)
        page.write(
            " · ".join(filter(None, notes)) or long_date(edition.last_day()),
            _MARGIN,
            15,
            Style("text", 6.5, QUIET),
            270,
            "left",
        )
        page.write(serial, right, 15, Style("call", 6.5, QUIET), 80, "right")

    def _rounds(self, top: float) -> float:
        """One table, or two side by side. Returns where they end."""
        entries, room = self.entries[-_MOST_ROUNDS:], WIDTH - 2 * _MARGIN
        rows = len(entries) if len(entries) <= 5 else math.ceil(len(entries) / 2)
        step = 11.5 if rows > 4 else 14 if rows > 2 else 19
        if rows == len(entries):
            self._table(entries, _MARGIN, top, room, step)
        else:
            for n, half in enumerate((entries[:rows], entries[rows:])):
                self._table(half, _MARGIN + n * (room / 2 + 4), top, room / 2 - 4, step)
        return top - 13 - rows * step

    def _table(self, entries: Sequence[Entry], left: float, top: float, width: float, step: float) -> None:
        page, wide = self.page, width > WIDTH / 2
        shares = (0.19, 0.17, 0.22, 0.1, 0.16, 0.16) if wide else (0.34, 0, 0, 0.15, 0.26, 0.25)
        if not self.edition.has_rounds:
            shares = (0, 0.22, 0.26, 0.14, 0.19, 0.19)
        headings = (_("Round"), _("Date"), _("Category"), "QSO", _("Score"), _("Place"))
        page.draw(Outline().box(left, top - 13, width, 13), fill=self.palette.ink)
        for n, cells in enumerate([headings, *map(self._cells, entries)]):
            bottom, x = top - 13 - n * step, left
            style = Style("text", 9 if step > 14 else 7.5) if n else Style("text", 6.5, WHITE)
            y = bottom + ((step if n else 13) - style.size * 0.7) / 2
            for share, cell in zip(shares, cells, strict=True):
                if share:
                    page.write(cell, x + share * width / 2, y, style, share * width - 4)
                x += share * width
            if n:
                page.rule(left, left + width, bottom, RULE, 0.4)

    def _cells(self, entry: Entry) -> tuple[str, ...]:
        held = self.edition.rulebook.round(entry.round)
        place = ordinal(entry.place) if entry.place else str(ENTRY_STATUSES[entry.status])
        score = str(entry.score) if entry.place else "—"
        return (held.name, day_text(held.day), entry.category.name, str(entry.qsos), score, place)

    def _by_band(self) -> str:
        bands = Counter(
            own.contact.line.band for entry in self.entries for own in entry.verdicts if own.counts
        )
        parts = [
            _("{n} on {band}", n=bands[band], band=band_text(band))
            for band in self.edition.rulebook.bands
            if bands[band]
        ]
        if len(parts) == 1:
            return f" · {band_text(next(iter(bands)))}"
        return f": {', '.join(parts)}" if parts else ""

    def _result(self, top: float) -> None:
        """The year in all, and the greeting, in the middle of the room that the table leaves."""
        standings = self.edition.standings_of(self.award.station) if self.award.station else []
        n = sum(entry.qsos for entry in self.entries)
        listened = all(entry.category.listener for entry in self.entries)
        contacts = _.plural("{n} report", "{n} reports", n) if n and listened else quantity(n, "contacts")
        places = [
            f"{place_title(own.place)} · {own.category} · {quantity(own.score, 'points')}"
            for own in standings
        ]
        rounds = _.plural("{n} round", "{n} rounds", len(self.entries)) if len(self.entries) > 1 else ""
        lines = [(text, Style("bold", 10.5, self.palette.ink)) for text in places[:2]]
        lines.append((" · ".join(filter(None, (rounds, contacts + self._by_band()))), Style("text", 8.5)))
        greeting = self.edition.look["card-message"] or _("Thank you for taking part. 73!")
        style, wrapped = Style("italic", 9, QUIET).balanced(greeting, WIDTH - 2 * _MARGIN, 2)
        lines += [(text, style) for text in wrapped]
        step = min(15, (top - 31) / len(lines))
        y = (top + 25 + step * (len(lines) - 1)) / 2 - 3
        for n, (text, style) in enumerate(lines):
            self.page.write(text, WIDTH / 2, y - n * step, style, WIDTH - 2 * _MARGIN)
