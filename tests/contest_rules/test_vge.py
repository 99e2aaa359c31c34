import pytest

from scoring.awards import references_credited
from tests.contest_rules.faultless import calls, doubts, entry, season, statuses, sums, winners
from tests.contests import check, judge, rulebook

RULES = rulebook("vge")
WITNESSES = calls(5, "EB")


def contest(stations, contacts="", rules=RULES, **tables):
    """Five checklogs work every station on 20 m phone, so that none is unique."""
    names = " ".join(own.split()[0].lstrip("-") for own in stations.split(";"))
    witnessed = "; ".join(f"20 SSB 1050 {call} {names}" for call in WITNESSES)
    checklogs = "; ".join(f"{call} operator=checklog" for call in WITNESSES)
    return season(rules, (f"{stations}; {checklogs}", f"{contacts}; {witnessed}"), **tables)


def test_one_vertex_is_worth_up_to_five_multipliers():
    contacts = "; ".join(
        f"{when} EA4AAA EA7CCC"
        for when in ("20 CW 0800", "20 SSB 0820", "40 CW 0840", "40 SSB 0900", "40 SSB 0930")
    )
    outcome = contest("EA4AAA; EA7CCC VGM-086", contacts)
    assert statuses(outcome, "EA4AAA")[:5] == ["ok", "ok", "ok", "ok", "dupe"]
    assert sums(outcome, "EA4AAA") == (3 + 1 + 3 + 1, 5, 40)
    assert sums(outcome, "EA7CCC") == (8, 0, 0)


def test_or_and_ou_are_one_province():
    outcome = contest("EA4AAA; EA1CCC VGOR-001; EA1DDD VGOU-002", "40 0900 EA4AAA EA1CCC EA1DDD")
    assert sums(outcome, "EA4AAA") == (2, 3, 6)


def test_the_hyphen_is_optional_and_both_sides_lose_a_miscopy():
    text = """
        EA4AAA: 40 0900 ea7ccc vgm086; 20 0930 ea7ccc vgm-087
        EA7CCC VGM-086: 40 0900 ea4aaa 1; 20 0930 ea4aaa 2
    """
    assert check(text, rulebook("vge", ("min_logs = 5", ""))) == {
        "EA4AAA": ["ok", "busted-exchange"],
        "EA7CCC": ["ok", "partner-error"],
    }


@pytest.mark.parametrize(
    ("sends_log", "holders", "status"),
    [("", 4, "unique"), ("", 5, "ok"), ("-", 4, "unique"), ("-", 5, "no-log")],
)
def test_a_station_must_be_in_five_logs_with_or_without_its_own(sends_log, holders, status):
    others = WITNESSES[:holders]
    outcome = season(
        RULES, (f"{sends_log}EA7CCC VGM-086; {';'.join(others)}", f"40 0900 EA7CCC {' '.join(others)}")
    )
    assert statuses(outcome, others[0]) == [status]
    assert {own.status for own in outcome.rounds[1].entries} == {"ranked"}


@pytest.mark.parametrize(
    ("declared", "category"),
    [
        ("VGM-086", "VG-MONO-LP"),
        ("VGM-086 mode=SSB", "VG-MONO-LP-PH"),
        ("VGM-086 mode=CW power=QRP", "VG-MONO-QRP"),
        ("VGM-086 mode=SSB power=QRP", "VG-MONO-QRP-PH"),
        ("VGM-086 operator=multi mode=SSB", "VG-MULTI-LP"),
        ("VGM-086 operator=multi power=QRP", "VG-MULTI-QRP"),
        ("power=HIGH mode=CW", "GENERAL"),
    ],
)
def test_the_category_follows_from_the_exchange_and_the_header(declared, category):
    assert entry(contest(f"EA4AAA {declared}"), "EA4AAA").category.name == category


def test_a_contact_with_a_team_operator_s_own_call_is_not_allowed():
    stations = "EA4AAA; EA4RCH VGM-086 operator=multi operators=EA4RCH,EA7CCC; -EA7CCC"
    assert statuses(contest(stations, "40 0900 EA4AAA EA7CCC EA4RCH"), "EA4AAA")[:2] == ["not-allowed", "ok"]


