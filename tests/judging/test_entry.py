from dataclasses import replace
from datetime import date

import pytest

from tests.contests import logs
from tests.judging.contests import BOTH_LOSE, SLOW_CLOCK, TWO_MISCOPIES, TWO_ROUNDS, entry, made, statuses
from tui.judging.asking import choose_ruling


async def rule(desk, name, typed):
    await desk.press("o")
    await desk.type(f"{name}\n")
    await desk.type(typed)


def test_every_line_has_its_verdict_and_the_score_is_worked_out(sit):
    (log,) = logs(TWO_MISCOPIES.strip().splitlines()[0])

    async def volunteer(desk):
        await desk.do("entry", call="co3zza", line=1)
        assert "CO3ZZA  Inés Muñoz" in desk.lines[0]
        assert "2 of 3 lines count · 4 × 2 = 8 · claimed 18 (-10)" in desk.words
        assert desk.row("20:01") == "1 40 m 20:01 599 PM CM6ZZC 599 PZ 2 √ confirmed · mult."
        assert desk.row("20:03") == "› 2 40 m 20:03 599 PM CO8ZZ[H] 599 CQ 0 ≈ CO8ZZS?"
        assert "H ···· and S ··· differ" in desk.words
        assert "CO8ZZ[S] 2 40 m 20:04" in desk.words
        await desk.press("s")
        assert (
            "4 Points from 2 valid contacts: 2 × 2 × 2 Multipliers (rules: 5.2, 5.3) = 8 Score" in desk.words
        )
        await desk.press("escape", "f")
        assert "20:01" not in "".join(desk.lines[:10])

    others = "\n".join(TWO_MISCOPIES.strip().splitlines()[1:])
    sit(others, volunteer, more=[replace(log, header=replace(log.header, claimed_score=18))])


def test_enter_goes_to_the_other_stations_line_and_escape_comes_back(sit):
    async def volunteer(desk):
        await desk.do("entry", call="CO3ZZA", line=1)
        await desk.press("enter")
        assert "CO8ZZS  Luis Gil" in desk.lines[0]
        assert desk.row("20:04").startswith("› 2")
        await desk.press("escape")
        assert "CO3ZZA" in desk.lines[0]
        assert desk.row("20:03").startswith("› 2")
        await desk.press("down", "enter")
        assert "Who logged CO1ABC" in desk.lines[0]
        assert "2 lines · 2 logs" in desk.lines[0]
        await desk.press("escape", "right")
        assert "February" in desk.lines[0]
        assert "599 [CX]" in desk.text
        assert desk.app.round_number == 1

    sit(TWO_ROUNDS, volunteer)


def test_a_missing_contact_shows_what_the_other_log_had_at_that_time(sit):
    async def volunteer(desk):
        await desk.do("entry", call="CO3ZZA")
        assert "does not hold this contact" in desk.words
        assert "CO8ZZS 2 40 m 20:31 CO1ABC" in desk.words
        await desk.press("enter")
        assert desk.row("20:31").startswith("› 2")

    sit("CO3ZZA PM: 40 2030 co8zzs cq\nCO8ZZS CQ: 40 2001 co2xyz ij; 40 2031 co1abc ij", volunteer)


def test_a_ruling_needs_a_reason_says_what_it_changed_and_can_be_undone(sit):
    async def volunteer(desk):
        await desk.do("entry", call="CO3ZZA", line=1)
        await desk.press("a", "enter")
        assert made(desk) == []
        assert "If so: 8 → 18 points" in desk.words
        await desk.type("The paper has an S\n")
        assert "line 2 (40 m 20:03 CO8ZZH) is accepted. 8 → 18 points" in desk.words
        assert "CO8ZZS 1st → 2nd" in desk.words
        await desk.press("up", "n")
        await desk.type("Never took place\n")
        assert statuses(desk) == ["voided", "accepted", "no-log"]
        await desk.press("d", "down")
        assert "The paper has an S (Ana, " in desk.words
        await desk.press("u", "enter")
        assert statuses(desk) == ["voided", "busted-call", "no-log"]

    sit(TWO_MISCOPIES, volunteer)


def test_a_correction_is_checked_and_stores_only_what_was_changed(sit):
    async def volunteer(desk):
        await desk.do("entry", call="CO3ZZA", line=1)
        await desk.press("c", "ctrl+s")
        await desk.type("Nothing\n")
        assert "Nothing is changed yet" in desk.words
        await desk.press("escape", "c")
        await desk.type("hello\n")
        assert "“HELLO” is not a call sign" in desk.words
        await desk.press("escape", "c")
        await desk.type("co8zzs\n\n\n2005\n\n\nMistyped\n")
        assert [part for part, _value in desk.event.rulings[0].changes] == ["call", "time"]
        assert "CO8ZZS 599 CQ 2 √ confirmed · corrected" in desk.row("20:05")
        assert "(Ana: Mistyped)" in desk.words

    sit(TWO_MISCOPIES, volunteer)


