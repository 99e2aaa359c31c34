import sys
from pathlib import Path

from scoring.language import Translator
from tui.commands._arguments import event_argument, open_event, subcommand
from tui.commands._delivering import deliver, out_option

_ = Translator(__package__)


@subcommand(_("Write the results as a site, a PDF, tables and a bulletin, with each entrant's report."))
@event_argument
@out_option
def command(path: Path, folder: Path) -> None:
    if not deliver(open_event(path), folder, ["publish"]):
        sys.exit(1)
