import sys
from pathlib import Path

from scoring.language import Translator
from tui.commands._arguments import event_argument, open_event, subcommand
from tui.commands._delivering import deliver, out_option

_ = Translator(__package__)


@subcommand(_("Write a PDF for each award, and what the printer and the post need."))
@event_argument
@out_option
def command(path: Path, folder: Path) -> None:
    if not deliver(open_event(path), folder, ["print"]):
        sys.exit(1)
