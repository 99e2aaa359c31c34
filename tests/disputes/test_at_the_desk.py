import shutil

import pypdfium2

from scoring.language import set_language
from tests.desk import at_desk
from tests.disputes.disputed import days_ago, entry, rule, statuses, with_lists
from transcription.disputes.claims import claims_of
from transcription.disputes.hearing import record_claim, vote
from transcription.disputes.stages import publish
from transcription.event import Event


def winner(event):
    return next(own.call for own in event.outcome().standings if own.category == "SO-ALL-LOW")


def test_a_dispute_from_provisional_results_to_final_ones_and_back(event):
    """In Spanish, at 80×24, by keys alone."""
    with_lists(event)
    set_language("es")

    async def sit(desk):
        await desk.press("e", "p", "enter")
        assert (desk.event.stage(1), winner(desk.event)) == ("provisional", "CO2ZZB")
        assert "Enero: resultados provisionales" in desk.words

        await desk.press("escape", "q", "n")
        await desk.type("co3\n")
        await desk.type("1\n\n")
        assert "la línea 1 (80 m 20:03 CO8ZZH)" in desk.words
        await desk.type("Escribí CO8ZZS [/b]\n\n")
        assert "pendiente" in desk.row("Escribí CO8ZZS [/b]")
        assert "CO8ZZS, línea 1: 80 m CW 20:04 CO3ZZA" in desk.words

        await desk.press("v")
        await desk.type("Ana\n\nLuis\ne\nEva\n\n\n")
        assert claims_of(desk.event)[0].votes == {"Ana": "for", "Luis": "against", "Eva": "for"}
        await desk.press("d")
        assert "La mayoría votó a favor" in desk.words

        await desk.press("escape", "e", "enter")
        assert "2.º, 2 puntos → 1.º, 10 puntos" in desk.words
        await desk.type("El papel dice CO8ZZS\n")
        assert (winner(desk.event), statuses(desk.event, "CO3ZZA")[0]) == ("CO3ZZA", "accepted")

        await desk.press("r")
        assert "El comité ha estimado su reclamación. Votos: 2 a favor, 1 en contra." in desk.words
        await desk.press("enter", "enter", "enter")
        [letter] = event.path.parent.glob("respuesta-CO3ZZA-*.pdf")
        assert "El papel dice CO8ZZS" in pypdfium2.PdfDocument(letter)[0].get_textpage().get_text_range()

        await desk.press("escape", "escape", "e")
        assert "CO2ZZB, Enero: 1.º, 8 puntos → 2.º, 8 puntos" in desk.words
        await desk.press("d")
        assert "Dudas pendientes" in desk.words
        await desk.type("\nEl comité las vio todas\n")
        assert desk.event.stage(1) == "final"
        assert "Nada ha cambiado" in desk.words

        await desk.press("escape", "q", "u", "enter")
        assert "son definitivos" in desk.words
        assert winner(desk.event) == "CO3ZZA"

        await desk.press("escape", "escape", "e", "r")
        await desk.type("Apareció otra hoja\n")
        await desk.press("ctrl+z")
        assert "queda estimada" in desk.words
        await desk.press("enter")
        assert (winner(desk.event), claims_of(desk.event)[0].state) == ("CO2ZZB", "open")
        assert "CO3ZZA, Enero: 1.º, 10 puntos → 2.º, 2 puntos" in desk.words

    at_desk(event.path, sit)

    async def sit_again(desk):
        await desk.press("h")
        assert "×" in desk.row("se acepta la línea 1")
        await desk.press("down", "down", "down", "u", "enter")
        assert winner(desk.event) == "CO3ZZA"

    at_desk(event.path, sit_again, by="Luis")


def test_a_claim_against_a_ruling_is_rejected_by_the_members_known_from_before(event):
    rule(event, "penalty", "CO2ZZB", reason="Called on a busy frequency")
    vote(event, record_claim(event, "CO3ZZA", "x", received=days_ago(1)), [("Ana", "for"), ("Luis", "for")])

    async def sit(desk):
        await desk.press("q", "n")
        await desk.type("co2\n")
        await desk.type("penalty\n")
        await desk.type("It was free\n\n")
        assert "Called on a busy frequency" in desk.words
        await desk.press("v", "right", "right", "ctrl+s", "d")
        await desk.type("Two logs say otherwise\n")
        claim = claims_of(desk.event)[1]
        assert (claim.state, claim.votes, entry(desk.event, "CO2ZZB").penalty) == (
            "rejected",
            {"Ana": "against"},
            100,
        )

    at_desk(event.path, sit)


