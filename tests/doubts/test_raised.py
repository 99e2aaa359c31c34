"""Each kind of doubt: that it is raised, that it changes nothing, and what its first choice does."""

from dataclasses import replace

from scoring.adjudication import adjudicate
from scoring.doubts import doubts_of, open_doubts
from scoring.doubts.words import choice_text, doubt_text
from scoring.language import set_language
from scoring.rulings import Ruling
from tests.contests import judge, lists, logs, rulebook, verdicts


def only(kind, outcome):
    (doubt,) = [own for own in open_doubts(outcome) if own.kind == kind]
    return doubt


def kinds(outcome):
    return sorted(doubt.kind for doubt in open_doubts(outcome))


def chosen(doubt, at=0):
    return doubt.rulings_for(doubt.choices[at], "Agreed")


def test_a_clean_round_raises_no_doubt():
    outcome = judge("""
        CO3ZZA PM:  40 2003 co8zzs cq
        CO8ZZS CQ:  40 2004 co3zza pm
    """)
    assert doubts_of(outcome) == []


def test_a_corrected_clock_is_shown_and_can_be_refused():
    contest = """
        CO3ZZA PM:  40 1503 co8zzs cq
        CO8ZZS CQ:  40 2003 co3zza pm
    """
    outcome = judge(contest)
    doubt = only("clock", outcome)
    assert doubt.call == "CO3ZZA"
    assert doubt_text(doubt, outcome).startswith("The log's clock is 5 h behind.")
    assert verdicts(judge(contest, rulings=chosen(doubt)))["CO3ZZA"] == ["off-time"]


def test_a_stretch_on_the_wrong_band_is_one_doubt_on_the_log_that_has_it():
    contest = """
    CO3ZZA PM: 40 2003 co2zzb pz; 40 2010 co2zzb pz; 40 2012 co1abc pm; 40 2015 cm6zzc pm; 40 2050 co1xyz pm
        CO2ZZB PZ:  40 2003 co3zza pm; 80 2010 co3zza pm
        CM6ZZC PM:  80 2015 co3zza pm
    """
    doubt = only("wrong-band", judge(contest))
    assert (doubt.call, [line.n for line in doubt.lines]) == ("CO3ZZA", [2, 3, 4])
    assert verdicts(judge(contest))["CM6ZZC"] == ["not-in-log"]
    assert verdicts(judge(contest, rulings=chosen(doubt)))["CO3ZZA"] == ["ok", "ok", "unique", "ok", "unique"]


def test_a_sender_whom_everyone_miscopies_is_one_doubt_instead_of_many():
    contest = """
        CO3ZZA PN:  40 2003 co2zzb pz; 40 2010 cm6zzc cq; 40 2015 cl4zze ij
        CO2ZZB PZ:  40 2003 co3zza pm
        CM6ZZC CQ:  40 2010 co3zza pm
        CL4ZZE IJ:  40 2015 co3zza pm
    """
    outcome = judge(contest)
    assert kinds(outcome) == ["sender-exchange"]
    assert verdicts(outcome)["CO2ZZB"] == ["busted-exchange"]
    settled = judge(contest, rulings=chosen(only("sender-exchange", outcome)))
    assert {status for log in verdicts(settled).values() for status in log} == {"ok"}


def test_a_senders_serial_numbers_may_all_be_one_out():
    contest = """
        ES1ZZA TL:  40 0901 ly1zzb 1 kn; 40 0902 ly2zzc 1 vu; 40 0903 ly3zzd 1 kl
        LY1ZZB KN:  40 0901 es1zza 2 tl
        LY2ZZC VU:  40 0902 es1zza 3 tl
        LY3ZZD KL:  40 0903 es1zza 4 tl
    """
    rules = rulebook("nrau-baltic")
    sent = logs(contest, rules, round=2)
    doubt = only("sender-exchange", adjudicate(rules, lists(), sent))
    assert verdicts(adjudicate(rules, lists(), sent, chosen(doubt)), 2)["LY3ZZD"] == ["ok"]


def test_rows_that_slipped_against_their_column_are_put_back():
    contest = """
        CO3ZZA PM form=paper:  40 2003 co2zzb pz; 40 2010 cm6zzc pz; 40 2015 cl4zze cq; 40 2020 co8zzs ij
        CO2ZZB PZ:  40 2003 co3zza pm
        CM6ZZC CQ:  40 2010 co3zza pm
        CL4ZZE IJ:  40 2015 co3zza pm
        CO8ZZS PM:  40 2020 co3zza pm
    """
    doubt = only("slipped-rows", judge(contest))
    assert doubt.reason.code == "slipped-down"
    # The last row's own exchange fell off the sheet, so it stays lost.
    assert verdicts(judge(contest, rulings=chosen(doubt)))["CO3ZZA"] == ["ok", "ok", "ok", "busted-exchange"]


