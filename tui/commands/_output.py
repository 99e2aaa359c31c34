"""What commands print: results on standard output, and everything else on standard error."""

import csv
import json
import sys
from collections.abc import Iterable, Mapping, Sequence

import click

from scoring.text import inert, printable

Row = Mapping[str, object]


def say(text: str) -> None:
    click.echo(_clean(text))


def warn(text: str) -> None:
    """For refusals, warnings and progress."""
    click.echo(_clean(text), err=True)


def _clean(text: str) -> str:
    return "\n".join(map(printable, text.split("\n")))


def print_rows(shape: str, keys: Sequence[str], rows: Iterable[Row]) -> None:
    """Rows for programs, as `json` or `csv`. Keys and values are the same in every language."""
    if shape == "json":
        lines = (json.dumps({key: row[key] for key in keys}, ensure_ascii=False) for row in rows)
        sys.stdout.write("[" + ",\n ".join(lines) + "]\n")
        return
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(keys)
    writer.writerows(
        [inert(cell) if isinstance(cell := row[key], str) else cell for key in keys] for row in rows
    )


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A table for people. Numbers go to the right, and the last column runs on."""
    body = [list(row) for row in rows]
    numeric = [any(isinstance(row[at], int) for row in body) for at in range(len(headings))]
    texts = [
        list(headings),
        *([printable("" if cell is None else str(cell)) for cell in row] for row in body),
    ]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    rule = ["-" * width for width in widths[:-1]] + ["-" * min(widths[-1], 30)]
    lines = (
        "  ".join(
            c.rjust(w) if right else c.ljust(w) for c, w, right in zip(row, widths, numeric, strict=True)
        )
        for row in [texts[0], rule, *texts[1:]]
    )
    click.echo("\n".join(line.rstrip() for line in lines))
