from datetime import date

from tests.intake.files import (
    CABRILLO,
    SCC,
)
from transcription.event import Event
from transcription.intake.account import Given
from transcription.intake.importing import import_paths
from transcription.intake.receipts import log_with_code, receipt_code, receipt_text


def test_a_receipt_has_the_same_code_in_every_copy_and_says_what_lacks(event, saved, tmp_path, arbitro):
    path = saved("a.log", CABRILLO.replace(" 599 DX", " 599"))
    with Event.create(tmp_path / "other.arbitro", SCC, "Luis") as other:
        import_paths(other, [path])
        code = receipt_code(other.logs[0])
    import_paths(event, [path], Given(received=date(2026, 3, 28)))
    text = receipt_text(event, event.logs[0])
    assert log_with_code(event.logs, code.lower().replace("-", " ").replace("0", "o")) is event.logs[0]
    assert log_with_code(event.logs, "AAAA-AAAA") is None
    for part in (
        code,
        "CO3ZZA  Inés Muñoz Peña",
        "March",
        "28/03/2026",
        "5.14.2",
        "Line 8 lacks: Municipality (received).",
    ):
        assert part in text
    assert arbitro("receipt", event.path, code).out == arbitro("receipt", event.path, "co3zza").out == text
    assert "Did you mean CO3ZZA?" in arbitro("receipt", event.path, "CO3ZZB").err


def test_a_call_cannot_steer_a_receipt_s_file_or_the_terminal(event, saved, imported, tmp_path):
    run = imported(
        saved("a.log", CABRILLO.replace("CO3ZZA", "../../\x1b[2JX1", 1)), "--receipts", tmp_path / "out"
    )
    [receipt] = (tmp_path / "out").iterdir()
    assert receipt.name == f"2JX1_{receipt_code(event.logs[0])}.txt"
    assert "\x1b" not in run.out + run.err + receipt.read_text("utf-8")
