"""For the geodetic vertices: a map sheet, with contours, a triangulation and the pillar on its summit."""

import math
from functools import cache

from certificates.designs.model import Column, Design, Palette
from certificates.paper.colours import WHITE, Colour
from certificates.paper.page import Page
from certificates.paper.paths import Outline, Point, polar

_MARGIN, _SCALE, _PANEL = 24, 5, 218
# The network, from the summit's pillar: each vertex, and the pairs that sight each other.
_VERTICES = ((0, 0), (-72, 92), (66, 128), (-22, 206), (128, 40), (-135, 20), (120, 236), (-130, 190))
_SIGHTS = (
    (0, 1),
    (0, 2),
    (1, 2),
    (1, 3),
    (2, 3),
    (0, 4),
    (2, 4),
    (1, 5),
    (0, 5),
    (2, 6),
    (3, 6),
    (3, 7),
    (1, 7),
)

_RIDGES = (
    (
        (0, 186),
        (20, 204),
        (33, 193),
        (42, 197),
        (74, 168),
        (146, 164),
        (176, 198),
        (187, 190),
        (204, 212),
        (218, 201),
    ),
    ((0, 160), (14, 152), (32, 168), (62, 140), (160, 130), (184, 158), (195, 150), (208, 163), (218, 156)),
)
_PEAK = (
    *((0, 104), (17, 113), (28, 131), (44, 136), (59, 156), (84, 161), (152, 160)),
    *((163, 143), (174, 139), (188, 112), (202, 104), (218, 80)),
)
_SUNLIT = (
    ((59, 156), (84, 161), (112, 150), (88, 118), (94, 96), (58, 58), (66, 104), (52, 112), (44, 136)),
    ((0, 104), (17, 113), (28, 131), (44, 136), (33, 96), (12, 70), (0, 38)),
    ((138, 150), (128, 112), (142, 84), (124, 36), (160, 82), (146, 114)),
    ((188, 112), (178, 80), (190, 44), (196, 78)),
)


@cache
def _contour(level: int, spacing: float) -> Outline:
    """A hill's outline at one height. The lower it is, the more it wanders."""
    radius, drift = 8 + level * spacing, level * 0.085

    def point(degrees: float) -> Point:
        turn = math.radians(degrees)
        wander = 0.13 * math.sin(2 * turn + 0.6 + drift) + 0.085 * math.sin(3 * turn + 2 - drift * 1.3)
        wander += min(0.04, level * 0.004) * math.sin(7 * turn + drift * 2) + 0.03 * math.sin(5 * turn + 1)
        return polar(radius * (1 + wander), degrees)

    return Outline().smooth((point(n * 15) for n in range(24)), closed=True)


def _hill(page: Page, levels: range, spacing: float, colour: Colour) -> None:
    """Every fifth line is heavier, as on a map."""
    for level in levels:
        page.draw(_contour(level, spacing), colour, 0.35 if level % 5 else 0.9)


def _mark(page: Page, centre: Point, size: float, colour: Colour, fill: Colour) -> None:
    """The map's sign for a vertex."""
    page.draw(Outline().polygon(*(polar(size, angle, centre) for angle in (90, 210, 330))), colour, 0.9, fill)
    page.draw(Outline().circle(centre, size * 0.16), fill=colour)


def _pillar(page: Page, light: Colour, shadow: Colour, line: Colour) -> None:
    """A cylinder on a square base, standing on the origin and 130 points tall."""
    page.draw(Outline().polygon((-38, 0), (14, -5), (14, 43), (-38, 46)), line, 0.9, light)
    page.draw(Outline().polygon((14, -5), (38, 3), (38, 48), (14, 43)), line, 0.9, shadow)
    page.draw(Outline().polygon((-38, 46), (14, 43), (38, 48), (-12, 51)), line, 0.9, light)
    shaft = Outline().move((-12, 128)).to((-12, 48)).curve((-9, 45), (9, 45), (12, 48)).to((12, 128)).close()
    page.draw(shaft, fill=light)
    with page.within(shaft):
        page.draw(Outline().box(4.5, 40, 9, 90), fill=shadow)
    page.draw(shaft, line, 0.9)
    page.draw(Outline().ellipse((0, 128), 12, 2.2), line, 0.9, light)
    page.draw(Outline().polygon((-24, 17), (-1, 15.2), (-1, 30.4), (-24, 31.8)), line, 0.6)
    _mark(page, (-12.5, 22.4), 5.2, line, light)


