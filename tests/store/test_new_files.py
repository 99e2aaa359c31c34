import errno
import os
import shutil
import sys
from pathlib import Path

import pytest

from scoring.language import Refusal
from tests.contests import rulebook
from tests.store.notes import note
from transcription.event import Event
from transcription.store.drafts import new_file, rollback_journal

POSIX_NAMES = [":memory:", "file:x?mode=memory", "a\nb.arbitro"] if sys.platform != "win32" else []


@pytest.fixture(params=["links", "FAT"])
def any_disk(request, monkeypatch):
    def refuse(self, target):
        raise OSError(errno.EPERM, "no links here")

    if request.param == "FAT":
        monkeypatch.setattr(Path, "hardlink_to", refuse)


@pytest.mark.parametrize(
    "name", ["año 100% #1.arbitro", "a%20b'c", "new/folder/e.arbitro", "n" * 200, *POSIX_NAMES]
)
def test_an_event_is_made_under_the_very_name_given(name, path, monkeypatch, any_disk):
    monkeypatch.chdir(path.parent)
    Event.create(Path(name), rulebook(), "Ana").close()
    with Event.open(Path(name)) as event:
        assert event.rulebook.id == "scc"
    assert [file for file in Path().rglob("*") if file.is_file()] == [Path(name)]


def test_a_file_that_appears_meanwhile_is_not_overwritten(path, any_disk):
    with pytest.raises(Refusal, match="already exists"), new_file(path):
        path.write_text("theirs")
    assert {file.name: file.read_text() for file in path.parent.iterdir()} == {path.name: "theirs"}


@pytest.mark.parametrize(
    ("name", "cause"), [("taken/e.arbitro", "a file stands where a folder"), ("n" * 300, "such a name")]
)
def test_a_name_that_cannot_be_is_refused_plainly(name, cause, tmp_path):
    (tmp_path / "taken").touch()
    with pytest.raises(Refusal, match=cause):
        Event.create(tmp_path / name, rulebook())


def test_a_deleted_namesakes_half_write_does_not_reach_a_new_event(journal, path, tmp_path):
    with journal.atomic():
        note(journal, "cut off")
        journal.keep(bytes(4_000_000))
        shutil.copyfile(rollback_journal(path), tmp_path / "new.arbitro-journal")
    with Event.create(tmp_path / "new.arbitro", rulebook()) as event:
        assert event.rulebook.id == "scc"


def test_a_draft_left_by_a_power_cut_is_swept_once_it_is_old(path):
    old, fresh = path.with_name(".arbitro-00000000.new"), path.with_name(".arbitro-11111111.new")
    old.touch()
    fresh.touch()
    os.utime(old, (0, 0))
    Event.create(path, rulebook()).close()
    assert set(path.parent.iterdir()) == {path, fresh}
