"""Dates as people type them: day first, and with the year left out if they like."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from scoring.rulebook.calendar import Round
from scoring.text import fold
from scoring.times import moment_of

_NUMERIC = re.compile(r"(\d{1,2})([-/.])(\d{1,2})(?:\2(\d{4}|\d{2}))?")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})(?:[ T]\d\d:\d\d(?::\d\d)?)?")
_SPELT = re.compile(r"(\d{1,2}) ?(?:de )?([a-z]{3,10})(?: ?(?:del? )?(\d{4}|\d{2}))?")
_MONTHS = "ene|jan feb mar abr|apr may jun jul ago|aug sep|set oct nov dic|dec"
_MONTH_NUMBERS = {name: n for n, names in enumerate(_MONTHS.split(), 1) for name in names.split("|")}


def read_day(text: str, year: int, *, month_first: bool = False) -> date | None:
    """`year` serves where the text has none. A date that exists in one order only is read in that order."""
    text = text.strip()
    if found := _YEAR_FIRST.fullmatch(text):
        return _day(found[1], int(found[2]), int(found[3]), year)
    if found := _NUMERIC.fullmatch(text):
        first, second = int(found[1]), int(found[3])
        usual, swapped = _day(found[4], second, first, year), _day(found[4], first, second, year)
        return (swapped or usual) if month_first else (usual or swapped)
    if (found := _SPELT.fullmatch(fold(text))) and found[2][:3] in _MONTH_NUMBERS:
        return _day(found[3], _MONTH_NUMBERS[found[2][:3]], int(found[1]), year)
    return None


def _day(written_year: str | None, month: int, day: int, year: int) -> date | None:
    if written_year:
        year = int(written_year) + (year // 100 * 100 if len(written_year) == 2 else 0)
    try:
        return date(year, month, day) if 1900 <= year < 3000 else None
    except ValueError:
        return None


def read_day_since(text: str, since: date, *, month_first: bool = False) -> date | None:
    """A postmark or an arrival. With no year, `3/1` after a December round is in the new year."""
    day = read_day(text, since.year, month_first=month_first)
    if day and (since - day).days > 180:
        return read_day(text, since.year + 1, month_first=month_first)
    return day


def days_of(rounds: Iterable[Round]) -> frozenset[date]:
    """The days on which these rounds are on the air, in UTC or in the contest's own time."""
    days = set()
    for own in rounds:
        first, last = min(own.day, moment_of(own.first).date()), max(own.last_day, moment_of(own.last).date())
        days |= {first + timedelta(days=n) for n in range((last - first).days + 1)}
    return frozenset(days)


def only_month_first_fits(words: Iterable[str], year: int, days: frozenset[date]) -> bool:
    """Whether more of the dates among these words fall on one of `days` when the month is read first."""
    dates = [word for word in words if _NUMERIC.fullmatch(word)]
    usual = sum(read_day(word, year) in days for word in dates)
    return sum(read_day(word, year, month_first=True) in days for word in dates) > usual
