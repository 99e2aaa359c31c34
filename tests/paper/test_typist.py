import shutil
from dataclasses import replace
from datetime import date

import pytest

from scoring.language import Refusal
from scoring.times import moment_text
from tests.contests import event_with, rulebook
from tests.paper.papers import INES, begun, brief
from transcription.event import Event
from transcription.history.items import history
from transcription.paper.folder import set_header
from transcription.paper.ranges import Change
from transcription.paper.typist import Typist

ROWS = ("40 2003 co2zzb pz", "7 cm6zzc pm", "2 co8zzs cq")


def calls(typist):
    return " ".join(row.line.call[-1] for row in typist.rows)


def test_another_program_sees_each_row_as_soon_as_it_is_added(typist):
    for n, text in enumerate(ROWS, 1):
        typist.add(text)
        with Event.open(typist.event.path) as other:
            assert len(Typist.first(other, 1, "CO3ZZA").rows) == n


def test_a_log_waits_until_it_is_finished(typist):
    typist.add(*ROWS)
    assert [log.call for log in typist.event.outcome().rounds[1].waiting] == ["CO3ZZA"]
    typist.finish()
    judged = typist.event.outcome().rounds[1]
    assert (judged.waiting, judged.entry("CO3ZZA").qsos) == ((), 3)


def test_correcting_a_row_never_moves_those_after_it(typist):
    first, *_rest = typist.add(*ROWS)
    typist.edit(first.id, "80m 2100 co2zzb pz")
    assert brief(typist.keying.lines) == ["80 21:00 CO2ZZB PZ", "40 20:07 CM6ZZC PM", "40 20:12 CO8ZZS CQ"]


def test_a_row_entered_again_unchanged_writes_nothing(typist):
    rows = typist.add(*ROWS, "what is this")
    records = len(typist.event.journal.records)
    for row in rows:
        typist.edit(row.id, typist.text_of(row.id), flags=["dupe"])
    assert len(typist.event.journal.records) == records


def test_an_inserted_row_is_read_against_the_row_above_it(typist):
    rows = typist.add(*ROWS)
    typist.add("5 cl4zze ij", before=rows[1].id)
    typist.add("40 2001 cl4zzf ij", before=rows[0].id)
    assert calls(typist) == "F B E C S"
    assert brief(typist.keying.lines)[2] == "40 20:05 CL4ZZE IJ"


def test_rows_move_as_far_as_the_ends(typist):
    rows = typist.add(*ROWS)
    assert not typist.move([rows[0].id], -1)
    assert typist.move([rows[0].id, rows[1].id], 5)
    assert calls(typist) == "S B C"
    typist.move([rows[1].id], -2)
    assert calls(typist) == "C S B"


def test_a_change_over_a_range_is_one_step(typist):
    rows = typist.add("40 2358 co2zzb pz", "2 cm6zzc pm", "3 co8zzs cq")
    before = typist.rows
    assert typist.change([own.id for own in rows[:2]], Change("80", day=date(2026, 1, 10), minutes=-1)) == 2
    assert [(own.band, moment_text(own.time)) for own in typist.keying.lines] == [
        ("80", "10/01/2026 23:57"),
        ("80", "11/01/2026 00:01"),
        ("40", "05/01/2026 00:03"),
    ]
    typist.undo()
    assert typist.rows == before


def test_undo_and_redo_go_step_by_step(typist):
    rows = [typist.add(text)[0] for text in ROWS]
    typist.delete([rows[0].id])
    seen = []
    for step in [typist.undo] * 4 + [typist.redo] * 3:
        step()
        seen.append(calls(typist))
    assert seen == ["B C S", "B C", "B", "", "B", "B C", "B C S"]
    typist.undo()
    typist.add("9 cl4zze ij")
    assert (calls(typist), len(typist.paper.keyings)) == ("B C E", 1)
    with pytest.raises(Refusal):
        typist.redo()


def test_a_change_after_a_flag_is_recorded_as_such(typist):
    rows = typist.add(*ROWS[:2], "2 co8zzh cq")
    typist.edit(rows[0].id, "40m 2004 co2zzb pz")
    typist.edit(rows[2].id, "2012 co8zzs cq", flags=["busted-call"])
    typist.delete([rows[1].id], flags=["dupe"])
    assert [(row.changed_after, row.was) for row in typist.rows] == [
        ((), ""),
        (("busted-call",), "40m 20:12 599 CO8ZZH 599 CQ"),
    ]
    assert [row.line.call for row in typist.keying.dropped] == ["CM6ZZC"]
    assert ["after a flag" in item.text for item in history(typist.event)[-3:]] == [False, True, True]


