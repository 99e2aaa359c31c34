"""How much a file may hold. Each limit is far above the largest real log; docs/files.md states them."""

import os
import stat
from pathlib import Path

from scoring.language import Refusal, Translator

_ = Translator(__package__)

MB = 1 << 20

FILE_BYTES = 32 * MB
TEXT_BYTES = 16 * MB
LINES = 200_000
LINE_LENGTH = 10_000
COLUMNS = 256
TABLE_ROWS = 60_000
CELLS = 600_000
ADIF_FIELDS = 1_000_000
UNREADABLE_LINES = 2_000
LOGS_IN_FILE = 1_000
ARCHIVE_FILES = 2_000
ARCHIVE_BYTES = 64 * MB
ARCHIVE_BYTES_OF_NO_LOG = 16 * MB
NESTING = 4
PICTURE_PIXELS = 120_000_000


def file_bytes(path: Path | str) -> bytes:
    """A file's content. A pipe or a device is refused unread, since it may never end."""
    try:
        about = os.stat(path)  # noqa: PTH116 - making a Path costs as much as reading a small file
        if not stat.S_ISREG(about.st_mode):
            raise Refusal(
                _(
                    "{name} is not an ordinary file. Name the file itself, not a folder or a device.",
                    name=path,
                )
            )
        check_size(str(path), about.st_size)
        with open(path, "rb", buffering=0) as file:  # noqa: PTH123
            return file.readall()
    except FileNotFoundError as error:
        raise Refusal(_("{name} does not exist. Check its name and its folder.", name=path)) from error
    except OSError as error:
        text = _("{name} cannot be opened. Close it in other programs, and check its permissions.", name=path)
        raise Refusal(text) from error


def check_size(name: str, size: int, limit: int = FILE_BYTES) -> None:
    if size > limit:
        text = _(
            "{name} is too large: the limit is {limit} MB. Ask for the log alone, or for a smaller file.",
            name=name,
            limit=limit // MB,
        )
        raise Refusal(text)


def check_count(name: str, lines: int) -> None:
    if lines > LINES:
        text = _(
            "{name} has too many lines: the limit is {limit}. Ask for this contest's contacts alone.",
            name=name,
            limit=LINES,
        )
        raise Refusal(text)


def checked_lines(name: str, text: str) -> list[str]:
    check_count(name, text.count("\n"))
    lines = text.split("\n")
    if len(text) > LINE_LENGTH and max(map(len, lines)) > LINE_LENGTH:
        raise too_long(name, next(n for n, line in enumerate(lines, 1) if len(line) > LINE_LENGTH))
    return lines


def check_logs(name: str, logs: int) -> None:
    if logs > LOGS_IN_FILE:
        text = _("{name} holds too many logs: the limit is {limit}. Split it.", name=name, limit=LOGS_IN_FILE)
        raise Refusal(text)


def check_unreadable(name: str, lines: int) -> None:
    if lines > UNREADABLE_LINES:
        text = _(
            "{name} has more than {limit} lines that cannot be read. Ask for it again.",
            name=name,
            limit=UNREADABLE_LINES,
        )
        raise Refusal(text)


def too_long(name: str, number: int) -> Refusal:
    text = _(
        "{name}, line {number} is too long: the limit is {limit} characters. Ask for the file again.",
        name=name,
        number=number,
        limit=LINE_LENGTH,
    )
    return Refusal(text)


def check_words(name: str, lines: list[str]) -> None:
    """For a table that has only spaces between its cells."""
    counts = [len(line.split()) for line in lines]
    if sum(counts) > CELLS or len(counts) - counts.count(0) > TABLE_ROWS:
        raise too_many_cells(name)


def too_many_cells(name: str) -> Refusal:
    text = _(
        "{name} is too large a table: the limits are {rows} rows, {columns} columns and {cells} cells. "
        "Copy the table alone into a new file.",
        name=name,
        rows=TABLE_ROWS,
        columns=COLUMNS,
        cells=CELLS,
    )
    return Refusal(text)


def damaged(name: str) -> Refusal:
    return Refusal(_("{name} is damaged, cut short or locked with a password. Ask for it again.", name=name))
