"""The event file's tables, and the migrations that bring an older file up to date.

A released migration is never edited. A new table, or a record that an older release would misread, takes
a new one here and a higher `FORMAT`.
"""

from sqlite_utils import Database, Migrations

SUFFIX = ".arbitro"
APPLICATION_ID = int.from_bytes(b"ARBT")
FORMAT = 1

migrations = Migrations("arbitro")


@migrations()
def format_1(db: Database) -> None:
    # The journal: everything that anybody said, never changed and never removed.
    db.table("records").create(
        {
            "id": str,
            "clock": int,
            "step": str,
            "at": str,
            "author": str,
            "kind": str,
            "round": int,
            "body": str,
            "checksum": int,  # CRC-32 of the other columns: SQLite notices no changed letter by itself
        },
        pk="id",
        not_null={"clock", "step", "at", "author", "kind", "body", "checksum"},
    )
    # Bulky things that records point at, named by their SHA-256: original files, logs as read, pictures.
    db.table("blobs").create({"id": str, "content": bytes}, pk="id", not_null={"content"})
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute("PRAGMA user_version = 1")
