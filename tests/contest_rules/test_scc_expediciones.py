"""The edition of the Sprint Chisperos Cubanos with expeditions. In January, Cuba is five hours behind UTC."""

import pytest

from scoring.locators import kilometres
from scoring.rulebook import parse_rulebook
from scoring.rulings import Ruling
from scoring.times import moment_of, moment_text
from tests.contest_rules.faultless import doubts, entry, notices, season, statuses, sums, winners
from tests.contests import judge, rulebook

RULES = rulebook("scc-expediciones")
PAIR = "CO2AAA PM; CM6BBB PZ"
HOMES = [{"call": call, "municipality": "PM", "locator": "EL92SF"} for call in ("CO0FRC", "CO9CTT")]


def outing(municipality, locator):
    """A round in which CO0FRC makes one contact. 21:30 UTC is in the afternoon period all year."""
    return (f"CO0FRC {municipality} expedition=yes locator={locator}; CM6BBB PZ", "40 2130 CO0FRC CM6BBB")


def bonuses(*rounds):
    outcome = season(RULES, *rounds, homes=HOMES)
    return [entry(outcome, "CO0FRC", number).bonus for number in range(1, len(rounds) + 1)]


@pytest.mark.parametrize(
    ("year", "month", "afternoon", "evening"),
    [
        (2026, 3, "01/03/2026 21:00", "02/03/2026 01:00"),
        (2026, 4, "05/04/2026 20:00", "06/04/2026 00:00"),
        (2026, 10, "04/10/2026 20:00", "05/10/2026 00:00"),
        # Summer time ends in the small hours of this very Sunday.
        (2026, 11, "01/11/2026 21:00", "02/11/2026 01:00"),
        # In 2012 it began on this one.
        (2012, 4, "01/04/2012 20:00", "02/04/2012 00:00"),
    ],
)
def test_3_2_periods_follow_cuba_s_summer_time(year, month, afternoon, evening):
    windows = parse_rulebook(RULES.text, year).round(month).windows
    assert [(moment_text(own.first), own.last - own.first) for own in windows] == [
        (afternoon, 120),
        (evening, 120),
    ]
    assert moment_of(windows[1].first).strftime("%w") == "1"


def test_a_contact_by_summer_s_hours_is_too_early_on_the_day_that_summer_time_ends():
    stations = "CO2AAA PM round=11; CM6BBB PZ round=11"
    outcome = season(
        RULES,
        (
            stations,
            "40 2030 CO2AAA CM6BBB; 40 2230 CO2AAA CM6BBB; 80 +0030 CO2AAA CM6BBB; 80 +0300 CO2AAA CM6BBB",
        ),
    )
    assert statuses(outcome, "CO2AAA", 11) == ["off-time", "ok", "off-time", "ok"]


@pytest.mark.parametrize(("postmark", "status"), [("2026-01-09", "ranked"), ("2026-01-10", "checklog")])
def test_5_12_1_days_are_counted_from_cuba_s_sunday(postmark, status):
    outcome = season(RULES, (f"CO2AAA PM postmark={postmark}; CM6BBB PZ", "80 +0130 CO2AAA CM6BBB"))
    assert entry(outcome, "CO2AAA").status == status


def test_1_1_a_contact_with_a_foreign_station_is_not_allowed():
    outcome = season(RULES, (f"{PAIR}; -EA4XXX DX", "40 2130 EA4XXX CO2AAA CM6BBB"))
    (verdict,) = entry(outcome, "CO2AAA").verdicts
    assert (verdict.status, verdict.reason.clause) == ("not-allowed", "1.1")


def test_5_1_d_a_special_station_earns_the_extra_in_its_round_and_never_twice():
    round = (f"{PAIR}; CL8CCC CQ", "40 2130 CO2AAA CM6BBB CL8CCC")
    special = [{"call": call, "round": "1"} for call in ("CM6BBB", "CL8CCC")]
    outcome = season(RULES, round, round, members="CL8CCC", special_stations=special)
    assert [[own.points for own in entry(outcome, "CO2AAA", n).verdicts] for n in (1, 2)] == [[7, 7], [2, 7]]


def test_5_5_a_special_station_is_no_member_for_a_listener():
    text = """
        CO2AAA PM: 40 2130 cm6bbb pz
        CM6BBB PZ: 40 2130 co2aaa pm
        CO9SWL operator=listener: 40 2130 cm6bbb pz co2aaa; 40 2130 co2aaa pm cm6bbb
    """
    outcome = judge(text, RULES, members="CO2AAA", special_stations=[{"call": "CM6BBB", "round": "1"}])
    assert sums(outcome, "CO9SWL") == (2, 2, 5)


