"""All that the desk can do, in the order in which the palette offers it. The keys are in `tui.keys`."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import cast

from scoring.language import Message, Translator

_ = Translator(__package__)


@dataclass(frozen=True)
class Action:
    name: str
    label: Message  # a word or two, in lower case, for the round's menu
    about: Message  # for the palette and F1
    target: str  # `module:name` of a screen, or of a function that takes the desk
    needs_event: bool = True

    def load(self) -> Callable[..., object]:
        """Imported only when asked for, so that the desk starts at once."""
        return cast(Callable[..., object], resolve_name(self.target))


_ALL = (
    # Logs in
    Action(
        "import",
        _.later("import"),
        _.later("Import logs from files or from a folder"),
        "tui.intake.choosing:import_logs",
    ),
    Action(
        "held",
        _.later("held files"),
        _.later("Answer the questions about files that could not go in yet"),
        "tui.intake.held:HeldScreen",
    ),
    Action(
        "receipts",
        _.later("receipts"),
        _.later("See the logs that came, their receipts, and what differs between versions"),
        "tui.intake.arrivals:ArrivalsScreen",
    ),
    # Judging
    Action(
        "claims",
        _.later("claims"),
        _.later("Record claims, vote on them and reply"),
        "tui.disputes.claims:ClaimsScreen",
    ),
    # Results out
    Action(
        "stage",
        _.later("publish"),
        _.later("Provisional and final results, what has changed since, and reopening"),
        "tui.disputes.stage:StageScreen",
    ),
    # The event
    Action(
        "lists",
        _.later("lists"),
        _.later("Municipalities, members and the other lists"),
        "tui.setup.lists:ListsScreen",
    ),
    Action(
        "codes",
        _.later("codes"),
        _.later("Give each code in the logs its municipality"),
        "tui.setup.codes:CodesScreen",
    ),
    Action(
        "rules", _.later("rulebook"), _.later("Read or amend the rulebook"), "tui.setup.rules:RulesScreen"
    ),
    Action(
        "history",
        _.later("history"),
        _.later("See who did what, when and why"),
        "tui.disputes.history:HistoryScreen",
    ),
    Action("undo", _.later("undo"), _.later("Undo the last step"), "tui.disputes.undoing:undo_last"),
    Action("redo", _.later("redo"), _.later("Do again what was undone"), "tui.disputes.undoing:redo_last"),
    Action("minutes", _.later("minutes"), _.later("Write the minutes"), "tui.disputes.filing:save_minutes"),
    Action(
        "merge",
        _.later("merge"),
        _.later("Take in another volunteer's copy"),
        "tui.disputes.merging:choose_copy",
    ),
    # The desk
    Action(
        "quit", _.later("quit"), _.later("Leave the desk"), "tui.screens.settings:leave", needs_event=False
    ),
)
ACTIONS = {action.name: action for action in _ALL}
