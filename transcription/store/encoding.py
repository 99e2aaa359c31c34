"""Headers, lines and rulings as the JSON that the event file holds.

A log's lines are stored by column. A column that is empty throughout is left out, and a column of text is one
string where it can be: that loads several times faster than a row for each line.
"""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields
from functools import lru_cache, partial
from itertools import chain, repeat
from sys import intern
from typing import Any

from scoring.records import Header, Line
from scoring.rulings import Ruling

# Between the values of an exchange, or the marks of a line. No reader lets a tab into either.
_BETWEEN = "\t"
_NEXT = "|"  # between the rows of a column of text, unless one of them holds it
_TUPLES = ("sent", "received", "marks")
_REPEATED = ("band", "mode", "call")
_new_line = partial(tuple.__new__, Line)


def header_json(header: Header) -> dict[str, Any]:
    return _set_fields(header)


def header_from(body: Mapping[str, Any]) -> Header:
    return Header(**{**body, "operators": tuple(body.get("operators", ()))})


def ruling_json(ruling: Ruling) -> dict[str, Any]:
    return _set_fields(ruling)


def ruling_from(body: Mapping[str, Any]) -> Ruling:
    changes = tuple((name, value) for name, value in body.get("changes", ()))
    return Ruling(**{**body, "changes": changes, "seen": tuple(body.get("seen", ()))})


def _set_fields(record: Header | Ruling) -> dict[str, Any]:
    return {own.name: value for own in fields(record) if (value := getattr(record, own.name)) != own.default}


def lines_json(lines: Sequence[Line]) -> dict[str, Any]:
    columns = dict(zip(Line._fields, zip(*lines, strict=True), strict=False))
    # The file itself is kept too, so its text is needed here only to show a line that lacks something.
    if columns and _all_whole(columns):
        del columns["text"]
    return {
        name: _packed(name, column)
        for name, column in columns.items()
        if name not in Line._field_defaults or any(column)
    }


def _all_whole(columns: Mapping[str, Sequence[Any]]) -> bool:
    parts = (columns[name] for name in ("time", "band", "mode", "call"))
    return all(map(all, chain(parts, columns["received"]))) and not any(columns["marks"])


def _packed(name: str, column: Sequence[Any]) -> Sequence[Any]:
    if name in _TUPLES:
        column = list(map(_BETWEEN.join, column))
    if isinstance(column[0], str) and (text := _NEXT.join(column)).count(_NEXT) == len(column) - 1:
        return text
    return column


def lines_from(body: Mapping[str, Any]) -> tuple[Line, ...]:
    if not body:
        return ()
    return tuple(map(_new_line, zip(*(_column(body, name) for name in Line._fields), strict=False)))


def _column(body: Mapping[str, Any], name: str) -> Iterable[Any]:
    if name not in body:
        return repeat(Line._field_defaults[name])
    column: list[Any] = body[name].split(_NEXT) if isinstance(body[name], str) else body[name]
    if name == "marks":
        return (_values(marks) if marks else () for marks in column)
    if name in _TUPLES:
        return map(_values, column)
    return map(intern, column) if name in _REPEATED else column


@lru_cache(1 << 16)
def _values(joined: str) -> tuple[str, ...]:
    return tuple(joined.split(_BETWEEN))


def log_bytes(round_number: int | None, form: str, header: Header, lines: Sequence[Line]) -> bytes:
    """A log as it was read. Its SHA-256 is the log's id, so two volunteers' imports of it are one log."""
    body = {"round": round_number, "form": form, "header": header_json(header), "lines": lines_json(lines)}
    return json.dumps(body, separators=(",", ":"), check_circular=False).encode()
