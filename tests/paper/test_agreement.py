"""The flag at Enter comes from an index. It must say what the full check then says."""

from dataclasses import replace
from random import Random

import pytest

from scoring.adjudication import adjudicate
from scoring.crosscheck import CrossCheck
from scoring.entries import EntryJudge
from scoring.lists import Lists
from scoring.rulebook import builtin_names
from tests.contests import logs, rulebook
from transcription.event import Event
from transcription.paper.flags import Flagger
from transcription.paper.folder import paper_of, set_header
from transcription.paper.live_check import LiveCheck
from transcription.paper.shorthand import typed_rows
from transcription.paper.typist import Typist
from transcription.simulation.season import Faults, simulate

CARELESS = Faults(call=0.15, exchange=0.08, unlogged=0.06, dupe=0.05)
OF_A_VERDICT = {"busted-exchange", "dupe", "off-time", "off-band", "not-in-log"}


@pytest.fixture(autouse=True)
def always_from_the_index(monkeypatch):
    """A small round is simply checked afresh, which would leave nothing to compare."""
    monkeypatch.setattr("transcription.paper.live_check._THIN", 0)


def judged(entry):
    return [(own.status, own.suggested, own.points, own.multipliers) for own in entry.verdicts]


def with_wrong_clocks(season, random):
    def shifted(log, minutes):
        return replace(log, lines=tuple(own._replace(time=own.time + minutes) for own in log.lines))

    return [shifted(log, random.choice([0] * 7 + [-300, 14, 1440])) for log in season.logs]


@pytest.mark.parametrize("contest", builtin_names())
def test_the_flags_after_each_row_agree_with_the_full_check(contest, tmp_path):
    rules = rulebook(contest)
    season = simulate(rules, seed=1, stations=14, lines=14, rounds=[1], faults=CARELESS)
    log = max(season.logs, key=lambda own: len(own.lines))
    with Event.create(tmp_path / "e.arbitro", rules) as event:
        with event.journal.step():
            for other in [own for own in season.logs if own is not log]:
                event.add_log(1, other.header, other.lines)
        typist = Typist(event, set_header(event, paper_of(event, 1, log.call), log.header))
        flagger, raised = Flagger(event, typist.paper), 0
        for text in typed_rows(typist.reader, log.lines):
            typist.add(text)
            review, full = (
                flagger.review(typist.paper.log, typist.rows),
                event.outcome().rounds[1].entry(log.call),
            )
            assert review.entry.score == full.score
            for row, verdict in zip(typist.rows, full.verdicts, strict=True):
                flags = {flag.kind: flag.suggested for flag in review.flags[row.id]}
                assert flags.keys() & OF_A_VERDICT == {verdict.status} & OF_A_VERDICT
                assert flags.get("busted-call") == (verdict.contact.near and verdict.contact.near.station)
                raised += len(flags)
    assert raised


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("stations", "lines", "clocks"), [(8, 10, False), (40, 16, False), (80, 32, True)])
def test_any_part_of_any_log_is_judged_as_the_full_check_judges_it(seed, stations, lines, clocks):
    random, rules = Random(seed), rulebook(builtin_names()[seed % 5])
    season = simulate(rules, seed=seed, stations=stations, lines=lines, rounds=[1], faults=CARELESS)
    every = with_wrong_clocks(season, random) if clocks else season.logs
    for log in random.sample(every, 2):
        others = [own for own in every if own is not log]
        live = LiveCheck(rules, rules.round(1), others, {})
        for size in [*random.choices(range(1, len(log.lines) + 1), k=3), len(log.lines)]:
            part = replace(log, lines=log.lines[:size])
            full = CrossCheck(rules, rules.round(1), [*others, part], {})
            ours, theirs = (
                EntryJudge(own, season.lists).entry(part, ()) for own in (live.including(part), full)
            )
            assert judged(ours) == judged(theirs)


def test_a_row_can_be_the_witness_that_sets_another_logs_clock():
    rules = rulebook()
    *others, keyed = every = logs("""
        CO2ZZB PZ: 40 2020 cm6zzc pm; 40 2025 co8zzs cq; 40 2030 co3zza pm
        CM6ZZC PM: 40 2000 co2zzb pz
        CO8ZZS CQ: 40 2005 co2zzb pz
        CO3ZZA PM: 40 2010 co2zzb pz
    """)
    entry = EntryJudge(LiveCheck(rules, rules.round(1), others, {}).including(keyed), Lists()).entry(
        keyed, ()
    )
    assert entry.verdicts[0].status == "ok"
    assert judged(entry) == judged(adjudicate(rules, Lists(), every).rounds[1].entry("CO3ZZA"))
