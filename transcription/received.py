"""The logs that came as files, as the journal's `import` records give them."""

import json
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from scoring.records import Log
from transcription.store.encoding import header_from, lines_from
from transcription.store.journal import Journal, Record

IMPORT = "import"


class ReceivedLogs:
    """A fold over the journal. It decodes each log once, and keeps the same object until it changes."""

    def __init__(self) -> None:
        self._known: dict[str, Log] = {}

    def __call__(self, journal: Journal) -> tuple[Log, ...]:
        imports: dict[str, list[Record]] = {}
        for record in journal.live(IMPORT):
            imports.setdefault(record.body["log"], []).append(record)
        self._known = {log_id: self._log(journal, log_id, records) for log_id, records in imports.items()}
        return tuple(self._known.values())

    def _log(self, journal: Journal, log_id: str, records: Sequence[Record]) -> Log:
        first = records[0]
        arrival = (
            first.body["source"],
            _earliest(records, "postmark"),
            _earliest(records, "received"),
            first.at,
        )
        log = self._known.get(log_id)
        if log is None:
            body = json.loads(journal.blob(log_id))
            header, lines = header_from(body["header"]), lines_from(body["lines"])
            return Log(log_id, body["round"], header, lines, body["form"], *arrival)
        if arrival == (log.source, log.postmark, log.received, log.entered):
            return log
        return replace(log, source=arrival[0], postmark=arrival[1], received=arrival[2], entered=arrival[3])


def _earliest(records: Sequence[Record], key: str) -> date | None:
    """A log that two volunteers imported arrived when it first arrived."""
    days = [day for record in records if (day := record.body.get(key))]
    return date.fromisoformat(min(days)) if days else None
