from datetime import date

import pytest
from cabrillo.parser import parse_log_file

from tests.desk import at_desk
from tests.envelopes.sheets import CALL, PAPER, calls, found, key, key_again, paper, photo, slipped
from transcription.paper.envelopes import attach, register, unassigned
from transcription.paper.model import Envelope


def on_the_pile(event, sit):
    async def start(desk):
        await desk.do("envelopes")
        await sit(desk)

    at_desk(event.path, start, round_number=1)


@pytest.fixture(autouse=True)
def long_after(monkeypatch):
    class Day(date):
        @classmethod
        def today(cls):
            return date(2026, 6, 1)

    monkeypatch.setattr("tui.envelopes.registering.date", Day)


def test_envelopes_are_registered_one_after_another_and_a_late_one_is_told_at_once(event):
    async def sit(desk):
        assert "press N" in desk.words
        await desk.type("nco3zza\n6/1\n20/1\nCalle [/b] 1\ncm6zzc\n12/1")
        assert "CO3ZZA is registered" in desk.words
        assert "CHECKLOG: The postmark is of 12/01/2026, and the last day was 09/01/2026" in desk.words
        await desk.press("ctrl+s", "escape")
        assert desk.row("› CM6ZZC") == "› CM6ZZC CHECKLOG · waiting 12/01 20/01"
        assert "2 to key" in desk.lines[0]
        await desk.press("down")
        assert "Calle [/b] 1" in desk.words
        assert "In time" in desk.words
        assert paper(desk.event).envelope == Envelope(date(2026, 1, 6), date(2026, 1, 20), "Calle [/b] 1")
        await desk.press("escape")
        await desk.do("standings")
        assert "waiting to be keyed in: CM6ZZC, CO3ZZA" in desk.words

    on_the_pile(event, sit)


def test_registering_an_envelope_again_keeps_its_own_arrival(event):
    register(event, CALL, 1, received=date(2026, 1, 15))

    async def sit(desk):
        await desk.type("ncm6zzc\n\n2/2\n\nco3zza\n")
        assert "has an envelope in this round already" in desk.words
        await desk.type("\n\nCalle 1\n")
        assert paper(desk.event).envelope == Envelope(None, date(2026, 1, 15), "Calle 1")

    on_the_pile(event, sit)


def test_an_envelope_is_corrected_and_discarded(event):
    register(event, "CO3ZZB", 1, postmark=date(2026, 1, 16), address="Calle 1")

    async def sit(desk):
        await desk.type("eco3zza\n6/1\n\n\n")
        assert desk.row("› CO3ZZA") == "› CO3ZZA · waiting 06/01 —"
        assert [own.envelope.address for own in desk.event.papers.values()] == ["Calle 1"]
        await desk.press("delete", "escape")
        assert desk.event.papers
        await desk.press("delete", "enter")
        assert not desk.event.papers
        assert "No envelopes yet" in desk.words

    on_the_pile(event, sit)


def test_a_scan_is_attached_through_the_picker_and_opened(event, tmp_path, viewed):
    register(event, CALL, 1)
    (tmp_path / "sheet.jpg").write_bytes(photo())
    (tmp_path / "letter.jpg").write_text("Dear committee")

    async def sit(desk):
        await desk.type(f"a{tmp_path / 'letter.jpg'}\n")
        assert "no photo, scan or PDF" in desk.words
        await desk.press("escape")
        await desk.type(f"a{tmp_path / 'sheet.jpg'}\n")
        assert "sheet.jpg" in desk.row("› CO3ZZA")
        await desk.press("v")
        assert [own.read_bytes() for own in viewed] == [photo()]

    on_the_pile(event, sit)


