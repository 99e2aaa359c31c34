from datetime import date

from textual.events import Key

from scoring.language import Refusal
from tests.desk import at_desk
from tui.widgets.chooser import Chooser, Option
from tui.widgets.dialog import Confirm, Notice
from tui.widgets.fields import ChoiceField, DateField, NumberField, PathField, TextField
from tui.widgets.form import Form
from tui.widgets.picker import Picker
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

NASTY = "[/x][@click=app.quit]a\x1b[2J\x9b1m"


def test_a_burst_keeps_its_order_across_fields_and_dialogs():
    got = []

    async def sit(desk):
        def ask(values=None):
            got.extend([(values["call"], values["n"])] if values else [])
            desk.app.open(Form("Row", [TextField("call", "Call"), NumberField("n", "Number")], ask))

        ask()
        await desk.settle()
        await desk.type("".join(f"co{n}zz\n{n}\n" for n in range(8)))

    at_desk(None, sit)
    assert got == [(f"co{n}zz", n) for n in range(8)]


def test_a_form_holds_on_to_a_wrong_field_and_says_how_to_mend_it():
    got = []
    fields = [
        DateField("day", "Postmark", near=date(2026, 1, 4)),
        ChoiceField("power", "Power", options={"LOW": "Low", "QRP": "QRP"}),
    ]

    async def sit(desk):
        await desk.open(Form("Envelope", fields, got.append))
        await desk.type("31/2\n")
        assert "! Postmark" in desk.text
        assert "with the day first" in desk.words
        await desk.press("ctrl+u")
        await desk.type("30/12\nq\n")

    at_desk(None, sit)
    assert got == [{"day": date(2025, 12, 30), "power": "QRP"}]


def test_a_refusal_keeps_the_form_and_what_was_typed():
    def refuse(values):
        raise Refusal("The disk is full")

    async def sit(desk):
        await desk.open(Form("Ruling", [TextField("why", "Reason")], refuse))
        await desk.type("Seen on the paper\n")
        assert "Seen on the paper" in desk.text
        assert "The disk is full" in desk.text

    at_desk(None, sit)


def test_an_empty_path_opens_the_picker_which_walks_the_folders(folder):
    (folder / "marzo").mkdir()
    (folder / "marzo" / "[b]co3zza.log").touch()
    (folder / "marzo" / "notes.txt").touch()
    got = []

    async def sit(desk):
        await desk.open(Form("Import", [PathField("path", "File", suffixes=[".log"])], got.append))
        await desk.type("\nmar\n")
        assert "notes.txt" not in desk.text
        await desk.click("[b]co3zza.log")
        await desk.press("enter")

    at_desk(None, sit)
    assert got == [{"path": folder / "marzo" / "[b]co3zza.log"}]


def test_the_picker_takes_a_pasted_path_in_quotes(folder):
    (folder / "a b.log").touch()
    got = []

    async def sit(desk):
        await desk.open(Picker("File", got.append))
        await desk.paste(f'"{folder / "a b.log"}"')
        await desk.press("enter")

    at_desk(None, sit)
    assert got == [folder / "a b.log"]


def test_a_chooser_ignores_accents_and_takes_nothing_that_does_not_match():
    got = []

    async def sit(desk):
        await desk.open(Chooser("Town", [Option(1, "Cerro"), Option(2, "Güines")], got.append))
        await desk.type("x\n")
        assert "Nothing matches" in desk.words
        await desk.press("backspace")
        await desk.type("GUI\n")

    at_desk(None, sit)
    assert got == [2]


def test_a_question_is_answered_only_by_enter():
    got = []

    async def sit(desk):
        for key in ("escape", "enter"):
            await desk.open(Confirm("Sure?", "It goes", "do it", lambda key=key: got.append(key)))
            await desk.press("y", "space", key)

    at_desk(None, sit)
    assert got == ["enter"]


