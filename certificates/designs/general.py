"""For any contest: an engraved border, as on a share certificate, and a radio mast."""

from itertools import pairwise, product

from certificates.designs.guilloche import braid, rosette
from certificates.designs.model import Column, Design, Palette
from certificates.paper.colours import WHITE, Colour
from certificates.paper.page import Page, Style
from certificates.paper.paths import Outline

_MARGIN, _BAND = 22, 24


class General(Design):
    ink = Colour.of("#1b3157")
    emblem_height = 42
    heading_height = 39

    def column(self, page: Page) -> Column:
        return Column(84, page.width - 84, 61, page.height - 68)

    def frame(self, page: Page, palette: Palette, contest: str, *, plain: bool) -> None:
        width, height, (ink, metal) = page.width, page.height, palette
        if not plain:
            with page.at(width / 2, height / 2 + 8):
                rosette(page, 138, 206, 18, 6, palette.wash(0.93), 0.4)
                rosette(page, 78, 144, 12, 6, palette.wash(0.955), 0.4)
        middle, far = _MARGIN + _BAND / 2, _MARGIN + _BAND
        sides = ((far, middle, 0), (far, height - middle, 0), (middle, far, 90), (width - middle, far, 90))
        for x, y, turn in sides:
            length = (height if turn else width) - 2 * far
            with page.at(x, y, turn=turn):
                page.draw(Outline().box(0, -_BAND / 2, length, _BAND), fill=palette.wash(0.95))
                braid(page, length, 9.6, 44, 8, ink, 0.36)
                braid(page, length, 3.4, 22, 2, palette.deep_metal, 0.7)
        for inset, colour, weight in (
            (_MARGIN, ink, 1.8),
            (far, ink, 1),
            (far + 4.5, metal, 1.2),
            (far + 7.5, metal, 0.35),
        ):
            page.draw(Outline().box(inset, inset, width - 2 * inset, height - 2 * inset), colour, weight)
        for x, y in product((middle + 5, width - middle - 5), (middle + 5, height - middle - 5)):
            with page.at(x, y):
                page.repeated(("corner", palette), lambda: _corner(page, palette))

    def heading(self, page: Page, palette: Palette, text: str, room: float) -> None:
        # A script's capitals cannot stand side by side.
        if text.isupper():
            super().heading(page, palette, text, room)
        else:
            page.write(text, 0, 5, Style("script", 45, palette.ink), room)

    def emblem(self, page: Page, palette: Palette, paper: Colour) -> None:
        levels = [(7.5, 0), (5.3, 8.5), (3.5, 15.5), (2.1, 21.5), (1, 26.5)]
        braces = Outline()
        for (low, y), (high, above) in pairwise(levels):
            braces.line((low, y), (-high, above), (high, above), (-low, y))
        page.draw(braces, palette.ink, 0.45)
        legs = (
            Outline().line(*levels, (0, 30), *((-x, y) for x, y in reversed(levels))).line((-13, 0), (13, 0))
        )
        page.draw(legs, palette.ink, 0.95)
        page.draw(Outline().circle((0, 31), 2), fill=palette.ink)
        for radius, weight in ((7, 1.3), (12, 1.1), (17, 0.85), (22, 0.6)):
            waves = Outline().arc((0, 31), radius, -30, 30).arc((0, 31), radius, 150, 210)
            page.draw(waves, palette.metal, weight)

    def card_face(self, page: Page, palette: Palette, width: float, height: float) -> None:
        ink, metal = palette
        with page.within(Outline().box(10, 10, width - 20, height - 20)), page.at(width / 2, height / 2):
            rosette(page, 176, 214, 30, 6, ink.towards(metal, 0.5), 0.35)
            rosette(page, 142, 180, 26, 6, ink.towards(metal, 0.26), 0.35)
            rosette(page, 104, 146, 20, 6, ink.tint(0.07), 0.35)
        page.draw(Outline().box(7, 7, width - 14, height - 14), metal, 0.9)
        page.draw(Outline().box(10, 10, width - 20, height - 20), metal, 0.3)


def _corner(page: Page, palette: Palette) -> None:
    ink, metal = palette
    page.draw(Outline().box(-21, -21, 42, 42), WHITE, 2.4)
    page.draw(Outline().box(-21, -21, 42, 42), fill=ink)
    page.draw(Outline().box(-18.5, -18.5, 37, 37), metal.tint(0.2), 0.5)
    rosette(page, 6, 16.5, 8, 4, metal.tint(0.45), 0.35)
    page.draw(Outline().star((0, 0), 4.6, 1.8, 4), fill=metal.tint(0.45))
