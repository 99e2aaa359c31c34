from pathlib import Path

import click

from scoring.language import Translator
from transcription.event import SUFFIX
from transcription.store.backups import back_up
from transcription.store.copies import copy_as, copy_into
from tui.commands._arguments import PATH, event_argument, open_event, subcommand
from tui.commands._output import say, warn

_ = Translator(__package__)


@subcommand(_("Make a verified copy of an event: among its backups, or in a folder such as a USB stick."))
@event_argument
@click.argument("destination", metavar=_("[FOLDER | FILE.arbitro]"), type=PATH, required=False)
def command(path: Path, destination: Path | None) -> None:
    journal = open_event(path).journal
    if destination is None:
        copy = back_up(journal, "manual")
    elif destination.suffix.lower() == SUFFIX:
        copy = copy_as(journal, destination)
    else:
        copy = copy_into(journal, destination)
    warn(_("The copy was made, and read back whole."))
    say(str(copy))
