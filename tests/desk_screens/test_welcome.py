import sqlite3
from contextlib import closing

from scoring.language import language
from scoring.rulebook import builtin_text
from tests.desk import at_desk
from transcription.event import Event
from transcription.store.lock import DeskLock
from tui.preferences import recall, usual_language
from tui.sitting import Sitting, recent_events


def opened_before(path):
    Sitting(path, "Ana").close()


def test_a_newcomer_is_told_how_to_begin():
    async def sit(desk):
        assert "Press D to practise" in desk.words
        assert desk.row("new event").startswith("N new event")

    at_desk(None, sit)


def test_an_event_is_created_from_a_built_in_contest(folder):
    async def sit(desk):
        await desk.type("nscc\n")
        await desk.type("2027\n")
        assert "12 rounds from 03/01/2027" in desk.words
        await desk.type("\nInés\n")
        assert "Sprint Chisperos Cubanos 2027" in desk.lines[0]

    at_desk(None, sit)
    with Event.open(folder / "scc-2027.arbitro") as event:
        assert (event.rulebook.id, event.journal.records[0].author) == ("scc", "Inés")


def test_a_new_event_never_takes_the_place_of_a_file(path):
    before = path.read_bytes()

    async def sit(desk):
        await desk.type("nscc\n\nscc\n\n")
        assert "scc.arbitro already exists" in desk.words
        assert desk.app.sitting is None

    at_desk(None, sit)
    assert path.read_bytes() == before


def test_an_event_is_created_from_the_committees_own_rulebook(folder):
    text = builtin_text("scc").replace('name = "Sprint Chisperos Cubanos"', 'name = "Copa [b]Palmira"')
    (folder / "copa.toml").write_text(text, encoding="utf-8")

    async def sit(desk):
        await desk.type("nanother\ncopa\n2026\n\n\n")
        assert "Copa [b]Palmira 2026" in desk.lines[0]

    at_desk(None, sit)


def test_a_rulebook_with_a_mistake_is_refused_by_its_line(folder):
    (folder / "copa.toml").write_text('id = "copa"\nname = \n', encoding="utf-8")

    async def sit(desk):
        await desk.type("nanother\ncopa\n")
        # A long path is folded wherever the line ends.
        assert "copa.toml,line2" in desk.words.replace(" ", "")

    at_desk(None, sit)


def test_next_year_starts_with_this_years_lists_and_none_of_its_logs(path):
    async def sit(desk):
        await desk.type("nyear after\nscc.arbitro\n")
        await desk.press("ctrl+s")
        assert "Lists carried over" in desk.words
        assert desk.event.path.name == "scc-2027.arbitro"
        assert desk.event.lists.tables["members"] == ({"call": "CO2ZZB"},)
        assert not desk.event.logs

    at_desk(path, sit)


def test_an_event_is_opened_with_the_picker_and_is_recent_afterwards(path):
    async def first(desk):
        await desk.press("a", "enter")
        assert desk.row("CO3ZZA")

    async def second(desk):
        await desk.click("scc.arbitro")
        assert desk.row("CO3ZZA")

    at_desk(None, first)
    at_desk(None, second)


def test_taking_an_event_off_the_list_leaves_its_file(path):
    opened_before(path)

    async def sit(desk):
        await desk.press("delete")
        assert "None yet" in desk.words

    at_desk(None, sit)
    assert path.exists()
    assert recent_events() == []


def test_a_damaged_event_is_offered_its_backups(path):
    opened_before(path)
    path.write_bytes(path.read_bytes()[:9000])

    async def sit(desk):
        await desk.press("enter")
        assert "is damaged or cut short" in desk.words
        await desk.press("r", "enter", "enter", "enter")
        assert desk.row("CO3ZZA")

    at_desk(None, sit)


def test_a_deleted_event_is_offered_its_backups(path):
    opened_before(path)
    path.unlink()

    async def sit(desk):
        assert "not found" in desk.row("scc.arbitro")
        await desk.press("enter")
        assert "is no longer there" in desk.words
        await desk.press("r", "enter", "enter", "enter")
        assert desk.row("CO3ZZA")

    at_desk(None, sit)


def test_an_event_from_a_newer_version_is_refused_and_offered_no_backup(path):
    opened_before(path)
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA user_version = 999")

    async def sit(desk):
        await desk.press("enter")
        assert "saved by a newer arbitro" in desk.words
        assert "restore" not in desk.words

    at_desk(None, sit)


def test_a_second_desk_is_refused_until_the_first_has_left(path):
    opened_before(path)

    async def sit(desk):
        with DeskLock(path):
            await desk.press("enter")
            assert "already open at another desk" in desk.words
        await desk.press("escape", "enter")
        assert desk.row("CO3ZZA")

    at_desk(None, sit)


def test_a_file_that_is_no_event_leaves_the_open_one_open(path, folder):
    (folder / "letter.arbitro").write_text("Dear committee, " * 20)

    async def sit(desk):
        await desk.do("open")
        await desk.type("letter\n")
        assert "is not an event file" in desk.words
        assert desk.event.path == path

    at_desk(path, sit)
    assert not list(folder.glob(".letter*"))


def test_the_language_changes_at_once_and_is_remembered():
    async def sit(desk):
        await desk.press("i")
        assert desk.row("nuevo evento")
        assert usual_language() == language() == "es"
        await desk.press("i")
        assert desk.row("new event")

    at_desk(None, sit)


def test_the_colours_are_remembered():
    async def theme(desk):
        return desk.app.theme

    at_desk(None, lambda desk: desk.press("c"))
    assert at_desk(None, theme) == recall("theme") == "light"
