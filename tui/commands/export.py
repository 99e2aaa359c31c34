import os
from pathlib import Path

import click

from scoring.language import Refusal, Translator
from transcription.export.cabrillo import cabrillo_text
from transcription.export.choosing import log_to_export
from tui.commands._arguments import PATH, event_argument, open_event, round_option, subcommand
from tui.commands._output import say, warn
from tui.envelopes.saving import Taken, exported, save, usual_name

_ = Translator(__package__)


@subcommand(_("Write a log as Cabrillo 3, or as a proof sheet to read against the paper."))
@event_argument
@click.argument("call", metavar=_("CALL"))
@round_option
@click.option(
    "--proof", is_flag=True, help=_("The proof sheet, as a PDF. A name that ends in .pdf says the same.")
)
@click.option(
    "--out",
    metavar=_("PATH"),
    type=PATH,
    help=_("A file or a folder. Without it, Cabrillo is printed, and a proof sheet goes in this folder."),
)
@click.option("--replace", is_flag=True, help=_("Replace a file that has the same name."))
def command(
    path: Path, call: str, round_number: int | None, proof: bool, out: Path | None, replace: bool
) -> None:
    event = open_event(path)
    paper = log_to_export(event, call, round_number)
    if paper.log.unfinished:
        warn(_("The log of {call} is not keyed to its end.", call=paper.call))
    if not (out or proof):
        say(cabrillo_text(paper.log, event.rulebook).rstrip())
        return
    if out is None or os.path.isdir(out) or not (out.suffix or os.path.lexists(out)):  # noqa: PTH112 (it never raises)
        out = (out or Path()) / usual_name(event, paper, proof=proof)
    if proof and out.suffix.lower() != ".pdf":
        raise click.UsageError(_("A proof sheet is a PDF: end its name in .pdf."))
    try:
        save(exported(event, paper, proof=out.suffix.lower() == ".pdf"), out, replace=replace)
    except Taken as taken:
        raise Refusal(f"{taken} {_('Choose another name, or add --replace.')}") from taken
    say(_("Written to {path}.", path=out))
