"""Each reading marked ⚙ in a built-in rulebook, as it stands and then turned the other way."""

import re
from dataclasses import replace

import pytest

from scoring.adjudication import adjudicate
from scoring.rulebook import builtin_names, builtin_text
from scoring.standings import ladder_points
from tests.contest_rules import test_5_de_septiembre as september
from tests.contest_rules import test_rase_50 as rase
from tests.contest_rules import test_vge as vge
from tests.contest_rules.faultless import calls, entry, faultless, season, statuses, sums, winners
from tests.contests import judge, lists, rulebook

# For each contest: what its stations send, and a band, with the first and the last minute of its period.
CONTESTS = {
    "scc": ("PM", "CO", "40", "2000", "2300"),
    "scc-expediciones": ("PM", "CO", "40", "2100", "2300"),
    "5-de-septiembre": ("PM", "CO", "40", "2000", "+2200"),
    "rase-50": ("IN80DK", "EA", "6", "1400", "1800"),
    "vge": ("VGM-086", "EA", "40", "0800", "1100"),
}
every_contest = pytest.mark.parametrize("name", builtin_names())


def both_ways(name, old, new, observe):
    assert any(line.startswith(old) and "⚙" in line for line in builtin_text(name).splitlines())
    return observe(rulebook(name)), observe(rulebook(name, (old, new)))


def six_logs(rules, *, closing=False, change=lambda line: line, **declared):
    """Six stations all work each other. `change` is made to the first line of the first log."""
    sends, prefix, band, first, last = CONTESTS[rules.id]
    names = calls(6, prefix)
    contacts = "; ".join(f"{band} {last if closing else first} {' '.join(names[at:])}" for at in range(5))
    ours, *others = faultless(rules, "; ".join(f"{call} {sends}" for call in names), contacts)
    ours = replace(ours, lines=(change(ours.lines[0]), *ours.lines[1:]), **declared)
    outcome = adjudicate(rules, lists(), [ours, *others])
    return entry(outcome, names[0]), entry(outcome, names[1])


def first_lines(rules, **how):
    return tuple(own.verdicts[0].status for own in six_logs(rules, **how))


@every_contest
def test_the_closing_minute(name):
    found = both_ways(
        name,
        "closing_minute = true",
        "closing_minute = false",
        lambda rules: first_lines(rules, closing=True),
    )
    assert found == (("ok", "ok"), ("off-time", "off-time"))


@every_contest
def test_the_tolerance(name):
    def observe(rules):
        return first_lines(rules, change=lambda line: line._replace(time=line.time + 6))

    assert both_ways(name, "tolerance = 10", "tolerance = 5", observe) == (
        ("ok", "ok"),
        ("not-in-log", "not-in-log"),
    )


@every_contest
def test_comparing_the_report(name):
    def observe(rules):
        return first_lines(rules, change=lambda line: line._replace(received=("33", *line.received[1:])))[0]

    assert both_ways(name, "compared = false", "compared = true", observe) == ("ok", "busted-exchange")


@every_contest
def test_who_loses_a_miscopied_contact(name):
    def observe(rules):
        wrong = {"PM": "CQ", "IN80DK": "IN80DL", "VGM-086": "VGM-087"}
        return first_lines(
            rules, change=lambda line: line._replace(received=(*line.received[:-1], wrong[line.received[-1]]))
        )[1]

    if rulebook(name).contacts.who_loses == "both":
        assert both_ways(name, 'who_loses = "both"', 'who_loses = "miscopier"', observe) == (
            "partner-error",
            "ok",
        )
    else:
        assert both_ways(name, 'who_loses = "miscopier"', 'who_loses = "both"', observe) == (
            "ok",
            "partner-error",
        )


@every_contest
def test_a_dupe_costs_nothing_further_until_the_penalty_is_uncommented(name):
    def penalty(rules):
        sends, prefix, band, first, last = CONTESTS[name]
        one, other, *rest = names = calls(6, prefix)
        contacts = f"{band} {first} {other} {one} {' '.join(rest)}; {band} {last} {one} {other}"
        own = entry(season(rules, ("; ".join(f"{call} {sends}" for call in names), contacts)), one)
        return own.penalty / own.points

    lines = re.search(r"# \[\[error_penalty]]\n(# .*\n)+", builtin_text(name))[0]
    assert (penalty(rulebook(name)), penalty(rulebook(name, (lines, lines.replace("# ", ""))))) == (0, 1)


@pytest.mark.parametrize("name", ["5-de-septiembre", "rase-50", "vge"])
def test_a_log_that_is_not_in_cabrillo(name):
    found = both_ways(
        name,
        'otherwise = "checklog"',
        'otherwise = "ranked"',
        lambda rules: six_logs(rules, form="adif")[0].status,
    )
    assert found == ("checklog", "ranked")