@pytest.mark.parametrize(
    ("declared", "category"),
    [("", "EXP-SO-ALL-LOW"), ("band=40 power=QRP", "EXP-SO-40-QRP"), ("operator=multi", "EXP-MO-LOW")],
)
def test_2_1_1_an_expedition_has_the_usual_category_with_exp_in_front(declared, category):
    outcome = season(RULES, (f"CO0FRC CQ expedition=yes {declared}; CM6BBB PZ", "40 2130 CO0FRC CM6BBB"))
    assert entry(outcome, "CO0FRC").category.name == category


def test_3_6_1_cerro_in_the_afternoon_and_plaza_in_the_evening():
    text = """
        CO0FRC CQ expedition=yes locator=EL83TC: 40 2130 cm6bbb ij; sent=PZ locator=EL83TD 80 +0130 cm6bbb ij
        CM6BBB IJ: 40 2130 co0frc cq; 80 +0130 co0frc pz
    """
    outcome = judge(text, RULES, homes=HOMES)
    assert sums(outcome, "CO0FRC") == (5, 2, 5 * 2 + 2 * (50 + 25))
    assert outcome.stations["CM6BBB"].figures["municipalities"] == 2
    assert doubts(outcome) == set()


@pytest.mark.parametrize(("municipality", "bonus"), [("PM", 100), ("CQ", 150)])
def test_3_6_2_two_locators_in_one_municipality(municipality, bonus):
    rows = "40 2130 cm6bbb ij; locator=EL93bd 160 +0130 cm6bbb ij"
    text = f"""
        CO9CTT {municipality} expedition=yes locator=EL93ad: {rows}
        CM6BBB IJ: 40 2130 co9ctt {municipality}; 160 +0130 co9ctt {municipality}
    """
    assert entry(judge(text, RULES, homes=HOMES), "CO9CTT").bonus == bonus


def test_the_committee_is_asked_for_a_second_locator_that_cabrillo_cannot_hold():
    text = """
        CO0FRC CQ expedition=yes locator=EL83TC: 40 2130 cm6bbb ij; sent=PZ 80 +0130 cm6bbb ij
        CM6BBB IJ: 40 2130 co0frc cq; 80 +0130 co0frc pz
    """
    asked = judge(text, RULES, homes=HOMES)
    assert ("second-site", "CO0FRC") in doubts(asked)
    site = Ruling(
        "site", "CO0FRC", 1, value="EL83TD", number=RULES.round(1).windows[1].first, reason="By mail"
    )
    told = judge(text, RULES, [site], homes=HOMES)
    assert [entry(own, "CO0FRC").bonus for own in (asked, told)] == [75, 150]


def test_5_4_2_a_locator_earns_a_bonus_once_in_the_year():
    assert bonuses(outing("CQ", "EL83TC"), outing("CQ", "EL83TC"), outing("PZ", "EL83TC")) == [75, 0, 0]


def test_5_4_1_a_municipality_earns_its_bonus_four_times_in_different_locators():
    assert bonuses(*(outing("CQ", f"EL83T{letter}") for letter in "ABCDE")) == [75, 75, 75, 75, 50]


@pytest.mark.parametrize(
    ("site", "bonus"), [(("PM", "EL92SF"), 0), (("PM", "EL92SG"), 50), (("XA", "EL92SF"), 25)]
)
def test_5_4_what_is_the_station_s_own_earns_nothing(site, bonus):
    assert bonuses(outing(*site)) == [bonus]


def test_a_site_with_no_counting_contact_earns_nothing_and_stays_unused():
    unconfirmed = "CO0FRC CQ expedition=yes locator=EL83TC: 40 2130 cl8ccc ij"
    assert bonuses(unconfirmed, outing("CQ", "EL83TC")) == [0, 75]


def test_an_expedition_with_no_home_on_the_list_is_announced():
    outcome = season(RULES, outing("CQ", "EL83TC"), homes=HOMES[1:])
    assert "homes-unlisted" in notices(outcome)
    assert entry(outcome, "CO0FRC").bonus == 0


def test_6_5_distance_adds_the_first_contact_with_each_locator_and_band():
    def round(own):
        stations = f"CO2AAA PM power=QRP club=Sur locator={own}; CM6BBB PZ locator=EL83TC; -CL8CCC CQ"
        return (stations, "40 2130 CO2AAA CM6BBB; 80 +0130 CO2AAA CM6BBB; 40 2140 CL8CCC CO2AAA CM6BBB")

    outcome = season(RULES, round("EL92SF"), round("FL20AA"))
    near, far = kilometres("EL92SF", "EL83TC"), kilometres("FL20AA", "EL83TC")
    assert winners(outcome, "distance") == {"CO2AAA": 2 * near, "CM6BBB": 2 * near + 2 * far}
    assert winners(outcome, "club-distance") == {"Sur": 2 * near}


def test_8_1_a_penalty_has_no_fixed_size():
    assert (RULES.penalty.points, rulebook("scc").penalty.points) == (None, 100)
