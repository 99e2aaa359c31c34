"""The history as people read it: who did what, when and why."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from scoring.calls import licensee
from scoring.language import Refusal, Translator
from scoring.ruling_words import SHORT_ID, when_text
from scoring.text import printable
from transcription.disputes.finding import starts
from transcription.event import AMENDMENT, Event
from transcription.history.wording import DECISIONS, is_keyed_row, named_in, records_text
from transcription.setup.amending import amended_rules
from transcription.store.journal import UNDO, Record

_ = Translator(__package__)


@dataclass(frozen=True, eq=False)
class Item:
    """One record, or a run of like ones. Its words are worked out only when asked for."""

    event: Event
    records: list[Record]
    undone: bool

    @property
    def record(self) -> Record:
        return self.records[-1]

    @property
    def id(self) -> str:
        return self.record.id[:SHORT_ID]

    @property
    def when(self) -> str:
        return when_text(self.record.at)

    @cached_property
    def text(self) -> str:
        return records_text(self.records, self.event)

    @cached_property
    def details(self) -> list[str]:
        return amended_rules(self.event, self.record) if self.record.kind == AMENDMENT else []

    @property
    def reason(self) -> str:
        return printable(str(self.record.body.get("reason", "")))

    @cached_property
    def _subjects(self) -> list[Record]:
        records = self.records
        while records and records[0].kind == UNDO:
            records = named_in(records, self.event)
        return records

    @property
    def is_decision(self) -> bool:
        return any(record.kind in DECISIONS for record in self._subjects)

    def concerns(self, call: str) -> bool:
        return licensee(call) in {licensee(own) for record in self._subjects for own in self._calls(record)}

    def _calls(self, record: Record) -> Iterator[str]:
        if claim := record.body.get("claim"):
            record = next(own for own in self.event.journal.records if own.id == claim)
        yield from (str(record.body.get(key, "")) for key in ("call", "against"))


def history(
    event: Event, round_number: int | None = None, call: str = "", *, grouped: bool = True
) -> list[Item]:
    """Oldest first. A round's history includes what concerns the whole event."""
    with event.journal.lock:
        records, undone = list(event.journal.records), event.journal.undone

    def run(record: Record) -> object:
        if not (grouped and is_keyed_row(record)):
            return record.id
        return (record.author, record.round, record.body["call"], record.id in undone)

    runs = [list(own) for _key, own in groupby(records, run)]
    items = [Item(event, own, own[-1].id in undone) for own in runs]
    return [
        item
        for item in items
        if round_number is None or item.record.round in (None, round_number)
        if not call or item.concerns(call)
    ]


def record_named(event: Event, name: str) -> Record:
    fitting = [record for record in event.journal.records if starts(record.id, name)]
    if len(fitting) != 1:
        raise Refusal(_("“{id}” does not name one item of the history. See `arbitro history`.", id=name))
    return fitting[0]
