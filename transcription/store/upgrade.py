"""Opens an event at the present format, migrating an older one."""

from contextlib import closing
from pathlib import Path

from sqlite_utils import Database

from scoring.language import Refusal, Translator
from transcription.store import schema
from transcription.store.backups import next_backup
from transcription.store.copies import fill
from transcription.store.drafts import new_file
from transcription.store.file import connect, format_of, open_file, uri
from transcription.store.tables import verify
from transcription.store.trouble import FileTrouble, plain_errors

_ = Translator(__package__)

# A log then fits in one page, where it would take a chain of the usual ones.
_PAGE_BYTES = 16384


def create_tables(path: Path) -> None:
    with plain_errors(path):
        path.touch()
        with closing(connect(uri(path))) as db:
            db.execute(f"PRAGMA page_size = {_PAGE_BYTES}")
            _migrate(db)


def open_current(path: Path) -> Database:
    """An older file is backed up first, and then takes all of its migrations or none."""
    db = open_file(path)
    try:
        if format_of(db, path) < schema.FORMAT:
            _upgrade(db, path)
    except BaseException:
        db.close()
        raise
    return db


def open_untouched(path: Path) -> Database:
    """Another volunteer's copy, checked whole. An older one is migrated in private, and stays as it is."""
    db = open_file(path)
    try:
        verify(db, path)
        with plain_errors(path):
            if format_of(db, path) < schema.FORMAT:
                with closing(db) as theirs:
                    db = connect("")
                    theirs.conn.backup(db.conn)
                _migrate(db)
            db.execute("PRAGMA query_only = ON")
    except BaseException:
        db.close()
        raise
    return db


def _upgrade(db: Database, path: Path) -> None:
    try:
        backup = next_backup(path, "migration")
        with new_file(backup) as draft:
            fill(draft, db, path, backup)
        with plain_errors(path):
            _migrate(db)
    except Refusal as refusal:
        text = _("{path} is from an older arbitro, and could not be upgraded.", path=path)
        raise FileTrouble(f"{text} {refusal}") from refusal


def _migrate(db: Database) -> None:
    # With the write lock taken first, a program that opens the file at the same time finds nothing pending.
    db.conn.execute("BEGIN IMMEDIATE")
    try:
        schema.migrations.apply(db)
        db.conn.commit()
    finally:
        db.conn.rollback()
