import pytest

from scoring.locators import kilometres
from scoring.standings import ladder_points
from tests.contest_rules.faultless import calls, doubts, entry, season, statuses, sums, table, winners
from tests.contests import check, rulebook

RULES = rulebook("rase-50")
WITNESSES = calls(5, "EB")


def ranking(*order):
    """A round in which these stations, each written `CALL [header]`, finish in this order."""
    stations = [
        f"{own.split()[0]} IN8{len(order) - at >> 4}D{'ABCDEFGHIJKLMNOP'[len(order) - at & 15]} "
        + own.partition(" ")[2]
        for at, own in enumerate(order)
    ]
    stations += [f"{call} IN80DA operator=checklog" for call in WITNESSES]
    return "; ".join(stations), "; ".join(
        f"6 CW 1500 {own.split()[0]} {' '.join(WITNESSES)}" for own in order
    )


def test_a_contact_is_worth_its_kilometres_and_there_are_no_multipliers():
    outcome = season(
        RULES, ("OZ1AAA JO55WW; OZ2BBB JO65FR; -EA7CCC IM89TG", "6 1400 OZ1AAA OZ2BBB; 6 1800 OZ1AAA EA7CCC")
    )
    total = 44 + kilometres("JO55WW", "IM89TG")
    assert (statuses(outcome, "OZ1AAA"), sums(outcome, "OZ1AAA")) == (["ok", "no-log"], (total, None, total))


def test_a_station_counts_once_whatever_the_mode():
    outcome = season(
        RULES, ("EA4AAA IN80DK; EA7CCC IM89TG", "6 SSB 1410 EA4AAA EA7CCC; 6 CW 1510 EA4AAA EA7CCC")
    )
    assert statuses(outcome, "EA4AAA") == ["ok", "dupe"]


@pytest.mark.parametrize(
    ("row", "status"),
    [
        ("ea7ccc 2 im89tg", "busted-exchange"),
        ("ea7ccc 1 im89th", "busted-exchange"),
        ("ea7ccd 1 im89tg", "busted-call EA7CCC"),
    ],
)
def test_both_sides_lose_a_miscopied_contact(row, status):
    text = f"EA4AAA IN80DK: 6 1410 {row}\nEA7CCC IM89TG: 6 1410 ea4aaa 1 in80dk"
    assert check(text, RULES) == {"EA4AAA": [status], "EA7CCC": ["partner-error"]}


def test_a_station_in_fewer_than_five_logs_is_a_checklog_but_contacts_with_it_count():
    outcome = season(RULES, ranking("EA4AAA"))
    assert entry(outcome, "EA4AAA").status == "ranked"
    stations, contacts = ranking("EA4AAA")
    outcome = season(RULES, (stations, contacts.removesuffix(WITNESSES[-1])))
    assert (entry(outcome, "EA4AAA").status, statuses(outcome, WITNESSES[0])) == ("checklog", ["ok"])


@pytest.mark.parametrize(
    ("declared", "status"),
    [("received=2011-06-08", "ranked"), ("received=2011-06-09", "disqualified"), ("form=table", "checklog")],
)
def test_a_late_log_is_disqualified_in_its_round_alone(declared, status):
    outcome = season(RULES, ranking(f"EA4AAA {declared}"), ranking("EA4AAA"))
    assert [entry(outcome, "EA4AAA", n).status for n in (1, 2)] == [status, "ranked"]


@pytest.mark.parametrize(
    ("station", "category"),
    [
        ("EA6AAA", "EA-MIXED"),
        ("EH8AAA mode=CW", "EA-CW"),
        ("AO9AAA mode=SSB", "EA-SSB"),
        ("EA8/G4AAA", "EA-MIXED"),
        ("EI4AAA", "DX-MIXED"),
        ("CT1/EA4AAA mode=CW", "DX-CW"),
    ],
)
def test_every_spanish_prefix_is_ea(station, category):
    assert entry(season(RULES, ranking(station)), station.split()[0]).category.name == category


def test_the_ladder_goes_on_from_441():
    assert [ladder_points(RULES.standing, place) for place in (*range(1, 23), 1000)] == [
        *(1000, 900, 810, 730, 660, 600, 550, 510, 480, 460, 450, 441),
        *(433, 426, 420, 415, 411, 408, 406, 405, 404, 403, 0),
    ]


def test_the_standing_adds_the_best_two_of_three():
    a, b, c = "EA4AAA", "EA7CCC", "EA1DDD"
    outcome = season(RULES, ranking(a, b, c), ranking(a, c, b), ranking(b, c, a))
    assert table(outcome) == [("EA-MIXED", 1, a, 2000), ("EA-MIXED", 2, b, 1900), ("EA-MIXED", 3, c, 1800)]


def test_the_longest_contact_breaks_a_tie():
    outcome = season(RULES, ranking("EA4AAA", "EA7CCC"), ranking("EA7CCC", "EA4AAA", "EA1DDD"))
    assert table(outcome)[:2] == [("EA-MIXED", 1, "EA7CCC", 1900), ("EA-MIXED", 2, "EA4AAA", 1900)]


@pytest.mark.parametrize("second", [("EA4AAA mode=CW",), ("EA4AAA", "EA7CCC")], ids=["category", "locator"])
def test_a_change_between_rounds_is_put_before_the_committee(second):
    assert ("season-change", "EA4AAA") not in doubts(season(RULES, ranking("EA4AAA"), ranking("EA4AAA")))
    assert ("season-change", "EA4AAA") in doubts(season(RULES, ranking("EA4AAA"), ranking(*second)))


def test_ten_places_in_the_year_and_five_in_each_round():
    order = calls(12, "EC")
    outcome = season(RULES, ranking(*order), ranking(*order))
    assert [own.delivery for own in outcome.awards if own.rule.name == "place"] == [
        "trophy",
        *["printed"] * 2,
        *["digital"] * 7,
    ]
    assert [(own.round, own.recipient) for own in outcome.awards if own.rule.name == "round-place"] == [
        (n, call) for n in (1, 2) for call in order[:5]
    ]


def test_the_trophy_goes_to_the_best_placed_with_two_rounds():
    once = calls(22, "EC")
    outcome = season(RULES, ranking(*once[:11], "EA4AAA"), ranking(*once[11:], "EA4AAA"))
    trophies = [(own.recipient, own.place) for own in outcome.awards if own.delivery == "trophy"]
    assert trophies == [("EA4AAA", 5)]


def test_the_trophy_passes_even_beyond_the_places_that_get_a_diploma():
    once = calls(22, "EC")
    rules = rulebook("rase-50", ("places = 10", "places = 3"))
    outcome = season(rules, ranking(*once[:11], "EA4AAA"), ranking(*once[11:], "EA4AAA"))
    assert [own.recipient for own in outcome.awards if own.delivery == "trophy"] == ["EA4AAA"]


def test_two_rounds_in_different_categories_are_two_rounds_for_the_trophy():
    outcome = season(RULES, ranking("EA4AAA"), ranking("EA4AAA mode=CW"))
    assert {own.delivery for own in outcome.awards if own.rule.name == "place"} == {"trophy"}


def test_the_member_s_prize_passes_over_a_champion_and_a_member_with_one_round():
    order = ("EA4AAA", "EA7CCC", "EA1DDD")
    rounds = (ranking(*order), ranking(*order), ranking("EA2EEE"))
    assert winners(season(RULES, *rounds, members="EA4AAA EA1DDD EA2EEE"), "member") == {"EA1DDD": 1620}
    assert winners(season(RULES, *rounds, members="EA4AAA EA2EEE"), "member") == {}
