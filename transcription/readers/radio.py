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
_FREQUENCY = re.compile(r"([0-9]{1,10})(?:[.,]([0-9]{1,9}))?(?:[.,][0-9]{1,3})? ?(khz|kc|k|mhz|mc|hz)?")
_MORE_MODES = {"J3E": "SSB", "PHO": "SSB", "F3E": "FM", "MORSE": "CW", "A1": "CW", "CWR": "CW", "CW-R": "CW"}
_DIGITAL = re.compile(r"FT[48]|JT\d+|[BQ]?PSK\d*|MFSK\d*|MSK144|OLIVIA|DATA|JS8|Q65")


@lru_cache(8192)
def read_frequency(text: str) -> tuple[str, int] | None:
    """The band and the kilohertz, which are 0 where only a band is named. No band holds 5000 kHz."""
    text = text.lower()
    if band := read_band(text) or _BY_MEGAHERTZ.get(text):
        return band, 0
    found = _FREQUENCY.fullmatch(text)
    if not found:
        return None
    if found[3] == "mhz" and not found[2] and found[1] in _BY_MEGAHERTZ:
        return _BY_MEGAHERTZ[found[1]], 0
    number = float(f"{found[1]}.{found[2] or 0}")
    for khz in (round(number * scale, 3) for scale in (1, 1000, 0.001)):
        if band := band_at(khz):
            return band, int(khz)
    khz = number * 1000 if found[2] and number < 1000 else number
    return ("", int(khz)) if khz >= 1000 else None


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
