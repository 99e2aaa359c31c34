"""Spreadsheets: xls, xlsx and ods.

The library that reads them allocates whatever a file claims to need, and ends the process when it cannot.
So it runs in a process of its own, with a cap on its memory and its time.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

from transcription.readers import limits
from transcription.readers.grid import Grid, tidy_row

_PROGRAM = Path(__file__).with_name("workbook_process.py")
_TOO_LARGE = 3
_PATIENCE = 30  # seconds by the clock, for systems that cannot cap a process's own time


def workbook_grids(name: str, content: bytes) -> list[Grid]:
    """Numbers come without a needless `.0`, dates as `2026-03-01`, and times as `20:03`."""
    caps = (limits.TABLE_ROWS, limits.COLUMNS, limits.CELLS, limits.TEXT_BYTES, _TOO_LARGE)
    command = [sys.executable, "-P", str(_PROGRAM), *map(str, caps)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_PATIENCE, check=False)
    except subprocess.TimeoutExpired as error:
        raise limits.too_many_cells(name) from error
    if done.returncode not in (0, 1) or re.search(rb"limit exceeded|MemoryError", done.stderr):
        raise limits.too_many_cells(name)
    if done.returncode:
        raise limits.damaged(name)
    return [
        Grid(
            title,
            [row for number, cells in rows or () if (row := tidy_row(number, cells)).cells],
            rows is None,
        )
        for title, rows in json.loads(done.stdout)
    ]