def test_a_completed_call_keeps_its_mark_until_it_is_typed_over(typist):
    (row,) = typist.add(ROWS[0], completed=True)
    assert typist.edit(row.id, "40m 2004 co2zzb pz").completed
    assert not typist.edit(row.id, "40m 2004 co2zzd pz").completed


def test_correcting_the_header_corrects_what_every_row_sent(typist):
    typist.add(*ROWS)
    set_header(typist.event, typist.paper, replace(INES, municipality="CQ"))
    assert {line.sent for line in typist.keying.lines} == {("599", "CQ")}


def test_a_change_of_site_outlasts_a_power_cut_and_a_correction(tmp_path):
    typist = begun(tmp_path / "e.arbitro", "", replace(INES, expedition=True), rulebook("scc-expediciones"))
    typist.add(ROWS[0], "Municipio: PZ")
    typist.add("Locator: FL10LQ")
    typist.event.close()
    with Event.open(tmp_path / "e.arbitro") as event:
        typist = Typist.first(event, 1, "CO3ZZA")
        (row,) = typist.add(ROWS[1])
        typist.edit(row.id, "8 cm6zzc pm")
        assert [(own.sent[1], own.locator) for own in typist.keying.lines] == [("PM", ""), ("PZ", "FL10LQ")]
        typist.change([row.id], Change(municipality="PM", locator="EL82WX"))
        assert [(own.sent[1], own.locator) for own in typist.keying.lines] == [("PM", "")] * 2


def test_a_second_keying_starts_empty_resumes_and_changes_no_result(typist):
    typist.add(*ROWS)
    with pytest.raises(Refusal, match="Finish it first"):
        Typist.second(typist.event, 1, "CO3ZZA")
    typist.finish()
    second = Typist.second(typist.event, 1, "CO3ZZA")
    assert (second.rows, second.context().time) == ((), None)
    second.add("40 2003 co2zzd pz")
    resumed = Typist.second(typist.event, 1, "CO3ZZA")
    resumed.add(ROWS[1])
    resumed.finish()
    assert (calls(resumed), calls(typist)) == ("D C", "B C S")
    assert typist.event.outcome().rounds[1].entry("CO3ZZA").qsos == 3


def test_a_sheet_finished_on_two_copies_is_not_doubled(typist, tmp_path):
    typist.add(ROWS[0])
    shutil.copy(typist.event.path, tmp_path / "other.arbitro")
    typist.add(*ROWS[1:])
    with Event.open(tmp_path / "other.arbitro", "Luis") as other:
        Typist.first(other, 1, "CO3ZZA").add(*ROWS[1:])
        typist.event.journal.absorb(other.journal)
    assert [len(keying.rows) for keying in typist.paper.keyings] == [3, 3]


def test_an_imported_log_can_be_carried_on(typist):
    other = Typist.first(typist.event, 1, "CO8ZZS")
    other.add("5 co2zzb pz")
    entry = typist.event.outcome().rounds[1].entry("CO8ZZS")
    assert brief(entry.log.lines) == ["40 20:13 CO3ZZA PM", "40 20:15 CO2ZZB PZ"]
    assert entry.log.lines[1].sent == ("599", "CQ")


def test_a_row_of_an_imported_log_keeps_the_reference_that_only_its_lines_give(tmp_path):
    with event_with(
        tmp_path / "e.arbitro", "EA7ZZA VGSE-012: 40 SSB 0814 ea4zzb 3", rulebook("vge")
    ) as event:
        typist = Typist.first(event, 1, "EA7ZZA")
        (row,) = typist.rows
        typist.edit(row.id, typist.text_of(row.id).replace("ZZB", "ZZC"))
        typist.add("5 ea1zzd 7")
        assert [(line.call, line.sent, line.marks) for line in typist.keying.lines] == [
            ("EA4ZZC", ("59", "VGSE-012"), ()),
            ("EA1ZZD", ("59", "VGSE-012"), ()),
        ]