def test_a_unique_one_slip_from_an_active_station_stays_unique_until_ruled():
    contest = """
        CO3ZZA PM:  40 2003 cl4zzi ij
        CO2ZZB PZ:  40 2005 cl4zze ij
        CM6ZZC CQ:  40 2010 cl4zze ij
        CO8ZZS PM:  40 2020 cl4zze ij
    """
    doubt = only("unique-near", judge(contest))
    assert verdicts(judge(contest))["CO3ZZA"] == ["unique"]
    assert choice_text(doubt.choices[1]) == "Correct to CL4ZZE"
    assert verdicts(judge(contest, rulings=chosen(doubt, 1)))["CO3ZZA"] == ["no-log"]


def test_an_unknown_code_is_one_doubt_for_all_the_lines_that_hold_it():
    contest = """
        CO3ZZA PM:  40 2003 cl4zze xq
        CO2ZZB PM:  40 2005 cl4zze xq
    """
    palmira = [{"code": "PM", "municipality": "Palmira", "province": "Cienfuegos"}]
    doubt = only("unknown-code", judge(contest, municipalities=palmira))
    assert (doubt.subject, len(doubt.evidence)) == ("XQ", 2)


def test_a_log_full_of_uniques_is_put_before_the_committee():
    invented = "; ".join(f"40 21{n}0 cm{n}qq{'ABCDEF'[n]} pm" for n in range(6))
    outcome = judge(f"""
        CO3ZZA PM:  40 2003 co8zzs cq; {invented}
        CO8ZZS CQ:  40 2004 co3zza pm
    """)
    assert only("many-uniques", outcome).call == "CO3ZZA"


def test_of_two_logs_that_copy_each_other_the_unconfirmed_one_is_the_suspect():
    rows = "; ".join(f"40 {{hour}}{n}0 cm{n}qq{'ABCDEF'[n]} pm" for n in range(6))
    outcome = judge(f"""
        CO3ZZA PM:  {rows.format(hour=21)}
        CO8ZZS CQ:  {rows.format(hour=20)}
        CM0QQA PM:  40 2000 co8zzs cq
    """)
    doubt = only("copied-logs", outcome)
    assert (doubt.call, doubt.subject) == ("CO3ZZA", "CO8ZZS")


def test_a_late_postmark_can_be_waived():
    contest = "CO3ZZA PM postmark=2026-01-11: 40 2003 co8zzs cq"
    doubt = only("late", judge(contest))
    assert judge(contest).rounds[1].entries[0].status == "checklog"
    assert judge(contest, rulings=chosen(doubt)).rounds[1].entries[0].status == "ranked"


def test_an_undeclared_power_offers_the_other_one():
    contest = "CO3ZZA PM power=: 40 2003 co8zzs cq"
    doubt = only("category", judge(contest))
    assert judge(contest).standings[0].category == "SO-ALL-LOW"
    assert judge(contest, rulings=chosen(doubt)).standings[0].category == "SO-ALL-QRP"


def test_a_category_that_was_declared_by_halves_is_told_in_the_reader_s_language():
    outcome = judge("CO3ZZA PM power=: 40 2003 co8zzs cq")
    set_language("es")
    assert "operador, todas las bandas" in doubt_text(only("category", outcome), outcome)


def test_a_line_that_names_no_station_cannot_just_be_accepted():
    doubt = only("illegible", judge("CO3ZZA PM: 40 2003 ?????? cq"))
    assert [choice.code for choice in doubt.choices] == ["void", "keep"]


def test_a_log_sent_again_too_late_waits_for_the_committee():
    contest = """
        CO3ZZA PM received=2026-01-10:  40 2003 co8zzs cq
        CO3ZZA PM received=2026-02-10:  40 2003 co8zzs cq; 40 2005 cm6zzc pm
    """
    doubt = only("resent", judge(contest))
    assert len(verdicts(judge(contest))["CO3ZZA"]) == 1
    assert len(verdicts(judge(contest, rulings=chosen(doubt)))["CO3ZZA"]) == 2


