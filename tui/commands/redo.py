from pathlib import Path

import click

from scoring.language import Translator
from transcription.history.items import record_named
from transcription.history.undoing import redo, redo_last
from tui.commands._arguments import by_option, event_argument, open_event, subcommand
from tui.commands._changes import telling_changes
from tui.commands._output import say

_ = Translator(__package__)


@subcommand(_("Do again the step just undone, or the one with this id in the history."))
@event_argument
@click.argument("name", metavar="[ID]", required=False)
@click.option("--reason", metavar=_("TEXT"), default="", help=_("Why, for the minutes."))
@by_option
def command(path: Path, name: str | None, reason: str, by: str | None) -> None:
    event = open_event(path, by)
    with telling_changes(event):
        step = redo_last(event, reason) if name is None else redo(event, record_named(event, name), reason)
        say(_("Done again ({id}, by {author}): {step}.", id=step.id, author=step.author, step=step.text))
