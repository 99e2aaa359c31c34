"""What judging yields. None of it is stored: it is worked out again from the logs and the rulings."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from scoring.calls import licensee, signed
from scoring.lists import Lists
from scoring.records import Line, Log
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.rulebook.model import AwardRule, Delivery, EntryStatus
from scoring.rulings import Ruling

if TYPE_CHECKING:
    from scoring.categories import Category
    from scoring.crosscheck import CrossCheck
    from scoring.worked import Worked

Status = Literal[
    "accepted",
    "voided",
    "excluded",
    "illegible",
    "off-time",
    "off-band",
    "not-allowed",
    "dupe",
    "busted-call",
    "not-in-log",
    "busted-exchange",
    "partner-error",
    "unique",
    "no-log",
    "ok",
]
COUNTING: frozenset[Status] = frozenset({"accepted", "no-log", "ok"})

Stage = Literal["open", "provisional", "final"]
Sureness = Literal["certain", "likely", "possible"]


class Reason(NamedTuple):
    """Why. `scoring.reasons.describe` puts it into words."""

    code: str
    clause: str = ""
    facts: Mapping[str, object] = {}


class NearMatch(NamedTuple):
    """How a logged call came to stand for another station's."""

    station: str
    slips: tuple[Reason, ...]
    sureness: Sureness

    @property
    def miscopied(self) -> bool:
        """False where all that can be read of the call is right."""
        return any(slip.code != "slip-unread" for slip in self.slips)


class Contact:
    """A line as the cross-check sees it. Nothing changes one once its round is judged."""

    __slots__ = ("line", "n", "near", "partner", "station", "time", "worked")

    def __init__(self, station: str, n: int, line: Line, time: int | None, worked: str) -> None:
        self.station = station  # whose log holds it
        self.n = n  # its position there, from 1
        self.line = line  # with the committee's corrections
        self.time = time  # with the clock corrected
        self.worked = worked  # the logged call, in the form that is compared
        self.partner: Contact | None = None  # the other log's line
        self.near: NearMatch | None = None  # set on the side that miscopied the call


class Verdict(NamedTuple):
    contact: Contact
    status: Status
    reason: Reason
    evidence: Contact | None = None  # the line that the reason rests on
    points: int = 0
    multipliers: tuple[str, ...] = ()  # those that this line was the first to earn
    overruled: "Verdict | None" = None  # what the check found, under `accepted` and `voided`

    @property
    def counts(self) -> bool:
        return self.status in COUNTING

    @property
    def suggested(self) -> str | None:
        """The station that was really worked, where the logged call is not its call."""
        near = self.contact.near
        return (
            near.station if near and (self.overruled or self).status in ("busted-call", "illegible") else None
        )


@dataclass(frozen=True, eq=False)
class Entry:
    """One log, judged. score = max(0, points × multipliers + bonus − penalty)."""

    round: int
    call: str
    log: Log
    category: "Category"
    status: EntryStatus
    reasons: tuple[Reason, ...]  # why it is not ranked
    verdicts: tuple[Verdict, ...]
    clock: int  # the minutes added to its times
    qsos: int
    points: int
    multipliers: int | None  # None in a contest that has none
    bonuses: tuple[Reason, ...]  # each has the fact `points`
    penalties: tuple[Reason, ...]  # likewise
    worked: "Worked"
    rulings: tuple[Ruling, ...]
    place: int | None = None
    standing_points: int = 0  # what it brings to the standing: its score, or its step of the ladder

    @property
    def name(self) -> str:
        return self.log.header.name

    @property
    def bonus(self) -> int:
        return _total(self.bonuses)

    @property
    def penalty(self) -> int:
        return _total(self.penalties)

    @cached_property
    def score(self) -> int:
        product = self.points if self.multipliers is None else self.points * self.multipliers
        return max(0, product + self.bonus - self.penalty)


def _total(parts: tuple[Reason, ...]) -> int:
    return sum(points for part in parts if isinstance(points := part.facts["points"], int))


@dataclass(frozen=True, eq=False)
class RoundOutcome:
    round: Round
    entries: tuple[Entry, ...]  # by category and place; then the checklogs and the disqualified
    check: "CrossCheck"
    set_aside: tuple[Log, ...]  # logs for which another of the same station stands
    waiting: tuple[Log, ...]  # envelopes that are not keyed to their end

    @cached_property
    def _by_call(self) -> dict[str, Entry]:
        return {licensee(entry.call): entry for entry in self.entries} | {e.call: e for e in self.entries}

    def entry(self, call: str) -> Entry | None:
        return self._by_call.get(signed(call))


@dataclass(frozen=True, eq=False)
class Station:
    """One station's year. Its figures come from its ranked entries alone."""

    call: str
    name: str
    entries: tuple[Entry, ...]
    club: str  # "" for none
    power: str  # the year's class
    figures: Mapping[str, int]  # by `Measure`

    @cached_property
    def ranked(self) -> tuple[Entry, ...]:
        return tuple(entry for entry in self.entries if entry.status == "ranked")


@dataclass(frozen=True, eq=False)
class Standing:
    category: str
    place: int
    station: Station
    score: int
    entries: tuple[Entry, ...]  # the ranked ones that stand in this table
    counted: frozenset[int]  # the rounds that make up the score
    tie_break: int
    penalty: int = 0  # from rulings on the season, already taken off the score

    @property
    def call(self) -> str:
        return self.station.call

    @property
    def name(self) -> str:
        return self.station.name


@dataclass(frozen=True, eq=False)
class Club:
    name: str
    stations: tuple[Station, ...]
    figures: Mapping[str, int]  # by `Measure`


@dataclass(frozen=True, eq=False)
class Award:
    rule: AwardRule
    recipient: str  # a call, or a club's name
    delivery: Delivery
    station: Station | None = None  # None for a club; for an operator, the station operated
    round: int | None = None
    category: str | None = None
    place: int | None = None
    figure: int | None = None  # the score, or the count that won it

    @property
    def key(self) -> tuple[str, int | None, str | None, int | None, str]:
        """The row of `arbitro awards`. No two awards share one."""
        return (self.rule.name, self.round, self.category, self.place, self.recipient)

    @property
    def is_operator(self) -> bool:
        return self.station is not None and self.station.call != self.recipient


@dataclass(frozen=True, eq=False)
class Outcome:
    rulebook: Rulebook
    lists: Lists
    rulings: tuple[Ruling, ...]  # those in force
    rounds: Mapping[int, RoundOutcome]  # every round, with or without logs
    unplaced: tuple[Log, ...]  # logs that fit no period
    stations: Mapping[str, Station]  # by call
    standings: tuple[Standing, ...]  # by category and place
    clubs: tuple[Club, ...]  # by points
    give_awards: Callable[[], tuple[Award, ...]]
    notices: tuple[Reason, ...]  # what any showing of these results must say, prominently

    @cached_property
    def awards(self) -> tuple[Award, ...]:
        return self.give_awards()

    def station(self, call: str) -> Station | None:
        if found := self.stations.get(signed(call)):
            return found
        return next((own for own in self.stations.values() if licensee(own.call) == licensee(call)), None)
