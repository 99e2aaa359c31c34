import sys
from pathlib import Path

import click

from scoring.language import Refusal, Translator
from tui.commands._arguments import PATH, by_option, round_option, subcommand
from tui.preferences import author

_ = Translator(__package__)


@subcommand(_("Open the desk. Without an event, it starts on a welcome screen."))
@click.argument("path", metavar=_("[EVENT]"), type=PATH, required=False)
@round_option
@by_option
def command(path: Path | None, round_number: int | None, by: str | None) -> None:
    if not sys.stdin.isatty():
        raise Refusal(_("The desk needs a terminal. For scripts, see the commands in `arbitro --help`."))
    from tui.app import run_desk

    run_desk(path, author(by), round_number=round_number)
