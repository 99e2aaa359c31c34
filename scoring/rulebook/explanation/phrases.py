"""The small parts that the sentences share."""

from collections.abc import Iterable

from scoring.bands import band_text
from scoring.language import Translator, language
from scoring.names import LISTS
from scoring.reasons import cited

_ = Translator(__package__)

_SCOPES = {
    "band": _.later("band"),
    "mode": _.later("mode"),
    "period": _.later("period"),
    "round": _.later("round"),
}


def sentence(text: str, clause: str = "") -> str:
    return cited(text[:1].upper() + text[1:], clause) + "."


def all_of(words: Iterable[object]) -> str:
    return _joined(words, _("and"), {"i": "e", "hi": "e"})


def any_of(words: Iterable[object]) -> str:
    return _joined(words, _("or"), {"o": "u", "ho": "u", "8": "u"})


def _joined(words: Iterable[object], link: str, euphony: dict[str, str]) -> str:
    """Spanish changes `y` and `o` before their own sound: `40 u 80 m`."""
    *others, last = [str(word) for word in words] or [""]
    if language() == "es":
        link = next((other for start, other in euphony.items() if last.lower().startswith(start)), link)
    return f"{', '.join(others)} {link} {last}" if others else last


def bands_text(bands: Iterable[str]) -> list[str]:
    return [band_text(band) for band in bands]


def lists_text(names: Iterable[str]) -> str:
    return any_of(LISTS.get(name, name) for name in names)


def points_text(points: int) -> str:
    return _.plural("{n} point", "{n} points", points)


def scopes_text(scopes: Iterable[str]) -> str:
    return all_of(_SCOPES[scope] for scope in scopes)


def once_text(scopes: tuple[str, ...]) -> str:
    return _("once per {scopes}", scopes=scopes_text(scopes)) if scopes else _("once per round")
