import pytest

from scoring.doubts import open_doubts
from scoring.doubts.queue import compare
from scoring.doubts.words import preview_text
from tests.contests import on_line
from tests.desk import at_desk
from tests.judging.contests import THREE_ALIKE, TWO_MISCOPIES, TWO_ROUNDS, made, statuses
from transcription.disputes.stages import publish
from transcription.simulation.demo import build_demo
from tui.judging.choices import keyed


@pytest.mark.parametrize(
    ("key", "kind", "status"),
    [
        ("a", "accept", "accepted"),
        ("c", "correct", "ok"),
        ("n", "void", "voided"),
        ("M", "keep", "busted-call"),
    ],
)
def test_one_key_decides_and_moves_on_and_another_takes_it_back(sit, key, kind, status):
    async def volunteer(desk):
        await desk.do("review")
        await desk.press(key)
        (ruling,) = desk.event.rulings
        assert (ruling.kind, ruling.author, statuses(desk)[1]) == (kind, "Ana", status)
        assert ruling.reason.startswith("Miscopied call: ")
        assert desk.row("miscopied exchange").startswith("› CM6ZZC #2")
        await desk.press("u")
        assert made(desk) == []
        assert desk.row("miscopied call").startswith("› ♦ CO3ZZA #2")

    sit(TWO_MISCOPIES, volunteer)


def test_a_burst_decides_only_the_doubt_that_was_shown(sit):
    async def volunteer(desk):
        await desk.do("review")
        await desk.burst(*"aaman")
        assert made(desk) == [("accept", "CO3ZZA")]
        await desk.burst("down", "a")
        assert len(made(desk)) == 1
        assert "That key came too soon" in desk.words
        await desk.press("a")
        assert len(made(desk)) == 2

    sit(THREE_ALIKE, volunteer)


def test_keys_typed_ahead_of_the_screen_decide_nothing(sit):
    async def volunteer(desk):
        await desk.burst(*"raaa")
        assert "3 doubts" in desk.lines[0]
        assert made(desk) == []

    sit(THREE_ALIKE, volunteer)


def test_a_key_held_down_decides_one_doubt(sit, monkeypatch):
    monkeypatch.setattr("tui.judging.glance.SHORTEST", 3600)

    async def volunteer(desk):
        await desk.do("review")
        await desk.press("m", "m", "m")
        assert len(made(desk)) == 1

    sit(THREE_ALIKE, volunteer)


def test_undo_held_down_takes_back_one_decision(sit, monkeypatch):
    async def volunteer(desk):
        await desk.do("review")
        await desk.press("m", "m")
        monkeypatch.setattr("tui.judging.glance.SHORTEST", 3600)
        await desk.press("u", "u")
        assert len(made(desk)) == 1

    sit(THREE_ALIKE, volunteer)


def test_a_doubt_that_somebody_else_has_just_decided_is_not_decided_twice(sit):
    async def volunteer(desk):
        await desk.do("review")
        desk.event.decide(on_line("void", desk.event.logs[0], 2))
        await desk.press("a")
        assert made(desk) == [("void", "CO3ZZA")]

    sit(TWO_MISCOPIES, volunteer)


def test_a_reason_of_ones_own_and_a_penalty(sit):
    async def volunteer(desk):
        await desk.do("review")
        await desk.press("r", "a")
        assert "If so: 8 → 18 points" in desk.words
        await desk.type("\nThe paper has an S\n")
        assert [(own.kind, own.reason) for own in desk.event.rulings] == [("accept", "The paper has an S")]
        await desk.press("p", "ctrl+s")
        penalty = desk.event.rulings[-1]
        assert (penalty.kind, penalty.call, penalty.number, penalty.round) == ("penalty", "CM6ZZC", 100, 1)
        assert "No doubts are open here" in desk.words

    sit(TWO_MISCOPIES, volunteer)


def test_an_illegible_line_that_no_log_explains_is_corrected_by_hand(sit):
    async def volunteer(desk):
        await desk.do("review")
        await desk.press("c")
        await desk.type("co1abc")
        await desk.press("ctrl+s")
        await desk.type("Read with a glass\n")
        assert desk.event.rulings[0].changes == (("call", "CO1ABC"),)
        assert statuses(desk) == ["no-log"]

    sit("CO3ZZA PM: 40 2003 c????? ij\nCO8ZZS CQ: 40 2050 co1abc ij", volunteer)


