import codecs
import email.policy
import gzip
import io
import json
import re
from collections import Counter
from datetime import date

import pytest
from PIL import Image

from scoring.exchange import gaps
from tests.contests import rulebook
from tests.intake.files import (
    BLOCK,
    CABRILLO,
    CELLS,
    HEAD,
    MENDED,
    ROWS,
    SCC,
    SHEET,
    delimited,
    mail,
    standing,
    zipped,
)
from transcription.disputes.stages import publish
from transcription.event import Event
from transcription.history.wording import record_text
from transcription.intake.account import Given
from transcription.intake.held import held_files
from transcription.intake.importing import import_held, import_paths
from transcription.intake.year import year_of_logs
from transcription.paper.envelopes import unassigned
from transcription.readers.recognition import read_file

JULY = CABRILLO.replace("03-01", "07-05")
UNCLEAR = delimited([*BLOCK, list("ABCDEFG"), *CELLS])


def photo():
    Image.new("L", (40, 30)).save(buffer := io.BytesIO(), "JPEG")
    return buffer.getvalue()


def in_two_forms(text, page):
    message = email.message_from_bytes(mail(text), policy=email.policy.default)
    message.add_alternative(page, subtype="html")
    return message.as_bytes()


def test_a_log_finds_its_round_and_its_original_bytes_are_kept(event, saved, imported):
    content = CABRILLO.replace("\n", "\r\n").encode("cp850")
    run = imported(saved("a.log", content), "--received", "05/03/2026", "--postmark", "2026-03-02")
    [log] = event.logs
    assert (run.status, run.out.splitlines()[-1]) == (0, "1 log went in, with 3 lines. 1 needed repairs.")
    assert (log.round, log.source, log.received, log.postmark) == (
        3,
        "a.log",
        date(2026, 3, 5),
        date(2026, 3, 2),
    )
    assert event.journal.blob(event.journal.live("import")[0].body["file"]) == content


def test_the_same_files_twice_change_nothing_and_the_folder_is_left_alone(event, saved, imported):
    files = {
        "a.log": CABRILLO,
        "b/b.zip": zipped({"x": JULY}),
        "c.csv": UNCLEAR,
        "d.jpg": photo(),
        ".DS_Store": "x",
    }
    for name, content in files.items():
        saved(f"in/{name}", content)
    folder = event.path.parent / "in"
    listing = sorted(folder.rglob("*"))
    imported(folder)
    before = event.path.read_bytes()
    run = imported(folder)
    assert run.out == "Nothing went in. 3 were in already. 1 file waits for an answer.\n"
    assert (event.path.read_bytes(), sorted(folder.rglob("*"))) == (before, listing)


def test_a_date_given_for_a_log_that_is_in_already_is_not_lost_in_silence(event, saved, imported):
    imported(path := saved("a.log", CABRILLO))
    assert "28/03/2026 was not recorded" in imported(path, "--received", "2026-03-28").err
    assert event.logs[0].received is None


def test_the_event_s_own_file_in_the_folder_is_no_log(event, saved, imported):
    saved("a.log", CABRILLO)
    assert imported(event.path.parent).status == 0


def test_a_refused_file_is_named_and_the_others_go_in(event, saved, imported):
    paths = [
        saved("empty.log", ""),
        saved("a.log", CABRILLO),
        saved("letter.txt", "Hola"),
        event.path.parent / "lost",
    ]
    run = imported(*paths)
    assert (run.status, len(event.logs)) == (1, 1)
    assert [line.split()[0].rpartition("/")[2] for line in run.err.splitlines()] == [
        "empty.log",
        "letter.txt",
        "lost",
    ]


def test_a_file_of_several_rounds_is_split_and_undone_as_one(event, saved, imported):
    imported(
        saved("season.log", HEAD + ROWS + ROWS.replace("03-01", "07-05")),
        saved("b.txt", SHEET.replace("CO3", "CO4")),
    )
    assert [(log.round, len(log.lines)) for log in event.logs] == [(3, 3), (7, 3), (3, 3)]
    event.undo(event.journal.live("import")[0].id)
    assert [log.call for log in event.logs] == ["CO4ZZA"]


def test_a_reader_s_own_fault_costs_only_that_file(event, saved, imported, monkeypatch):
    def read(source, setting):
        return [][0] if source.name.endswith("a.log") else read_file(source, setting)

    monkeypatch.setattr("transcription.intake.opening.read_file", read)
    run = imported(saved("a.log", CABRILLO), saved("b.log", CABRILLO.replace("CO3", "CO4")))
    assert (run.status, [log.call for log in event.logs]) == (1, ["CO4ZZA"])
    assert "a.log could not be read, through a fault of arbitro's (IndexError)" in run.err
    assert year_of_logs([event.path.with_name(name) for name in ("a.log", "b.log")], SCC, event.path) == 2026


