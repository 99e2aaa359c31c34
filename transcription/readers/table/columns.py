"""Checks what the headings say against the cells, and fills the gaps from them. Failing that, it asks."""

from collections.abc import Sequence
from functools import partial

from scoring.exchange import fits
from scoring.language import Translator
from transcription.readers.moments import date_and_time
from transcription.readers.radio import as_call, call_shaped, mode_in
from transcription.readers.reading import Notes, Setting, excerpt
from transcription.readers.table.headed import OPEN, HeadedColumns
from transcription.readers.table.roles import (
    SIDES,
    UNUSED,
    Columns,
    UnclearColumns,
    repeated_roles,
    role_names,
)

_ = Translator(__package__)

_SHOWN = 4


def in_paper_order(roles: Sequence[str], setting: Setting) -> bool:
    """Whether the columns are those of the typed sheet, from left to right."""
    sent, received = ([f"{side}:{own.name}" for own in setting.rulebook.exchange] for side in SIDES)
    order = ["band", "mode", "date", "time", "sent", *sent, "call", "received", *received, "correspondent"]
    return [role for role in order if role in roles] == list(roles)


class ColumnFinder(HeadedColumns):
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
            if role == OPEN:
                notes.repaired(_("column {column} was not used", column=self._called(at)))
            elif role == "time" and self.headings[at].side == "local":
                notes.warn(_("the times are said to be local; the cross-check will look for the offset"))
        return tuple(role or UNUSED for role in self.roles)

    def proposal(self) -> tuple[str, ...]:
        """The likeliest roles, going by the cells where the headings do not tell."""
        roles = [role if self._bears_out(role, at) else OPEN for at, role in enumerate(self.roles)]
        for role in repeated_roles(roles, self.setting.rulebook):
            roles = [OPEN if own == role else own for own in roles]
        for role in ("mode", "date", "call", "correspondent", "band", "time"):
            free = [
                at
                for at, own in enumerate(roles)
                if own == OPEN and self.cells.mostly(at, self.cells.test(role))
            ]
            if role == "call" and len(free) > 1 and not self.listener:
                free.sort(key=self.cells.is_own)
            if free and role not in roles and (role != "correspondent" or self.listener):
                roles[free[0]] = role
        call = roles.index("call") if "call" in roles else -1
        for field in self.fields:
            for at in range(len(roles)):
                if roles[at] == OPEN and self.cells.mostly(at, partial(fits, field)):
                    sent = at < call or (field.kind != "report" and self.cells.is_own(at))
                    sides = SIDES if sent else SIDES[::-1]
                    roles[at] = next(
                        (r for side in sides if (r := f"{side}:{field.name}") not in roles), OPEN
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
        unsure = OPEN in self.roles or any(own.subject == "multiplier" or own.side for own in unused)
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

    def _settle_by_cells(self, notes: Notes) -> None:
        """Among known headings, an unknown one may head the only column that can hold what is lacking."""
        if len(set(self.roles) - {OPEN, UNUSED}) < 3:
            return
        # The header's band or mode would serve, but a contact may have strayed from the category.
        optional = [role for role in ("date", "band", "mode") if role not in self.roles]
        for role in dict.fromkeys(self._lacking(self.roles) + optional):
            spare = [at for at, own in enumerate(self.headings) if own.subject == "multiplier"]
            free = [at for at in self._having(OPEN) + spare if self.cells.surely(at, role)]
            if len(free) == 1 and self.roles[free[0]] in (OPEN, UNUSED):
                self._infer(free[0], role, notes)
        for field in (own for own in self.fields if own.kind == "report"):
            free = [at for at in self._having(OPEN) if self.cells.are_reports(at)]
            for side in SIDES:
                beside = [at for at in free if self._before_call(at) == (side == "sent")]
                if len(beside) == 1 and f"{side}:{field.name}" not in self.roles:
                    self._infer(beside[0], f"{side}:{field.name}", notes)

    def _infer(self, at: int, role: str, notes: Notes) -> None:
        self.roles[at] = role
        name = role_names(self.setting.rulebook)[role]
        notes.repaired(_("column {column} was read as: {role}", column=self._called(at), role=name))

    def _bears_out(self, role: str, at: int) -> bool:
        """Headings that have slipped a column show in the call's, and in those that get calls instead."""
        if role in (OPEN, UNUSED, "own-call", "own-locator", "correspondent") or len(self.cells[at]) < 2:
            return True
        locators = any(own.kind == "locator" and role.endswith(f":{own.name}") for own in self.fields)
        whole = role in (*SIDES, "date")
        return (
            locators
            or whole
            or self.cells.mostly(at, lambda cell: call_shaped(as_call(cell))) == (role == "call")
        )
