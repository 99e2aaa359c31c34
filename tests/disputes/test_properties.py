"""Whatever the volunteers do, on whichever copies: merging and undoing keep their promises."""

import random
import shutil
from contextlib import ExitStack, suppress
from itertools import permutations
from unittest.mock import patch

import pytest

from scoring.doubts import doubts_of, open_doubts
from scoring.language import Refusal
from tests.contests import logs
from tests.disputes.disputed import FEBRUARY, rule
from transcription.disputes.claims import claims_of
from transcription.disputes.hearing import record_claim, reject, uphold, vote
from transcription.disputes.merging import merge
from transcription.disputes.snapshots import Snapshot
from transcription.disputes.stages import publish, reopen
from transcription.event import LIST, Event
from transcription.history.items import history
from transcription.history.undoing import redo, redo_last, undo, undo_last
from transcription.paper.envelopes import register

CALLS = ("CO3ZZA", "CO8ZZS", "CO2ZZB", "CL4ZZE")
SPARE = logs(FEBRUARY.rstrip() + "\nCO8ZZS CQ: 80 2004 co3zza pz\nCM6ZZC PM: 40 2200 co3zza pm")


def everyday_work(event, dice):
    call, log = dice.choice(CALLS), dice.choice(SPARE)
    claim = dice.choice(claims_of(event) or [None])
    doubt = dice.choice(open_doubts(event.outcome()) or [None])
    return [
        lambda: rule(event, dice.choice(["accept", "void"]), call, round=1, qso=1),
        lambda: rule(event, "correct", call, round=1, qso=1, changes={"call": dice.choice(CALLS)}),
        lambda: rule(event, "penalty", call, round=1, points=dice.randint(1, 3)),
        lambda: rule(event, dice.choice(["checklog", "disqualify", "reinstate", "waive"]), call),
        lambda: rule(event, "club", call, value=dice.choice(["Habana", "Los Chispas"])),
        lambda: event.rulings and rule(event, "withdraw", value=dice.choice(event.rulings).id),
        lambda: event.add_log(log.round, log.header, log.lines),
        lambda: event.record(LIST, {"name": "members", "add": [{"call": call}]}),
        lambda: event.record(LIST, {"name": "members", "rows": [{"call": call}]}),
        lambda: register(event, dice.choice(["CM1ZZF", "CM2ZZG"]), 1, address=call),
        lambda: doubt and event.decide(*doubt.rulings_for(dice.choice(doubt.choices), "Seen")),
        lambda: record_claim(event, call, "Not so", round_number=1, qsos=[1]),
        lambda: claim and vote(event, claim, [(event.journal.author, dice.choice(["for", "against"]))]),
        lambda: claim and dice.choice([uphold, reject])(event, claim, "So"),
    ]


def any_work(event, dice):
    record = dice.choice(event.journal.records)
    return [
        *everyday_work(event, dice),
        lambda: publish(event, 1, dice.choice(["provisional", "provisional", "final"]), despite="Time"),
        lambda: reopen(event, 1, "Again"),
        lambda: undo_last(event),
        lambda: redo_last(event),
        lambda: (redo if record.id in event.journal.undone else undo)(event, record),
    ]


def work(event, dice, choices):
    """Does one thing, and says whether it left a record."""
    before = len(event.journal.records)
    with suppress(Refusal):
        dice.choice(choices(event, dice))()
    return len(event.journal.records) > before


def state(event):
    outcome = event.outcome()
    return (
        Snapshot.of(outcome),
        event.rulings,
        event.lists.tables,
        [(log.id, log.postmark, log.unfinished) for log in event.logs],
        claims_of(event),
        [(doubt.id, doubt.decided_by) for doubt in doubts_of(outcome)],
        event.stage(1),
    )


def told(event):
    return [(item.id, item.text, item.undone) for item in history(event)]


@pytest.fixture
def copy(tmp_path):
    with ExitStack() as opened:

        def copied(event, name):
            return opened.enter_context(
                Event.open(shutil.copy(event.path, tmp_path / f"{name}.arbitro"), name)
            )

        yield copied


@pytest.mark.parametrize("seed", range(8))
def test_merging_in_any_order_or_twice_gives_the_same_event(event, copy, seed):
    dice = random.Random(seed)
    copies = [copy(event, name) for name in ("Ana", "Luis", "Eva")]
    for _turn in range(45):
        own, other = dice.sample(copies, 2)
        # A laptop whose battery is dead wakes up in any year.
        with patch("time.time_ns", return_value=dice.choice([10**17, 18 * 10**17, 19 * 10**17])):
            work(own, dice, any_work)
        if dice.random() < 0.1:
            merge(own, other.path)
    results = []
    for number, (first, *rest) in enumerate(permutations(copies)):
        merged = copy(first, f"merged-{number}")
        for other in (*rest, dice.choice(copies)):
            merge(merged, other.path)
        results.append((state(merged), told(merged), merged.journal.blob_ids()))
    assert all(result == results[0] for result in results)
    assert set(merged.journal.records) == {record for own in copies for record in own.journal.records}
    assert state(copy(merged, "restarted")) == results[0][0]


@pytest.mark.parametrize("seed", range(8))
def test_undoing_retraces_every_state_and_redoing_brings_each_back(event, copy, seed):
    dice = random.Random(seed)
    states = [state(event)]
    for _turn in range(25):
        if work(event, dice, everyday_work):
            states.append(state(event))
    assert len(states) > 10
    event = copy(event, "restarted")
    for expected in reversed(states[:-1]):
        undo_last(event)
        assert state(event) == expected
    event = copy(event, "restarted-again")
    for expected in states[1:]:
        redo_last(event)
        assert state(event) == expected


@pytest.mark.parametrize("seed", range(8))
def test_undoing_any_step_and_doing_it_again_changes_nothing(event, seed):
    dice = random.Random(seed)
    for _turn in range(20):
        work(event, dice, everyday_work)
    expected, tried = state(event), 0
    for record in dice.sample(event.journal.records[1:], 8):
        with suppress(Refusal):
            undo(event, record)
            tried += record.id in event.journal.undone
            redo(event, record)
        assert state(event) == expected
    assert tried >= 5
