import json
import shutil

import pytest

from scoring.doubts import open_doubts
from scoring.doubts.queue import compare, review_queue
from scoring.language import speaking
from transcription.disputes.claims import claims_of
from transcription.event import Event
from transcription.simulation.demo import build_demo


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    with speaking("es"):
        return build_demo(tmp_path_factory.mktemp("demo") / "demo.arbitro")


@pytest.fixture
def demo(built, tmp_path):
    return built._replace(path=shutil.copy(built.path, tmp_path / "demo.arbitro"))


def test_it_has_a_round_at_each_stage_and_work_of_each_kind(demo):
    with Event.open(demo.path) as event:
        outcome = event.outcome()
        assert event.invented
        assert [event.stage(number) for number in (1, 2, 3)] == ["final", "provisional", "open"]
        assert [claim.round for claim in claims_of(event) if claim.is_open] == [2]
        assert [log.call for log in outcome.rounds[demo.round].waiting] == [demo.call]
        kinds = {doubt.kind for doubt in open_doubts(outcome)}
    assert kinds >= {"busted-call", "busted-exchange", "illegible", "clock", "sender-exchange", "late"}


def test_the_practice_sheet_holds_a_near_match_and_a_busted_exchange(demo, arbitro):
    arbitro("import", demo.path, demo.sheet, demo.inbox)
    rows = json.loads(arbitro("check", demo.path, "--round", demo.round, "--json").out)
    statuses = [row["status"] for row in rows if row["log"] == demo.call]
    assert statuses == ["ok", "ok", "busted-call", "ok", "ok", "busted-exchange", "ok", "ok"]


def test_the_preview_of_each_choice_is_the_result_of_making_it(demo, arbitro):
    arbitro("import", demo.path, demo.sheet, demo.inbox)
    with Event.open(demo.path, "Ana") as event:
        before = event.outcome()
        queue = review_queue(open_doubts(before), event.outcome)
        assert len(queue) >= 8
        for item in queue:
            doubt = item.doubt
            for choice in doubt.choices:
                made = event.decide(*doubt.rulings_for(choice, "tried"))
                with Event.open(demo.path) as afresh:
                    result = compare(before, afresh.outcome(), doubt.call, doubt.round)
                assert _figures(item.previews[choice.code]) == _figures(result), (doubt.kind, choice.code)
                event.undo(made[0].id)


def _figures(preview):
    awards = [[award.key for award in own] for own in (preview.gained, preview.lost)]
    return preview.before, preview.after, awards, preview.stake, preview.entries


def test_the_same_season_is_invented_each_time_and_in_each_language(demo, arbitro, tmp_path):
    assert arbitro("demo", "--out", tmp_path / "again").status == 0
    ours, again = (arbitro("results", own, "--json") for own in (demo.path, tmp_path / "again/demo.arbitro"))
    assert json.loads(ours.out) == json.loads(again.out) != []
    assert "invented" in again.err


def test_a_demo_never_replaces_an_earlier_one(arbitro, demo):
    content = demo.path.read_bytes()
    assert arbitro("demo", "--out", demo.path.parent).status == 1
    assert demo.path.read_bytes() == content
