"""All that printing and publishing need to know of an event."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from certificates.discretion import Discretion
from certificates.folder import Product
from certificates.look import Look
from certificates.tables import Column, Table
from scoring.language import Translator, language, speaking
from scoring.outcome import Award, Outcome, RoundOutcome, Stage, Standing, Station
from scoring.rulebook import Rulebook

_ = Translator(__package__)

_DAYS_FOR_LOGS = 30  # where the rules set no deadline


class Sent(NamedTuple):
    day: date
    by: str


@dataclass(frozen=True, eq=False)
class Edition:
    outcome: Outcome
    look: Look = field(default_factory=Look)
    stages: Mapping[int, Stage] = field(default_factory=dict)  # a round that is absent is open
    invented: bool = False
    sent: Mapping[str, Sent] = field(default_factory=dict)  # by serial number
    former_names: frozenset[str] = frozenset()  # calls and clubs that the outcome may have lost
    claims_close: Mapping[int, date] = field(default_factory=dict)  # for the provisional rounds
    today: date = field(default_factory=date.today)

    @property
    def rulebook(self) -> Rulebook:
        return self.outcome.rulebook

    @property
    def organiser(self) -> str:
        return self.look["organiser"] or self.rulebook.organiser

    @property
    def paper(self) -> str:
        return self.look["paper"] or "a4"

    @cached_property
    def held(self) -> list[RoundOutcome]:
        """The rounds that have logs."""
        return [own for own in self.outcome.rounds.values() if own.entries or own.waiting]

    @cached_property
    def discretion(self) -> Discretion:
        return Discretion(self.outcome)

    def recipient(self, award: Award) -> str:
        """As a diploma and its file are named. A club that gave only an address is left with its mark."""
        return self.discretion.name(award.recipient) or self.discretion.text(award.recipient)

    @property
    def has_rounds(self) -> bool:
        return len(self.rulebook.rounds) > 1

    @property
    def demonstration(self) -> str:
        """What every page of a demo says, or ""."""
        return _("Demonstration: the stations and results are invented") if self.invented else ""

    def speaking(self) -> AbstractContextManager[None]:
        """The entrants' language, which may not be the desk's."""
        return speaking(self.look["language"] or language())

    def spoken(self, product: Product) -> Product:
        """The same file, made in the entrants' language."""

        def make() -> bytes:
            with self.speaking():
                return product.make()

        return Product(product.path, make)

    def marked(self, table: Table) -> Table:
        """A spreadsheet has no page to carry a demo's mark, so each of its rows does."""
        if not self.invented:
            return table
        rows = [[*row, self.demonstration] for row in table.rows]
        return Table(table.title, [*table.columns, Column(_("Notice"))], rows)

    def provisional(self, round_number: int | None = None) -> bool:
        """Of a round; or of the year, until every round that has logs is final and none is to come."""
        if round_number:
            return self.stages.get(round_number) != "final"
        return (
            not self.held or self.rounds_to_come or any(self.provisional(o.round.number) for o in self.held)
        )

    @property
    def rounds_to_come(self) -> bool:
        """A last round that nobody entered stops counting once its logs could no longer arrive."""
        last = self.rulebook.rounds[-1]
        days = max((deadline.days for deadline in self.rulebook.deadline), default=_DAYS_FOR_LOGS)
        return self.last_day() < last.last_day and (self.today - last.last_day).days <= days

    def last_day(self, round_number: int | None = None) -> date:
        if round_number:
            return self.rulebook.round(round_number).last_day
        return (self.held[-1].round if self.held else self.rulebook.rounds[-1]).last_day

    def standings_of(self, station: Station) -> list[Standing]:
        return self._standings.get(station.call, [])

    @cached_property
    def _standings(self) -> dict[str, list[Standing]]:
        by_call: dict[str, list[Standing]] = {}
        for standing in self.outcome.standings:
            by_call.setdefault(standing.call, []).append(standing)
        return by_call
