import json
from typing import get_args

import pytest

from scoring.language import Refusal, speaking
from scoring.ruling_words import KINDS, ruling_text
from scoring.rulings import RulingKind
from tests.contests import event_with, logs, rulebook
from tests.disputes.disputed import VERTICES, entry, rule, statuses
from transcription.disputes.requests import TAKES


def said(event):
    return ruling_text(event.rulings[-1], event.outcome(), event.rulings)


def test_every_kind_of_ruling_has_words_and_can_be_asked_for():
    assert set(KINDS) == set(get_args(RulingKind)) == {*TAKES, "keep"}


def test_an_accepted_line_counts_and_a_voided_one_does_not(event):
    rule(event, "accept", "co3zza", qso=1)
    assert (entry(event, "CO3ZZA").score, entry(event, "CO3ZZA").place) == (10, 1)
    assert said(event) == "CO3ZZA, January: line 1 (80 m 20:03 CO8ZZH) is accepted"
    rule(event, "void", "CO3ZZA", qso=2)
    assert statuses(event, "CO3ZZA") == ["accepted", "voided"]
    with speaking("es"):
        assert said(event) == "CO3ZZA, Enero: se anula la línea 2 (40 m 21:10 CO2ZZB)"


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({"call": "co8zzs"}, "ok", "call sign CO8ZZS"),
        ({"Indicativo": "co8zzs", "Municipio": "pz"}, "busted-exchange", "municipality received PZ"),
        ({"call": "CO8ZZS", "banda": "40m"}, "not-in-log", "band 40 m"),
        ({"hora": "1959"}, "off-time", "time 04/01/2026 19:59"),
        ({"date": "5/1"}, "off-time", "time 05/01/2026 20:03"),
        ({"time": "00:10"}, "off-time", "time 05/01/2026 00:10"),
        ({"modo": "ph"}, "off-band", "mode SSB"),
    ],
)
def test_a_corrected_line_is_judged_afresh(event, changes, status, words):
    rule(event, "correct", "CO3ZZA", qso=1, changes=changes)
    assert statuses(event, "CO3ZZA")[0] == status
    assert words in said(event)
    assert entry(event, "CO3ZZA").log.lines[0].call == "CO8ZZH"


def test_correcting_what_was_sent_bears_on_the_other_log(event):
    rule(event, "correct", "CO3ZZA", qso=2, changes={"sent:municipality": "ij"})
    assert statuses(event, "CO2ZZB")[0] == "busted-exchange"


def test_a_penalty_is_of_the_rulebooks_size_unless_one_is_given(event):
    rule(event, "penalty", "CO2ZZB")
    rule(event, "penalty", "CO8ZZS", points=1)
    assert (entry(event, "CO2ZZB").penalty, entry(event, "CO8ZZS").score) == (100, 2)


def test_a_penalty_falls_on_the_year_only_when_that_is_asked(season):
    with pytest.raises(Refusal, match=r"several rounds. Say which: 1 \(January\), 2 \(February\)"):
        rule(season, "penalty", "CO2ZZB")
    rule(season, "penalty", "CO2ZZB", season=True, points=3)
    assert entry(season, "CO2ZZB").score == 8
    assert {own.call: own.score for own in season.outcome().standings}["CO2ZZB"] == 8 + 2 - 3
    assert said(season) == "CO2ZZB, the whole year: a penalty of 3 points"


def test_a_disqualification_with_no_round_covers_the_event_and_so_does_lifting_it(season):
    def both():
        return [entry(season, "CO2ZZB", number).status for number in (1, 2)]

    rule(season, "disqualify", "CO2ZZB")
    assert both() == ["disqualified", "disqualified"]
    rule(season, "reinstate", "CO2ZZB", round=2)
    assert both() == ["disqualified", "ranked"]
    rule(season, "reinstate", "CO2ZZB")
    rule(season, "checklog", "CO2ZZB", round=2)
    assert both() == ["ranked", "checklog"]


@pytest.mark.parametrize(
    ("kind", "parts"),
    [
        ("waive", {}),
        ("waive", {"value": "Matasellos"}),
        ("reinstate", {}),
        ("dates", {"changes": {"postmark": "09/01/2026"}}),
        ("dates", {"changes": {"matasellos": ""}}),
    ],
)
def test_a_late_log_can_be_ranked(event, kind, parts):
    assert entry(event, "CL4ZZE").status == "checklog"
    rule(event, kind, "CL4ZZE", **parts)
    assert entry(event, "CL4ZZE").status == "ranked"


def test_a_category_and_a_club_can_be_changed_and_two_spellings_joined(event):
    rule(event, "category", "CO3ZZA", value="so-40-qrp")
    assert entry(event, "CO3ZZA").category.name == "SO-40-QRP"
    rule(event, "join-clubs", changes={"rc chispas": "Los Chispas"})
    rule(event, "club", "CO2ZZB", value="LOS CHISPAS")
    assert [(club.name, len(club.stations)) for club in event.outcome().clubs] == [("Los Chispas", 3)]
    rule(event, "club", "CO2ZZB", value="ninguno")
    assert (event.outcome().station("CO2ZZB").club, said(event)) == ("", "CO2ZZB: belongs to no club")


def test_a_clock_a_strike_and_a_site_change_what_the_log_shows(event):
    rule(event, "site", "CO2ZZB", qso=2, value="el83tc")
    assert [own.contact.line.locator for own in entry(event, "CO2ZZB").verdicts] == ["", "EL83TC"]
    moved = rule(event, "clock", "CO2ZZB", minutes=-30)
    assert statuses(event, "CL4ZZE") == ["not-in-log"]
    rule(event, "withdraw", value=moved.id[:8])
    assert statuses(event, "CL4ZZE") == ["ok"]
    assert said(event) == "Withdrawn: “CO2ZZB, January: the log's times are moved by −30 min”"
    rule(event, "strike", "CO2ZZB")
    assert statuses(event, "CL4ZZE") == ["no-log"]


