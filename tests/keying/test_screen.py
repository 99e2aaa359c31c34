from dataclasses import replace

import pytest

from scoring.language import Refusal
from tests.contests import rulebook
from tests.desk import at_desk
from tests.keying.seat import keying, rows, stored
from tests.paper.papers import INES, begun
from transcription.event import STAGE, Event
from transcription.paper.envelopes import attach_to
from transcription.paper.typist import Typist

TWO = "40 2003 co2zzb pz\n7 cm6zzc pm\n"


def test_the_entry_line_shows_its_reading_and_stores_nothing_before_enter(path):
    async def sit(desk):
        await desk.type("40 2003 co2zzb pz\n2 579 co8zzs 559 c")
        assert desk.row("CO8ZZS") == "40 m 04/01 20:12 579 PM CO8ZZS 559 C"
        assert rows(desk) == ["40 20:03 CO2ZZB PZ"]
        assert desk.row("1 row") == "1 row · 2 pts × 1 = 2 · saved"

    keying(path, sit)


def test_a_flag_names_the_right_call_and_does_not_stop_the_typing(path):
    async def sit(desk):
        await desk.type(TWO + "2 co8zzh cq\n30 cl4zze ij\n1 cl4")
        assert "≈ CO8ZZS?" in desk.row("CO8ZZH ")
        assert "Row 3, 20:12 CO8ZZH: CO8ZZS logged CO3ZZA at 20:13 on 40 m" in desk.words
        await desk.press("f2", *["backspace"] * 8)
        await desk.type("s cq\n")
        assert rows(desk)[2:] == ["40 20:12 CO8ZZS CQ", "40 20:30 CL4ZZE IJ"]
        assert stored(desk).rows[2].changed_after == ("busted-call",)
        assert desk.row("5 ›").startswith("5 › 1 cl4"), "what was being typed comes back"
        assert "F3" not in desk.text

    keying(path, sit)


def test_going_back_through_the_flags(path):
    async def sit(desk):
        await desk.type("40 2003 co2zzb px\n7 cm6zzc pn\n2 co8zzh cq\n")
        await desk.press("f5", "f5")
        assert "Row 2, 20:07 CM6ZZC: PN was logged" in desk.words
        await desk.press("f4")
        await desk.click("the paper says so")
        assert "Row 1," in desk.words
        assert "1 flag" in desk.row("3 rows")
        statuses = [own.status for own in desk.event.outcome().rounds[1].entry("CO3ZZA").verdicts]
        assert statuses == ["busted-exchange", "illegible", "busted-call"]
        assert stored(desk).rows[2].confirmed == ("busted-call",)

    keying(path, sit)


def test_tab_completes_only_when_asked_and_marks_the_call(path):
    async def sit(desk):
        await desk.type("40 2003 2z")
        assert "Tab CO2ZZB" in desk.row("2z")
        await desk.type("\t\n7\tcm6zzc\tpm\n2 co8zz cq\n")
        assert rows(desk) == ["40 20:03 CO2ZZB", "40 20:07 CM6ZZC PM", "40 20:12 CO8ZZ CQ"]
        assert [row.completed for row in stored(desk).rows] == [True, False, False]
        assert "CO2ZZB*" in desk.text

    keying(path, sit)


def test_another_tab_takes_the_next_offer(path):
    async def sit(desk):
        await desk.type("40 2003 co\tpz\nco\t\tcq\n")
        assert [row.line.call for row in stored(desk).rows] == ["CO2ZZB", "CO8ZZS"]

    keying(path, sit)


def test_the_committee_can_turn_completion_off(path):
    async def sit(desk):
        await desk.do("completion")
        await desk.press("enter")
        await desk.type("40 2003 co2z")
        assert "CO2ZZB" not in desk.text
        await desk.type("\tpz\n")
        assert rows(desk) == ["40 20:03 CO2Z PZ"]

    keying(path, sit)


