"""The readings that every contest shares, and the verdicts that come from rulings or from the line itself."""

import pytest

from scoring.adjudication import adjudicate
from scoring.locators import kilometres
from scoring.rulings import Ruling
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
from tests.contests import check, judge, lists, logs, on_line, rulebook

SCC = rulebook("scc")
PAIR = ("CO2AAA PM; CM6BBB PZ", "40 2003 CO2AAA CM6BBB")


def ruling(kind, call, round=None, **more):
    return Ruling(kind, call, round, reason="Seen by the committee", **more)


def test_an_accepted_line_counts_for_what_was_really_sent():
    sent = logs("CO2AAA PM: 40 2003 cm6bbb cq\nCM6BBB PZ: 40 2003 co2aaa pm")
    outcome = adjudicate(SCC, lists(), sent, [on_line("accept", sent[0], 1)])
    (verdict,) = entry(outcome, "CO2AAA").verdicts
    assert (verdict.status, verdict.points, verdict.multipliers) == ("accepted", 2, ("PZ 40 m",))


def test_a_voided_line_does_not_count_and_a_later_one_is_judged_afresh():
    sent = logs(
        "CO2AAA PM: 40 2003 cm6bbb pz; 40 2103 cm6bbb pz\nCM6BBB PZ: 40 2003 co2aaa pm; 40 2103 co2aaa pm"
    )
    outcome = adjudicate(SCC, lists(), sent, [on_line("void", sent[0], 1)])
    assert statuses(outcome, "CO2AAA") == ["voided", "ok"]
    assert statuses(outcome, "CM6BBB") == ["ok", "dupe"]
    assert sums(outcome, "CO2AAA") == (2, 1, 2)


@pytest.mark.parametrize(
    ("row", "status"),
    [
        ("X 40 2003 cm6bbb pz", "excluded"),
        ("40 2003 cm6bbb p?", "illegible"),
        ("40 2003 cm?bbb pz", "illegible"),
    ],
)
def test_a_withdrawn_or_illegible_line_earns_nothing_but_confirms_the_other_side(row, status):
    outcome = judge(f"CO2AAA PM: {row}\nCM6BBB PZ: 40 2003 co2aaa pm")
    assert (statuses(outcome, "CO2AAA"), statuses(outcome, "CM6BBB")) == ([status], ["ok"])
    assert entry(outcome, "CO2AAA").score == 0


def test_a_band_outside_the_category_earns_nothing_but_confirms_the_other_side():
    outcome = season(SCC, ("CO2AAA PM band=80; CM6BBB PZ", PAIR[1]))
    assert (statuses(outcome, "CO2AAA"), statuses(outcome, "CM6BBB")) == (["off-band"], ["ok"])


@pytest.mark.parametrize(
    ("when", "status"),
    [
        ("40 1959", "off-time"),
        ("40 2000", "ok"),
        ("40 2300", "ok"),
        ("40 2301", "off-time"),
        ("20 1800", "ok"),
        ("20 2000", "ok"),
        ("20 2001", "off-time"),
        ("15 2100", "off-band"),
        ("40 SSB 2100", "off-band"),
        ("15 2330", "off-time"),
    ],
)
def test_each_band_has_its_period_with_the_closing_minute_inside(when, status):
    assert statuses(season(SCC, (PAIR[0], f"{when} CO2AAA CM6BBB")), "CO2AAA") == [status]


@pytest.mark.parametrize(
    ("theirs", "status"), [("40 2013", "ok"), ("40 2014", "not-in-log"), ("80 2003", "not-in-log")]
)
def test_two_lines_are_one_contact_on_one_band_within_ten_minutes(theirs, status):
    assert check(f"CO2AAA PM: 40 2003 cm6bbb pz\nCM6BBB PZ: {theirs} co2aaa pm")["CO2AAA"] == [status]


def test_whoever_miscopies_loses_the_contact_and_the_other_keeps_it():
    assert check("""
        CO2AAA PM: 40 2003 cm6bbb cq; 80 2103 cm6bbd pz
        CM6BBB PZ: 40 2003 co2aaa pm; 80 2103 co2aaa pm
    """) == {"CO2AAA": ["busted-exchange", "busted-call CM6BBB"], "CM6BBB": ["ok", "ok"]}


