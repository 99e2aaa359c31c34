"""A made-up later release, with two more formats. It exercises the migrations before there is a real one."""

import copy
from collections.abc import Iterator
from contextlib import contextmanager
from unittest.mock import patch

from sqlite_utils import Database

from transcription.store import schema


@contextmanager
def later_release() -> Iterator[None]:
    present, migrations = schema.FORMAT, copy.deepcopy(schema.migrations)

    @migrations()
    def rebuild_both_tables(db: Database) -> None:
        for name in ("records", "blobs"):
            db.table(name).add_column("remark", str)
            db.table(name).transform(column_order=["id", "remark"])
        db.execute(f"PRAGMA user_version = {present + 1}")

    @migrations()
    def count_by_author(db: Database) -> None:
        db.execute("CREATE TABLE authors AS SELECT author, count(*) AS records FROM records GROUP BY author")
        db.execute(f"PRAGMA user_version = {present + 2}")

    with patch.multiple(schema, FORMAT=present + 2, migrations=migrations):
        yield
