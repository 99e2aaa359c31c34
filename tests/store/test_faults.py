import random
import shutil
import sqlite3
from contextlib import closing, suppress

import pytest

from scoring.language import Refusal, speaking
from tests.contests import event_with
from tests.store.notes import change_bytes, journal_with, moves_open_files, note, notes, notes_in, sql
from transcription.store.copies import copy_as
from transcription.store.journal import Journal
from transcription.store.trouble import Damaged, FileTrouble


def fill_the_disk(journal):
    journal.db.execute("PRAGMA max_page_count = 1")


def test_on_a_full_disk_nothing_shows_as_saved_and_work_goes_on_once_there_is_room(journal, path):
    fill_the_disk(journal)
    with pytest.raises(FileTrouble, match="the disk is full"):
        note(journal, "x" * 50_000)
    assert notes(journal) == ["first"]
    journal.db.execute("PRAGMA max_page_count = 1000")
    note(journal, "second")
    assert notes_in(path) == ["first", "second"]


def test_a_caller_that_goes_on_after_a_full_disk_saves_no_half(journal, path):
    def import_three():
        with journal.atomic():
            for text in ("before", "x" * 50_000, "after"):
                with suppress(Refusal):
                    note(journal, text)

    fill_the_disk(journal)
    with pytest.raises(FileTrouble, match="the disk is full"):
        import_three()
    assert notes(journal) == notes_in(path) == ["first"]


@pytest.mark.parametrize("protected", ["file", "folder"])
def test_a_read_only_event_can_be_read_and_refuses_a_change(protected, public_folder, read_only):
    path = public_folder / "scc.arbitro"
    journal_with(path, "first").close()
    path.chmod(0o666)
    with read_only(path if protected == "file" else public_folder), closing(Journal(path, "")) as journal:
        with pytest.raises(FileTrouble, match="read-only"):
            note(journal, "second")
        assert notes(journal) == ["first"]