def test_a_log_in_local_time_is_judged_on_corrected_times():
    others = ["CM6BBB", "CL8CCC", "CO3DDD", "CM7EEE", "CO5FFF"]
    rows = "; ".join(f"40 15{n}5 {call} pz" for n, call in enumerate(others))
    theirs = "\n".join(f"{call} PZ: 40 20{n}5 co2aaa pm" for n, call in enumerate(others))
    outcome = judge(f"CO2AAA PM: {rows}\n{theirs}")
    assert statuses(outcome, "CO2AAA") == ["ok"] * 5
    assert ("clock", "CO2AAA") in doubts(outcome)
    as_written = rulebook("scc", ("[contacts]", "[contacts]\ncorrect_clocks = false"))
    assert check(f"CO2AAA PM: {rows}\n{theirs}", as_written)["CO2AAA"] == ["off-time"] * 5


def test_the_majority_settles_what_a_station_without_a_log_sent():
    assert check("""
        CO2AAA PM: 40 2003 cl8ccc ij
        CM6BBB PZ: 40 2013 cl8ccc ij
        CO3DDD CQ: 40 2023 cl8ccc pm
    """) == {"CO2AAA": ["no-log"], "CM6BBB": ["no-log"], "CO3DDD": ["busted-exchange"]}


def test_two_logs_that_disagree_settle_nothing():
    assert check("CO2AAA PM: 40 2003 cl8ccc ij\nCM6BBB PZ: 40 2013 cl8ccc pm") == {
        "CO2AAA": ["no-log"],
        "CM6BBB": ["no-log"],
    }


@pytest.mark.parametrize(
    ("other", "status"),
    [
        ("CM6BBB PZ operator=checklog: 40 2013 cl8ccc ij", "no-log"),
        ("CM6BBB operator=listener: 40 2003 cl8ccc ij co2aaa", "unique"),
        ("CM6BBB PZ round=2: 40 2013 cl8ccc ij", "unique"),
    ],
)
def test_in_two_logs_counts_checklogs_but_not_listeners_or_other_rounds(other, status):
    assert check(f"CO2AAA PM: 40 2003 cl8ccc ij; 80 2103 cl8ccc ij\n{other}")["CO2AAA"] == [status] * 2


@pytest.mark.parametrize(("kind", "status"), [("checklog", "ok"), ("disqualify", "ok"), ("strike", "unique")])
def test_any_entry_confirms_others_unless_it_is_struck_as_evidence(kind, status):
    assert statuses(season(SCC, PAIR, rulings=[ruling(kind, "CM6BBB", 1)]), "CO2AAA") == [status]


def test_of_two_logs_the_latest_within_the_deadline_stands():
    outcome = judge("""
        CO2AAA PM received=2026-01-06: 40 2003 cm6bbb cq
        CO2AAA PM received=2026-01-29: 40 2003 cm6bbb pz
        CO2AAA PM received=2026-01-30: 40 2003 cm6bbb ij
        CM6BBB PZ: 40 2003 co2aaa pm
    """)
    assert (entry(outcome, "CO2AAA").status, statuses(outcome, "CO2AAA")) == ("ranked", ["ok"])
    assert ("resent", "CO2AAA") in doubts(outcome)


@pytest.mark.parametrize(("points", "score"), [(5, 5), (100, 0)])
def test_a_penalty_comes_off_after_multiplying_and_stops_at_zero(points, score):
    contacts = "40 2003 CO2AAA CM6BBB; 80 2103 CO2AAA CM6BBB"
    outcome = season(SCC, (PAIR[0], contacts), rulings=[ruling("penalty", "CO2AAA", 1, number=points)])
    assert sums(outcome, "CO2AAA") == (5, 2, score)


def test_a_disqualification_that_names_no_round_covers_the_event():
    outcome = season(
        SCC, PAIR, PAIR, rulings=[ruling("disqualify", "CO2AAA"), ruling("disqualify", "CM6BBB", 2)]
    )
    assert table(outcome) == [("SO-ALL-LOW", 1, "CM6BBB", 2)]
    assert list(winners(outcome, "qsl")) == ["CM6BBB"]


def test_equal_scores_share_a_place_and_its_award():
    stations = "CO2AAA PM; CM6BBB PZ; CL8CCC CQ; CO3DDD IJ"
    outcome = season(SCC, (stations, "40 2003 CO2AAA CM6BBB CL8CCC CO3DDD; 40 2010 CM6BBB CL8CCC"))
    assert [own.place for own in outcome.standings] == [1, 2, 2, 4]
    assert [own.place for own in outcome.rounds[1].entries] == [1, 2, 2, 4]
    assert winners(outcome, "place") == {"CO2AAA": 18, "CM6BBB": 8, "CL8CCC": 8}


