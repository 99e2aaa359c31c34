"""What the review shows of a doubt."""

from dataclasses import replace

from scoring.rulings import Ruling
from tests.contests import logs
from tests.judging.contests import TWO_MISCOPIES, made
from transcription.store.encoding import ruling_json


def test_the_doubt_that_changes_an_award_is_first_and_shows_its_evidence(sit):
    async def volunteer(desk):
        await desk.do("review")
        assert "2 doubts · ♦ 1 changes an award" in desk.lines[0]
        assert desk.row("miscopied call").startswith("› ♦ CO3ZZA #2")
        assert "CO8ZZH was logged, but the contact was with CO8ZZS (almost certain)" in desk.words
        assert "(rules: 5.8, 5.9)" in desk.words
        assert desk.row("CO8ZZ[H]").startswith("› CO3ZZA 2 40 m 20:03")
        assert desk.row("CO8ZZ[S]").startswith("› CO8ZZ[S] 2 40 m 20:04 CO3ZZA")
        assert desk.row("CO1ABC").startswith("CO3ZZA 3")
        assert desk.row("CO2XYZ").startswith("CO8ZZS 3")
        assert "Accept ♦ 8 → 18 points; 1st in SO-ALL-LOW" in desk.words
        assert "Keep as it is stays at 8 points, 1st in SO-ALL-LOW" in desk.words
        await desk.press("down")
        assert "599 [PN]" in desk.text
        assert "599 [PM]" in desk.text

    sit(TWO_MISCOPIES, volunteer)


def test_doubts_about_whole_logs_show_what_bears_on_them(sit):
    resent = replace(logs("CO8ZZS CQ club=Onda: 40 2004 co3zza pm; 40 2059 co9new ij")[0], source="again.log")
    lost = logs("CL4ZZE HB club=Chispas: 40 ++++++++++2003 co3zza pm")[0]

    async def volunteer(desk):
        for author, kind in (("Ana", "checklog"), ("Luis", "disqualify")):
            desk.event.journal.author = author
            desk.event.record("ruling", ruling_json(Ruling(kind, "CO3ZZA", 1, reason=f"{author} says so")), 1)
        await desk.do("review")
        seen = ""
        for _doubt in range(8):
            seen += desk.words
            await desk.press("down")
        assert "Only in again.log: 04/01/2026 20:59 40 m CW 599 CQ CO9NEW 599 IJ" in seen
        assert "14/01/2026 20:03 40 m CW 599 HB CO3ZZA" in seen
        assert "Luis says so (Luis" in seen
        assert "Keep ruling 1, by Ana" in seen

    sit(TWO_MISCOPIES, volunteer, more=[resent, replace(lost, round=None)])


def test_two_versions_of_one_file_are_told_apart_by_their_arrival(sit):
    async def volunteer(desk):
        await desk.do("review")
        assert "CO3ZZA.log (06/01/2026) stands" in desk.words
        assert "1 Use CO3ZZA.log (05/01/2026) instead" in desk.words

    sit(
        "CO3ZZA PM received=2026-01-05: 40 2003 co8zzs cq\nCO3ZZA PM received=2026-01-06: 40 2004 co8zzs cq",
        volunteer,
    )


def test_the_keys_at_the_foot_are_those_of_the_doubt_under_the_cursor(sit):
    async def volunteer(desk):
        await desk.do("review")
        for key in ("end", "home", "end"):
            await desk.press(key)
            late = "late log" in next(row for row in desk.lines if row.startswith("›"))
            assert ("A waive" in desk.text, "A accept" in desk.text) == (late, not late)

    sit(TWO_MISCOPIES + "CO2XYZ IJ postmark=2026-02-01: 40 2025 co8zzs cq", volunteer)


def test_a_log_sent_under_two_calls_shows_both_and_one_key_sets_either_aside(sit):
    async def volunteer(desk):
        await desk.do("review")
        assert "CO2AAA Ana Gil" in desk.words
        assert "CO2AAA/P Ana Gil" in desk.words
        assert "1 CO2AAA 2 CO2AAA/P M keep" in desk.words
        await desk.press("1")
        assert made(desk) == [("strike", "CO2AAA"), ("checklog", "CO2AAA")]

    contest = """
        CO2AAA PZ name=Ana_Gil:    40 2010 cm6bbb pm
        CO2AAA/P PZ name=Ana_Gil:  40 2010 cm6bbb pm
        CM6BBB PM:                 40 2010 co2aaa/p pz
    """
    sit(contest, volunteer)


def test_lines_that_differ_only_in_their_day_show_it(sit):
    async def volunteer(desk):
        await desk.do("review")
        assert "CO2AAA 2 80 m [04/01 01:10] CM6BBB" in desk.words
        assert "CM6BBB 2 80 m [05/01 01:10] CO2AAA" in desk.words

    contest = """
        CO2AAA PZ: 40 2110 cm6bbb pm; 80 0110 cm6bbb pm; 80 0121 cl8kkk ho
        CM6BBB PM: 40 2110 co2aaa pz; 80 +0110 co2aaa pz
        CL8KKK HO: 80 +0120 co2aaa pz
    """
    sit(contest, volunteer, rules="scc-expediciones")
