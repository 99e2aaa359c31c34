"""The event's journal: records that are only ever added. History, undo and merging all follow from that."""

import hashlib
import json
import secrets
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar, cast

from scoring.language import Refusal, Translator
from transcription.store.file import connect, plain_errors

_ = Translator(__package__)

T = TypeVar("T")

UNDO = "undo"
_COLUMNS = "id, clock, step, at, author, kind, round, body"


@dataclass(frozen=True)
class Record:
    id: str  # unique across copies
    clock: int  # later than every record that its author's copy held, whatever the laptop's date
    step: str  # shared by the records of one action, which are undone together
    at: str  # an ISO time in UTC
    author: str
    kind: str
    round: int | None  # None when it concerns the whole event
    json: str

    @cached_property
    def body(self) -> Mapping[str, Any]:
        return cast(Mapping[str, Any], json.loads(self.json))

    @property
    def row(self) -> tuple[object, ...]:
        return (self.id, self.clock, self.step, self.at, self.author, self.kind, self.round, self.json)


def new_id() -> str:
    return secrets.token_hex(8)


class Journal:
    """One open event file. Any thread may use it."""

    def __init__(self, path: Path, author: str, *, create: bool = False) -> None:
        self.path = path
        self.author = author
        self.lock = threading.RLock()
        self.db = connect(path, create=create)
        self.records: list[Record] = []  # all of them, oldest first
        self.undone: frozenset[str] = frozenset()
        self._live: dict[str, list[Record]] = {}
        self._revisions: Counter[str] = Counter()
        self._folds: dict[Callable[[Journal], Any], tuple[tuple[int, ...], Any]] = {}
        self._step: str | None = None
        self._data_version: int | None = None
        try:
            self.refresh()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        with self.lock:
            self.db.close()

    def live(self, *kinds: str) -> list[Record]:
        """The records of these kinds that are not undone, oldest first."""
        with self.lock:
            found = [record for kind in kinds for record in self._live.get(kind, ())]
        return found if len(kinds) == 1 else sorted(found, key=_order)

    def folded(self, fold: "Callable[[Journal], T]", *kinds: str) -> T:
        """`fold(self)`, worked out again only when the live records of these kinds have changed."""
        with self.lock:
            revisions = tuple(self._revisions[kind] for kind in kinds)
            if fold not in self._folds or self._folds[fold][0] != revisions:
                self._folds[fold] = (revisions, fold(self))
            return cast(T, self._folds[fold][1])

    def refresh(self) -> bool:
        """Takes in what another process has added. True if there was anything."""
        with self.lock, plain_errors(self.path):
            version = self.db.execute("PRAGMA data_version").fetchone()[0]
            if version == self._data_version:
                return False
            rows = self.db.execute(f"SELECT {_COLUMNS} FROM records").fetchall()
            known = {record.id: record for record in self.records}
            self._data_version = version
            self._index(known.get(row[0]) or Record(*row) for row in rows)
            return True

    @contextmanager
    def atomic(self) -> Iterator[None]:
        """All that is written inside is on disk when the outermost block ends, or none of it is."""
        with self.lock:
            self.refresh()
            before = len(self.records)
            try:
                with plain_errors(self.path), self.db.atomic():
                    yield
            except BaseException:
                if len(self.records) != before:
                    self._data_version = None
                    self._index(self.records[:before])
                raise

    @contextmanager
    def step(self) -> Iterator[None]:
        """One action of a volunteer's: atomic, and undone as a whole."""
        with self.atomic():
            outer = self._step
            self._step = outer or new_id()
            try:
                yield
            finally:
                self._step = outer

    def append(self, kind: str, body: Mapping[str, object], round_number: int | None = None) -> Record:
        """Adds a record with no questions asked. `Event.record` is the way in that guards final rounds."""
        with self.step():
            clock = max(time.time_ns() // 1000, self.records[-1].clock + 1 if self.records else 0)
            at = datetime.now(UTC).isoformat(timespec="seconds")
            text = json.dumps(body, separators=(",", ":"))
            record = Record(new_id(), clock, self._step or "", at, self.author, kind, round_number, text)
            self.db.execute(f"INSERT INTO records ({_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)", record.row)
            self.records.append(record)
            if kind == UNDO:
                self._index(self.records)
            else:
                self._live.setdefault(kind, []).append(record)
                self._revisions[kind] += 1
            return record

    def absorb(self, other: "Journal") -> list[Record]:
        """Adds the records and blobs of another copy that this one lacks, and returns those records."""
        with self.atomic():
            known = {record.id for record in self.records}
            new = [record for record in other.records if record.id not in known]
            for blob_id in sorted(other.blob_ids() - self.blob_ids()):
                self.keep(other.blob(blob_id))
            insert = f"INSERT INTO records ({_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)"
            self.db.conn.executemany(insert, [record.row for record in new])
            self.records += new
        self._index(self.records)
        return new

    def keep(self, content: bytes) -> str:
        """Stores bytes once, however often they come, and returns their id."""
        blob_id = hashlib.sha256(content).hexdigest()
        with self.atomic():
            self.db.execute("INSERT OR IGNORE INTO blobs (id, content) VALUES (?, ?)", (blob_id, content))
        return blob_id

    def blob(self, blob_id: str) -> bytes:
        with self.lock, plain_errors(self.path):
            row = self.db.execute("SELECT content FROM blobs WHERE id = ?", (blob_id,)).fetchone()
        if row is None or hashlib.sha256(row[0]).hexdigest() != blob_id:
            raise Refusal(_("{path} is damaged. Restore a backup with `arbitro restore`.", path=self.path))
        return cast(bytes, row[0])

    def blob_ids(self) -> set[str]:
        with self.lock, plain_errors(self.path):
            return {row[0] for row in self.db.execute("SELECT id FROM blobs")}

    def _index(self, records: Iterable[Record]) -> None:
        self.records = sorted(records, key=_order)
        undone: set[str] = set()
        # Newest first, so that undoing an undo brings back what that one had undone.
        for record in reversed(self.records):
            if record.kind == UNDO and record.id not in undone:
                undone.update(record.body["records"])
        self.undone = frozenset(undone)
        live: dict[str, list[Record]] = {}
        for record in self.records:
            if record.id not in undone:
                live.setdefault(record.kind, []).append(record)
        self._revisions.update(
            kind for kind in {*live, *self._live} if live.get(kind) != self._live.get(kind)
        )
        self._live = live


def _order(record: Record) -> tuple[int, str]:
    return (record.clock, record.id)
