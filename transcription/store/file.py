"""Opens an event file, and tells one that is sound from one that is damaged, newer, or no event at all."""

import os
import sqlite3
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import quote

from sqlite_utils import Database

from scoring.language import Translator
from transcription.store import schema
from transcription.store.trouble import Damaged, FileTrouble, plain_errors

_ = Translator(__package__)

WAIT_SECONDS = 5.0

_SQLITE_HEAD = b"SQLite format 3\0"
_APPLICATION_ID_AT = slice(68, 72)


def uri(path: Path) -> str:
    """A name that SQLite cannot misread, whatever marks it holds, and that never creates a file."""
    return f"file:{quote(os.fsencode(path.absolute()), safe='')}?mode=rw"


def connect(address: str) -> Database:
    """`address` is a `uri`, or "" for a private database that goes when it is closed."""
    connection = sqlite3.connect(address, timeout=WAIT_SECONDS, check_same_thread=False, uri=True)
    try:
        # Without a write-ahead log the file alone is the whole event, and can be carried off on a stick.
        connection.execute("PRAGMA synchronous = EXTRA")
        connection.execute("PRAGMA fullfsync = ON")
        connection.execute("PRAGMA cell_size_check = ON")
        return Database(connection, execute_plugins=False)
    except BaseException:
        connection.close()
        raise


def open_file(path: Path) -> Database:
    """The database of an event in this format or an older one."""
    with plain_errors(path):
        _must_be_a_file(path)
    try:
        with reading(path):
            db = connect(uri(path))
        try:
            format_of(db, path)
        except BaseException:
            db.close()
            raise
    except Damaged:
        # With backups beside it, it was an event, whatever has been written over it since.
        if not (looks_like_event(path) or os.path.isdir(f"{os.path.realpath(path)}-backups")):  # noqa: PTH112
            raise _no_event(path) from None
        raise
    return db


def _must_be_a_file(path: Path) -> None:
    try:
        facts = path.stat()
    except (FileNotFoundError, ValueError):
        text = _("{path} does not exist. Check the name, or create it with `arbitro new`.", path=path)
        raise FileTrouble(text) from None
    if not stat.S_ISREG(facts.st_mode):
        raise _no_event(path)


def format_of(db: Database, path: Path) -> int:
    with reading(path):
        application, version = pragma(db, "application_id"), pragma(db, "user_version")
        if not pragma(db, "page_count"):
            raise Damaged(path)
    if application != schema.APPLICATION_ID:
        raise _no_event(path)
    if version > schema.FORMAT:
        text = _(
            "{path} was saved by a newer arbitro, and was left as it is. Install that version to open it.",
            path=path,
        )
        raise FileTrouble(text)
    if version < 1:
        raise Damaged(path)
    return version


def pragma(db: Database, name: str) -> int:
    return int(db.execute(f"PRAGMA {name}").fetchone()[0])


def check_structure(db: Database, path: Path) -> None:
    """Reads every page. A write into a damaged file would spread the damage."""
    with reading(path):
        if db.execute("PRAGMA integrity_check(1)").fetchall() != [("ok",)]:
            raise Damaged(path)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """For fixed queries, which only damage can make fail: a lost table, or text that is no longer UTF-8."""
    try:
        with plain_errors(path):
            yield
    except (sqlite3.OperationalError, sqlite3.DataError, UnicodeDecodeError) as error:
        raise Damaged(path) from error


def looks_like_event(path: Path) -> bool:
    """True of an event even when it is damaged, or emptied as a stick pulled out too soon leaves it."""
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as file:
                head = file.read(100)
            if path.suffix.lower() == schema.SUFFIX and _SQLITE_HEAD.startswith(head[:16].rstrip(b"\0")):
                return True
            return int.from_bytes(head[_APPLICATION_ID_AT]) == schema.APPLICATION_ID
    return False


def _no_event(path: Path) -> FileTrouble:
    return FileTrouble(
        _("{path} is not an event file. Choose one that arbitro made: its name ends in .arbitro.", path=path)
    )
