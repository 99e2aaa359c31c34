from dataclasses import replace

import pytest

from tests.contests import logs, on_line
from tests.paper.papers import INES, begun, kinds, unanswered
from transcription.event import LIST
from transcription.paper.flags import Flagger


@pytest.mark.parametrize(
    ("typed", "flags", "says"),
    [
        ("2 co8zzs cq", "", ""),
        ("2 co8zzh cq", "busted-call CO8ZZS", "CO8ZZS logged CO3ZZA at 20:13 on 40 m"),
        ("2 co8zz? cq", "busted-call CO8ZZS", "CO8ZZS logged CO3ZZA"),
        ("2 co8zzs cg", "busted-exchange", "CG was logged, but CO8ZZS sent CQ"),
        ("9 co2zzb pz", "dupe", "in line 1"),
        ("2006 cl4zze ij", "backwards", "from 20:07 to 20:06"),
        ("2/2 2012 cl4zze ij", "off-time", "outside the period"),
        ("15m cl4zze ij", "off-band", "not a band"),
        ("80m 2 co8zzs cq", "not-in-log", "(40 m CW 20:13)"),
        ("9 cl4zzf ij", "unique CL4ZZE", "No other log holds CL4ZZF, and 2 hold CL4ZZE"),
        ("9 co7zzq p7", "unknown-code", "P7 does not suit"),
        ("45 cl4zze ij", "time-jump", "from 20:07 to 20:45"),
        ("20 cl4zze ij 599 x", "busted-exchange two-readings", "left over"),
        ("9 cl4zze", "unreadable", "lacks Municipality"),
        ("9 ij", "unreadable", "No word is a call sign"),
        ("9 smudge ij", "odd-call", "SMUDGE does not look like a call sign"),
    ],
)
def test_each_flag(typist, typed, flags, says):
    typist.add("40 2003 co2zzb pz", "7 cm6zzc pm", typed)
    assert kinds(typist) == ["", "", flags]
    assert says in " ".join(flag.text for flag in unanswered(typist)[2])


def test_a_code_that_the_list_lacks_is_flagged_unless_its_sender_confirms_it(typist):
    row = {"code": "PM", "municipality": "Palmira", "province": "Cienfuegos"}
    typist.event.record(LIST, {"name": "municipalities", "rows": [row]})
    typist.add("40 2003 co2zzb pz", "5 co7zzq qq")
    assert kinds(typist) == ["", "unknown-code"]


def test_the_three_answers(typist):
    rows = typist.add("40 2003 co2zzb px", "7 cm6zzc pn", "2 co8zzh cq")
    typist.edit(rows[0].id, "40m 2003 co2zzb pz", flags=["busted-exchange"])
    typist.confirm(rows[1].id, ["busted-exchange"])
    typist.cannot_read(rows[2].id, ["busted-call"])
    assert kinds(typist) == ["", "", ""]
    verdicts = typist.event.outcome().rounds[1].entry("CO3ZZA").verdicts
    assert [own.status for own in verdicts] == ["ok", "busted-exchange", "illegible"]


def test_a_confirmed_row_that_is_then_changed_is_asked_about_again(typist):
    (row,) = typist.add("40 2003 co2zzb px")
    typist.confirm(row.id, ["busted-exchange"])
    typist.edit(row.id, "40m 2003 co2zzb py")
    assert kinds(typist) == ["busted-exchange"]


def test_the_flags_follow_a_log_that_comes_in_and_a_ruling(typist):
    event, flagger = typist.event, Flagger(typist.event, typist.paper)
    (row,) = typist.add("40 2020 co7zzq ij")

    def flags():
        return [flag.kind for flag in flagger.review(typist.paper.log, typist.rows).flags[row.id]]

    assert flags() == []
    (log,) = logs("CO7ZZQ CQ: 40 2020 co3zza pm")
    event.add_log(1, log.header, log.lines)
    assert flags() == ["busted-exchange"]
    event.decide(on_line("accept", typist.paper.log, 1))
    assert flags() == []


def test_a_listeners_rows_are_flagged_too(tmp_path):
    typist = begun(tmp_path / "e.arbitro", header=replace(INES, call="CL-1234", operator="listener"))
    typist.add("40 2005 co2zzb pz cm6zzc", "cm6zzc pn co2zzb", "30 cl4zzf ij co2zzb", "cl4zze ij")
    assert kinds(typist) == ["", "busted-exchange", "busted-call CL4ZZE", "unreadable"]
    typist.event.close()


def test_completion_offers_known_stations_from_any_part(typist):
    known = Flagger(typist.event, typist.paper).known
    assert known.matching("8z") == ["CO8ZZS"]
    assert known.matching("ze") == ["CL4ZZE"]
    assert set(known.matching("zz")) == {"CO2ZZB", "CM6ZZC", "CO8ZZS", "CL4ZZE"}
    assert known.matching("co8zz?") == []
