"""The seal. The first three places differ in shape as well as in metal, so that they differ in grey too."""

from functools import cache

from certificates.designs.guilloche import rosette
from certificates.designs.model import Palette
from certificates.paper.colours import WHITE
from certificates.paper.page import Page, Style
from certificates.paper.paths import Outline, Point, polar

RADIUS = 33


def seal(page: Page, palette: Palette, place: int | None, year: int) -> None:
    """On the origin. The third has a toothed rim, the second ribbons too, and the first a laurel besides."""
    ink, metal = palette
    podium = place in (1, 2, 3)
    for mirror in (False, True):
        with page.at(0, 0, mirror=mirror):
            if place == 1:
                page.draw(_laurel(), fill=metal)
                page.draw(Outline().arc((0, 0), RADIUS + 10, -66, 48), metal, 0.8)
            if place in (1, 2):
                _ribbon(page, palette)
    rim = Outline().star((0, 0), RADIUS, RADIUS - 2.8, 40) if podium else Outline().circle((0, 0), RADIUS - 1)
    page.draw(rim, metal.shade(0.2), 0.4, metal if podium else WHITE)
    rosette(page, 22.5, 28.5, 12, 4, metal.tint(0.75) if podium else palette.deep_metal, 0.3)
    face = ink if place == 1 or not podium else WHITE if place == 2 else metal.shade(0.3)
    figure = ink if face == WHITE else metal.tint(0.72)
    page.draw(Outline().circle((0, 0), 21.5), metal.shade(0.2), 0.5, face)
    page.draw(Outline().circle((0, 0), 19.3), figure, 0.35)
    if place:
        page.write(str(place), 0, -9.2, Style("bold", 26, figure), 27)
    else:
        page.draw(Outline().star((0, 7.5), 7, 2.8), fill=figure)
        page.write(str(year), 0, -10.5, Style("bold", 10, figure), 27)


def _ribbon(page: Page, palette: Palette) -> None:
    with page.at(4, -12, turn=20):
        page.draw(
            Outline().polygon((-7.5, 0), (7.5, 0), (7.5, -40), (0, -34), (-7.5, -40)), WHITE, 0.8, palette.ink
        )
        page.draw(Outline().line((-4.8, 0), (-4.8, -36)).line((4.8, 0), (4.8, -36)), palette.metal, 0.6)


@cache
def _laurel() -> Outline:
    branch = Outline()
    for n in range(8):
        angle = -54 + n * 14
        for lean in (-36, 26):
            _leaf(branch, polar(RADIUS + 10, angle), angle + 90 + lean, 13.5 - n * 0.45)
    return _leaf(branch, polar(RADIUS + 10, 48), 142, 12)


def _leaf(outline: Outline, stalk: Point, heading: float, length: float) -> Outline:
    tip = polar(length, heading, stalk)
    outline.move(stalk).curve(
        polar(length * 0.42, heading - 36, stalk), polar(length * 0.76, heading - 15, stalk), tip
    )
    return outline.curve(
        polar(length * 0.76, heading + 15, stalk), polar(length * 0.42, heading + 36, stalk), stalk
    )
