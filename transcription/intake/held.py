"""Files that wait for an answer: whose they are, their round, or what their columns hold."""

from datetime import date
from typing import NamedTuple

from scoring.language import Translator
from transcription.event import Event
from transcription.readers.reading import Source
from transcription.received import IMPORT
from transcription.store.journal import Journal, Record

_ = Translator(__package__)

HELD = "held-file"  # file, source, subject, letter, postmark, received


class HeldFile(NamedTuple):
    file: str
    name: str
    subject: str
    postmark: date | None
    received: date | None
    letter: tuple[tuple[str, str], ...] = ()

    def source(self, event: Event) -> Source:
        return Source(
            self.name, event.journal.blob(self.file), self.received, self.subject, letter=self.letter
        )


def held_files(event: Event) -> tuple[HeldFile, ...]:
    """Those from which no log has gone in yet, oldest first."""
    return event.journal.folded(_held, HELD, IMPORT)


def hold(event: Event, source: Source, postmark: date | None, received: date | None) -> None:
    with event.journal.step():
        file = event.journal.keep(source.content)
        if all(record.body["file"] != file for record in event.journal.live(HELD)):
            days = {
                "postmark": postmark and postmark.isoformat(),
                "received": received and received.isoformat(),
            }
            message = {"subject": source.subject, "letter": [list(label) for label in source.letter]}
            event.journal.append(HELD, {"file": file, "source": source.name, **message, **days})


def discard(event: Event, held: HeldFile) -> None:
    """Undoes its holding, in each of the copies that held it."""
    with event.journal.step():
        for record in event.journal.live(HELD):
            if record.body["file"] == held.file:
                event.undo(record.id, whole_step=False)


def held_record_text(record: Record, event: Event) -> str:
    """For the history."""
    return _("{source} is held until a question about it is answered", source=record.body["source"])


def _held(journal: Journal) -> tuple[HeldFile, ...]:
    records = journal.live(HELD)
    read = {record.body["file"] for record in journal.live(IMPORT)} if records else set()
    waiting: dict[str, HeldFile] = {}
    for record in records:
        body = record.body
        postmark, received = (body[key] and date.fromisoformat(body[key]) for key in ("postmark", "received"))
        if body["file"] not in read:
            letter = tuple((meaning, value) for meaning, value in body.get("letter", ()))
            held = HeldFile(body["file"], body["source"], body["subject"], postmark, received, letter)
            waiting.setdefault(held.file, held)
    return tuple(waiting.values())
