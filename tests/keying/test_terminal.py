"""`arbitro key` as a process of its own, on a real pseudo-terminal."""

import os
import select
import struct
import subprocess
import sys
import time
from string import ascii_uppercase

import pytest

from transcription.event import Event
from transcription.paper.typist import Typist

fcntl, pty, termios = (pytest.importorskip(name) for name in ("fcntl", "pty", "termios"))

_PATIENCE = 120


def wait_for(terminal, text):
    shown, limit = b"", time.monotonic() + _PATIENCE
    while text.encode() not in shown:
        assert time.monotonic() < limit, f"{text!r} was never shown"
        if select.select([terminal], [], [], 0.2)[0]:
            shown += os.read(terminal, 1 << 16)


def test_a_near_match_is_flagged_and_a_burst_outlives_a_kill(unbegun):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
    command = [sys.executable, "-m", "tui", "key", str(unbegun), "co3zza"]
    calls = [f"CO7ZY{letter}" for letter in ascii_uppercase[:20]]
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs) as desk:
        try:
            wait_for(ours, "Postmark")
            os.write(ours, b"Ana\r\rpm\r\r\rs\rq\rt\r\r\r\r40 2012 co8zzh cq\r")
            wait_for(ours, "CO8ZZS logged CO3ZZA")
            os.write(ours, "".join(f"{call} pz\r" for call in calls).encode())
            wait_for(ours, "21 rows")
        finally:
            desk.kill()
            os.close(ours)
            os.close(theirs)
    with Event.open(unbegun) as event:
        assert [row.line.call for row in Typist.first(event, 1, "CO3ZZA").rows] == ["CO8ZZH", *calls]


def test_with_no_terminal_or_no_call_it_says_what_to_do(arbitro, unbegun):
    assert "needs a terminal" in arbitro("key", unbegun, "CO3ZZA").err
    run = arbitro("key", unbegun, "??")
    assert (run.status, "cannot be a station" in run.err) == (1, True)
