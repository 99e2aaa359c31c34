from pathlib import Path

import click

from scoring.language import Translator
from transcription.history.minutes import minutes
from tui.commands._arguments import event_argument, open_event, round_option, subcommand
from tui.commands._notices import mind_the_call
from tui.commands._passages import deliver, out_option

_ = Translator(__package__)


@subcommand(_("Draw up the committee's minutes, ready to sign."))
@event_argument
@round_option
@click.option("--call", metavar=_("CALL"), default="", help=_("Only what concerns this station."))
@click.option("--all", "everything", is_flag=True, help=_("Also each log, list and keyed sheet."))
@out_option
def command(path: Path, round_number: int | None, call: str, everything: bool, out: Path | None) -> None:
    event = open_event(path)
    if round_number:
        event.rulebook.round(round_number)
    mind_the_call(event, call)
    deliver(event, minutes(event, round_number, call, everything=everything), out)