@pytest.mark.parametrize(
    ("where", "status"),
    [
        ("7059 CW", "ok"),
        ("7060 CW", "not-allowed"),
        ("7115 CW", "ok"),
        ("7150 CW", "not-allowed"),
        ("14150 CW", "not-allowed"),
        ("7080 SSB", "ok"),
        ("40 CW", "ok"),
    ],
)
def test_cw_inside_a_phone_segment_is_not_allowed(where, status):
    assert statuses(contest("EA4AAA; EA7CCC VGM-086", f"{where} 0900 EA4AAA EA7CCC"), "EA4AAA")[0] == status


@pytest.mark.parametrize(
    "text",
    [
        "EA4RCH VGM-086 operator=multi operators=EA7CCC,EA1DDD: 40 0900 ea2eee 1\nEA7CCC: 40 0910 ea2eee 2",
        "EA4RCH VGM-086 operator=multi: 40 0900 ea2eee 1; sent=VGM-087 20 1000 ea2eee 2",
        "EA4RCH operator=multi: 40 0900 ea2eee 1",
    ],
    ids=["an operator in two entries", "two vertices", "no vertex"],
)
def test_a_team_s_make_up_is_put_before_the_committee(text):
    assert ("team", "EA4RCH") in doubts(judge(text, RULES))


def test_once_the_list_is_loaded_a_vertex_that_is_not_validated_is_a_checklog():
    stations = "EA4AAA; EA7CCC/P VGM-086; EA1DDD VGLE-001"
    found = [
        [entry(contest(stations, **tables), call).status for call in ("EA4AAA", "EA7CCC/P", "EA1DDD")]
        for tables in ({}, {"validated": "EA7CCC"})
    ]
    assert found == [["ranked"] * 3, ["ranked", "ranked", "checklog"]]


@pytest.mark.parametrize(
    ("declared", "status"),
    [("received=2016-06-19", "ranked"), ("received=2016-06-20", "checklog"), ("form=paper", "checklog")],
)
def test_cabrillo_by_the_nineteenth_of_june(declared, status):
    assert entry(contest(f"EA4AAA {declared}"), "EA4AAA").status == status


def test_each_ranked_vertex_and_each_of_its_operators_is_an_activator():
    stations = "EA4AAA; EA4RCH VGM-086 operator=multi operators=EA7CCC,EA2EEE; EA1DDD VGLE-001 form=adif"
    assert set(winners(contest(stations), "activator")) == {"EA4RCH", "EA7CCC", "EA2EEE"}


def test_merit_takes_a_quarter_of_the_general_winner_s_score():
    stations = "EA4AAA; EA2EEE; EA3FFF; EA7CCC VGM-086"
    contacts = (
        "40 CW 0900 EA7CCC EA4AAA; 40 SSB 0910 EA7CCC EA2EEE EA3FFF; "
        "40 SSB 0920 EA4AAA EA3FFF EA2EEE; 40 CW 0930 EA4AAA EA2EEE"
    )
    assert winners(contest(stations, contacts), "merit") == {"EA4AAA": 16, "EA2EEE": 10, "EA3FFF": 4}
    assert set(winners(contest(stations, f"{contacts}; 20 SSB 0940 EA4AAA EA2EEE"), "merit")) == {
        "EA4AAA",
        "EA2EEE",
    }


@pytest.mark.parametrize(("count", "awarded"), [(49, {}), (50, {"EA4RCH": 50, "EA4AAA": 50})])
def test_fifty_references_earn_the_award_for_the_entry_and_its_operators(count, awarded):
    vertices = calls(count, "EC")
    stations = "; ".join(f"-{call} VGM-{n:03}" for n, call in enumerate(vertices, 1))
    contacts = f"40 0900 EA4RCH {' '.join(vertices)}; 20 1000 EA4RCH {vertices[0]}"
    outcome = contest(f"EA4RCH VGTO-001 operator=multi operators=EA4AAA; {stations}", contacts)
    assert winners(outcome, "references") == awarded
    credited = references_credited(outcome.stations.values())
    assert credited == {call: [f"VGM-{n:03}" for n in range(1, count + 1)] for call in ("EA4AAA", "EA4RCH")}


def test_two_trophies_and_a_printed_diploma_in_each_category():
    contacts = "40 CW 0900 EA7CCC EA4AAA EA2EEE; 40 SSB 0910 EA7CCC EA4AAA EA3FFF"
    outcome = contest("EA4AAA; EA2EEE; EA3FFF; EA5GGG; EA7CCC VGM-086", contacts)
    general = [(own.recipient, own.delivery) for own in outcome.awards if own.category == "GENERAL"]
    assert general == [("EA4AAA", "trophy"), ("EA2EEE", "trophy"), ("EA3FFF", "printed")]
