"""For telegraphy: a straight key, a border of inked tape that spells the contest, and the call in Morse."""

from collections.abc import Iterator
from functools import lru_cache

from certificates.designs.model import Column, Design, Palette
from certificates.paper.colours import WHITE, Colour
from certificates.paper.page import Page
from certificates.paper.paths import Outline, polar
from scoring.crosscheck.slips import MORSE
from scoring.text import fold

_MARGIN, _TAPE = 22, 17
_SIGNS = MORSE | {"-": "-....-"}  # a listener's identifier has a hyphen


def keyed(text: str) -> list[tuple[int, int]]:
    """When the key goes down and up, in dots: a dash is 3, and the gaps are 1, 3 and 7."""
    marks, time = [], 0
    for letter in text.upper():
        for element in _SIGNS.get(letter, ""):
            length = 1 if element == "." else 3
            marks.append((time, time + length))
            time += length + 1
        time += 2 if letter in _SIGNS else 4
    return marks


def _tape(marks: list[tuple[int, int]], unit: float) -> Outline:
    """Centred on the origin, to be stroked one `unit` thick with round ends."""
    outline, middle = Outline(), marks[-1][1] / 2 if marks else 0
    for down, up in marks:
        outline.line(((down + 0.5 - middle) * unit, 0), ((up - 0.49 - middle) * unit, 0))
    return outline


@lru_cache(16)
def _message(contest: str, length: float) -> tuple[Outline, float]:
    """As many whole words of the contest's call as fill a side, and the unit that makes them fit."""
    words, text = ["cq", *fold(contest).split(), "73"], "cq"
    for n in range(1, 60):
        longer = f"{text} {words[n % len(words)]}"
        if keyed(longer)[-1][1] * 2.1 > length:
            break
        text = longer
    unit = min(3.1, length / keyed(text)[-1][1])
    return _tape(keyed(text), unit), unit


def _stepped(width: float, height: float, inset: float, step: float) -> Iterator[tuple[float, float]]:
    """A frame whose corners are cut in two steps."""
    corner = [(0, 2 * step), (step, 2 * step), (step, step), (2 * step, step), (2 * step, 0)]
    for right, top in ((False, False), (True, False), (True, True), (False, True)):
        for x, y in corner if right == top else reversed(corner):
            yield (width - inset - x if right else inset + x, height - inset - y if top else inset + y)


class Telegraphy(Design):
    ink = Colour.of("#661a22")
    emblem_height = 42
    divider_height = 7

    def column(self, page: Page) -> Column:
        return Column(84, page.width - 84, 57, page.height - 62)

    def frame(self, page: Page, palette: Palette, contest: str, *, plain: bool) -> None:
        width, height, (ink, metal) = page.width, page.height, palette
        middle, far = _MARGIN + _TAPE / 2, _MARGIN + _TAPE
        if not plain:
            with page.within(Outline().polygon(*_stepped(width, height, far + 9, 9))):
                for n in range(15):
                    radius = 300 + n * (9 + n * 0.55)
                    ring = Outline().circle((width / 2, height / 2), radius * width / 842)
                    page.draw(ring, palette.wash(0.95 - n * 0.011), 0.45)
        page.draw(Outline().box(middle, middle, width - 2 * middle, height - 2 * middle), ink, _TAPE)
        sides = (
            (width / 2, height - middle, 0),
            (width / 2, middle, 0),
            (middle, height / 2, 90),
            (width - middle, height / 2, -90),
        )
        for x, y, turn in sides:
            tape, unit = _message(contest, (height if turn else width) - 2 * far - 36)
            with page.at(x, y, turn=turn):
                page.draw(tape, metal.tint(0.55), unit)
        page.draw(Outline().polygon(*_stepped(width, height, far + 5, 9)), metal, 1.5)
        page.draw(Outline().polygon(*_stepped(width, height, far + 9, 9)), ink, 0.4)
        for x in (middle + 2, width - middle - 2):
            for y in (middle + 2, height - middle - 2):
                page.draw(Outline().box(x - 14.5, y - 14.5, 29, 29), WHITE, 1.6, ink)
                page.draw(Outline().circle((x, y), 9.5).circle((x, y), 6), metal.tint(0.4), 0.7)
                page.draw(Outline().circle((x, y), 2.6), fill=metal.tint(0.4))

    def emblem(self, page: Page, palette: Palette, paper: Colour) -> None:
        ink, metal = palette
        posts = Outline().box(-41, 8, 5, 5).box(-42.5, 12, 8, 1.8).box(19, 8, 6, 4.5).box(-29, 8, 4, 9)
        page.draw(
            posts.box(-28, 22, 2, 9).box(-31, 29.5, 8, 2.8).box(21, 14, 2, 15).box(18, 27.5, 8, 2.8),
            fill=metal,
        )
        spring = [(7 + (2.8 if n % 2 else -2.8), 8.5 + n * 1.5) for n in range(9)]
        page.draw(Outline().line(*spring), metal, 0.8)
        lever = Outline().move((-33, 22)).to((24, 22)).curve((34, 22), (34, 17), (43, 17)).to((49, 17))
        page.draw(lever, ink, 3.4)
        page.draw(
            Outline().polygon((-17, 8), (-1, 8), (-4.5, 22), (-13.5, 22)).circle((-9, 22), 5.6), fill=ink
        )
        page.draw(Outline().circle((-9, 22), 2.3), paper, 0.8, metal)
        knob = (
            Outline()
            .move((44, 21))
            .curve((45, 26), (44, 27), (41, 29))
            .to((53, 29))
            .curve((50, 27), (49, 26), (50, 21))
        )
        page.draw(knob.close().ellipse((47, 21), 11, 1.5), fill=ink)
        page.draw(Outline().box(45, 17, 4, 4), fill=ink)
        page.draw(Outline().ellipse((47, 31.5), 8.5, 4.4), fill=ink)
        page.draw(Outline().polygon((-52, 0), (46, 0), (46, 3.6), (-52, 3.6)), fill=ink)
        page.draw(Outline().polygon((-49, 4.6), (43, 4.6), (40, 8), (-46, 8)), fill=ink)
        sparks = Outline()
        for angle in (50, 70, 90, 110, 130):
            sparks.line(polar(10, angle, (-9, 22)), polar(21 if angle % 40 == 10 else 16, angle, (-9, 22)))
        page.draw(sparks, metal, 0.8)

    def divider(self, page: Page, palette: Palette, call: str, room: float) -> None:
        if marks := keyed(call):
            unit = min(3.9, room / marks[-1][1])
            page.draw(_tape(marks, unit), palette.metal, unit)
        else:
            super().divider(page, palette, call, room)

    def card_face(self, page: Page, palette: Palette, width: float, height: float) -> None:
        ink, metal = palette
        with page.within(Outline().polygon(*_stepped(width, height, 10, 6))):
            for n in range(22):
                ring = Outline().circle((width / 2, height - 38), 48 + n * (6 + n * 0.25))
                page.draw(ring, ink.towards(metal, 0.1 + n * 0.012), 0.5)
        page.draw(Outline().polygon(*_stepped(width, height, 7, 6)), metal, 0.9)
        page.draw(Outline().polygon(*_stepped(width, height, 10, 6)), metal, 0.3)
