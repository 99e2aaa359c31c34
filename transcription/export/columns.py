"""A line and a header in the columns and labels of the paper, to be read against it."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from typing import NamedTuple

from scoring.bands import band_text
from scoring.exchange import label
from scoring.language import Message, Translator
from scoring.records import Line
from scoring.rulebook import Rulebook
from scoring.rulebook.model import ExchangeField
from scoring.times import day_text, hour_text, moment_of

_ = Translator(__package__)

LABELS: dict[str, Message] = {
    "name": _.later("Name"),
    "municipality": _.later("Municipality"),
    "reference": _.later("Vertex"),
    "locator": _.later("Grid Locator"),
    "club": _.later("Club"),
    "operator": _.later("Operator"),
    "power": _.later("Power"),
    "band": _.later("Band"),
    "mode": _.later("Mode"),
    "expedition": _.later("Expedition"),
    "category_text": _.later("Category"),
    "operators": _.later("Operators"),
    "address": _.later("Address"),
    "email": _.later("E-mail"),
    "claimed_score": _.later("Claimed score"),
}
"""By the field of `Header`."""

ENVELOPE_LABELS: dict[str, Message] = {
    "postmark": _.later("Postmark"),
    "received": _.later("Arrival"),
    "address": _.later("Return address"),
}

_WORDS = {
    ("operator", "single"): _.later("Single"),
    ("operator", "multi"): "Multi",
    ("operator", "listener"): "SWL",
    ("operator", "checklog"): "Checklog",
    ("band", "ALL"): _.later("All"),
    ("mode", "MIXED"): _.later("Mixed"),
    ("expedition", True): _.later("Yes"),
    ("expedition", False): _.later("No"),
}


def value_text(name: str, value: object) -> str:
    """A field of a header or an envelope, as a person would write it."""
    if (name, value) in _WORDS:
        return str(_WORDS[name, value])
    if isinstance(value, date):
        return day_text(value)
    if isinstance(value, tuple):
        return " ".join(value)
    if value is None or value == "":
        return ""
    return band_text(str(value)) if name == "band" else str(value)


class PaperColumn(NamedTuple):
    name: str  # a field of `Line`; `date`; or `sent-1`, `received-0` and so on
    title: str
    text: Callable[[Line], str]
    side: str = ""  # `given` or `received`, in words


def paper_columns(rulebook: Rulebook, *, listener: bool) -> list[PaperColumn]:
    """All that a line may hold, from left to right."""
    return [
        PaperColumn("band", _("Band"), lambda line: line.band),
        PaperColumn("khz", "kHz", lambda line: str(line.khz or "")),
        PaperColumn("mode", _("Mode"), lambda line: line.mode),
        PaperColumn("date", _("Date"), _date),
        PaperColumn("time", _("Time"), lambda line: "" if line.time is None else hour_text(line.time)),
        *(() if listener else _exchange(rulebook, "sent", _("given"))),
        PaperColumn("call", _("Station"), lambda line: line.call),
        *_exchange(rulebook, "received", _("received")),
        *([PaperColumn("correspondent", _("Correspondent"), lambda line: line.correspondent)] * listener),
        PaperColumn("locator", _("Site"), lambda line: line.locator),
    ]


def _date(line: Line) -> str:
    return "" if line.time is None else day_text(moment_of(line.time))


def _exchange(rulebook: Rulebook, side: str, words: str) -> Iterator[PaperColumn]:
    for at, field in enumerate(rulebook.exchange):
        yield PaperColumn(f"{side}-{at}", _title(field), partial(_value, side, at), words)


def _title(field: ExchangeField) -> str:
    return {"report": "RS(T)", "serial": _("Number")}.get(field.kind) or label(field)


def _value(side: str, at: int, line: Line) -> str:
    return (line.sent if side == "sent" else line.received)[at]
