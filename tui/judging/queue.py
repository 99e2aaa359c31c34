"""The open doubts in their order, which settles little by little as they are weighed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from scoring.calls import licensee
from scoring.doubts import doubts_of, open_doubts
from scoring.doubts.model import KEEP, Doubt
from scoring.doubts.queue import Item, position, weigh
from scoring.outcome import Outcome
from scoring.rulings import Ruling
from transcription.event import Event
from tui.sitting import Judged

# Work is counted in lines judged. A slow laptop does about 100,000 in a second.
OPENING, BATCH = 30_000, 10_000
_LINES_AN_ENTRY = 10  # what ranking an entry again costs


@dataclass(frozen=True)
class Scope:
    round: int | None  # None for all of them
    call: str = ""
    kind: str = ""

    def covers(self, round_number: int | None, call: str) -> bool:
        in_round = self.round is None or round_number in (None, self.round)
        return in_round and (not self.call or licensee(call) == licensee(self.call))

    def admits(self, doubt: Doubt) -> bool:
        return self.covers(doubt.round, doubt.call) and self.kind in ("", doubt.kind)


@dataclass
class Queue:
    """The doubts of one judgement. A rough or earlier weight orders a doubt, but is never its preview."""

    judged: Judged
    scope: Scope
    doubts: list[Doubt]
    weights: dict[str, Item] = field(default_factory=dict)
    fresh: set[str] = field(default_factory=set)

    @classmethod
    def gathered(cls, event: Event, judged: Judged, scope: Scope, earlier: "Queue | None") -> "Queue":
        """For a thread. It weighs what it can in a moment."""
        outcome = judged.outcome
        doubts = [doubt for doubt in open_doubts(outcome, scope.round) if scope.admits(doubt)]
        if earlier and earlier.scope == scope:
            known = {doubt.id: at for at, doubt in enumerate(earlier.doubts)}
            doubts.sort(key=lambda doubt: known.get(doubt.id, -1))
        else:
            doubts.sort(key=lambda doubt: _first_guess(outcome, doubt))
        queue = cls(judged, scope, doubts, dict(earlier.weights) if earlier else {})
        if earlier and _same_results(earlier.judged.outcome, outcome):
            queue.fresh = set(earlier.fresh)
        work = BATCH if earlier and earlier.scope == scope else OPENING
        queue.take(queue.weigh(event, queue.to_weigh(None)[: work // queue.cost]))
        return queue

    @property
    def cost(self) -> int:
        """About what weighing one doubt takes."""
        rounds = self.judged.outcome.rounds.values()
        lines = max(sum(len(entry.verdicts) for entry in own.entries) for own in rounds)
        return 1 + lines + _LINES_AN_ENTRY * sum(len(own.entries) for own in rounds)

    def is_current(self, event: Event) -> bool:
        return self.judged.records == len(event.journal.records)

    def settling(self) -> Callable[[Ruling], bool]:
        """Tells the rulings that settled a doubt of this scope. A correction leaves no doubt to be seen."""
        doubts = doubts_of(self.judged.outcome, self.scope.round)
        present = {doubt.id for doubt in doubts} | {""}
        ids = {doubt.decided_by.id for doubt in doubts if doubt.decided_by and self.scope.admits(doubt)}
        return lambda own: (
            own.id in ids or (own.doubt not in present and self.scope.covers(own.round, own.call))
        )

    def item(self, doubt: Doubt) -> Item | None:
        return self.weights[doubt.id] if doubt.id in self.fresh else None

    def to_weigh(self, first: Doubt | None) -> list[Doubt]:
        waiting = [doubt for doubt in self.doubts if doubt.id not in self.fresh]
        return sorted(waiting, key=lambda doubt: (doubt is not first, doubt.id in self.weights))

    def weigh(self, event: Event, doubts: Sequence[Doubt], *, roughly: bool = False) -> list[Item]:
        """For a thread. It gives nothing if the event has moved on."""
        asked = map(_accepted, doubts) if roughly else doubts
        items = [weigh(doubt, event.outcome) for doubt in asked if self.is_current(event)]
        return items if self.is_current(event) else []

    def take(self, items: Sequence[Item]) -> None:
        self.weights.update((item.doubt.id, item) for item in items)
        self.fresh.update(item.doubt.id for item in items if KEEP.code in item.previews)

    def put_in_order(self, fixed: Sequence[str] = ()) -> None:
        """The `fixed` ones stay at the head, so that nothing moves under the cursor or above it."""
        places = {doubt_id: at for at, doubt_id in enumerate(fixed)}

        def rank(doubt: Doubt) -> tuple[int, int, int]:
            item = self.weights.get(doubt.id)
            weight = (not item.changes_award, -item.stake) if item else (True, 0)
            return (places.get(doubt.id, len(places)), *weight)

        self.doubts = sorted(self.doubts, key=rank)


def _accepted(doubt: Doubt) -> Doubt:
    """Accepting a line is worth about as much as correcting it, and needs no new cross-check."""
    first = doubt.choices[0]
    return replace(doubt, choices=(first,)) if first.code == "accept" else doubt


def _first_guess(outcome: Outcome, doubt: Doubt) -> tuple[object, ...]:
    """Until they are weighed: those on a whole log, and then those of the best placed."""
    stands = position(outcome, doubt.call, doubt.round)
    place = stands.season_place if stands else None
    line = doubt.lines[0].n if doubt.lines else 0
    return (len(doubt.lines) == 1, place is None, place or 0, doubt.round or 0, doubt.call, line)


def _same_results(before: Outcome, after: Outcome) -> bool:
    """True after a doubt was left as it was, which need not weigh the others again."""
    had, has = ([own for own in outcome.rulings if own.kind != "keep"] for outcome in (before, after))
    return had == has and before.rounds == after.rounds and before.unplaced == after.unplaced
