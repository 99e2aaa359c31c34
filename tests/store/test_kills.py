import time
from random import Random

import pytest

from tools.kills.__main__ import results
from tools.kills.trial import Trials
from tools.kills.work import EVENT, WORKS, Work, prepare
from transcription.event import Event


def test_work_that_is_cut_short_leaves_every_confirmed_action_and_no_half_of_one():
    found = list(results(each=6, seed=1))
    assert [(name, blow, result.fault) for name, blow, result in found if result.fault] == []
    assert {name for name, _blow, result in found if result.stopped} == {work.name for work in WORKS}


def saves_in_halves(folder):
    with Event.open(folder / EVENT) as event:
        event.journal.append("note", {})
        time.sleep(0.2)
        yield event.journal.append("note", {})


def confirms_too_soon(folder):
    with Event.open(folder / EVENT) as event:
        yield
        time.sleep(0.2)
        event.journal.append("note", {})


def confirms_in_time(folder):
    with Event.open(folder / EVENT) as event:
        yield event.journal.append("note", {})


@pytest.mark.parametrize(
    ("work", "fault"),
    [
        (Work("halves", saves_in_halves), "half an action was saved"),
        (Work("hasty", confirms_too_soon, confirms_in_time), "a confirmed action was lost"),
    ],
    ids=["halves", "hasty"],
)
def test_the_trial_catches_careless_work(work, fault, tmp_path):
    trials, chance = Trials(work, prepare(tmp_path / "base"), tmp_path), Random(1)
    assert any(trials.run("at any time", chance).fault == fault for _turn in range(30))
