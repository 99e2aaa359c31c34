"""The figures of a station's or a club's year, which the special awards compare."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import get_args

from scoring.rulebook.model import Measure
from scoring.worked import Worked

Count = Callable[[tuple[Worked, ...]], dict[str, int]]


class Figures(Mapping[str, int]):
    """By `Measure`. All but the points are counted when they are first asked for."""

    def __init__(self, points: int, count_the_rest: Callable[[], Mapping[str, int]]) -> None:
        self._points, self._count_the_rest = points, count_the_rest

    @cached_property
    def _rest(self) -> Mapping[str, int]:
        return self._count_the_rest()

    def __getitem__(self, measure: str) -> int:
        return self._points if measure == "points" else self._rest[measure]

    def __iter__(self) -> Iterator[str]:
        return iter(get_args(Measure))

    def __len__(self) -> int:
        return len(get_args(Measure))


def count_different(parts: tuple[Worked, ...]) -> dict[str, int]:
    """What several entries worked between them. They come in order of round."""
    grids: dict[tuple[str, ...], int] = {}
    for part in reversed(parts):
        grids.update(part.grids)
    return {
        "municipalities": len(set().union(*(part.municipalities for part in parts))),
        "references": len(set().union(*(part.references for part in parts))),
        "grids": len(grids),
        "distance": sum(grids.values()),
    }