def test_the_history_is_filtered_and_becomes_minutes(event):
    rule(event, "penalty", "CO2ZZB", reason="Called on a busy frequency")

    async def sit(desk):
        await desk.press("h")
        assert "Reason: Called on a busy frequency" in desk.words
        assert "comes in" in desk.words
        await desk.press("d")
        assert "comes in" not in desk.words
        await desk.press("a", "ctrl+s")
        page = pypdfium2.PdfDocument(event.path.with_name("minutes-scc.pdf"))[0]
        assert "a penalty of 100 points" in page.get_textpage().get_text_range()

    at_desk(event.path, sit)


def test_a_letter_that_the_minutes_cannot_show_is_reported(event):
    rule(event, "penalty", "CO2ZZB", reason="Signed as 李")

    async def sit(desk):
        await desk.press("h", "a", "ctrl+s")
        assert "U+674E" in desk.words

    at_desk(event.path, sit)


def test_a_copy_is_looked_at_before_it_is_merged(event, tmp_path):
    with Event.open(shutil.copy(event.path, tmp_path / "luis.arbitro"), "Luis") as other:
        rule(other, "accept", "CO3ZZA", qso=1)
    publish(event, 1, "final", despite="x")

    async def sit(desk):
        await desk.press("u")
        await desk.type(f"{other.path}\n")
        assert "January is final, but its results now differ" in desk.words
        assert not desk.event.rulings
        await desk.press("enter")
        assert [ruling.author for ruling in desk.event.rulings] == ["Luis"]

    at_desk(event.path, sit)


def test_each_line_of_a_claim_can_get_a_ruling_of_its_own(event):
    record_claim(event, "CO3ZZA", "Both were good", qsos=[1, 2])

    async def sit(desk):
        await desk.press("q", "e", "down", "enter")
        await desk.type("correct\n")
        await desk.type("co8zzs")
        await desk.press("ctrl+s")
        await desk.type("The paper has S\n")
        assert "With those chosen" in desk.words
        assert "Another ruling, line 1" not in desk.words
        assert not desk.event.rulings
        await desk.press("enter", "enter")
        assert (claims_of(desk.event)[0].state, statuses(desk.event, "CO3ZZA")) == ("upheld", ["ok", "ok"])
        await desk.press("u")
        assert "CO3ZZA, January: 1st, 10 points → 2nd, 2 points" in desk.words
        await desk.press("escape", "enter")
        assert "CO8ZZS" in desk.row("20:03")

    at_desk(event.path, sit)


def test_a_smaller_penalty_takes_the_place_of_the_one_claimed_against(event):
    penalty = rule(event, "penalty", "CO2ZZB")
    record_claim(event, "CO2ZZB", "Too harsh", ruling=penalty.id)

    async def sit(desk):
        await desk.press("q", "e", "down", "enter")
        await desk.type("penal\n")
        await desk.type("3")
        await desk.press("ctrl+s")
        await desk.type("A first offence\n")
        await desk.press("enter")
        assert (claims_of(desk.event)[0].state, entry(desk.event, "CO2ZZB").penalty) == ("upheld", 3)

    at_desk(event.path, sit)


def test_a_round_is_published_with_the_mouse_and_leads_to_what_is_unfinished(event):
    record_claim(event, "CO3ZZA", "I wrote CO8ZZS", qsos=[1])

    async def sit(desk):
        await desk.click("E publish")
        await desk.click("P provisional")
        assert "These are unfinished: Open claims: 1 (CO3ZZA)." in desk.words
        await desk.click("Enter publish")
        assert desk.event.stage(1) == "provisional"
        await desk.click("Q claims")
        assert "pending" in desk.row("I wrote CO8ZZS")

    at_desk(event.path, sit)
