"""A journal of plain notes, for tests that are about the file and not about a contest."""

import sqlite3
import sys
from contextlib import closing

import pytest

from transcription.store.journal import Journal

moves_open_files = pytest.mark.skipif(sys.platform == "win32", reason="Windows lets no open file go")


def journal_with(path, *texts):
    journal = Journal(path, "Ana", create=True)
    note(journal, *texts)
    return journal


def note(journal, *texts):
    for text in texts:
        journal.append("note", {"text": text})


def notes(journal):
    return journal.folded(_notes, "note")


def _notes(journal):
    return [record.body["text"] for record in journal.live("note")]


def notes_in(path):
    with closing(Journal(path, "")) as journal:
        return notes(journal)


def sql(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        return db.execute(statement).fetchall()


def change_bytes(path, old, new):
    content = path.read_bytes()
    assert old in content
    path.write_bytes(content.replace(old, new))
