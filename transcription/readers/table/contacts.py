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
from transcription.paper.labels import read_value
from transcription.readers.alignment import aligner
from transcription.readers.finishing import Finisher
from transcription.readers.grid import Row
from transcription.readers.moments import Dates, date_and_time, time_of_day
from transcription.readers.radio import as_call, call_shaped, frequencies_in, known_mode, mode_in
from transcription.readers.reading import Notes, Setting, excerpt
from transcription.readers.table.clock import Clock
from transcription.readers.table.marks import is_ditto, plain, repeats_left_blank, unannotated
from transcription.readers.table.parts import Run, looks_like_contact
from transcription.readers.table.roles import SIDES

_ = Translator(__package__)

_SPELT_REPORT = re.compile(r"[1-5]([-/. ])[1-9](?:\1[1-9])?")


class ContactReader:
    """For the rows under one set of headings."""

    def __init__(
        self, name: str, run: Run, roles: Sequence[str], header: Header, setting: Setting, notes: Notes
    ) -> None:
        self.run, self.roles, self.setting, self.notes = run, roles, setting, notes
        self.header = self.site = header
        self.fields = setting.rulebook.exchange
        self.finisher = Finisher(name, header, setting, notes)
        self.columns = {role: [at for at, own in enumerate(roles) if own == role] for role in roles}
        self.unheaded = [at for at in self.columns.get("-", ()) if not any(run.headings[at : at + 1])]
        self.carried = {"band", "mode", "date", "time", "own-call", "own-locator"}
        self.carried |= {f"sent:{own.name}" for own in self.fields if own.kind != "serial"}
        self.carried |= {f"received:{own.name}" for own in self.fields if not own.is_compared}
        # A blank in place of what was copied on the air may be what was missed, unless blanks are a habit.
        self.habitual = repeats_left_blank(run.rows, roles) - self.carried
        self.above = [""] * len(roles)
        self.standing = {"band": run.band, "mode": run.mode}
        times = [plain(row.cell(at)) for at in self.columns.get("time", ()) for row in run.rows]
        self.clock = Clock(name, times, setting, notes)
        self.codes = {
            *SIDES,
            *(f"{side}:{own.name}" for side in SIDES for own in self.fields if own.kind == "code"),
        }

    def spellings(self) -> set[str]:
        columns = [*self.columns.get("date", ()), *self.columns.get("time", ())]
        cells = {plain(row.cell(at)) for at in columns for row in self.run.rows}
        year = self.setting.rulebook.year
        cells |= {value for own in self.run.changes.values() for meaning, value in own if meaning == "day"}
        return {date_and_time(cell, year)[0] for cell in cells if time_of_day(cell) is None}

    def lines(self, dates: Dates, day: date | None) -> Iterator[Line]:
        """`day` is the header's, for rows that give none."""
        self.clock.day = day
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
            self.clock.day, self.clock.previous = dates.day(value), None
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
        timed = time_of_day(time) is not None and (":" in time or not call.isdecimal())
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
        elif self._holds_another(row):
            self.notes.warn(_("seems to hold a second contact, which was left out"), row.number)
        inherited = not dated or is_ditto(dated, among_codes=False)
        line = Line(
            self.clock.time(self._cell(cells, "date"), self._cell(cells, "time"), dates, inherited=inherited),
            band,
            mode,
            as_call(unannotated(self._cell(cells, "call"))),
            self._exchange(cells, "sent", mode, row.number),
            self._exchange(cells, "received", mode, row.number),
            khz,
            row.text,
            row.number,
            as_call(self._cell(cells, "correspondent")),
            here if here != self.header.locator else "",
        )
        return self.finisher.finished(line)

    def _holds_another(self, row: Row) -> bool:
        spare = tuple(row.cell(at) for at in self.unheaded)
        return looks_like_contact(Row(row.number, spare))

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
        return re.sub(r"(?<=[0-9])[.,]00?$", "", cell.upper()).rstrip(".,;* ")
