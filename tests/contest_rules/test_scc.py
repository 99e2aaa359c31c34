"""Sprint Chisperos Cubanos, open to DX. The numbers in the names are the clauses of its rule text."""

from datetime import date

import pytest

from scoring.rulebook import parse_rulebook
from tests.contest_rules.faultless import (
    MUNICIPALITIES,
    doubts,
    entry,
    notices,
    season,
    statuses,
    sums,
    table,
    winners,
)
from tests.contests import check, judge, rulebook

SCC = rulebook("scc")
TWO = "40 2003 CO2AAA CM6BBB; 80 2103 CO2AAA CM6BBB"
HEARD = """
    CO2AAA PM: 40 2001 cm6bbb pz; 40 2002 cl8ccc cq; 40 2003 co3ddd ij; 40 2004 cm7eee pz; 80 2101 cm6bbb pz
    CM6BBB PZ: 40 2001 co2aaa pm; 40 2005 cl8ccc cq; 40 2006 co5fff cq; 80 2101 co2aaa pm
    CL8CCC CQ: 40 2002 co2aaa pm; 40 2005 cm6bbb pz
"""


def listening(reports, rules=SCC, **tables):
    return judge(f"{HEARD}CO9SWL operator=listener: {reports}", rules, **tables)


def test_3_1_a_round_is_the_first_sunday_of_each_month():
    assert [own.day.day for own in SCC.rounds] == [4, 1, 1, 5, 3, 7, 5, 2, 6, 4, 1, 6]
    assert parse_rulebook(SCC.text, 2027).round(1).day == date(2027, 1, 3)


def test_5_4_the_score_is_band_points_and_extras_times_municipalities_on_each_band():
    contacts = (
        "20 1900 CO2AAA CM6BBB; 40 2003 CO2AAA CM6BBB CL8CCC; 80 2103 CO2AAA CL8CCC; 160 2203 CO2AAA CM6BBB"
    )
    outcome = season(SCC, ("CO2AAA PM; CM6BBB PZ; CL8CCC PZ", contacts), members="CL8CCC")
    assert [verdict.points for verdict in entry(outcome, "CO2AAA").verdicts] == [2, 2, 7, 8, 4]
    assert sums(outcome, "CO2AAA") == (23, 4, 92)


def test_5_3_dx_is_one_multiplier_a_band_and_ranks_with_the_rest():
    outcome = season(
        SCC,
        ("CO2AAA PM; EA4XXX DX; K1YYY DX", "40 2003 CO2AAA EA4XXX K1YYY; 80 2103 CO2AAA K1YYY"),
        municipalities=MUNICIPALITIES,
    )
    assert table(outcome) == [
        ("SO-ALL-LOW", 1, "CO2AAA", 14),
        ("SO-ALL-LOW", 2, "K1YYY", 10),
        ("SO-ALL-LOW", 3, "EA4XXX", 2),
    ]


def test_5_7_the_year_adds_the_rounds_and_multipliers_start_again_in_each():
    round = ("CO2AAA PM; CM6BBB PZ", TWO)
    assert table(season(SCC, round, round))[0][3] == 20


def test_5_8_an_entrant_must_have_the_contact_and_an_absent_station_must_be_in_two_logs():
    assert check("""
        CO2AAA PM: 40 2003 cm6bbb pz; 40 2005 cl8ccc cq; 40 2007 ea4xxx dx
        CM6BBB PZ: 80 2105 cl8ccc cq
        CO3DDD IJ: 40 2009 cm6bbb pz
    """)["CO2AAA"] == ["not-in-log", "no-log", "unique"]


def test_5_10_a_station_counts_once_on_each_band():
    outcome = season(SCC, ("CO2AAA PM; CM6BBB PZ", f"{TWO}; 40 2203 CO2AAA CM6BBB"))
    assert (statuses(outcome, "CO2AAA"), sums(outcome, "CO2AAA")) == (["ok", "ok", "dupe"], (5, 2, 10))


