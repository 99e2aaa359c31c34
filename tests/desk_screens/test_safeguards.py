import sys
from pathlib import Path

import pytest

from tests.contests import logs
from tests.desk import at_desk
from transcription.event import Event
from transcription.store.backups import backups_of, folder_of
from tui.app import Desk
from tui.preferences import home
from tui.sitting import Sitting


def test_what_a_command_writes_shows_at_the_open_desk(path):
    (log,) = logs("CM6ZZC IJ: 40 2020 co3zza pm")

    async def sit(desk):
        with Event.open(path) as other:
            other.add_log(1, log.header, log.lines)
        desk.app.upkeep.look_for_changes()
        await desk.settle()
        assert desk.row("Logs").endswith("4 (9 lines)")

    at_desk(path, sit)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot move an open file")
def test_a_file_that_vanishes_is_a_warning_until_it_is_back(path, folder):
    async def sit(desk):
        for source, target in ((path, folder / "away"), (folder / "away", path)):
            Path(source).rename(target)
            desk.app.upkeep.look_for_changes()
            await desk.settle()
            assert ("nothing more can be saved" in " ".join(row[22:].strip() for row in desk.lines)) == (
                target != path
            )

    at_desk(path, sit)


def test_a_backup_that_cannot_be_made_is_said_and_stops_nothing(path):
    folder_of(path).write_text("in the way")

    async def sit(desk):
        desk.app.upkeep.back_up()
        await desk.settle()
        assert "No automatic backup could be made" in desk.words
        await desk.type("ep\n")
        assert desk.event.stage(1) == "provisional"

    at_desk(path, sit)
    assert "No automatic backup" in Sitting(path, "Ana").close()


def test_a_sitting_that_changes_nothing_adds_no_backup(path):
    for _sitting in range(3):
        assert Sitting(path, "Ana").close() == ""
    assert len(backups_of(path)) == 1


def test_an_unexpected_error_is_reported_and_the_desk_goes_on(path, monkeypatch):
    monkeypatch.setattr("tests.desk._StrictDesk.mishap", Desk.mishap)
    monkeypatch.setattr("tui.screens.rounds.choose_round", lambda desk: 1 / 0)

    async def sit(desk):
        await desk.press("o")
        assert "scc.arbitro was checked, and is sound" in desk.words
        assert "ZeroDivisionError" not in desk.text
        await desk.press("escape", "h")
        assert "History" in desk.lines[0]

    at_desk(path, sit)
    (report,) = (home() / "reports").iterdir()
    assert "ZeroDivisionError" in report.read_text(encoding="utf-8")