def test_insert_move_delete_and_undo(path):
    async def sit(desk):
        def calls():
            return "".join(row.line.call[-1] for row in stored(desk).rows)

        await desk.type(TWO + "2 co8zzs cq\n")
        await desk.press("up", "up", "insert")
        await desk.type("5 cl4zze ij\n")
        assert (calls(), rows(desk)[1]) == ("BECS", "40 20:05 CL4ZZE IJ")
        await desk.press("shift+up", "shift+up", "ctrl+up", "ctrl+up")
        assert calls() == "CSBE"
        await desk.press("delete")
        assert calls() == "BE"
        await desk.press("ctrl+z", "ctrl+z", "ctrl+y")
        assert calls() == "CSBE"
        await desk.type("9 cl4zzf ij\n")
        assert calls() == "CSBEF", "typing always goes on at the end"

    keying(path, sit)


def test_a_band_is_changed_from_the_cursor_to_the_end(path):
    async def sit(desk):
        await desk.type(TWO + "2 co8zzs cq\n")
        await desk.press("up", "up", "f7")
        await desk.type("\n\n80\n\n+1h")
        assert "→ 80 m CW 04/01/2026 21:07 CM6ZZC" in desk.words
        await desk.type("\n3 cl4zze ij\n")
        assert rows(desk) == [
            "40 20:03 CO2ZZB PZ",
            "80 21:07 CM6ZZC PM",
            "80 21:12 CO8ZZS CQ",
            "80 21:13 CL4ZZE IJ",
        ]

    keying(path, sit)


def test_a_paste_is_many_rows_and_one_step(path):
    async def sit(desk):
        await desk.paste(
            "Indicativo: CO3ZZA\r\nMunicipio: PM\r\n40\t2003\tco2zzb\tpz\r\n[/b] \x1b[2J\r\n7 cm6zzc pm"
        )
        assert [row.line.call for row in stored(desk).rows] == ["CO2ZZB", "", "CM6ZZC"]
        assert "3 rows pasted. 1 line of a header was left out" in desk.words
        assert "! “[/b]" in desk.text
        await desk.press("ctrl+z")
        assert rows(desk) == []

    keying(path, sit)


def test_a_row_that_cannot_be_saved_stays_in_the_entry_line(path, monkeypatch):
    def full(*_arguments):
        raise Refusal("The disk is full.")

    async def sit(desk):
        with monkeypatch.context() as patch:
            patch.setattr(Event, "record", full)
            await desk.type("40 2003 co2zzb pz\n")
            assert "The disk is full." in desk.words
            await desk.press("escape")
        assert "saved" not in desk.text
        await desk.press("enter")
        assert rows(desk) == ["40 20:03 CO2ZZB PZ"]

    keying(path, sit)


def test_leaving_and_coming_back_resumes_at_the_same_row_and_then_finishes(path):
    async def leave(desk):
        await desk.type(TWO + "2 co")
        await desk.press("escape", "escape")
        assert "saved, but not finished" in desk.words

    async def resume(desk):
        assert "Go on after row 2: 20:07 CM6ZZC" in desk.words
        await desk.type("2 co8zzh cq")
        await desk.press("f9")
        assert "A row is typed and not saved" in desk.words
        await desk.press("enter", "f9")
        assert "3 rows are keyed" in desk.words
        assert "1 flag has no answer" in desk.words
        await desk.press("enter")
        assert rows(desk)[2] == "40 20:12 CO8ZZH CQ"
        assert desk.event.outcome().rounds[1].waiting == ()

    keying(path, leave)
    keying(path, resume)


def test_a_second_keying_is_blind_and_ends_in_the_differences(path):
    with Event.open(path) as event:
        first = Typist.first(event, 1, "CO3ZZA")
        first.add(*TWO.splitlines())
        first.finish()

    async def sit(desk):
        assert "ZZB" not in desk.text
        await desk.type("40 2003 co2zzd px\n7 cm6z")
        for secret in ("CO2ZZB", "CM6ZZC", "pts", "Pts", "busted", "F3"):
            assert secret not in desk.text
        await desk.type("zc pm\n")
        await desk.press("f9", "enter")
        assert type(desk.screen).__name__ == "DifferencesScreen"
        assert "CO2ZZB" in desk.text
        assert "CO2ZZD" in desk.text

    keying(path, sit, second=True, by="Luis")


