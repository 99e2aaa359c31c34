"""One row of a list: its columns, and what each may hold. A file and the desk are held to the same rules."""

import re
import unicodedata
from collections.abc import Mapping

from scoring.calls import is_call, licensee, signed
from scoring.language import Message, Refusal, Translator, speaking
from scoring.lists import COLUMNS, Lists, Row, cuba_municipalities
from scoring.locators import six_characters
from scoring.names import LISTS
from scoring.rulebook import Rulebook
from scoring.text import fold, nearest, printable
from transcription.paper.dates import days_of, read_day

_ = Translator(__package__)

HEADINGS: dict[str, Message] = {
    "code": _.later("Code"),
    "municipality": _.later("Municipality"),
    "province": _.later("Province"),
    "club": _.later("Club"),
    "counts_as": _.later("Counts as"),
    "call": _.later("Call sign"),
    "round": _.later("Round"),
    "locator": _.later("Locator"),
}
OPTIONAL = ("province", "club", "counts_as", "round")
_NAMES = {
    **{fold(name): name for name in COLUMNS},
    "municipios": "municipalities",
    "miembros": "members",
    "socios": "members",
    "estaciones especiales": "special-stations",
    "domicilios": "homes",
    "activaciones validadas": "validated",
    "validadas": "validated",
}
_CODE = re.compile(r"[A-ZÑ0-9]{1,8}")
_LISTENER = re.compile(r"[A-Z0-9]{1,4}-[0-9]{2,}(-?[A-Z0-9]+)?")


def list_title(name: str) -> str:
    return str(LISTS.get(name, name))


def list_meant(word: str) -> str | None:
    return _NAMES.get(fold(word))


def list_named(rulebook: Rulebook, word: str) -> str:
    """The list that a user means, in either language."""
    known = {**_NAMES, **{fold(name): name for name in rulebook.own_lists}}
    if fold(word) in known:
        return known[fold(word)]
    if meant := nearest(word, known):
        raise Refusal(
            _("There is no list `{word}`; the nearest is `{meant}`.", word=word, meant=known[meant])
        )
    names = ", ".join((*COLUMNS, *rulebook.own_lists))
    raise Refusal(_("There is no list `{word}`; the lists are {names}.", word=word, names=names))


def columns_of(name: str) -> tuple[str, ...]:
    return COLUMNS.get(name, ("call",))


def row_key(row: Row) -> tuple[str, ...]:
    """What no two rows of a list may share."""
    return (row["code"],) if "code" in row else (licensee(row["call"]), row.get("round", ""))


def row_text(row: Row) -> str:
    return " · ".join(filter(None, row.values()))


def checked_row(name: str, cells: Mapping[str, str], rulebook: Rulebook, lists: Lists) -> Row:
    """The row as it is stored. Raises a `Refusal` that says what is wrong with it."""
    tidy = {
        column: " ".join(unicodedata.normalize("NFC", printable(cells.get(column, ""))).split())
        for column in columns_of(name)
    }
    if name == "municipalities":
        return _municipality(tidy)
    row = {"call": _call(tidy["call"])}
    if name == "special-stations":
        row["round"] = _round(tidy["round"], rulebook)
    if name == "homes":
        row["municipality"] = _home_code(tidy["municipality"], lists)
        row["locator"] = _locator(tidy["locator"])
    return row


def names_station(word: str) -> bool:
    return is_call(word) or _LISTENER.fullmatch(signed(word)) is not None


def _call(text: str) -> str:
    if not text:
        raise Refusal(_("the call sign is missing; add it"))
    # `CO2 ZZB` is one call, but `CO2ZZB Juan` must not become CO2ZZBJUAN.
    words = re.sub(r" ?/ ?", "/", text).split()
    call = signed("".join(words))
    if not names_station(call) or (len(words) > 1 and any(map(is_call, words))):
        raise Refusal(_("`{text}` is no call sign; write one such as CO2ZZB", text=text))
    return call


