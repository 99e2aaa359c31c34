"""The end of the sheet."""

from typing import TYPE_CHECKING

from scoring.language import Translator
from tui.keying.bench import Bench
from tui.widgets.dialog import Confirm
from tui.widgets.page import Page

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def ask_to_finish(desk: "Desk", screen: Page, bench: Bench) -> None:
    call, rows = bench.paper.call, len(bench.keying.rows)

    def finish() -> None:
        bench.typist.finish()
        screen.close()
        if bench.review is None:
            from tui.envelopes.differences import DifferencesScreen

            desk.open(DifferencesScreen(call))
        else:
            text = _.plural(
                "The log of {call} is in, with {n} row.",
                "The log of {call} is in, with {n} rows.",
                rows,
                call=call,
            )
            desk.say(text, "good")

    paragraphs = [
        _.plural(
            "{n} row is keyed. Count the rows on the paper: are there as many?",
            "{n} rows are keyed. Count the rows on the paper: are there as many?",
            rows,
        )
    ]
    if flagged := len(bench.flagged):
        paragraphs.append(
            _.plural(
                "{n} flag has no answer, and its row will be judged as it was typed. "
                "Esc and then F5 goes to it.",
                "{n} flags have no answer, and their rows will be judged as they were typed. "
                "Esc and then F5 goes through them.",
                flagged,
            )
        )
    if bench.review is None:
        paragraphs.append(_("The two keyings will then be compared."))
    desk.open(Confirm(_("Finish the log of {call}", call=call), "\n\n".join(paragraphs), _("finish"), finish))
