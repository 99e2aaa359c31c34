"""The results as tables. The site, the PDF, the bulletin and the spreadsheets all show these same ones."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from certificates.categories import category_words
from certificates.citation import prize_title, result_text
from certificates.edition import Edition
from certificates.results.charts import short_name
from certificates.results.discretion import Discretion
from certificates.serials import serial_of
from certificates.tables import Cell, Column, Table, Uncounted
from scoring.awards import references_credited
from scoring.language import Translator
from scoring.names import ENTRY_STATUSES, MEASURES
from scoring.outcome import Entry, RoundOutcome, Standing
from scoring.reasons import cited, describe
from scoring.rulebook.model import Measure
from scoring.standings import placed
from scoring.times import day_text

_ = Translator(__package__)

_OF_CLUBS = "club-spans-provinces"


class Section(NamedTuple):
    name: str  # of its page and its spreadsheet
    title: str
    tables: Sequence[Table]
    round: int | None = None
    notes: Sequence[str] = ()  # sentences that go before its tables

    @property
    def shown(self) -> list[Table]:
        """For a page. Only the awards' tables differ in what they fill: a club has no name column."""
        return [own.without_blank_columns() if self.name == "awards" else own for own in self.tables]


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


class Results:
    """To be made and read in the entrants' language."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.outcome = edition.outcome
        self.discretion = Discretion(edition.outcome)

    def stage_text(self, round_number: int | None = None) -> str:
        return _("Provisional results") if self.edition.provisional(round_number) else _("Final results")

    @cached_property
    def notices(self) -> list[str]:
        """What every page says. A notice about a club goes with the clubs alone."""
        notices = (describe(own) for own in self.outcome.notices if own.code != _OF_CLUBS)
        return self._sentences([self.edition.demonstration, *notices])

    def claims_text(self, round_number: int) -> str:
        """Until when a provisional round can be disputed, or ""."""
        if not (day := self.edition.claims_close.get(round_number)):
            return ""
        text = _("The last day for claims is {day}", day=day_text(day))
        return cited(text, self.outcome.rulebook.claims.clause)

    def _sentences(self, texts: Iterable[str]) -> list[str]:
        return [f"{self.discretion.text(text)}." for text in texts if text]

    def _section(
        self,
        name: str,
        title: str,
        tables: Iterable[Table],
        round_number: int | None = None,
        notes: Iterable[str] = (),
    ) -> Section:
        shown = [self.discretion.table(table) for table in tables if table.rows]
        return Section(name, title, shown, round_number, self._sentences(notes))

    def _of_category(self, name: str, columns: Sequence[Column], rows: list[list[Cell]]) -> Table:
        return Table(name, columns, rows, category_words(self.outcome.rulebook, name))

    def _standing_notes(self) -> Iterator[str]:
        standings, rule = self.outcome.standings, self.outcome.rulebook.standing
        if any(len(own.counted) < len(own.entries) for own in standings):
            yield cited(_("The best {n} rounds count; the others are in brackets", n=rule.best), rule.clause)
        for above, below in pairwise(standings):
            if (above.category, above.score) == (below.category, below.score) and above.place != below.place:
                facts = {"above": above.call, "below": below.call, "a": above.tie_break, "b": below.tie_break}
                if rule.tie_break == "longest-contact":
                    text = _("{above} goes before {below} by its longest contact: {a} km to {b}", **facts)
                else:
                    text = _("{above} goes before {below} by its contacts: {a} to {b}", **facts)
                yield cited(text, rule.clause)
        if not self.edition.has_rounds:
            yield from (self.claims_text(own.round.number) for own in self.edition.held)

    @cached_property
    def standings(self) -> Section:
        rounds = [own.round for own in self.edition.held] if len(self.edition.held) > 1 else []
        penalised = any(own.penalty for own in self.outcome.standings)
        columns = [
            Column(_("Place"), "place"),
            Column(_("Station"), "call"),
            Column(_("Name"), "name"),
            *(Column(short_name(own), "number", minor=True) for own in rounds),
            *([] if rounds else [Column("QSO", "number", minor=True)]),
            *([Column(_("Penalty"), "number", minor=True)] if penalised else []),
            Column(_("Score"), "score"),
        ]

        def row(own: Standing) -> list[Cell]:
            points = {
                entry.round: (int if entry.round in own.counted else Uncounted)(entry.standing_points)
                for entry in own.entries
            }
            parts: list[Cell] = [points.get(held.number) for held in rounds] or [
                sum(e.qsos for e in own.entries)
            ]
            return [
                own.place,
                own.call,
                own.name,
                *parts,
                *([own.penalty or None] if penalised else []),
                own.score,
            ]

        by_category = groupby(self.outcome.standings, lambda own: own.category)
        tables = (self._of_category(name, columns, [*map(row, own)]) for name, own in by_category)
        return self._section("standings", _("Standings"), tables, notes=self._standing_notes())

    @cached_property
    def rounds(self) -> list[Section]:
        return [
            self._section(
                f"round-{own.round.number:02}",
                own.round.name if self.edition.has_rounds else _("Scores in detail"),
                self._round_tables(own),
                own.round.number,
                [self.claims_text(own.round.number)] if self.edition.has_rounds else [],
            )
            for own in self.edition.held
        ]

    def _round_tables(self, held: RoundOutcome) -> Iterator[Table]:
        ranked = [entry for entry in held.entries if entry.place]
        whole = Table("", self._entry_columns(), [*map(self._entry_row, ranked)])
        wanted = [any(row[at] is not None for row in whole.rows) for at in range(len(whole.columns))]
        for name, entries in groupby(ranked, lambda entry: entry.category.name):
            yield self._of_category(name, whole.columns, [*map(self._entry_row, entries)]).keeping(wanted)
        columns = [Column(_("Station"), "call"), Column(_("Status")), Column(_("Reason"), "note")]
        rows = [
            [entry.call, str(ENTRY_STATUSES[entry.status]), "; ".join(map(describe, entry.reasons))]
            for entry in held.entries
            if not entry.place
        ]
        yield Table(_("Not ranked"), columns, rows)

    def _entry_columns(self) -> list[Column]:
        return [
            Column(_("Place"), "place"),
            Column(_("Station"), "call"),
            Column(_("Name"), "name", minor=True),
            Column(_("Lines"), "number", minor=True),
            Column("QSO", "number"),
            *(
                Column(heading, "number", minor=True)
                for heading in (_("Points"), _("Mult."), _("Bonus"), _("Penalty"))
            ),
            Column(_("Score"), "score"),
            Column(_("For the year"), "number", minor=True),
        ]

    def _entry_row(self, entry: Entry) -> list[Cell]:
        figures = (
            len(entry.verdicts),
            entry.qsos,
            entry.points,
            entry.multipliers,
            entry.bonus or None,
            entry.penalty or None,
        )
        ladder = entry.standing_points if self.outcome.rulebook.standing.ladder else None
        return [entry.place, entry.call, entry.name, *figures, entry.score, ladder]

    @cached_property
    def entries(self) -> Table:
        """Every entry of every round, for a spreadsheet."""
        columns = [Column(_("Round")), Column(_("Category")), Column(_("Status")), *self._entry_columns()]
        rows = [
            [held.round.name, entry.category.name, str(ENTRY_STATUSES[entry.status]), *self._entry_row(entry)]
            for held in self.edition.held
            for entry in held.entries
        ]
        table = self.discretion.table(Table("", columns, rows))
        return table.without_blank_columns() if rows else table

    @cached_property
    def clubs(self) -> Section:
        rules = self.outcome.rulebook.award
        measures: list[Measure] = list(
            dict.fromkeys(r.measure for r in rules if r.kind == "club" and r.measure != "points")
        )
        columns = [
            Column(_("Place"), "place"),
            Column(_("Club"), "name"),
            Column(_("Stations"), "number"),
            *(Column(capitalised(str(MEASURES[measure])), "number", minor=True) for measure in measures),
            Column(_("Points"), "score"),
        ]
        clubs = list(placed(self.outcome.clubs, lambda club: (club.figures["points"],)))
        rows: list[list[Cell]] = [
            [
                place,
                club.name,
                len(club.stations),
                *(club.figures[measure] for measure in [*measures, "points"]),
            ]
            for place, club in clubs
        ]
        members = [[club.name, ", ".join(own.call for own in club.stations)] for _place, club in clubs]
        roll = Table(
            _("Each club's stations"), [Column(_("Club"), "name"), Column(_("Stations"), "note")], members
        )
        notes = (describe(own) for own in self.outcome.notices if own.code == _OF_CLUBS)
        return self._section("clubs", _("Clubs"), [Table("", columns, rows), roll], notes=notes)

    @cached_property
    def awards(self) -> Section:
        rulebook = self.outcome.rulebook
        columns = [
            Column(_("Award")),
            Column(_("Recipient"), "call"),
            Column(_("Name"), "name", minor=True),
            Column(_("Result"), "number"),
            Column(_("Number"), "call", minor=True),
        ]
        groups: dict[str, list[list[Cell]]] = {}
        for award in self.outcome.awards:
            if award.rule.kind != "card":
                of_round = rulebook.round(award.round).name if award.round else ""
                where = " · ".join(filter(None, (of_round, award.category)))
                group = (
                    (where or _("Overall"))
                    if award.place
                    else _("Special awards")
                    if award.station
                    else _("Clubs")
                )
                title = " · ".join(
                    filter(None, (prize_title(award), None if award.place else award.category))
                )
                name = award.station.name if award.station and not award.is_operator else ""
                groups.setdefault(group, []).append(
                    [title, award.recipient, name, result_text(award), serial_of(rulebook, award)]
                )
        return self._section(
            "awards", _("Awards"), (Table(name, columns, rows) for name, rows in groups.items())
        )

    @cached_property
    def references(self) -> Section:
        columns = [
            Column(_("Station or operator"), "call"),
            Column(_("Total"), "number"),
            Column(_("References"), "note"),
        ]
        credited = references_credited(self.outcome.stations.values())
        rows: list[list[Cell]] = [[call, len(worked), ", ".join(worked)] for call, worked in credited.items()]
        return self._section("references", _("References credited"), [Table("", columns, rows)])

    @cached_property
    def absent(self) -> Section:
        columns = [Column(_("Logs that hold them"), "number"), Column(_("Stations"), "note")]
        tables = [
            Table(
                held.round.name if self.edition.has_rounds else "",
                columns,
                [
                    [n, ", ".join(call for call, _n in calls)]
                    for n, calls in groupby(held.check.absent, lambda pair: pair[1])
                ],
            )
            for held in self.edition.held
        ]
        return self._section("no-log", _("Stations that sent no log"), tables)

    @property
    def sections(self) -> list[Section]:
        """Those that have something to show. The standings are always there."""
        rest = [self.awards, self.clubs, *self.rounds, self.references, self.absent]
        return [self.standings, *(section for section in rest if section.tables)]