def test_a_locked_event_says_so_and_saves_once_it_is_free(impatient, journal, path):
    with closing(sqlite3.connect(path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        for attempt in (lambda: note(journal, "lost"), lambda: notes_in(path)):
            with pytest.raises(FileTrouble, match="another program is using it"):
                attempt()
    note(journal, "second")
    assert notes_in(path) == ["first", "second"]


def test_a_commit_that_a_reader_holds_up_is_not_shown_as_saved(impatient, journal, path):
    with closing(sqlite3.connect(path)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT * FROM records").fetchall()
        with pytest.raises(FileTrouble, match="another program"):
            note(journal, "lost")
    assert notes(journal) == notes_in(path) == ["first"]


@moves_open_files
def test_a_stick_pulled_out_stops_the_saving_until_it_is_back(journal, path, tmp_path):
    shutil.copytree(path.parent, tmp_path / "pocket")
    shutil.rmtree(path.parent)
    with pytest.raises(FileTrouble, match="no longer there"):
        note(journal, "lost")
    assert notes(journal) == ["first"]
    assert not path.parent.exists()
    (tmp_path / "pocket").rename(path.parent)
    note(journal, "second")
    assert notes_in(path) == ["first", "second"]


@moves_open_files
@pytest.mark.parametrize("swapped", [False, True])
def test_a_file_that_goes_in_the_middle_of_an_action_does_not_confirm_it(swapped, journal, path, tmp_path):
    copy = copy_as(journal, tmp_path / "copy.arbitro")

    def act():
        with journal.step():
            note(journal, "lost")
            copy.replace(path) if swapped else path.unlink()

    with pytest.raises(FileTrouble, match="was replaced" if swapped else "no longer there"):
        act()
    assert notes(journal) == ["first"]


@moves_open_files
@pytest.mark.parametrize("put", [shutil.copyfile, shutil.move])
def test_a_colleagues_copy_put_over_the_open_file_is_noticed_and_not_harmed(put, journal, path, tmp_path):
    shutil.copyfile(path, tmp_path / "theirs.arbitro")
    # One write on each side leaves SQLite's own change counters equal.
    with closing(Journal(tmp_path / "theirs.arbitro", "Luis")) as theirs:
        note(theirs, "theirs")
    note(journal, "ours")
    put(tmp_path / "theirs.arbitro", path)
    with pytest.raises(FileTrouble, match="was replaced"):
        note(journal, "lost")
    assert notes_in(path) == ["first", "theirs"]


@moves_open_files
def test_a_deleted_event_can_still_be_copied_from_the_open_desk(journal, path, tmp_path):
    shutil.rmtree(path.parent)
    assert notes_in(copy_as(journal, tmp_path / "rescued.arbitro")) == ["first"]


def test_one_changed_letter_is_damage_and_not_data(path):
    journal_with(path, "CO3ZZA").close()
    change_bytes(path, b"CO3ZZA", b"CO3ZZB")
    with pytest.raises(Damaged):
        notes_in(path)


def test_a_damaged_file_is_never_written(path):
    with closing(journal_with(path, "first")) as journal:
        journal.keep(b"\xaa" * 50_000)
    content = bytearray(path.read_bytes())
    page = int.from_bytes(content[16:18])
    content[-3 * page : -2 * page] = bytes(page)
    path.write_bytes(content)
    with closing(Journal(path, "")) as journal, pytest.raises(Damaged):
        note(journal, "second")
    assert path.read_bytes() == content


def test_random_damage_gives_a_refusal_or_the_very_same_event(path):
    def everything():
        with closing(Journal(path, "")) as journal:
            return journal.records, [journal.blob(blob_id) for blob_id in blob_ids]

    with closing(journal_with(path, *range(40))) as journal:
        blob_ids = [journal.keep(bytes([n]) * 3000) for n in range(5)]
    sound, content, chance, refused = everything(), path.read_bytes(), random.Random(1), 0
    for turn in range(600):
        at = chance.randrange(len(content))
        if turn % 2:
            at = at // 4096 * 4096 + at % 128  # the heads of pages, where a byte counts for most
        ending = b"" if turn % 10 == 0 else chance.randbytes(2) + content[at + 2 :]
        path.write_bytes(content[:at] + ending)
        try:
            assert everything() == sound
        except FileTrouble:
            refused += 1
    assert refused > 100


def spoil(path, how):
    content = path.read_bytes()
    match how:
        case "cut short":
            path.write_bytes(content[: len(content) // 2])
        case "emptied":
            path.write_bytes(b"")
        case "text":
            path.write_text("START-OF-LOG: 3.0\n" * 50)
        case "another database":
            path.unlink()
            sql(path, "CREATE TABLE contacts (call)")
        case "newer":
            sql(path, "PRAGMA user_version = 99")


@pytest.mark.parametrize(
    ("how", "english", "spanish"),
    [
        ("cut short", "is damaged", "está dañado"),
        ("emptied", "is damaged", "está dañado"),
        ("text", "not an event file", "no es un archivo de evento"),
        ("another database", "not an event file", "no es un archivo de evento"),
        ("newer", "newer arbitro", "arbitro más reciente"),
    ],
)
def test_a_file_that_cannot_be_used_is_named_and_left_as_it_is(how, english, spanish, path, arbitro):
    event_with(path, "CO3ZZA PM: 40 2003 co2zzb pz").close()
    spoil(path, how)
    before = path.read_bytes()
    for language, words in (("en", english), ("es", spanish)):
        run = arbitro("decide", path, "checklog", "CO3ZZA", "--reason", "Late", "--lang", language)
        assert (run.status, run.out) == (1, "")
        assert words in run.err
        assert str(path) in run.err
    assert {file: file.read_bytes() for file in path.parent.iterdir()} == {path: before}


def test_a_missing_event_or_a_folder_is_refused_and_nothing_is_created(path):
    with pytest.raises(FileTrouble, match="does not exist"):
        notes_in(path)
    with speaking("es"), pytest.raises(FileTrouble, match="no es un archivo de evento"):
        notes_in(path.parent)
    assert not list(path.parent.iterdir())
