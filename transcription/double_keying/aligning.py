"""Which row of one keying is which row of the other, with rows missing, extra, mistyped or out of order."""

from collections.abc import Callable, Hashable, Iterator, Sequence

from rapidfuzz.distance import OSA, LCSseq

from scoring.records import Line

Pair = tuple[int | None, int | None]
"""A row's index in each keying; None in the one that lacks it."""

_Gap = tuple[list[int], list[int]]

_SMALL_GAP = 2_500  # pairs of rows that are weighed one by one without delay
_HOPELESS_GAP = 250_000
_SAME_ROW = 0.48  # a call is enough, and so is all the rest


def aligned(first: Sequence[Line], second: Sequence[Line]) -> list[Pair]:
    """Every row of each, once, in the first keying's order."""
    return _Aligning(first, second).pairs()


def _contact(line: Line) -> Hashable:
    return (line.time, line.band, line.mode, line.call)


def _station(line: Line) -> Hashable:
    return line.call


def _likeness(one: Line, other: Line) -> float:
    """From 0 to 1. Calls share their prefixes, so one that is only half alike counts for nothing."""
    call = max(0.0, 2 * OSA.normalized_similarity(one.call, other.call) - 1)
    if one.time is None or other.time is None:
        time = 0.5
    else:
        time = 1.0 if one.time == other.time else 0.5 if (one.time - other.time) % 60 == 0 else 0.0
    return 0.5 * call + 0.3 * time + 0.15 * (one.received == other.received) + 0.05 * (one.band == other.band)


class _Aligning:
    def __init__(self, first: Sequence[Line], second: Sequence[Line]) -> None:
        self.first, self.second = first, second
        self.partners: dict[int, int] = {}

    def pairs(self) -> list[Pair]:
        gaps = list(self._anchor((list(range(len(self.first))), list(range(len(self.second)))), _contact))
        out_of_order = self._pair_wherever(gaps)
        for ours, theirs in gaps:
            gap = (
                [at for at in ours if at not in self.partners],
                [at for at in theirs if at not in out_of_order],
            )
            for smaller in self._anchor(gap, _station) if _size(gap) > _SMALL_GAP else [gap]:
                self._weigh(smaller)
        return self._listed(out_of_order)

    def _anchor(self, gap: _Gap, key: Callable[[Line], Hashable]) -> Iterator[_Gap]:
        """Pairs the longest run of rows that agree in `key`, and gives what lies between them."""
        ours, theirs = gap
        codes: dict[Hashable, int] = {}
        blocks = LCSseq.editops(
            [codes.setdefault(key(self.first[at]), len(codes)) for at in ours],
            [codes.setdefault(key(self.second[at]), len(codes)) for at in theirs],
        ).as_matching_blocks()
        left = right = 0
        for block in blocks:
            yield ours[left : block.a], theirs[right : block.b]
            left, right = block.a + block.size, block.b + block.size
            self.partners.update(zip(ours[block.a : left], theirs[block.b : right], strict=True))

    def _pair_wherever(self, gaps: list[_Gap]) -> set[int]:
        """A row that was skipped and keyed later is still the same row."""
        waiting: dict[Hashable, list[int]] = {}
        for at in (at for _ours, theirs in gaps for at in theirs):
            waiting.setdefault(_contact(self.second[at]), []).append(at)
        found = {
            at: twins.pop(0)
            for ours, _theirs in gaps
            for at in ours
            if (twins := waiting.get(_contact(self.first[at])))
        }
        self.partners |= found
        return set(found.values())

    def _weigh(self, gap: _Gap) -> None:
        """The pairing, in order, that is most alike as a whole."""
        ours, theirs = gap
        if not 0 < _size(gap) <= _HOPELESS_GAP:
            return
        best = [[0.0] * (len(theirs) + 1) for _row in range(len(ours) + 1)]
        for i, one in enumerate(ours):
            for j, other in enumerate(theirs):
                likeness = _likeness(self.first[one], self.second[other])
                paired = best[i][j] + likeness if likeness >= _SAME_ROW else 0.0
                best[i + 1][j + 1] = max(paired, best[i][j + 1], best[i + 1][j])
        i, j = len(ours), len(theirs)
        while i and j:
            if best[i][j] == best[i - 1][j]:
                i -= 1
            elif best[i][j] == best[i][j - 1]:
                j -= 1
            else:
                i, j = i - 1, j - 1
                self.partners[ours[i]] = theirs[j]

    def _listed(self, out_of_order: set[int]) -> list[Pair]:
        """A row that only the second has comes after the row that it follows there."""
        owners = {theirs: ours for ours, theirs in self.partners.items()}
        extra: dict[int, list[Pair]] = {}
        after = -1
        for at in range(len(self.second)):
            if at not in owners:
                extra.setdefault(after, []).append((None, at))
            elif at not in out_of_order:
                after = owners[at]
        pairs = extra.get(-1, [])
        for at in range(len(self.first)):
            pairs += [(at, self.partners.get(at)), *extra.get(at, ())]
        return pairs


def _size(gap: _Gap) -> int:
    return len(gap[0]) * len(gap[1])
