import pytest

from tests.judging.contests import TWO_MISCOPIES, TWO_ROUNDS


@pytest.mark.parametrize(
    ("typed", "first", "title"),
    [
        ("co8zzs", "› CO8ZZS Luis Gil", "CO8ZZS  Luis Gil"),
        ("munoz", "› CO3ZZA Inés Muñoz", "CO3ZZA  Inés Muñoz"),
        ("onda", "› CO8ZZS Luis Gil", "CO8ZZS  Luis Gil"),
        ("1ab", "› CO1ABC no log; logged by 2: CM6ZZC, CO3ZZA", "Who logged CO1ABC"),
        ("co?xy", "› CO2XYZ no log; logged by CO8ZZS", "Who logged CO2XYZ"),
        ("co3zaz", "› ≈ CO3ZZA Inés Muñoz", "CO3ZZA  Inés Muñoz"),
        ("co8zzh", "› CO8ZZH no log; logged by CO3ZZA", "Who logged CO8ZZH"),
    ],
)
def test_any_call_is_found_from_any_screen(sit, typed, first, title):
    async def volunteer(desk):
        await desk.do("standings")
        await desk.press("ctrl+f")
        await desk.type(typed)
        assert first in desk.words
        await desk.press("enter")
        assert title in desk.lines[0]

    sit(TWO_MISCOPIES, volunteer)


def test_who_logged_a_station_includes_its_miscopies_and_leads_to_the_line(sit):
    async def volunteer(desk):
        await desk.do("search")
        await desk.type("co8zzs")
        await desk.press("f2")
        assert "3 lines · 3 logs" in desk.lines[0]
        await desk.press("down", "enter")
        assert "January › CO3ZZA" in desk.lines[0]
        assert desk.row("CO8ZZ[H]").startswith("› 2")

    sit(TWO_ROUNDS, volunteer)


def test_a_station_with_no_log_in_this_round_opens_on_its_nearest(sit):
    async def volunteer(desk):
        await desk.do("entry", call="CM6ZZC")
        assert "January › CM6ZZC" in desk.lines[0]
        assert "CM6ZZC has no log in February." in desk.words

    sit(TWO_ROUNDS, volunteer, round_number=2)


def test_the_absent_come_by_how_many_logs_hold_them_with_what_is_known_of_them(sit):
    async def volunteer(desk):
        await desk.do("missing")
        assert [" ".join(row.split()) for row in desk.lines[2:5]] == [
            "› CO1ABC 2 IJ √ 2 of 2 count Eva Sol",
            "CO2XYZ 1 × 0 of 1 count",
            "",
        ]
        assert "Eva Sol · eva@example.org · Sent a log in: February Logged by: CM6ZZC, CO3ZZA" in desk.words
        await desk.press("enter")
        assert "Who logged CO1ABC" in desk.lines[0]

    sit(TWO_MISCOPIES + "CO1ABC IJ round=2 name=Eva_Sol email=eva@example.org: 40 2003 co3zza pm", volunteer)
