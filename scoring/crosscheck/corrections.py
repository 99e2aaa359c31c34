"""The committee's corrections, laid over a log. The log itself stays as written."""

from collections import Counter
from collections.abc import Iterable, Sequence

from scoring.exchange import could_be
from scoring.records import UNREADABLE, Line, Log
from scoring.rulebook import Rulebook
from scoring.rulings import Ruling

UNKNOWN_SITE = "?"
_FIRST_LINES = 3


def corrected_lines(rulebook: Rulebook, log: Log, rulings: Sequence[Ruling]) -> Sequence[Line]:
    if not rulings and not log.header.expedition:
        return log.lines
    lines = list(log.lines)
    for ruling in rulings:
        if ruling.kind == "correct" and (at := log.position(ruling.line)) is not None:
            lines[at] = corrected(rulebook, lines[at], ruling.changes)
    if log.header.expedition:
        lines = _with_moves(rulebook, lines)
    for site in sorted((own for own in rulings if own.kind == "site"), key=lambda own: own.number or 0):
        since = site.number or 0
        lines = [line._replace(locator=site.value) if (line.time or 0) >= since else line for line in lines]
    return lines


def _with_moves(rulebook: Rulebook, lines: list[Line]) -> list[Line]:
    """An expedition that sends another municipality has left the locator in its header."""
    at = rulebook.field_at("code")
    if at is None:
        return lines
    legible = [own for own in lines if own.time is not None and own.sent[at] and "?" not in own.sent[at]]
    in_order = sorted(legible, key=lambda line: (line.withdrawn, line.time))
    if not in_order:
        return lines
    # One slip in the first line is no site of its own.
    ((start, _count),) = Counter(
        own.sent[at] for own in in_order[:_FIRST_LINES] if own.band == in_order[0].band
    ).most_common(1)
    return [
        line._replace(locator=UNKNOWN_SITE)
        if not line.locator and line.sent[at] and not could_be(line.sent[at], start)
        else line
        for line in lines
    ]


def corrected(rulebook: Rulebook, line: Line, changes: Iterable[tuple[str, str]]) -> Line:
    names = [field.name for field in rulebook.exchange]
    line = line._replace(marks=tuple(mark for mark in line.marks if mark != UNREADABLE))
    for part, value in changes:
        side, _colon, name = part.partition(":")
        if name in names:
            old = line.sent if side == "sent" else line.received
            new = tuple(value if own == name else kept for own, kept in zip(names, old, strict=True))
            line = line._replace(sent=new) if side == "sent" else line._replace(received=new)
        elif part == "time":
            line = line._replace(time=int(value))
        elif part == "band":
            line = line._replace(band=value, khz=0)
        elif part == "mode":
            line = line._replace(mode=value)
        elif part == "call":
            line = line._replace(call=value)
        elif part == "correspondent":
            line = line._replace(correspondent=value)
    return line
