"""A Cabrillo header. Version 2 has the whole category in one tag, and entrants mix the two versions."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from scoring.calls import is_call
from scoring.language import Translator
from scoring.locators import is_locator
from scoring.records import Header
from scoring.rulebook import Rulebook
from scoring.text import fold, printable
from transcription.paper.labels import HeaderReader, meaning_of, read_band
from transcription.readers.cabrillo.layout import CALL_TAGS
from transcription.readers.radio import as_call, known_mode, read_frequency
from transcription.readers.reading import Notes, excerpt

_ = Translator(__package__)

_TEXTS = {"NAME": "name", "CLUB": "club", "CONTEST": "contest", "EMAIL": "email"}
_UNUSED = frozenset(("CREATED-BY", "SOAPBOX", "OFFTIME", "CERTIFICATE", "ARRL-SECTION", "DATE", "FECHA"))
_UNUSED_CATEGORIES = ("ASSISTED", "TIME")
_CATEGORY_WORDS = (
    ("operator", "checklog", r"check ?log"),
    ("operator", "listener", r"swl|radioescucha|listener"),
    ("operator", "multi", r"multi(?! ?band)(op\w*)?|mo"),
    ("operator", "single", r"(single|mono)(?! ?band)(op\w*)?|simple|so|soab|sosb"),
    ("power", "QRP", r"qrpp?"),
    ("power", "LOW", r"low|lp|baja"),
    ("power", "HIGH", r"high|hp|alta|qro"),
    ("band", "ALL", r"all|todas|soab|multi ?banda?"),
    ("mode", "MIXED", r"mix(ed|t[oa]?)?|cw( \w+)? ssb|ssb( \w+)? cw"),
    ("expedition", True, r"(?<!non )(expedition|dxpedition|expedicion|exp)"),
)
_SQUARE = re.compile("[A-R]{2}[0-9]{2}", re.IGNORECASE)
_MEANINGS = lru_cache(512)(meaning_of)


def read_header(
    tags: Iterable[tuple[int, str, str]], rulebook: Rulebook, notes: Notes
) -> tuple[Header, HeaderReader]:
    """Tags that are not Cabrillo's may be a typed sheet's labels; their reader is returned for its dates."""
    labels = HeaderReader(rulebook)
    values: dict[str, Any] = {}
    categories: list[tuple[str, str]] = []
    address = []
    previous = ""
    for number, tag, written in tags:
        value = printable(written).strip().strip(",; ")
        if not value:
            pass
        elif tag in _TEXTS:
            values.setdefault(_TEXTS[tag], " ".join(value.split()))
        elif tag.startswith("CATEGORY"):
            categories.append((tag[9:], value))
        elif tag in CALL_TAGS:
            _take_call(values, value, number, notes)
        elif tag.startswith("ADDRESS"):
            address.append(value)
        elif tag in ("GRID-LOCATOR", "HQ-GRID-LOCATOR", "LOCATION") and is_locator(value[:6]):
            values["locator"] = value.upper() if tag != "LOCATION" else values.get("locator", value.upper())
        elif tag == "GRID-LOCATOR" and _SQUARE.fullmatch(value) and not _needs_locators(rulebook):
            values["locator"] = value.upper()
        elif not tag and previous not in _UNUSED:
            notes.warn(_("`{text}` is no tag and no contact, and was left out", text=excerpt(value)), number)
        elif problem := _take_label(labels, tag, value):
            notes.warn(problem, number)
        previous = tag or previous
    values |= _category(tuple(categories))
    if address:
        values["address"] = ", ".join(address)
    if not labels.values:
        return Header(values.pop("call", ""), **values), labels
    labels.values |= values
    return labels.header, labels


def _needs_locators(rulebook: Rulebook) -> bool:
    awarded = any(award.measure in ("grids", "distance") for award in rulebook.award)
    measured = any(points.per_km for points in rulebook.points)
    return awarded or measured or bool(rulebook.expeditions) or rulebook.field_at("locator") is not None


def _take_label(labels: HeaderReader, tag: str, value: str) -> str | None:
    meaning = None if tag in _UNUSED else _MEANINGS(tag.removeprefix("X-"))
    # A message's own headers may stand above the log.
    return (
        labels.take(meaning, value) if meaning and not (meaning == "received" and len(value) > 30) else None
    )


def _take_call(values: dict[str, Any], value: str, number: int, notes: Notes) -> None:
    words = value.upper().split()
    call = as_call(words[0] if len(words) > 1 and is_call(words[0]) and words[1][0] != "/" else value)
    if values.setdefault("call", call) != call:
        notes.warn(_("a second call, {call}; the first stands", call=excerpt(call)), number)


@lru_cache(1024)
def _category(tags: tuple[tuple[str, str], ...]) -> dict[str, Any]:
    """A tag that is about one part outranks what other tags say of that part."""
    used = [(part, value) for part, value in tags if part not in _UNUSED_CATEGORIES]
    declared: dict[str, Any] = {}
    for part, value in used:
        for name, meant in _declared_by(value, part).items():
            special = meant in ("listener", "checklog")
            if declared.get(name) not in ("listener", "checklog") and (
                special or name == part.lower() or (name not in declared and part != "TRANSMITTER")
            ):
                declared[name] = meant
    shown = [value for part, value in used if part in ("", "OPERATOR", "BAND", "POWER", "MODE")]
    return declared | {"category_text": " ".join(" ".join(shown).upper().split())}


def _declared_by(value: str, part: str) -> dict[str, Any]:
    words = fold(value[:200])
    declared: dict[str, Any] = {}
    for name, meant, pattern in _CATEGORY_WORDS:
        if re.search(rf"\b({pattern})\b", words):
            declared.setdefault(name, meant)
    if part in ("", "OPERATOR", "BAND"):
        bands = {band for word in words.split() if (band := read_band(word)) and word not in ("2", "4", "6")}
        whole = read_frequency(value) if part == "BAND" else None
        if bands := {whole[0]} if whole and whole[0] else bands:
            declared.setdefault("band", bands.pop() if len(bands) == 1 else "ALL")
    for mode in filter(None, map(known_mode, words.split())):
        declared.setdefault("mode", mode)
    return declared
