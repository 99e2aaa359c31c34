"""What some rulings would do to the results, short enough for a form."""

from collections.abc import Sequence

from scoring.rulings import Ruling
from transcription.disputes.snapshots import between, summary
from transcription.event import Event


def effect_text(event: Event, rulings: Sequence[Ruling]) -> str:
    found = between(event.outcome(), event.outcome(rulings))
    return "\n".join(summary([own for own in found if own.part != "line"] or found, event.rulebook, most=2))
