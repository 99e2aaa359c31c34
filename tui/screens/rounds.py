"""Goes to another round."""

from functools import partial
from typing import TYPE_CHECKING

from scoring.language import Translator
from scoring.names import STAGES
from scoring.rulebook.calendar import Round
from scoring.times import day_text
from tui.widgets.chooser import Chooser, Option

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def choose_round(desk: "Desk") -> None:
    rounds = desk.event.rulebook.rounds
    if len(rounds) == 1:
        desk.say(_("This contest has only one round."))
        return
    options = [Option(own.number, own.name, _state(desk, own), str(own.number)) for own in rounds]
    desk.open(Chooser(_("Which round?"), options, partial(_go, desk), current=desk.round_number))


def _state(desk: "Desk", round: Round) -> str:
    parts = [day_text(round.day)]
    judged = desk.judged and desk.judged.outcome.rounds.get(round.number)
    if judged and (judged.entries or judged.waiting):
        parts.append(_.plural("{n} log", "{n} logs", len(judged.entries)))
        if judged.waiting:
            parts.append(_.plural("{n} to key", "{n} to key", len(judged.waiting)))
        parts.append(str(STAGES[desk.event.stage(round.number)]))
    return " · ".join(parts)


def _go(desk: "Desk", number: int) -> None:
    """Any screen that is open belongs to the round that is left."""
    desk.round_number = number
    desk.call_later(desk.go_home)
