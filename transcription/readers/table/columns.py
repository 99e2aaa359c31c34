"""Decides what each column holds: by its heading, checked against its cells. Failing that, it asks."""

import re
from collections.abc import Sequence
from functools import partial

from scoring.exchange import fits
from scoring.language import Translator
from scoring.records import Header
from scoring.rulebook.model import ExchangeField
from transcription.readers.grid import Row
from transcription.readers.moments import date_and_time
from transcription.readers.radio import as_call, call_shaped, mode_in
from transcription.readers.reading import Notes, Setting, excerpt
from transcription.readers.table.evidence import SAMPLE, Evidence
from transcription.readers.table.headings import Heading, read_heading
from transcription.readers.table.roles import (
    SIDES,
    UNUSED,
    Columns,
    UnclearColumns,
    repeated_roles,
    role_names,
)

_ = Translator(__package__)

_FUSED = re.compile(r"5[0-9]{4,}")  # a report and a serial
_SHOWN = 4
_OPEN = ""


def in_paper_order(roles: Sequence[str], setting: Setting) -> bool:
    """Whether the columns are those of the typed sheet, from left to right."""
    sent, received = ([f"{side}:{own.name}" for own in setting.rulebook.exchange] for side in SIDES)
    order = ["band", "mode", "date", "time", "sent", *sent, "call", "received", *received, "correspondent"]
    return [role for role in order if role in roles] == list(roles)


