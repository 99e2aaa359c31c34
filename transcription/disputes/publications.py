"""What was published of each round, and when, as the journal's `stage` records give it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta

from scoring.language import Refusal, Translator
from scoring.outcome import Stage
from scoring.times import day_text
from transcription.disputes.snapshots import Difference, Snapshot, differences
from transcription.event import STAGE, Event

_ = Translator(__package__)


@dataclass(frozen=True)
class Publication:
    round: int
    stage: Stage
    day: date  # when entrants could first see it, which need not be when it was recorded
    author: str
    snapshot: str  # a blob's id
    reason: str  # why it was made final with work unfinished
    left: Mapping[str, int]  # that work, by the codes of `stages.LEFT`


def publications(event: Event, round_number: int | None = None) -> list[Publication]:
    """Oldest first."""
    return [
        Publication(
            record.round,
            record.body["stage"],
            date.fromisoformat(record.body["day"]),
            record.author,
            record.body["snapshot"],
            record.body.get("reason", ""),
            record.body.get("left", {}),
        )
        for record in event.journal.live(STAGE)
        if record.round and round_number in (None, record.round) and "snapshot" in record.body
    ]


def publication(event: Event, round_number: int) -> Publication | None:
    """The one that entrants go by: the latest, unless another copy made it without knowing of the final."""
    final = event.stage(round_number) == "final"
    made = [own for own in publications(event, round_number) if own.stage == "final" or not final]
    return made[-1] if made else None


def changes_since(event: Event, round_number: int) -> list[Difference]:
    """The round's own changes come first. Any change in the year's standings and awards follows."""
    if (last := publication(event, round_number)) is None:
        return []
    published = Snapshot.decoded(event.journal.blob(last.snapshot))
    return differences(published, Snapshot.of(event.outcome(), round_number))


def own_changes_since(event: Event, round_number: int) -> list[Difference]:
    """Without what later rounds have done to the year, until the year is complete."""
    found = changes_since(event, round_number)
    if round_number == len(event.rulebook.rounds):
        return found
    return [own for own in found if own.round == round_number]


def check_after_round(event: Event, round_number: int | None, day: date) -> None:
    """A slip in the year would decide whether claims are in time. A laptop's wrong clock stops nothing."""
    held = event.rulebook.round(round_number or 1).day
    if day < held <= date.today():
        text = _(
            "{day} is before the round, which was on {held}. Check the date.",
            day=day_text(day),
            held=day_text(held),
        )
        raise Refusal(text)


def claims_close(event: Event, round_number: int | None, seen_on: date = date.max) -> date | None:
    """The last day, if there is one, for claims against the latest provisional results out by `seen_on`."""
    days = event.rulebook.claims.days
    out = [own.day for own in publications(event, round_number) if own.stage == "provisional"]
    out = [day for day in out if day <= seen_on]
    return max(out) + timedelta(days=days) if out and days is not None else None
