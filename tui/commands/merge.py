from pathlib import Path

import click

from scoring.language import Refusal, Translator
from transcription.disputes.merge_account import Merged
from transcription.disputes.merging import merge
from tui.commands._arguments import PATH, by_option, event_argument, open_event, rows_options, subcommand
from tui.commands._output import Row, print_rows, say, warn
from tui.commands._passages import passage_lines

_ = Translator(__package__)

KEYS = (
    "file",
    "records",
    "logs",
    "conflicts",
    "disputed_claims",
    "double_keyings",
    "lists_differ",
    "rulebooks_differ",
    "final_rounds_changed",
)


@subcommand(_("Take in other volunteers' copies of this event. They are only read."))
@event_argument
@click.argument("others", metavar=_("OTHER…"), type=PATH, nargs=-1, required=True)
@click.option("--preview", is_flag=True, help=_("Show what it would change, and record nothing."))
@rows_options
@by_option
def command(path: Path, others: tuple[Path, ...], preview: bool, shape: str | None, by: str | None) -> None:
    event = open_event(path, by)
    rows = []
    for other in others:
        try:
            merged, arrivals, warnings = merge(event, other, preview=preview)
        except Refusal as refusal:
            warn(str(refusal))
            continue
        rows.append(_row(merged))
        if not shape:
            say(passage_lines(arrivals))
        if warnings:
            warn(passage_lines(warnings))
    if shape:
        print_rows(shape, KEYS, rows)
    if preview:
        warn(_("That was a preview: nothing has been merged."))
    if len(rows) < len(others):
        raise click.exceptions.Exit(1)


def _row(merged: Merged) -> Row:
    counts = (len(merged.conflicts), len(merged.claims), len(merged.double_keyings), len(merged.lists))
    values = (str(merged.other), len(merged.records), merged.logs, *counts)
    return dict(zip(KEYS, (*values, bool(merged.rulebook), len(merged.final_rounds)), strict=True))
