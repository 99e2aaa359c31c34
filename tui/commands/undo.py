from pathlib import Path

import click

from scoring.language import Translator
from transcription.history.items import record_named
from transcription.history.undoing import undo, undo_last
from tui.commands._arguments import by_option, event_argument, open_event, subcommand
from tui.commands._changes import telling_changes
from tui.commands._output import say

_ = Translator(__package__)


@subcommand(_("Undo the last step, or the one with this id in the history."))
@event_argument
@click.argument("name", metavar="[ID]", required=False)
@click.option("--only", is_flag=True, help=_("Undo that item alone, and not the rest of its step."))
@click.option("--reason", metavar=_("TEXT"), default="", help=_("Why, for the minutes."))
@by_option
def command(path: Path, name: str | None, only: bool, reason: str, by: str | None) -> None:
    if only and name is None:
        raise click.UsageError(_("--only needs the id of an item in the history."))
    event = open_event(path, by)
    with telling_changes(event):
        if name is None:
            step = undo_last(event, reason)
        else:
            step = undo(event, record_named(event, name), reason, whole_step=not only)
        say(_("Undone ({id}, by {author}): {step}.", id=step.id, author=step.author, step=step.text))
