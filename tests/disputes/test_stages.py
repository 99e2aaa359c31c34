import json
from datetime import date, timedelta

import pytest

from scoring.doubts import open_doubts
from scoring.language import Refusal
from tests.contests import event_with, logs, rulebook
from tests.disputes.disputed import SPRINT, days_ago, entry, rule, with_lists
from transcription.disputes.hearing import record_claim, reject
from transcription.disputes.publications import changes_since, own_changes_since
from transcription.disputes.snapshots import summary
from transcription.disputes.stages import publish, reopen, unfinished, work_left
from transcription.event import AMENDMENT, LIST
from transcription.history.items import history
from transcription.history.undoing import redo, undo
from transcription.paper.envelopes import register
from transcription.paper.folder import discard

EVERY_MONTH = "months = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]"


def finish(event, number=1):
    return publish(event, number, "final", despite="The committee has seen it all")


def test_publishing_keeps_a_snapshot_against_which_changes_show(event):
    publish(event, 1, "provisional")
    assert (event.stage(1), changes_since(event, 1)) == ("provisional", [])
    rule(event, "accept", "CO3ZZA", qso=1)
    said = summary(changes_since(event, 1), event.rulebook)
    assert "CO3ZZA, January, line 1: busted call, 0 points → accepted, 3 points" in said
    assert "CO2ZZB, January: 1st, 8 points → 2nd, 8 points" in said
    assert "CO3ZZA's award changes: Final standing, SO-ALL-LOW, 2nd → 1st" in said
    publish(event, 1, "provisional")
    assert changes_since(event, 1) == []


def test_a_later_round_is_no_change_to_an_earlier_one(season):
    finish(season)
    rule(season, "penalty", "CO2ZZB", round=2)
    assert changes_since(season, 1)
    assert not own_changes_since(season, 1)


def test_what_is_unfinished_holds_a_round_back_until_it_is_done(event):
    envelope = register(event, "CM6ZZC", 1)
    claim = record_claim(event, "CO3ZZA", "I worked him", qsos=[1])
    assert {own.code for own in work_left(event, 1)} == {
        "envelopes",
        "claims",
        "doubts",
        "lists",
        "provisional",
    }
    with pytest.raises(Refusal, match=r"(?s)not keyed.*CM6ZZC.*Open claims: 1 \(CO3ZZA\).*members"):
        publish(event, 1, "final")
    discard(event, envelope)
    reject(event, claim, "The paper is clear")
    with_lists(event)
    for doubt in open_doubts(event.outcome()):
        event.decide(*doubt.rulings_for(doubt.choices[-1], "As it stands"))
    publish(event, 1, "provisional")
    assert [own.code for own in work_left(event, 1)] == []
    publish(event, 1, "final")
    assert event.stage(1) == "final"


def test_going_ahead_with_work_unfinished_is_on_the_record(event):
    finish(event)
    item = history(event)[-1]
    assert "lists missing or incomplete: 2; no provisional results" in item.text
    assert item.reason == "The committee has seen it all"


def test_a_round_waits_for_the_time_for_claims_to_end(tmp_path):
    rules = rulebook("scc", ("[clubs]", "[claims]\ndays = 5\n\n[clubs]"))
    with event_with(tmp_path / "e.arbitro", SPRINT, rules) as event:
        publish(event, 1, "provisional", days_ago(6))
        assert not any("Claims may" in text for text in unfinished(event, 1))
        publish(event, 1, "provisional", days_ago(5))
        assert any("Claims may" in text for text in unfinished(event, 1))


@pytest.mark.parametrize(
    ("act", "refusal"),
    [
        (lambda event: publish(event, 2, "provisional"), "has no logs"),
        (lambda event: publish(event, 1, "provisional", date.today() + timedelta(1)), "has not come yet"),
        (lambda event: [publish(event, 1, "provisional") for _twice in range(2)], "same results"),
        (lambda event: reopen(event, 1, "Why not"), "is not final"),
        (lambda event: finish(event) and reopen(event, 1, " "), "needs a reason"),
        (lambda event: finish(event) and publish(event, 1, "provisional"), "Reopen the round first"),
        (lambda event: undo(event, finish(event)), "cannot be undone"),
    ],
)
def test_stages_come_in_their_order(event, act, refusal):
    with pytest.raises(Refusal, match=refusal):
        act(event)


def another_log(event):
    [log] = logs("CM6ZZC PM: 40 2200 co3zza pm")
    event.add_log(1, log.header, log.lines)


