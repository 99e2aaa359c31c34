"""The mechanisms that a rulebook picks from. Each class is a TOML table, and each field one of its keys."""

from dataclasses import dataclass
from datetime import date, time
from typing import Literal, NewType

from scoring.language import language

Band = NewType("Band", str)
Mode = NewType("Mode", str)
Scope = Literal["band", "mode", "period"]
Power = Literal["QRP", "LOW", "HIGH"]
Weekday = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
EntryStatus = Literal["ranked", "checklog", "disqualified"]
Measure = Literal["points", "contacts", "municipalities", "grids", "distance", "references"]
Delivery = Literal["trophy", "printed", "digital"]
Error = Literal[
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
]


@dataclass(frozen=True)
class Wording:
    """Text in both languages. A plain string in the file serves for both."""

    es: str = ""
    en: str = ""

    def __str__(self) -> str:
        return (self.es or self.en) if language() == "es" else (self.en or self.es)

    def __bool__(self) -> bool:
        return bool(self.es or self.en)


@dataclass(frozen=True)
class Calendar:
    dates: tuple[date, ...] = ()
    months: tuple[int, ...] = ()
    weekday: Weekday | None = None
    nth: Literal[1, 2, 3, 4, "last"] | None = None
    day_of_month: int | None = None
    time_zone: str = "UTC"
    closing_minute: bool = True
    round_names: tuple[Wording, ...] = ()
    clause: str = ""


@dataclass(frozen=True)
class Period:
    start: time
    end: time
    start_day: int = 0
    end_day: int | None = None
    bands: tuple[Band, ...] = ()
    modes: tuple[Mode, ...] = ()
    rounds: tuple[int, ...] = ()
    clause: str = ""

    @property
    def last_day(self) -> int:
        """The day on which it ends, counted from the round's date."""
        return self.start_day + (self.end <= self.start) if self.end_day is None else self.end_day


@dataclass(frozen=True)
class ExchangeField:
    name: str
    kind: Literal["report", "serial", "number", "code", "locator", "reference"]
    label: Wording = Wording()
    compared: bool | None = None
    list: Literal["municipalities", "provinces"] | None = None
    values: tuple[str, ...] = ()
    foreign: str = ""
    prefix: str = ""
    digits: int = 3
    or_serial: bool = False
    clause: str = ""

    @property
    def is_compared(self) -> bool:
        return self.kind != "report" if self.compared is None else self.compared


@dataclass(frozen=True)
class Contacts:
    tolerance: int = 10
    once_per: tuple[Scope, ...] = ("band",)
    again_after: int | None = None
    who_loses: Literal["miscopier", "both"] = "miscopier"
    min_logs: int = 0
    min_logs_without_log: int = 2
    need_both_logs: bool = False
    portable_suffix: Literal["copied", "ignored"] = "copied"
    correct_clocks: bool = True


@dataclass(frozen=True)
class Clauses:
    """The clauses behind the verdicts that have no table of their own."""

    bands: str = ""
    dupe: str = ""
    confirmation: str = ""
    unique: str = ""
    exchange: str = ""
    legibility: str = ""
    score: str = ""
    committee: str = ""
    disqualification: str = ""


@dataclass(frozen=True)
class Bar:
    kind: Literal["foreign", "team-operator", "segment"]
    modes: tuple[Mode, ...] = ()
    from_khz: int = 0
    to_khz: int = 0
    clause: str = ""


@dataclass(frozen=True)
class Points:
    points: int = 0
    per_km: int = 0
    extra: bool = False
    bands: tuple[Band, ...] = ()
    modes: tuple[Mode, ...] = ()
    lists: tuple[str, ...] = ()
    prefixes: tuple[str, ...] = ()
    foreign: bool | None = None
    field: str = ""
    values: tuple[str, ...] = ()
    provinces: tuple[str, ...] = ()
    clause: str = ""


@dataclass(frozen=True)
class Multiplier:
    field: str = ""
    part: Literal["value", "province", "square", "prefix", "call"] = "value"
    per: tuple[Scope, ...] = ()
    lists: tuple[str, ...] = ()
    clause: str = ""


@dataclass(frozen=True)
class ErrorPenalty:
    error: Error
    points: int = 0
    times: int = 0
    before_multiplying: bool = False
    clause: str = ""


@dataclass(frozen=True)
class Penalty:
    points: int | None = None
    clause: str = ""