def test_all_of_a_kind_are_decided_as_one_step_and_one_can_be_taken_back_alone(sit):
    async def volunteer(desk):
        await desk.do("review")
        await desk.press("g", "c")
        assert "Correct to what the other logs show (3 of 3)" in desk.words
        assert "If so: 1 entry changes" in desk.words
        await desk.press("enter", "enter")
        assert statuses(desk) == ["ok"] * 3
        await desk.press("u")
        assert made(desk) == []
        await desk.press("g", "a", "enter", "enter", "d")
        assert "3 rulings" in desk.lines[0]
        await desk.press("u", "enter")
        assert sorted(statuses(desk)) == ["accepted", "accepted", "busted-exchange"]
        await desk.press("escape")
        assert "1 doubt" in desk.lines[0]

    sit(THREE_ALIKE, volunteer)


def test_filters_by_round_kind_and_station_combine(sit):
    async def volunteer(desk):
        await desk.do("review")
        for typed, title in [
            ("all the rounds", "3 doubts"),
            ("exchange", "2 doubts"),
            ("co3zza", "1 doubt"),
            ("january", "0 doubts"),
            ("every kind", "2 doubts"),
        ]:
            await desk.press("f")
            await desk.type(typed + "\n")
            assert title in desk.lines[0]

    sit(TWO_ROUNDS, volunteer)


def test_a_decision_is_seen_and_undone_after_a_restart(sit, tmp_path):
    async def decide(desk):
        await desk.do("review", call="CM6ZZC")
        await desk.press("m")

    async def return_to_it(desk):
        await desk.do("review")
        assert "1 doubt" in desk.lines[0]
        await desk.press("d")
        assert "CM6ZZC #2, January, miscopied exchange: left as it is" in desk.words
        assert "(Ana, " in desk.words
        assert "599 [PN]" in desk.text
        await desk.press("escape", "u")
        assert len(made(desk)) == 1
        await desk.press("enter")
        assert made(desk) == []
        assert "2 doubts" in desk.lines[0]

    sit(TWO_MISCOPIES, decide)
    at_desk(tmp_path / "e.arbitro", return_to_it, by="Luis", round_number=1)


def test_a_ruling_made_by_hand_is_among_the_decided_and_is_what_undo_takes_back(sit):
    async def volunteer(desk):
        await desk.do("review")
        await desk.press("m", "o")
        await desk.type("void\n")
        await desk.type("Why\n")
        await desk.press("d")
        assert "2 rulings" in desk.lines[0]
        await desk.press("escape", "u", "enter")
        assert made(desk) == [("keep", "CO3ZZA")]

    sit(TWO_MISCOPIES, volunteer)


def test_a_final_round_refuses_and_the_doubt_stays(sit):
    async def volunteer(desk):
        for stage in ("provisional", "final"):
            publish(desk.event, 1, stage, despite="Enough")
        await desk.do("review")
        await desk.press("a")
        assert "are final" in desk.words
        assert made(desk) == []
        await desk.press("escape")
        assert "2 doubts" in desk.lines[0]

    sit(TWO_MISCOPIES, volunteer)


def test_the_cursor_keeps_its_doubt_while_the_rest_are_weighed(sit, monkeypatch):
    for name in ("OPENING", "BATCH"):
        monkeypatch.setattr(f"tui.judging.queue.{name}", 0)
    contest = TWO_MISCOPIES + "CL4ZZE HB operator=checklog: 40 2040 co8zzs cq\n"

    async def volunteer(desk):
        await desk.do("review")
        assert "3 doubts · ♦ 1" in desk.lines[0]
        assert "%" not in desk.lines[0]
        assert desk.lines[1].startswith("›")
        assert "late log" in desk.lines[1]
        assert "♦" in desk.lines[2]

    sit(
        contest.replace("operator=checklog: 40 2040 co8zzs cq", "received=2026-06-01 operator=checklog:"),
        volunteer,
    )


def test_what_each_key_promises_in_the_demo_is_what_it_does(tmp_path):
    demo = build_demo(tmp_path / "demo.arbitro")

    async def volunteer(desk):
        await desk.do("review")
        before = desk.event.outcome()
        doubts = open_doubts(before, demo.round)
        tried = set()
        for _row in doubts:
            doubt = desk.screen.query_one("Table").current
            for key, choice in keyed(doubt).items():
                if not choice.rulings:
                    continue
                shown = desk.words
                await desk.press(key)
                result = preview_text(compare(before, desk.event.outcome(), doubt.call, doubt.round))
                assert result in shown
                assert {own.doubt for own in desk.event.rulings} >= {doubt.id}
                await desk.press("u")
            tried.add(doubt.id)
            await desk.press("down")
        assert tried == {doubt.id for doubt in doubts}

    at_desk(demo.path, volunteer, round_number=demo.round, size=(120, 40))


def test_a_ruling_on_a_final_round_says_so_before_its_reason_is_typed(sit):
    async def volunteer(desk):
        publish(desk.event, 1, "final", despite="Agreed")
        await desk.do("review")
        await desk.press("p")
        assert "This round is final" in desk.words

    sit(TWO_MISCOPIES, volunteer)
