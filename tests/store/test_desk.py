import pytest

from scoring.language import Refusal, set_language
from tests.contests import event_with
from tests.desk import at_desk
from tests.store.notes import note, notes, notes_in
from transcription.store.backups import back_up, backups_of
from transcription.store.lock import DeskLock
from tui.safety.backups import BackupsScreen


@pytest.fixture(autouse=True)
def event(path):
    """Its one backup holds the note `one`."""
    with event_with(path, "CO3ZZA PM: 40 2003 co2zzb pz") as event:
        note(event.journal, "one")
        back_up(event.journal, "manual")


def test_the_open_event_is_copied_to_a_stick(path, tmp_path):
    (tmp_path / "stick").mkdir()

    async def sit(desk):
        note(desk.event.journal, "two")
        await desk.do("usb")
        await desk.press("ctrl+u")
        await desk.type(f"{tmp_path / 'stick'}\n")
        assert "You can eject the stick" in desk.words

    at_desk(path, sit)
    (copy,) = (tmp_path / "stick").iterdir()
    assert notes_in(copy) == ["one", "two"]


def test_a_backup_is_restored_and_the_desk_goes_on_with_it(path):
    set_language("es")

    async def sit(desk):
        note(desk.event.journal, "two")
        await desk.do("backups")
        assert desk.row("a petición").endswith("3 Ana")
        await desk.press("end", "enter")
        assert "no se pierde nada" in desk.words
        await desk.press("enter")
        assert "Se restauró scc.arbitro" in desk.words
        assert notes(desk.event.journal) == ["one"]

    at_desk(path, sit)
    (kept,) = (backup for backup in backups_of(path) if backup.occasion == "replaced")
    assert notes_in(kept.path) == ["one", "two"]


def test_a_restore_that_is_refused_leaves_the_event_open(path):
    backup = backups_of(path)[0].path
    backup.write_bytes(backup.read_bytes().replace(b'"one"', b'"0ne"'))

    async def sit(desk):
        await desk.do("backups")
        await desk.press("end", "enter", "enter")
        assert "is damaged" in desk.words
        assert notes(desk.event.journal) == ["one"]

    at_desk(path, sit)


def test_an_event_that_will_not_open_is_restored_from_the_welcome(path):
    path.write_bytes(path.read_bytes()[:9000])

    async def sit(desk):
        await desk.open(BackupsScreen(path))
        await desk.press("enter", "enter")
        assert notes(desk.event.journal) == ["one"]

    at_desk(None, sit)


def test_a_sitting_holds_the_lock_and_ends_with_a_backup(path):
    async def sit(desk):
        with pytest.raises(Refusal, match="another desk"):
            DeskLock(path)
        note(desk.event.journal, "two")

    at_desk(path, sit)
    DeskLock(path).release()
    assert notes_in(backups_of(path)[0].path) == ["one", "two"]
