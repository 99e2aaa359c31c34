from tests.contests import logs
from tests.judging.contests import BOTH_LOSE, TWO_MISCOPIES, TWO_ROUNDS


def test_a_missing_list_is_said_above_every_table(sit):
    async def volunteer(desk):
        await desk.do("standings")
        for key in "1234":
            await desk.press(key)
            assert "! The list of members has not been loaded" in "".join(desk.lines[:5])

    sit(TWO_MISCOPIES, volunteer)


def test_a_ruling_shows_at_once_with_what_has_moved(sit):
    async def volunteer(desk):
        await desk.do("standings")
        assert desk.row("Luis Gil") == "› SO-ALL-LOW 1 CO8ZZS ♦ Luis Gil 2 10"
        await desk.press("o")
        await desk.type("penalise\n")
        await desk.type("3\n\nSelf-spotting\n")
        assert desk.row("Inés") == "SO-ALL-LOW 1 CO3ZZA ♦ Inés Muñoz 2 8 ▲1"
        assert desk.row("Luis Gil") == "› SO-ALL-LOW 2 CO8ZZS ♦ Luis Gil 2 7 ▼1 -3"
        await desk.press("m")
        assert "CO8ZZS, January: 1st, 8 points → 2nd, 5 points" in desk.words
        await desk.press("escape", "enter")
        assert "CO8ZZS" in desk.lines[0]
        assert "4 × 2 − 3 = 5" in desk.words

    sit(TWO_ROUNDS, volunteer)


def test_the_rounds_the_clubs_and_the_awards(sit):
    async def volunteer(desk):
        await desk.do("standings")
        await desk.press("tab")
        assert desk.row("CM6ZZC").startswith("CHECKLOG CM6ZZC")
        await desk.press("right")
        assert "[February]" in desk.text
        assert desk.row("CO8ZZS") == "› SO-ALL-LOW 1 CO8ZZS 1 2 1 2"
        await desk.click("Clubs")
        assert desk.row("Onda").startswith("› 1 Onda 1 ♦ 10")
        await desk.press("enter", "enter")
        assert "February › CO8ZZS" in desk.lines[0]
        await desk.press("escape", "4")
        assert desk.row("CO8ZZS").endswith("SO-ALL-LOW 1 CO8ZZS 10 printed")

    sit(TWO_ROUNDS, volunteer)


def test_one_category_can_be_shown_alone(sit):
    async def volunteer(desk):
        await desk.do("standings")
        await desk.press("f")
        await desk.type("qrp\n")
        assert "CO8ZZS" in desk.text
        assert "CO3ZZA" not in desk.text

    sit(TWO_MISCOPIES.replace("club=Onda", "power=QRP"), volunteer)


def test_a_ladder_shows_its_points_and_a_contest_without_clubs_has_no_such_table(sit):
    async def volunteer(desk):
        await desk.do("entry", call="EA1ZZA")
        await desk.press("o")
        await desk.type("reinstate\n")
        await desk.type("\nFew took part\n")
        await desk.do("standings")
        await desk.press("2")
        assert "Ladder" in desk.text
        assert "Clubs" not in desk.text
        ladder = desk.event.rulebook.standing.ladder[0]
        assert desk.row("EA-MIXED").endswith(f" {ladder} ▲")

    sit(BOTH_LOSE, volunteer, rules="rase-50")


def test_the_first_logs_of_an_event_are_not_all_marked_as_new(sit):
    async def volunteer(desk):
        await desk.do("standings")
        for log in logs(TWO_MISCOPIES):
            desk.event.add_log(log.round, log.header, log.lines)
        await desk.press("escape", "c")
        assert "new" not in desk.row("CO3ZZA")

    sit("", volunteer)
