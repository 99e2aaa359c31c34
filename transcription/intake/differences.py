"""What differs between two logs that a station sent for one round."""

from collections import deque
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from scoring.bands import band_text
from scoring.language import Translator
from scoring.records import Header, Line, Log
from scoring.times import DAY, hour_text, moment_text

_ = Translator(__package__)

_HEADER = {
    "call": _.later("Call sign"),
    "name": _.later("Name"),
    "operator": _.later("Operator"),
    "power": _.later("Power"),
    "band": _.later("Band"),
    "mode": _.later("Mode"),
    "expedition": _.later("Expedition"),
    "municipality": _.later("Municipality"),
    "reference": _.later("Reference"),
    "locator": _.later("Locator"),
    "club": _.later("Club"),
    "operators": _.later("Operators"),
    "address": _.later("Address"),
    "email": _.later("Email"),
}
_OPERATORS = {
    "single": _.later("single"),
    "multi": _.later("multi"),
    "listener": "SWL",
    "checklog": "CHECKLOG",
}


class Change(NamedTuple):
    """A line added, removed or changed. Positions count from 1, and are 0 on the side that lacks it."""

    old_at: int
    old: Line | None
    new_at: int
    new: Line | None


@dataclass(frozen=True)
class Differences:
    header: tuple[tuple[str, str, str], ...]  # label, old value, new value
    lines: tuple[Change, ...]

    def __bool__(self) -> bool:
        return bool(self.header or self.lines)

    @property
    def summary(self) -> str:
        added = sum(change.old is None for change in self.lines)
        removed = sum(change.new is None for change in self.lines)
        changed = len(self.lines) - added - removed
        parts = (
            (changed, _.plural("{n} line changed", "{n} lines changed", changed)),
            (added, _.plural("{n} line added", "{n} lines added", added)),
            (removed, _.plural("{n} line removed", "{n} lines removed", removed)),
            (self.header, _("the header changed")),
        )
        return ", ".join(text for count, text in parts if count) or _("nothing differs")

    def details(self) -> Iterator[str]:
        """A line of text for each difference: `-` is the old log's, and `+` the new one's."""
        for label, old, new in self.header:
            yield f"{label}: {old or '—'} → {new or '—'}"
        for change in self.lines:
            dated = bool(change.old and change.new) and _day(change.old) != _day(change.new)
            if change.old:
                yield f"- #{change.old_at} {line_text(change.old, dated=dated)}"
            if change.new:
                yield f"+ #{change.new_at} {line_text(change.new, dated=dated)}"


def differences(old: Log, new: Log) -> Differences:
    """The order of the lines is no difference, nor is the way in which they are written."""
    header = tuple(
        (str(label), before, after)
        for name, label in _HEADER.items()
        if (before := _value(old.header, name)) != (after := _value(new.header, name))
    )
    gone, come = dict(enumerate(old.lines, 1)), dict(enumerate(new.lines, 1))
    _paired(gone, come, _substance)
    changes = [change for key in _LIKENESSES for change in _paired(gone, come, key)]
    changes += [Change(at, line, 0, None) for at, line in gone.items()]
    changes += [Change(0, None, at, line) for at, line in come.items()]
    return Differences(header, tuple(sorted(changes, key=lambda change: change.new_at or change.old_at)))


def line_text(line: Line, *, dated: bool = False) -> str:
    if not line.call or line.time is None:
        return " ".join(line.text.split())
    when = moment_text(line.time) if dated else hour_text(line.time)
    words = [band_text(line.band), line.mode, when, *line.sent, line.call, *line.received]
    return " ".join(filter(None, [*words, line.correspondent, line.locator, "X-QSO" * line.withdrawn]))


def _paired(gone: dict[int, Line], come: dict[int, Line], key: Callable[[Line], Hashable]) -> list[Change]:
    """Takes the lines that agree on `key` out of both, one for one."""
    waiting: dict[Hashable, deque[int]] = {}
    for at, line in gone.items():
        waiting.setdefault(key(line), deque()).append(at)
    pairs = [(queue.popleft(), at) for at, line in come.items() if (queue := waiting.get(key(line)))]
    return [Change(before, gone.pop(before), after, come.pop(after)) for before, after in pairs]


def _substance(line: Line) -> Hashable:
    exchanges = tuple(value.lstrip("0") for value in (*line.sent, *line.received))
    legible = line.call and line.time is not None
    rest = (line.correspondent, line.locator, line.withdrawn, "" if legible else line_text(line))
    return (line.time, line.band, line.mode, line.call, exchanges, rest)


_LIKENESSES: tuple[Callable[[Line], Hashable], ...] = (
    lambda line: (line.call, line.time),
    lambda line: (line.call, line.band),
    lambda line: (line.time, line.band),
)


def _day(line: Line | None) -> int | None:
    return line.time // DAY if line and line.time is not None else None


def _value(header: Header, name: str) -> str:
    value = getattr(header, name)
    if name == "expedition":
        return _("yes") if value else _("no")
    return (
        str(_OPERATORS.get(value, value))
        if name == "operator"
        else " ".join(value)
        if name == "operators"
        else value
    )
