"""Faults of one log that cost its partners their contacts, and the one choice that mends each."""

import pytest

from scoring.doubts.words import choice_text, doubt_text
from tests.contests import check, judge, rulebook
from tests.doubts.test_raised import chosen, kinds, only

EXPEDITIONS = rulebook("scc-expediciones")


def test_a_date_that_was_not_moved_on_at_midnight_is_corrected_in_one_choice():
    contest = """
    CO2AAA PZ: 40 2110 cm6bbb pm; 40 2120 cl8kkk ho; 80 0105 co9zzz cq; 80 0110 cm6bbb pm; 80 0121 cl8kkk ho
    CM6BBB PM: 40 2110 co2aaa pz; 80 +0110 co2aaa pz; 80 +0115 co9zzz cq
    CL8KKK HO: 40 2120 co2aaa pz; 80 +0120 co2aaa pz
    """
    outcome = judge(contest, EXPEDITIONS)
    doubt = only("clock", outcome)
    assert doubt_text(doubt, outcome).startswith("Lines 3 to 5 are 1 d behind the logs of 2 partners")
    assert check(contest, EXPEDITIONS)["CL8KKK"] == ["ok", "not-in-log"]
    mended = check(contest, EXPEDITIONS, chosen(doubt))
    assert (mended["CO2AAA"], mended["CL8KKK"]) == (["ok", "ok", "no-log", "ok", "ok"], ["ok", "ok"])


@pytest.mark.parametrize(("last", "raised"), [("2120", ["clock"]), ("2200", [])])
def test_a_clock_set_in_mid_contest_needs_two_partners_that_agree(last, raised):
    contest = f"""
        CO2AAA PZ:  40 2010 cm6bbb pm; 80 2130 cm6bbb pm; 80 2140 cl8kkk ho
        CM6BBB PM:  40 2010 co2aaa pz; 80 2110 co2aaa pz
        CL8KKK HO:  80 {last} co2aaa pz
    """
    assert kinds(judge(contest)) == raised


def test_a_refused_correction_is_not_offered_again_line_by_line():
    contest = """
        CO2AAA PZ:  40 1510 cm6bbb pm; 40 1520 cl8kkk ho
        CM6BBB PM:  40 2010 co2aaa pz
        CL8KKK HO:  40 2020 co2aaa pz
    """
    assert kinds(judge(contest, rulings=chosen(only("clock", judge(contest))))) == []


@pytest.mark.parametrize("logged", ["CO2AAA/P", "CO2AAB"])
def test_a_call_that_everyone_miscopies_is_one_doubt_on_the_log_s_header(logged):
    contest = f"""
        CO2AAA PZ:  40 2010 cm6bbb pm; 40 2020 cl8kkk ho
        CM6BBB PM:  40 2010 {logged} pz
        CL8KKK HO:  40 2020 {logged} cq
    """
    outcome = judge(contest)
    assert kinds(outcome) == ["sender-exchange"]
    doubt = only("sender-exchange", outcome)
    assert choice_text(doubt.choices[0]) == f"Take {logged} as CO2AAA in those logs"
    mended = check(contest, rulings=chosen(doubt))
    assert (mended["CM6BBB"], mended["CL8KKK"]) == (["ok"], ["busted-exchange"])


def test_a_log_sent_again_with_its_suffix_is_raised_and_the_first_can_be_set_aside():
    contest = """
        CO2AAA PZ:    40 2010 cm6bbb pm
        CO2AAA/P PZ:  40 2010 cm6bbb pm
        CM6BBB PM:    40 2010 co2aaa/p pz
    """
    outcome = judge(contest, rulings=chosen(only("resent", judge(contest))))
    assert [own.call for own in outcome.standings] == ["CM6BBB", "CO2AAA/P"]
    assert kinds(outcome) == []


def test_a_foreign_entrant_in_a_national_contest_is_raised_before_it_gets_a_diploma():
    contest = "K1ABC DX: 40 2130 cm6bbb pm"
    assert kinds(judge(contest.replace("2130", "2030"))) == []
    doubt = only("not-eligible", judge(contest, EXPEDITIONS))
    assert judge(contest, EXPEDITIONS, chosen(doubt)).standings == ()


def test_an_unread_call_that_fits_one_station_without_a_log_can_be_corrected_to_it():
    contest = """
        CO2AAA PZ:  40 2003 co9zzz ho
        CM6BBB PM:  40 2010 co9z?z ho
    """
    doubt = only("illegible", judge(contest))
    assert choice_text(doubt.choices[1]) == "Correct to CO9ZZZ"
    assert check(contest, rulings=chosen(doubt, 1)) == {"CO2AAA": ["no-log"], "CM6BBB": ["no-log"]}
