"""The desk: it holds the open event, and wires the screens together."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual import events
from textual.app import App
from textual.binding import BindingType
from textual.scrollbar import ScrollBar

from scoring.language import Refusal, Translator
from scoring.outcome import Outcome
from transcription.event import Event
from tui.actions import ACTIONS
from tui.anywhere import action_of
from tui.jobs import Jobs
from tui.key_queue import KeyQueue
from tui.mishaps import Mishaps, run_guarded
from tui.preferences import recall
from tui.sitting import Judged, Sitting
from tui.theme import DARK, THEMES, WholeCellScrollBar
from tui.upkeep import Upkeep
from tui.widgets.dialog import Notice
from tui.widgets.ink import Tone, Words
from tui.widgets.page import Page
from tui.widgets.screen import DeskScreen

_ = Translator(__package__)

Start = Callable[["Desk"], object]


class Desk(App[None], inherit_bindings=False):
    TITLE = "arbitro"
    CSS = "* { scrollbar-size-vertical: 1; }"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = []

    def __init__(self, by: str, sitting: Sitting | None = None, start: Start | None = None) -> None:
        super().__init__()
        self.by, self.sitting, self._start = by, sitting, start
        self._drawn = False
        self._mishaps = Mishaps(self)
        self.upkeep = Upkeep(self)
        self.jobs = Jobs(self, self.attempt)
        self.key_queue = KeyQueue(self, self._deliver)
        self.animation_level = "none"
        ScrollBar.renderer = WholeCellScrollBar
        for theme in THEMES.values():
            self.register_theme(theme)
        self.theme = THEMES.get(recall("theme", ""), DARK).name

    def on_mount(self) -> None:
        self.run_worker(self.key_queue.run(), group="keys")
        self.go_home()
        self.upkeep.start()
        if self._start:
            self.call_later(self.attempt, partial(self._start, self))

    def on_ready(self) -> None:
        """Judging waits for the first screen, which it would slow down."""
        self._drawn = True
        self.attempt(self.changed)

    # The event

    @property
    def event(self) -> Event:
        return self._sitting.event

    @property
    def round_number(self) -> int:
        return self._sitting.round_number

    @round_number.setter
    def round_number(self, number: int) -> None:
        self._sitting.round_number = number

    @property
    def judged(self) -> Judged | None:
        """The latest judgement, which may be a moment behind the event."""
        return self.sitting.judged if self.sitting else None

    @property
    def outcome(self) -> Outcome:
        """The event as it is now. It waits for the judging, if that is not done."""
        sitting = self._sitting
        if sitting.stale:
            sitting.take(sitting.judge())
        assert sitting.judged
        return sitting.judged.outcome

    @property
    def heading(self) -> tuple[str, str]:
        """The contest's name and the round's."""
        if not self.sitting:
            return self.TITLE, ""
        rulebook = self.sitting.rulebook
        name = f"DEMO · {rulebook.title}" if self.sitting.invented else rulebook.title
        return name, rulebook.round(self.round_number).name if len(rulebook.rounds) > 1 else ""

    @property
    def _sitting(self) -> Sitting:
        if not self.sitting:
            raise Refusal(_("Open an event first."))
        return self.sitting

    def open_event(self, path: Path, round_number: int | None = None) -> None:
        """The event that was open stays open if this one is refused."""
        if self.sitting and self.event.path.resolve() == path.resolve():
            self.close_event()
        self.sit_at(Sitting(path, self.by, round_number))

    def sit_at(self, sitting: Sitting) -> None:
        self.close_event()
        self.sitting = sitting
        self.upkeep.back_up_soon()

    def close_event(self) -> None:
        for page in self.pages:
            page.closed = True
        trouble = self.release()
        self.jobs = Jobs(self, self.attempt)
        self.call_later(self.go_home)
        if trouble:
            self.say(trouble, "warn")

    def release(self) -> str:
        """Lets go of the event. Returns why its last backup could not be made, if it could not."""
        self.jobs.finish()
        sitting, self.sitting = self.sitting, None
        return sitting.close() if sitting else ""

    def changed(self) -> None:
        """Brings the screen up to date with the event. Every key, click and job ends with this."""
        pages = self.pages
        screen, sitting = self._top_screen(), self.sitting
        # Under a dialog a screen is left as it is, unless it has not been filled at all.
        if screen and screen.FOLLOWS_EVENT and sitting and (screen is pages[-1] or not screen.is_filled):
            if self._drawn:
                sitting.judge_in_background(self.jobs)
            screen.catch_up()
        if pages and pages[-1].is_mounted:
            pages[-1].refresh_bars()

    # Going about

    def open(self, page: Page) -> None:
        """Puts a screen or a dialog on top, once whatever asked for it has finished and closed."""
        self.call_later(self.push_screen, page)

    def perform(self, name: str, **arguments: object) -> None:
        """Does one of `tui.actions`. The arguments go to its screen or its function."""
        target = ACTIONS[name].load()
        if isinstance(target, type):
            self.open(target(**arguments))
        else:
            target(self, **arguments)

    def go_home(self) -> None:
        """Starts afresh, on the round's screen or else on the welcome."""
        from tui.screens.round import RoundScreen
        from tui.screens.welcome import WelcomeScreen

        while len(self.screen_stack) > 1:
            self.pop_screen()
        self.push_screen(RoundScreen() if self.sitting else WelcomeScreen())
        self.call_later(self.attempt, self.changed)

    def explain(self) -> None:
        from tui.screens.help import Help

        self.open(Help(self.pages[-1]))

    def offer_actions(self) -> None:
        from tui.screens.palette import palette

        self.open(palette(self, self.pages[-1]))

    def say(self, words: Words, tone: Tone = "") -> None:
        """A passing message above the keys, until the next key is pressed."""

        def show() -> None:
            if screen := self._top_screen():
                screen.call_later(screen.say, words, tone)

        self.call_later(show)

    def attempt(self, action: Callable[[], object]) -> None:
        """Does something for the volunteer. If it fails, the desk says why and goes on."""
        for step in (action, self.changed):
            try:
                step()
            except Refusal as refusal:
                self.open(Notice(_("That could not be done"), refusal))
            except Exception as error:
                self.mishap(error)

    def mishap(self, error: Exception) -> None:
        self._mishaps.tell(error)

    @property
    def pages(self) -> list[Page]:
        """The open screens and dialogs, the top one last."""
        return [page for page in self.screen_stack if isinstance(page, Page) and not page.closed]

    def _top_screen(self) -> DeskScreen | None:
        return next((page for page in reversed(self.pages) if isinstance(page, DeskScreen)), None)

    # Keys

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            self.key_queue.add(event)
        else:
            await super().on_event(event)

    async def _deliver(self, event: events.Event) -> None:
        if isinstance(screen := self.screen, DeskScreen):
            screen.say("")
        if isinstance(event, events.Key) and (action := action_of(self, event.key)):
            self.attempt(action)
        else:
            await super().on_event(event)


def run_desk(
    path: Path | None, by: str, *, round_number: int | None = None, start: Start | None = None
) -> None:
    """Opens the desk on an event, or on the welcome. `start(desk)` may open a screen over the first one."""
    run_guarded(Desk(by, Sitting(path, by, round_number) if path else None, start))
