import shutil
from contextlib import closing
from pathlib import Path

import pytest

from tests.contests import event_with
from tests.store.notes import change_bytes, note, notes_in, sql
from transcription.store.backups import backups_of
from transcription.store.drafts import rollback_journal
from transcription.store.journal import Journal
from transcription.store.lock import DeskLock


@pytest.fixture(autouse=True)
def two_backups(path, arbitro):
    """Backup 1 holds the note `one`, backup 2 `two` as well, and the event `three`."""
    with event_with(path, "CO3ZZA PM: 40 2003 co2zzb pz") as event:
        for text in ("one", "two"):
            note(event.journal, text)
            assert arbitro("backup", path).status == 0
        note(event.journal, "three")


def test_without_a_choice_the_backups_are_listed_and_nothing_changes(path, arbitro):
    run = arbitro("restore", path)
    rows = [line.split() for line in run.out.splitlines()[2:]]
    assert [(row[0], *row[-2:]) for row in rows] == [("2", "4", "Ana"), ("1", "3", "Ana")]
    assert notes_in(path) == ["one", "two", "three"]


def test_a_restore_can_itself_be_taken_back(path, arbitro):
    run = arbitro("restore", path, 1)
    assert notes_in(path) == ["one"]
    assert str(backups_of(path)[0].path) in run.err
    arbitro("restore", path, 3)
    assert notes_in(path) == ["one", "two", "three"]


@pytest.mark.parametrize("wreck", [b"", b"SQLite format 3\0" + bytes(5000), b"\xff" * 5000], ids=len)
def test_a_wrecked_event_is_restored_and_kept_byte_for_byte(wreck, path, arbitro):
    path.write_bytes(wreck)
    assert arbitro("restore", path, "latest").status == 0
    assert notes_in(path) == ["one", "two"]
    assert backups_of(path)[0].path.read_bytes() == wreck


def test_a_deleted_event_comes_back(path, arbitro):
    path.unlink()
    assert arbitro("restore", path, "latest").status == 0
    assert notes_in(path) == ["one", "two"]


def test_a_damaged_backup_is_refused_by_number_and_passed_over_as_the_latest(path, arbitro):
    change_bytes(backups_of(path)[0].path, b'"two"', b'"tw0"')
    assert "damaged" in arbitro("restore", path, 2).err
    assert notes_in(path) == ["one", "two", "three"]
    arbitro("restore", path, "latest")
    assert notes_in(path) == ["one"]


def test_a_half_write_of_the_replaced_file_does_not_reach_the_restored_one(path, arbitro, tmp_path):
    with closing(Journal(path, "")) as journal, journal.atomic():
        note(journal, "cut off")
        journal.keep(bytes(4_000_000))
        shutil.copyfile(rollback_journal(path), tmp_path / "half")
    shutil.copyfile(tmp_path / "half", rollback_journal(path))
    arbitro("restore", path, 1)
    assert notes_in(path) == ["one"]


def test_a_copy_on_a_stick_can_be_restored_and_is_left_as_it_is(path, arbitro, tmp_path):
    copy = Path(arbitro("backup", path, tmp_path).out.strip())
    before = copy.read_bytes()
    assert arbitro("restore", tmp_path / "other.arbitro", copy).status == 0
    assert notes_in(tmp_path / "other.arbitro") == ["one", "two", "three"]
    assert copy.read_bytes() == before


def test_a_named_copy_never_overwrites(path, arbitro, tmp_path):
    assert [arbitro("backup", path, tmp_path / "copy.arbitro").status for _turn in range(2)] == [0, 1]


def test_what_must_not_be_replaced_is_not(path, arbitro, tmp_path):
    letter = tmp_path / "letter.txt"
    letter.write_text("Estimados colegas")
    assert "not an event" in arbitro("restore", letter, path).err
    assert "the event itself" in arbitro("restore", path, path).err
    assert "no backup 7" in arbitro("restore", path, 7).err
    with DeskLock(path):
        assert "another desk" in arbitro("restore", path, 1).err
    assert notes_in(path) == ["one", "two", "three"]
    sql(path, "PRAGMA user_version = 99")
    assert "newer arbitro" in arbitro("restore", path, 1).err
    assert len(backups_of(path)) == 2
