"""Every paper log of an event, kept up with the journal at the cost of the one that changed."""

from collections.abc import Iterable, Mapping
from dataclasses import fields, replace
from heapq import merge

from scoring.records import Log
from scoring.rulebook import Rulebook
from transcription.paper.model import PAPER_KINDS, PaperLog, paper_id
from transcription.paper.replay import blank_log, replay
from transcription.store.journal import Journal, Record


def owner(record: Record) -> str | None:
    """The id of the log that a record is about. An attachment may be nobody's yet."""
    if record.kind not in PAPER_KINDS or record.round is None or not record.body["call"]:
        return None
    return record.body.get("log") or paper_id(record.round, record.body["call"])


class PaperLogs:
    """Hands back the same objects while nothing changes, since rounds are cached by identity."""

    def __init__(self) -> None:
        self.by_id: Mapping[str, PaperLog] = {}
        self.with_received: tuple[Log, ...] = ()
        self._records: dict[str, list[Record]] = {}
        self._read = 0
        self._last: Record | None = None
        self._undone: frozenset[str] = frozenset()
        self._rulebook: Rulebook | None = None
        self._received: tuple[Log, ...] | None = None

    def catch_up(self, journal: Journal, rulebook: Rulebook, received: tuple[Log, ...]) -> None:
        changed = self._take_records(journal)
        if rulebook is not self._rulebook:
            changed |= self._records.keys()
        if not changed and received is self._received:
            return
        originals = {log.id: log for log in received}
        papers = {}
        for log_id, records in self._records.items():
            paper, original = self.by_id.get(log_id), originals.get(log_id)
            if paper is None or log_id in changed or paper.original is not original:
                paper = _replayed(rulebook, records, journal.undone, original, paper)
            if paper:
                papers[log_id] = paper
        self.by_id, self._rulebook, self._received = papers, rulebook, received
        self.with_received = _oldest_first(received, papers) if papers else received

    def _take_records(self, journal: Journal) -> set[str]:
        """Files the new records. Returns the logs that they touch."""
        records = journal.records
        appended = not self._read or records[self._read - 1 : self._read] == [self._last]
        if appended and (journal.undone is self._undone or journal.undone == self._undone):
            changed = self._file(records[self._read :])
        else:
            before, self._records = self._records, {}
            toggled = journal.undone ^ self._undone
            changed = {
                log_id
                for log_id in self._file(records) | before.keys()
                if (own := self._records.get(log_id, [])) != before.get(log_id)
                or any(record.id in toggled for record in own)
            }
        self._read, self._last, self._undone = len(records), records[-1], journal.undone
        return changed

    def _file(self, records: Iterable[Record]) -> set[str]:
        touched = set()
        for record in records:
            if log_id := owner(record):
                self._records.setdefault(log_id, []).append(record)
                touched.add(log_id)
        return touched


def _replayed(
    rulebook: Rulebook,
    records: list[Record],
    undone: frozenset[str],
    original: Log | None,
    before: PaperLog | None,
) -> PaperLog | None:
    first = next((record for record in records if record.id not in undone), None)
    if first is None or ("log" in first.body and original is None):
        return None
    blank = original or blank_log(first.round or 0, first.body["call"], first.at)
    paper = replay(rulebook, replace(blank, round=first.round), records, undone, original)
    if before and all(getattr(before.log, own.name) == getattr(paper.log, own.name) for own in fields(Log)):
        return replace(paper, log=before.log)
    return paper


def _oldest_first(received: tuple[Log, ...], papers: Mapping[str, PaperLog]) -> tuple[Log, ...]:
    """A log carried on from a file takes that file's place and id, so that rulings on it still hold."""
    from_files = [papers[log.id].log if log.id in papers else log for log in received]
    keyed = [paper.log for paper in papers.values() if not paper.original]
    return tuple(merge(from_files, sorted(keyed, key=_entered), key=_entered))


def _entered(log: Log) -> str:
    return log.entered
