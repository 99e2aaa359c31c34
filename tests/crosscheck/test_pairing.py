import pytest

from scoring.reasons import explain
from scoring.rulings import Ruling
from tests.contests import check, judge, logs, on_line, rulebook


@pytest.mark.parametrize(("time", "status"), [("2013", "ok"), ("2014", "not-in-log")])
def test_times_agree_within_ten_minutes(time, status):
    assert check(f"""
        CO3ZZA PM:  40 2003 co8zzs cq
        CO8ZZS CQ:  40 {time} co3zza pm
    """) == {"CO3ZZA": [status], "CO8ZZS": [status]}


def test_a_contact_on_another_band_is_not_in_the_log_and_the_reason_shows_that_line():
    outcome = judge("""
        CO3ZZA PM:  40 2003 co8zzs cq
        CO8ZZS CQ:  80 2003 co3zza pm
    """)
    verdict = outcome.rounds[1].entry("CO3ZZA").verdicts[0]
    assert verdict.status == "not-in-log"
    assert explain(verdict, outcome.rulebook).endswith(
        "(rules: 5.8, 5.9). CO8ZZS, line 1: 80 m CW 20:03 CO3ZZA, sent 599 CQ, received 599 PM."
    )


def test_the_line_with_the_same_exchange_is_paired_before_a_nearer_one():
    assert check("""
        CO3ZZA PM:  40 2003 co8zzs cy; 40 2008 co8zzs cq
        CO8ZZS CQ:  40 2003 co3zza pm
    """) == {"CO3ZZA": ["not-in-log", "ok"], "CO8ZZS": ["ok"]}


def test_a_dupe_is_the_later_in_time_wherever_it_stands_in_the_log():
    assert check("""
        CO3ZZA PM:  40 2150 co8zzs cq; 40 2003 co8zzs cq
        CO8ZZS CQ:  40 2003 co3zza pm; 40 2150 co3zza pm
    """) == {"CO3ZZA": ["dupe", "ok"], "CO8ZZS": ["ok", "dupe"]}


def test_a_withdrawn_line_and_a_line_outside_the_category_still_confirm():
    assert check("""
        CO3ZZA PM:          X 40 2003 co8zzs cq
        CM6ZZC PZ band=80:  40 2005 co8zzs cq
        CO8ZZS CQ:          40 2003 co3zza pm; 40 2005 cm6zzc pz
    """) == {"CO3ZZA": ["excluded"], "CM6ZZC": ["off-band"], "CO8ZZS": ["ok", "ok"]}


def test_a_station_cannot_confirm_itself():
    assert check("CO3ZZA PM: 40 2003 co3zza pm; 40 2003 co3zza pm") == {"CO3ZZA": ["not-in-log"] * 2}


@pytest.mark.parametrize("serial", ["1", "001", "TT1", "ttA", "OO1"])
def test_cut_numbers_and_leading_zeros_are_numbers(serial):
    verdicts = check(
        f"""
        EA1ZZA IN73TA:  6 1412 ea4zzb {serial} in80dk
        EA4ZZB IN80DK:  6 1412 ea1zza 1 in73ta
        """,
        rulebook("rase-50"),
    )
    assert verdicts == {"EA1ZZA": ["ok"], "EA4ZZB": ["ok"]}


@pytest.mark.parametrize("logged", ["coØzzs", "co0zzs/qrp"])
def test_a_slashed_zero_and_a_power_suffix_change_no_call(logged):
    assert check(f"""
        CO3ZZA PM:  40 2003 {logged} cq
        CO0ZZS CQ:  40 2003 co3zza pm
    """) == {"CO3ZZA": ["ok"], "CO0ZZS": ["ok"]}


def test_a_station_without_a_log_is_held_to_what_most_logs_copied():
    assert check("""
        CO3ZZA PM:  40 2003 cl4zze ij
        CO8ZZS CQ:  40 2005 cl4zze ij
        CM6ZZC PZ:  40 2007 cl4zze iw
    """) == {"CO3ZZA": ["no-log"], "CO8ZZS": ["no-log"], "CM6ZZC": ["busted-exchange"]}


def test_one_log_has_one_vote_however_many_bands_it_worked():
    assert check("""
        CO3ZZA PM:  40 2003 cl4zze ij; 80 2010 cl4zze ij
        CM6ZZC PZ:  40 2007 cl4zze iw
    """) == {"CO3ZZA": ["no-log", "no-log"], "CM6ZZC": ["no-log"]}


def test_the_stations_that_sent_no_log_are_listed_by_how_many_logs_hold_them():
    outcome = judge("""
        CO3ZZA PM:  40 2003 cl4zze ij; 80 2010 cl4zze ij; 40 2020 co1abc pm; 40 2030 cm6zzk pz
        CM6ZZC PZ:  40 2007 cl4zze ij; 40 2030 co3zza pm
    """)
    assert outcome.rounds[1].check.absent == [("CL4ZZE", 2), ("CO1ABC", 1)]


def test_a_struck_log_confirms_nothing_and_refutes_nothing():
    contest = """
        CO3ZZA PM:  40 2003 co8zzs cq; 40 2010 cl4zze ij
        CO8ZZS CQ:  40 2003 co3zza pm; 40 2012 cl4zze ij
    """
    assert check(contest)["CO3ZZA"] == ["ok", "no-log"]
    assert check(contest, rulings=[Ruling("strike", "CO8ZZS", 1)])["CO3ZZA"] == ["unique", "unique"]


def test_an_accepted_miscopy_is_worth_what_the_contact_really_was():
    contest = """
        CO3ZZA PM:  40 2003 co8zzh cq; 40 2010 cm6zzc cy
        CO8ZZS CQ:  40 2003 co3zza pm
        CM6ZZC CQ:  40 2010 co3zza pm
    """
    log = logs(contest)[0]
    outcome = judge(contest, rulings=[on_line("accept", log, 1), on_line("accept", log, 2)], members="CO8ZZS")
    entry = outcome.rounds[1].entry("CO3ZZA")
    assert (entry.points, entry.multipliers) == (2 + 5 + 2, 1)