@pytest.mark.parametrize("name", ["scc", "scc-expediciones"])
class TestBothEditionsOfTheScc:
    @pytest.mark.parametrize(
        ("old", "new"),
        [
            ("need_both_logs = false", "need_both_logs = true"),
            ("min_logs_without_log = 2", "min_logs_without_log = 3"),
        ],
    )
    def test_a_station_without_a_log(self, name, old, new):
        round = ("CO2AAA PM; CM6BBB PZ; -CL8CCC CQ", "40 2130 CL8CCC CO2AAA CM6BBB")
        assert both_ways(name, old, new, lambda rules: statuses(season(rules, round), "CO2AAA")) == (
            ["no-log"],
            ["unique"],
        )

    def test_a_late_postmark(self, name):
        round = ("CO2AAA PM postmark=2026-01-12; CM6BBB PZ", "40 2130 CO2AAA CM6BBB")
        found = both_ways(
            name,
            'late = "checklog"  # ⚙',
            'late = "ranked"  # ⚙',
            lambda rules: entry(season(rules, round), "CO2AAA").status,
        )
        assert found == ("checklog", "ranked")

    @pytest.mark.parametrize(("new", "grids"), [("[]", 1), ('["band", "round"]', 4)])
    def test_how_often_a_locator_counts(self, name, new, grids):
        evening = "2230" if name == "scc" else "+0130"
        round = ("CO2AAA PM; CM6BBB PZ locator=EL83TC", f"40 2130 CO2AAA CM6BBB; 80 {evening} CO2AAA CM6BBB")
        found = both_ways(
            name,
            'grids_per = ["band"]',
            f"grids_per = {new}",
            lambda rules: winners(season(rules, round, round), "grids")["CO2AAA"],
        )
        assert found == (2, grids)

    def test_what_two_stations_of_a_club_both_worked(self, name):
        round = (
            "CO2AAA PM club=Sur; CM6BBB PM club=Sur; CL8CCC CQ locator=EL83TC",
            "40 2130 CL8CCC CO2AAA CM6BBB",
        )

        def observe(rules):
            return [
                season(rules, round).clubs[0].figures[own] for own in ("points", "municipalities", "grids")
            ]

        assert both_ways(name, 'figures = "added"', 'figures = "different"', observe) == (
            [4, 2, 2],
            [4, 1, 1],
        )


def test_a_listener_s_run_and_multipliers_in_the_edition_with_expeditions():
    heard = "40 2101 cm6bbb pz co2aaa; 80 +0101 cm6bbb pz co2aaa; 80 +0102 cl8ccc pz co2aaa"
    text = f"""
        CO2AAA PM: 40 2101 cm6bbb pz; 80 +0101 cm6bbb pz; 80 +0102 cl8ccc pz
        CO9SWL operator=listener: {heard}
    """

    def observe(rules):
        return sums(judge(text, rules), "CO9SWL")

    assert both_ways("scc-expediciones", "run = 2", "run = 0", observe) == ((2, 2, 4), (3, 2, 6))
    assert both_ways("scc-expediciones", 'multipliers_per = ["band"]', "multipliers_per = []", observe)[
        1
    ] == (2, 1, 2)


@pytest.mark.parametrize(
    ("new", "tables"), [("expedition", {"EXP-SO-ALL-LOW": 4}), ("usual", {"SO-ALL-LOW": 4})]
)
def test_a_station_that_is_an_expedition_in_some_rounds_only(new, tables):
    rounds = [(f"CO2AAA PM expedition={away}; CM6BBB PZ", "40 2130 CO2AAA CM6BBB") for away in ("yes", "no")]

    def observe(rules):
        return {own.category: own.score for own in season(rules, *rounds).standings if own.call == "CO2AAA"}

    found = both_ways("scc-expediciones", 'standing = "both"', f'standing = "{new}"', observe)
    assert found == ({"EXP-SO-ALL-LOW": 2, "SO-ALL-LOW": 2}, tables)


def test_the_three_places_of_5_de_septiembre():
    def observe(rules):
        outcome = september.contest("operator=multi", rules=rules)
        return [
            (own.category, own.place) for own in outcome.awards if own.recipient == "CO2AAA" and own.place
        ]

    assert both_ways("5-de-septiembre", "overall = false", "overall = true", observe) == (
        [("MO-LOW", 1)],
        [(None, 3)],
    )


def test_rase_s_second_mode_and_its_station_in_one_log():
    round = (
        "EA4AAA IN80DK; EA7CCC IM89TG; -EA1DDD IN73TA",
        "6 SSB 1410 EA4AAA EA7CCC; 6 CW 1510 EA4AAA EA7CCC EA1DDD",
    )

    def observe(rules):
        return statuses(season(rules, round), "EA4AAA")

    assert both_ways("rase-50", "once_per = []", 'once_per = ["mode"]', observe) == (
        ["ok", "dupe", "no-log"],
        ["ok", "ok", "no-log"],
    )
    assert both_ways("rase-50", "min_logs_without_log = 1", "min_logs_without_log = 2", observe)[1] == [
        "ok",
        "dupe",
        "unique",
    ]


def test_rase_s_ladder_past_the_twelfth_place():
    found = both_ways(
        "rase-50",
        "ladder_steps = [8, 7, 6, 5, 4, 3, 2, 1]",
        "ladder_steps = [9]",
        lambda rules: [ladder_points(rules.standing, place) for place in (13, 14)],
    )
    assert found == ([433, 426], [432, 423])


def test_which_places_bar_rase_s_member_s_prize():
    round = rase.ranking("EA4AAA", "EA7CCC")
    found = both_ways(
        "rase-50",
        "barred_places = 1",
        "barred_places = 10",
        lambda rules: list(winners(season(rules, round, round, members="EA7CCC"), "member")),
    )
    assert found == (["EA7CCC"], [])


def test_vge_s_station_without_a_log():
    def observe(rules):
        return statuses(vge.contest("EA4AAA; -EA7CCC VGM-086", "40 0900 EA4AAA EA7CCC", rules), "EA4AAA")[0]

    assert both_ways("vge", "need_both_logs = false", "need_both_logs = true", observe) == (
        "no-log",
        "unique",
    )


def test_vge_s_late_log():
    def observe(rules):
        return entry(vge.contest("EA4AAA received=2016-06-20", rules=rules), "EA4AAA").status

    assert both_ways("vge", 'late = "checklog"', 'late = "disqualified"', observe) == (
        "checklog",
        "disqualified",
    )
