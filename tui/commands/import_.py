import sys
from datetime import date
from pathlib import Path

import click

from scoring.language import Translator
from transcription.intake.account import Given
from transcription.intake.importing import import_paths
from transcription.intake.receipts import save_receipts
from tui.commands._account import report
from tui.commands._arguments import PATH, Day, by_option, event_argument, open_event, round_option, subcommand
from tui.commands._output import say, warn
from tui.safety.automatic import back_up_first

_ = Translator(__package__)


@subcommand(
    _("Bring in logs from files or folders: Cabrillo, ADIF, tables, typed sheets, zip, mail or scans.")
)
@event_argument
@click.argument("sources", metavar=_("PATH…"), nargs=-1, required=True, type=PATH)
@click.option("--received", type=Day(), help=_("The day on which they arrived."))
@click.option("--postmark", type=Day(), help=_("The day on their postmark."))
@round_option
@click.option("--call", metavar=_("CALL"), default="", help=_("Whose it is, for a file that does not say."))
@click.option("--columns", metavar=_("LIST"), help=_("What each column holds, for a table that is unclear."))
@click.option("--receipts", metavar=_("FOLDER"), type=PATH, help=_("Write each entrant's receipt there."))
@by_option
def command(
    path: Path,
    sources: tuple[Path, ...],
    received: date | None,
    postmark: date | None,
    round_number: int | None,
    call: str,
    columns: str | None,
    receipts: Path | None,
    by: str | None,
) -> None:
    event = open_event(path, by)
    back_up_first(event.journal, warn)
    given = Given(received, postmark, round_number, call, tuple(columns.split(",")) if columns else ())
    account = import_paths(event, sources, given, _show_progress if sys.stderr.isatty() else None)
    report(account, event)
    if receipts:
        ids = {taken.log for taken in (*account.taken, *account.known)}
        saved = save_receipts(event, (log for log in event.logs if log.id in ids), receipts)
        say(
            _.plural(
                "{n} receipt is in {folder}.", "{n} receipts are in {folder}.", len(saved), folder=receipts
            )
        )
    if account.refused:
        sys.exit(1)


def _show_progress(done: int, total: int) -> None:
    text = _("{done} of {total} files", done=done, total=total)
    click.echo(f"{text if done < total else ' ' * len(text)}\r", err=True, nl=False)
