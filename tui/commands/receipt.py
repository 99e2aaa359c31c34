from pathlib import Path

import click

from scoring.calls import licensee
from scoring.language import Refusal, Translator
from scoring.records import Log
from scoring.text import nearest
from transcription.event import Event
from transcription.intake.receipts import log_with_code, receipt_text, save_receipts
from transcription.intake.versions import versions_by_log
from tui.commands._arguments import PATH, event_argument, open_event, round_option, subcommand
from tui.commands._output import say

_ = Translator(__package__)


@subcommand(_("Show the receipts for a station's logs, look up a receipt's code, or write them all."))
@event_argument
@click.argument("which", metavar=_("[CALL | CODE]"), default="")
@round_option
@click.option("--out", metavar=_("FOLDER"), type=PATH, help=_("Write each entrant's receipt there."))
def command(path: Path, which: str, round_number: int | None, out: Path | None) -> None:
    if not (which or out):
        raise click.UsageError(_("Name a station or a code, or give --out for all the receipts."))
    event = open_event(path)
    versions = versions_by_log(event)
    logs = _named(event, which) if which else list(event.logs)
    if round_number:
        event.rulebook.round(round_number)
        logs = [
            log
            for log in logs
            if (versions[log.id].standing if log.id in versions else log).round == round_number
        ]
    if not logs:
        raise Refusal(_("There is no such log, and so no receipt."))
    if out:
        saved = save_receipts(event, logs, out)
        say(_.plural("{n} receipt is in {folder}.", "{n} receipts are in {folder}.", len(saved), folder=out))
    else:
        say("\n\n".join(receipt_text(event, log, versions) for log in logs).rstrip())


def _named(event: Event, which: str) -> list[Log]:
    if coded := log_with_code(event.logs, which):
        return [coded]
    if logs := [log for log in event.logs if licensee(log.call) == licensee(which)]:
        return logs
    text = _("No log has the call or the receipt code {which}.", which=which)
    meant = nearest(which, {log.call for log in event.logs})
    raise Refusal(f"{text} {_('Did you mean {call}?', call=meant)}" if meant else text)