def test_a_final_round_refuses_its_part_and_the_rest_goes_in(event, saved, imported):
    imported(saved("a.log", CABRILLO))
    publish(event, 3, "final", despite="For the test")
    run = imported(saved("season.log", (HEAD + ROWS + ROWS.replace("03-01", "07-05")).replace("CO3", "CO4")))
    assert (run.status, [log.round for log in event.logs]) == (1, [3, 7])
    assert "season.log: The results of March are final" in run.err


def test_a_log_that_fits_no_period_waits_until_its_round_is_named(event, saved, imported):
    run = imported(path := saved("a.log", CABRILLO.replace("03-01", "03-18")))
    assert (run.status, event.logs[0].round, standing(event)) == (0, None, [])
    assert "fits no period" in run.err
    imported(path, "--round", 3)
    records = len(event.journal.records)
    imported(path, "--round", 3)
    imported(path)
    assert (len(event.logs), len(standing(event)), len(event.journal.records)) == (1, 1, records)


def test_a_round_named_against_the_log_s_own_times_is_pointed_out(event, saved, imported):
    assert "belongs to March" in imported(saved("a.log", CABRILLO), "--round", 4).err
    assert event.logs[0].round == 4


@pytest.mark.parametrize(
    "content",
    [
        mail(files={"CO3ZZA.LOG": CABRILLO.encode("utf-16")}),
        mail(
            files={"logs.zip": zipped({"scc/a.log": CABRILLO, "léeme.txt": "Hola", "__MACOSX/._a.log": "x"})}
        ),
        mail(files={"a.log": CABRILLO, "shack.jpg": photo()}),
        mail(f"Hola:\n\n{CABRILLO}\n73"),
        mail(f"<div>{CABRILLO.replace(chr(10), '</div><div>')}</div>", subtype="html"),
        mail(f"Corregido:\n{CABRILLO}\n> " + MENDED.replace("\n", "\n> ")),
        mail(MENDED, files={"a.log": CABRILLO}),
        mail(
            files={
                "fwd.eml": mail(
                    files={"a.gz": gzip.compress(CABRILLO.encode())}, date="Mon, 02 Mar 2026 09:00 +0000"
                )
            }
        ),
        b"From ines@example.org Tue Mar  3 23:15:00 2026\n" + mail(SHEET),
        zipped({"a.eml": mail(CABRILLO).replace(b"\n", b"\r\n")}),
        mail(CABRILLO).decode().encode("utf-16"),
        mail("Hola\n" + codecs.encode(CABRILLO.encode(), "uu").decode()),
        mail(files={"a.log": CABRILLO}).replace(b"\n", b"  \n"),
        in_two_forms("Use otro lector.", f"<pre>{CABRILLO}</pre>"),
    ],
    ids=[
        *("attached", "zipped", "photo", "body", "html", "reply", "both", "forwarded", "mailbox", "in-a-zip"),
        *("saved-again", "uuencoded", "padded", "two-forms"),
    ],
)
def test_a_message_s_log_goes_in_with_the_message_s_date(event, saved, imported, content):
    assert imported(saved("message", content)).status == 0
    [log] = standing(event)
    assert (log.received, [line.call for line in log.lines]) == (
        date(2026, 3, 3),
        ["CO2ZZB", "K4ZZ", "CM6ZZC"],
    )
    assert (log.header.name, log.unfinished, unassigned(event)) == ("Inés Muñoz Peña", False, [])


def test_the_arrival_is_in_the_deadline_s_time_zone_unless_the_committee_gives_it(tmp_path, saved):
    rules = rulebook("scc", ("days = 25", 'days = 25\ntime_zone = "Europe/Madrid"'))
    with Event.create(tmp_path / "zoned.arbitro", rules) as event:
        import_paths(event, [saved("a.eml", mail(CABRILLO))])
        import_paths(event, [saved("b.eml", mail(JULY))], Given(received=date(2026, 7, 9)))
        assert [log.received for log in event.logs] == [date(2026, 3, 4), date(2026, 7, 9)]


def test_a_scan_is_queued_for_keying_or_kept_until_somebody_says_whose_it_is(event, saved, imported):
    run = imported(path := saved("IMG_0042.jpg", photo()))
    assert (run.status, len(unassigned(event))) == (0, 1)
    assert "--call and --round" in run.err
    imported(path, "--call", "co3zza", "--round", 3)
    imported(saved("log CO4ZZD.pdf", b"%PDF-1.4\n%%EOF"), "--round", 3)
    assert [(own.call, own.log.unfinished, len(own.attachments)) for own in event.papers.values()] == [
        ("CO3ZZA", True, 1),
        ("CO4ZZD", True, 1),
    ]
    assert unassigned(event) == []