class ColumnFinder:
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

    def decided(self, name: str, notes: Notes) -> tuple[str, ...]:
        """Raises `UnclearColumns` where the committee has to say."""
        if answer := self.setting.columns:
            if any(self.cells[len(answer) :]) or len(answer) > len(self.titles):
                why = _(
                    "it has {has} columns, and {named} were named", has=len(self.titles), named=len(answer)
                )
                raise self._question(name, why)
            return answer
        if not any(self.titles):
            roles = self.proposal()
            if not (self._lacking(roles) or UNUSED in roles) and in_paper_order(roles, self.setting):
                notes.repaired(
                    _("the columns have no headings; they were read in the order of the paper log")
                )
                return roles
            raise self._question(name, _("they have no headings"))
        self._settle_by_cells(notes)
        if why := self._trouble():
            raise self._question(name, why)
        for at, role in enumerate(self.roles):
            if role == _OPEN:
                notes.repaired(_("column {column} was not used", column=self._called(at)))
            elif role == "time" and self.headings[at].side == "local":
                notes.warn(_("the times are said to be local; the cross-check will look for the offset"))
        return tuple(role or UNUSED for role in self.roles)

    def proposal(self) -> tuple[str, ...]:
        """The likeliest roles, going by the cells where the headings do not tell."""
        roles = [role if self._bears_out(role, at) else _OPEN for at, role in enumerate(self.roles)]
        for role in repeated_roles(roles, self.setting.rulebook):
            roles = [_OPEN if own == role else own for own in roles]
        for role in ("mode", "date", "call", "correspondent", "band", "time"):
            free = [
                at
                for at, own in enumerate(roles)
                if own == _OPEN and self.cells.mostly(at, self.cells.test(role))
            ]
            if role == "call" and len(free) > 1 and not self.listener:
                free.sort(key=self.cells.is_own)
            if free and role not in roles and (role != "correspondent" or self.listener):
                roles[free[0]] = role
        call = roles.index("call") if "call" in roles else -1
        for field in self.fields:
            for at in range(len(roles)):
                if roles[at] == _OPEN and self.cells.mostly(at, partial(fits, field)):
                    sent = at < call or (field.kind != "report" and self.cells.is_own(at))
                    sides = SIDES if sent else SIDES[::-1]
                    roles[at] = next(
                        (r for side in sides if (r := f"{side}:{field.name}") not in roles), _OPEN
                    )
        return tuple(role or UNUSED for role in roles)

    def _question(self, name: str, why: str) -> UnclearColumns:
        sample = tuple(tuple(map(row.cell, range(len(self.titles)))) for row in self.rows[:_SHOWN])
        text = _("The columns of {name} are unclear: {why}.", name=name, why=why)
        return UnclearColumns(text, Columns(self.titles, sample, self.proposal()))

    def _trouble(self) -> str:
        names = role_names(self.setting.rulebook)
        if repeated := repeated_roles(self.roles, self.setting.rulebook):
            both = [self._called(at) for at, role in enumerate(self.roles) if role == repeated[0]]
            return _(
                "{first} and {second} could both be: {role}",
                first=both[0],
                second=both[1],
                role=names[repeated[0]],
            )
        for at, role in enumerate(self.roles):
            if not self._bears_out(role, at):
                return _("column {column} does not hold what its heading says", column=self._called(at))
        lacking = self._lacking(self.roles)
        unused = (own for own, role in zip(self.headings, self.roles, strict=True) if role == UNUSED)
        unsure = _OPEN in self.roles or any(own.subject == "multiplier" or own.side for own in unused)
        if lacking and (unsure or lacking[0] in ("call", "time")):
            return _("no heading says which is: {role}", role=names.get(lacking[0], lacking[0]))
        return ""

    def _lacking(self, roles: Sequence[str]) -> list[str]:
        rulebook = self.setting.rulebook
        stamped = any(
            role == "date" and self.cells.mostly(at, lambda cell: date_and_time(cell, rulebook.year)[1])
            for at, role in enumerate(roles)
        )
        needed = ["call", *([] if stamped else ["time"]), *(["correspondent"] if self.listener else [])]
        needed += ["band"] if len(rulebook.bands) > 1 and self.header.band not in rulebook.bands else []
        moded = self.header.mode in rulebook.modes or any(
            self.cells.mostly(at, mode_in) for at in self._having("band")
        )
        needed += ["mode"] if len(rulebook.modes) > 1 and not moded else []
        needed += [
            f"received:{own.name}" for own in self.fields if own.is_compared and "received" not in roles
        ]
        return [role for role in needed if role not in roles]

    def _called(self, at: int) -> str:
        return f"{at + 1} (`{excerpt(self.titles[at])}`)" if self.titles[at] else str(at + 1)

    def _by_heading(self, heading: Heading, at: int) -> str:
        subject, side = heading
        if subject in ("other", "multiplier") or not (self.cells[at] or subject in ("call", "time")):
            return UNUSED
        if subject in ("band", "mode", "date", "time", ""):
            return subject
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

    def _settle_by_cells(self, notes: Notes) -> None:
        """Among known headings, an unknown one may head the only column that can hold what is lacking."""
        if len(set(self.roles) - {_OPEN, UNUSED}) < 3:
            return
        for role in self._lacking(self.roles) + ["date"] * ("date" not in self.roles):
            spare = [at for at, own in enumerate(self.headings) if own.subject == "multiplier"]
            free = [at for at in self._having(_OPEN) + spare if self.cells.surely(at, role)]
            if len(free) == 1 and self.roles[free[0]] in (_OPEN, UNUSED):
                self._infer(free[0], role, notes)
        for field in (own for own in self.fields if own.kind == "report"):
            free = [at for at in self._having(_OPEN) if self.cells.are_reports(at)]
            for side in SIDES:
                beside = [at for at in free if self._before_call(at) == (side == "sent")]
                if len(beside) == 1 and f"{side}:{field.name}" not in self.roles:
                    self._infer(beside[0], f"{side}:{field.name}", notes)

    def _infer(self, at: int, role: str, notes: Notes) -> None:
        self.roles[at] = role
        name = role_names(self.setting.rulebook)[role]
        notes.repaired(_("column {column} was read as: {role}", column=self._called(at), role=name))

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
                role = sent if own and (self._before_call(at) or self.cells.counts_rows(at)) else received
            elif len(own) == 1:
                role = sent if at in own else received
            elif self._before_call(columns[0]) != self._before_call(columns[1]) or not field.is_compared:
                role = sent if at == columns[0] else received
            else:
                role = received
            # A listener need not give what the correspondent sent.
            self.roles[at] = UNUSED if self.listener and received in self.roles else role

    def _bears_out(self, role: str, at: int) -> bool:
        """Headings that have slipped a column show in the call's, and in those that get calls instead."""
        if role in (_OPEN, UNUSED, "own-call", "own-locator", "correspondent") or len(self.cells[at]) < 2:
            return True
        locators = any(own.kind == "locator" and role.endswith(f":{own.name}") for own in self.fields)
        whole = role in (*SIDES, "date")
        return (
            locators
            or whole
            or self.cells.mostly(at, lambda cell: call_shaped(as_call(cell))) == (role == "call")
        )
