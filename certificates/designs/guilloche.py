"""The interlaced lines of a banknote's engraving."""

import math
from functools import cache

from certificates.paper.colours import Colour
from certificates.paper.page import Page
from certificates.paper.paths import Outline, polar


@cache
def _strand(inner: float, outer: float, lobes: int) -> Outline:
    middle, swing, points = (outer + inner) / 2, (outer - inner) / 2, lobes * 6
    turns = (n / points for n in range(points))
    return Outline().smooth(
        (polar(middle + swing * math.cos(math.tau * lobes * turn), 360 * turn + 90) for turn in turns),
        closed=True,
    )


def rosette(
    page: Page, inner: float, outer: float, lobes: int, strands: int, colour: Colour, weight: float
) -> None:
    """A ring round the origin: one wavy strand, turned a little each time."""
    for strand in range(strands):
        with page.at(0, 0, turn=360 / lobes * strand / strands):
            page.repeated(
                ("strand", inner, outer, lobes, colour, weight),
                lambda: page.draw(_strand(inner, outer, lobes), colour, weight),
            )


@cache
def _wave(length: float, swing: float, waves: int) -> Outline:
    half = length / waves / 2
    outline = Outline().move((-2 * half, swing))
    for n in range(-2, 2 * waves):
        y = -swing if n % 2 else swing
        # With its handles at this share of the way, a Bézier curve is all but a cosine.
        outline.curve(((n + 0.364) * half, y), ((n + 0.636) * half, -y), ((n + 1) * half, -y))
    return outline


def braid(
    page: Page, length: float, swing: float, pitch: float, strands: int, colour: Colour, weight: float
) -> None:
    """A band along the x axis, from the origin."""
    waves = round(length / pitch)
    with page.within(Outline().box(0, -swing - 1, length, 2 * swing + 2)):
        for strand in range(strands):
            with page.at(length / waves * strand / strands, 0):
                page.repeated(
                    ("wave", length, swing, waves, colour, weight),
                    lambda: page.draw(_wave(length, swing, waves), colour, weight),
                )
