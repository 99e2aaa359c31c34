import json
import shutil
from contextlib import ExitStack

import pytest

from scoring.doubts import open_doubts
from scoring.language import Refusal
from tests.contests import event_with, rulebook
from tests.disputes.disputed import FEBRUARY, SPRINT, entry, rule, sprint, statuses
from transcription.disputes.claims import claims_of
from transcription.disputes.hearing import record_claim, reject, uphold, vote
from transcription.disputes.merging import merge
from transcription.disputes.publications import publication
from transcription.disputes.stages import publish
from transcription.event import LIST, Event
from transcription.history.items import record_named
from transcription.history.undoing import redo, undo


@pytest.fixture
def copy_of(tmp_path):
    with ExitStack() as opened:
        yield lambda event: opened.enter_context(
            Event.open(shutil.copy(event.path, tmp_path / "luis.arbitro"), "Luis")
        )


def warned(account):
    return " ".join(text for passage in account.warnings for text in (passage.text, *passage.details))


def test_the_other_copys_work_comes_in_after_a_backup_and_its_file_is_left_alone(event, copy_of):
    other = copy_of(event)
    rule(other, "accept", "CO3ZZA", qso=1)
    rule(event, "waive", "CL4ZZE")
    content = other.path.read_bytes()
    merged = merge(event, other.path).merged
    assert (entry(event, "CO3ZZA").place, entry(event, "CL4ZZE").status) == (1, "ranked")
    assert (len(merged.records), merged.lacking, merged.conflicts) == (1, 1, [])
    assert other.path.read_bytes() == content
    with Event.open(merged.backup) as before:
        assert [ruling.kind for ruling in before.rulings] == ["waive"]
    again = merge(event, other.path).merged
    assert (again.records, again.backup) == ([], None)


def test_copies_created_separately_merge_and_a_log_that_both_imported_is_one(event, tmp_path):
    with sprint(tmp_path / "apart.arbitro", more=FEBRUARY) as other:
        account = merge(event, other.path)
    assert (account.merged.logs, len(event.logs), account.warnings) == (2, 6, [])
    assert not event.outcome().rounds[1].set_aside


def test_rulings_that_conflict_are_both_kept_and_go_to_the_queue(event, copy_of):
    other = copy_of(event)
    rule(event, "accept", "CO3ZZA", qso=1, reason="A blot")
    rule(other, "void", "CO3ZZA", qso=1, reason="Added later")
    text = warned(merge(event, other.path))
    assert "A blot (Ana" in text
    assert "Added later (Luis" in text
    [doubt] = [own for own in open_doubts(event.outcome()) if own.kind == "conflict"]
    event.decide(*doubt.rulings_for(doubt.choices[0], "Ana saw the paper"))
    assert statuses(event, "CO3ZZA")[0] == "accepted"
    assert not merge(other, event.path).merged.conflicts


def test_votes_from_two_copies_add_up_and_opposite_outcomes_reopen_the_claim(event, copy_of):
    claim = record_claim(event, "CO3ZZA", "x", qsos=[1])
    other = copy_of(event)
    uphold(event, vote(event, claim, [("Ana", "for")]), "Yes")
    rejected = reject(other, vote(other, claim, [("Luis", "against")]), "No")
    assert "upheld on one copy and rejected on another" in warned(merge(event, other.path))
    assert [(own.is_open, own.votes) for own in claims_of(event)] == [
        (True, {"Ana": "for", "Luis": "against"})
    ]
    undo(event, record_named(event, rejected.settlements[0].id))
    assert claims_of(event)[0].state == "upheld"


def test_what_both_copies_undid_can_be_done_again(event, copy_of):
    made = rule(event, "penalty", "CO2ZZB")
    other = copy_of(event)
    undo(event, made)
    undo(other, made)
    merge(event, other.path)
    redo(event, made)
    assert entry(event, "CO2ZZB").penalty == 100


