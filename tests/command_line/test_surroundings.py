"""Real processes, with their pipes, their disk and their folder taken from under them."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")


def shell(script, *words, **streams):
    """Runs `script`, in which `"$@"` is the command."""
    # Under a limit on the size of files, Python would leave its compiled modules cut short.
    command = [sys.executable, "-B", "-c", "from tui.cli import main; main()", *map(str, words)]
    streams = streams or {"capture_output": True, "encoding": "utf-8"}
    return subprocess.run(["sh", "-c", script, "sh", *command], check=False, **streams)


def test_the_work_is_finished_though_nobody_reads_on(tmp_path, inbox):
    reading, writing = os.pipe()
    os.close(reading)
    words = ("judge", inbox, "--rules", "scc", "--year", 2026, "--out", tmp_path / "out")
    done = shell('"$@"', *words, stdout=writing, stderr=writing)
    os.close(writing)
    assert done.returncode == 0
    assert (tmp_path / "out/reports/CO2ZZB.html").exists()


def test_the_streams_may_be_closed_from_the_start(tmp_path, path):
    assert shell('"$@" >&- 2>&-', "publish", path, "--out", tmp_path / "out").returncode == 0
    assert (tmp_path / "out/index.html").exists()


def test_a_full_disk_is_named_and_the_next_printing_mends_the_folder(tmp_path, path, arbitro):
    done = shell('ulimit -f 8; "$@"', "print", path, "--out", tmp_path / "out")
    assert done.returncode == 1
    assert f"{tmp_path / 'out'}: the disk is full" in done.stderr
    assert arbitro("print", path, "--out", tmp_path / "out").status == 0


def test_a_full_disk_leaves_no_half_of_a_preview(tmp_path, path):
    done = shell('ulimit -f 8; "$@"', "look", path, "--preview", tmp_path / "look.pdf")
    assert "look.pdf: the disk is full" in done.stderr
    assert not (tmp_path / "look.pdf").exists()


def test_a_vanished_working_folder_is_named(tmp_path, path, arbitro, monkeypatch):
    (tmp_path / "stick").mkdir()
    monkeypatch.chdir(tmp_path / "stick")
    (tmp_path / "stick").rmdir()
    status, _out, err = arbitro("print", path, "--out", "out")
    assert status == 1
    assert "it is not there" in err
    assert "The output" not in err


def test_a_link_to_itself_is_refused(tmp_path, arbitro):
    (tmp_path / "loop").symlink_to("loop")
    assert arbitro("restore", tmp_path / "loop").status == 1
