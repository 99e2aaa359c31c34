"""Recording rulings, and saying what they change."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from scoring.doubts.queue import compare
from scoring.doubts.words import preview_text
from scoring.language import Translator
from scoring.outcome import Outcome
from scoring.rulings import Ruling
from transcription.event import Event
from transcription.store.journal import Record

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def effect_text(before: Outcome, after: Outcome, rulings: Sequence[Ruling]) -> str:
    """Scores, places and awards, from the side of the station that the rulings are about."""
    matters = {own.doubt for own in rulings}
    first = rulings[0] if len(matters) == 1 else Ruling("keep")
    return preview_text(compare(before, after, first.call, first.round))


class Foresight:
    """What rulings would change. A form asks at every key, and typing the reason changes nothing."""

    def __init__(self, event: Event) -> None:
        self._event = event
        self._known: dict[tuple[Ruling, ...], str] = {}
        self._lock = threading.Lock()

    def text(self, rulings: Sequence[Ruling]) -> str:
        bare = tuple(replace(own, reason="") for own in rulings)
        with self._lock:
            if bare not in self._known:
                self._known[bare] = effect_text(self._event.outcome(), self._event.outcome(bare), bare)
        return _("If so: {effect}.", effect=self._known[bare])


def record(desk: "Desk", rulings: Sequence[Ruling], deed: str) -> list[Record]:
    """Makes the rulings as one step, and says what they changed once the event is judged again."""
    event, before = desk.event, desk.outcome
    records = event.decide(*rulings)
    desk.jobs.start(
        desk,
        lambda: effect_text(before, event.outcome(), rulings),
        lambda effect: desk.say(f"{deed}. {effect[:1].upper()}{effect[1:]}.", "good"),
        "effect",
    )
    return records