def test_unclear_columns_are_shown_held_and_answered_with_the_line_that_is_offered(event, saved, imported):
    path = saved("a.eml", mail(files={"a.csv": UNCLEAR}))
    run = imported(path)
    assert (run.status, [own.name for own in held_files(event)]) == (1, ["a.eml › a.csv"])
    assert "CO2ZZB | K4ZZ | CM6ZZC" in run.err
    assert "a.eml › a.csv is held" in record_text(event.journal.records[-1], event)
    assert imported(path, re.search(r"--columns=\S+", run.err)[0]).status == 0
    assert (held_files(event), event.logs[0].received, len(event.logs[0].lines)) == ((), date(2026, 3, 3), 3)
    assert imported(path).status == 0


def test_real_logs_all_go_in_and_each_line_that_lacks_something_says_what(shared, tmp_path, arbitro):
    rules = rulebook(
        "nrau-baltic",
        ("[2022-01-09, 2022-01-09]", "[2024-04-21, 2024-04-28]"),
        ('modes = ["CW"]\nstart = "09:00"\nend = "10:59"', 'start = "15:00"\nend = "17:00"'),
        ("bands = [80, 40]", "bands = [80]"),
    )
    with Event.create(tmp_path / "rro.arbitro", rules) as event:
        account = import_paths(event, [shared / "real/rro/logs"])
        logs = {log.id: log for log in event.logs}
    assert (account.refused, len(logs), sum(len(log.lines) for log in logs.values())) == (False, 86, 4495)
    lacking = {
        (log.call, own.source_line): what
        for log in logs.values()
        for own in log.lines
        if (what := gaps(own, rules))
    }
    said = {
        (own.call, n)
        for own in account.taken
        for note in own.notes
        if "lacks" in note.text
        for n in note.lines
    }
    assert said == set(lacking)
    assert Counter((call, *what) for (call, _n), what in lacking.items()) == {
        ("YO3AK", "County (received)"): 1,
        ("YO3ITI", "County (sent)"): 50,
        ("YO5PVZ", "County (sent)"): 44,
        ("YO7AQF", "the call sign", "Serial (received)", "County (received)"): 1,
        ("YO9RIJ", "County (received)"): 2,
    }
    fused = next(log for log in logs.values() if log.call == "YO9XC")
    assert {line.sent[2] for line in fused.lines} == {"RRO"}
    # Two logs are dated a month early, so they are judged only once the committee names their round.
    waiting = [own for own in account.taken if own.round is None]
    assert [(own.call, own.lines) for own in waiting] == [("YO5YM", 47), ("YO8BFB", 30)]
    paths = [shared / "real/rro/logs" / own.source for own in waiting]
    assert arbitro("import", tmp_path / "rro.arbitro", *paths, "--round", "2").status == 0
    assert len(json.loads(arbitro("check", tmp_path / "rro.arbitro", "--json").out)) == 4495


def test_a_date_that_fits_only_with_day_and_month_swapped_waits_and_says_so(event, saved, imported):
    run = imported(saved("a.log", CABRILLO.replace("2026-03-01", "2026-04-01")))
    assert event.logs[0].round is None
    assert f"it would be of {SCC.round(1).name}" in run.err


def test_a_held_file_keeps_what_its_message_said(event, saved, imported):
    imported(saved("a.eml", mail("Club: Los Chisperos", {"a.csv": UNCLEAR})))
    columns = ("band", "date", "time", "-", "call", "-", "municipality")
    import_held(event, held_files(event)[0], Given(columns=columns))
    assert event.logs[0].header.club == "Los Chisperos"


@pytest.mark.parametrize(
    ("day", "said"),
    [("27/03/2026", "(rules: 5.14.2)"), ("03/02/2026", "is before the round"), ("26/03/2026", "")],
)
def test_the_account_says_at_once_what_the_day_of_arrival_means(saved, imported, day, said):
    ran = imported(saved("a.log", CABRILLO), "--received", day)
    assert (ran.status, bool(ran.err), said in ran.err) == (0, bool(said), True)


def test_the_account_says_that_a_contest_ranks_only_cabrillo(tmp_path, saved):
    sheet = saved("a.txt", "Indicativo: EA7ZZA\n40m cw 8:07 ea4zzb vgm-086\n")
    with Event.create(tmp_path / "vge.arbitro", rulebook("vge"), "Ana") as event:
        [[note]] = [taken.notes for taken in import_paths(event, [sheet]).taken]
    assert (note.level, "Cabrillo" in note.text) == ("warning", True)
