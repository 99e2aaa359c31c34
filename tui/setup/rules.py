"""The event's rulebook, in plain words."""

from collections.abc import Iterable, Sequence

from textual.app import ComposeResult

from scoring.language import Translator
from scoring.outcome import Outcome
from scoring.rulebook.explanation import explain
from transcription.setup.rulebooks import rulebook_text, save_rulebook
from transcription.setup.settings import MARK
from tui.keys import Key
from tui.setup.editor import EditorScreen
from tui.setup.sections import Sections
from tui.setup.settings import SettingsScreen
from tui.widgets.fields import PathField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Words
from tui.widgets.screen import DeskScreen

_ = Translator(__package__)


class RulesScreen(DeskScreen):
    OF_ROUND = False
    EXPLANATION = _.later(
        "This is how the contest is being judged. Each rule names the clause of "
        "the rule text that it comes from.\n\n"
        "If the committee reads a clause another way, amend the rulebook. A offers the usual choices. "
        "For anything else, edit its text: here, or in a copy that you save and load again. "
        "You see which scores and awards would change before anything does."
    )

    def body(self) -> ComposeResult:
        yield Sections()

    def trail(self) -> Sequence[Words]:
        return [_("Rulebook")]

    def show(self, outcome: Outcome) -> None:
        self.query_one(Sections).show(explain(outcome.rulebook))

    def keys(self) -> Iterable[Key]:
        if MARK in self.event.rulebook.text:
            about = _("Choose another reading of a clause")
            yield Key("a", _("settings"), lambda: self.desk.open(SettingsScreen()), about)
        yield Key(
            "e",
            _("edit the text"),
            lambda: self.desk.open(EditorScreen(self.event.rulebook.text)),
            _("Amend the rulebook by editing its text"),
        )
        yield Key("f", _("load a file"), self._take_file, _("Amend the rulebook from a file"))
        yield Key("g", _("save a copy"), self._save_copy)

    def _take_file(self) -> None:
        def edit(values: Values) -> None:
            self.desk.open(EditorScreen(rulebook_text(values["file"]), weigh_at_once=True))

        field = PathField("file", _("File"), suffixes=(".toml", ".txt"), hint=_("Enter or F2 looks for it."))
        self.desk.open(Form(_("Amend the rulebook"), [field], edit, verb=_("see the effect")))

    def _save_copy(self) -> None:
        def save(values: Values) -> None:
            save_rulebook(self.event.rulebook.text, values["file"])
            self.desk.say(_("Saved as {file}.", file=values["file"]), "good")

        field = PathField("file", _("File"), self.event.path.with_suffix(".toml"), kind="new")
        self.desk.open(Form(_("Save a copy of the rulebook"), [field], save))
