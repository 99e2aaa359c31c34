"""What a person types to correct a line or to date a log, turned into a ruling's `changes`."""

import re
from collections.abc import Iterable, Mapping
from datetime import date

from scoring.bands import BANDS, MODES
from scoring.calls import is_call, signed
from scoring.exchange import fits, label
from scoring.language import Refusal, Translator
from scoring.outcome import Entry
from scoring.rulebook import Rulebook
from scoring.text import fold
from scoring.times import DAY, midnight_of
from transcription.paper.dates import read_day

_ = Translator(__package__)

Changes = tuple[tuple[str, str], ...]

_PARTS = {
    "call": ("call", "indicativo"),
    "time": ("time", "hora"),
    "date": ("date", "fecha"),
    "band": ("band", "banda"),
    "mode": ("mode", "modo"),
    "correspondent": ("correspondent", "corresponsal"),
}
_SIDES = {"received": ("", "received", "recibido"), "sent": ("sent", "dado", "enviado")}
_DATES = {"received": "received", "recibido": "received", "postmark": "postmark", "matasellos": "postmark"}
_MODE_NAMES = {"PH": "SSB", "USB": "SSB", "LSB": "SSB", "RY": "RTTY", "DG": "DIGI"}


def pairs_in(words: Iterable[str]) -> dict[str, str]:
    """`call=CO8ZZS`, `hora=20:04`."""
    pairs = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not equals or name in pairs:
            raise Refusal(_("Cannot use “{word}”. Write each change once, as in call=CO8ZZS.", word=word))
        pairs[name] = value
    return pairs


def day_in(text: str, year: int) -> date:
    """`year` serves where the text has none."""
    if day := read_day(text, year):
        return day
    raise Refusal(_("{value} is not a date. Write it as 28/03/2026 or 2026-03-28.", value=text))


def date_changes(asked: Mapping[str, str], year: int) -> Changes:
    """An empty value makes the date unknown."""
    if not asked or any(fold(name) not in _DATES for name in asked):
        raise Refusal(_("Give the dates as received=28/03/2026 or postmark=04/03/2026."))
    days = {_DATES[fold(name)]: day.strip() and day_in(day, year).isoformat() for name, day in asked.items()}
    return tuple(sorted(days.items()))


def line_changes(rulebook: Rulebook, entry: Entry, qso: int, asked: Mapping[str, str]) -> Changes:
    """A name may be in either language. An exchange field's name alone means the value received."""
    known = _part_names(rulebook)
    unknown = [name for name in asked if fold(name) not in known]
    if unknown or not asked:
        fields = [name for field in rulebook.exchange for name in (field.name, f"sent:{field.name}")]
        parts = ", ".join([*_PARTS, *fields])
        advice = _("Say what to correct, as in call=CO8ZZS. The parts are: {parts}.", parts=parts)
        raise Refusal(f"{_('A line has no part “{name}”.', name=unknown[0])} {advice}" if unknown else advice)
    typed = {known[fold(name)]: value.strip().upper() for name, value in asked.items()}
    day, hour = typed.pop("date", None), typed.pop("time", None)
    changes = {part: _value(rulebook, entry, part, value) for part, value in typed.items()}
    if day is not None or hour is not None:
        changes["time"] = str(_moment(rulebook, entry, qso, day, hour))
    return tuple(sorted(changes.items()))


def _part_names(rulebook: Rulebook) -> dict[str, str]:
    known = {
        fold(f"{word} {name}"): f"{side}:{field.name}"
        for field in rulebook.exchange
        for name in (field.name, label(field), field.label.es, field.label.en)
        for side, words in _SIDES.items()
        for word in words
        if name
    }
    return known | {name: part for part, names in _PARTS.items() for name in names}


def _value(rulebook: Rulebook, entry: Entry, part: str, value: str) -> str:
    if part in ("call", "correspondent"):
        if part == "correspondent" and not entry.category.listener:
            raise Refusal(_("Only a listener's line has a correspondent."))
        if not is_call(value):
            raise Refusal(_("“{value}” is not a call sign.", value=value))
        return signed(value)
    if part == "band":
        band = value.lower().replace(" ", "")
        return _one_of(band if band in BANDS else band.removesuffix("m"), BANDS, rulebook.bands)
    if part == "mode":
        return _one_of(_MODE_NAMES.get(value, value), MODES, rulebook.modes)
    field = next(own for own in rulebook.exchange if own.name == part.partition(":")[2])
    if not value or not fits(field, value):
        raise Refusal(_("“{value}” does not fit the field {field}.", value=value, field=label(field)))
    return value


def _one_of(value: str, possible: Iterable[str], usual: Iterable[str]) -> str:
    if value not in possible:
        raise Refusal(
            _("“{value}” is not known. Choose among: {known}.", value=value, known=", ".join(usual))
        )
    return value


def _moment(rulebook: Rulebook, entry: Entry, qso: int, day: str | None, hour: str | None) -> int:
    """By the log's own clock. An hour with no day is the one nearest to what the line had."""
    had = entry.verdicts[qso - 1].contact.line.time
    if day is None and hour and " " in hour:
        day, hour = hour.split(maxsplit=1)
    if hour is None and had is not None:
        minute = had % DAY
    elif found := re.fullmatch(r"([01]?[0-9]|2[0-3])[:.]?([0-5][0-9])", hour or ""):
        minute = int(found[1]) * 60 + int(found[2])
    else:
        raise Refusal(_("“{value}” is not a time. Write it as 20:04.", value=hour or ""))
    if day is not None:
        return midnight_of(day_in(day, rulebook.year)) + minute
    held = rulebook.round(entry.round)
    near = (held.first + held.last) // 2 - entry.clock if had is None else had
    return near + (minute - near + DAY // 2) % DAY - DAY // 2
