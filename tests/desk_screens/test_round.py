import threading
from datetime import date

import pytest

from scoring.language import Refusal, set_language
from tests.contests import event_with, logs, rulebook
from tests.desk import at_desk
from transcription.event import Event
from transcription.paper.envelopes import register
from transcription.store.lock import DeskLock
from tui.sitting import Sitting


def test_the_round_shows_what_came_who_is_missing_and_the_deadlines(path):
    async def sit(desk):
        assert desk.lines[0].endswith("round 1 of 12 · open")
        score = desk.app.outcome.rounds[1].entry("CO8ZZS").score
        assert score
        assert desk.row("CO8ZZS").endswith(f"CO8ZZS Cabrillo ranked 3 {score}")
        assert desk.row("Logs").endswith("3 (8 lines)")
        assert desk.row("Missing").endswith("1: CM6ZZC")
        assert "postmark 09/01, arrival 29/01" in desk.row("Due")

    at_desk(path, sit)


def test_a_larger_window_adds_the_places_and_a_small_one_asks_for_room(path):
    async def sit(desk):
        assert "SO-ALL-LOW" not in desk.text
        await desk.pilot.resize_terminal(120, 40)
        await desk.settle()
        assert "Inés Muñoz 1st SO-ALL-LOW" in desk.row("CO3ZZA")
        assert "Enlarge" not in desk.text
        await desk.pilot.resize_terminal(50, 14)
        await desk.settle()
        assert "Enlarge the window to 80×24" in desk.words

    at_desk(path, sit)


def test_an_envelope_comes_first_and_enter_keys_it(path):
    with Event.open(path) as event:
        register(event, "CM6ZZC", 1, postmark=date(2026, 1, 6))

    async def sit(desk):
        assert "T Key in the paper log of CM6ZZC." in desk.row("Now")
        assert desk.row("› C").endswith("CM6ZZC paper to key")
        await desk.press("enter")
        assert type(desk.screen).__module__.startswith("tui.keying")
        assert "CM6ZZC" in desk.text

    at_desk(path, sit)


def test_enter_on_a_log_opens_its_lines(path):
    async def sit(desk):
        await desk.press("down", "enter")
        assert "CO3ZZA" in desk.lines[0]
        assert "20:20" in desk.row("CM6ZZC")

    at_desk(path, sit)


def test_the_menu_and_the_advice_take_a_click(path):
    async def sit(desk):
        await desk.click("history")
        assert "History" in desk.lines[0]
        await desk.click("Esc back")
        await desk.click("Publish the provisional results")
        assert "Publication" in desk.lines[0]

    at_desk(path, sit)


def test_missing_lists_are_a_warning_and_the_next_step(folder):
    event_with(folder / "bare.arbitro", "CO3ZZA PM: 40 2003 co2zzb pz").close()

    async def sit(desk):
        assert "L Load the lists" in desk.row("Now")
        assert desk.row("! The list of municipalities")
        await desk.press("f1")
        assert "The list of members has not been loaded, so these results may change" in desk.words

    at_desk(folder / "bare.arbitro", sit)


def test_another_round_is_chosen_by_its_name(path):
    async def sit(desk):
        await desk.type("omarch\n")
        assert "March" in desk.lines[0]
        assert "No log has come in" in desk.words
        assert "CO3ZZA" not in desk.text

    at_desk(path, sit)


@pytest.mark.parametrize(("sitting_in", "ends_in"), [(5, "March"), (1, "January")])
def test_only_an_empty_round_gives_way_to_the_one_where_logs_went(path, sitting_in, ends_in):
    (log,) = logs("CL4ZZE IJ round=3: 40 2003 co2zzb pz")

    async def sit(desk):
        desk.event.add_log(log.round, log.header, log.lines)
        desk.app.changed()
        await desk.settle()
        assert ends_in in desk.lines[0]
        assert ("CL4ZZE" in desk.text) == (ends_in == "March")

    at_desk(path, sit, round_number=sitting_in)