@pytest.mark.parametrize(
    ("dates", "status"),
    [
        ("", "ranked"),
        ("postmark=2026-01-09 received=2026-01-29", "ranked"),
        ("postmark=2026-01-10", "checklog"),
        ("postmark=2026-01-05 received=2026-01-30", "checklog"),
    ],
)
def test_5_14_the_fifth_and_the_twenty_fifth_day_are_in_time(dates, status):
    assert entry(season(SCC, (f"CO2AAA PM {dates}; CM6BBB PZ", TWO)), "CO2AAA").status == status


def test_2_2_b_a_team_on_one_band_is_a_checklog():
    outcome = season(
        SCC,
        ("CO2AAA PM operator=multi; CM6BBB PZ; CL8CCC CQ operator=multi", f"{TWO}; 40 2010 CL8CCC CM6BBB"),
    )
    assert [entry(outcome, call).status for call in ("CO2AAA", "CL8CCC")] == ["ranked", "checklog"]


@pytest.mark.parametrize(
    ("first", "second", "category"),
    [
        ("power=QRP", "power=LOW", "SO-ALL-LOW"),
        ("power=LOW", "power=QRP", "SO-ALL-LOW"),
        ("band=40", "band=ALL", "SO-ALL-LOW"),
        ("band=ALL", "band=40", "SO-ALL-LOW"),
        ("band=40 power=QRP", "band=80 power=QRP", "SO-ALL-QRP"),
        ("band=40", "band=40", "SO-40-LOW"),
        ("power=QRP", "operator=multi power=QRP", "MO-QRP"),
        ("power=QRP", "power=LOW received=2026-12-01", "SO-ALL-QRP"),
    ],
)
def test_5_16_the_year_stands_in_the_widest_category_of_a_ranked_log(first, second, category):
    outcome = season(SCC, *((f"CO2AAA PM {declared}; CM6BBB PZ", TWO) for declared in (first, second)))
    assert [own.category for own in outcome.standings if own.call == "CO2AAA"] == [category]


def test_5_6_a_listener_scores_reports_times_multipliers_plus_different_members():
    outcome = listening(
        "40 2001 cm6bbb pz co2aaa; 40 2005 cl8ccc cq cm6bbb; 40 2004 cm7eee "
        "pz co2aaa; 80 2101 cm6bbb pz co2aaa",
        members="CM6BBB CO2AAA",
    )
    assert statuses(outcome, "CO9SWL") == ["ok"] * 4
    assert sums(outcome, "CO9SWL") == (4, 3, 4 * 3 + 1)


def test_5_6_2_a_report_needs_a_log_that_holds_it_and_the_right_municipality():
    outcome = listening(
        "40 2001 cm6bbb ij co2aaa; 40 2002 co2aaa pm cl8ccc; 40 2003 co2aaa "
        "pm co3ddd; 40 2230 cl8ccc cq cm6bbb"
    )
    assert statuses(outcome, "CO9SWL") == ["busted-exchange", "ok", "dupe", "not-in-log"]


@pytest.mark.parametrize(
    ("between", "last"),
    [
        ("", "not-allowed"),
        ("40 2003 co2aaa pm co3ddd;", "not-allowed"),
        ("40 2003 co2aaa pm co3ddd; 40 2004 co5fff cq cm6bbb;", "ok"),
    ],
)
def test_5_6_1_after_a_pair_a_correspondent_waits_for_two_other_reports(between, last):
    outcome = listening(
        f"40 2001 cm6bbb pz co2aaa; 40 2002 cl8ccc cq co2aaa; {between} 40 2004 cm7eee pz co2aaa"
    )
    found = statuses(outcome, "CO9SWL")
    assert (found[:2], found[-1]) == (["ok", "ok"], last)


