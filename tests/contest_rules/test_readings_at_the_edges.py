"""Where two readings meet: a `?` and a count of logs, a repeat and a lost line, and the like."""

from dataclasses import replace
from datetime import date

import pytest

from scoring.adjudication import adjudicate
from scoring.rulings import Ruling
from tests.contests import check, judge, lists, logs, rulebook, verdicts

SEPTEMBER = rulebook("5-de-septiembre")
EXPEDITIONS = rulebook("scc-expediciones")
RASE = rulebook("rase-50")
HOMES = [{"call": "CO2AAA", "municipality": "PZ", "locator": "EL83TC"}]


@pytest.mark.parametrize(
    ("logged", "status", "verdict"), [("cm6b?b", "ranked", "ok"), ("cm6bbd", "checklog", "unique")]
)
def test_a_call_with_an_unread_character_still_puts_its_station_in_that_log(logged, status, verdict):
    contest = f"""
        CM6BBB PM:  40 2101 co2aaa pz; 40 2102 cl8kkk ho; 40 2103 co7mmm cq
        CO2AAA PZ:  40 2101 {logged} pm
        CL8KKK HO:  40 2102 cm6bbb pm
        CO7MMM CQ:  40 2103 cm6bbb pm
    """
    outcome = judge(contest, SEPTEMBER)
    assert outcome.rounds[1].entry("CM6BBB").status == status
    assert verdicts(outcome)["CL8KKK"] == [verdict]


def test_one_station_s_two_logs_are_not_the_two_logs_that_a_contact_needs():
    contest = """
        CO2AAA PZ:    40 2003 co9zzz ho
        CO2AAA/P PZ:  40 2003 co9zzz ho
    """
    assert check(contest) == {"CO2AAA": ["unique"], "CO2AAA/P": ["unique"]}


@pytest.mark.parametrize(
    ("first", "status"),
    [
        ("40 1959 cm6bbb pm", "off-time"),
        ("40 2000 cm6bbb p?", "illegible"),
        ("X 40 2000 cm6bbb pm", "excluded"),
    ],
)
def test_a_line_that_is_lost_anyway_does_not_take_the_confirmation_from_its_repeat(first, status):
    contest = f"""
        CO2AAA PZ:  {first}; 40 2005 cm6bbb pm
        CM6BBB PM:  40 2000 co2aaa pz
    """
    assert check(contest) == {"CO2AAA": [status, "ok"], "CM6BBB": ["ok"]}


@pytest.mark.parametrize(("signs", "logged"), [("EA1AAA/P", "ea1aaa"), ("EA1AAA", "ea1aaa/p")])
def test_another_suffix_does_not_make_an_entrant_a_station_without_a_log(signs, logged):
    contest = f"""
        {signs} IN73TA:  6 1500 f1xyz 1 jn18aa
        EA4BBB IN80DK:   6 1410 {logged} 1 in73ta
    """
    assert check(contest, RASE)["EA4BBB"] == ["not-in-log"]


@pytest.mark.parametrize(
    ("locator", "status"), [("jn18aa", "no-log"), ("jn18", "busted-exchange"), ("zz99zz", "busted-exchange")]
)
def test_a_contact_needs_a_whole_locator_though_no_log_contradicts_it(locator, status):
    assert check(f"EA4BBB IN80DK: 6 1410 f1xyz 1 {locator}", RASE) == {"EA4BBB": [status]}


@pytest.mark.parametrize("sent", ["JO55WW", "JO55WW12"])
@pytest.mark.parametrize("copied", ["jo55ww", "jo55ww12"])
def test_a_locator_of_eight_characters_is_its_sub_square(sent, copied):
    contest = f"""
        OZ1AAA {sent}:  6 1410 oz4bbb 1 jo65fr
        OZ4BBB JO65FR:  6 1410 oz1aaa 1 {copied}
    """
    assert [entry.points for entry in judge(contest, RASE).rounds[1].entries] == [44, 44]


