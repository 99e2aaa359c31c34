"""A table's rows as lines. A blank or a ditto mark stands for the cell above it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from scoring.exchange import fits, is_serial
from scoring.language import Translator
from scoring.records import Exchange, Header, Line
from scoring.rulebook.model import ExchangeField
from scoring.text import fold, printable
from scoring.times import DAY, midnight_of
from transcription.paper.labels import read_value
from transcription.readers.alignment import aligner
from transcription.readers.finishing import Finisher
from transcription.readers.grid import Row
from transcription.readers.moments import Dates, date_and_time, fraction_of_day, time_of_day
from transcription.readers.radio import as_call, call_shaped, frequencies_in, known_mode, mode_in
from transcription.readers.reading import Notes, Question, Setting, excerpt
from transcription.readers.table.marks import is_ditto, plain, repeats_left_blank
from transcription.readers.table.parts import Run, looks_like_contact
from transcription.readers.table.roles import SIDES

_ = Translator(__package__)

_SPELT_REPORT = re.compile(r"[1-5]([-/. ])[1-9](?:\1[1-9])?")
_MINUTES = re.compile(r"[:.]?([0-5]?[0-9])")
_DECIMAL = re.compile(r"([0-9]{1,2})(?:[.,]([0-9]{1,20}))?")


class ContactReader:
    """For the rows under one set of headings."""

    def __init__(
        self, name: str, run: Run, roles: Sequence[str], header: Header, setting: Setting, notes: Notes
    ) -> None:
        self.name, self.run, self.roles, self.setting, self.notes = name, run, roles, setting, notes
        self.header = self.site = header
        self.fields = setting.rulebook.exchange
        self.finisher = Finisher(name, header, setting, notes)
        self.columns = {role: [at for at, own in enumerate(roles) if own == role] for role in roles}
        self.carried = {"band", "mode", "date", "time", "own-call", "own-locator"}
        self.carried |= {f"sent:{own.name}" for own in self.fields if own.kind != "serial"}
        self.carried |= {f"received:{own.name}" for own in self.fields if not own.is_compared}
        # A blank in place of what was copied on the air may be what was missed, unless blanks are a habit.
        self.habitual = repeats_left_blank(run.rows, roles) - self.carried
        self.above = [""] * len(roles)
        self.standing = {"band": run.band, "mode": run.mode}
        self.day: date | None = None
        self.previous: int | None = None
        times = [plain(row.cell(at)) for at in self.columns.get("time", ()) for row in run.rows]
        decimals = [found for cell in times if (found := _DECIMAL.fullmatch(cell)) and found[2]]
        self.fractions = any(found[1] == "0" and len(found[2]) > 2 for found in decimals)
        self.with_seconds = 2 * sum(cell.isdecimal() and len(cell) > 4 for cell in times) > len(times)
        self.with_colons = any(re.search("[0-9]:", cell) for cell in times)
        self.codes = {
            *SIDES,
            *(f"{side}:{own.name}" for side in SIDES for own in self.fields if own.kind == "code"),
        }
        self.decimal_hours = any(len(found[2]) < 3 for found in decimals) and not self.fractions

    def spellings(self) -> set[str]:
        columns = [*self.columns.get("date", ()), *self.columns.get("time", ())]
        cells = {plain(row.cell(at)) for at in columns for row in self.run.rows}
        year = self.setting.rulebook.year
        cells |= {value for own in self.run.changes.values() for meaning, value in own if meaning == "day"}
        return {date_and_time(cell, year)[0] for cell in cells if time_of_day(cell) is None}

    def lines(self, dates: Dates, day: date | None) -> Iterator[Line]:
        """`day` is the header's, for rows that give none."""
        self.day = day
        for at, row in enumerate(self.run.rows):
            for meaning, value in self.run.changes.get(at, ()):
                self._change(meaning, value, dates)
            if self._is_contact(row):
                yield self._line(row, dates)
            elif any(map(str.isalpha, row.text)) or self._cell(row.cells, "time"):
                self.notes.warn(
                    _("`{text}` is no contact, and was left out", text=excerpt(row.text)), row.number
                )
            elif any(map(str.isalnum, row.text)):
                self.notes.repaired(_("a row with no station and no time was left out"), row.number)
                self._fill(row)

    def _change(self, meaning: str, value: str, dates: Dates) -> None:
        if meaning == "day":
            self.day, self.previous = dates.day(value), None
        elif meaning in self.standing:
            self.standing[meaning] = value
        else:
            self.site = replace(self.site, **{meaning: read_value(meaning, value)})
            self.finisher.move(self.site)
        for at in self.columns.get("date" if meaning == "day" else meaning, ()):
            self.above[at] = ""

    def _is_contact(self, row: Row) -> bool:
        call, time = (self._cell(row.cells, role) for role in ("call", "time"))
        named = any(map(str.isalpha, call)) and any(map(str.isdecimal, call))
        # A table of totals may stand under the contacts, with numbers that pass for times.
        timed = time_of_day(time) is not None and not call.isdecimal()
        copied = (
            call
            or not time.isdecimal()
            or any(self._cell(row.cells, role) for role in self.roles if role.startswith("received"))
        )
        slipped = (
            row.text[:1].isdecimal()
            and row.text[:3] != "73 "
            and any(map(call_shaped, map(as_call, row.cells)))
        )
        return (
            named
            or slipped
            or "?" in call
            or is_ditto(call)
            or bool(timed and copied)
            or looks_like_contact(row)
        )

    def _cell(self, cells: Sequence[str], role: str) -> str:
        written = (plain(cells[at]) for at in self.columns.get(role, ()) if at < len(cells))
        return next(filter(None, written), "")

    def _fill(self, row: Row) -> list[str]:
        cells = [plain(printable(row.cell(at)).strip()) for at in range(len(self.roles))]
        for at, (cell, role) in enumerate(zip(cells, self.roles, strict=True)):
            # Where a band and a frequency share a role, the one that is written rules the other.
            blank = (
                role in self.carried
                and not self._cell(row.cells, role)
                and self._carries(role, self.above[at])
            )
            if (
                role in self.habitual
                and self.above[at]
                and not any(row.cell(own) for own in self.columns[role])
                and self._is_timed_or_named(row)
            ):
                cells[at] = self.above[at]
                text = _(
                    "a blank was read as the cell above, since this table never writes a value twice running"
                )
                self.notes.warn(text, row.number)
            elif (is_ditto(cell, among_codes=role in self.codes) or blank) and role != "-":
                cells[at] = self.above[at]
                if cells[at]:
                    self.notes.repaired(_("blank or ditto cells were filled from above"), row.number)
        self.above = cells
        return cells

    def _is_timed_or_named(self, row: Row) -> bool:
        return bool(self._cell(row.cells, "time") or self._cell(row.cells, "call"))

    def _carries(self, role: str, value: str) -> bool:
        return not any(role == f"sent:{own.name}" and is_serial(own, value.upper()) for own in self.fields)

    def _line(self, row: Row, dates: Dates) -> Line:
        dated = self._cell(row.cells, "date")
        cells = self._fill(row)
        written = [cells[at] for at in self.columns.get("band", ()) if cells[at]] or [self.standing["band"]]
        frequencies = [found for cell in written for found in frequencies_in(cell)]
        band, khz = max(frequencies, key=lambda found: (bool(found[0]), found[1]), default=("", 0))
        if len({found[0] for found in frequencies}) > 1:
            self.notes.warn(_("the band and the frequency disagree; the frequency was taken"), row.number)
        word = self._cell(cells, "mode") or self.standing["mode"] or mode_in(" ".join(written))
        mode = self.finisher.mode(known_mode(word) or word.upper())
        here = self._cell(cells, "own-locator").upper() or self.site.locator
        if any(row.cells[len(self.roles) :]):
            self.notes.warn(_("has cells beyond the last column; they were left out"), row.number)
        line = Line(
            self._time(cells, dates, inherited=not dated or is_ditto(dated, among_codes=False)),
            band,
            mode,
            as_call(self._cell(cells, "call")),
            self._exchange(cells, "sent", mode, row.number),
            self._exchange(cells, "received", mode, row.number),
            khz,
            row.text,
            row.number,
            as_call(self._cell(cells, "correspondent")),
            here if here != self.header.locator else "",
        )
        return self.finisher.finished(line)

    def _time(self, cells: Sequence[str], dates: Dates, *, inherited: bool) -> int | None:
        year = self.setting.rulebook.year
        written, stamped = date_and_time(self._cell(cells, "date"), year)
        hour = self._cell(cells, "time") or stamped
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
        return days.pop() if len(days) == 1 and len(self.setting.rounds) == 1 else None

    def _in_the_round(self, minutes: int) -> int:
        """The moment with that time of day that is nearest the round, and not long before the last row's."""
        if len(self.setting.rounds) > 1:
            raise Question(
                "round", _("{name} has contacts with no date, so its round is unknown.", name=self.name)
            )
        own = self.setting.rounds[0]
        moments = range((own.first // DAY - 1) * DAY + minutes, own.last + DAY, DAY)
        self.notes.repaired(_("rows with no date were given the round's"))
        since = self.previous or own.first
        return min(moments, key=lambda at: (max(own.first - at, at - own.last, 0), at < since - 60))

    def _exchange(self, cells: Sequence[str], side: str, mode: str, number: int) -> Exchange:
        values = [self._value(own, self._cell(cells, f"{side}:{own.name}")) for own in self.fields]
        whole = self._cell(cells, side).upper().split()
        crowded = any(value and not fits(own, value) for own, value in zip(self.fields, values, strict=True))
        if not (whole or crowded):
            return tuple(values)
        fit = aligner(self.fields, mode).fit
        words = " ".join(values).split()
        best = min(fit((*words, *whole)), fit((*whole, *words)), key=lambda option: option.price)
        if not whole and not all(
            not value or fits(own, value) for own, value in zip(self.fields, best.values, strict=True)
        ):
            return tuple(values)
        self.finisher.note_fit(best, number)
        return best.values

    def _value(self, field: ExchangeField, cell: str) -> str:
        """A municipality's name in place of its code is looked up in the committee's list."""
        if len(cell) > 3 and (code := self.setting.codes.get(fold(cell))):
            self.notes.repaired(_("municipalities' names were turned into their codes"))
            return code
        if field.kind == "report" and _SPELT_REPORT.fullmatch(cell):
            return cell[::2]
        if field.kind == "code" and len(cell) > 4 and fits(field, read := read_value("municipality", cell)):
            return str(read)
        return re.sub(r"(?<=[0-9])[.,]00?$", "", cell.upper()).rstrip(".,;")
