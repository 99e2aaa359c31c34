from pathlib import Path

import click

from scoring.language import Translator
from scoring.names import ENTRY_STATUSES
from scoring.outcome import Entry, Outcome
from scoring.reasons import describe
from tui.commands._arguments import event_argument, open_event, round_option, rows_options, subcommand
from tui.commands._notices import judged
from tui.commands._output import Row, print_rows, print_table

_ = Translator(__package__)

STANDING_KEYS = ("category", "place", "call", "name", "score")
ENTRY_KEYS = (
    "round",
    "call",
    "name",
    "category",
    "status",
    "place",
    "qsos",
    "points",
    "multipliers",
    "bonus",
    "penalty",
    "score",
)
CLUB_KEYS = ("club", "stations", "points", "municipalities", "grids", "distance")


@subcommand(_("Show the standings, or one round's entries."))
@event_argument
@round_option
@click.option("--clubs", is_flag=True, help=_("Show the clubs instead."))
@rows_options
def command(path: Path, round_number: int | None, clubs: bool, shape: str | None) -> None:
    if clubs and round_number:
        raise click.UsageError(_("Clubs are ranked over the whole year. Leave out --round."))
    event = open_event(path)
    if round_number:
        event.rulebook.round(round_number)
    outcome = judged(event, round_number)
    if round_number:
        _entries(outcome.rounds[round_number].entries, shape)
    elif clubs:
        _clubs(outcome, shape)
    else:
        _standings(outcome, shape)


def _standings(outcome: Outcome, shape: str | None) -> None:
    rows = [{key: getattr(standing, key) for key in STANDING_KEYS} for standing in outcome.standings]
    if shape:
        print_rows(shape, STANDING_KEYS, rows)
    else:
        headings = [_("Category"), _("Place"), _("Station"), _("Name"), _("Score")]
        print_table(headings, [list(row.values()) for row in rows])


def _entries(entries: tuple[Entry, ...], shape: str | None) -> None:
    if shape:
        print_rows(shape, ENTRY_KEYS, map(_entry_row, entries))
        return
    headings = [
        _("Category"),
        _("Place"),
        _("Station"),
        "QSO",
        _("Points"),
        _("Mult."),
        _("Bonus"),
        _("Penalty"),
        _("Score"),
        "",
    ]
    rows = [
        [
            e.category.name,
            e.place,
            e.call,
            e.qsos,
            e.points,
            e.multipliers,
            e.bonus,
            e.penalty,
            e.score,
            _note(e),
        ]
        for e in entries
    ]
    print_table(headings, rows)


def _entry_row(entry: Entry) -> Row:
    return {key: getattr(entry, key) for key in ENTRY_KEYS} | {"category": entry.category.name}


def _note(entry: Entry) -> str:
    return (
        f"{ENTRY_STATUSES[entry.status]}: {'; '.join(map(describe, entry.reasons))}" if entry.reasons else ""
    )


def _clubs(outcome: Outcome, shape: str | None) -> None:
    rows: list[Row] = [
        {"club": club.name, "stations": len(club.stations), **club.figures} for club in outcome.clubs
    ]
    if shape:
        print_rows(shape, CLUB_KEYS, rows)
    else:
        headings = [_("Club"), _("Stations"), _("Points"), _("Municipalities"), _("Grids"), "km"]
        print_table(headings, [[row[key] for key in CLUB_KEYS] for row in rows])
