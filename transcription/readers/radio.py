"""Frequencies, bands, modes and calls, in all the ways that logs spell them."""

import re
from functools import lru_cache

from scoring.bands import BANDS, band_at
from scoring.calls import is_call
from scoring.text import printable
from transcription.paper.labels import read_band, read_mode

# Cabrillo names the bands from 50 MHz up by their megahertz, and people name the others so too.
_BY_MEGAHERTZ = {str(low // 1000): band for band, (low, _high) in BANDS.items() if low >= 3000} | {
    "432": "70cm",
    "1296": "23cm",
    "1.2g": "23cm",
    "75": "80",
    "75m": "80",
}
_FREQUENCY = re.compile(
    r"([0-9]{1,10})(?:[.,]([0-9]{1,9}))?(?:[.,][0-9]{1,3})? ?(khz|kcs?|k|mhz|mcs?|hz)?\.?"
)
_BAND = re.compile(
    r"(?:b|banda?(?: de)? ?)?([0-9]{1,3})(?:[.,]00?| ?(?:m|mtr?s?|metros?|meters?|metres?)\.?)?"
)
_QUANTITY = re.compile(r"(?<![\w.,+])[0-9][0-9.,]*+(?: ?[kmc][a-z]*)?(?![\w+])")
_MORE_MODES = dict.fromkeys(("J3E", "PHO", "FONE", "FON", "SB", "VOZ", "BLI", "BLS"), "SSB")
_MORE_MODES |= dict.fromkeys(("MORSE", "A1", "CWR", "CW-R", "CW-L", "CW-U"), "CW") | {"F3E": "FM"}
_DIGITAL = re.compile(r"FT[48]|JT\d+|[BQ]?PSK\d*|MFSK\d*|MSK144|OLIVIA|DATA|JS8|Q65")


@lru_cache(8192)
def read_frequency(text: str) -> tuple[str, int] | None:
    """The band and the kilohertz, which are 0 where only a band is named. No band holds 5000 kHz."""
    text = text.lower()
    named = _BAND.fullmatch(text)
    if band := read_band(named[1] if named else text) or _BY_MEGAHERTZ.get(text):
        return band, 0
    found = _FREQUENCY.fullmatch(text)
    if not found:
        return None
    if found[3] in ("mhz", "mc", "mcs") and not found[2] and found[1] in _BY_MEGAHERTZ:
        return _BY_MEGAHERTZ[found[1]], 0
    number = float(f"{found[1]}.{found[2] or 0}")
    for khz in (round(number * scale, 3) for scale in (1, 1000, 0.001, 0.01)):
        if band := band_at(khz):
            # Cabrillo names a band by its lower edge.
            return band, 0 if khz == BANDS[band][0] else int(khz)
    khz = number * 1000 if found[2] and number < 1000 else number
    return ("", int(khz)) if khz >= 1000 else None


def frequencies_in(text: str) -> list[tuple[str, int]]:
    """What a cell such as `40 m (7030)` or `40m CW` names."""
    if whole := read_frequency(text):
        return [whole]
    words = _QUANTITY.findall(re.sub(r"\bcw\b", "", text.lower()))
    return [found for word in words if (found := read_frequency(word))]


def mode_in(text: str) -> str:
    """The one mode that some words name, or ""."""
    modes = set(map(known_mode, re.split(r"[\s/(),-]+", text))) - {""}
    return modes.pop() if len(modes) == 1 else ""


@lru_cache(256)
def known_mode(text: str) -> str:
    """One of MODES, or ""."""
    word = text.upper()
    return read_mode(word) or _MORE_MODES.get(word) or ("DIGI" if _DIGITAL.fullmatch(word) else "")


def as_call(text: str) -> str:
    return "".join(printable(text).upper().split()).replace("Ø", "0").strip(".,;:")


@lru_cache(1 << 16)
def call_shaped(word: str) -> bool:
    """`?` may stand for a letter or for a digit."""
    return len(word) < 24 and any(is_call(word.replace("?", filler)) for filler in "A1")
