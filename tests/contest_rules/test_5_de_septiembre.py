from datetime import date

import pytest

from scoring.rulebook import parse_rulebook
from tests.contest_rules.faultless import MUNICIPALITIES, entry, season, statuses, sums, winners
from tests.contests import rulebook

RULES = rulebook("5-de-septiembre")
OTHERS = "CM6BBB XA; CL8CCC IJ; CO3DDD XI"
ALL_WORK_ALL = "40 2003 CO2AAA CM6BBB CL8CCC CO3DDD; 40 2013 CM6BBB CL8CCC CO3DDD; 40 2023 CL8CCC CO3DDD"


def contest(declared="", stations="", contacts="", rules=RULES):
    round = (f"CO2AAA PM {declared}; {OTHERS}; {stations}", f"{ALL_WORK_ALL}; {contacts}")
    return season(rules, round, municipalities=MUNICIPALITIES)


def test_2_in_2017_it_began_on_saturday_the_second():
    (round,) = parse_rulebook(RULES.text, 2017).rounds
    assert (round.day, round.last_day, round.last - round.first) == (
        date(2017, 9, 2),
        date(2017, 9, 3),
        26 * 60,
    )


@pytest.mark.parametrize(
    ("when", "status"),
    [("40 1959", "off-time"), ("40 +2200", "no-log"), ("40 +2201", "off-time"), ("40 CW 2100", "off-band")],
)
def test_2_and_3_phone_on_40_until_sunday_at_22(when, status):
    outcome = contest(stations="-CM7EEE CQ", contacts=f"{when} CM7EEE CO2AAA; 40 2100 CM7EEE CM6BBB CL8CCC")
    assert statuses(outcome, "CO2AAA")[-1] == status


def test_5_and_6_palmira_is_in_cienfuegos_and_worth_five():
    assert [verdict.points for verdict in entry(contest(), "CL8CCC").verdicts] == [5, 5, 3]


def test_7_every_code_of_the_isla_de_la_juventud_counts_as_ij():
    assert sums(contest(), "CO2AAA") == (11, 2, 22)


def test_a_station_counts_once():
    assert statuses(contest(contacts="40 +1000 CO2AAA CM6BBB"), "CO2AAA")[-1] == "dupe"


def test_8_1_a_station_in_two_logs_is_a_checklog_and_contacts_with_it_are_unique():
    outcome = contest(stations="CM7EEE CQ", contacts="40 2100 CM7EEE CO2AAA CM6BBB")
    assert (entry(outcome, "CM7EEE").status, statuses(outcome, "CO2AAA")[-1]) == ("checklog", "unique")


@pytest.mark.parametrize(
    ("declared", "status"),
    [("received=2026-09-11", "ranked"), ("received=2026-09-12", "checklog"), ("form=adif", "checklog")],
)
def test_8_cabrillo_within_five_days_of_sunday(declared, status):
    assert entry(contest(declared), "CO2AAA").status == status


def test_1_a_contact_with_a_foreign_station_is_not_allowed():
    outcome = contest(stations="-EA4XXX DX", contacts="40 2100 EA4XXX CO2AAA CM6BBB CL8CCC")
    assert statuses(outcome, "CO2AAA")[-1] == "not-allowed"


def test_9_1_three_places_in_each_category_and_a_card_for_all():
    outcome = contest("operator=multi power=QRP")
    places = [(own.category, own.place, own.recipient) for own in outcome.awards if own.rule.name == "place"]
    assert places == [
        ("SO-LOW", 1, "CL8CCC"),
        ("SO-LOW", 1, "CO3DDD"),
        ("SO-LOW", 3, "CM6BBB"),
        ("MO-QRP", 1, "CO2AAA"),
    ]
    assert len(winners(outcome, "qsl")) == 4
