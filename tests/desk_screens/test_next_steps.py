from dataclasses import replace
from datetime import date

import pytest

from scoring.language import speaking
from scoring.outcome import Reason
from tests.contests import event_with, logs, rulebook
from tests.desk import at_desk
from transcription.disputes.stages import publish
from transcription.event import Event
from tui.keys import ON_THE_ROUND
from tui.screens.next_steps import next_steps
from tui.screens.overview import overview_of

IN_TIME, LATER = date(2026, 1, 10), date(2026, 6, 1)


@pytest.fixture
def event(path):
    with Event.open(path) as event:
        yield event


def overview(event, number=1):
    return overview_of(event, event.outcome(), number)


def advice(now, today=LATER, printed=False):
    with speaking("es"):
        steps = next_steps(now, today, printed=printed)
    assert all(step.action in ON_THE_ROUND and len(step.text) <= 66 for step in steps)
    return [step.action for step in steps]


def test_an_empty_round_asks_for_logs(event):
    assert advice(overview(event, 2)) == ["import", "key"]


def test_the_lists_can_be_loaded_before_the_contest(folder):
    with Event.create(folder / "new.arbitro", rulebook()) as event:
        assert advice(overview(event), date(2025, 12, 1)) == ["lists", "import", "key"]


def test_results_wait_for_the_last_day_of_arrival(event):
    now = overview(event)
    assert advice(now, date(2026, 1, 29)) == ["import", "stage"]
    assert advice(now, date(2026, 1, 30)) == ["stage"]


def test_logs_come_before_lists_and_lists_before_doubts(event):
    unlisted = (Reason("codes-unlisted", "", {"codes": ["XX"]}),)
    now = replace(
        overview(event),
        held=2,
        scans=1,
        unsettled=["CO3ZZA"],
        notices=unlisted,
        doubts={"CO3ZZA": 2},
        claims=1,
    )
    assert advice(now) == ["held", "keyings", "envelopes", "codes", "review", "claims", "stage"]


def test_provisional_results_are_written_out_and_then_wait_for_claims(event):
    publish(event, 1, "provisional", IN_TIME)
    now = replace(overview(event), claims_close=date(2026, 1, 20))
    assert advice(now, IN_TIME) == ["print", "claims", "stage"]
    assert advice(now, IN_TIME, printed=True) == ["claims", "stage"]
    assert advice(now, printed=True) == ["stage"]


def test_a_change_since_the_provisional_results_is_noticed(event):
    publish(event, 1, "provisional", IN_TIME)
    assert not overview(event).changed
    (log,) = logs("CM6ZZC IJ: 40 2020 co3zza pm")
    event.add_log(1, log.header, log.lines)
    assert overview(event).changed


def test_a_final_round_is_printed_and_leads_to_the_next(event):
    publish(event, 1, "final", IN_TIME, "Nobody claims")
    now = overview(event)
    assert advice(now) == ["print", "round"]
    assert advice(now, printed=True) == ["round"]
    assert now.following.name == "February"


def test_the_last_round_leads_back_to_one_that_is_unfinished(folder):
    text = "CO3ZZA PM: 40 2003 co2zzb pz\nCO2ZZB PZ round=12: 40 2003 co3zza pm"
    with event_with(folder / "year.arbitro", text, rulebook(year=2025)) as event:
        publish(event, 12, "final", IN_TIME, "Nobody claims")
        assert overview(event, 12).following.name == "January"


def test_the_year_ends_with_the_post_a_copy_and_the_next_year(folder):
    text = "CO3ZZA PM round=12: 40 2003 co2zzb pz\nCO2ZZB PZ round=12: 40 2003 co3zza pm"
    with event_with(folder / "year.arbitro", text, rulebook(year=2025)) as event:
        publish(event, 12, "final", IN_TIME, "Nobody claims")
        assert advice(overview(event, 12), printed=True) == ["dispatch", "usb", "new"]


def test_printing_is_remembered_until_the_round_is_published_again(path):
    with Event.open(path) as event:
        publish(event, 1, "provisional", IN_TIME)

    async def first(desk):
        assert "P Write the results pages" in desk.row("Now")
        desk.app.sitting.note_printed()

    async def second(desk):
        assert "P " not in desk.row("Now")
        await desk.type("ed")
        await desk.type("\n")
        await desk.press("escape")
        assert "P Print the diplomas" in desk.row("Now")

    at_desk(path, first)
    at_desk(path, second)