def amended(old, new):
    return lambda event: event.record(
        AMENDMENT, {"rulebook": event.rulebook.text.replace(old, new), "reason": "x"}
    )


WAYS = {
    "a ruling on a line": lambda event: rule(event, "accept", "CO3ZZA", round=1, qso=1),
    "a ruling on the year": lambda event: rule(event, "disqualify", "CO2ZZB"),
    "a category for the year": lambda event: rule(event, "category", "CO2ZZB", season=True, value="MO-LOW"),
    "moving a log out": lambda event: rule(event, "place-log", "CO8ZZS", round=2),
    "withdrawing a ruling": lambda event: rule(event, "withdraw", value=event.rulings[0].id),
    "another log": another_log,
    "an envelope": lambda event: register(event, "CM6ZZC", 1),
    "a list": lambda event: event.record(LIST, {"name": "members", "rows": [{"call": "CO3ZZA"}]}),
    "an amendment": amended("tolerance = 10", "tolerance = 0"),
    "undoing a log": lambda event: undo(event, event.journal.live("import")[0]),
    "undoing a ruling": lambda event: undo(event, event.journal.live("ruling")[0]),
    "doing a ruling again": lambda event: redo(event, event.journal.records[-3]),
}


@pytest.mark.parametrize("way", WAYS)
def test_nothing_changes_a_final_round_until_it_is_reopened(season, way):
    rule(season, "waive", "CL4ZZE", season=True)
    undo(season, rule(season, "place-log", "CL4ZZE", round=3))
    finish(season)
    before = list(season.journal.records)
    with pytest.raises(Refusal, match="January are final"):
        WAYS[way](season)
    assert season.journal.records == before
    assert not changes_since(season, 1)
    if way != "doing a ruling again":
        reopen(season, 1, "A letter was mislaid")
        WAYS[way](season)
        assert changes_since(season, 1) or way == "an envelope"


def test_a_verdict_in_a_final_round_stays_even_where_the_score_would(event):
    rule(event, "penalty", "CO2ZZB")
    rule(event, "penalty", "CO3ZZA")
    rule(event, "penalty", "CL4ZZE")
    finish(event)
    with pytest.raises(Refusal, match="are final"):
        rule(event, "strike", "CL4ZZE", season=True)


def test_later_rounds_go_on_after_one_is_final(season):
    finish(season)
    rule(season, "penalty", "CO2ZZB", round=2)
    rule(season, "club", "CO2ZZB", value="Los Chispas")
    assert entry(season, "CO2ZZB", 2).score == 0


@pytest.mark.parametrize(
    ("kind", "call", "parts"),
    [
        ("penalty", "CO2ZZB", {"season": True}),
        ("club", "CO2ZZB", {"value": "Los Chispas"}),
        ("join-clubs", "", {"changes": {"Habana": "Los Chispas"}}),
    ],
)
def test_once_the_last_round_is_final_so_are_the_standings_and_the_awards(tmp_path, kind, call, parts):
    with event_with(tmp_path / "e.arbitro", SPRINT, rulebook("scc", (EVERY_MONTH, "months = [1]"))) as event:
        finish(event)
        with pytest.raises(Refusal, match="are final"):
            rule(event, kind, call, **parts)


def test_the_stages_from_the_command_line(event, arbitro):
    def rows(*words):
        return json.loads(arbitro("round", *words, event.path, "--json").out)

    assert arbitro("round", "changes", event.path).status == 1
    assert arbitro("round", "provisional", event.path, "--date", "10/02/2026").status == 0
    arbitro("decide", event.path, "accept", "CO3ZZA", "--qso", 1, "--reason", "A blot")
    assert {"line", "entry", "standing", "award"} <= {row["what"] for row in rows("changes")}
    assert "lists" in {row["what"] for row in rows("unfinished")}
    assert [(row["stage"], row["published"], row["changes"]) for row in rows("status")] == [
        ("provisional", "2026-02-10", 3)
    ]
    assert arbitro("round", "final", event.path).status == 1
    assert arbitro("round", "final", event.path, "--despite", "No list will come").status == 0
    assert arbitro("decide", event.path, "penalty", "CO3ZZA", "--reason", "x").status == 1
    assert arbitro("round", "reopen", event.path, "--reason", "A mislaid letter").status == 0
    assert arbitro("decide", event.path, "penalty", "CO3ZZA", "--reason", "x").status == 0
