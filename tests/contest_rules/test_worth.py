from tests.contests import judge, logs, on_line


def test_an_accepted_report_is_worth_what_the_heard_station_sent():
    contest = """
        CO2AAA PZ: 40 2003 cm6bbb pz
        CM6BBB PZ: 40 2003 co2aaa pz
        SWL1 operator=listener: 40 2003 co2aaa pz cm6bbb; 40 2003 cm6bbb cq co2aaa
    """
    entry = judge(contest, rulings=[on_line("accept", logs(contest)[2], 2)]).rounds[1].entry("SWL1")
    assert (entry.qsos, entry.multipliers) == (2, 1)


def test_a_cuban_call_that_one_log_has_as_dx_is_no_dx_multiplier():
    outcome = judge("""
        CO2AAA PZ: 40 2003 co9zzz dx; 80 2010 ve3zzz dx
        CM6BBB PM: 40 2013 co9zzz ho; 80 2020 ve3zzz dx
    """)
    verdicts = outcome.rounds[1].entry("CO2AAA").verdicts
    assert [(own.status, own.multipliers) for own in verdicts] == [("no-log", ()), ("no-log", ("DX 80 m",))]
