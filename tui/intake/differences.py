"""Two logs that a station sent for one round, and what differs between them."""

from collections.abc import Sequence
from functools import partial

from textual.app import ComposeResult

from scoring.language import Refusal, Translator
from scoring.names import FORMS
from scoring.records import Log
from scoring.times import day_text
from transcription.intake.differences import differences
from transcription.intake.receipts import receipt_code
from transcription.intake.versions import versions_by_log
from transcription.intake.wording import round_name
from tui.app import Desk
from tui.widgets.chooser import Chooser, Option
from tui.widgets.ink import Note, Tone, Words, ink, lines
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_TONES: dict[str, Tone] = {"-": "bad", "+": "good"}


def compare(desk: Desk, log: Log) -> None:
    """A log that was set aside is compared with the one that stands, and that one with any of the others."""
    versions = versions_by_log(desk.event).get(log.id)
    if not (versions and versions.set_aside):
        raise Refusal(_("{call} has sent no other log for this round.", call=log.call))
    others = [own for own in versions.set_aside if own.id == log.id] or versions.set_aside
    show = partial(_show, desk, versions.standing)
    if len(others) == 1:
        show(others[0])
    else:
        desk.open(Chooser(_("Compare with which?"), [Option(own, _called(own)) for own in others], show))


def _show(desk: Desk, standing: Log, other: Log) -> None:
    desk.open(DifferencesScreen(standing, other))


def _called(log: Log) -> str:
    arrival = f", {day_text(log.received)}" if log.received else ""
    return f"{receipt_code(log)}  {log.source or FORMS[log.form]}{arrival}"


class DifferencesScreen(DeskScreen):
    DEFAULT_CSS = "DifferencesScreen #which { padding: 0 1; margin: 1 0; }"
    FOLLOWS_EVENT = False
    OF_ROUND = False
    EXPLANATION = _.later(
        "A line marked - is only in the log set aside, and one marked + only in the log that stands. "
        "A line that changed shows twice. The number is its position in its log.\n\n"
        "The latest log to arrive within the deadline stands, and the other is kept. "
        "Rulings on the lines that did not change carry over."
    )

    def __init__(self, standing: Log, other: Log) -> None:
        super().__init__()
        self._standing, self._other = standing, other
        self._found = differences(other, standing)
        self._table: Table[str] = Table(
            [Column(grow=True)],
            lambda text: [ink(text, _TONES.get(text[0], ""))],
            empty=_("The two logs say the same. Press Esc to go back."),
        )

    def trail(self) -> Sequence[Words]:
        return [round_name(self.event, self._standing.round), self._standing.call, _("Differences")]

    def body(self) -> ComposeResult:
        which = [
            ink("- " + _("set aside: {log}", log=_called(self._other)), "bad"),
            ink("+ " + _("stands: {log}", log=_called(self._standing)), "good"),
            ink(self._found.summary.capitalize(), "strong"),
        ]
        yield Note(lines(which), id="which")
        yield self._table

    def on_mount(self) -> None:
        self._table.show(list(self._found.details()))
        self._table.focus()