@pytest.mark.parametrize(("theirs", "status"), [("2000", "ok"), ("1959", "off-time")])
def test_a_small_clock_correction_does_not_outweigh_two_logs_that_put_a_contact_in_time(theirs, status):
    contest = f"""
        CO2AAA PZ:  40 2001 cm6bbb pm; 40 2020 cl8kkk ho; 40 2040 co7mmm cq; 40 2100 co4rrr cf
        CM6BBB PM:  40 {theirs} co2aaa pz
        CL8KKK HO:  40 2018 co2aaa pz
        CO7MMM CQ:  40 2038 co2aaa pz
        CO4RRR CF:  40 2058 co2aaa pz
    """
    entry = judge(contest).rounds[1].entry("CO2AAA")
    assert (entry.clock, entry.verdicts[0].status) == (-2, status)


@pytest.mark.parametrize("first", ["C?", "CO"])
def test_a_slip_in_an_expedition_s_first_line_does_not_cost_it_the_site(first):
    rows = f"sent={first} 40 2110 co9zzz pm; 40 2130 cm6bbb pm; 40 2131 cl8kkk ho"
    contest = f"""
        CO2AAA CQ expedition=yes locator=EL83TB: {rows}
        CM6BBB PM: 40 2130 co2aaa cq
    """
    assert judge(contest, EXPEDITIONS, homes=HOMES).rounds[1].entry("CO2AAA").bonus == 75


@pytest.mark.parametrize(("second", "status"), [("pz", "no-log"), ("cq", "busted-exchange")])
def test_an_expedition_without_a_log_may_have_moved_between_the_periods(second, status):
    contest = f"""
        CO2AAA PZ:  40 2110 co9zzz cq
        CM6BBB PM:  40 2120 co9zzz cq
        CL8KKK HO:  40 2130 co9zzz cq
        CO7MMM CQ:  80 +0130 co9zzz pz
        CO4RRR CF:  160 +0140 co9zzz {second}
    """
    assert check(contest, EXPEDITIONS)["CO7MMM"] == [status]


def test_a_listener_s_correspondent_is_the_same_with_or_without_its_suffix():
    contest = """
        CM6BBB PM:  40 2003 co2aaa pz; 40 2010 cl8kkk ho; 40 2020 co7mmm cq
        SWL operator=listener: 40 2003 co2aaa pz cm6bbb; 40 2010 cl8kkk ho cm6bbb/p; 40 2020 co7mmm cq cm6bbb
    """
    assert check(contest)["SWL"][2] == "not-allowed"


def test_a_penalty_on_the_year_comes_off_the_club_s_points_too():
    contest = """
        CO2AAA PZ club=Alfa:  40 2003 cm6bbb pm; 80 2103 cm6bbb pm
        CM6BBB PM club=Beta:  40 2003 co2aaa pz; 80 2103 co2aaa pz
    """
    outcome = judge(contest, rulings=[Ruling("penalty", "CO2AAA", number=4)])
    assert [(club.name, club.figures["points"]) for club in outcome.clubs] == [("Beta", 10), ("Alfa", 6)]


def with_first_time_unread(contest):
    first, *others = logs(contest)
    first = replace(first, lines=(first.lines[0]._replace(time=None), *first.lines[1:]))
    return verdicts(adjudicate(rulebook(), lists(), [first, *others]))


@pytest.mark.parametrize(
    ("ours", "theirs", "status"),
    [
        ("cm6b?b pm", "co2aaa pz", "ok"),
        ("cm6bbb pm", "co2aab pz", "busted-call CO2AAA"),
        ("cm6bbb pm", "co2aab cq", "unique"),
    ],
)
def test_a_line_whose_time_cannot_be_read_still_pairs_with_a_near_call(ours, theirs, status):
    contest = f"""
        CO2AAA PZ:  40 2003 {ours}
        CM6BBB PM:  40 2003 {theirs}
    """
    assert with_first_time_unread(contest)["CM6BBB"] == [status]


def test_a_contact_written_down_twice_does_not_make_the_partner_s_next_line_a_miscopy():
    contest = """
        CO2AAA PZ:  40 2003 cm6bbb pm; 40 2004 cm6bbb pm
        CM6BBB PM:  40 2003 co2aaa pz; 40 2005 co2aab pz
        CL8KKK HO:  40 2030 co2aab pz
    """
    assert check(contest)["CM6BBB"] == ["ok", "no-log"]


