"""Opens and creates event files, and says plainly what is wrong with one."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlite_utils import Database

from scoring.language import Refusal, Translator
from transcription.store.schema import APPLICATION_ID, FORMAT, migrations

_ = Translator(__package__)

_WAIT_SECONDS = 5


@contextmanager
def plain_errors(path: Path) -> Iterator[None]:
    """Turns a failure of the disk or of the file into a refusal."""
    try:
        yield
    except (sqlite3.DatabaseError, OSError) as error:
        raise Refusal(_("{path} cannot be used: {error}.", path=path, error=error)) from error


def connect(path: Path, *, create: bool = False) -> Database:
    """The event's database, at the present format."""
    if not create and not path.is_file():
        raise Refusal(_("{path} does not exist. Check the name, or create it with `arbitro new`.", path=path))
    with plain_errors(path):
        connection = sqlite3.connect(path, timeout=_WAIT_SECONDS, check_same_thread=False)
        try:
            db = Database(connection, execute_plugins=False)
            # Without a write-ahead log the file alone is the whole event, and can be carried off on a stick.
            db.execute("PRAGMA synchronous = EXTRA")
            version = db.execute("PRAGMA user_version").fetchone()[0]
            if not create:
                _recognise(db, path, version)
            if version < FORMAT:
                migrations.apply(db)
        except BaseException:
            connection.close()
            raise
    return db


def _recognise(db: Database, path: Path, version: int) -> None:
    if db.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise Refusal(_("{path} is not an event file. Choose one that arbitro made.", path=path))
    if version > FORMAT:
        raise Refusal(_("{path} was saved by a newer arbitro. Install that version to open it.", path=path))
