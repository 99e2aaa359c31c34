"""An unexpected error reaches the volunteer as a few words and a report file, and never as a traceback."""

import io
import sys
import traceback
from pathlib import Path
from typing import TYPE_CHECKING

from rich.console import Console

from scoring.language import Refusal, Translator
from tui.widgets.dialog import Notice

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


class _Mishap(Notice):
    pass


class Mishaps:
    """Those that the desk outlives. An error that comes again is reported once."""

    def __init__(self, desk: "Desk") -> None:
        self._desk = desk
        self._reported: dict[str, str] = {}

    def tell(self, error: Exception) -> None:
        if isinstance(self._desk.screen, _Mishap):
            return
        trace = "".join(traceback.format_exception(error))
        if trace not in self._reported:
            self._reported[trace] = _report(trace, _event_path(self._desk))
        self._desk.open(_Mishap(_("Unexpected error"), self._reported[trace]))


def run_guarded(desk: "Desk") -> None:
    """However the desk ends, it lets go of its event. An error that stopped it becomes a `Refusal`."""
    # Textual prints there what stopped it, which belongs in a report and not before a volunteer.
    printed = io.StringIO()
    desk.error_console = Console(file=printed, width=120)
    try:
        desk.run()
    finally:
        path = _event_path(desk)
        if trouble := desk.release():
            print(trouble, file=sys.stderr)
    if desk.return_code:
        # Textual's own account lists every variable, and so the entrants' addresses.
        error = getattr(desk, "_exception", None)
        trace = "".join(traceback.format_exception(error)) if error else printed.getvalue()
        raise Refusal(_report(trace, path))


def _event_path(desk: "Desk") -> Path | None:
    return desk.sitting.event.path if desk.sitting else None


def _report(trace: str, event_path: Path | None) -> str:
    """Imported only when needed, so that the desk starts at once."""
    from tui.safety.report import report

    return report(trace, event_path)