def test_a_scan_with_no_call_is_looked_at_and_assigned_or_thrown_away(event, viewed):
    attach(event, "", None, "IMG_1.jpg", photo(), received=date(2026, 1, 12))
    attach(event, "", None, "cat.jpg", photo(200))

    async def sit(desk):
        await desk.press("v")
        await desk.type("\nco3zza\n\n\n\n")
        assert desk.row("› CO3ZZA") == "› CO3ZZA · waiting — 12/01 IMG_1.jpg"
        await desk.press("up", "delete", "enter")
        assert (len(viewed), unassigned(desk.event), "cat.jpg" in desk.text) == (1, [], False)

    on_the_pile(event, sit)


def test_a_keyed_log_is_exported_and_a_file_is_replaced_only_when_asked(event, tmp_path, viewed):
    key(event, PAPER)
    theirs = tmp_path / "CO3ZZA_scc-2026-01.log"
    theirs.write_text("somebody's")

    async def sit(desk):
        await desk.press("c", "enter")
        assert "already exists" in desk.words
        await desk.press("escape")
        assert theirs.read_text() == "somebody's"
        await desk.press("c", "enter", "enter", "escape")
        assert len(parse_log_file(theirs).qso) == 6
        await desk.press("p", "enter", "enter")
        assert [own.read_bytes()[:5] for own in viewed] == [b"%PDF-"]

    on_the_pile(event, sit)


def test_each_difference_takes_one_key_and_can_be_undone(event):
    key(event, slipped(("2007 cm6zzc pm", ""), ("zze", "zzi"), ("zzg", "zzq")))
    key_again(event, slipped(("zzd", "zzb"), ("zzg", "zzo")))

    async def sit(desk):
        assert "4 differences" in desk.row("› CO3ZZA")
        await desk.press("d")
        assert "Is this row on the paper?" in desk.words
        assert "2 on the paper" in desk.words
        assert "CO7ZZF" not in desk.text
        await desk.press("2")
        assert desk.row("1 Ana") == "1 Ana 40 20:12 599 CO8ZZD 599 CQ"
        assert desk.row("2 Beto") == "2 Beto 40 20:12 599 CO8ZZB 599 CQ"
        at = next(n for n, row in enumerate(desk.lines) if "2 Beto" in row)
        assert desk.lines[at + 1].index("^") == desk.lines[at].index("CO8ZZB")
        await desk.press("2", "u")
        assert "CO8ZZD" in desk.row("› row 3")
        await desk.type("1232026 cm2zzg pz")
        assert "Reads as: 40 20:26 599 CM2ZZG 599 PZ" in desk.words
        await desk.press("enter")
        assert "The two keyings agree" in desk.words
        assert calls(desk.event) == "CO2ZZB CM6ZZC CO8ZZD CL4ZZE CO7ZZF CM2ZZG"
        await desk.press("escape")
        assert "keyed twice" in desk.row("› CO3ZZA")

    on_the_pile(event, sit)


def test_a_run_of_differences_can_be_taken_one_by_one(event):
    key(event, PAPER)
    key_again(event, slipped(("2012", "80m 2012")))

    async def sit(desk):
        await desk.press("d")
        assert "4 rows differ in this same way, down to CM2ZZG" in desk.words
        await desk.press("s", "1", "s", "2")
        assert [line.band for line in paper(desk.event).log.lines] == ["40"] * 3 + ["80"] * 3
        assert not found(desk.event)

    on_the_pile(event, sit)


def test_a_log_is_keyed_on_from_the_pile_keyed_again_and_compared(event):
    key(event, PAPER[:3], finish=False)

    async def sit(desk):
        await desk.press("enter")
        await desk.type("\n".join([*PAPER[3:], ""]))
        await desk.press("f9", "enter")
        assert "√ keyed 6" in desk.row("› CO3ZZA")
        await desk.press("2")
        await desk.type("\n".join([*slipped(("zze", "zzi")), ""]))
        await desk.press("f9", "enter")
        assert desk.row("› row 4") == "› row 4 Station CL4ZZE CL4ZZI"
        await desk.press("1", "escape")
        assert "keyed twice" in desk.row("› CO3ZZA")

    on_the_pile(event, sit)
