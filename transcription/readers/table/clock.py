"""A table's dates and times as moments, each read in the light of its column and of the row above."""

import re
from collections.abc import Sequence
from datetime import date

from scoring.language import Translator
from scoring.times import DAY, midnight_of
from transcription.readers.moments import Dates, date_and_time, fraction_of_day, time_of_day
from transcription.readers.reading import Notes, Question, Setting

_ = Translator(__package__)

_MINUTES = re.compile(r"[:.]?([0-5]?[0-9])")
_DECIMAL = re.compile(r"([0-9]{1,2})(?:[.,]([0-9]{1,20}))?")


class Clock:
    def __init__(self, name: str, times: Sequence[str], setting: Setting, notes: Notes) -> None:
        self.name, self.setting, self.notes = name, setting, notes
        self.day: date | None = None
        self.previous: int | None = None
        decimals = [found for cell in times if (found := _DECIMAL.fullmatch(cell)) and found[2]]
        self.fractions = any(found[1] == "0" and len(found[2]) > 2 for found in decimals)
        self.with_seconds = 2 * sum(cell.isdecimal() and len(cell) > 4 for cell in times) > len(times)
        self.with_colons = any(re.search("[0-9]:", cell) for cell in times)
        self.decimal_hours = any(len(found[2]) < 3 for found in decimals) and not self.fractions

    def time(self, date_cell: str, time_cell: str, dates: Dates, *, inherited: bool) -> int | None:
        """`inherited` says that the date was not written on this row."""
        year = self.setting.rulebook.year
        written, stamped = date_and_time(date_cell, year)
        hour = time_cell or stamped
        if (both := date_and_time(hour, year))[1]:
            written, hour, inherited = written or both[0], both[1], inherited and bool(written)
        minutes = self._minutes(hour)
        if minutes is None:
            return None
        if written:
            day = dates.day(written) or self._day_of_month(written)
            time = midnight_of(day) + minutes if day else None
        else:
            time = midnight_of(self.day) + minutes if self.day else self._in_the_round(minutes)
        # Midnight moves on a date that was not written again.
        if (
            inherited
            and time is not None
            and self.previous is not None
            and 0 < self.previous - time - DAY // 2 < DAY
        ):
            time += DAY
        self.previous = time
        return time

    def _minutes(self, text: str) -> int | None:
        """A spreadsheet makes 18.1 of 18.10, 5 of 0005, and a fraction of a time that lost its format."""
        if self.with_seconds and text.isdecimal():
            return time_of_day(text.zfill(6))
        # 2003 in a cell that parts the thousands.
        if re.fullmatch(r"[12][.,][0-9]{3}", text) and not self.fractions:
            return time_of_day(text[0] + text[2:])
        number = _DECIMAL.fullmatch(text)
        if number and self.fractions and number[1] == "0":
            return time_of_day(fraction_of_day(float(text.replace(",", "."))))
        if number and self.decimal_hours:
            return time_of_day(f"{number[1]}:{(number[2] or '').ljust(2, '0')}")
        midnight = self.previous is None or (self.previous + 180) % DAY < 240
        if number and midnight and not self.with_colons:
            return time_of_day(text.zfill(4))
        # As on paper, the hour may be left out while it lasts.
        if (minutes := _MINUTES.fullmatch(text)) and self.previous is not None:
            self.notes.repaired(_("times that give only the minutes follow the row above"))
            return (self.previous + (int(minutes[1]) - self.previous) % 60) % DAY
        return time_of_day(text)

    def _day_of_month(self, text: str) -> date | None:
        days = {
            day
            for own in self.setting.rounds
            for day in (own.day, own.last_day)
            if str(day.day) == text.lstrip("0")
        }
        if self.previous is not None:
            days = {day for day in days if abs(midnight_of(day) - self.previous) < 2 * DAY}
        if len(days) > 1:
            raise self._which_round()
        return days.pop() if days else None

    def _which_round(self) -> Question:
        return Question(
            "round", _("{name} has contacts with no date, so its round is unknown.", name=self.name)
        )

    def _in_the_round(self, minutes: int) -> int:
        """The moment with that time of day that is nearest the round, and not long before the last row's."""
        if len(self.setting.rounds) > 1:
            raise self._which_round()
        own = self.setting.rounds[0]
        moments = range((own.first // DAY - 1) * DAY + minutes, own.last + DAY, DAY)
        self.notes.repaired(_("rows with no date were given the round's"))
        since = self.previous or own.first
        return min(moments, key=lambda at: (max(own.first - at, at - own.last, 0), at < since - 60))
