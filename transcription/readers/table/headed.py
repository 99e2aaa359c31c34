"""What each column holds, as far as the headings tell. The cells only settle which of two is which."""

import re
from collections.abc import Sequence

from scoring.exchange import fits
from scoring.records import Header
from scoring.rulebook.model import ExchangeField
from transcription.readers.grid import Row
from transcription.readers.reading import Setting
from transcription.readers.table.evidence import SAMPLE, Evidence
from transcription.readers.table.headings import Heading, read_heading
from transcription.readers.table.roles import (
    SIDES,
    UNUSED,
)

OPEN = ""
"""The role of a column whose heading is unknown."""

_FUSED = re.compile(r"5[0-9]{4,}")  # a report and a serial


class HeadedColumns:
    def __init__(
        self, headings: Sequence[str], rows: Sequence[Row], header: Header, setting: Setting
    ) -> None:
        self.setting, self.header, self.rows = setting, header, rows
        self.fields = setting.rulebook.exchange
        width = max([len(headings), *(len(row.cells) for row in rows[:SAMPLE])])
        self.titles = (*headings, *[""] * (width - len(headings)))
        self.headings = [read_heading(title, self.fields) for title in self.titles]
        self.listener = header.operator == "listener" or any(own.subject == "heard" for own in self.headings)
        self.cells = Evidence(rows, width, header, setting.rulebook)
        self.roles = [self._by_heading(heading, at) for at, heading in enumerate(self.headings)]
        self._settle_calls()
        self._settle_times()
        self._settle_exchanges()
        for field in self.fields:
            self._settle_sides(field)

    def _by_heading(self, heading: Heading, at: int) -> str:
        subject, side = heading
        if subject in ("other", "multiplier") or not (self.cells[at] or subject in ("call", "time")):
            return UNUSED
        if subject in ("band", "mode", "date", "time", ""):
            return subject
        # In Europe, a QRA is a locator.
        if subject == "call" and self._field("locator") and self.cells.are_locators(at):
            subject = "locator"
        if subject in ("call", "heard", "correspondent"):
            return "own-call" if side == "sent" else "correspondent" if subject == "correspondent" else "call"
        if side == "correspondent" and self.listener:
            return UNUSED
        side = "received" if side == "correspondent" else side
        if subject == "exchange":
            return side or ("sent" if self._before_call(at) and self._twice(subject) else "received")
        field = self._field(subject)
        if field is None:
            return "own-locator" if (subject, side) == ("locator", "sent") else UNUSED
        return f"{side or '?'}:{field.name}"

    def _field(self, subject: str) -> ExchangeField | None:
        meant = (own for own in self.fields if subject in (f"field:{own.name}", own.kind))
        numbers = (
            own for own in self.fields if subject == "serial" and (own.or_serial or own.kind == "number")
        )
        return next(meant, None) or next(numbers, None)

    def _twice(self, subject: str) -> bool:
        return sum(own.subject == subject for own in self.headings) > 1

    def _before_call(self, at: int) -> bool:
        calls = (
            own.subject in ("call", "heard", "correspondent") and own.side != "sent"
            for own in self.headings[at:]
        )
        return any(calls)

    def _having(self, role: str) -> list[int]:
        return [at for at, own in enumerate(self.roles) if own == role]

    def _settle_calls(self) -> None:
        calls = self._having("call") + self._having("correspondent")
        own = [at for at in calls if self.cells.is_own(at)]
        if len(calls) > 1 + self.listener and len(own) == 1:
            self.roles[own[0]] = "own-call"
        calls = sorted(self._having("call"), key=lambda at: self.headings[at].subject != "heard")
        if self.listener and len(calls) == 2 and "correspondent" not in self.roles:
            self.roles[calls[1]] = "correspondent"
        both = self._having("correspondent")
        if self.listener and len(both) == 2 and not calls:
            self.roles[both[0]] = "call"
        for at in both if not self.listener else ():
            self.roles[at] = "call"

    def _settle_times(self) -> None:
        times = self._having("time")
        universal = [at for at in times if re.search(r"(?i)\b(utc|gmt)\b", self.titles[at])]
        for at in times if len(times) > 1 else ():
            if self.headings[at].side == "local" or (universal and at not in universal):
                self.roles[at] = UNUSED
        # `Día` may be the day of the week, beside the date.
        dates = self._having("date")
        if any(self.cells.mostly(at, self.cells.test("date")) for at in dates):
            for at in dates:
                self.roles[at] = "date" if not self.cells.mostly(at, str.isalpha) else UNUSED

    def _settle_exchanges(self) -> None:
        """`Sent` may head the reports alone, and `Exchange` all but the reports."""
        others = [own for own in self.fields if own.kind != "report"]
        reports = [own for own in self.fields if own.kind == "report"]
        for at, side in enumerate(self.roles):
            if side not in SIDES:
                continue
            side = side if self.headings[at].side else "?"
            if reports and self.cells.are_reports(at):
                self.roles[at] = f"{side}:{reports[0].name}"
            elif len(others) == 1 and all(
                fits(others[0], own) and not _FUSED.fullmatch(own) for own in self.cells[at]
            ):
                self.roles[at] = f"{side}:{others[0].name}"
        # A municipality's name may stand beside its code.
        for field in (own for own in others if own.kind == "code"):
            columns = [at for at, role in enumerate(self.roles) if role.endswith(f":{field.name}")]
            named = [at for at in columns if self.cells.mostly(at, lambda cell: len(cell) > 4)]
            if any(
                not self.cells.is_own(at) and not self.roles[at].startswith("sent")
                for at in {*columns} - {*named}
            ):
                for at in named:
                    self.roles[at] = UNUSED

    def _settle_sides(self, field: ExchangeField) -> None:
        """For the columns whose heading names a field, but not whether it was sent or received."""
        columns = self._having(f"?:{field.name}")
        sent, received = (f"{side}:{field.name}" for side in SIDES)
        free = [role for role in (sent, received) if role not in self.roles]
        needless = len(columns) > len(free) or sent not in free or (field.or_serial and self.header.reference)
        if columns and self.cells.counts_rows(columns[0]) and (needless or "sent" in self.roles):
            self.roles[columns.pop(0)] = UNUSED
        own = [at for at in columns if field.kind != "report" and self.cells.is_own(at)]
        for at in columns:
            if self.listener or len(free) < 2:
                # What the entrant sends does not change with each contact.
                varies = field.kind in ("code", "locator") and len(set(self.cells[at])) > 3
                role = free[0] if free and not (self.listener or varies) else received
            elif len(columns) == 1:
                # One or two contacts may well be with the entrant's own municipality.
                steady = own and self._before_call(at) and len(self.rows) > 2
                role = sent if steady or (own and self.cells.counts_rows(at)) else received
            elif len(own) == 1:
                role = sent if at in own else received
            elif self._before_call(columns[0]) != self._before_call(columns[1]) or not field.is_compared:
                role = sent if at == columns[0] else received
            else:
                role = received
            # A listener need not give what the correspondent sent.
            self.roles[at] = UNUSED if self.listener and received in self.roles else role
