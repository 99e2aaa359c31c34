import re

import pytest

from scoring.language import set_language
from scoring.rulebook import builtin_names, builtin_text
from tests.contests import rulebook
from tests.desk import at_desk
from transcription.disputes.stages import publish
from transcription.event import Event
from transcription.setup.settings import settings_of


def scores(event):
    return {own.call: own.score for own in event.outcome().standings}


def test_the_codes_in_the_logs_get_their_municipalities_in_a_few_keys(path):
    set_language("es")

    async def sit(desk):
        await desk.press("m")
        assert "PM ¿Qué municipio es?" in desk.words
        assert "Lo pasa CO3ZZA: Inés Muñoz" in desk.words
        await desk.press("enter")
        await desk.type("cruc\n")
        assert "Según las bases, CQ es Cerro" in desk.words
        await desk.press("escape", "tab")
        assert "Lo pasa CO2ZZB: Cruces" in desk.words
        await desk.type("cruc\n")
        await desk.type("cruc\n")
        assert "Cruces ya tiene las siglas XA" in desk.words
        await desk.press("enter")
        assert "Siguen sin municipio: CQ." in desk.words
        places = desk.event.lists.places("municipalities")
        assert {code: (own.name, own.code) for code, own in places.items()} == {
            "PM": ("Palmira", "PM"),
            "XA": ("Cruces", "XA"),
            "XB": ("Cruces", "XA"),
        }

    at_desk(path, sit)


def test_a_row_is_added_mended_removed_and_brought_back(path):
    async def sit(desk):
        await desk.press("l")
        assert "not loaded" in desk.row("Members")
        await desk.press("down", "enter", "a")
        await desk.type("Juan\n")
        assert "`Juan` is no call sign" in desk.words
        await desk.press("escape", "a")
        await desk.type("co2zzc\n")
        await desk.press("enter", "end", "backspace")
        await desk.type("b\n")
        assert (desk.event.lists.calls("members"), scores(desk.event)["CO3ZZA"]) == ({"CO2ZZB"}, 7)
        await desk.press("delete")
        assert scores(desk.event)["CO3ZZA"] == 2
        await desk.press("ctrl+z", "enter")
        assert desk.row("› CO2ZZB")

    at_desk(path, sit)


def test_a_list_is_loaded_and_its_bad_rows_are_shown_as_text(path):
    path.with_name("socios.csv").write_text("Indicativo\nCO2ZZB\n[/b]\x1b[2J\n", "utf-8")

    async def sit(desk):
        await desk.press("l", "down", "f")
        await desk.type("socios.csv\n")
        assert "socios.csv, line 3: `[/b]" in desk.words
        await desk.press("escape")
        assert "1 row" in desk.row("Members")

    at_desk(path, sit)


def test_a_list_declared_empty_is_no_longer_missed(path):
    async def sit(desk):
        await desk.press("l")
        assert "list of members has not been loaded" in desk.words
        await desk.press("down", "enter", "n", "enter", "escape")
        assert "list of members has not been loaded" not in desk.words

    at_desk(path, sit)


def test_a_setting_is_changed_without_touching_the_text(path):
    set_language("es")

    async def sit(desk):
        await desk.press("l", "r", "a", "down", "down", "down")
        assert "O bien: Si se copia mal" in desk.words
        await desk.press("enter")
        assert "CO8ZZS, Enero: 1.º, 12 puntos → 2.º, 3 puntos" in desk.words
        assert scores(desk.event)["CO8ZZS"] == 12
        await desk.press("enter")
        await desk.type("Acuerdo de abril\n")
        assert scores(desk.event)["CO8ZZS"] == 3
        assert "Si se copia mal" in desk.row("› Errores de copia")
        await desk.press("up", "enter")
        await desk.type("5\n")
        await desk.press("enter")
        await desk.type("Otro acuerdo\n")
        changed = builtin_text("scc").replace('= "miscopier"', '= "both"').replace("ance = 10", "ance = 5")
        assert desk.event.rulebook.text == changed
        await desk.press("escape", "escape", "escape", "h")
        assert "+ Dos logs muestran" not in desk.row("Se enmienda")
        await desk.press("enter")
        assert "no difieren en más de 5 min" in desk.words

    at_desk(path, sit)


@pytest.mark.parametrize("name", builtin_names())
def test_every_line_marked_as_a_setting_is_offered_under_a_topic_of_its_own(name):
    rules = rulebook(name)
    found = list(settings_of(rules))
    assert len(found) == len(re.findall(r"^\w+ = .*# ⚙", rules.text, re.M))
    assert len({own.topic for own in found if own.topic[0].isupper()}) == len(found)
    assert all(own.alternatives or type(own.value) in (int, list) for own in found)


def test_the_editor_goes_to_a_mistake_and_asks_before_dropping_what_was_typed(path):
    async def sit(desk):
        await desk.press("l", "r", "e", "f3")
        await desk.type("x")
        await desk.press("f2")
        assert "line 21: cannot read `closing_minute = truex" in desk.words
        await desk.press("escape")
        assert "what you typed will be lost" in desk.words
        await desk.press("enter")
        assert desk.event.rulebook.text == builtin_text("scc")
        assert "Dates" in desk.words

    at_desk(path, sit)


def test_a_copy_is_saved_edited_elsewhere_and_loaded_again(path):
    async def sit(desk):
        await desk.press("l", "r", "g", "enter")
        copy = path.with_suffix(".toml")
        copy.write_text(copy.read_text("utf-8").replace("points = 3", "points = 30"), "utf-8")
        await desk.press("f")
        await desk.type("scc.toml\n")
        assert "+ A contact on 80 m is worth 30 points" in desk.words
        await desk.press("enter")
        await desk.type("Agreed\n")
        assert scores(desk.event)["CO8ZZS"] == 120
        assert "E edit the text" in desk.words

    at_desk(path, sit)


def test_an_amendment_to_a_final_round_is_shown_but_not_offered(path):
    with Event.open(path, "Ana") as event:
        publish(event, 1, "final", despite="Seen")

    async def sit(desk):
        await desk.do("rules")
        await desk.press("a", "down", "down", "down", "enter")
        assert "January is final, so it must be reopened" in desk.words
        assert "Enter amend" not in desk.words

    at_desk(path, sit)
