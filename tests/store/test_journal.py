import sqlite3
import threading
from contextlib import closing, suppress

import pytest

from scoring.language import Refusal
from tests.store.notes import journal_with, note, notes, notes_in
from transcription.store import journal as journal_module
from transcription.store.journal import UNDO, Journal


def fail_after(journal, action):
    with suppress(Refusal), journal.atomic():
        action()
        notes(journal)
        raise Refusal("no")


def test_a_record_is_on_disk_when_append_returns(journal, path):
    note(journal, "señal")
    assert notes_in(path) == ["first", "señal"]
    assert [file.name for file in path.parent.iterdir()] == [path.name]


def test_a_failed_block_leaves_nothing_on_disk_or_in_memory(journal, path):
    fail_after(journal, lambda: (note(journal, "lost"), journal.keep(b"lost")))
    assert notes(journal) == notes_in(path) == ["first"]
    assert journal.blob_ids() == set()


def test_a_failed_inner_block_spares_the_outer_one(journal, path):
    with journal.atomic():
        note(journal, "before")
        fail_after(journal, lambda: note(journal, "lost"))
        note(journal, "after")
    assert notes(journal) == notes_in(path) == ["first", "before", "after"]


def test_an_undo_that_is_rolled_back_brings_its_record_back(journal):
    fail_after(journal, lambda: journal.append(UNDO, {"records": [journal.records[0].id]}))
    assert notes(journal) == ["first"]
    assert not journal.undone


def test_rolling_back_a_merge_takes_out_their_records_though_they_sort_among_ours(journal, tmp_path):
    with closing(journal_with(tmp_path / "theirs.arbitro", "theirs")) as theirs:
        note(journal, "last")
        fail_after(journal, lambda: journal.absorb(theirs))
        assert notes(journal) == ["first", "last"]
        journal.absorb(theirs)
    assert notes(journal) == notes_in(journal.path) == ["first", "theirs", "last"]


def test_the_callers_own_error_is_not_blamed_on_the_event(journal, tmp_path):
    with pytest.raises(FileNotFoundError), journal.atomic():
        (tmp_path / "missing.log").read_bytes()


def test_what_another_program_wrote_is_seen_inside_a_block(journal, path):
    with closing(Journal(path, "Luis")) as other:
        note(other, "theirs")
    with journal.atomic():
        assert notes(journal) == ["first", "theirs"]
    assert [journal.refresh(), journal.refresh()] == [True, False]


def test_nobody_else_can_write_between_a_blocks_reading_and_its_writing(journal, path):
    with journal.atomic(), closing(sqlite3.connect(path, timeout=0)) as other:
        assert other.execute("SELECT count(*) FROM records").fetchone() == (1,)
        with pytest.raises(sqlite3.OperationalError, match="locked"):
            other.execute("BEGIN IMMEDIATE")


def test_writers_that_race_each_count_on_from_the_other(path):
    journal_with(path).close()

    def count():
        with closing(Journal(path, "Luis")) as own:
            for _turn in range(15):
                with own.step():
                    note(own, len(notes(own)))

    writers = [threading.Thread(target=count) for _writer in range(3)]
    for writer in writers:
        writer.start()
    for writer in writers:
        writer.join()
    assert notes_in(path) == list(range(45))


def test_order_holds_when_the_laptops_clock_jumps_back(journal, path, monkeypatch):
    monkeypatch.setattr(journal_module.time, "time_ns", lambda: 0)
    note(journal, "second", "third")
    assert notes_in(path) == ["first", "second", "third"]


def test_a_name_typed_in_another_encoding_does_not_stop_the_work(journal, path):
    journal.author = "Mu\udcf1oz"
    note(journal, "second")
    with closing(Journal(path, "")) as again:
        assert again.records == journal.records
        assert again.records[-1].author == "Mu?oz"


def test_another_volunteers_copy_is_never_written(journal, path):
    before = path.read_bytes()
    with closing(Journal(path, "", untouched=True)) as theirs, pytest.raises(Refusal):
        note(theirs, "ours")
    assert path.read_bytes() == before
