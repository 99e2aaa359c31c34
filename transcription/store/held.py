"""An event file while it is open: its transactions, and a watch on whether it is still the file at its path.

On Linux a program can go on writing to a file that was deleted, and anywhere a file can be overwritten by a
copy. Either would lose work that looked saved.
"""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple, NoReturn, TypeVar

from sqlite_utils import Database

from transcription.store import schema
from transcription.store.file import check_structure, format_of, pragma, reading
from transcription.store.tables import read_records
from transcription.store.trouble import Damaged, explained, plain_errors, replaced, vanished
from transcription.store.upgrade import open_current, open_untouched

A = TypeVar("A")
T = TypeVar("T")
Rows = Sequence[tuple[Any, ...]]


class _Look(NamedTuple):
    identity: tuple[int, int]
    size: int
    written: int


class HeldFile:
    """`take` is given all the records whenever they may have changed, and may refuse them."""

    def __init__(self, path: Path, take: Callable[[Rows], None], *, untouched: bool) -> None:
        self.path = path
        self._place = path.absolute()
        self.depth = 0
        self._take = take
        self._untouched = untouched
        self._version: int | None = None
        self._checked = False
        self._fatal: Exception | None = None
        self._seen: _Look | None = None
        self.db = self._open(path)

    def follow(self) -> None:
        """Opens the file afresh if anybody else has touched it: SQLite's cache may be of another file."""
        if not (self.depth or self._untouched) and self._look() != self._seen:
            earlier, self.db = self.db, self._open(self._place)
            earlier.close()

    def catch_up(self) -> None:
        """Takes in what another program has committed."""
        with reading(self.path):
            version = pragma(self.db, "data_version")
        if version != self._version:
            if format_of(self.db, self.path) != schema.FORMAT:
                raise replaced(self.path)
            self._take(read_records(self.db, self.path))
            self._version = version

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Blocks nest. When the outermost ends well, its writes are on disk, in the file at `path`."""
        try:
            with self._nested() if self.depth else self._outermost():
                self.depth += 1
                try:
                    yield
                finally:
                    self.depth -= 1
                self._must_be_alive()
        except sqlite3.DatabaseError as error:
            self._fail(error)

    def write(self, statement: Callable[[Database, A], T], argument: A) -> T:
        """One statement inside a transaction. It is atomic by itself, which spares it a savepoint."""
        self._must_be_alive()
        try:
            return statement(self.db, argument)
        except sqlite3.DatabaseError as error:
            self._fail(error)

    def _fail(self, error: sqlite3.DatabaseError) -> NoReturn:
        self._fatal = explained(error, self.path)
        raise self._fatal

    @contextmanager
    def _outermost(self) -> Iterator[None]:
        self.follow()
        self._fatal = None
        # Lock first and read afterwards, so that what the block decides is decided on the latest records.
        self.db.conn.execute("BEGIN IMMEDIATE")
        try:
            self.catch_up()
            if not self._checked:
                check_structure(self.db, self.path)
                self._checked = True
            yield
            self.db.conn.commit()
            after = self._look()
            if self._seen and after.identity != self._seen.identity:
                raise replaced(self.path)
            self._seen = after
        except BaseException:
            # The commit may have gone through all the same, so the records must be read again.
            self._version = None
            with suppress(sqlite3.DatabaseError):
                self.db.conn.rollback()
            raise

    @contextmanager
    def _nested(self) -> Iterator[None]:
        self._must_be_alive()
        self.db.conn.execute("SAVEPOINT block")
        try:
            yield
        except BaseException:
            if self.db.conn.in_transaction:
                self.db.conn.execute("ROLLBACK TO block")
            raise
        finally:
            if self.db.conn.in_transaction:
                self.db.conn.execute("RELEASE block")

    def _must_be_alive(self) -> None:
        """A full disk can end the whole transaction. A caller that went on would save half an action."""
        if self._fatal or not self.db.conn.in_transaction:
            raise self._fatal or Damaged(self.path)

    def _open(self, path: Path) -> Database:
        before = None
        with suppress(OSError, ValueError):
            before = _look_at(path)
        db = open_untouched(path) if self._untouched else open_current(path)
        try:
            with reading(self.path):
                version = pragma(db, "data_version")
            self._take(read_records(db, self.path))
        except BaseException:
            db.close()
            raise
        self._seen, self._version, self._checked = before, version, False
        return db

    def _look(self) -> _Look:
        with plain_errors(self.path):
            try:
                return _look_at(self._place)
            except (FileNotFoundError, NotADirectoryError):
                raise vanished(self.path) from None


def _look_at(path: Path) -> _Look:
    facts = path.stat()
    return _Look((facts.st_dev, facts.st_ino), facts.st_size, facts.st_mtime_ns)
