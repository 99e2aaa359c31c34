"""The frame of every full screen: a title, a body, a line for messages, and the keys."""

from collections.abc import Sequence
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.containers import Vertical

from scoring.language import Translator
from scoring.outcome import Outcome
from scoring.rulebook.calendar import Round
from transcription.event import Event
from tui.keys import Key
from tui.widgets.bars import KeyBar, TitleBar
from tui.widgets.ink import Note, Tone, Words
from tui.widgets.page import Page

_ = Translator(__package__)

_WIDTH, _HEIGHT = 80, 24


class DeskScreen(Page):
    DEFAULT_CSS = """
    DeskScreen > #body { height: 1fr; }
    DeskScreen > #said { padding: 0 1; max-height: 3; background: $surface; }
    DeskScreen > #cramped { padding: 0 1; max-height: 2; background: $surface; }
    DeskScreen > KeyBar { padding: 0 1; background: $panel; }
    """

    FOLLOWS_EVENT: ClassVar[bool] = True
    """False spares the judging after each change while this screen is on top. `show` is then not called."""

    OF_ROUND: ClassVar[bool] = True
    """Whether the title names the present round."""

    _shown: object = None

    def body(self) -> ComposeResult:
        """The screen's own widgets."""
        return ()

    def trail(self) -> Sequence[Words]:
        """The title's steps, after the contest and the round."""
        return ()

    def summary(self) -> Words:
        """A few words for the right of the title."""
        return ""

    def show(self, outcome: Outcome) -> None:
        """Fills the screen: when it opens, and whenever the event or the present round has changed."""

    @property
    def event(self) -> Event:
        return self.desk.event

    @property
    def round(self) -> Round:
        return self.event.rulebook.round(self.desk.round_number)

    @property
    def outcome(self) -> Outcome:
        return self.desk.outcome

    def back(self) -> None:
        """What Esc does."""
        self.close()

    def compose(self) -> ComposeResult:
        yield TitleBar()
        with Vertical(id="body"):
            yield from self.body()
        yield Note(id="said")
        yield Note(id="cramped")
        yield KeyBar()

    def fixed_keys(self) -> list[Key]:
        return [
            Key("f1", _("help"), self.desk.explain, _("Explain this screen")),
            Key("escape", _("back"), self.back, _("Go back")),
        ]

    def say(self, words: Words, tone: Tone = "") -> None:
        for note in self.query("#said").results(Note):
            note.show(words, tone)

    def refresh_bars(self) -> None:
        super().refresh_bars()
        name, round_name = self.desk.heading
        self._mind_the_window()
        for bar in self.query(TitleBar):
            bar.show(name, round_name if self.OF_ROUND else "", self.trail(), self.summary())

    def on_resize(self) -> None:
        self._mind_the_window()

    def _mind_the_window(self) -> None:
        width, height = self.app.size
        text = _("Enlarge the window to {width}×{height}, or more.", width=_WIDTH, height=_HEIGHT)
        for note in self.query("#cramped").results(Note):
            note.show(text if width < _WIDTH or height < _HEIGHT else "", "warn")

    @property
    def is_filled(self) -> bool:
        return self._shown is not None

    def catch_up(self) -> None:
        """Calls `show` if what it last showed is out of date."""
        judged = self.desk.judged
        if self.FOLLOWS_EVENT and judged and self.is_mounted and not self.closed:
            state = (judged, self.desk.round_number)
            if state != self._shown:
                self._shown = state
                self.show(judged.outcome)

    def on_screen_resume(self) -> None:
        self.call_later(partial(self.desk.attempt, self.catch_up))
