"""Which diplomas, cards and trophies have gone out."""

from collections.abc import Mapping
from datetime import date

from scoring.language import Translator
from scoring.times import day_text
from transcription.event import Event
from transcription.store.journal import Journal, Record

_ = Translator(__package__)

DISPATCH = "dispatch"  # serial, recipient, and the `day` it went out; null takes the mark back


def gone_out(event: Event) -> Mapping[str, tuple[date, str]]:
    """By serial number: the day, and who noted it."""
    return event.journal.folded(_gone_out, DISPATCH)


def mark_sent(event: Event, recipients: Mapping[str, str], day: date | None) -> int:
    """Marks each serial number, as one step, or with no `day` unmarks it. Returns how many changed."""
    with event.journal.step():
        days = {serial: mark[0] for serial, mark in gone_out(event).items()}
        changed = [serial for serial in recipients if days.get(serial) != day]
        for serial in changed:
            body = {"serial": serial, "recipient": recipients[serial], "day": day and day.isoformat()}
            event.journal.append(DISPATCH, body)
    return len(changed)


def dispatch_words(record: Record, event: Event) -> str:
    facts = {"serial": record.body["serial"], "recipient": record.body["recipient"]}
    if day := record.body["day"]:
        return _(
            "Award {serial} went out to {recipient} on {day}", day=day_text(date.fromisoformat(day)), **facts
        )
    return _("Award {serial} has not gone out to {recipient} after all", **facts)


def _gone_out(journal: Journal) -> dict[str, tuple[date, str]]:
    latest = {record.body["serial"]: record for record in journal.live(DISPATCH)}
    return {
        serial: (date.fromisoformat(record.body["day"]), record.author)
        for serial, record in latest.items()
        if record.body["day"]
    }
