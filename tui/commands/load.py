import sys
from pathlib import Path

import click

from scoring.language import Translator
from transcription.setup.list_rows import list_named
from transcription.setup.lists import load_list
from tui.commands._arguments import PATH, by_option, event_argument, open_event, subcommand
from tui.commands._output import warn

_ = Translator(__package__)


@subcommand(
    _(
        "Load a list from a table: municipalities, members, special-stations, homes, validated, "
        "or one of the rulebook's own."
    )
)
@event_argument
@click.argument("word", metavar=_("LIST"))
@click.argument("file", metavar=_("FILE"), type=PATH)
@click.option("--add", "adding", is_flag=True, help=_("Add the rows to the list, instead of replacing it."))
@by_option
def command(path: Path, word: str, file: Path, adding: bool, by: str | None) -> None:
    event = open_event(path, by)
    loading = load_list(event, list_named(event.rulebook, word), file, adding=adding)
    warn("\n".join([*loading.faults, *loading.remarks, loading.summary]))
    if loading.faults:
        sys.exit(1)
