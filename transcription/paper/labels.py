"""A log's header, from labels and values in Spanish or English, in any case, with or without accents."""

import re
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache
from typing import Any

from scoring.bands import BANDS, band_at
from scoring.calls import is_call
from scoring.exchange import fits
from scoring.language import Translator
from scoring.locators import is_locator
from scoring.records import Header
from scoring.rulebook import Rulebook
from scoring.text import fold, printable
from transcription.paper.dates import read_day_since

_ = Translator(__package__)


def _table(**spellings: str) -> dict[str, str]:
    return {word.strip(): meaning for meaning, words in spellings.items() for word in words.split(",")}


# Each meaning is a field of `Header`, or one of DATES. Spellings are folded, and lack the words of _FILLERS.
_LABELS = _table(
    call="indicativo, indicativo llamada, distintivo, distintivo llamada, indicativo estacion, estacion, "
    "indicativo usado, mi indicativo, identificador, call, callsign, call sign, station, my call",
    name="nombre, nombres, nombre apellidos, nombres apellidos, nombre apellido, nombre completo, "
    "apellidos nombre, nombre operador, name, full name, name surname, name surnames, operator name",
    municipality="municipio, mpio, mun, municipio propio, mi municipio, codigo municipio, municipality, "
    "condado, county, codigo, code, intercambio, exchange",
    locator="grid locator, gridlocator, locator, localizador, grid, grid square, gridsquare, cuadricula, "
    "loc, qth locator, ww locator, wwl, my grid",
    club="club, radio club, radioclub, nombre club, club name",
    operator="operador, categoria operador, tipo operador, operator, category operator, operator category",
    power="potencia, categoria potencia, power, category power, pwr",
    band="banda, bandas, banda trabajada, bandas trabajadas, categoria banda, band, bands, band worked, "
    "bands worked, category band",
    mode="modo, modos, modalidad, categoria modo, mode, modes, category mode",
    expedition="expedicion, expedition",
    category_text="categoria, categoria trabajada, category",
    reference="vertice, vertice geodesico, referencia, ref, vertex, reference",
    operators="operadores, operators, ops",
    address="direccion, direccion postal, domicilio, remite, remitente, address, postal address, "
    "return address",
    email="correo, correo electronico, email, e mail, mail, email address",
    claimed_score="puntuacion, puntuacion reclamada, puntuacion final, puntuacion total, puntos reclamados, "
    "claimed score, score",
    contest="concurso, evento, contest",
    postmark="matasellos, matasello, fecha matasellos, postmark, postmarked, postmark date",
    received="recibido, recibido el, fecha recibido, fecha recepcion, recepcion, llegada, fecha llegada, "
    "received, date received, arrival, arrived",
    day="fecha, fecha concurso, fecha sprint, date, contest date",
)
DATES = ("postmark", "received", "day")
_FILLERS = frozenset({"y", "de", "del", "la", "and", "of", "the", "s"})
_OPERATORS = _table(
    single="simple, s, so, mono, monooperador, mono operador, monoperador, operador simple, "
    "un operador, operador unico, unico, individual, single, single op, singleop, single operator, "
    "mono op, monoop, un solo operador, sencillo, soab, sosb",
    multi="multi, m, mo, multiple, multioperador, multi operador, multi op, multiop, multi operator, "
    "varios operadores, varios, multioperadores, multi single, multi one, multi two, multi multi",
    listener="swl, radioescucha, radio escucha, escucha, oyente, listener",
    checklog="checklog, check log, log de control, lista de control, control",
)
_POWERS = _table(
    QRP="qrp, qrpp, q",
    LOW="low, l, lp, baja, bajo, baja potencia, potencia baja, low power",
    HIGH="high, h, hp, alta, qro, high power",
)
_MODES = _table(
    CW="cw, telegrafia, a1a",
    SSB="ssb, ph, phone, fonia, lsb, usb, blu",
    FM="fm",
    AM="am",
    RTTY="rtty, ry",
    DIGI="digi, dg, digital",
)
_MIXED = ("mixed", "mixto", "mixta", "mix", "todos", "all", "ambos", "cw ssb", "ssb cw")
_ALL_BANDS = (
    "todas",
    "toda",
    "t",
    "all",
    "a",
    "multibanda",
    "multi banda",
    "todas las bandas",
    "all bands",
    "toda banda",
    "all band",
    "multiband",
    "multi",
    "ab",
)
_YES, _NO = ("si", "s", "yes", "y", "x", "true", "1"), ("no", "n", "false", "0")
_LABELLED = re.compile(r"[\s·•*>-]*(?:[a-z]\)\s*)?([^\W\d][^:=\d]{0,40}?)\s*[:=]\s*(.*)", re.IGNORECASE)
_BAND = re.compile(r"(\d+(?:\.\d+)?) ?(cm|m|mts?|metros|meters|metres)?\.?")


