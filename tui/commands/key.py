import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from scoring.calls import signed
from scoring.language import Refusal, Translator
from transcription.paper.folder import clean_call
from tui.commands._arguments import by_option, event_argument, round_option, subcommand
from tui.preferences import author

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


@subcommand(_("Key in a station's paper log at the desk. A new log asks for its header first."))
@event_argument
@click.argument("call", metavar=_("CALL"))
@round_option
@click.option("--second", is_flag=True, help=_("Key it in a second time, blind to the first."))
@by_option
def command(path: Path, call: str, round_number: int | None, second: bool, by: str | None) -> None:
    call = clean_call(call)
    if not sys.stdin.isatty():
        raise Refusal(_("Keying needs a terminal. From a script, write a typed sheet and import it."))
    from tui.app import run_desk

    def start(desk: "Desk") -> None:
        # The station's envelope says better than the calendar which round is meant.
        papers = [own for own in desk.event.papers.values() if signed(own.call) == signed(call)]
        rounds = [own.round for own in papers if own.log.unfinished != second]
        if round_number is None and rounds and desk.round_number not in rounds:
            desk.round_number = max(rounds)
        desk.perform("key", call=call, second=second)

    run_desk(path, author(by), round_number=round_number, start=start)
