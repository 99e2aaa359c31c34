"""The rulebook's text, to be amended."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult
from textual.widgets import TextArea

from scoring.language import Refusal, Translator
from scoring.rulebook import Mistaken
from scoring.text import printable
from transcription.event import Event
from transcription.setup.amending import Proposal, changes_nothing, propose
from transcription.setup.settings import MARK
from tui.keys import Key
from tui.setup.proposal import ProposalScreen
from tui.widgets.dialog import Confirm
from tui.widgets.ink import Note, Words
from tui.widgets.screen import DeskScreen

_ = Translator(__package__)


class EditorScreen(DeskScreen):
    DEFAULT_CSS = """
    EditorScreen TextArea { height: 1fr; }
    EditorScreen #mistakes { padding: 0 1; max-height: 7; background: $surface; }
    """
    OF_ROUND = False
    FOLLOWS_EVENT = False
    EXPLANATION = _.later(
        "Edit the text as in any editor. What follows a # is a comment. F3 goes "
        "to the next reading that a committee "
        "may fairly change; the comment beside it says how.\n\n"
        "F2 checks the rulebook and shows what it would change. Nothing is "
        "changed until you confirm it there."
    )

    def __init__(self, text: str, *, weigh_at_once: bool = False) -> None:
        super().__init__()
        self._weigh_at_once = weigh_at_once
        shown = "\n".join(map(printable, text.split("\n")))
        self._area = TextArea(shown, show_line_numbers=True, compact=True)
        self._area.cursor_blink = False

    def body(self) -> ComposeResult:
        yield self._area
        yield Note(id="mistakes")

    def on_mount(self) -> None:
        if self._weigh_at_once:
            self._weigh()

    def trail(self) -> Sequence[Words]:
        return [_("Rulebook"), _("Amendment")]

    def keys(self) -> Iterable[Key]:
        yield Key("f2", _("see the effect"), self._weigh, _("Check it, and show what it would change"))
        if MARK in self._area.text:
            yield Key("f3", _("next setting"), self._next_setting)
        # The desk's own Ctrl+Z would undo a change to the event.
        yield Key("ctrl+z", _("undo typing"), self._area.undo, footer=False)

    def back(self) -> None:
        if changes_nothing(self.event, self._area.text):
            self.close()
        else:
            text = _("The rulebook has not been amended, and what you typed will be lost.")
            self.desk.open(Confirm(_("Amendment"), text, _("discard it"), self.close))

    def _next_setting(self) -> None:
        rows, (here, _column) = self._area.text.split("\n"), self._area.cursor_location
        marked = [at for at, row in enumerate(rows) if MARK in row]
        if marked:
            at = next((at for at in marked if at > here), marked[0])
            self._area.move_cursor((at, len(rows[at].partition("#")[0].rstrip())), center=True)

    def _weigh(self) -> None:
        text = self._area.text
        if changes_nothing(self.event, text):
            self.desk.say(_("This is the rulebook as it stands; there is nothing to amend."))
            return
        self.desk.say(_("Judging the event with this rulebook…"))
        self.in_background(partial(_weighed, self.event, text, _("Rulebook")), self._take)

    def _take(self, weighed: Proposal | Refusal) -> None:
        self.say("")
        self.query_one("#mistakes", Note).show(weighed if isinstance(weighed, Refusal) else "", "bad")
        if isinstance(weighed, Proposal):
            self.desk.open(ProposalScreen(weighed, self.close))
        elif isinstance(weighed, Mistaken) and weighed.line:
            self._area.move_cursor((weighed.line - 1, 0), center=True)


def _weighed(event: Event, text: str, source: str) -> Proposal | Refusal:
    try:
        return propose(event, text, source)
    except Refusal as refusal:
        return refusal
