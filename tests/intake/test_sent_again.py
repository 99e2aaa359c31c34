"""Which of a station's logs stands, and what the account says of the others."""

from dataclasses import replace

import pytest

from tests.contests import on_line
from tests.intake.files import (
    CABRILLO,
    HEAD,
    MENDED,
    ROWS,
    adif,
    adif_records,
    mail,
    standing,
    zipped,
)
from transcription.intake.differences import differences
from transcription.intake.importing import import_paths


def test_a_log_sent_again_stands_and_rulings_on_its_unchanged_lines_carry_over(event, saved, imported):
    imported(saved("a.log", CABRILLO))
    event.decide(on_line("accept", event.logs[0], 3), on_line("void", event.logs[0], 2))
    again = adif(*adif_records()[::-1]).replace("K4ZZ", "K4ZS")
    run = imported(saved("b.adi", again))
    [entry] = event.outcome().rounds[3].entries
    assert (entry.log.source, len(event.logs)) == ("b.adi", 2)
    assert [verdict.status for verdict in entry.verdicts] == ["accepted", "unique", "unique"]
    assert "it replaces a.log, which stays in the history (1 line changed, the header changed)" in run.err
    assert "+ #2 40 m CW 20:10 599 PM K4ZS 599 DX" in run.err
    assert "1 ruling is on a line that changed" in run.err


def test_a_log_sent_again_after_the_deadline_replaces_nothing(event, saved, imported):
    imported(saved("a.log", CABRILLO), "--received", "2026-03-04")
    run = imported(saved("b.log", MENDED), "--received", "2026-03-28")
    assert [log.source for log in standing(event)] == ["a.log"]
    assert "it does not replace a.log: it came after the deadline" in run.err


def test_differences_are_of_substance_and_not_of_order_or_spelling(event, saved):
    first, _second, third = ROWS.splitlines(keepends=True)
    other = (
        HEAD.replace("QRP", "LOW")
        + third.lower()
        + first.replace("PZ", "PM")
        + third.replace("CM6", "CM7").replace("2104", "2110")
    )
    import_paths(event, [saved("a.log", CABRILLO), saved("b.log", other)])
    old, new = event.logs
    assert list(differences(old, new).details()) == [
        "Power: QRP → LOW",
        "- #1 40 m CW 20:03 599 PM CO2ZZB 579 PZ",
        "+ #2 40 m CW 20:03 599 PM CO2ZZB 579 PM",
        "- #2 40 m CW 20:10 599 PM K4ZZ 599 DX",
        "+ #3 80 m CW 21:10 599 PM CM7ZZC 599 CQ",
    ]
    assert not differences(old, replace(old, lines=old.lines[::-1]))


def mailed(log, moment):
    return mail(files={"a.log": log}, date=f"{moment}:00 -0500")


@pytest.mark.parametrize("packed", [False, True])
def test_of_two_messages_of_one_day_the_later_stands_whatever_their_names(event, saved, imported, packed):
    files = {"a.eml": mailed(MENDED, "3 Mar 2026 18:00"), "b.eml": mailed(CABRILLO, "3 Mar 2026 10:00")}
    imported(*(saved(*file) for file in ({"c.zip": zipped(files)} if packed else files).items()))
    assert standing(event)[0].lines[1].call == "K4ZS"


@pytest.mark.parametrize(("day", "call"), [("12 Mar", "K4ZZ"), ("12 Apr", "K4ZS")])
def test_an_earlier_log_that_is_mailed_again_in_time_stands_again(event, saved, imported, day, call):
    sent = (("3 Mar", CABRILLO), ("10 Mar", MENDED), (day, CABRILLO))
    paths = [saved(f"{at}.eml", mailed(log, f"{own} 2026 10:00")) for at, (own, log) in enumerate(sent)]
    assert imported(*paths).status == 0
    assert standing(event)[0].lines[1].call == call
    before = event.path.read_bytes()
    imported(*paths)
    assert event.path.read_bytes() == before


def test_a_log_is_compared_with_the_one_that_stood_and_not_with_a_late_one(saved, imported):
    imported(saved("first.log", CABRILLO), "--received", "2026-03-03")
    imported(saved("late.log", CABRILLO.replace("K4ZZ", "K4ZT")), "--received", "2026-04-20")
    assert "it replaces first.log" in imported(saved("last.log", MENDED), "--received", "2026-03-05").err


@pytest.mark.parametrize("packed", [zipped, lambda files: mail(files=files)], ids=["zip", "mail"])
def test_of_two_forms_that_come_together_the_cabrillo_stands(event, saved, packed):
    import_paths(event, [saved("both", packed({"a.log": CABRILLO, "b.adi": adif(*adif_records())}))])
    assert [entry.log.form for entry in event.outcome().rounds[3].entries] == ["cabrillo"]