def test_no_widget_reads_markup_or_passes_control_characters():
    async def sit(desk):
        field = TextField("text", NASTY, NASTY, hint=NASTY)
        for page in (
            Notice(NASTY, NASTY),
            Chooser(NASTY, [Option(1, NASTY, NASTY, note=NASTY)], bool, intro=NASTY),
            Form(NASTY, [field, ChoiceField("pick", "Pick", options={1: NASTY})], bool, intro=NASTY),
        ):
            await desk.open(page)
            await desk.paste(NASTY)
            assert desk.text.count("[/x][@click=app.quit]a") >= 2
            assert not {"\x1b", "\x9b"} & set(desk.text)
            await desk.press("escape")

    at_desk(None, sit)


def test_a_table_of_50000_rows_draws_only_a_few_hundred():
    drawn = set()

    class Long(DeskScreen):
        table = None

        def body(self):
            self.table = Table([Column("Line")], lambda n: [drawn.add(n) or f"line {n}"])
            yield self.table

        def on_mount(self):
            self.table.show(range(50_000))

    async def sit(desk):
        await desk.open(Long())
        await desk.press("end", "up")
        assert desk.row("line 49998") == "› line 49998"
        await desk.click("line 49990")
        assert desk.screen.table.current == 49_990

    at_desk(None, sit)
    assert len(drawn) < 400


def test_a_tall_form_still_shows_all_of_a_refusal_and_the_field_in_hand():
    def refuse(values):
        raise Refusal("one\ntwo\nthree\nfour\nthe fix")

    async def sit(desk):
        fields = [TextField(f"f{n}", f"Field {n}", "x") for n in range(14)]
        await desk.open(Form("Tall", fields, refuse, intro="a\nb\nc"))
        await desk.type("\n" * 14)
        # The form is laid out once for the refusal, and again to make room for it.
        await desk.settle()
        assert "the fix" in desk.text
        assert "› Field 13" in desk.text

    at_desk(None, sit)


def test_a_line_feed_is_enter_unless_it_follows_one():
    got = []

    async def sit(desk):
        await desk.open(Form("Row", [TextField(name, name, optional=True) for name in "xyz"], got.append))
        await desk.burst("a", "ctrl+j", "b", "enter", "ctrl+j", "c", "ctrl+j")

    at_desk(None, sit)
    assert got == [{"x": "a", "y": "b", "z": "c"}]


def test_esc_and_a_letter_that_arrive_together_are_both_obeyed():
    async def sit(desk):
        await desk.open(Notice("Note", "Read"))
        desk.app.post_message(Key("alt+n", "n"))
        await desk.settle()
        assert "which contest?" in desk.text

    at_desk(None, sit)


def test_a_long_text_scrolls_to_its_end_as_it_is_typed():
    async def sit(desk):
        await desk.open(Form("Ruling", [TextField("why", "Reason")], bool))
        await desk.type("long " * 30 + "end")
        assert "long end" in desk.text

    at_desk(None, sit)


def test_the_picker_offers_an_event_before_its_backups(folder):
    (folder / "luis.arbitro-backups").mkdir()
    (folder / "luis.arbitro").touch()
    got = []

    async def sit(desk):
        await desk.open(Picker("Copy", got.append))
        await desk.type("luis\n")

    at_desk(None, sit)
    assert got == [folder / "luis.arbitro"]


def test_a_message_says_how_to_read_on_only_if_it_does_not_fit():
    async def sit(desk):
        await desk.open(Notice("Short", "One line"))
        assert "read on" not in desk.text
        await desk.press("escape")
        await desk.open(Notice("Long", "\n".join(f"line {n}" for n in range(30))))
        assert "↓ read on" in desk.text
        await desk.press(*["down"] * 15)
        assert "line 29" in desk.text

    at_desk(None, sit)


def test_enter_says_that_it_browses_while_a_path_is_empty():
    async def sit(desk):
        await desk.open(Form("Load", [PathField("file", "File")], print, verb="load"))
        assert "Enter browse" in desk.words
        await desk.type("x")
        assert "Enter load F2 browse" in desk.words

    at_desk(None, sit)