def meaning_of(label: str) -> str | None:
    """The `Header` field that a label names, or `postmark`, `received` or `day`; None for any other text."""
    words = fold(re.sub(r"^\W*[a-zA-Z]\)|\(.*\)", "", label)).split()
    return _LABELS.get(" ".join(word for word in words if word not in _FILLERS))


def labelled(text: str) -> tuple[str, str] | None:
    """The label and the value of `Label: value`, whether or not the label is known."""
    found = _LABELLED.fullmatch(text.strip())
    return (found[1], found[2].strip()) if found else None


def fixed_fields(rulebook: Rulebook) -> list[int]:
    """Where the exchange holds what a station always sends, such as its municipality."""
    return [at for at, own in enumerate(rulebook.exchange) if own.kind in ("code", "number")]


def fixed_values(rulebook: Rulebook, text: str) -> dict[int, str]:
    """A header's `municipality`, dealt out in order where there are several such fields. `-` is a gap."""
    fields = fixed_fields(rulebook)
    words = text.replace(",", " ").split() if len(fields) > 1 else [text]
    return {at: word for at, word in zip(fields, words, strict=False) if word != "-"}


def read_band(word: str) -> str:
    """`40`, `40m` or `40 metros` as a key of BANDS, or ""."""
    found = _BAND.fullmatch(word.strip().lower())
    band = found[1] + ("cm" if found[2] == "cm" else "") if found else ""
    return band if band in BANDS else ""


def read_mode(word: str) -> str:
    return _MODES.get(fold(word), "")


class Unclear(ValueError):
    """A value that cannot be read. Its text says what to write instead."""


def read_value(meaning: str, text: str) -> Any:
    """A header field's value. Raises `Unclear`."""
    text, word = " ".join(printable(text).split()), fold(text)
    if meaning in ("call", "locator", "reference"):
        return text.upper().replace(" ", "").replace("Ø", "0").strip(".,;")
    if meaning == "municipality":
        # `Palmira (PM)` and `PM - Palmira` both give the code.
        found = re.search(r"\((\w{1,4})\)|^(\w{1,3}) ?[-(,] ?[^\W\d][\D]{3}", text)
        return (found[1] or found[2] if found else text).upper().strip(".,;")
    if meaning == "operators":
        # Cabrillo marks with `@` the host station, who need not have operated.
        return tuple(call for call in re.findall(r"@?[\w/]*\d[\w/]*", text.upper()) if call[0] != "@")
    if meaning == "claimed_score":
        digits = re.sub(r"\D", "", text.rpartition("=")[2])
        return int(digits) if 0 < len(digits) < 13 else None
    if meaning == "expedition":
        if word and word not in _YES + _NO:
            raise Unclear(_("write Yes or No"))
        return word in _YES
    return _category_part(meaning, text) if word and meaning in _ADVICE else text.strip("-_ ")


_ADVICE = {
    "operator": _.later("write Single, Multi, SWL or Checklog"),
    "power": _.later("write QRP, LOW or HIGH"),
    "band": _.later("write All, or one band, such as 40"),
    "mode": _.later("write Mixed, or one mode, such as CW"),
}


def _category_part(meaning: str, text: str) -> str:
    # A gloss may follow, as in `40 metros (7 MHz)`.
    value = _spelt(meaning, text) or _spelt(meaning, text.partition("(")[0])
    if not value:
        raise Unclear(str(_ADVICE[meaning]))
    return value


