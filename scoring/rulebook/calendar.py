"""A rulebook's rounds in one year, with their periods in UTC."""

import calendar
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import get_args
from zoneinfo import ZoneInfo

from scoring.language import Translator
from scoring.rulebook.model import Calendar, Deadline, Period, Rules, Weekday, Wording
from scoring.times import minute_of

_ = Translator(__package__)

MONTHS = (
    _.later("January"),
    _.later("February"),
    _.later("March"),
    _.later("April"),
    _.later("May"),
    _.later("June"),
    _.later("July"),
    _.later("August"),
    _.later("September"),
    _.later("October"),
    _.later("November"),
    _.later("December"),
)


@dataclass(frozen=True, slots=True)
class Window:
    """One period of one round. Both of its minutes are inside it."""

    first: int
    last: int
    period: Period

    def serves(self, band: str, mode: str) -> bool:
        bands, modes = self.period.bands, self.period.modes
        return (not bands or band in bands) and (not modes or mode in modes)


@dataclass(frozen=True)
class Round:
    number: int
    day: date  # both days are in the rulebook's time zone
    last_day: date
    windows: tuple[Window, ...]
    title: Wording
    monthly: bool

    @property
    def name(self) -> str:
        if self.title:
            return str(self.title)
        return str(MONTHS[self.day.month - 1]) if self.monthly else _("Round {number}", number=self.number)

    @cached_property
    def first(self) -> int:
        return min(window.first for window in self.windows)

    @cached_property
    def last(self) -> int:
        return max(window.last for window in self.windows)

    def windows_for(self, band: str, mode: str) -> tuple[Window, ...]:
        """The periods that a contact is held to. A band with none of its own is held to them all."""
        return tuple(window for window in self.windows if window.serves(band, mode)) or self.windows

    def holds(self, minute: int, band: str, mode: str) -> bool:
        return any(window.first <= minute <= window.last for window in self.windows_for(band, mode))

    def due(self, deadline: Deadline) -> date:
        """The last day that is in time."""
        return self.last_day + timedelta(days=deadline.days)


def rounds_of(rules: Rules, year: int) -> tuple[Round, ...]:
    days = _days(rules.calendar, year)
    names = rules.calendar.round_names
    rounds = []
    for number, day in enumerate(days, 1):
        periods = [period for period in rules.period if not period.rounds or number in period.rounds]
        spans = [_span(period, day, ZoneInfo(rules.calendar.time_zone)) for period in periods]
        closing = 0 if rules.calendar.closing_minute else 1
        windows = tuple(
            Window(minute_of(start), minute_of(end) - closing, period)
            for (start, end), period in zip(spans, periods, strict=True)
        )
        # A period that ends at midnight belongs to the day before.
        last_day = max((end - timedelta(minutes=1)).date() for _start, end in spans)
        title = names[number - 1] if names else Wording()
        rounds.append(Round(number, day, last_day, windows, title, monthly=len(rules.calendar.months) > 1))
    return tuple(rounds)


def _days(rule: Calendar, year: int) -> tuple[date, ...]:
    if rule.dates:
        return rule.dates
    return tuple(_day_in(rule, year, month) for month in rule.months)


def _day_in(rule: Calendar, year: int, month: int) -> date:
    if rule.day_of_month:
        return date(year, month, rule.day_of_month)
    weekday = get_args(Weekday).index(rule.weekday)
    days = [week[weekday] for week in calendar.Calendar().monthdayscalendar(year, month) if week[weekday]]
    return date(year, month, days[rule.nth - 1 if isinstance(rule.nth, int) else -1])


def _span(period: Period, day: date, zone: ZoneInfo) -> tuple[datetime, datetime]:
    return (
        datetime.combine(day + timedelta(days=period.start_day), period.start, zone),
        datetime.combine(day + timedelta(days=period.last_day), period.end, zone),
    )
