"""The event's journal: records that are only ever added. History, undo and merging all follow from that."""

import json
import secrets
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar, cast

from sqlite_utils import Database

from transcription.store import tables
from transcription.store.held import HeldFile, Rows
from transcription.store.trouble import FileTrouble, replaced
from transcription.store.upgrade import create_tables

T = TypeVar("T")

UNDO = "undo"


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
    """One open event file. Any thread may use it, and other programs may have it open too.

    `untouched` is for another volunteer's copy: it is checked whole, and never written to.
    """

    def __init__(self, path: Path, author: str, *, create: bool = False, untouched: bool = False) -> None:
        self.path = path
        self.author = author
        self.lock = threading.RLock()
        self.copying = threading.Lock()  # held for a whole backup, so that two never take one number
        self.records: list[Record] = []  # all of them, oldest first
        self.undone: frozenset[str] = frozenset()
        self._live: dict[str, list[Record]] = {}
        self._revisions: Counter[str] = Counter()
        self._folds: dict[Callable[[Journal], Any], tuple[tuple[int, ...], Any]] = {}
        self._step: str | None = None
        self._unsaved: list[Record] = []
        self._news = False
        if create:
            create_tables(path)
        self._file = HeldFile(path, self._take, untouched=untouched)
        self._news = False

    @property
    def db(self) -> Database:
        """Use it under `lock`, and do not keep it: the file may be opened afresh."""
        return self._file.db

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
        """Takes in what other programs have added. True if any has since the last call."""
        with self.lock:
            if not self._file.depth:
                self._file.follow()
                self._file.catch_up()
            news, self._news = self._news, False
            return news

    def follow_file(self) -> None:
        """Moves on to the file that is now at `path`, if there is one that can take over."""
        with self.lock, suppress(FileTrouble):
            self._file.follow()

    @contextmanager
    def atomic(self) -> Iterator[None]:
        """All that is written inside is on disk when the outermost block ends, or none of it is."""
        with self.lock:
            before = len(self._unsaved)
            try:
                with self._file.transaction():
                    yield
            except BaseException:
                if lost := {record.id for record in self._unsaved[before:]}:
                    del self._unsaved[before:]
                    self._index(record for record in self.records if record.id not in lost)
                raise
            if not self._file.depth:
                self._unsaved.clear()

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
        with self.lock, nullcontext() if self._step else self.step():
            clock = max(time.time_ns() // 1000, self.records[-1].clock + 1 if self.records else 0)
            at = datetime.now(UTC).isoformat(timespec="seconds")
            text = json.dumps(body, separators=(",", ":"))
            # A name from a terminal in another encoding can hold characters that UTF-8 cannot.
            author = self.author.encode(errors="replace").decode()
            record = Record(new_id(), clock, cast(str, self._step), at, author, kind, round_number, text)
            self._file.write(tables.insert_records, [record.row])
            self._unsaved.append(record)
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
            tables.insert_records(self.db, [record.row for record in new])
            self._unsaved += new
            self._index(self.records + new)
            return new

    def keep(self, content: bytes) -> str:
        """Stores bytes once, however often they come, and returns their id."""
        with self.lock, nullcontext() if self._file.depth else self.atomic():
            return self._file.write(tables.insert_blob, content)

    def blob(self, blob_id: str) -> bytes:
        with self.lock:
            return tables.read_blob(self.db, self.path, blob_id)

    def blob_ids(self) -> set[str]:
        with self.lock:
            return tables.blob_ids(self.db, self.path)

    def _take(self, rows: Rows) -> None:
        known = {record.id: record for record in self.records}
        records = [known.pop(row[0]) if row[0] in known else Record(*row) for row in rows]
        # Records are only ever added, so a file that lacks one is another file.
        if known:
            raise replaced(self.path)
        if len(records) != len(self.records):
            self._index(records)
            self._news = True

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
