import sys
from pathlib import Path

import click

from scoring.language import Translator
from tui.commands._arguments import event_argument, open_event, subcommand
from tui.commands._output import say

_ = Translator(__package__)


@subcommand(_("Look up the number on a diploma or a card. Exits with 1 if it is not valid."))
@event_argument
@click.argument("words", metavar=_("NUMBER"), nargs=-1, required=True)
def command(path: Path, words: tuple[str, ...]) -> None:
    from certificates.dispatch import finding_lines
    from tui.printing.edition import edition_of

    valid, lines = finding_lines(edition_of(open_event(path)), " ".join(words))
    say("\n".join(lines))
    if not valid:
        sys.exit(1)