def test_the_menu_is_drawn_and_the_judging_is_left_to_another_thread(path, monkeypatch):
    threads, outcome = [], Event.outcome

    def watched(event, *supposing):
        threads.append(threading.current_thread())
        return outcome(event, *supposing)

    monkeypatch.setattr(Event, "outcome", watched)
    at_desk(path, lambda desk: desk.press("down", "f1", "escape"))
    assert threads
    assert threading.main_thread() not in threads


def test_the_menu_works_before_anything_is_judged(path, monkeypatch):
    monkeypatch.setattr(Sitting, "stale", False)

    async def sit(desk):
        assert desk.app.judged is None
        assert desk.row("Date").endswith("04/01/2026")
        await desk.press("i")
        assert "Import logs" in desk.text

    at_desk(path, sit)


@pytest.mark.parametrize("name", ["scc", "scc-expediciones", "5-de-septiembre", "rase-50", "vge"])
def test_an_empty_event_of_any_contest_says_what_to_do_in_spanish(folder, name):
    set_language("es")
    Event.create(folder / "new.arbitro", rulebook(name)).close()

    async def sit(desk):
        assert "I Importe los logs" in desk.row("Ahora")
        assert "…" not in "".join(desk.lines[1:4])
        await desk.press("enter")
        assert "Importar logs" in desk.text

    at_desk(folder / "new.arbitro", sit, round_number=1)


def test_markup_and_control_characters_are_shown_as_text(folder):
    event_with(folder / "[b]x.arbitro", "CO3ZZA PM name=[/x][red]\x1b[2J\x07: 40 2003 [/]zzb pz").close()

    async def sit(desk):
        assert "[/x][red]" in desk.row("CO3ZZA")
        assert "\x1b" not in desk.text
        assert "\x07" not in desk.text
        await desk.press("escape")
        assert "[b]x.arbitro" in desk.words.replace(" ", "")
        await desk.press("b")
        assert desk.row("[b]x.arbitro")

    at_desk(folder / "[b]x.arbitro", sit, size=(160, 30))


def test_esc_asks_before_leaving_and_closing_lets_go_of_the_file(path):
    async def sit(desk):
        await desk.press("escape", "escape", "escape", "escape")
        assert desk.row("CO3ZZA")
        with pytest.raises(Refusal):
            DeskLock(path)
        await desk.press("escape", "b")
        assert "Recent events" in desk.text
        DeskLock(path).release()
        await desk.press("escape", "enter")
        assert desk.app.return_code == 0

    at_desk(path, sit)


def test_the_work_goes_under_the_name_of_whoever_sits_down(path):
    async def sit(desk):
        await desk.do("author")
        await desk.type("Luis\n")
        await desk.type("ep\n")
        assert desk.event.journal.records[-1].author == "Luis"
        assert desk.event.stage(1) == "provisional"

    at_desk(path, sit)


def test_the_round_is_filled_in_beneath_a_dialog_that_opens_with_it(path):
    async def sit(desk):
        assert desk.app.judged
        await desk.press("escape")
        assert desk.row("CO3ZZA")

    at_desk(path, sit, start=lambda app: app.perform("author"))


def test_the_picker_forgets_the_folder_of_another_event(path, folder):
    (folder / "practice").mkdir()
    Event.create(folder / "practice/demo.arbitro", rulebook()).close()

    async def pick(desk):
        await desk.press("i", "enter")
        return "scc.arbitro" in desk.text

    assert not at_desk(folder / "practice/demo.arbitro", pick)
    assert at_desk(path, pick)


def test_the_picker_starts_on_an_event_and_not_on_its_backups(path):
    Sitting(path, "Ana").close()

    async def sit(desk):
        await desk.press("u")
        assert "scc.arbitro-backups" in desk.text
        assert "› scc.arbitro " in desk.text

    at_desk(path, sit)