@pytest.mark.parametrize(
    ("contest", "header", "typed", "shown"),
    [
        ("5-de-septiembre", {}, "2009 57 co2zzb 55 pz", "1 40 20:09 57 CO2ZZB 55 PZ"),
        ("rase-50", {}, "cw 1412 ea4zzb 7 in80dk", "1 CW 14:12 599 001 EA4ZZB 599 7 IN80DK"),
        ("vge", {}, "40m ssb 8:14 ea4zzb vgm-086", "1 40 SSB 08:14 59 001 EA4ZZB 59 VGM-086"),
        ("scc", {"operator": "listener"}, "40 2003 co2zzb pz cm6zzc", "1 40 20:03 CO2ZZB 599 PZ CM6ZZC"),
        (
            "scc-expediciones",
            {"expedition": True},
            "Municipio: PZ\nLocator: FL10LQ\n40 2003 co2zzb pz",
            "1 40 20:03 PZ FL10LQ CO2ZZB 599 PZ",
        ),
    ],
)
def test_it_serves_every_contest(tmp_path, contest, header, typed, shown):
    begun(tmp_path / "e.arbitro", "", replace(INES, **header), rulebook(contest)).event.close()

    async def sit(desk):
        await desk.type(f"{typed}\n")
        assert desk.row("ZZB").startswith(shown)
        await desk.press("f1")
        assert "one digit is enough" in desk.words

    keying(tmp_path / "e.arbitro", sit)


def test_a_paper_in_plain_text_is_shown_and_a_scan_is_opened(path, monkeypatch):
    opened = []
    monkeypatch.setattr("tui.viewer._launch", opened.append)
    with Event.open(path) as event:
        attach_to(event, Typist.first(event, 1, "CO3ZZA").paper, "sheet.txt", TWO.encode())

    async def sit(desk):
        await desk.type("40 2003 co2zzb pz\n")
        assert desk.row("cm6zzc") == "› 7 cm6zzc pm"
        await desk.press("f8")
        assert [own.read_bytes() for own in opened] == [TWO.encode()]

    keying(path, sit)


def test_asking_whose_log_takes_a_new_call_and_loses_no_key_of_a_burst(unbegun):
    async def sit(desk):
        await desk.type("tco7zzq\nLuis\n\npz\n\n\ns\nl\nt\n\n\n\n" + TWO)
        assert stored(desk, "CO7ZZQ").paper.log.header.name == "Luis"
        assert rows(desk, "CO7ZZQ") == ["40 20:03 CO2ZZB PZ", "40 20:07 CM6ZZC PM"]

    at_desk(unbegun, sit, round_number=1)


def test_the_mouse_picks_a_row_and_the_keys_stay_with_the_entry_line(path):
    async def sit(desk):
        await desk.type(TWO)
        await desk.click("CO2ZZB")
        assert "The other log confirms it" in desk.words
        await desk.click("CO2ZZB")
        await desk.press("backspace")
        await desk.type("x\n")
        await desk.click("2 rows")
        await desk.type("2 co8zzs cq\n")
        assert rows(desk) == ["40 20:03 CO2ZZB PX", "40 20:07 CM6ZZC PM", "40 20:12 CO8ZZS CQ"]

    keying(path, sit)


def test_a_final_round_is_refused_before_anything_is_typed(unbegun):
    with Event.open(unbegun) as event:
        event.journal.append(STAGE, {"stage": "final", "day": "2026-02-01"}, 1)

    async def sit(desk):
        assert "Reopen the round before keying in a log" in desk.words

    keying(unbegun, sit)


def test_an_expedition_s_rows_leave_room_for_their_verdicts(tmp_path):
    begun(
        tmp_path / "e.arbitro", "CO2ZZB PZ: 80 +0106 co3zza cq", rules=rulebook("scc-expediciones")
    ).event.close()

    async def sit(desk):
        await desk.type("40 2122 cm6zzc pm\nmunicipality: cq\nlocator: fl10lq\n80 0106 co2zzb pz\n")
        assert "CQ FL10LQ CO2ZZB 599 PZ 3 √ confirmed" in desk.words
        assert not desk.row("Station").endswith("…")

    keying(tmp_path / "e.arbitro", sit)


def test_a_long_flag_drops_the_advice_and_is_never_cut_in_silence(path):
    async def sit(desk):
        await desk.type("80 2103 co2zzb pz\n")
        assert "Look at the paper" not in desk.words
        assert desk.lines[desk.lines.index(next(own for own in desk.lines if "F2" in own)) - 1][-1] in ".…"

    keying(path, sit)
