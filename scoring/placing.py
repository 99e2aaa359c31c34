"""Which round a log belongs to, by its times."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from scoring.records import Line
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.times import DAY

# A log in local time, or dated a day out, still finds its round; the cross-check then corrects its clock.
_REACH = 2 * DAY
# So few lines amid another round's are slips in the date, not a second log.
_STRAY = 2


def split_by_round(rulebook: Rulebook, lines: Sequence[Line]) -> dict[int | None, tuple[Line, ...]]:
    """Each round's lines, in the file's order. The key is None when no line is near any round."""
    times = [line.time for line in lines if line.time is not None]
    if not times:
        return {1 if len(rulebook.rounds) == 1 else None: tuple(lines)}
    earliest, latest = min(times), max(times)
    near = [own for own in rulebook.rounds if own.first - _REACH <= latest and earliest <= own.last + _REACH]
    if len(near) == 1 and latest - earliest <= _REACH:
        return {near[0].number: tuple(lines)}
    numbers = _settled([_nearest(near, line) for line in lines])
    return {
        number: tuple(line for line, own in zip(lines, numbers, strict=True) if own == number)
        for number in dict.fromkeys(numbers)
    }


def _nearest(rounds: list[Round], line: Line) -> int | None:
    if line.time is None:
        return None
    gaps = [
        (not window.serves(line.band, line.mode), gap, own.number)
        for own in rounds
        for window in own.windows
        if (gap := max(window.first - line.time, line.time - window.last, 0)) <= _REACH
    ]
    return min(gaps)[2] if gaps else None


def _settled(numbers: list[int | None]) -> list[int | None]:
    """Gives the lines that have no round, and the strays, the round of their neighbours."""
    counts = Counter(number for number in numbers if number is not None)
    if not counts or (counts.total() <= _STRAY and len(numbers) > 5 * _STRAY):
        return [None] * len(numbers)
    current = next(number for number in numbers if number is not None)
    filled = [current := number or current for number in numbers]
    runs = [(number, len(list(run))) for number, run in groupby(filled)]
    settled: list[int | None] = []
    for index, (number, size) in enumerate(runs):
        amid = 0 < index < len(runs) - 1 and runs[index - 1][0] == runs[index + 1][0]
        stray = amid and counts[number] <= _STRAY < counts[runs[index - 1][0]]
        settled += [runs[index - 1][0] if stray else number] * size
    return settled
