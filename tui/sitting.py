"""One event, open at the desk: the present round, and the latest judgement."""

import gc
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from scoring.adjudication import collector_paused
from scoring.outcome import Outcome
from scoring.times import minute_of
from transcription.event import STAGE
from tui import safeguards
from tui.jobs import Jobs
from tui.preferences import recall, remember

_RECENT = 12
_MANY_LOGS = 50


@dataclass(frozen=True, eq=False)
class Judged:
    outcome: Outcome
    records: int  # how long the journal was


class Sitting:
    def __init__(self, path: Path, by: str, round_number: int | None = None) -> None:
        with ExitStack() as stack:
            self.event = stack.enter_context(safeguards.at_the_desk(path, by))
            self.rulebook = self.event.rulebook
            self.round_number = self.rulebook.round(round_number or self._round_in_hand()).number
            self._let_go = stack.pop_all().close
        self.judged: Judged | None = None
        self.first: Judged | None = None  # for showing what has moved since
        self._judging = False
        self._frozen_logs = 0
        self._refused_at: int | None = None  # the journal's length when judging last failed
        self.invented = self.event.invented
        self.troubles = {"file": "", "backup": ""}  # what is wrong with each now, the graver first
        self._name = str(path.resolve())
        recent = [str(own) for own in recent_events()]
        if recent[:1] != [self._name]:
            # The folder last picked holds another event's files, and after the demo they are invented.
            remember("folder", str(path.resolve().parent))
        remember("recent", list(dict.fromkeys([self._name, *recent]))[:_RECENT])

    def close(self) -> str:
        """Returns why the last backup could not be made, if it could not."""
        try:
            return safeguards.back_up(self.event, now=True)
        finally:
            self._let_go()
            gc.unfreeze()

    @property
    def records(self) -> int:
        """The journal only grows, so its length tells whether anything has changed."""
        return len(self.event.journal.records)

    @property
    def stale(self) -> bool:
        return self.judged is None or self.judged.records != self.records

    def judge(self) -> Judged:
        """Any thread may call it."""
        records = self.records
        with collector_paused():
            outcome, logs = self.event.outcome(), len(self.event.logs)
            # Awards are worked out when first asked for, and that should not be in the screen's thread.
            outcome.awards  # noqa: B018
            # Searching a whole season for garbage would now and then hold up a key for a fifth of a second.
            if logs >= self._frozen_logs + _MANY_LOGS:
                self._frozen_logs = logs
                gc.freeze()
        return Judged(outcome, records)

    def judge_in_background(self, jobs: Jobs) -> None:
        """If the event has changed. A judging that failed is not tried again until it changes once more."""
        if self._judging or not self.stale or self._refused_at == self.records:
            return

        def take(judged: Judged) -> None:
            self._judging = False
            self.take(judged)

        def give_up() -> None:
            self._judging, self._refused_at = False, self.records

        self._judging = True
        jobs.start(self, self.judge, take, "judging", failed=give_up)

    def take(self, judged: Judged) -> None:
        if self.judged is None or judged.records > self.judged.records:
            self.judged = judged
            # Against an event with no logs, everything would be new.
            if not (self.first and self.first.outcome.stations):
                self.first = judged
            self.rulebook = judged.outcome.rulebook
            self.round_number = min(self.round_number, len(self.rulebook.rounds))

    def note_printed(self) -> None:
        """Printing changes nothing in the event, so it is this machine that remembers it."""
        kept = {str(path) for path in recent_events()}
        known = {name: ids for name, ids in recall("printed", {}).items() if name in kept}
        remember("printed", known | {self._name: [own.id for own in self.event.journal.live(STAGE)]})

    def has_printed(self, round_number: int) -> bool:
        """Whether this machine has printed since the round was last published."""
        steps = [own.id for own in self.event.journal.live(STAGE) if own.round == round_number]
        return bool(steps) and steps[-1] in recall("printed", {}).get(self._name, ())

    def _round_in_hand(self) -> int:
        """The latest that has been worked on and is not final; or else the latest that has begun."""
        rounds = self.rulebook.rounds
        touched = {record.round for record in self.event.journal.records}
        worked = [own.number for own in rounds if own.number in touched]
        if unfinished := [number for number in worked if self.event.stage(number) != "final"]:
            return unfinished[-1]
        if worked:
            return min(worked[-1] + 1, len(rounds))
        now = minute_of(datetime.now(UTC))
        return max((own.number for own in rounds if own.first <= now), default=1)


def recent_events() -> list[Path]:
    return [Path(name) for name in recall("recent", []) if isinstance(name, str)]


def forget_event(path: Path) -> None:
    remember("recent", [str(own) for own in recent_events() if own != path])
