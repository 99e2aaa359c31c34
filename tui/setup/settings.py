"""The readings that a committee may fairly change, each chosen in plain words."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult

from scoring.language import Translator
from scoring.outcome import Outcome
from transcription.setup.amending import Proposal, changes_nothing, propose
from transcription.setup.settings import Setting, numbers_in, settings_of, with_value
from tui.keys import Key
from tui.setup.proposal import ProposalScreen
from tui.widgets.chooser import Chooser, Option
from tui.widgets.fields import NumberField, TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Note, Words, ink, lines
from tui.widgets.progress import Working
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_SHORT_START = 4


class SettingsScreen(DeskScreen):
    DEFAULT_CSS = """
    SettingsScreen Table { margin-top: 1; }
    SettingsScreen #setting { height: 8; padding: 0 1; border-top: solid $panel; }
    """
    OF_ROUND = False
    EXPLANATION = _.later(
        "The rule text leaves these questions open, and each row says how it is being read now.\n\n"
        "Press Enter on one to read it another way. You then see which scores and awards would change, "
        "and nothing does until you confirm it."
    )

    def __init__(self) -> None:
        super().__init__()
        self._detail = Note(" ", id="setting")
        self._table: Table[Setting] = Table(
            [Column(), Column(grow=True)],
            lambda setting: [ink(setting.topic, "strong"), setting.words],
            key=lambda setting: setting.line,
        )

    def body(self) -> ComposeResult:
        yield self._table
        yield self._detail

    def trail(self) -> Sequence[Words]:
        return [_("Rulebook"), _("Settings")]

    def show(self, outcome: Outcome) -> None:
        self.in_background(lambda: list(settings_of(outcome.rulebook)), self._take)

    def _take(self, settings: list[Setting]) -> None:
        self._table.empty = _("This rulebook has no settings. Go back, and press E to edit its text.")
        self._table.show(settings)

    def on_table_moved(self) -> None:
        if setting := self._table.current:
            others = [_("Or: {rule}", rule=_ending(words, setting.words)) for words in setting.alternatives]
            rest = others or [_("Enter changes the figure.")]
            self._detail.show(lines([ink(setting.words, "strong"), *(ink(own, "faint") for own in rest)]))

    def keys(self) -> Iterable[Key]:
        if setting := self._table.current:
            yield Key("enter", _("change"), partial(self._ask, setting), _("Read this another way"))

    def _ask(self, setting: Setting) -> None:
        title = setting.topic
        if len(setting.alternatives) == 1:
            self._weigh(*setting.alternatives.values())
        elif setting.alternatives:
            options = [
                Option(text, _ending(words, setting.words), note=words)
                for words, text in setting.alternatives.items()
            ]
            self.desk.open(Chooser(title, options, self._weigh, intro=_("Now: {rule}", rule=setting.words)))
        else:
            field = (
                TextField("value", _("Figures"), ", ".join(map(str, setting.value)), convert=numbers_in)
                if isinstance(setting.value, list)
                else NumberField("value", _("Figure"), setting.value)
            )
            submit = partial(self._set_figure, setting)
            self.desk.open(Form(title, [field], submit, verb=_("see the effect"), intro=setting.words))

    def _set_figure(self, setting: Setting, values: Values) -> None:
        self._weigh(with_value(self.event.rulebook, setting.line, values["value"]))

    def _weigh(self, text: str) -> None:
        def show(proposal: Proposal) -> None:
            self.desk.open(ProposalScreen(proposal))

        event, source = self.event, _("Rulebook")
        if changes_nothing(event, text):
            self.desk.say(_("This is the rulebook as it stands; there is nothing to amend."))
        else:
            title = _("Judging the event with this rulebook…")
            self.desk.open(Working(title, lambda _progress: propose(event, text, source), show))


def _ending(words: str, present: str) -> str:
    """Without the start that it shares with the present rule, so that what differs is in sight."""
    ours, theirs = words.split(), present.split()
    shared = next((at for at, (one, other) in enumerate(zip(ours, theirs, strict=False)) if one != other), 0)
    return " ".join(["…", *ours[shared - 1 :]]) if shared > _SHORT_START else words
