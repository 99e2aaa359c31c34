"""A doubt: something that the product noticed and that only the committee can settle."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from scoring.outcome import Contact, Entry, Reason
from scoring.rulings import Ruling, RulingKind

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

    @cached_property
    def id(self) -> str:
        """The same in every copy of the event, and short enough to type."""
        return _digest(f"{self.kind} {self.round} {self.call} {self.subject}")

    @cached_property
    def fingerprint(self) -> str:
        return _digest(self.basis)

    def rulings_for(self, choice: Choice, reason: str) -> tuple[Ruling, ...]:
        """What to record when the committee makes this choice."""
        rulings = choice.rulings or (Ruling("keep", self.call, self.round, value=self.kind),)
        return tuple(replace(own, doubt=self.id, evidence=self.fingerprint, reason=reason) for own in rulings)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10]


def on_line(
    kind: RulingKind, entry: Entry, contact: Contact, changes: Mapping[str, str] | None = None
) -> Ruling:
    line = entry.log.identities[contact.n - 1]
    return Ruling(kind, entry.call, entry.round, line, changes=tuple((changes or {}).items()))


def sanctions(*entries: Entry) -> tuple[Choice, ...]:
    """What a committee may do about conduct that only it can judge."""
    kinds: tuple[RulingKind, ...] = ("checklog", "disqualify")
    return tuple(Choice(kind, tuple(Ruling(kind, own.call, own.round) for own in entries)) for kind in kinds)


def ruled_apart(entry: Entry, *kinds: RulingKind, line: str = "") -> Ruling | None:
    """A ruling made away from the queue that settles a doubt all the same."""
    found = [own for own in entry.rulings if own.kind in kinds and not own.doubt]
    if line:
        found = [own for own in found if entry.log.position(own.line) == entry.log.position(line)]
    return found[-1] if found else None
