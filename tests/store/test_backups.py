import os
import re
import shutil
import subprocess
import sys
import threading
from contextlib import closing

import pytest

from scoring.language import Refusal
from tests.contests import event_with
from tests.store.notes import change_bytes, moves_open_files, note, notes_in
from transcription.store import backups, copies
from transcription.store.backups import back_up, back_up_if_due, backups_of
from transcription.store.copies import copy_into
from transcription.store.journal import Journal
from transcription.store.lock import DeskLock
from transcription.store.trouble import Damaged


def numbers(path):
    return [backup.number for backup in backups_of(path)]


def test_a_backup_is_due_when_there_is_news_and_the_last_is_old(journal, path):
    first = back_up_if_due(journal)
    note(journal, "second")
    assert back_up_if_due(journal) is None
    os.utime(first, (0, 0))
    second = back_up_if_due(journal)
    assert (notes_in(first), notes_in(second)) == (["first"], ["first", "second"])
    os.utime(second, (0, 0))
    assert back_up_if_due(journal) is None


def test_leaving_backs_up_the_last_minutes_too(journal):
    back_up_if_due(journal)
    assert back_up_if_due(journal, now=True) is None
    note(journal, "second")
    assert notes_in(back_up_if_due(journal, now=True)) == ["first", "second"]


def test_rotation_keeps_the_latest_one_a_day_and_those_asked_for(journal, path, monkeypatch):
    monkeypatch.setattr(backups, "LATEST_KEPT", 2)
    monkeypatch.setattr(backups, "DAYS_KEPT", 3)
    made = [(1, "manual"), (1, "auto"), (2, "auto"), (2, "auto"), (3, "auto"), *[(4, "auto")] * 3]
    for day, occasion in [*made, *[(4, "merge")] * 3]:
        monkeypatch.setattr(backups, "stamp", lambda day=day: f"2026-03-0{day}_2000")
        back_up(journal, occasion)
    assert numbers(path) == [11, 10, 8, 7, 5, 4, 1]


def test_the_newest_backup_is_the_last_made_though_the_clock_went_back(journal, path, monkeypatch):
    back_up(journal, "auto")
    monkeypatch.setattr(backups, "stamp", lambda: "1980-01-01_0000")
    assert back_up(journal, "auto") == backups_of(path)[0].path


def test_a_damaged_event_never_pushes_a_good_backup_out(journal, path, monkeypatch):
    monkeypatch.setattr(backups, "LATEST_KEPT", 1)
    journal.keep(b"the original log")
    back_up(journal, "auto")
    change_bytes(path, b"the original log", b"the 0riginal log")
    with pytest.raises(Damaged, match=re.escape(f"{path} is damaged")):
        back_up(journal, "auto")
    assert [file.name[:4] for file in backups.folder_of(path).iterdir()] == ["0001"]


@moves_open_files
def test_no_backup_is_made_where_an_unplugged_stick_was(journal, path):
    shutil.rmtree(path.parent)
    with pytest.raises(Refusal, match="No automatic backup"):
        back_up_if_due(journal)
    assert not path.parent.exists()


def test_copies_on_a_stick_are_named_apart_and_the_names_do_not_grow(journal, tmp_path, monkeypatch):
    monkeypatch.setattr(copies, "stamp", lambda: "2026-03-01_2000")
    journal.author = "Inés / Muñoz"
    first, second = copy_into(journal, tmp_path), copy_into(journal, tmp_path)
    with closing(Journal(second, "Luis")) as theirs:
        third = copy_into(theirs, tmp_path)
    assert [copy.stem for copy in (first, second, third)] == [
        "scc_2026-03-01_2000_ines-munoz",
        "scc_2026-03-01_2000_ines-munoz_2",
        "scc_2026-03-01_2000_luis",
    ]


def test_a_copy_taken_while_another_program_writes_holds_whole_actions_only(journal, path, tmp_path):
    def write_pairs():
        with closing(Journal(path, "Luis")) as own:
            for n in range(40):
                with own.step():
                    note(own, n, n)

    writer = threading.Thread(target=write_pairs)
    writer.start()
    taken = [notes_in(copy_into(journal, tmp_path)) for _copy in range(8)]
    writer.join()
    whole = notes_in(path)
    assert all(len(copy) % 2 and copy == whole[: len(copy)] for copy in taken)


def test_a_stick_that_spoils_what_it_is_given_keeps_no_copy(journal, tmp_path, monkeypatch):
    (tmp_path / "stick").mkdir()
    monkeypatch.setattr(copies, "sync_file", lambda draft: change_bytes(draft, b"first", b"f1rst"))
    with pytest.raises(Refusal, match="did not read back"):
        copy_into(journal, tmp_path / "stick")
    assert not list((tmp_path / "stick").iterdir())


def test_a_missing_or_protected_stick_is_refused(journal, public_folder, read_only):
    with pytest.raises(Refusal, match="There is no folder"):
        copy_into(journal, public_folder / "stick")
    with read_only(public_folder), pytest.raises(Refusal, match="read-only"):
        copy_into(journal, public_folder)


def test_a_second_desk_is_refused_while_commands_still_work(journal, path):
    with DeskLock(path):
        with pytest.raises(Refusal, match="already open at another desk"):
            DeskLock(path.parent / ".." / path.parent.name / path.name)
        assert notes_in(path) == ["first"]
    DeskLock(path).release()


def test_a_killed_desk_leaves_no_lock(journal, path):
    hold = (
        "import pathlib, sys; from transcription.store.lock import DeskLock\n"
        "with DeskLock(pathlib.Path(sys.argv[1])): print(flush=True); input()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", hold, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as desk:
        desk.stdout.readline()
        with pytest.raises(Refusal, match="another desk"):
            DeskLock(path)
        desk.kill()
    DeskLock(path).release()


def test_a_command_that_changes_the_event_backs_it_up_and_one_that_reads_does_not(path, arbitro):
    event_with(path, "CO3ZZA PM: 40 2003 co2zzb pz").close()
    arbitro("results", path)
    assert not backups_of(path)
    arbitro("decide", path, "checklog", "CO3ZZA", "--reason", "Late")
    (backup,) = backups_of(path)
    assert "checklog" in arbitro("results", backup.path, "--round", 1, "--json").out


def test_the_latest_backup_holds_what_the_last_command_did(path, arbitro):
    event_with(path, "CO3ZZA PM: 40 2003 co2zzb pz").close()
    for kind in ("checklog", "disqualify"):
        arbitro("decide", path, kind, "CO3ZZA", "--reason", "Late")
    assert "disqualified" in arbitro("results", backups_of(path)[0].path, "--round", 1, "--json").out
