import sys
from functools import partial
from pathlib import Path

import click

from scoring.language import Refusal, Translator
from transcription.store.trouble import Damaged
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
    from tui.screens.opening import open_file

    try:
        run_desk(path, author(by), round_number=round_number)
    except Damaged:
        # The desk offers the backups at one key, to a volunteer who may know no command.
        run_desk(None, author(by), start=partial(open_file, path=path) if path else None)
