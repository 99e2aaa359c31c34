import json
from dataclasses import replace

import pypdfium2
import pytest
from cabrillo.parser import parse_log_file, parse_log_text

from tests.contests import rulebook
from tests.envelopes.sheets import CALL, HEADER, PAPER, calls, key, key_again, paper, photo, slipped
from transcription.event import Event
from transcription.readers import limits


def rows(arbitro, *words):
    return json.loads(arbitro(*words, "--json").out)


def pages(path):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(path)]


@pytest.mark.parametrize(
    ("postmark", "received", "said"),
    [
        ("09/01/2026", "29/01/2026", "In time"),
        ("10/01/2026", "20/01/2026", "5.14.1"),
        ("09/01/2026", "30/01/2026", "5.14.2"),
    ],
)
def test_registering_says_at_once_what_the_judging_will(event, arbitro, postmark, received, said):
    run = arbitro("envelope", "add", event.path, "co3zza", "--postmark", postmark, "--received", received)
    assert (run.status, said in run.out, "January" in run.out) == (0, True, True)
    event.journal.refresh()
    key(event, PAPER)
    assert ("CHECKLOG" in run.out) == (event.outcome().rounds[1].entry(CALL).status == "checklog")


def test_a_contest_that_takes_only_cabrillo_says_so(tmp_path, arbitro):
    Event.create(tmp_path / "vge.arbitro", rulebook("vge")).close()
    run = arbitro("envelope", "add", tmp_path / "vge.arbitro", "EA4ZZA")
    assert "CHECKLOG: It did not come in Cabrillo" in run.out


def test_a_waived_deadline_is_no_longer_held_against_the_envelope(event, arbitro):
    arbitro("envelope", "add", event.path, CALL, "--postmark", "12/01/2026")
    event.journal.refresh()
    key(event, PAPER)
    assert "CHECKLOG" in arbitro("envelope", "list", event.path).out
    assert arbitro("decide", event.path, "waive", CALL, "--round", 1, "--reason", "A hurricane").status == 0
    assert "CHECKLOG" not in arbitro("envelope", "list", event.path).out


def test_odd_dates_and_calls_are_pointed_out(event, arbitro):
    add = ("envelope", "add", event.path)
    run = arbitro(*add, "CO3ZZB", "--round", 1, "--postmark", "03/02/2026", "--received", "02/01/2026")
    for words in ("before the round", "before its postmark", "February", "nearest with no log is CO3ZZA"):
        assert words in run.err
    assert "has sent a log" in arbitro(*add, "CO2ZZB", "--round", 1).err
    assert "--round" in arbitro(*add, "CO5ZZK").err
    assert "cannot be a station" in arbitro(*add, "<b>", "--round", 1).err


def test_until_it_is_keyed_the_results_say_that_a_log_is_waiting(event, arbitro, tmp_path):
    def waiting():
        assert arbitro("publish", event.path, "--out", tmp_path / "site").status == 0
        printed = [
            arbitro(*words, event.path).err for words in (["results"], ["results", "--round", 1], ["awards"])
        ]
        index = next((tmp_path / "site").rglob("index.html")).read_text("utf-8")
        return {f"waiting to be keyed in: {CALL}" in text for text in (*printed, index)}

    arbitro("envelope", "add", event.path, CALL, "--round", 1)
    assert waiting() == {True}
    event.journal.refresh()
    key(event, PAPER[:3], finish=False)
    assert waiting() == {True}
    key(event, PAPER[3:])
    assert waiting() == {False}