@pytest.mark.parametrize("final_here", [True, False])
def test_a_final_round_that_a_merge_changes_is_reported_and_stays_final(event, copy_of, final_here):
    other = copy_of(event)
    publish(event, 1, "final", despite="x")
    rule(other, "accept", "CO3ZZA", qso=1)
    publish(other, 1, "provisional")
    into, source = (event, other) if final_here else (other, event)
    text = warned(merge(into, source.path))
    assert "January is final, but its results now differ" in text
    assert "CO3ZZA, January: 2nd, 2 points → 1st, 10 points" in text
    assert into.stage(1) == publication(into, 1).stage == "final"


def test_rulebooks_that_differ_are_reported_and_neither_is_lost(event, tmp_path, arbitro):
    with sprint(tmp_path / "apart.arbitro", ("tolerance = 10", "tolerance = 3")) as other:
        assert "This copy's stands (+)" in warned(merge(event, other.path))
        text = warned(merge(other, event.path))
        assert "The other copy's now stands" in text
        assert "- tolerance = 3" in text
        assert other.rulebook.contacts.tolerance == event.rulebook.contacts.tolerance == 10
    assert (
        "tolerance = 3" in arbitro("history", event.path, "--rulebook", event.journal.live("event")[1].id).out
    )


def test_a_list_loaded_differently_on_each_copy_is_reported(event, copy_of):
    other = copy_of(event)
    for own, call in ((event, "CO3ZZA"), (other, "CO2ZZB")):
        own.record(LIST, {"name": "members", "rows": [{"call": call}]})
    assert "The list of members differed" in warned(merge(event, other.path))


@pytest.mark.parametrize(
    ("rules", "invented", "refusal"),
    [
        (rulebook("scc", year=2027), False, "2027.*one contest and year"),
        (rulebook("scc-expediciones"), False, "one contest and year"),
        (rulebook("scc"), True, "is a demonstration"),
    ],
)
def test_a_copy_of_something_else_is_refused(event, tmp_path, rules, invented, refusal):
    before = event.path.read_bytes()
    with Event.create(tmp_path / "else.arbitro", rules, invented=invented) as other:
        for into, source in ((event, other), (other, event)):
            with pytest.raises(Refusal, match=refusal):
                merge(into, source.path)
    assert event.path.read_bytes() == before


def test_a_copy_whose_logs_would_be_misread_is_refused(event, tmp_path):
    field = '[[exchange]]\nname = "serial"\nkind = "serial"\n\n[contacts]'
    with event_with(
        tmp_path / "else.arbitro", "CM6ZZC PM: 40 2200 co3zza pm 7", rulebook("scc", ("[contacts]", field))
    ) as other:
        for into, source in ((event, other), (other, event)):
            with pytest.raises(Refusal, match="another exchange"):
                merge(into, source.path)
        assert (len(event.logs), len(other.logs)) == (4, 1)


def test_a_preview_tells_all_and_changes_nothing(event, copy_of):
    other = copy_of(event)
    rule(other, "accept", "CO3ZZA", qso=1)
    before = event.path.read_bytes()
    assert merge(event, other.path, preview=True).merged.changes
    assert (event.path.read_bytes(), event.rulings, entry(event, "CO3ZZA").place) == (before, (), 2)


def test_merge_goes_on_past_a_file_that_it_refuses(event, tmp_path, arbitro):
    (tmp_path / "notes.txt").write_text("no event")
    (tmp_path / "cut.arbitro").write_bytes(event.path.read_bytes()[:5000])
    event_with(tmp_path / "good.arbitro", SPRINT.rstrip() + FEBRUARY).close()
    names = ("notes.txt", "cut.arbitro", "missing.arbitro", "good.arbitro")
    run = arbitro("merge", event.path, *(tmp_path / name for name in names), "--json")
    assert run.status == 1
    assert all(name in run.err for name in names[:3])
    assert [row["logs"] for row in json.loads(run.out)] == [2]
    assert "nothing new" in arbitro("merge", event.path, event.path).out
