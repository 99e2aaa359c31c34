"""What the desk does unasked while an event is open: it looks at the file, and backs it up."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from transcription.event import Event
from tui import safeguards

if TYPE_CHECKING:
    from tui.app import Desk

# Seconds.
_BETWEEN_LOOKS, _BETWEEN_BACKUPS, _BEFORE_THE_FIRST_BACKUP = 2, 60, 3


class Upkeep:
    def __init__(self, desk: "Desk") -> None:
        self._desk = desk

    def start(self) -> None:
        self._desk.set_interval(_BETWEEN_LOOKS, self.look_for_changes)
        self._desk.set_interval(_BETWEEN_BACKUPS, self.back_up)
        self.back_up_soon()

    def look_for_changes(self) -> None:
        if not self._desk.jobs.running:
            self._run("file", safeguards.look_at_the_file)

    def back_up(self, *, now: bool = False) -> None:
        self._run("backup", partial(safeguards.back_up, now=now))

    def back_up_soon(self) -> None:
        """Not at once: the first screen comes before it."""
        self._desk.set_timer(_BEFORE_THE_FIRST_BACKUP, partial(self.back_up, now=True))

    def _run(self, name: str, safeguard: Callable[[Event], str]) -> None:
        """A trouble is said once, when it begins. The round's screen shows it for as long as it lasts."""
        desk = self._desk
        if not (sitting := desk.sitting):
            return

        def note(trouble: str) -> None:
            if trouble and trouble != sitting.troubles.get(name) and len(desk.pages) > 1:
                desk.say(trouble, "warn")
            sitting.troubles[name] = trouble

        desk.jobs.start(sitting, partial(safeguard, sitting.event), note, name)
