import csv
from pathlib import Path

import click

from scoring.language import Refusal, Translator
from scoring.lists import Row
from scoring.notices import LIST_NOTICES
from scoring.reasons import describe
from transcription.event import Event
from transcription.setup import lists
from transcription.setup.codes import blank_table, unlisted_codes
from transcription.setup.list_rows import HEADINGS, columns_of, list_named, list_title, row_text
from tui.commands._arguments import by_option, event_argument, open_event, rows_options, subcommand
from tui.commands._output import print_rows, print_table, warn

_ = Translator(__package__)


@subcommand(_("Show an event's lists, or show or change one of them."))
@event_argument
@click.argument("word", metavar=_("[LIST]"), required=False)
@click.option(
    "--add",
    "added",
    multiple=True,
    metavar=_("ROW"),
    help=_("Add a row, with commas between its columns: PM,Palmira."),
)
@click.option("--remove", "removed", multiple=True, metavar=_("CODE|CALL"), help=_("Remove a row."))
@click.option("--empty", is_flag=True, help=_("Declare that nobody is on the list."))
@click.option(
    "--unlisted", is_flag=True, help=_("Show the municipality codes that the logs use and the list lacks.")
)
@click.option(
    "--blank", is_flag=True, help=_("Print Cuba's municipalities as CSV, to write the codes in and load.")
)
@rows_options
@by_option
def command(
    path: Path,
    word: str | None,
    added: tuple[str, ...],
    removed: tuple[str, ...],
    empty: bool,
    unlisted: bool,
    blank: bool,
    shape: str | None,
    by: str | None,
) -> None:
    event = open_event(path, by)
    name = list_named(event.rulebook, word) if word else ""
    changing = bool(added or removed or empty)
    if changing and not name:
        raise click.UsageError(_("Name the list to change, after the event."))
    if (unlisted or blank) and (changing or name not in ("", "municipalities")):
        raise click.UsageError(_("--unlisted and --blank only show municipalities; use them by themselves."))
    if changing:
        _change(event, name, added, removed, empty)
    elif unlisted:
        _show_unlisted(event, shape)
    elif blank:
        print_rows(shape or "csv", columns_of("municipalities"), blank_table(event.lists))
    elif name:
        _show_rows(event, name, shape)
    else:
        _show_lists(event, shape)


def _change(event: Event, name: str, added: tuple[str, ...], removed: tuple[str, ...], empty: bool) -> None:
    """All of it, or none."""
    said = []
    with event.journal.step():
        for word in removed:
            rows = lists.rows_named(event, name, word)
            lists.remove_rows(event, name, rows)
            said += [_("Removed: {row}", row=row_text(row)) for row in rows]
        for text in added:
            said.append(_("Added: {row}", row=row_text(_add(event, name, text))))
        if empty:
            lists.declare_empty(event, name)
    warn("\n".join([*said, f"{list_title(name).capitalize()}: {lists.list_state(event, name)}."]))


def _add(event: Event, name: str, text: str) -> Row:
    columns, cells = columns_of(name), next(csv.reader([" ".join(text.split())], skipinitialspace=True), [])
    if len(cells) > len(columns):
        headings = ", ".join(str(HEADINGS[column]) for column in columns)
        raise Refusal(
            _(
                "`{row}` has too many parts. Give one --add for each row, with: {columns}.",
                row=text,
                columns=headings,
            )
        )
    return lists.add_row(event, name, dict(zip(columns, cells, strict=False)))


def _show_lists(event: Event, shape: str | None) -> None:
    names = lists.list_names(event)
    if shape:
        rows = (
            {"list": name, "rows": len(lists.rows_of(event, name)) if name in event.lists.tables else None}
            for name in names
        )
        print_rows(shape, ("list", "rows"), rows)
    elif names:
        print_table(
            [_("List"), _("Holds"), _("State")],
            ([name, list_title(name), lists.list_state(event, name)] for name in names),
        )
    else:
        warn(_("This contest uses no lists."))
    for notice in event.outcome().notices:
        if notice.code in LIST_NOTICES:
            warn(_("Warning: {notice}.", notice=describe(notice)))


def _show_rows(event: Event, name: str, shape: str | None) -> None:
    columns = columns_of(name)
    rows = [{column: row.get(column, "") for column in columns} for row in lists.rows_of(event, name)]
    if shape:
        print_rows(shape, columns, rows)
    elif rows:
        print_table([str(HEADINGS[column]) for column in columns], (list(row.values()) for row in rows))
    if not rows:
        warn(f"{list_title(name).capitalize()}: {lists.list_state(event, name)}.")


def _show_unlisted(event: Event, shape: str | None) -> None:
    codes = unlisted_codes(event.outcome())
    if shape:
        rows = ({"code": own.code, "lines": own.lines, "senders": " ".join(own.senders)} for own in codes)
        print_rows(shape, ("code", "lines", "senders"), rows)
    elif codes:
        print_table(
            [str(HEADINGS["code"]), _("Lines"), _("Clue")],
            ([own.code, own.lines, own.clues()[0]] for own in codes),
        )
    else:
        warn(_("Every code in the logs is on the list."))