def test_2_1_3_listeners_have_their_own_tables_and_no_special_award_or_club():
    outcome = judge(f"""{HEARD}
        CO9SWL operator=listener power=QRP club=Oyentes: 40 2001 cm6bbb pz co2aaa
        CM9OJO operator=listener band=80: 40 2001 cm6bbb pz co2aaa; 80 2101 cm6bbb pz co2aaa
    """)
    assert table(outcome)[-2:] == [("SWL-ALL", 1, "CO9SWL", 1), ("SWL-MONO", 1, "CM9OJO", 1)]
    assert {own.rule.name for own in outcome.awards if own.recipient == "CO9SWL"} == {"place", "qsl"}
    assert outcome.clubs == ()


def test_6_3_municipalities_are_the_different_cuban_ones_of_the_year_by_power_class():
    stations = "CO2AAA PM power=QRP; CM6BBB PZ; CL8CCC CQ; EA4XXX DX"
    outcome = season(
        SCC,
        (stations, f"{TWO}; 40 2010 EA4XXX CO2AAA CM6BBB"),
        (stations, "40 2003 CL8CCC CO2AAA CM6BBB; 80 2103 CO2AAA CM6BBB"),
    )
    assert winners(outcome, "municipalities") == {"CO2AAA": 2, "CM6BBB": 2, "CL8CCC": 2, "EA4XXX": 2}
    assert {own.recipient for own in outcome.awards if own.category == "QRP"} == {"CO2AAA"}


def test_6_4_grids_are_pairs_of_cuban_locator_and_band_as_each_round_declares_them():
    others = "EA4XXX DX locator=IN80DK; -CL8CCC CQ"
    first = (
        f"CO2AAA PM power=QRP; CM6BBB PZ locator=EL83TC; {others}",
        f"{TWO}; 40 2010 CO2AAA EA4XXX; 40 2020 CL8CCC CO2AAA CM6BBB",
    )
    moved = ("CO2AAA PM power=QRP; CM6BBB PZ locator=EL83TD", "40 2003 CO2AAA CM6BBB")
    assert winners(season(SCC, first, first, moved), "grids") == {"CO2AAA": 3}


def test_7_a_club_adds_up_its_ranked_stations():
    stations = (
        "CO2AAA PM club=Sur; CM6BBB XA club=Sur; CO3DDD PM club=Sur operator=checklog; "
        "CL8CCC CQ club=Norte locator=EL83TC"
    )
    outcome = season(SCC, (stations, "40 2003 CL8CCC CO2AAA CM6BBB CO3DDD"))
    assert winners(outcome, "club-points") == {"Norte": 12}
    assert winners(outcome, "club-municipalities") == {"Sur": 2, "Norte": 2}
    assert winners(outcome, "club-grids") == {"Sur": 2}


def test_7_5_a_station_that_names_no_club_belongs_to_its_municipality_s():
    outcome = season(SCC, ("CO2AAA PM; CM6BBB PZ", TWO), municipalities=MUNICIPALITIES)
    assert [club.name for club in outcome.clubs] == ["Radio Club Palmira"]


def test_7_1_a_club_that_spans_provinces_gets_a_warning():
    outcome = season(
        SCC, ("CO2AAA PM club=Sur; CM6BBB PZ club=Sur", TWO), municipalities=MUNICIPALITIES, members=""
    )
    assert notices(outcome) == ["club-spans-provinces"]


def test_7_4_a_station_that_names_two_clubs_keeps_the_first():
    outcome = season(SCC, *((f"CO2AAA PM club={club}; CM6BBB PZ", TWO) for club in ("Sur", "Norte")))
    assert winners(outcome, "club-points") == {"Sur": 20}
    assert ("two-clubs", "CO2AAA") in doubts(outcome)


def test_6_the_winner_s_diploma_is_printed_and_a_checklog_gets_only_the_card():
    stations = "CO2AAA PM; CM6BBB PZ; CL8CCC CQ operator=checklog"
    outcome = season(SCC, (stations, "40 2003 CO2AAA CM6BBB CL8CCC"))
    assert [own.delivery for own in outcome.awards if own.rule.name == "place"] == ["printed", "digital"]
    assert [own.rule.name for own in outcome.awards if own.recipient == "CL8CCC"] == ["qsl"]
