import pytest

from scoring.rulings import Ruling
from tests.contests import check, judge, rulebook, verdicts

PARTNERS = """
    CO2ZZB PZ:  40 2010 co3zza pm; 40 2100 cm6zzc pm; 40 2110 cl4zze ij
    CM6ZZC PM:  40 2020 co3zza pm; 40 2100 co2zzb pz; 40 2120 cl4zze ij
    CL4ZZE IJ:  40 2030 co3zza pm; 40 2110 co2zzb pz; 40 2120 cm6zzc pm
"""


def with_times(first, second, third):
    return f"{PARTNERS} CO3ZZA PM: 40 {first} co2zzb pz; 40 {second} cm6zzc pm; 40 {third} cl4zze ij"


@pytest.mark.parametrize(
    ("times", "minutes"),
    [
        (("1510", "1520", "1531"), 300),
        (("1955", "2005", "2015"), 15),
        (("2110", "2120", "2130"), -60),
        (("+2010", "+2020", "+2030"), -1440),
    ],
)
def test_a_wrong_clock_is_corrected_and_drags_no_partner_along(times, minutes):
    outcome = judge(with_times(*times))
    assert {status for log in verdicts(outcome).values() for status in log} == {"ok"}
    assert {entry.call: entry.clock for entry in outcome.rounds[1].entries if entry.clock} == {
        "CO3ZZA": minutes
    }


def test_times_that_are_off_by_no_constant_are_not_corrected():
    assert verdicts(judge(with_times("2040", "2120", "2230")))["CO3ZZA"] == ["not-in-log"] * 3


def test_one_late_line_is_no_wrong_clock():
    assert verdicts(judge(with_times("2010", "2020", "2130")))["CO3ZZA"] == ["ok", "ok", "not-in-log"]


def test_of_two_logs_the_one_outside_the_period_is_in_local_time():
    outcome = judge("""
        CO3ZZA PM:  40 1503 co8zzs cq
        CO8ZZS CQ:  40 2004 co3zza pm
    """)
    assert {entry.call: entry.clock for entry in outcome.rounds[1].entries} == {"CO3ZZA": 300, "CO8ZZS": 0}


def test_most_logs_in_local_time_do_not_outvote_the_period():
    outcome = judge("""
        CO2ZZB PZ:  40 1510 co3zza pm; 40 1600 cm6zzc pm; 40 1610 cl4zze ij
        CM6ZZC PM:  40 1520 co3zza pm; 40 1600 co2zzb pz; 40 1620 cl4zze ij
        CL4ZZE IJ:  40 1530 co3zza pm; 40 1610 co2zzb pz; 40 1620 cm6zzc pm
        CO3ZZA PM:  40 2010 co2zzb pz; 40 2020 cm6zzc pm; 40 2030 cl4zze ij
    """)
    assert {status for log in verdicts(outcome).values() for status in log} == {"ok"}


def test_a_ruling_refuses_a_correction_or_sets_one():
    contest = with_times("1510", "1520", "1530")
    refused = judge(contest, rulings=[Ruling("clock", "CO3ZZA", 1, number=0)])
    assert verdicts(refused)["CO3ZZA"] == ["off-time"] * 3
    assert verdicts(refused)["CO2ZZB"][0] == "not-in-log"
    uncorrected = rulebook("scc", ("[contacts]", "[contacts]\ncorrect_clocks = false"))
    assert verdicts(judge(contest, uncorrected))["CO3ZZA"] == ["off-time"] * 3
    assert (
        verdicts(judge(contest, uncorrected, [Ruling("clock", "CO3ZZA", 1, number=295)]))["CO3ZZA"]
        == ["ok"] * 3
    )


def test_the_stored_times_stay_as_written():
    contact = judge(with_times("1510", "1520", "1530")).rounds[1].entry("CO3ZZA").verdicts[0].contact
    assert contact.time - contact.line.time == 300


def test_a_short_log_in_local_time_is_corrected_though_its_minutes_are_a_little_off():
    found = check("""
        CO3ZZA PM:  40 1503 co2zzb pz; 40 1520 cm6zzc pm
        CO2ZZB PZ:  40 2007 co3zza pm
        CM6ZZC PM:  40 2019 co3zza pm
    """)
    assert found == {"CO3ZZA": ["ok", "ok"], "CO2ZZB": ["ok"], "CM6ZZC": ["ok"]}
