from contextlib import closing

import pytest

from tests.store.notes import journal_with, note, notes, notes_in, sql
from tools.kills.later import later_release
from transcription.store import schema
from transcription.store.backups import backups_of, folder_of
from transcription.store.journal import Journal
from transcription.store.trouble import FileTrouble

PRESENT = schema.FORMAT


@pytest.fixture
def old(path):
    journal_with(path, "first").close()
    return path


def version(path):
    return sql(path, "PRAGMA user_version")[0][0]


def test_a_new_file_is_in_the_present_format(old):
    assert version(old) == PRESENT == len(sql(old, "SELECT name FROM _sqlite_migrations"))


def test_an_older_file_is_backed_up_once_and_then_migrated(old):
    with later_release():
        assert notes_in(old) == notes_in(old) == ["first"]
    (backup,) = backups_of(old)
    assert (version(old), backup.occasion, version(backup.path)) == (PRESENT + 2, "migration", PRESENT)
    assert sql(old, "SELECT author, records FROM authors") == [("Ana", 1)]
    assert notes_in(backup.path) == ["first"]


def test_when_one_migration_fails_none_is_applied(old):
    sql(old, "CREATE TABLE authors (in_the_way)")
    before = old.read_bytes()
    with later_release(), pytest.raises(Exception, match="authors already exists"):
        notes_in(old)
    assert old.read_bytes() == before


def test_no_backup_means_no_migration(old):
    folder_of(old).touch()
    with later_release(), pytest.raises(FileTrouble, match="could not be upgraded"):
        notes_in(old)
    assert version(old) == PRESENT


def test_another_volunteers_older_copy_is_read_and_stays_as_it_is(old):
    before = old.read_bytes()
    with later_release(), closing(Journal(old, "", untouched=True)) as theirs:
        assert notes(theirs) == ["first"]
        assert theirs.db.table("authors").count == 1
    assert {file: file.read_bytes() for file in old.parent.iterdir()} == {old: before}


def test_an_open_desk_stops_writing_once_a_newer_release_has_upgraded_its_file(journal, path):
    with later_release():
        notes_in(path)
    with pytest.raises(FileTrouble, match="newer arbitro"):
        note(journal, "second")