def _code(text: str) -> str:
    if not text:
        raise Refusal(_("the code is missing; add it"))
    if not _CODE.fullmatch(text.upper()):
        raise Refusal(_("`{text}` is no code; write it as it is sent on the air, such as PM", text=text))
    return text.upper()


def _municipality(cells: Mapping[str, str]) -> Row:
    code, name = _code(cells["code"]), cells["municipality"]
    if not name:
        raise Refusal(_("{code} has no municipality; add its name", code=code))
    return {
        "code": code,
        "municipality": name,
        "province": _province(name, cells["province"]),
        "club": cells["club"],
        "counts_as": cells["counts_as"] and _code(cells["counts_as"]),
    }


def provinces_with(municipality: str) -> list[str]:
    """Cuba's provinces that have a municipality of this name."""
    return [place.province for place in cuba_municipalities() if fold(place.name) == fold(municipality)]


def province_named(text: str) -> str:
    """The province of `MATANZAS` or `Provincia de Matanzas`, or ""."""
    name = re.sub(r"^(provincia|province|prov)( de| of)? ", "", fold(text))
    return next((place.province for place in cuba_municipalities() if fold(place.province) == name), "")


def _province(municipality: str, written: str) -> str:
    """As the shipped table spells it. Left out, it is that of the only municipality of this name."""
    places, provinces = cuba_municipalities(), provinces_with(municipality)
    if written:
        exact = next((place.province for place in places if fold(place.province) == fold(written)), None)
        # Points go by the province's name, so `Cfgos` must become Cienfuegos: if the municipality is there.
        meant = nearest(written, {place.province for place in places})
        return exact or (meant if meant and meant in provinces else written)
    if len(provinces) != 1:
        raise Refusal(_("the province of {name} is missing; add it", name=municipality))
    return provinces[0]


def _round(text: str, rulebook: Rulebook) -> str:
    """A round's number, from the number or from its name. Empty stands for every round."""
    known = {"": "", "all": "", "todas": "", "todos": ""}
    for own in rulebook.rounds:
        for code in ("es", "en"):
            with speaking(code):
                known[fold(own.name)] = str(own.number)
        known[str(own.number)] = known[f"{own.number:02}"] = str(own.number)
    text = re.sub(r"(?<=[0-9])(?:[.,]0+|\.?[ºª°])$", "", text)
    if fold(text) not in known and (dated := _round_dated(text, rulebook)):
        return dated
    if fold(text) not in known or text.startswith("-"):
        last = len(rulebook.rounds)
        raise Refusal(_("`{text}` is no round; write a number from 1 to {last}", text=text, last=last))
    return known[fold(text)]


def _round_dated(text: str, rulebook: Rulebook) -> str:
    """The round of a day or of a month. A spreadsheet makes the first of the month of `ene-26`."""
    day = read_day(f"1 {text}" if text[:1].isalpha() else text, rulebook.year)
    if not day:
        return ""
    rounds = [own for own in rulebook.rounds if day in days_of([own])]
    rounds = rounds or [own for own in rulebook.rounds if own.day.replace(day=1) == day]
    return str(rounds[0].number) if len(rounds) == 1 else ""


def _home_code(text: str, lists: Lists) -> str:
    """A municipality's code, from the code or from its name."""
    places = lists.places("municipalities") or {}
    if text.upper() in places:
        return text.upper()
    named = {place.code for place in places.values() if fold(place.name) == fold(text)}
    if len(named) == 1:
        return named.pop()
    if any(fold(place.name) == fold(text) for place in cuba_municipalities()):
        raise Refusal(_("the code of {name} is not known; write the code in place of the name", name=text))
    return _code(text)


def _locator(text: str) -> str:
    if not (locator := six_characters(text)):
        raise Refusal(_("`{text}` is no locator; write six characters, such as EL82wx", text=text))
    return locator