class Vertex(Design):
    ink = Colour.of("#1f4a38")
    emblem_height = 40

    def column(self, page: Page) -> Column:
        return Column(_MARGIN + _PANEL + 44, page.width - _MARGIN - 36, 45, page.height - 54)

    def frame(self, page: Page, palette: Palette, contest: str, *, plain: bool) -> None:
        inset = _MARGIN + _SCALE + 4
        width, height = page.width - 2 * inset, page.height - 2 * inset
        if not plain:
            with (
                page.within(Outline().box(inset, inset, width, height)),
                page.at(page.width - 30, page.height - 50),
            ):
                _hill(page, range(1, 11), 10.5, palette.wash(0.88))
        with page.at(inset, inset), page.within(Outline().box(0, 0, _PANEL, height)):
            self._panel(page, palette, height)
        page.draw(Outline().box(inset, inset, width, height), palette.metal, 1)
        page.draw(Outline().box(inset + _PANEL, inset, 3.5, height), fill=palette.metal)
        self._neatline(page, palette.ink)

    def _panel(self, page: Page, palette: Palette, height: float) -> None:
        ink, metal = palette
        summit = (_PANEL / 2, 282)
        page.draw(Outline().box(0, 0, _PANEL, height), fill=ink)
        with page.at(summit[0] + 66, summit[1] + 128):
            _hill(page, range(1, 27), 11, ink.tint(0.17))
        with page.at(*summit):
            sights = Outline()
            for start, end in _SIGHTS:
                sights.line(_VERTICES[start], _VERTICES[end])
            page.draw(sights, metal.tint(0.15), 0.6)
            for vertex in _VERTICES[1:]:
                _mark(page, vertex, 8, metal.tint(0.45), ink)
        for tint, ridge in zip((0.16, 0.34), _RIDGES, strict=True):
            page.draw(Outline().polygon((0, 0), *ridge, (_PANEL, 0)), fill=ink.tint(tint))
        page.draw(Outline().polygon((0, 0), *_PEAK, (_PANEL, 0)), fill=ink.shade(0.42))
        for facet in _SUNLIT:
            page.draw(Outline().polygon(*facet), fill=ink.shade(0.14))
        page.draw(Outline().line(*_PEAK), metal.tint(0.15), 0.9)
        with page.at(summit[0], summit[1] - 129):
            _pillar(page, WHITE, ink.tint(0.72), ink.shade(0.38))

    def _neatline(self, page: Page, ink: Colour) -> None:
        """The border of a map sheet, graduated in black and white."""
        width, height, bars = page.width - 2 * _MARGIN, page.height - 2 * _MARGIN, Outline()
        for n in range(0, 23, 2):
            for y in (0, height - _SCALE):
                bars.box(_MARGIN + n * width / 23, _MARGIN + y, width / 23, _SCALE)
        for n in range(0, 17, 2):
            for x in (0, width - _SCALE):
                bars.box(_MARGIN + x, _MARGIN + n * height / 17, _SCALE, height / 17)
        page.draw(bars, fill=ink)
        for inset, weight in ((-3.5, 1.3), (0, 0.5), (_SCALE, 0.5)):
            page.draw(
                Outline().box(_MARGIN + inset, _MARGIN + inset, width - 2 * inset, height - 2 * inset),
                ink,
                weight,
            )

    def emblem(self, page: Page, palette: Palette, paper: Colour) -> None:
        centre = (0, 20)
        page.draw(Outline().circle(centre, 13.5).circle(centre, 11.5), palette.metal, 0.6)
        for angle in (45, 135, 225, 315, 0, 90, 180, 270):
            colour, reach = (palette.metal, 13.5) if angle % 90 else (palette.ink, 21)
            for side, fill in ((45, colour), (-45, paper)):
                point = Outline().polygon(
                    centre, polar(reach, angle, centre), polar(4.6, angle + side, centre)
                )
                page.draw(point, colour, 0.45, fill)

    def divider(self, page: Page, palette: Palette, call: str, room: float) -> None:
        reach = min(130, room / 2)
        page.draw(Outline().line((12, 0), (reach, 0)).line((-12, 0), (-reach, 0)), palette.metal, 0.7)
        page.draw(
            Outline().polygon(*(polar(5.5, angle, (0, -1)) for angle in (90, 210, 330))), palette.metal, 0.9
        )
        page.draw(Outline().circle((0, -1), 0.9), fill=palette.metal)

    def card_face(self, page: Page, palette: Palette, width: float, height: float) -> None:
        ink, metal = palette
        with page.within(Outline().box(7, 7, width - 14, height - 14)), page.at(width - 52, height - 52):
            _hill(page, range(1, 38), 11, ink.towards(metal, 0.27))
            _mark(page, (0, 0), 7, metal, ink)
        page.draw(Outline().box(7, 7, width - 14, height - 14), metal, 0.9)
