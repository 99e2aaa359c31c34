"""Turns TOML tables into the classes of `model`, and gathers every mistake with its key."""

import re
from contextlib import suppress
from dataclasses import MISSING, dataclass, fields, is_dataclass
from datetime import date, datetime, time
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from scoring.bands import BANDS, MODES
from scoring.language import Translator
from scoring.rulebook.model import Band, Mode, Rules, Wording
from scoring.text import nearest, printable

_ = Translator(__package__)

Key = tuple[str | int, ...]
"""The way to a value: `("period", 1, "start")` is `start` in the second `[[period]]`."""

_LARGEST = 1_000_000
_WIDEST = 64
_HOUR = re.compile(r"([01]?[0-9]|2[0-3]):?([0-5][0-9])|24:?00")
_hints = cache(get_type_hints)


@dataclass(frozen=True)
class Mistake:
    key: Key
    text: str


def build(kind: Any, value: object, key: Key, mistakes: list[Mistake]) -> Any:
    """`value` as a `kind`. Once `mistakes` has grown, the result is of no use."""
    if isinstance(value, int) and value.bit_length() > _WIDEST:
        value = float("inf")
    options = [option for option in _options(kind) if option is not NoneType]
    if options == [Wording] and isinstance(value, str):
        return Wording(printable(value), printable(value))
    if is_dataclass(options[0]) and isinstance(value, dict):
        return _table(options[0], value, key, mistakes)
    if get_origin(options[0]) is tuple:
        items = value if isinstance(value, list) else [value]
        inner = get_args(options[0])[0]
        return tuple(build(inner, item, (*key, index), mistakes) for index, item in enumerate(items))
    for option in options:
        if (found := _plain(option, value)) is not None:
            return found
    right = _(" or ").join(map(_expected, options))
    mistakes.append(Mistake(key, _("{value} will not do; write {right}.", value=_shown(value), right=right)))
    return None


def _options(kind: Any) -> tuple[Any, ...]:
    return get_args(kind) if get_origin(kind) in (Union, UnionType) else (kind,)


def _table(kind: Any, table: dict[str, object], key: Key, mistakes: list[Mistake]) -> Any:
    before = len(mistakes)
    hints = _hints(kind)
    meant = {name: nearest(name, hints) for name in table if name not in hints}
    for name, known in meant.items():
        homes = [f"[{home}]" if home else _("the top of the file") for home in _homes().get(name, ())]
        if homes and not (known and known not in table and _close(name, known)):
            meant[name] = None
            text = _("this key does not go here; its place is {homes}.", homes=_(" or ").join(homes))
        elif known:
            text = _("unknown key; the nearest is `{known}`.", known=known)
        else:
            text = _("unknown key; the keys here are {known}.", known=", ".join(hints))
        mistakes.append(Mistake((*key, name), text))
    for own in fields(kind):
        if own.default is MISSING and own.name not in table and own.name not in meant.values():
            text = _("this key is missing; add it with {right}.", right=_expected(hints[own.name]))
            mistakes.append(Mistake((*key, own.name), text))
    values = {
        name: build(hints[name], table[name], (*key, name), mistakes) for name in table if name in hints
    }
    return kind(**values) if len(mistakes) == before else None


def _close(name: str, known: str) -> bool:
    return name.rstrip("s") == known.rstrip("s")


@cache
def _homes() -> dict[str, list[str]]:
    """Where each key belongs. In TOML, a key written too low falls into the table above it."""
    homes: dict[str, list[str]] = {}
    for name, kind in tables().items():
        for key in (own.name for own in fields(kind)):
            if key not in tables():
                homes.setdefault(key, []).append(name)
    return homes


@cache
def tables() -> dict[str, Any]:
    """The class of each table, by its name in the file. The top of the file is ""."""
    found: dict[str, Any] = {"": Rules}
    for name, hint in get_type_hints(Rules).items():
        kind = (get_args(hint) or (hint,))[0]
        if is_dataclass(kind) and kind is not Wording:
            found[name] = kind
    return found


def _plain(kind: Any, value: object) -> object:
    text = str(value).strip()
    if get_origin(kind) is Literal:
        return next((choice for choice in get_args(kind) if str(choice).lower() == text.lower()), None)
    if kind is Band:
        band = text.lower().replace(" ", "")
        return next((name for name in BANDS if band in (name, f"{name}m")), None)
    if kind is Mode:
        return text.upper() if text.upper() in MODES else None
    if kind is time:
        return _hour(value)
    if kind is date:
        with suppress(ValueError):
            return None if isinstance(value, datetime) else date.fromisoformat(text)
    if kind is int:
        return value if type(value) is int and 0 <= value <= _LARGEST else None
    if kind is str and type(value) is int:
        return text
    if kind is str and isinstance(value, str):
        return printable(value).strip()
    return value if type(value) is kind else None


def _hour(value: object) -> time | None:
    if isinstance(value, time):
        return value.replace(second=0, microsecond=0)
    found = _HOUR.fullmatch(value.strip()) if isinstance(value, str) else None
    return time(int(found[1] or 0), int(found[2] or 0)) if found else None


def _expected(kind: Any) -> str:
    if get_origin(kind) is tuple:
        return _expected(get_args(kind)[0])
    if get_origin(kind) is Literal or kind in (Band, Mode):
        choices = BANDS if kind is Band else MODES if kind is Mode else get_args(kind)
        shown = ", ".join(map(_shown, choices))
        return shown if len(choices) == 1 else _("one of {choices}", choices=shown)
    if kind in (str, Wording):
        return _("text in quotes")
    if is_dataclass(kind):
        return _("a table with the keys {keys}", keys=", ".join(own.name for own in fields(kind)))
    return {
        int: _("a whole number from 0 to {largest}, without quotes", largest=_LARGEST),
        bool: _("true or false, without quotes"),
        time: _('an hour such as "20:00"'),
        date: _("a date such as 2026-03-01"),
    }[kind]


def _shown(value: object) -> str:
    if isinstance(value, dict | list):
        return _("a table or a list")
    return f'"{value}"' if isinstance(value, str) else str(value).lower()
