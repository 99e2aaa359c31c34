from dataclasses import replace

import pytest

from scoring.crosscheck import CrossCheck
from tools.keys_per_row import count_keys, keys_for
from transcription.paper.completion import KnownStations
from transcription.paper.rows import RowReader
from transcription.simulation.demo import demo_season


@pytest.fixture(scope="module")
def season():
    return demo_season()


def planned(season, log):
    rules, round = season.rulebook, season.rulebook.round(log.round)
    others = [own for own in season.logs if own.round == log.round and own.call != log.call]
    known = KnownStations.of(CrossCheck(rules, round, others, {}), [], log.call)
    return len(keys_for(log, RowReader(rules, log.header, round), known))


def test_a_row_of_the_demo_takes_at_most_ten_keys(season):
    keys = sum(planned(season, log) for log in season.logs)
    assert keys <= 10 * sum(len(log.lines) for log in season.logs)


def test_those_keys_give_the_log_in_the_real_entry_line(season):
    """`count_keys` compares what was stored with the log."""
    log = replace(season.logs[0], lines=season.logs[0].lines[:10])
    season = replace(season, logs=[log, *season.logs[1:]])
    with_it, without = (count_keys(season, [log], completion=own) for own in (True, False))
    assert planned(season, log) == with_it.keys < without.keys
