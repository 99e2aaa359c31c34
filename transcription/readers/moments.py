"""Dates and times, in all the ways that logs spell them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from scoring.language import Translator
from scoring.times import DAY
from transcription.paper.dates import days_of, read_day
from transcription.readers.reading import Notes, Setting

_ = Translator(__package__)

_WEEKDAY = re.compile(r"^(lun|mar|mi[eé]|jue|vie|s[aá]b|dom|mon|tue|wed|thu|fri|sat|sun)\w*\.?,? (?=.{8})")
_YEAR_FIRST = re.compile(r"(\d{4})[-/. ](\d\d?)[-/. ](\d\d?)")
_SHORT_YEAR_FIRST = re.compile(r"(\d\d)[-/.](\d\d?)[-/.](\d\d?)")
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th|\.?[º°]|e?ro)\b|°")
_ROMAN_MONTH = re.compile(r"(?<=\d[-/. ])[ivx]{1,4}(?=[-/. ]\d|$)")
_NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_ROMANS = {numeral: str(month) for month, numeral in enumerate(_NUMERALS, 1)}
_RESPELLINGS = (
    (re.compile(r"((?:19|2[01])\d\d)([01]\d)(\d\d)"), r"\1-\2-\3"),
    (re.compile(r"(\d\d?)(\d\d)((?:19|2[01])\d\d)"), r"\1/\2/\3"),
    (re.compile(r"(\d\d)(\d\d)(\d\d)"), r"\1/\2/\3"),
    (re.compile(r"(\d\d?) (\d\d?) (\d{4}|\d\d)"), r"\1/\2/\3"),
    (_YEAR_FIRST, r"\1-\2-\3"),
    (re.compile(r"(\d{4})[-/. ]?([a-z]{3,10})[-/. ]?(\d\d?)"), r"\3 \2 \1"),
    (re.compile(r"([a-z]{3,10})[-/. ]+(\d\d?)(?:[-/, ]+(?:del? )?(\d{4}|\d\d))?"), r"\2 \1 \3"),
)
_TIME = re.compile(
    r"(?:(\d\d?)(?: ?[:h] ?|[.,;' -])(\d\d)(?: ?m(?:in)?)?(?:[:.]\d\d(?:[.,]\d+)?)?"
    r"|(\d\d?)(\d\d)|(\d\d?)(\d\d)[0-5]\d)"
    r" ?(?:([ap])\.? ?m\.?)? ?(?:z|utc?|gmt|h|hrs?|hs|horas|\+00:?00)?\.?",
    re.ASCII,
)
_STAMP_JOINT = re.compile(r"[ ,]+(?:(?:-|a las?|at) )?|(?<=\d)[T_](?=\d)|(?<=^2\d{7})(?=\d{4}(?:\d\d)?Z?$)")
_SPREADSHEET_EPOCH = date(1899, 12, 30)


class Orders(NamedTuple):
    """The day that a date is, in each order of reading it."""

    day_first: date | None
    month_first: date | None
    year_first: date | None
    unswapped: date | None  # a spreadsheet set to another country turns a typed 04/01 into 1 April


@lru_cache(4096)
def orders(text: str, year: int) -> Orders | None:
    """None when the text is no date."""
    if not 3 <= len(text) <= 40:
        return None
    text = _WEEKDAY.sub("", re.sub(r" ?([-/]) ?", r"\1", re.sub(r"[\\_]", "/", text.lower())).strip(" ,."))
    text = _ROMAN_MONTH.sub(lambda found: _ROMANS.get(found[0], ""), _ORDINAL.sub("", text))
    if re.fullmatch("[0-9]{5}", text):
        counted = _SPREADSHEET_EPOCH + timedelta(days=int(text))
        # A spreadsheet makes 40126 of 040126.
        if counted.year != year and int(text[3:]) == year % 100 and 0 < int(text[1:3]) <= 12:
            text = text.zfill(6)
        elif text[0] in "3456":
            text = str(counted)
    for pattern, spelling in _RESPELLINGS:
        if found := pattern.fullmatch(text):
            text = found.expand(spelling)
            break
    usual = read_day(text, year)
    short, full = _SHORT_YEAR_FIRST.fullmatch(text), _YEAR_FIRST.fullmatch(text)
    read = Orders(
        usual,
        read_day(text, year, month_first=True),
        read_day(f"{year // 100}{short[1]}-{short[2]}-{short[3]}", year) if short else usual,
        read_day(f"{full[1]}-{full[3]}-{full[2]}", year) or usual if full else usual,
    )
    return read if any(read) else None


@lru_cache(8192)
def time_of_day(text: str) -> int | None:
    """Minutes since midnight. Seconds are dropped."""
    found = _TIME.fullmatch(text.lower())
    if not found:
        return None
    hour, minute = (int(part) for part in found.groups()[:6] if part)
    if found[7] and 1 <= hour <= 12:
        hour = hour % 12 + 12 * (found[7] == "p")
    return hour * 60 + minute if minute < 60 and hour * 60 + minute <= DAY else None


@lru_cache(4096)
def date_and_time(text: str, year: int) -> tuple[str, str]:
    """The two parts of a cell that may hold both. A cell that does not is given back as the date."""
    if stamp := re.fullmatch(r"([3-6][0-9]{4})[.,]([0-9]{1,20})", text):
        return stamp[1], fraction_of_day(float(f"0.{stamp[2]}"))
    for joint in _STAMP_JOINT.finditer(text) if len(text) <= 60 else ():
        first, second = text[: joint.start()], text[joint.end() :]
        # In `1 mar 2026`, the year is no time.
        years = () if re.fullmatch(r"\w+[-/]\w+", first) else (str(year - 1), str(year), str(year + 1))
        dated = second in years and orders(text, year)
        if not dated and time_of_day(second) is not None and orders(first, year):
            return first, second
        if ":" in first and time_of_day(first) is not None and orders(second, year):
            return second, first
    return text, ""


def fraction_of_day(fraction: float) -> str:
    return "{}:{:02}".format(*divmod(round(fraction * DAY * 60) // 60, 60))


class Dates:
    """One log's dates: day first, unless another order fits more of them to the contest."""

    def __init__(
        self, spellings: Iterable[str], setting: Setting, notes: Notes, *, spreadsheet: bool = False
    ) -> None:
        self._year = setting.rulebook.year
        read = [found for text in spellings if (found := orders(text, self._year))]
        days = days_of(setting.rounds)
        fitting = [sum(found[order] in days for found in read) for order in range(3 + spreadsheet)]
        # A date that the spreadsheet swapped may as well be that of a log whose clock is a day out.
        near = (any(abs((own.day_first - day).days) <= 2 for day in days) for own in read if own.day_first)
        if fitting[3:] > [max(fitting[:3])] and all(near):
            fitting[3] = 0
            notes.warn(
                _("the dates just miss a round, and stand; with day and month swapped they fit another")
            )
        self._order = fitting.index(max(fitting))
        self.month_first = self._order == 1
        if self._order == 2:
            notes.repaired(_("dates read year first, since only that fits the contest"))
        elif self._order:
            notes.repaired(_("dates read month first, since only that fits the contest"))

    def day(self, text: str) -> date | None:
        found = orders(text, self._year)
        return found[self._order] if found else None
