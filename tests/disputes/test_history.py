import ast
import json
from importlib import import_module

import pypdfium2
import pytest

from scoring.language import Refusal, speaking
from tests.contests import logs
from tests.disputes.disputed import entry, rule, with_lists
from tools.catalogue import ROOT
from transcription.disputes.hearing import record_claim, uphold, vote
from transcription.disputes.stages import publish, reopen
from transcription.event import Event
from transcription.history.items import history
from transcription.history.minutes import minutes
from transcription.history.undoing import last_step, redo, redo_last, undo, undo_last
from transcription.history.wording import WORDING
from transcription.paper.envelopes import register
from transcription.paper.folder import discard


def kinds_in_the_source():
    """The constants that any code hands to the journal, or to the event, as a record's kind."""
    for file in (*(ROOT / "transcription").rglob("*.py"), *(ROOT / "tui").rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).endswith(
                ("journal.append", "journal.live", "journal.folded", "event.record", "self.record")
            ):
                module = ".".join(file.relative_to(ROOT).with_suffix("").parts)
                for word in node.args:
                    if isinstance(word, ast.Constant) and isinstance(word.value, str):
                        yield word.value
                    elif isinstance(word, ast.Name) and word.id.isupper():
                        yield getattr(import_module(module), word.id)


def test_every_kind_of_record_has_words():
    kinds = set(kinds_in_the_source())
    assert {"import", "claim", "undo"} <= kinds
    assert kinds - set(WORDING) == set()


def test_a_record_from_a_newer_version_is_still_shown(event):
    event.journal.append("telegram", {})
    assert "telegram" in history(event)[-1].text


def test_the_history_says_who_when_and_why_and_marks_what_was_undone(event):
    event.journal.author = "Luis"
    made = rule(event, "penalty", "CO2ZZB", reason="Called on a busy frequency")
    event.journal.author = "Eva"
    undo(event, made, "Wrong station")
    imported, penalty, undoing = history(event, call="co2zzb")
    assert imported.text == "The log of CO2ZZB comes in: 2 lines (CO2ZZB.log)"
    assert (penalty.record.author, penalty.reason, penalty.undone) == (
        "Luis",
        "Called on a busy frequency",
        True,
    )
    assert undoing.text == f"Undone, {penalty.id}: CO2ZZB, January: a penalty of 100 points"
    assert (undoing.record.author, undoing.reason, undoing.when[-4:]) == ("Eva", "Wrong station", " UTC")


def test_undo_and_redo_walk_back_and_forth_also_after_a_restart(event):
    for points in (1, 2, 4):
        rule(event, "penalty", "CO2ZZB", points=points)
    seen = []
    for act in (undo_last, undo_last, redo_last, undo_last, undo_last, redo_last, redo_last, redo_last):
        with Event.open(event.path, "Eva") as reopened:
            act(reopened)
            seen.append(entry(reopened, "CO2ZZB").penalty)
    assert seen == [3, 1, 3, 1, 0, 1, 3, 7]
    with pytest.raises(Refusal, match="Nothing has just been undone"):
        redo_last(event)


def test_any_step_can_be_undone_and_not_only_the_last(event):
    first = rule(event, "penalty", "CO2ZZB", points=1)
    rule(event, "penalty", "CO2ZZB", points=2)
    undo(event, first)
    with pytest.raises(Refusal, match="undone already"):
        undo(event, first)
    rule(event, "penalty", "CO2ZZB", points=4)
    assert entry(event, "CO2ZZB").penalty == 6
    redo(event, first)
    assert entry(event, "CO2ZZB").penalty == 7


def test_one_log_of_an_import_can_be_undone_alone(event):
    with event.journal.step():
        records = [
            event.add_log(2, log.header, log.lines) for log in logs("CO1A PM round=2:\nCO1B PM round=2:")
        ]
    undo(event, records[0], whole_step=False)
    assert [own.call for own in event.outcome().rounds[2].entries] == ["CO1B"]


def test_undo_does_not_slip_past_a_publication(event):
    made = rule(event, "penalty", "CO2ZZB")
    publish(event, 1, "final", despite="x")
    with pytest.raises(Refusal, match="published results"):
        undo_last(event)
    reopen(event, 1, "A mistake")
    assert last_step(event) == made


def dispute(event):
    with_lists(event)
    publish(event, 1, "provisional")
    claim = record_claim(event, "CO3ZZA", "<b>Łukasz</b> & \x1b[2J [/x] {me}", qsos=[1])
    vote(event, claim, [("Ana", "for"), ("Luis", "abstain")])
    uphold(event, claim, "The paper says CO8ZZS")
    undo(event, rule(event, "penalty", "CO2ZZB"))


def test_the_minutes_hold_each_decision_and_a_place_to_sign(event):
    dispute(event)
    text = " ".join(minutes(event).text().split())
    for part in (
        "January: provisional results",
        "CO3ZZA claims against line 1 of the log",
        "Luis, abstains",
        "). Reason: The paper says CO8ZZS Votes: 1 in favour, 0 against, 1 abstention",
        "UNDONE CO2ZZB, January: a penalty",
        "The results have changed since",
        "SO-ALL-LOW: 1st CO3ZZA, 2nd CO2ZZB",
        "The secretary",
    ):
        assert part in text
    assert "comes in" not in text
    assert "\x1b" not in text
    with speaking("es"):
        assert "Entra el log de CO3ZZA" in minutes(event, everything=True).text()


def test_the_minutes_as_a_pdf_keep_what_an_entrant_wrote_as_text(event, arbitro, tmp_path):
    dispute(event)
    assert arbitro("minutes", event.path, "--out", tmp_path / "acta.pdf", "--lang", "es").status == 0
    text = " ".join(
        page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(tmp_path / "acta.pdf")
    )
    assert "Acta del comité" in text
    assert "<b>Łukasz</b> &" in text


def test_history_undo_and_redo_from_the_command_line(event, arbitro):
    made = rule(event, "accept", "CO3ZZA", qso=1)
    assert "1st, 10 points → 2nd, 2 points" in arbitro("undo", event.path, "--reason", "Too hasty").out
    rows = json.loads(arbitro("history", event.path, "--decisions", "--json").out)
    assert [(row["kind"], row["undone"]) for row in rows] == [("ruling", True), ("undo", False)]
    assert "[UNDONE] CO3ZZA" in arbitro("history", event.path).out
    assert "2nd, 2 points → 1st, 10 points" in arbitro("redo", event.path, made.id[:8]).out
    assert [arbitro("undo", event.path, name).status for name in ("zzzz", "", made.id)] == [1, 1, 0]


def test_rows_are_the_same_in_both_languages(event, arbitro):
    arbitro("round", "provisional", event.path)
    rule(event, "accept", "CO3ZZA", qso=1)
    for words in (["history"], ["round", "changes"], ["round", "unfinished"], ["round", "status"]):
        english, spanish = (arbitro("--lang", code, *words, event.path, "--csv").out for code in ("en", "es"))
        assert english == spanish
        assert len(english.splitlines()) > 1


def test_undoing_right_after_a_discard_brings_the_envelope_back(event):
    paper = register(event, "CM1ZZF", 1)
    discard(event, paper)
    assert history(event, call="CM1ZZF")[-1].text.startswith("Taken out: CM1ZZF: envelope")
    undo_last(event)
    assert [log.call for log in event.outcome().rounds[1].waiting] == ["CM1ZZF"]
    redo_last(event)
    assert not event.outcome().rounds[1].waiting
