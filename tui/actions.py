"""All that the desk can do, in the order in which the palette offers it. The keys are in `tui.keys`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pkgutil import resolve_name
from typing import TYPE_CHECKING, cast

from scoring.language import Message, Translator
from tui.keys import Key

if TYPE_CHECKING:
    from tui.app import Desk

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
    Action("key", _.later("key in"), _.later("Key in a paper log"), "tui.keying.choosing:key_a_log"),
    Action(
        "envelopes",
        _.later("envelopes"),
        _.later("Register envelopes, and see which wait to be keyed"),
        "tui.envelopes.pile:EnvelopesScreen",
    ),
    Action(
        "keyings",
        _.later("differences"),
        _.later("Settle the differences between two keyings"),
        "tui.envelopes.differences:open_differences",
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
    Action(
        "missing",
        _.later("missing"),
        _.later("See the stations that were worked but sent no log"),
        "tui.judging.absent:AbsentScreen",
    ),
    Action(
        "completion",
        _.later("completion"),
        _.later("Allow or forbid completing calls with Tab"),
        "tui.keying.choosing:switch_completion",
    ),
    # Judging
    Action("review", _.later("review"), _.later("Go through the doubts"), "tui.judging.review:ReviewScreen"),
    Action(
        "entry",
        _.later("entry"),
        _.later("See a station's log, line by line, and rule on it"),
        "tui.judging.search:open_entry",
    ),
    Action("search", _.later("search"), _.later("Search for a call"), "tui.judging.search:search"),
    Action(
        "standings",
        _.later("standings"),
        _.later("See the standings and the awards"),
        "tui.judging.standings:StandingsScreen",
    ),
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
    Action(
        "print",
        _.later("print"),
        _.later("Print diplomas and cards, and write the results pages"),
        "tui.printing.screen:PrintScreen",
    ),
    Action(
        "look",
        _.later("look"),
        _.later("Choose the design, logo, signatures and wording of the diplomas"),
        "tui.printing.look:LookScreen",
    ),
    Action(
        "dispatch",
        _.later("dispatch"),
        _.later("See who gets what, and mark what has gone out"),
        "tui.printing.dispatch:DispatchScreen",
    ),
    Action(
        "serial",
        _.later("serial number"),
        _.later("Look up a diploma by its serial number"),
        "tui.printing.serials:look_up",
    ),
    # The event
    Action(
        "round", _.later("other round"), _.later("Go to another round"), "tui.screens.rounds:choose_round"
    ),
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
    Action(
        "usb", _.later("copy to USB"), _.later("Copy the event to a USB stick"), "tui.safety.usb:copy_to_usb"
    ),
    Action(
        "backups",
        _.later("backups"),
        _.later("See the backups, and restore one"),
        "tui.safety.backups:BackupsScreen",
    ),
    # The desk
    Action(
        "new",
        _.later("new event"),
        _.later("Create an event: one contest's year"),
        "tui.screens.new_event:new_event",
        needs_event=False,
    ),
    Action(
        "open",
        _.later("open an event"),
        _.later("Open an event from its file"),
        "tui.screens.opening:pick_event",
        needs_event=False,
    ),
    Action(
        "demo",
        _.later("demonstration"),
        _.later("Practise on an invented season"),
        "tui.demo:open_demo",
        needs_event=False,
    ),
    Action("close", _.later("close"), _.later("Close this event"), "tui.screens.settings:close_event"),
    Action(
        "language",
        _.later("en español"),
        _.later("Language / idioma: cambiar al español"),
        "tui.screens.settings:switch_language",
        needs_event=False,
    ),
    Action(
        "theme",
        _.later("light or dark"),
        _.later("Switch between light and dark colours"),
        "tui.screens.settings:switch_theme",
        needs_event=False,
    ),
    Action(
        "author",
        _.later("your name"),
        _.later("Say who is at the desk"),
        "tui.screens.settings:ask_name",
        needs_event=False,
    ),
    Action(
        "quit", _.later("quit"), _.later("Leave the desk"), "tui.screens.settings:leave", needs_event=False
    ),
)
ACTIONS = {action.name: action for action in _ALL}


def key_for(desk: "Desk", name: str, key: str) -> Key:
    """An action on a key, for a screen that shows it in a menu."""
    action = ACTIONS[name]
    return Key(key, str(action.label), partial(desk.perform, name), str(action.about), footer=False)
