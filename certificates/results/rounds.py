"""Each round's entries, and the stations that sent no log for it, as tables."""

from collections.abc import Iterator
from itertools import groupby

from certificates.edition import Edition
from certificates.results.layout import Section, category_table, claims_text, section
from certificates.tables import Cell, Column, Table
from scoring.language import Translator
from scoring.names import ENTRY_STATUSES
from scoring.outcome import Entry, RoundOutcome
from scoring.reasons import describe

_ = Translator(__package__)


def round_sections(edition: Edition) -> list[Section]:
    return [
        section(
            edition,
            f"round-{own.round.number:02}",
            own.round.name if edition.has_rounds else _("Scores in detail"),
            _round_tables(edition, own),
            own.round.number,
            [claims_text(edition, own.round.number)] if edition.has_rounds else [],
        )
        for own in edition.held
    ]


def _round_tables(edition: Edition, held: RoundOutcome) -> Iterator[Table]:
    ranked = [entry for entry in held.entries if entry.place]
    whole = Table("", _entry_columns(), [_entry_row(edition, entry) for entry in ranked])
    wanted = [any(row[at] is not None for row in whole.rows) for at in range(len(whole.columns))]
    for name, entries in groupby(ranked, lambda entry: entry.category.name):
        yield category_table(
            edition, name, whole.columns, [_entry_row(edition, entry) for entry in entries]
        ).keeping(wanted)
    columns = [Column(_("Station"), "call"), Column(_("Status")), Column(_("Reason"), "note")]
    rows = [
        [entry.call, str(ENTRY_STATUSES[entry.status]), "; ".join(map(describe, entry.reasons))]
        for entry in held.entries
        if not entry.place
    ]
    yield Table(_("Not ranked"), columns, rows)


def _entry_columns() -> list[Column]:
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


def _entry_row(edition: Edition, entry: Entry) -> list[Cell]:
    figures = (
        len(entry.verdicts),
        entry.qsos,
        entry.points,
        entry.multipliers,
        entry.bonus or None,
        entry.penalty or None,
    )
    ladder = entry.standing_points if edition.rulebook.standing.ladder else None
    return [entry.place, entry.call, entry.name, *figures, entry.score, ladder]


def entries_table(edition: Edition) -> Table:
    """Every entry of every round, for a spreadsheet."""
    columns = [Column(_("Round")), Column(_("Category")), Column(_("Status")), *_entry_columns()]
    rows = [
        [
            _name(edition, held),
            entry.category.name,
            str(ENTRY_STATUSES[entry.status]),
            *_entry_row(edition, entry),
        ]
        for held in edition.held
        for entry in held.entries
    ]
    return edition.discretion.table(Table("", columns, rows)).without_blank_columns()


def absent_section(edition: Edition) -> Section:
    columns = [Column(_("Logs that hold them"), "number"), Column(_("Stations"), "note")]
    tables = [
        Table(
            _name(edition, held),
            columns,
            [
                [n, ", ".join(call for call, _n in calls)]
                for n, calls in groupby(_absent_from(held), lambda pair: pair[1])
            ],
        )
        for held in edition.held
    ]
    return section(edition, "no-log", _("Stations that sent no log"), tables)


def absent_table(edition: Edition) -> Table:
    """One station a row, for a spreadsheet."""
    columns = [Column(_("Round")), Column(_("Station")), Column(_("Logs that hold it"))]
    rows: list[list[Cell]] = [
        [_name(edition, held), call, logs] for held in edition.held for call, logs in _absent_from(held)
    ]
    return edition.discretion.table(Table("", columns, rows)).without_blank_columns()


def _name(edition: Edition, held: RoundOutcome) -> str:
    return held.round.name if edition.has_rounds else ""


def _absent_from(held: RoundOutcome) -> list[tuple[str, int]]:
    """A word with no digit in it is no station, and may come from an address typed among the lines."""
    return [(call, logs) for call, logs in held.check.absent if not call.isalpha()]
