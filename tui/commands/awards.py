from pathlib import Path

from scoring.language import Translator
from scoring.names import DELIVERIES, award_title
from tui.commands._arguments import event_argument, open_event, rows_options, subcommand
from tui.commands._notices import judged
from tui.commands._output import print_rows, print_table

_ = Translator(__package__)

KEYS = ("award", "round", "category", "place", "recipient", "figure", "delivery")


@subcommand(_("Show who gets what."))
@event_argument
@rows_options
def command(path: Path, shape: str | None) -> None:
    awards = judged(open_event(path)).awards
    if shape:
        print_rows(
            shape,
            KEYS,
            (dict(zip(KEYS, (*own.key, own.figure, own.delivery), strict=True)) for own in awards),
        )
        return
    headings = [_("Award"), _("Round"), _("Category"), _("Place"), _("Recipient"), _("Figure"), _("Delivery")]
    print_table(
        headings,
        ([award_title(own.rule), *own.key[1:], own.figure, DELIVERIES[own.delivery]] for own in awards),
    )
