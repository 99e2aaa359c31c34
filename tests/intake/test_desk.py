from datetime import date

import pytest

from tests.desk import at_desk
from tests.intake.files import BLOCK, CABRILLO, CELLS, CONTACTS, SCC, contacts, delimited
from transcription.event import Event
from transcription.intake.held import held_files
from transcription.intake.importing import import_paths
from transcription.intake.receipts import receipt_code

UNCLEAR = delimited([*BLOCK, list("ABCDEFG"), *CELLS])


@pytest.fixture
def event_file(tmp_path):
    def make(*texts):
        with Event.create(tmp_path / "scc.arbitro", SCC) as event:
            for number, text in enumerate(texts, 1):
                (path := tmp_path / f"{number}.log").write_text(text, "utf-8")
                import_paths(event, [path])
        return tmp_path / "scc.arbitro"

    return make


def test_a_folder_is_imported_and_accounted_for_and_its_question_is_answered(event_file, tmp_path):
    (folder := tmp_path / "in").mkdir()
    short = CABRILLO.replace("CO3", "CO4").replace(" 599 DX", " 599")
    for name, text in {"[b]a.log": short, "empty.log": "", "table.csv": UNCLEAR}.items():
        (folder / name).write_text(text, "utf-8")

    async def sit(desk):
        await desk.do("import")
        await desk.type(f"{folder}\n5/3\n\n\n")
        assert "1 log went in, with 3 lines" in desk.words
        assert desk.row("[b]a.log") == "[b]a.log CO4ZZA March 3 ! in, with warnings"
        await desk.press("down")
        assert "empty.log is empty" in desk.text
        await desk.press("down")
        assert "line 8: lacks: Municipality (received)" in desk.text
        await desk.press("home", "enter")
        assert desk.row("CO2ZZB") == "5 Station worked E CO2ZZB · K4ZZ · CM6ZZC"
        await desk.press("right", "right", "enter")
        assert "Two columns cannot both hold: Date." in desk.text
        await desk.press("left", "left", "enter")
        assert "2 logs went in, with 6 lines" in desk.words
        assert contacts(desk.event.logs[1]) == CONTACTS
        assert [log.received for log in desk.event.logs] == [date(2026, 3, 5)] * 2

    at_desk(event_file(), sit, round_number=3)


def test_the_desk_follows_the_logs_to_their_round_and_places_one_that_fits_none(event_file, tmp_path):
    (folder := tmp_path / "in").mkdir()
    (folder / "a.log").write_text(CABRILLO, "utf-8")
    (folder / "b.log").write_text(CABRILLO.replace("CO3", "CO4").replace("03-01", "03-15"), "utf-8")

    async def sit(desk):
        await desk.do("import")
        await desk.type(f"{folder}\n\n\n\n")
        assert "its first contact is dated 15/03/2026 20:03" in desk.words
        await desk.press("enter", "enter")
        assert "b.log CO4ZZA March 3" in desk.row("b.log")
        assert {entry.log.call for entry in desk.event.outcome().rounds[3].entries} == {"CO3ZZA", "CO4ZZA"}

    at_desk(event_file(), sit, round_number=12)


def test_a_held_file_asks_one_thing_after_another_or_is_discarded(event_file):
    bare = delimited(
        [["Banda", "Hora", "Estación", "RST", "Municipio"], ["40", "2003", "CO2ZZB", "599", "PZ"]]
    )

    async def sit(desk):
        await desk.do("held")
        await desk.press("enter")
        assert "40;2003;CO2ZZB;599;PZ" in desk.text
        await desk.type("co3zza\n")
        await desk.type("mar\n")
        assert [(log.call, log.round, len(log.lines)) for log in desk.event.logs] == [("CO3ZZA", 3, 1)]
        await desk.press("escape", "delete", "enter")
        assert held_files(desk.event) == ()
        assert "No file waits for an answer" in desk.text

    at_desk(event_file(bare, UNCLEAR), sit)


def test_the_desk_shows_what_differs_and_finds_and_saves_receipts(event_file, tmp_path):
    async def sit(desk):
        old, new = map(receipt_code, desk.event.logs)
        await desk.do("receipts")
        assert (desk.row(old)[-9:], desk.row(new)[-6:]) == ("set aside", "stands")
        await desk.press("d")
        assert desk.row("K4ZZ").endswith("- #2 40 m CW 20:10 599 PM K4ZZ 599 DX")
        assert desk.row("K4ZS") == "+ #2 40 m CW 20:10 599 PM K4ZS 599 DX"
        await desk.press("escape", "b")
        await desk.type(f"{new.lower()}\n")
        assert f"This log stands, in place of {old}." in desk.words
        await desk.press("g", "enter")
        assert [path.name for path in (tmp_path / "receipts").iterdir()] == [f"CO3ZZA_{new}.txt"]

    at_desk(event_file(CABRILLO, CABRILLO.replace("K4ZZ", "K4ZS")), sit, round_number=3)