def test_a_round_has_its_own_categories_and_places():
    contacts = "40 2003 CO2AAA CM6BBB CL8CCC"
    first = ("CO2AAA PM power=QRP; CM6BBB PZ; CL8CCC CQ band=40", contacts)
    outcome = season(SCC, first, ("CO2AAA PM; CM6BBB PZ; CL8CCC CQ", contacts))
    assert [
        {(own.call, own.category.name, own.place) for own in outcome.rounds[n].entries} for n in (1, 2)
    ] == [
        {("CO2AAA", "SO-ALL-QRP", 1), ("CM6BBB", "SO-ALL-LOW", 1), ("CL8CCC", "SO-40-LOW", 1)},
        {("CO2AAA", "SO-ALL-LOW", 1), ("CM6BBB", "SO-ALL-LOW", 2), ("CL8CCC", "SO-ALL-LOW", 2)},
    ]


def test_distance_is_counted_as_in_iaru_region_1():
    assert (kilometres("JO55WW", "JO65FR"), kilometres("JO55WW", "JO55WW")) == (44, 1)


@pytest.mark.parametrize(
    ("declared", "category"),
    [
        ("operator= power= band=", "SO-ALL-LOW"),
        ("power=HIGH", "SO-ALL-LOW"),
        ("band=15 power=QRP", "SO-ALL-QRP"),
    ],
)
def test_a_category_that_is_missing_or_unknown_becomes_the_widest_and_a_doubt(declared, category):
    outcome = season(SCC, (f"CO2AAA PM {declared}; CM6BBB PZ", PAIR[1]))
    assert entry(outcome, "CO2AAA").category.name == category
    assert ("category", "CO2AAA") in doubts(outcome)


@pytest.mark.parametrize(
    ("other", "multipliers"),
    [
        ("CL8CCC ZZ: 40 2003 co2aaa pm", 1),
        ("CM6BBB PZ: 40 2013 cl8ccc zz", 1),
        ("CM6BBB PZ: 40 2013 cl8ccc ij", 0),
    ],
)
def test_an_unlisted_code_is_a_multiplier_only_if_its_sender_or_the_majority_confirms_it(other, multipliers):
    outcome = judge(f"CO2AAA PM: 40 2003 cl8ccc zz\n{other}", municipalities=MUNICIPALITIES, members="")
    assert sums(outcome, "CO2AAA")[:2] == (2, multipliers)
    assert "unknown-code" in {kind for kind, _call in doubts(outcome)}
    assert notices(outcome) == ["codes-unlisted"]


def test_a_missing_list_is_announced_and_stops_nothing():
    outcome = season(SCC, PAIR)
    assert [notice.facts["list"] for notice in outcome.notices] == ["municipalities", "members"]
    assert sums(outcome, "CO2AAA") == (2, 1, 2)
    assert notices(season(SCC, PAIR, municipalities=MUNICIPALITIES, members="")) == []


def test_a_sign_of_moving_is_put_before_the_committee_and_costs_nothing():
    outcome = judge("""
        CO2AAA PM: 40 2003 cm6bbb pz; sent=CQ 80 2103 cm6bbb pz
        CM6BBB PZ: 40 2003 co2aaa pm; 80 2103 co2aaa cq
    """)
    assert ("moving", "CO2AAA") in doubts(outcome)
    assert (entry(outcome, "CO2AAA").status, statuses(outcome, "CO2AAA")) == ("ranked", ["ok", "ok"])


def test_club_names_are_one_without_case_accents_or_punctuation_and_a_ruling_joins_the_near_alike():
    stations = "CO2AAA PM club=R.C._Telégrafo; CM6BBB PZ club=RC_TELEGRAFO; CL8CCC CQ club=RC_Telegrafos"
    round = (stations, "40 2003 CO2AAA CM6BBB CL8CCC")
    outcome = season(SCC, round)
    assert [len(club.stations) for club in outcome.clubs] == [2, 1]
    assert "similar-clubs" in {kind for kind, _call in doubts(outcome)}
    joined = season(
        SCC, round, rulings=[ruling("join-clubs", "", changes=(("RC Telegrafos", "R.C. Telégrafo"),))]
    )
    assert winners(joined, "club-points") == {"R.C. Telégrafo": 12}
