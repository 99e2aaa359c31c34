import pytest

from scoring.crosscheck.slips import likeness
from tests.contests import check, judge, rulebook


@pytest.mark.parametrize(
    "logged", ["co8zzh", "cm8zzs", "co8zsz", "co8zs", "co8zzss", "co8zzs/p", "co8gzh", "cl8zsz"]
)
def test_the_station_that_copied_right_keeps_the_contact(logged):
    assert check(f"""
        CO3ZZA PM:  40 2003 {logged} cq
        CO8ZZS CQ:  40 2004 co3zza pm
    """) == {"CO3ZZA": ["busted-call CO8ZZS"], "CO8ZZS": ["ok"]}


def test_a_near_call_is_no_miscopy_without_a_line_in_the_other_log():
    assert check("""
        CO3ZZA PM:  40 2003 co8zzh cq
        CO8ZZS CQ:  40 2104 co3zza pm
    """) == {"CO3ZZA": ["unique"], "CO8ZZS": ["not-in-log"]}


def test_two_slips_need_the_exchange_to_agree():
    assert check("""
        CO3ZZA PM:  40 2003 co8gzh ij
        CO8ZZS CQ:  40 2004 co3zza pm
    """) == {"CO3ZZA": ["unique"], "CO8ZZS": ["not-in-log"]}


def test_a_miscopy_may_happen_to_be_another_entrants_call():
    assert check("""
        CO3ZZA PM:  40 2003 co8zzh cq
        CO8ZZS CQ:  40 2004 co3zza pm
        CO8ZZH IJ:  40 2200 co8zzs cq
    """)["CO3ZZA"] == ["busted-call CO8ZZS"]


def test_a_call_whose_own_exchange_was_copied_stands_as_logged():
    verdicts = check("""
        CO3ZZA PM:  40 2003 co8zzh ij
        CO8ZZS CQ:  40 2004 co3zza pm
        CO8ZZH IJ:  40 2200 co8zzs cq
    """)
    assert (verdicts["CO3ZZA"], verdicts["CO8ZZS"]) == (["not-in-log"], ["not-in-log"])


def test_an_active_station_without_a_log_is_not_taken_for_a_miscopy():
    verdicts = check("""
        CO3ZZA PM:  40 2003 co8zzh ij
        CO8ZZS CQ:  40 2004 co3zza pm
        CM6ZZC PZ:  40 2100 co8zzh ij
    """)
    assert (verdicts["CO3ZZA"], verdicts["CO8ZZS"]) == (["no-log"], ["not-in-log"])


def test_the_exchange_chooses_between_two_near_calls():
    assert check("""
        CO3ZZA PM:  40 2003 co8zzh ij
        CO8ZZS CQ:  40 2003 co3zza pm
        CO8ZZK IJ:  40 2005 co3zza pm
    """) == {"CO3ZZA": ["busted-call CO8ZZK"], "CO8ZZS": ["not-in-log"], "CO8ZZK": ["ok"]}


def test_with_the_same_exchange_the_likelier_slip_wins_and_is_less_sure():
    alone = """
        CO3ZZA PM:  40 2003 co8zzh cq
        CO8ZZS CQ:  40 2003 co3zza pm
    """
    near = [
        judge(contest).rounds[1].entry("CO3ZZA").verdicts[0].contact.near
        for contest in (alone, alone + "CO8ZZK CQ: 40 2003 co3zza pm")
    ]
    assert [(own.station, own.sureness) for own in near] == [("CO8ZZS", "certain"), ("CO8ZZS", "possible")]


def test_both_sides_may_miscopy():
    assert check("""
        CO3ZZA PM:  40 2003 co8zzh cq
        CO8ZZS CQ:  40 2004 co3zzu pm
    """) == {"CO3ZZA": ["busted-call CO8ZZS"], "CO8ZZS": ["busted-call CO3ZZA"]}


@pytest.mark.parametrize("logged", ["co8z?s", "c??zzs", "co8???"])
def test_an_unread_character_matches_any_and_the_line_still_confirms(logged):
    assert check(f"""
        CO3ZZA PM:  40 2003 {logged} cq
        CO8ZZS CQ:  40 2004 co3zza pm
    """) == {"CO3ZZA": ["illegible CO8ZZS"], "CO8ZZS": ["ok"]}


def test_an_unread_character_costs_the_partner_nothing_where_both_lose():
    verdicts = check(
        """
        EA1ZZA IN73TA:  6 1412 ea4z?b 1 in80d?
        EA4ZZB IN80DK:  6 1412 ea1zza 1 in73ta
        """,
        rulebook("rase-50"),
    )
    assert verdicts == {"EA1ZZA": ["illegible EA4ZZB"], "EA4ZZB": ["ok"]}


def test_a_lost_portable_suffix_is_a_slip_unless_the_rulebook_ignores_suffixes():
    contest = """
        CO3ZZA PM:    40 2003 co8zzs cq
        CO8ZZS/P CQ:  40 2004 co3zza pm
    """
    lenient = rulebook("scc", ("[contacts]", '[contacts]\nportable_suffix = "ignored"'))
    assert check(contest) == {"CO3ZZA": ["busted-call CO8ZZS/P"], "CO8ZZS/P": ["ok"]}
    assert check(contest, lenient) == {"CO3ZZA": ["ok"], "CO8ZZS/P": ["ok"]}


@pytest.mark.parametrize(
    ("logged", "mode", "paper", "slips"),
    [
        ("CO2BSM", "CW", False, []),
        ("CO2BHM", "CW", False, ["morse"]),
        ("CO26SM", "CW", False, ["morse"]),
        ("CO2BSN", "SSB", False, ["phone"]),
        ("CO2B5M", "CW", True, ["writing"]),
        ("CL2BSM", "CW", False, ["prefix"]),
        ("CO2SBM", "CW", False, ["swap"]),
        ("CO2BSM/P", "CW", False, ["suffix"]),
        ("CL2BHM", "CW", False, ["prefix", "morse"]),
    ],
)
def test_a_slip_is_named_for_how_it_arises(logged, mode, paper, slips):
    found = likeness(logged, "CO2BSM", mode, paper=paper)
    assert [slip.code.removeprefix("slip-") for slip in found.slips] == slips


def test_a_slip_that_several_stations_make_does_not_put_a_station_on_the_air():
    found = check("""
        CO3ZZA PM:  40 2003 co8zzk cq
        CO2ZZB PZ:  40 2013 co8zzk cq
        CM6ZZC PM:  40 2023 co8zzk cq
        CO8ZZS CQ:  40 2007 co3zza pm; 40 2017 co2zzb pz; 40 2027 cm6zzc pm
    """)
    assert found.pop("CO8ZZS") == ["ok"] * 3
    assert list(found.values()) == [["busted-call CO8ZZS"]] * 3