@pytest.mark.parametrize(("serial", "verdict"), [(1, "no-log"), (2, "busted-call EA1AAA")])
def test_a_repeat_with_the_next_serial_number_is_a_contact_of_its_own(serial, verdict):
    contest = f"""
        EA1AAA IN73TA:  6 1410 ea4bbb 1 in80dk; 6 1414 ea4bbb {serial} in80dk
        EA4BBB IN80DK:  6 1410 ea1aaa 1 in73ta; 6 1414 ea1aab 2 in73ta
        EA7KKK IM77AA:  6 1500 ea1aab 9 in73ta
    """
    assert check(contest, RASE)["EA4BBB"] == ["ok", verdict]


@pytest.mark.parametrize(
    ("row", "heard", "status"),
    [
        ("40 2003 cm6b?b pm", "pz", "ok"),
        ("40 2003 cm6x?b pm", "pz", "not-in-log"),
        ("40 2003 cm6b?b pm", "cq", "busted-exchange"),
    ],
)
def test_an_illegible_line_still_confirms_a_listener_s_report(row, heard, status):
    contest = f"""
        CO2AAA PZ:  {row}
        SWL operator=listener:  40 2003 co2aaa {heard} cm6bbb
    """
    assert check(contest)["SWL"] == [status]


def test_a_line_whose_time_cannot_be_read_still_confirms_a_listener_s_report():
    contest = """
        CO2AAA PZ:  40 2003 cm6bbb pm
        SWL operator=listener:  40 2003 co2aaa pz cm6bbb
    """
    assert with_first_time_unread(contest)["SWL"] == ["ok"]


@pytest.mark.parametrize(("heard", "status"), [("pz", "ok"), ("ho", "busted-exchange")])
def test_a_listener_is_held_to_the_correspondent_s_copy_where_the_sender_s_is_unread(heard, status):
    contest = f"""
        CO2AAA ??:  40 2003 cm6bbb pm
        CM6BBB PM:  40 2003 co2aaa pz
        SWL operator=listener:  40 2003 co2aaa {heard} cm6bbb
    """
    assert check(contest)["SWL"] == [status]


def test_a_station_that_was_miscopied_and_worked_again_at_once_keeps_its_first_line():
    contest = """
        CO2AAA PZ:  40 2003 cm6bbb pm; 40 2005 cm6bbb pm
        CM6BBB PM:  40 2003 co2aab pz; 40 2005 co2aaa pz
    """
    assert check(contest) == {"CO2AAA": ["ok", "dupe"], "CM6BBB": ["busted-call CO2AAA", "ok"]}


@pytest.mark.parametrize(
    ("first", "second", "stands"),
    [
        ("imported 2026-12-01", "received 2026-01-10", "second"),
        ("received 2026-01-10", "imported 2026-12-01", "second"),
        ("imported 2026-01-12", "received 2026-01-10", "first"),
        ("imported 2026-01-08", "received 2026-01-10", "second"),
        ("imported 2026-12-01", "received 2026-02-20", "first"),
        ("imported 2026-12-01", "imported 2026-12-02", "second"),
    ],
)
def test_the_day_of_import_serves_as_an_arrival_only_within_the_deadline(first, second, stands):
    (log,) = logs("CO2AAA PZ: 40 2003 cm6bbb pm")
    versions = []
    for name, known in (("first", first), ("second", second)):
        how, day = known.split()
        received = date.fromisoformat(day) if how == "received" else None
        versions.append(replace(log, id=name, received=received, entered=f"{day}T12:00:00+00:00"))
    (entry,) = adjudicate(rulebook(), lists(), versions).rounds[1].entries
    assert entry.log.id == stands


@pytest.mark.parametrize("copied", ["vgm-086", "vgm086", "vgm/086", "vgm.86"])
def test_a_reference_is_the_same_whatever_stands_before_its_number(copied):
    contest = f"""
        EA4AAA VGM-086:  40 0900 ea7ccc 1
        EA7CCC:          40 0900 ea4aaa {copied}
    """
    assert check(contest, rulebook("vge", ("min_logs = 5", "min_logs = 1")))["EA7CCC"] == ["ok"]