@pytest.mark.parametrize(
    ("name", "typed", "holds"),
    [
        ("penalise", "\n\nWhy\n", lambda desk: (entry(desk).penalty, entry(desk).score) == (100, 0)),
        (
            "penalise",
            "3\nt\nWhy\n",
            lambda desk: (
                [own.penalty for own in desk.event.outcome().standings if own.call == "CO3ZZA"] == [3]
            ),
        ),
        (
            "checklog",
            "\nWhy\n",
            lambda desk: [entry(desk, round=n).status for n in (1, 2)] == ["checklog", "ranked"],
        ),
        (
            "disqualify",
            "t\nWhy\n",
            lambda desk: {entry(desk, round=n).status for n in (1, 2)} == {"disqualified"},
        ),
        ("category", "m\n\nWhy\n", lambda desk: entry(desk).category.name.startswith("MO-")),
        ("change the club", "o\nWhy\n", lambda desk: desk.event.outcome().station("CO3ZZA").club == "Onda"),
        (
            "change the club",
            "a\nFaro\nWhy\n",
            lambda desk: desk.event.outcome().station("CO3ZZA").club == "Faro",
        ),
        ("change the club", "n\nWhy\n", lambda desk: desk.event.outcome().station("CO3ZZA").club == ""),
        ("join", "\no\nWhy\n", lambda desk: [club.name for club in desk.event.outcome().clubs] == ["Onda"]),
        (
            "dates",
            "20/1\n\nWhy\n",
            lambda desk: (entry(desk).log.postmark, entry(desk).status) == (date(2026, 1, 20), "checklog"),
        ),
        ("clock", "-5\nWhy\n", lambda desk: entry(desk).clock == -5),
        ("strike", "\nWhy\n", lambda desk: "CO3ZZA" in desk.event.outcome().rounds[1].check.index.struck),
        (
            "new site",
            "el82wx\n2\nWhy\n",
            lambda desk: (
                [own.contact.line.locator for own in entry(desk).verdicts] == ["", "EL82WX", "EL82WX"]
            ),
        ),
        (
            "put a log",
            "m\nWhy\n",
            lambda desk: entry(desk) is None and "has no log in this round now" in desk.words,
        ),
    ],
)
def test_each_ruling_is_made_from_the_entry(sit, name, typed, holds):
    async def volunteer(desk):
        await desk.do("entry", call="CO3ZZA")
        await rule(desk, name, typed)
        assert [(own.reason, own.author) for own in desk.event.rulings] == [("Why", "Ana")], desk.text
        assert holds(desk)

    sit(TWO_ROUNDS, volunteer)


def test_a_deadline_is_waived_and_a_disqualification_lifted(sit):
    async def volunteer(desk):
        await desk.do("entry", call="CO3ZZA")
        assert "! The postmark is of 20/01/2026" in desk.words
        await rule(desk, "waive", "\n\nA postal strike\n")
        assert (desk.event.rulings[0].value, entry(desk).status) == ("postmark", "ranked")
        assert "CHECKLOG → ranked" in desk.words
        await rule(desk, "disqualify", "t\nToo much power\n")
        assert "! Disqualified by the committee: Too much power" in desk.words
        await rule(desk, "reinstate", "\nIt was another station\n")
        assert (desk.event.rulings[-1].round, entry(desk).status) == (None, "ranked")

    sit(TWO_MISCOPIES.replace("club=Chispa", "postmark=2026-01-20"), volunteer)


def test_a_clock_correction_is_shown_and_can_be_refused(sit):
    async def volunteer(desk):
        await desk.do("entry", call="CO3ZZA")
        assert "clock corrected by +5 h" in desk.words
        assert "15:03→20:03" in desk.text
        await rule(desk, "clock", "\nLocal time is no excuse\n")
        assert set(statuses(desk)) == {"off-time"}

    sit(SLOW_CLOCK, volunteer)


def test_the_log_that_was_set_aside_can_be_chosen(sit):
    async def volunteer(desk):
        await desk.do("entry", call="CO3ZZA")
        await rule(desk, "which log", "\nThe second was cut short\n")
        assert len(entry(desk).verdicts) == 3
        assert "of 3 lines count" in desk.words

    sit(TWO_MISCOPIES + "CO3ZZA PM: 40 2001 cm6zzc pz", volunteer)


def test_where_both_lose_accepting_offers_the_other_side_too(sit):
    async def volunteer(desk):
        await desk.do("entry", call="EA1ZZA")
        await desk.press("a")
        await desk.type("\nA slip in typing\n")
        assert made(desk) == [("accept", "EA1ZZA"), ("accept", "EA4ZZB")]
        await desk.press("u", "enter")
        assert made(desk) == []

    sit(BOTH_LOSE, volunteer, rules="rase-50")


def test_a_listeners_report_is_compared_with_the_station_heard(sit):
    async def volunteer(desk):
        await desk.do("entry", call="SWL1")
        assert desk.row("20:04").endswith("CO8ZZS 599 [CX] CO3ZZA 0 × busted exchange")
        await desk.press("c")
        assert "Correspondent" in desk.text
        assert "Sent: " not in desk.text
        await desk.type("\ncq\n\n\n\n\nMistyped\n")
        assert statuses(desk, "SWL1") == ["ok"]

    sit(TWO_MISCOPIES + "SWL1 operator=listener: 40 2004 co8zzs cx co3zza", volunteer)


def test_a_ruling_can_be_handed_over_without_being_recorded(sit):
    async def volunteer(desk):
        handed = []
        choose_ruling(desk.app, entry(desk), 2, then=handed.extend)
        await desk.settle()
        await desk.type("void\n")
        await desk.type("Why\n")
        assert [(own.kind, own.reason) for own in handed] == [("void", "Why")]
        assert made(desk) == []

    sit(TWO_MISCOPIES, volunteer)
