"""Call signs: when two spellings are one station, and where a station is."""

import re
from functools import lru_cache

_SLASHED_ZERO = str.maketrans("Ø∅", "00")
_POWER_SUFFIX = re.compile(r"/QRPP?\b")
_PORTABLE_SUFFIX = re.compile(r"(/(P|M|A|MM|AM|\d))+$")
_PREFIX = re.compile(r"\d?[A-Z]+\d+")
_CALL = re.compile(
    r"([A-Z0-9]{1,4}/)?([A-Z]{1,2}|\d[A-Z]{1,2}|[A-Z]\d)\d{1,4}[A-Z][A-Z0-9]{0,6}(/[A-Z0-9]{1,4})*"
)
_REMEMBERED = 1 << 16


@lru_cache(_REMEMBERED)
def signed(call: str) -> str:
    """The call as it is compared: upper case, Ø as 0, and no /QRP, which is no part of a call."""
    return _POWER_SUFFIX.sub("", call.upper().translate(_SLASHED_ZERO))


@lru_cache(_REMEMBERED)
def licensee(call: str) -> str:
    """The call without its portable suffix. Lists, dupes and the year's standing go by this."""
    return _PORTABLE_SUFFIX.sub("", signed(call))


def is_call(word: str) -> bool:
    return _CALL.fullmatch(signed(word)) is not None


@lru_cache(_REMEMBERED)
def prefix(call: str) -> str:
    """Where the station is: `CO2` for `CO2ZZB/P`, and `EA8` for `EA8/CO2ZZB` or `CO2ZZB/EA8`."""
    place = min(filter(None, licensee(call).split("/")), key=len, default="")
    found = _PREFIX.match(place)
    return found.group() if found else place
