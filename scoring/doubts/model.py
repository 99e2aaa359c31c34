"""A doubt: something that the product noticed and that only the committee can settle."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from scoring.outcome import Contact, Reason
from scoring.rulings import Ruling

DoubtKind = Literal[
    "busted-call",
    "busted-exchange",
    "illegible",
    "unique-near",
    "unknown-code",
    "clock",
    "wrong-band",
    "sender-exchange",
    "slipped-rows",
    "many-uniques",
    "copied-logs",
    "late",
    "not-eligible",
    "category",
    "resent",
    "unplaced",
    "second-site",
    "moving",
    "two-signals",
    "team",
    "season-change",
    "two-clubs",
    "similar-clubs",
    "conflict",
]


@dataclass(frozen=True)
class Choice:
    """One way to settle a doubt. With no rulings, it leaves things as they are."""

    code: str  # unique within its doubt
    rulings: tuple[Ruling, ...] = ()
    facts: Mapping[str, object] = field(default_factory=dict)


KEEP = Choice("keep")


@dataclass(frozen=True, eq=False)
class Doubt:
    kind: DoubtKind
    round: int | None  # None when it concerns the year
    call: str  # "" when it concerns no one station
    subject: str  # tells it from the station's other doubts of this kind: a line's identity, a code
    reason: Reason
    choices: tuple[Choice, ...]  # the last is always `KEEP`
    lines: tuple[Contact, ...] = ()  # the station's own lines that it is about
    evidence: tuple[Contact, ...] = ()  # other logs' lines
    basis: str = ""  # the facts that it rests on; a decided doubt comes back when they change
    decided_by: Ruling | None = None

    @property
    def id(self) -> str:
        """The same in every copy of the event, and short enough to type."""
        return _digest(f"{self.kind} {self.round} {self.call} {self.subject}")

    @property
    def fingerprint(self) -> str:
        return _digest(self.basis)

    def rulings_for(self, choice: Choice, reason: str) -> tuple[Ruling, ...]:
        """What to record when the committee makes this choice."""
        rulings = choice.rulings or (Ruling("keep", self.call, self.round, value=self.kind),)
        return tuple(replace(own, doubt=self.id, evidence=self.fingerprint, reason=reason) for own in rulings)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10]
