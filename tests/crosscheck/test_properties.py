from collections import Counter
from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from scoring.adjudication import Adjudicator, adjudicate
from scoring.rulings import Ruling
from tests.contests import on_line, rulebook, verdicts
from transcription.simulation.season import Faults, simulate

RULEBOOKS = [rulebook(name) for name in ("scc", "vge", "rase-50", "nrau-baltic")]
CARELESS = Faults(call=0.1, exchange=0.08, unlogged=0.08, dupe=0.08)


def seasons(faults):
    def simulated(rules, seed):
        return simulate(rules, seed=seed, stations=16, lines=16, rounds=[1], faults=faults)

    return st.builds(simulated, st.sampled_from(RULEBOOKS), st.integers(0, 10_000))


def results(outcome):
    entries = [(own.call, own.status, own.place, own.score) for own in outcome.rounds[1].entries]
    return verdicts(outcome), entries, [award.key for award in outcome.awards]


@given(seasons(CARELESS), st.randoms(use_true_random=False))
def test_the_order_in_which_logs_came_changes_nothing(season, random):
    shuffled = random.sample(season.logs, len(season.logs))
    first, second = (adjudicate(season.rulebook, season.lists, own) for own in (season.logs, shuffled))
    assert results(first) == results(second)


@given(seasons(CARELESS))
def test_no_line_confirms_two(season):
    entries = adjudicate(season.rulebook, season.lists, season.logs).rounds[1].entries
    confirmed = [verdict for entry in entries for verdict in entry.verdicts if verdict.status == "ok"]
    assert max(Counter(verdict.evidence for verdict in confirmed).values()) == 1
    assert all(verdict.evidence.partner is verdict.contact for verdict in confirmed)


@given(seasons(Faults()), st.integers(2, 3000), st.sampled_from([-1, 1]))
def test_shifting_a_well_connected_logs_clock_changes_no_verdict(season, minutes, sign):
    log = max(season.logs, key=lambda own: len(own.lines))
    shifted = replace(log, lines=tuple(line._replace(time=line.time + sign * minutes) for line in log.lines))
    others = [own for own in season.logs if own is not log]
    first, second = (adjudicate(season.rulebook, season.lists, [*others, own]) for own in (log, shifted))
    assert verdicts(first) == verdicts(second)


@settings(max_examples=20)
@given(seasons(CARELESS), st.randoms(use_true_random=False))
def test_judging_again_after_each_ruling_equals_judging_afresh(season, random):
    adjudicator, rulings = Adjudicator(season.rulebook, season.lists), ()
    for _step in range(5):
        log = random.choice(season.logs)
        on_entry = Ruling(
            random.choice(["penalty", "checklog", "reinstate", "strike", "clock"]), log.call, 1, number=30
        )
        adjudicator.suppose(
            tuple(season.logs), rulings, [Ruling("strike", random.choice(season.logs).call, 1)]
        )
        rulings += (random.choice([on_entry, on_line(random.choice(["accept", "void"]), log, 1)]),)
        afresh = adjudicate(season.rulebook, season.lists, season.logs, rulings)
        assert results(adjudicator.adjudicate(tuple(season.logs), rulings)) == results(afresh)


def test_in_a_simulated_season_the_blame_falls_on_whoever_miscopied():
    season = simulate(
        rulebook(), seed=7, stations=50, lines=50, rounds=[1, 2], faults=Faults(call=0.05, unlogged=0)
    )
    outcome = adjudicate(season.rulebook, season.lists, season.logs)
    named = Counter(
        verdict.suggested == real
        for round in outcome.rounds.values()
        for entry in round.entries
        for verdict in entry.verdicts
        if (real := season.really_worked[entry.round, entry.call, verdict.contact.n])
        != verdict.contact.line.call
        if round.check.has_log(real) and verdict.suggested
    )
    assert named[True] > 150
    assert named[False] == 0
