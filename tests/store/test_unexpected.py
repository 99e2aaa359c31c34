import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.contests import event_with
from transcription.event import Event
from tui.preferences import home
from tui.safety.report import report


@pytest.fixture(autouse=True)
def event(path):
    event_with(path, "CO3ZZA PM: 40 2003 co2zzb pz").close()


@pytest.fixture
def judging_raises(monkeypatch):
    def arrange(error):
        def outcome(self, supposing=()):
            raise error

        monkeypatch.setattr(Event, "outcome", outcome)

    return arrange


def reports():
    return list(home().glob("reports/*"))


def test_an_unexpected_error_writes_a_report_and_says_what_is_saved(path, arbitro, judging_raises):
    judging_raises(ZeroDivisionError("planted"))
    run = arbitro("results", path, "--lang", "es")
    (file,) = reports()
    assert (run.status, run.out) == (3, "")
    assert "Se comprobó scc.arbitro, y está bien" in run.err
    assert str(file) in run.err
    assert "Traceback" not in run.err
    assert "ZeroDivisionError: planted" in file.read_text("utf-8")


def test_the_report_does_not_vouch_for_a_damaged_event(path):
    path.write_bytes(path.read_bytes()[:9000])
    assert "could not be checked" in report(ValueError(), path)


def test_with_no_home_folder_the_report_goes_among_the_temporary_files(tmp_path, monkeypatch):
    (home() / "reports").touch()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    text = report("the trace \udcf1", None)
    (file,) = tmp_path.glob("arbitro-error_*.txt")
    assert str(file) in text


@pytest.mark.parametrize(
    ("error", "said"),
    [(OSError(errno.ENOSPC, "", "out/a.pdf"), "out/a.pdf: the disk is full"), (KeyboardInterrupt(), "")],
)
def test_a_full_disk_or_ctrl_c_is_no_fault_of_the_program(error, said, path, arbitro, judging_raises):
    judging_raises(error)
    run = arbitro("results", path)
    assert run.status == 1
    assert said in run.err
    assert not reports()


def check_into(output, path):
    command = [sys.executable, "-m", "tui", "check", path, "--json"]
    run = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, encoding="utf-8", check=False)
    assert not reports()
    return run.returncode, [line for line in run.stderr.splitlines() if not line.startswith("Warning")]


def test_a_closed_pipe_ends_the_command_quietly(path):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as pipe:
        assert check_into(pipe, path) == (0, [])


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs Linux's full device")
def test_output_that_does_not_fit_on_the_disk_is_never_a_success(path):
    with Path("/dev/full").open("w") as full:
        status, (said,) = check_into(full, path)
    assert status == 1
    assert said.startswith("The output: the disk is full")
