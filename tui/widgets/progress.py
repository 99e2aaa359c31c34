"""Long work, with a bar that shows how far it has gone."""

from collections.abc import Callable
from typing import Generic, Protocol, TypeVar

from textual.app import ComposeResult

from scoring.language import Translator
from tui.keys import Key
from tui.widgets.dialog import Dialog
from tui.widgets.ink import Note, Words, fitted, ink, line, lines

_ = Translator(__package__)

T = TypeVar("T")

_BAR = 52
_SWEEP = 8


class Progress(Protocol):
    def __call__(self, done: int, total: int, note: Words = "", /) -> None: ...


class _Stopped(BaseException):
    """Passes through the job's own handlers, and rolls back any step that it has open."""


class Working(Dialog, Generic[T]):
    """Runs `job(progress)` in a thread, closes, and hands its result to `then`."""

    DEFAULT_CSS = "Working > #box { width: 70; } Working Note { margin-top: 1; }"
    EXPLANATION = _.later("The desk is working. The bar shows how far it has gone, and closes by itself.")

    def __init__(
        self,
        title: Words,
        job: Callable[[Progress], T],
        then: Callable[[T], object] | None = None,
        *,
        stoppable: bool = False,
    ) -> None:
        """Esc ends a `stoppable` job at its next report of progress."""
        super().__init__(title)
        self._job, self._then, self._stoppable = job, then, stoppable
        self._reached: tuple[int, int, Words] = (0, 0, "")
        self._stopping = False
        self._ticks = 0

    def body(self) -> ComposeResult:
        yield Note()

    def fixed_keys(self) -> list[Key]:
        return [Key("escape", _("stop"), self._stop)] if self._stoppable else []

    def on_mount(self) -> None:
        self._draw()
        self.set_interval(0.1, self._draw)
        self.desk.jobs.start(self, self._run_job, self._finish, "work", failed=self.close)

    def _run_job(self) -> tuple[T] | None:
        try:
            return (self._job(self._report),)
        except _Stopped:
            return None

    def _report(self, done: int, total: int, note: Words = "", /) -> None:
        if self._stopping or (self._stoppable and not self.is_attached):
            raise _Stopped
        self._reached = (done, total, note)

    def _stop(self) -> None:
        self._stopping = True

    def _finish(self, result: tuple[T] | None) -> None:
        self.close()
        if result is None:
            self.desk.say(_("Stopped before the end."), "warn")
        elif self._then:
            self._then(result[0])

    def _draw(self) -> None:
        done, total, note = self._reached
        self._ticks += 1
        start, size = (
            (0, _BAR * min(done, total) // total) if total else (self._ticks % (_BAR - _SWEEP), _SWEEP)
        )
        bar = line(
            ink("░" * start, "faint"), ink("█" * size, "key"), ink("░" * (_BAR - start - size), "faint")
        )
        count = f"  {done}/{total}" if total else ""
        self.query_one(Note).show(lines([line(bar, count), fitted(ink(note, "faint"), _BAR)]))