def test_the_committee_chooses_among_a_stations_logs_and_places_a_stray_one(event):
    [again, stray] = logs("CO8ZZS CQ: 80 2004 co3zza pz\nCM6ZZC PM: 40 ++++2004 co3zza pm")
    event.add_log(1, again.header, again.lines, source="again.log")
    event.add_log(None, stray.header, stray.lines, source="stray.log")
    assert statuses(event, "CO8ZZS") == ["busted-exchange"]
    with pytest.raises(Refusal, match=r"Say which log.*again\.log.*CO8ZZS\.log"):
        rule(event, "choose-log", "CO8ZZS")
    rule(event, "choose-log", "CO8ZZS", log="co8zzs.log")
    assert statuses(event, "CO8ZZS") == ["ok"]
    with pytest.raises(Refusal, match="not judged yet"):
        rule(event, "penalty", "CM6ZZC")
    rule(event, "place-log", "CM6ZZC", round=3)
    assert entry(event, "CM6ZZC", 3)


@pytest.mark.parametrize(
    ("kind", "call", "parts", "refusal"),
    [
        ("penalty", "CO3ZZB", {}, r"no log from CO3ZZB. Did you mean CO\dZZ"),
        ("penalty", "CO3ZZA", {"round": 2}, r"no log in round 2. Its rounds are: 1 \(January\)"),
        ("penalty", "CO3ZZA", {"round": 13}, "There is no round 13"),
        ("penalty", "CO3ZZA", {"points": 0}, "1 point or more"),
        ("penalty", "CO3ZZA", {"round": 1, "season": True}, "one of the two"),
        ("accept", "CO3ZZA", {"qso": 3}, "no line 3; they go from 1 to 2"),
        ("accept", "CO3ZZA", {}, "Say which line"),
        ("accept", "CO3ZZA", {"qso": 1, "reason": " "}, "needs a reason"),
        ("reinstate", "CO3ZZA", {}, "nothing to lift"),
        ("category", "CO3ZZA", {"value": "HIGH"}, "Choose among: SO-ALL-LOW"),
        ("waive", "CO3ZZA", {"value": "cabrillo"}, "Say what is waived: postmark"),
        ("correct", "CO3ZZA", {"qso": 1, "changes": {"power": "5"}}, "no part “power”"),
        ("correct", "CO3ZZA", {"qso": 1, "changes": {"call": "599"}}, "not a call sign"),
        ("correct", "CO3ZZA", {"qso": 1, "changes": {"time": "25:00"}}, "not a time"),
        ("correct", "CO3ZZA", {"qso": 1, "changes": {"municipality": "12"}}, "does not fit"),
        ("dates", "CO3ZZA", {"changes": {"received": "31/02/2026"}}, "not a date"),
        ("join-clubs", "", {"changes": {"Habanna": "La Habana"}}, "Did you mean “Habana”"),
        ("withdraw", "", {"value": "abcd"}, "No ruling in force"),
    ],
)
def test_a_request_that_cannot_be_met_is_refused_with_the_fix(event, kind, call, parts, refusal):
    with pytest.raises(Refusal, match=refusal):
        rule(event, kind, call, **parts)
    assert not event.rulings


def test_a_penalty_needs_a_size_where_the_rules_set_none(tmp_path):
    event = event_with(tmp_path / "vge.arbitro", VERTICES, rulebook("vge"))
    with event, pytest.raises(Refusal, match="--points"):
        rule(event, "penalty", "EA4ZZA")


def test_decide_records_who_and_why_and_tells_what_changed(event, arbitro):
    run = arbitro("decide", event.path, "accept", "co3zza", "--qso", 1, "--reason", "A blot", "--by", "Luis")
    assert run.status == 0
    assert "CO3ZZA, January: 2nd, 2 points → 1st, 10 points" in run.out
    row = json.loads(arbitro("history", event.path, "--json").out)[-1]
    assert (row["kind"], row["author"], row["reason"], row["call"]) == ("ruling", "Luis", "A blot", "CO3ZZA")


def test_a_ruling_that_does_nothing_says_so_and_a_preview_records_nothing(event, arbitro):
    run = arbitro("decide", event.path, "waive", "CO3ZZA", "--reason", "x", "--preview")
    assert "changes no verdict, score, place or award" in run.out
    event.journal.refresh()
    assert not event.rulings


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("accept CO3ZZA --reason x", 2),
        ("accept CO3ZZA --qso 1", 2),
        ("void CO3ZZA --qso 1 --points 5 --reason x", 2),
        ("penalty --reason x", 2),
        ("penalty CO3ZZA 50 --reason x", 2),
        ("pardon CO3ZZA --reason x", 2),
        ("void CO3ZZA --qso 9 --reason x", 1),
        ("correct CO3ZZA --qso 1 CO8ZZS --reason x", 1),
        ("correct CO3ZZA --qso 1 call=CO8ZZS --reason x", 0),
        ("clock CO3ZZA --minutes -5 --reason x", 0),
        ("club CO3ZZA Radio Club Matanzas --reason x", 0),
    ],
)
def test_decide_tells_wrong_usage_from_a_refusal(event, arbitro, words, status):
    assert arbitro("decide", event.path, *words.split()).status == status
    event.journal.refresh()
    assert len(event.rulings) == (status == 0)
