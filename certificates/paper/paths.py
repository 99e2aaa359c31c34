"""Outlines to stroke or fill. One that is slow to work out can be kept and drawn on many pages."""

import math
from collections.abc import Iterable
from typing import Self

Point = tuple[float, float]

_KAPPA = 0.5523  # how far a Bézier curve's handles stand out, to pass for a quarter circle


def polar(radius: float, degrees: float, centre: Point = (0, 0)) -> Point:
    angle = math.radians(degrees)
    return (centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle))


class Outline:
    """Kept as PDF operators to two decimals: reportlab's own paths write six, and thrice as slowly."""

    def __init__(self) -> None:
        self.operators: list[str] = []

    def _add(self, operator: str, *points: Point) -> Self:
        self.operators.append(" ".join([*(f"{round(n, 2):g}" for point in points for n in point), operator]))
        return self

    def move(self, point: Point) -> Self:
        return self._add("m", point)

    def to(self, point: Point) -> Self:
        return self._add("l", point)

    def curve(self, first: Point, second: Point, end: Point) -> Self:
        return self._add("c", first, second, end)

    def close(self) -> Self:
        return self._add("h")

    def line(self, start: Point, *points: Point) -> Self:
        self.move(start)
        for point in points:
            self.to(point)
        return self

    def polygon(self, *points: Point) -> Self:
        return self.line(*points).close()

    def box(self, x: float, y: float, width: float, height: float) -> Self:
        return self._add("re", (x, y), (width, height))

    def ellipse(self, centre: Point, across: float, up: float) -> Self:
        (x, y), a, b = centre, across * _KAPPA, up * _KAPPA
        self.move((x + across, y))
        self.curve((x + across, y + b), (x + a, y + up), (x, y + up))
        self.curve((x - a, y + up), (x - across, y + b), (x - across, y))
        self.curve((x - across, y - b), (x - a, y - up), (x, y - up))
        return self.curve((x + a, y - up), (x + across, y - b), (x + across, y)).close()

    def circle(self, centre: Point, radius: float) -> Self:
        return self.ellipse(centre, radius, radius)

    def arc(self, centre: Point, radius: float, start: float, end: float) -> Self:
        """Angles are in degrees."""
        pieces = math.ceil(abs(end - start) / 90)
        turn = (end - start) / pieces
        handle = radius * 4 / 3 * math.tan(math.radians(turn) / 4)
        self.move(polar(radius, start, centre))
        for piece in range(pieces):
            a, b = start + piece * turn, start + (piece + 1) * turn
            first, last = polar(radius, a, centre), polar(radius, b, centre)
            self.curve(polar(handle, a + 90, first), polar(handle, b - 90, last), last)
        return self

    def star(self, centre: Point, outer: float, inner: float, rays: int = 5) -> Self:
        return self.polygon(
            *(polar(inner if n % 2 else outer, 90 + n * 180 / rays, centre) for n in range(2 * rays))
        )

    def smooth(self, through: Iterable[Point], *, closed: bool = False) -> Self:
        """A Catmull-Rom curve through the points."""
        points = list(through)
        chain = [points[-1], *points, *points[:2]] if closed else [points[0], *points, points[-1]]
        self.move(points[0])
        for a, b, c, d in zip(chain, chain[1:], chain[2:], chain[3:], strict=False):
            first = (b[0] + (c[0] - a[0]) / 6, b[1] + (c[1] - a[1]) / 6)
            self.curve(first, (c[0] - (d[0] - b[0]) / 6, c[1] - (d[1] - b[1]) / 6), c)
        return self.close() if closed else self