@dataclass(frozen=True)
class CategoryRule:
    name: str
    operator: Literal["single", "multi", "listener"] | None = None
    powers: tuple[Power, ...] = ()
    bands: tuple[Band | Literal["ALL"], ...] = ()
    modes: tuple[Mode | Literal["MIXED"], ...] = ()
    expedition: bool | None = None
    foreign: bool | None = None
    reference: bool | None = None
    clause: str = ""


@dataclass(frozen=True)
class Deadline:
    of: Literal["arrival", "postmark"]
    days: int
    late: EntryStatus = "checklog"
    time_zone: str = ""
    clause: str = ""


@dataclass(frozen=True)
class Requirement:
    """Something an entry needs in order to be ranked."""

    kind: Literal["in-logs", "multi-bands", "cabrillo", "validated"]
    at_least: int = 0
    otherwise: EntryStatus = "checklog"
    clause: str = ""


@dataclass(frozen=True)
class Listeners:
    run: int = 2
    gap: int = 2
    multipliers_per: tuple[Scope, ...] = ("band",)
    lists: tuple[str, ...] = ()
    clause: str = ""
    run_clause: str = ""


@dataclass(frozen=True)
class Expeditions:
    locator_bonus: int = 0
    municipality_bonus: int = 0
    municipality_times: int = 1
    sites: int = 1
    standing: Literal["both", "expedition", "usual"] = "both"
    clause: str = ""
    sites_clause: str = ""


@dataclass(frozen=True)
class StandingRule:
    best: int | None = None
    ladder: tuple[int, ...] = ()
    ladder_steps: tuple[int, ...] = (1,)
    tie_break: Literal["longest-contact", "most-contacts"] | None = None
    category: Literal["widest", "each"] = "each"
    same_locator: bool = False
    grids_per: tuple[Literal["band", "round"], ...] = ("band",)
    clause: str = ""
    category_clause: str = ""


@dataclass(frozen=True)
class Clubs:
    figures: Literal["added", "different"] = "added"
    by_municipality: bool = False
    one_province: bool = False
    clause: str = ""


@dataclass(frozen=True)
class Teams:
    one_entry: bool = True
    one_reference: bool = True
    clause: str = ""


@dataclass(frozen=True)
class Claims:
    days: int | None = None
    needs_receipt: bool = False
    clause: str = ""


@dataclass(frozen=True)
class AwardRule:
    name: str
    kind: Literal[
        "place", "round-place", "most", "club", "best-listed", "share", "reach", "taking-part", "card"
    ]
    title: Wording = Wording()
    places: int = 3
    measure: Measure = "points"
    overall: bool = False
    by_power: bool = False
    categories: tuple[str, ...] = ()
    list: str = ""
    min_rounds: int = 0
    barred_places: int = 0
    at_least: int = 0
    percent: int = 0
    reference: bool = False
    operators: bool = False
    delivery: tuple[Delivery, ...] = ("digital",)
    clause: str = ""


@dataclass(frozen=True, eq=False)
class Rules:
    """A rulebook file, key for key."""

    id: str
    name: str
    bands: tuple[Band, ...]
    modes: tuple[Mode, ...]
    calendar: Calendar
    period: tuple[Period, ...]
    exchange: tuple[ExchangeField, ...]
    points: tuple[Points, ...]
    about: Wording = Wording()
    organiser: str = ""
    cabrillo_name: str = ""
    design: Literal["general", "telegraphy", "vertex"] = "general"
    home_prefixes: tuple[str, ...] = ()
    own_lists: tuple[str, ...] = ()
    contacts: Contacts = Contacts()
    clauses: Clauses = Clauses()
    barred: tuple[Bar, ...] = ()
    multiplier: tuple[Multiplier, ...] = ()
    error_penalty: tuple[ErrorPenalty, ...] = ()
    penalty: Penalty = Penalty()
    category: tuple[CategoryRule, ...] = (CategoryRule("GENERAL"),)
    deadline: tuple[Deadline, ...] = ()
    requirement: tuple[Requirement, ...] = ()
    listeners: Listeners | None = None
    expeditions: Expeditions | None = None
    standing: StandingRule = StandingRule()
    clubs: Clubs | None = None
    teams: Teams | None = None
    claims: Claims = Claims()
    award: tuple[AwardRule, ...] = ()
