"""Whatever the volunteers do, on whichever copies: merging and undoing keep their promises."""

import random
import shutil
from contextlib import ExitStack, suppress
from functools import partial
from itertools import permutations, product
from typing import get_args
from unittest.mock import patch

import pytest

from scoring.doubts import doubts_of, open_doubts
from scoring.language import Refusal
from scoring.records import Header
from tests.contests import logs, rulebook
from tests.disputes.disputed import FEBRUARY, rule
from transcription.disputes.claims import claims_of
from transcription.disputes.hearing import record_claim, reject, uphold, vote
from transcription.disputes.merging import merge
from transcription.disputes.snapshots import Snapshot
from transcription.disputes.stages import publish, reopen
from transcription.double_keying.comparing import differences
from transcription.double_keying.settling import Side, settle
from transcription.event import LIST, Event
from transcription.history.items import history
from transcription.history.undoing import redo, redo_last, undo, undo_last
from transcription.paper.envelopes import register
from transcription.paper.folder import discard, paper_of, set_header
from transcription.paper.typist import Typist
from transcription.setup.amending import amend, propose

CALLS = ("CO3ZZA", "CO8ZZS", "CO2ZZB", "CL4ZZE")
READINGS = [('= "miscopier"', '= "both"'), ("points = 3", "points = 30"), ("_log = 2", "_log = 1")]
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
        lambda: amend(event, propose(event, rulebook("scc", dice.choice(READINGS)).text, "new"), "Agreed"),
        lambda: register(event, dice.choice(["CM1ZZF", "CM2ZZG"]), 1, address=call),
        lambda: doubt and event.decide(*doubt.rulings_for(dice.choice(doubt.choices), "Seen")),
        lambda: record_claim(event, call, "Not so", round_number=1, qsos=[1]),
        lambda: claim and vote(event, claim, [(event.journal.author, dice.choice(["for", "against"]))]),
        lambda: claim and dice.choice([uphold, reject])(event, claim, "So"),
    ]


def paper_work(event, dice):
    """All on one sheet, so that the volunteers get in each other's way."""
    paper = paper_of(event, 1, "CM1ZZF")
    header = Header("CM1ZZF", municipality=dice.choice(["PM", "PZ"]), operator="single")
    if paper.log is None or not paper.log.header.municipality:
        return [lambda: set_header(event, paper, header)]
    typist = Typist(event, paper, dice.choice(paper.keyings or [None]))
    row = dice.choice(typist.rows or [None])
    text = f"40 21{dice.randint(10, 19)} {dice.choice(CALLS)} {dice.choice(['pm', 'pz'])}"
    difference = dice.choice(differences(paper, event.rulebook) or [None])
    return [
        lambda: set_header(event, paper, header),
        *[lambda: typist.add(text)] * 3,
        lambda: row and typist.add(text, before=row.id),
        lambda: row and typist.edit(row.id, text),
        lambda: row and typist.delete([row.id]),
        lambda: row and typist.move([row.id], dice.choice([-1, 1])),
        lambda: row and typist.cannot_read(row.id),
        lambda: dice.random() < 0.3 and discard(event, paper),
        *[lambda: row and typist.finish()] * 2,
        *[lambda: Typist.second(event, 1, "CM1ZZF").add(text)] * 2,
        *[lambda: difference and settle(event, paper, difference, dice.choice(get_args(Side)))] * 3,
    ]


def any_work(event, dice, work=everyday_work):
    record = dice.choice(event.journal.records)
    return [
        *work(event, dice),
        lambda: publish(event, 1, dice.choice(["provisional", "provisional", "final"]), despite="Time"),
        lambda: reopen(event, 1, "Again"),
        lambda: undo_last(event),
        lambda: redo_last(event),
        lambda: (redo if record.id in event.journal.undone else undo)(event, record),
    ]


def work(event, dice, choices):
    """Does one thing, and says whether it left a record."""
    before = len(event.journal.records)
    with suppress(Refusal), event.journal.step():
        dice.choice(choices(event, dice))()
    return len(event.journal.records) > before


def keyed(paper, event):
    keyings = [
        [(row.id, row.line.time, row.line.call, row.line.marks) for row in own.rows]
        for own in paper.keyings
        if own.rows
    ]
    return keyings, [own.id for own in differences(paper, event.rulebook)]


def state(event):
    outcome = event.outcome()
    return (
        Snapshot.of(outcome),
        event.rulings,
        event.rulebook.text,
        event.lists.tables,
        {key: keyed(paper, event) for key, paper in event.papers.items()},
        [(log.id, log.postmark, log.unfinished) for log in event.logs],
        claims_of(event),
        [(doubt.id, doubt.decided_by) for doubt in doubts_of(outcome)],
        event.stage(1),
    )


def told(event):
    return [(item.id, item.text, item.undone) for item in history(event)]


each_seed_and_kind_of_work = pytest.mark.parametrize(
    ("seed", "kind"), [*product(range(6), [everyday_work]), *product(range(4), [paper_work])]
)


@pytest.fixture
def copy(tmp_path):
    with ExitStack() as opened:

        def copied(event, name):
            return opened.enter_context(
                Event.open(shutil.copy(event.path, tmp_path / f"{name}.arbitro"), name)
            )

        yield copied


@each_seed_and_kind_of_work
def test_merging_in_any_order_or_twice_gives_the_same_event(event, copy, seed, kind):
    dice = random.Random(seed)
    copies = [copy(event, name) for name in ("Ana", "Luis", "Eva")]
    for _turn in range(45):
        own, other = dice.sample(copies, 2)
        # A laptop whose battery is dead wakes up in any year.
        with patch("time.time_ns", return_value=dice.choice([10**17, 18 * 10**17, 19 * 10**17])):
            work(own, dice, partial(any_work, work=kind))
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


@each_seed_and_kind_of_work
def test_undoing_retraces_every_state_and_redoing_brings_each_back(event, copy, seed, kind):
    dice = random.Random(seed)
    states = [state(event)]
    for _turn in range(32):
        if work(event, dice, kind):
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


@each_seed_and_kind_of_work
def test_undoing_any_step_and_doing_it_again_changes_nothing(event, seed, kind):
    dice = random.Random(seed)
    for _turn in range(28):
        work(event, dice, kind)
    expected, tried = state(event), 0
    live = [own for own in event.journal.records[1:] if own.id not in event.journal.undone]
    for record in dice.sample(live, min(8, len(live))):
        with suppress(Refusal):
            undo(event, record)
            tried += record.id in event.journal.undone
            redo(event, record)
        assert state(event) == expected
    assert tried >= 5
