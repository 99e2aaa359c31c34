"""What the committee decided. A ruling is never changed: a later one overrides or withdraws it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from scoring.calls import licensee
from scoring.text import fold

RulingKind = Literal[
    # On a line: `call`, `round` and `line`.
    "accept",
    "void",
    "correct",  # changes: call, time, band, mode, correspondent, sent:FIELD, received:FIELD
    # On an entry or, with no round, on the station's season.
    "penalty",  # number: the points
    "checklog",
    "disqualify",
    "reinstate",
    "category",  # value: its name
    "club",  # value: its name
    "waive",  # value: a deadline's `of` or a requirement's `kind`; "" for every deadline
    "clock",  # number: the minutes to add to the log's times; 0 refuses a correction
    "strike",  # the log confirms no other
    "site",  # value: a locator; number: the minute from which the station was there
    # On one of the logs that a station sent. value: the log's id.
    "dates",  # changes: received, postmark, as ISO dates or ""
    "choose-log",
    "place-log",  # round: where it belongs
    # On no station.
    "join-clubs",  # changes: (a spelling, the club's name)
    "keep",  # a doubt was looked at, and things stay as they are
    "withdraw",  # value: another ruling's id
]

EVIDENCE_KINDS = frozenset({"correct", "clock", "strike", "site"})
"""The rulings that change what a log says about the others."""

STATUS_KINDS = frozenset({"checklog", "disqualify", "reinstate"})

_SLOTS = {"accept": "line", "void": "line"} | dict.fromkeys(STATUS_KINDS, "status")


@dataclass(frozen=True, slots=True)
class Ruling:
    kind: RulingKind
    call: str = ""
    round: int | None = None
    line: str = ""  # one of `Log.identities`
    number: int | None = None
    value: str = ""
    changes: tuple[tuple[str, str], ...] = ()
    doubt: str = ""  # the id of the doubt that it settles
    evidence: str = ""  # that doubt's evidence at the time
    reason: str = ""
    author: str = ""
    at: str = ""  # an ISO time in UTC
    id: str = ""
    seen: tuple[str, ...] = ()  # the rulings on the same station that its author's copy held

    @property
    def matter(self) -> tuple[object, ...]:
        """What it is about. Rulings on one matter, made on different copies, may conflict."""
        if self.kind in ("keep", "withdraw"):
            return (self.kind, self.doubt, self.value)
        if self.kind == "join-clubs":
            return (self.kind, *(fold(spelling) for spelling, _name in self.changes))
        if self.kind in ("dates", "place-log"):
            return (self.kind, self.value)
        detail = {"waive": self.value, "site": self.number}.get(self.kind, self.line)
        return (_SLOTS.get(self.kind, self.kind), licensee(self.call), self.round, detail)

    @property
    def effect(self) -> tuple[object, ...]:
        return (self.kind, self.round, self.number, self.value, self.changes)


def in_force(rulings: Iterable[Ruling]) -> tuple[Ruling, ...]:
    """The rulings that no later one withdrew, oldest first."""
    withdrawn: set[str] = set()
    kept = []
    for ruling in reversed(tuple(rulings)):
        if ruling.id and ruling.id in withdrawn:
            continue
        if ruling.kind == "withdraw":
            withdrawn.add(ruling.value)
        kept.append(ruling)
    return tuple(reversed(kept))


def season_penalty(rulings: Iterable[Ruling]) -> int:
    """The points that come off a station's year, and so off its club's."""
    return sum(ruling.number or 0 for ruling in rulings if ruling.kind == "penalty" and ruling.round is None)


def subject(ruling: Ruling) -> str:
    """Groups the rulings that could conflict; `seen` lists the earlier ones of the group."""
    return licensee(ruling.call)


def decision_of(ruling: Ruling, rulings: Iterable[Ruling]) -> list[Ruling]:
    """One choice on a doubt may take several rulings. These are the ones made with this one."""
    if not ruling.doubt:
        return [ruling]
    return [
        own for own in rulings if (own.doubt, own.author, own.at) == (ruling.doubt, ruling.author, ruling.at)
    ]


def conflicts(rulings: Iterable[Ruling]) -> Iterator[tuple[Ruling, Ruling]]:
    """Pairs that disagree, each made without sight of the other, that nobody has ruled over since."""
    made = [ruling for ruling in rulings if ruling.id]
    groups: dict[str, list[Ruling]] = {}
    for ruling in made:
        groups.setdefault(subject(ruling), []).append(ruling)
    for group in groups.values():
        reported = set()
        for index, second in enumerate(group):
            seen = set(second.seen)
            for first in group[:index]:
                if first.id in seen or second.id in first.seen or not _disagree(first, second, made):
                    continue
                decisions = (decision_of(first, made)[0].id, decision_of(second, made)[0].id)
                if decisions not in reported and not any(_overrules(later, first, second) for later in group):
                    reported.add(decisions)
                    yield first, second


def _overrules(later: Ruling, first: Ruling, second: Ruling) -> bool:
    same_matter = later.matter in (first.matter, second.matter) and later.kind != "penalty"
    return same_matter and first.id in later.seen and second.id in later.seen


def _disagree(first: Ruling, second: Ruling, rulings: list[Ruling]) -> bool:
    if first.doubt and (first.doubt, first.evidence) == (second.doubt, second.evidence):
        ours, theirs = (
            {(own.matter, own.effect) for own in decision_of(one, rulings)} for one in (first, second)
        )
        return ours != theirs or first.kind == "penalty"
    if first.matter == second.matter:
        # Two penalties add up, so even equal ones may be one offence punished twice.
        return first.effect != second.effect or first.kind == "penalty"
    if {first.kind, second.kind} == {"correct", "void"}:
        return first.matter[1:] == second.matter[1:]
    overlap = None in (first.round, second.round) and first.matter[0] == second.matter[0]
    differ = (first.kind, first.value) != (second.kind, second.value)
    return overlap and differ and first.matter[0] in ("status", "category")
