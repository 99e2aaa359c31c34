"""Reasons and sums read as sentences, in the terms of the entry that they are about."""

from dataclasses import replace

from scoring.adjudication import adjudicate
from scoring.reasons import why
from scoring.rulings import Ruling
from scoring.working import working
from tests.contests import judge, lists, logs, rulebook

SCC = rulebook()
HEARD = """
    CO3ZZA PM:  40 2003 co8zzs cq
    CO8ZZS CQ:  40 2003 co3zza pm
    CL2-001 operator=listener:  40 2003 co3zza pm co8zzs
"""


def test_a_reason_that_was_typed_with_a_full_stop_has_none_before_its_clause():
    (log,) = logs("CO3ZZA PM: 40 2003 co8zzs cq")
    ruling = Ruling("accept", "CO3ZZA", 1, log.identities[0], reason="We heard the recording.")
    (entry,) = adjudicate(SCC, lists(), [log], [ruling]).rounds[1].entries
    assert "We heard the recording (rules: 9.1)" in why(entry.verdicts[0], SCC)


def test_a_listener_s_sum_speaks_of_reports():
    entry = judge(HEARD).rounds[1].entry("CL2-001")
    assert working(entry, SCC)[0].text.startswith("Points from 1 valid report")


def test_a_listener_s_line_lacks_its_correspondent_and_nothing_that_was_sent():
    *stations, listener = logs(HEARD)
    cut = replace(listener, lines=(listener.lines[0]._replace(correspondent="", sent=("", "")),))
    entry = adjudicate(SCC, lists(), [*stations, cut]).rounds[1].entry("CL2-001")
    assert why(entry.verdicts[0], SCC).startswith("The line lacks the correspondent (rules")


def test_a_name_that_holds_the_year_does_not_get_it_twice():
    assert rulebook("scc", ('name = "Sprint Chisperos Cubanos"', 'name = "Copa 2026"')).title == "Copa 2026"