def test_a_log_with_no_round_is_offered_the_round_that_bears_it_out():
    rules = rulebook()
    lost, partner = logs("CO3ZZA PM round=3: 40 2003 co8zzs cq\nCO8ZZS CQ round=3: 40 2003 co3zza pm")
    last_year = tuple(line._replace(time=line.time - 365 * 1440) for line in lost.lines)
    sent = [replace(lost, round=None, lines=last_year), partner]
    doubt = only("unplaced", adjudicate(rules, lists(), sent))
    assert verdicts(adjudicate(rules, lists(), sent, chosen(doubt)), 3) == {
        "CO3ZZA": ["ok"],
        "CO8ZZS": ["ok"],
    }


def test_an_expedition_in_cabrillo_is_asked_for_its_second_locator():
    contest = "CO3ZZA PM expedition=yes locator=EL93AD: 40 2103 co8zzs cq; sent=PZ 80 +0110 co8zzs cq"
    rules = rulebook("scc-expediciones")
    outcome = judge(contest, rules)
    assert kinds(outcome) == ["second-site"]
    since = only("second-site", outcome).lines[0].line.time
    assert kinds(judge(contest, rules, [Ruling("site", "CO3ZZA", 1, number=since, value="EL93BD")])) == []


def test_a_fixed_station_that_sends_two_municipalities_may_have_moved():
    assert kinds(judge("CO3ZZA PM: 40 2003 co8zzs cq; sent=PZ 40 2110 cm6zzc cq")) == ["moving"]


def test_a_single_operator_on_two_bands_at_once_again_and_again():
    rows = "; ".join(f"40 20{n:02} cm1q{chr(65 + n)} pm; 80 20{n:02} cm2q{chr(65 + n)} pm" for n in range(10))
    shown = only("two-signals", judge(f"CO3ZZA PM: {rows}")).lines
    assert [own.line.band for own in shown[:2]] == ["40", "80"]
    assert "two-signals" not in kinds(judge(f"CO3ZZA PM operator=multi: {rows}"))


def test_a_teams_make_up_is_put_before_the_committee():
    outcome = judge(
        """
        EA1ZZA VGM-001 operator=multi operators=EA1OPA,EA1OPB: 40 0810 ea9zzz 1; sent=VGM-002 20 0900 ea9zzz 2
        EA2ZZB operator=multi operators=EA1OPA:                 40 0812 ea9zzz 3
        """,
        rulebook("vge"),
    )
    raised = {(doubt.call, doubt.reason.code) for doubt in open_doubts(outcome) if doubt.kind == "team"}
    assert raised == {
        ("EA1ZZA", "several-sites"),
        ("EA1ZZA", "operator-twice"),
        ("EA2ZZB", "operator-twice"),
        ("EA2ZZB", "team-on-none"),
    }


def test_a_change_of_locator_or_category_between_rounds():
    rules = rulebook("rase-50", ("at_least = 5", 'at_least = 5\notherwise = "ranked"'))
    outcome = judge(
        "EA1ZZA IN73TA: 6 1412 ea4zzb 1 in80dk\nEA1ZZA IN73TB round=2 mode=SSB: 6 1412 ea4zzb 1 in80dk", rules
    )
    assert sorted(doubt.reason.code for doubt in open_doubts(outcome)) == [
        "category-changed",
        "locator-changed",
    ]


def test_near_alike_clubs_are_joined_by_a_ruling_and_others_are_left_alone():
    contest = """
        CO3ZZA PM club=Radio_Club_Matanzas:  40 2003 co8zzs cq
        CO8ZZS CQ club=RC_Matansas:          40 2004 co3zza pm
        CM6ZZC CQ club=Radio_Club_Mayabeque: 40 2004 co1abc pm
    """
    doubt = only("similar-clubs", judge(contest))
    joined = judge(contest, rulings=chosen(doubt))
    assert [(club.name, len(club.stations)) for club in joined.clubs] == [
        ("Radio Club Matanzas", 2),
        ("Radio Club Mayabeque", 1),
    ]


def test_a_station_that_names_two_clubs_keeps_the_first():
    contest = "CO3ZZA PM club=Chispa: 40 2003 co8zzs cq\nCO3ZZA PM club=Onda round=2: 40 2003 co8zzs cq"
    assert judge(contest).stations["CO3ZZA"].club == "Chispa"
    assert judge(contest, rulings=chosen(only("two-clubs", judge(contest)))).stations["CO3ZZA"].club == "Onda"
