"""What an amendment would change, and the committee's yes to it."""

from collections.abc import Callable, Iterable, Sequence

from textual.app import ComposeResult

from scoring.language import Translator
from transcription.setup.amending import Proposal, amend
from tui.keys import Key
from tui.setup.sections import Sections
from tui.widgets.fields import TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Words
from tui.widgets.screen import DeskScreen

_ = Translator(__package__)


class ProposalScreen(DeskScreen):
    OF_ROUND = False
    FOLLOWS_EVENT = False
    EXPLANATION = _.later(
        "First come the rules that would go (-) and come (+), then every "
        "award and score that would change.\n\n"
        "An amendment holds for the whole year, past rounds too. It is kept in the history with its reason, "
        "and can be undone. If it would change a round that is final, reopen that round first."
    )

    def __init__(self, proposal: Proposal, amended: Callable[[], object] | None = None) -> None:
        super().__init__()
        self._proposal, self._amended = proposal, amended

    def body(self) -> ComposeResult:
        yield Sections(self._proposal.account())

    def trail(self) -> Sequence[Words]:
        return [_("What would change")]

    def summary(self) -> Words:
        return _("not applied yet")

    def keys(self) -> Iterable[Key]:
        if not self._proposal.final_rounds:
            yield Key("enter", _("amend the rulebook"), self._ask_why)

    def _ask_why(self) -> None:
        reason = TextField("reason", _("Reason"), hint=_("It goes into the history and the minutes."))
        self.desk.open(Form(_("Amend the rulebook"), [reason], self._amend, verb=_("amend")))

    def _amend(self, values: Values) -> None:
        amend(self.event, self._proposal, values["reason"])
        self.close()
        if self._amended:
            self._amended()
        self.desk.say(_("The rulebook is amended."), "good")
