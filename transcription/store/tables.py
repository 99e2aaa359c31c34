"""Reads and writes the two tables. Whatever is read is checked, so that damage never passes for data."""

import hashlib
import zlib
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from sqlite_utils import Database

from transcription.store.file import check_structure, reading
from transcription.store.trouble import Damaged

_COLUMNS = "id, clock, step, at, author, kind, round, body, checksum"


def _checksum(row: Sequence[object]) -> int:
    return zlib.crc32("\x1f".join(map(str, row)).encode())


def insert_records(db: Database, rows: Iterable[Sequence[object]]) -> None:
    insert = f"INSERT INTO records ({_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"
    db.conn.executemany(insert, [(*row, _checksum(row)) for row in rows])


def read_records(db: Database, path: Path) -> list[tuple[Any, ...]]:
    with reading(path), db.atomic():
        rows = db.execute(f"SELECT {_COLUMNS} FROM records").fetchall()
        # SQLite counts in the index, so a row that the table has lost shows up as a difference.
        count = db.execute("SELECT count(*) FROM records").fetchone()[0]
    if count != len(rows) or any(_checksum(row[:-1]) != row[-1] for row in rows):
        raise Damaged(path)
    return [row[:-1] for row in rows]


def insert_blob(db: Database, content: bytes) -> str:
    blob_id = hashlib.sha256(content).hexdigest()
    db.conn.execute("INSERT OR IGNORE INTO blobs (id, content) VALUES (?, ?)", (blob_id, content))
    return blob_id


def read_blob(db: Database, path: Path, blob_id: str) -> bytes:
    with reading(path):
        row = db.execute("SELECT content FROM blobs WHERE id = ?", (blob_id,)).fetchone()
    if row is None or not isinstance(row[0], bytes) or hashlib.sha256(row[0]).hexdigest() != blob_id:
        raise Damaged(path)
    return row[0]


def blob_ids(db: Database, path: Path) -> set[str]:
    with reading(path):
        return {row[0] for row in db.execute("SELECT id FROM blobs")}


def verify(db: Database, path: Path) -> set[str]:
    """Checks every page, record and blob, and returns the records' ids."""
    check_structure(db, path)
    for blob_id in blob_ids(db, path):
        read_blob(db, path, blob_id)
    return {row[0] for row in read_records(db, path)}
