import json

from scoring.doubts import doubts_of, open_doubts
from scoring.doubts.queue import review_queue
from scoring.doubts.words import preview_text
from scoring.rulings import Ruling
from tests.contests import check, event_with, judge, logs, on_line, rulebook

MISCOPY = """
    CO3ZZA PM:  40 2003 co8zzh cq
    CO8ZZS CQ:  40 2004 co3zza pm
"""
TWO_MISCOPIES = """
    CO3ZZA PM:  40 2003 co8zzh cq; 40 2010 cm6zzc pz
    CO8ZZS CQ:  40 2004 co3zza pm; 40 2020 cm6zzc pz
    CM6ZZC PZ operator=checklog:  40 2010 co3zza pn; 40 2020 co8zzs cq
"""


def test_a_decided_doubt_stays_decided_until_its_evidence_changes():
    (doubt,) = open_doubts(judge(MISCOPY))
    kept = doubt.rulings_for(doubt.choices[-1], "The paper says so")
    assert open_doubts(judge(MISCOPY + "CM6ZZC PZ: 40 2100 co1abc pm", rulings=kept)) == []
    (again,) = open_doubts(judge(MISCOPY.replace("CO8ZZS", "CO8ZZ5"), rulings=kept))
    assert again.id == doubt.id


def test_a_ruling_made_away_from_the_queue_decides_the_doubt_too():
    ruling = on_line("accept", logs(MISCOPY)[0], 1)
    assert [doubt.decided_by for doubt in doubts_of(judge(MISCOPY, rulings=[ruling]))] == [ruling]


def test_where_both_lose_accepting_gives_the_contact_back_to_both():
    contest = "EA1ZZA IN73TA: 6 1412 ea4zzb 1 in80dl\nEA4ZZB IN80DK: 6 1412 ea1zza 1 in73ta"
    rules = rulebook("rase-50")
    (doubt,) = [own for own in open_doubts(judge(contest, rules)) if own.kind == "busted-exchange"]
    accepted = doubt.rulings_for(doubt.choices[0], "A slip in typing")
    assert check(contest, rules, accepted) == {"EA1ZZA": ["accepted"], "EA4ZZB": ["accepted"]}


def test_the_doubt_that_could_change_an_award_comes_first(tmp_path):
    with event_with(tmp_path / "e.arbitro", TWO_MISCOPIES) as event:
        queue = review_queue(open_doubts(event.outcome()), event.outcome)
    assert [(item.doubt.call, item.changes_award, item.stake) for item in queue] == [
        ("CO3ZZA", True, 6),
        ("CM6ZZC", False, 0),
    ]
    assert preview_text(queue[0].previews["accept"]).startswith("2 → 8 points; 2nd → 1st in SO-ALL-LOW")


def test_rulings_made_without_sight_of_each_other_conflict_until_one_is_upheld():
    log = logs(MISCOPY)[0]
    made = [on_line("accept", log, 1, id="a", author="Ana"), on_line("void", log, 1, id="b", author="Luis")]
    unrelated = Ruling("club", "CO3ZZA", value="Chispa", id="c", seen=("a", "b"))
    (conflict,) = open_doubts(judge(MISCOPY, rulings=[*made, unrelated]))
    settled = [*made, *conflict.rulings_for(conflict.choices[0], "Ana saw the paper")]
    assert check(MISCOPY, rulings=settled)["CO3ZZA"] == ["accepted CO8ZZS"]
    assert open_doubts(judge(MISCOPY, rulings=settled)) == []


def test_a_change_of_mind_is_no_conflict(tmp_path):
    with event_with(tmp_path / "e.arbitro", MISCOPY) as event:
        for kind in ("accept", "void"):
            event.decide(on_line(kind, event.logs[0], 1))
        assert open_doubts(event.outcome()) == []


def test_doubts_are_listed_and_settled_from_the_command_line(tmp_path, arbitro):
    path = tmp_path / "e.arbitro"
    event_with(path, TWO_MISCOPIES).close()
    first, second = json.loads(arbitro("doubts", path, "--json").out)
    assert (first["kind"], first["choices"]) == ("busted-call", "accept correct void keep")
    assert "[correct] Correct to CO8ZZS: 2 → 8 points" in arbitro("doubts", path).out
    assert arbitro("doubts", path, "--id", first["id"], "--choose", "waive", "--reason", "x").status == 1
    assert (
        arbitro("doubts", path, "--kind", "busted-call", "--choose", "accept", "--reason", "Agreed").status
        == 0
    )
    assert [row["id"] for row in json.loads(arbitro("doubts", path, "--json").out)] == [second["id"]]


def test_a_line_corrected_on_one_copy_and_voided_on_another_is_a_conflict():
    log = logs(MISCOPY)[0]
    corrected = on_line("correct", log, 1, changes=(("call", "CO8ZZS"),), id="a")
    apart, knowing = on_line("void", log, 1, id="b"), on_line("void", log, 1, id="b", seen=("a",))
    assert [own.kind for own in open_doubts(judge(MISCOPY, rulings=[corrected, apart]))] == ["conflict"]
    assert open_doubts(judge(MISCOPY, rulings=[corrected, knowing])) == []