def test_an_envelope_is_corrected_discarded_and_brought_back(event, arbitro, tmp_path):
    (tmp_path / "log.jpg").write_bytes(photo())
    dates = ("--postmark", "2026-01-06", "--received", "2026-01-20")
    arbitro("envelope", "add", event.path, "CO3ZZB", *dates, "--scan", tmp_path / "log.jpg")
    run = arbitro(
        "envelope",
        "edit",
        event.path,
        "CO3ZZB",
        "--call",
        CALL,
        "--clear",
        "received",
        "--address",
        "Calle 1",
    )
    assert run.status == 0
    expected = {
        "round": 1,
        "call": CALL,
        "state": "waiting",
        "rows": 0,
        "differences": 0,
        "postmark": "2026-01-06",
    }
    expected |= {"received": None, "address": "Calle 1", "objections": 0, "scans": 1}
    assert rows(arbitro, "envelope", "list", event.path) == [expected]
    assert "Did you mean CO3ZZA" in arbitro("envelope", "discard", event.path, "CO3ZZB").err
    arbitro("envelope", "discard", event.path, CALL)
    assert rows(arbitro, "envelope", "list", event.path) == []
    arbitro("undo", event.path)
    arbitro("envelope", "discard", event.path, CALL, "--scan", "log.jpg")
    assert rows(arbitro, "envelope", "list", event.path) == [expected | {"scans": 0}]


def test_a_scan_is_kept_in_the_event_and_opened_as_what_it_is(event, arbitro, tmp_path, viewed):
    (tmp_path / "log.exe").write_bytes(photo(form="PNG"))
    arbitro("envelope", "add", event.path, "CO3ZZA/P", "--round", 1, "--scan", tmp_path / "log.exe")
    (tmp_path / "log.exe").unlink()
    assert arbitro("envelope", "view", event.path, "CO3ZZA/P").status == 0
    assert [(own.suffix, own.read_bytes()) for own in viewed] == [(".png", photo(form="PNG"))]


@pytest.mark.parametrize(
    ("content", "why"),
    [(b"MZ not a picture", "no photo"), (b"%PDF-1.4 cut short", "damaged"), (photo(), "too large a picture")],
    ids=range(3),
)
def test_a_file_that_is_no_sound_scan_is_refused_whole(event, arbitro, tmp_path, monkeypatch, content, why):
    monkeypatch.setattr(limits, "PICTURE_PIXELS", 10)
    (tmp_path / "log.jpg").write_bytes(content)
    run = arbitro("envelope", "add", event.path, CALL, "--round", 1, "--scan", tmp_path / "log.jpg")
    assert (run.status, why in run.err, "log.jpg" in run.err) == (1, True, True)
    assert rows(arbitro, "envelope", "list", event.path) == []


def test_a_scan_that_came_later_with_no_call_is_assigned_and_makes_nothing_late(event, arbitro, tmp_path):
    (tmp_path / "IMG_1.jpg").write_bytes(photo())
    arbitro("envelope", "add", event.path, CALL, "--round", 1, "--received", "2026-01-20")
    arbitro("import", event.path, tmp_path / "IMG_1.jpg", "--received", "2026-03-01")
    scan = arbitro("envelope", "list", event.path).err.split("--scan ")[1][:8]
    assert arbitro("envelope", "add", event.path, CALL, "--scan", scan).status == 0
    run = arbitro("envelope", "list", event.path, "--json")
    assert ([(own["scans"], own["received"]) for own in json.loads(run.out)], run.err) == (
        [(1, "2026-01-20")],
        "",
    )


def test_differences_are_listed_and_settled_by_their_ids(event, arbitro):
    key(event, slipped(("2007 cm6zzc pm", ""), ("zzd", "zzb"), ("zzf", "zzl")))
    key_again(event, slipped(("zzf", "zzp")))
    listed = rows(arbitro, "keyings", "list", event.path)
    assert [(own["n"], own["columns"], bool(own["first"])) for own in listed] == [
        (None, "", False),
        (2, "call", True),
        (4, "call", True),
    ]
    assert json.loads(arbitro("--lang", "es", "keyings", "list", event.path, "--json").out) == listed
    ids, settle = [own["id"] for own in listed], ("keyings", "settle", event.path, CALL)
    assert arbitro(*settle, ids[0], "--first", "--second").status == 2
    assert arbitro(*settle, ids[0], "nothing", "--second").status == 1
    assert "1 difference is left" in arbitro(*settle, *ids[:2], "--second").out
    assert "settled already" in arbitro(*settle, ids[0], "--second").err
    assert "0 differences" in arbitro(*settle, ids[2], "--typed", "2021 co7zzf cq").out
    event.journal.refresh()
    assert calls(event) == "CO2ZZB CM6ZZC CO8ZZD CL4ZZE CO7ZZF CM2ZZG"


