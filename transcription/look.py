"""The committee's look, kept in the event so that it travels. `certificates.look` says what it means."""

from collections.abc import Mapping
from typing import NamedTuple

from scoring.language import Translator
from transcription.event import Event
from transcription.store.journal import Journal, Record

_ = Translator(__package__)

LOOK = "look"  # key, and `text` or `picture` (a blob's id); with neither, the key is cleared


class StoredLook(NamedTuple):
    texts: Mapping[str, str]
    pictures: Mapping[str, bytes]

    def get(self, key: str) -> str | bytes:
        return self.texts.get(key) or self.pictures.get(key) or ""


def stored_look(event: Event) -> StoredLook:
    return event.journal.folded(_look, LOOK)


def set_look(event: Event, changes: Mapping[str, str | bytes]) -> list[str]:
    """As one step. Returns the keys that changed. Each has its own record, so two copies' changes merge."""
    with event.journal.step():
        changed = [key for key, value in changes.items() if stored_look(event).get(key) != value]
        for key in changed:
            value = changes[key]
            body = {"picture": event.journal.keep(value)} if isinstance(value, bytes) else {"text": value}
            event.journal.append(LOOK, {"key": key, **(body if value else {})})
    return changed


def carry_look(previous: Event, event: Event) -> bool:
    """Gives a new year the look of an earlier one, all but its date. True if there was any."""
    texts, pictures = stored_look(previous)
    kept: dict[str, str | bytes] = {key: text for key, text in texts.items() if key != "date"}
    return bool(set_look(event, {**kept, **pictures}))


def look_words(record: Record, event: Event) -> str:
    body = record.body
    if "text" in body:
        return _("Look: {key} set to “{text}”", key=body["key"], text=body["text"])
    if "picture" in body:
        return _("Look: a new picture for {key}", key=body["key"])
    return _("Look: {key} back to its default", key=body["key"])


def _look(journal: Journal) -> StoredLook:
    latest = {record.body["key"]: record.body for record in journal.live(LOOK)}
    return StoredLook(
        {key: body["text"] for key, body in latest.items() if "text" in body},
        {key: journal.blob(body["picture"]) for key, body in latest.items() if "picture" in body},
    )
