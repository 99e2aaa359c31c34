from datetime import date

from PIL import Image

from certificates.serials import serial_of
from tests.contests import event_with
from tests.desk import at_desk
from tests.printing.paper import NAMES, one, words
from transcription.dispatch import gone_out
from transcription.look import stored_look


def test_printing_takes_two_enters_and_then_opens_the_folder(path, opened):
    async def sit(desk):
        await desk.do("print")
        assert "5 QSL cards" in desk.row("Diplomas and cards")
        await desk.press("enter", "enter")
        assert desk.row("qsl/") == "qsl/ 5 QSL cards"
        await desk.press("o", "v")

    at_desk(path, sit)
    folder = path.with_name("scc-diplomas")
    assert opened == [folder, folder / "printer/diplomas.pdf"]
    assert NAMES["CO2ZZA"] in words(one(folder, "diplomas/CO2ZZA_place_*"))


def test_the_folder_picked_for_the_results_is_offered_next_time(path, tmp_path):
    (tmp_path / "stick").mkdir()

    async def publish(desk):
        await desk.do("print")
        await desk.press("down", "enter", "f2")
        await desk.type("stick\n")
        await desk.press("enter", "enter")
        assert "5 entrants' reports" in desk.row("reports/")

    async def again(desk):
        await desk.do("print")
        await desk.press("down", "enter")
        assert "stick" in desk.row("Folder")

    at_desk(path, publish)
    assert (tmp_path / "stick/index.html").is_file()
    at_desk(path, again)


def test_a_file_in_the_way_is_named(path):
    folder = path.with_name("scc-results")
    folder.mkdir()
    (folder / "index.html").write_text("mine")

    async def sit(desk):
        await desk.do("print")
        await desk.press("down", "enter", "enter")
        assert "1 file could not be written" in desk.text
        assert "is not a file that arbitro wrote" in desk.words

    at_desk(path, sit)
    assert (folder / "index.html").read_text() == "mine"


def test_one_diploma_and_the_blank_log_open_in_the_viewer(path, opened):
    async def sit(desk):
        await desk.do("print")
        await desk.press("down", "down", "enter")
        await desk.type("cm6zzc third\n")
        await desk.press("down", "enter")

    at_desk(path, sit)
    assert "CM6ZZC =1+1 THIRD PLACE" in words(opened[0])
    assert "Station worked" in words(opened[1])


def test_the_look_is_set_previewed_and_restored(path, tmp_path, opened):
    Image.new("RGB", (60, 40), "red").save(tmp_path / "logo.png")

    async def sit(desk):
        async def change(label):
            await desk.click(label)
            await desk.press("enter")

        await desk.do("look")
        await change("Paper")
        await desk.type("letter\n")
        await change("Colour")
        await desk.type("green\n")
        await change("Logo")
        await desk.paste(str(tmp_path / "logo.png"))
        await desk.press("enter")
        await change("Signatory 1")
        await desk.type("Ana [b]Gil\nChair\n")
        assert "Ana [b]Gil; Chair" in desk.row("Signatory 1")
        await desk.press("v")
        await change("Wording")
        await desk.type("for {winner}\n")
        assert "The wording cannot hold {winner}" in desk.words
        await desk.press("escape", "home", "down", "delete")
        assert "(A4)" in desk.row("Paper")
        return stored_look(desk.event)

    texts, pictures = at_desk(path, sit)
    assert texts == {"colour": "#1f4a38", "signatory-1": "Ana [b]Gil; Chair"}
    assert list(pictures) == ["logo"]
    assert "Ana [b]Gil Chair" in words(opened[0])


def test_what_goes_out_is_noted_one_by_one_or_all_at_once(path, opened):
    async def sit(desk):
        await desk.do("dispatch")
        assert "Calle 23 No. 456" in desk.text
        await desk.press("space")
        assert list(gone_out(desk.event).values()) == [(date.today(), "Ana")]
        assert "√" in desk.row("CO2ZZA")
        await desk.press("space")
        assert not gone_out(desk.event)
        await desk.press("b")
        await desk.type("hijos second\n")
        assert NAMES["CO3ZZB/P"] in desk.text
        await desk.press("m", "f")
        await desk.type("by post\n")
        assert "CM6ZZC" not in desk.text
        await desk.press("t", "enter")
        return {record.body["recipient"] for record in desk.event.journal.live("dispatch")[2:]}

    assert at_desk(path, sit) == {"CO2ZZA", "CO8ZZE"}
    assert b"ana@example.org" in opened[0].read_bytes()


def test_a_serial_number_is_looked_up(path, edition):
    async def sit(desk):
        await desk.do("serial")
        await desk.type(serial_of(edition.rulebook, edition.outcome.awards[0]) + "\n")
        assert "is valid. CO2ZZA · Łukasz Jõgi" in desk.words
        await desk.press("n")
        await desk.type("7K3M-Q9TD2X\n")
        assert "No diploma or card" in desk.words

    at_desk(path, sit)


def test_with_no_logs_the_screens_say_what_to_do(tmp_path):
    event_with(tmp_path / "new.arbitro", "").close()

    async def sit(desk):
        await desk.do("print")
        assert "There are no logs yet" in desk.words
        await desk.press("e")
        assert "Bring in some logs first" in desk.words

    at_desk(tmp_path / "new.arbitro", sit)