def test_a_keyed_log_is_printed_or_saved_as_cabrillo(event, arbitro, tmp_path):
    key(event, PAPER, replace(HEADER, call="CO3ZZA/P"))
    printed = parse_log_text(arbitro("export", event.path, "co3zza").out)
    assert (printed.callsign, printed.name, len(printed.qso)) == ("CO3ZZA/P", "Inés Muñoz", 6)
    assert arbitro("export", event.path, "CO3ZZA/P", "--round", 1, "--out", tmp_path / "out").status == 0
    assert parse_log_file(tmp_path / "out" / "CO3ZZA-P_scc-2026-01.log").qso == printed.qso
    assert len(parse_log_text(arbitro("export", event.path, "CO2ZZB").out).qso) == 2


def test_an_export_replaces_no_file_unasked_and_never_an_event(event, arbitro, tmp_path):
    key(event, PAPER)
    export, theirs = ("export", event.path, CALL, "--out"), tmp_path / "CO3ZZA.log"
    theirs.write_text("somebody's")
    run = arbitro(*export, theirs)
    assert (run.status, "--replace" in run.err, theirs.read_text()) == (1, True, "somebody's")
    assert arbitro(*export, theirs, "--replace").status == arbitro(*export, theirs).status == 0
    assert arbitro(*export, event.path, "--replace").status == 1
    assert arbitro("results", event.path).status == 0


def test_an_export_that_cannot_be_made_says_why(event, arbitro):
    arbitro("envelope", "add", event.path, CALL, "--round", 1)
    assert "is keyed yet" in arbitro("export", event.path, CALL).err
    assert "Did you mean" in arbitro("export", event.path, "CO2ZZ").err
    assert "1 (January)" in arbitro("export", event.path, "CO2ZZB", "--round", 2).err
    event.journal.refresh()
    key(event, PAPER[:1], finish=False)
    assert "not keyed to its end" in arbitro("export", event.path, CALL).err
    arbitro("envelope", "add", event.path, CALL, "--round", 2)
    assert "1 (January), 2 (February)" in arbitro("export", event.path, CALL).err


def test_the_proof_sheet_has_the_paper_s_columns_and_marks_what_may_have_strayed(event, arbitro, tmp_path):
    typist = key(event, PAPER[:3], replace(HEADER, club="<b>Chisperos</b>"), finish=False)
    typist.add(PAPER[3], completed=True)
    typist.add(*PAPER[4:])
    typist.edit(typist.rows[2].id, "2012 co8zzs cq", flags=["dupe"])
    typist.delete([typist.rows[5].id], flags=["dupe"])
    arbitro("export", event.path, CALL, "--out", tmp_path / "proof.pdf")
    (text,) = pages(tmp_path / "proof.pdf")
    for words in (
        "Band Date Time RS(T) given Station RS(T) received Municipality received",
        "1 40 04/01/2026 20:03 599 CO2ZZB 599 PZ 2",
        "CO8ZZS 599 CQ † before the flag (dupe): 40m 20:12 599 CO8ZZD 599 CQ",
        "CL4ZZE* 599 IJ *",
        "Deleted after a flag (dupe): 40 04/01/2026 20:26 599 CM2ZZG",
        "* The call was completed with Tab",
        "† Changed after a flag",
        "<b>Chisperos</b>",
        "not keyed to its end",
        "5 rows. Keyed by Ana.",
    ):
        assert words in text


def test_a_long_proof_sheet_has_every_row_and_its_legend_on_every_page(event, arbitro, tmp_path, monkeypatch):
    typed = [f"40m 20{n // 2:02} co{n % 10}z{'abcdefghij'[n // 10]}z pz" for n in range(100)]
    key(event, typed)
    monkeypatch.chdir(tmp_path)
    arbitro("--lang", "es", "export", event.path, CALL, "--proof")
    texts = pages(tmp_path / "CO3ZZA_scc-2026-01.pdf")
    assert len(texts) == 3
    assert all(
        "Hoja de cotejo" in text and "se completó con Tab" in text and "Fecha" in text for text in texts
    )
    assert all(" ".join(texts).count(line.call) == 1 for line in paper(event).log.lines)
