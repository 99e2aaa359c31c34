"""Maidenhead locators and the distance between them."""

import math
import re
from functools import lru_cache

import maidenhead

_LOCATOR = re.compile(r"[A-R]{2}[0-9]{2}[A-X]{2}")
_KM_PER_DEGREE = 111.2


def is_locator(text: str) -> bool:
    return _LOCATOR.fullmatch(text.upper()) is not None


@lru_cache(1 << 14)
def six_characters(text: str) -> str:
    """The locator in upper case, cut to its sub-square, or "" when it is none."""
    locator = text.strip().upper().replace("Ø", "0")[:6]
    return locator if is_locator(locator) else ""


@lru_cache(1 << 14)
def _centre(locator: str) -> tuple[float, float]:
    latitude, longitude = maidenhead.to_location(locator, center=True)
    return math.radians(latitude), math.radians(longitude)


def kilometres(here: str, there: str) -> int:
    """Between the centres, truncated, plus 1, as IARU Region 1 counts. 0 when either is no locator."""
    here, there = six_characters(here), six_characters(there)
    if not (here and there):
        return 0
    (lat1, lon1), (lat2, lon2) = _centre(here), _centre(there)
    cosine = math.sin(lat1) * math.sin(lat2) + math.cos(lat1) * math.cos(lat2) * math.cos(lon2 - lon1)
    # Rounding first keeps a whole number of kilometres, as along a meridian, from falling just short.
    return int(round(math.degrees(math.acos(max(-1.0, min(1.0, cosine)))) * _KM_PER_DEGREE, 6)) + 1
