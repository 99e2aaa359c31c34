"""What commands print: results on standard output, and everything else on standard error."""

import csv
import errno
import io
import json
import os
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TextIO

import click

from scoring.text import inert, printable

Row = Mapping[str, object]


# One entrant's endless name must not push everybody's score off the screen.
_WIDEST = 72


def prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            # It was closed before the start, or this is `pythonw`.
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8", errors="replace"))  # noqa: PTH123, SIM115
        elif isinstance(stream, io.TextIOWrapper):
            # A redirected stream on Windows is in a code page that lacks half of the names.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")


def silence(stream: TextIO) -> None:
    """Python would try what is left in its buffer again on the way out, and print a traceback."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def _writing(stream: TextIO) -> Iterator[None]:
    """A reader that has seen enough, such as `head`, is no reason to leave the work half done."""
    try:
        yield
        stream.flush()
    except OSError as error:
        # Windows calls a closed pipe an invalid argument. Nobody could hear of trouble on standard error.
        if error.errno not in (errno.EPIPE, errno.EINVAL) and stream is not sys.stderr:
            raise
        silence(stream)


def say(text: str) -> None:
    with _writing(sys.stdout):
        click.echo(_clean(text))


def warn(text: str) -> None:
    """For refusals, warnings and progress."""
    with _writing(sys.stderr):
        click.echo(_clean(text), err=True)


def _clean(text: str) -> str:
    return "\n".join(map(printable, text.split("\n")))


def print_rows(shape: str, keys: Sequence[str], rows: Iterable[Row]) -> None:
    """Rows for programs, as `json` or `csv`. Keys and values are the same in every language."""
    with _writing(sys.stdout):
        _write_rows(shape, keys, rows)


def _write_rows(shape: str, keys: Sequence[str], rows: Iterable[Row]) -> None:
    if shape == "json":
        lines = (json.dumps({key: row[key] for key in keys}, ensure_ascii=False) for row in rows)
        sys.stdout.write("[" + ",\n ".join(map(_escaped, lines)) + "]\n")
        return
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(keys)
    writer.writerows(
        [inert(cell) if isinstance(cell := row[key], str) else cell for key in keys] for row in rows
    )


def _escaped(line: str) -> str:
    """JSON lets some of the characters that steer a terminal stand as they are."""
    return (
        line if line.isprintable() else "".join(c if c.isprintable() else json.dumps(c)[1:-1] for c in line)
    )


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A table for people. Numbers go to the right, and the last column runs on."""
    body = [list(row) for row in rows]
    numeric = [any(isinstance(row[at], int) for row in body) for at in range(len(headings))]
    texts = [
        list(headings),
        *([printable("" if cell is None else str(cell)) for cell in row] for row in body),
    ]
    texts = [[*map(_clipped, row[:-1]), row[-1]] for row in texts]
    widths = [max(map(_width, column)) for column in zip(*texts, strict=True)]
    rule = ["-" * width for width in widths[:-1]] + ["-" * min(widths[-1], 30)]
    lines = (
        "  ".join(
            (cell.rjust if right else cell.ljust)(width + len(cell) - _width(cell))
            for cell, width, right in zip(row, widths, numeric, strict=True)
        )
        for row in [texts[0], rule, *texts[1:]]
    )
    with _writing(sys.stdout):
        click.echo("\n".join(line.rstrip() for line in lines))


def _clipped(cell: str) -> str:
    return cell if len(cell) <= _WIDEST else f"{cell[: _WIDEST - 1]}…"


def _width(text: str) -> int:
    """In a terminal's cells: none for a combining accent, and two for an ideograph."""
    if text.isascii():
        return len(text)
    seen = (c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in seen)