def _spelt(meaning: str, text: str) -> str:
    word = fold(text)
    if re.fullmatch(r"[a-z]( [a-z])+", word):
        word = word.replace(" ", "")
    if meaning == "operator":
        return _OPERATORS.get(word, "")
    if meaning == "power":
        return _POWERS.get(word) or _POWERS.get(word.partition(" ")[0]) or _by_watts(text)
    if meaning == "mode":
        return "MIXED" if word in _MIXED else read_mode(word)
    if megahertz := re.fullmatch(r"([0-9]{1,3}(?:[.,][0-9]{1,3})?) ?mhz", text.strip().lower()):
        return band_at(round(1000 * float(megahertz[1].replace(",", "."))))
    several = len({band for number in re.findall(r"\d+", word) if (band := read_band(number))}) > 1
    named = read_band(re.sub(r"(?i)^banda? (de )?|[.,]0$", "", text))
    return "ALL" if word in _ALL_BANDS or several else named


def _by_watts(text: str) -> str:
    """Contests end QRP at 5 or at 10 W, and low power at 100 or at 150 W: in between, it cannot be told."""
    found = re.fullmatch(
        r"(?:hasta |<=? ?)?([0-9]{1,3}(?:[.,][0-9])?) ?(?:w|wat+s?|vatios?)\.?", text.lower().strip()
    )
    watts = float(found[1].replace(",", ".")) if found else 0
    return "QRP" if 0 < watts <= 5 else "LOW" if 10 < watts <= 100 else ""


@lru_cache(256)
def _in_category(text: str) -> tuple[tuple[str, Any], ...]:
    """What a category in the entrant's own words, such as `SO-40-QRP`, declares."""
    declared: list[tuple[str, Any]] = []
    for word in fold(text).split():
        if word in ("exp", "expedicion", "expedition"):
            declared.append(("expedition", True))
        for meaning in _ADVICE if len(word) > 1 else ():
            try:
                value = _category_part(meaning, word)
            except Unclear:
                continue
            if word != "mono" or "swl" not in fold(text):
                declared.append((meaning, value))
            break
    return tuple(declared)


@dataclass
class HeaderReader:
    """Gathers a header, a label at a time."""

    rulebook: Rulebook
    month_first: bool = False
    values: dict[str, Any] = field(default_factory=dict)
    _dates: dict[str, str] = field(default_factory=dict)

    def take(self, meaning: str, text: str) -> str | None:
        """Takes the value of a label that `meaning_of` knows. Returns what is wrong with it, if anything."""
        if not text.strip(" -_."):
            return None
        if meaning in DATES:
            self._dates[meaning] = text
            return None if self.day(meaning) else _("`{text}` is no date; write it as 04/03/2026", text=text)
        if meaning == "operator" and all(map(is_call, re.split(r"[\s,;]+", text.strip()))):
            meaning = "operators"
        elif meaning == "operators" and fold(text) in _OPERATORS:
            meaning = "operator"
        try:
            self.values[meaning] = value = read_value(meaning, text)
        except Unclear as advice:
            return _("cannot read `{text}`; {advice}", text=text, advice=advice)
        return misshapen(self.rulebook, meaning, value)

    def day(self, meaning: str, since: date | None = None) -> date | None:
        """The `postmark`, the day `received`, or the contest's `day`. `since` is the round's day."""
        since = since or date(self.rulebook.year, 1, 1)
        return read_day_since(self._dates.get(meaning, ""), since, month_first=self.month_first)

    @property
    def header(self) -> Header:
        """Its call is "" until one is given."""
        implied = dict(_in_category(self.values.get("category_text", "")))
        return replace(Header(""), **(implied | self.values))


def misshapen(rulebook: Rulebook, meaning: str, value: Any) -> str | None:
    """What is odd about a header's value, which is kept all the same."""
    if meaning == "locator" and value and not is_locator(value[:6]):
        return _("`{text}` is no locator; one has six characters, as in EL82WX", text=value)
    fixed = fixed_values(rulebook, value) if meaning == "municipality" else {}
    for at, own in enumerate(rulebook.exchange if value else ()):
        if (meaning, own.kind) == ("reference", "reference") and not fits(
            replace(own, or_serial=False), value
        ):
            example = f"{own.prefix}M-{'86'.zfill(own.digits)}"
            return _("`{text}` is no reference; one looks like {example}", text=value, example=example)
        if own.kind == "code" and (code := fixed.get(at)) and (len(code) > 4 or not fits(own, code)):
            return _("`{text}` is no code; write the letters that the station sent", text=code)
    return None
