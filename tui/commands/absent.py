from pathlib import Path

from scoring.language import Translator
from tui.commands._arguments import event_argument, open_event, round_option, rows_options, subcommand
from tui.commands._output import print_rows, print_table

_ = Translator(__package__)

KEYS = ("round", "call", "logs")


@subcommand(_("List the stations that were worked but sent no log, by how many logs hold them."))
@event_argument
@round_option
@rows_options
def command(path: Path, round_number: int | None, shape: str | None) -> None:
    event = open_event(path)
    rounds = [event.rulebook.round(round_number)] if round_number else event.rulebook.rounds
    judged = event.outcome().rounds
    rows = [(own.number, call, logs) for own in rounds for call, logs in judged[own.number].check.absent]
    if shape:
        print_rows(shape, KEYS, (dict(zip(KEYS, row, strict=True)) for row in rows))
    else:
        print_table([_("Round"), _("Station"), _("Logs that hold it")], rows)
