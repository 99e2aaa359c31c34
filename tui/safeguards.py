"""Where the desk calls on what keeps the work safe."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from scoring.language import Translator
from transcription.event import Event

_ = Translator(__package__)


@contextmanager
def at_the_desk(path: Path, by: str) -> Iterator[Event]:
    """The event, for as long as this desk has it open."""
    with Event.open(path, by) as event:
        yield event


def now_and_then(event: Event) -> None:
    """Called about once a minute, off the UI thread, while an event is open."""


def report(trace: str, event_path: Path | None) -> str:
    """What to tell the volunteer after an unexpected error."""
    return _("Something unexpected went wrong. All that was shown as saved is saved.") + "\n\n" + trace
