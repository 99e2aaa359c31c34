"""Serial numbers. Each is worked out from what was won and by whom, so every copy of an event agrees on it.

The first four characters stand for the prize, and the other six for its recipient. That lets the desk say
what a diploma was for even when it no longer stands, with no record of its printing.
"""

import hashlib
import json
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from certificates.edition import Edition
from scoring.calls import licensee, signed
from scoring.categories import POWERS, category_names
from scoring.language import Refusal, Translator
from scoring.outcome import Award
from scoring.rulebook import Rulebook

_ = Translator(__package__)

# Crockford's base 32 has no I, L, O or U, so a number copied from paper has one reading.
_DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_LOOK_ALIKES = str.maketrans("OØIL", "0011", " -–.")
_PRIZE, _RECIPIENT = 4, 6
# An amendment may have cut the number of places since a diploma was printed.
_PLACES_TRIED = 20


class Finding(NamedTuple):
    serial: str
    award: Award  # one that no longer stands has no station and no figure
    valid: bool
    holders: tuple[Award, ...] = ()  # who has that prize now, if it went to another


def _digest(size: int, rulebook: Rulebook, parts: tuple[object, ...]) -> str:
    digest = hashlib.sha256(json.dumps([rulebook.id, rulebook.year, *parts]).encode()).digest()
    return "".join(_DIGITS[byte % len(_DIGITS)] for byte in digest[:size])


def serial_of(rulebook: Rulebook, award: Award) -> str:
    return f"{_digest(_PRIZE, rulebook, award.key[:-1])}-{_digest(_RECIPIENT, rulebook, award.key)}"


def tidy_serial(typed: str) -> str:
    digits = typed.upper().translate(_LOOK_ALIKES)
    if len(digits) != _PRIZE + _RECIPIENT or not set(digits) <= set(_DIGITS):
        text = _(
            "`{typed}` is not a serial number. One has ten letters and digits, as in 7K3M-Q9TD2X.",
            typed=typed,
        )
        raise Refusal(text)
    return f"{digits[:_PRIZE]}-{digits[_PRIZE:]}"


def look_up(edition: Edition, typed: str) -> Finding:
    serial, rulebook, awards = tidy_serial(typed), edition.rulebook, edition.outcome.awards
    if standing := next((own for own in awards if serial_of(rulebook, own) == serial), None):
        return Finding(serial, standing, True)
    for prize in _prizes(rulebook):
        if _digest(_PRIZE, rulebook, prize.key[:-1]) == serial[:_PRIZE]:
            for name in _names(edition):
                award = Award(prize.rule, name, prize.delivery, None, *prize.key[1:-1])
                if serial_of(rulebook, award) == serial:
                    contested = prize.rule.kind not in ("card", "taking-part", "share", "reach")
                    holders = tuple(own for own in awards if contested and own.key[:-1] == prize.key[:-1])
                    return Finding(serial, award, False, holders)
    raise Refusal(
        _(
            "No diploma or card of {contest} has the number {serial}. Check it, and that this is its event.",
            contest=rulebook.title,
            serial=serial,
        )
    )


def _prizes(rulebook: Rulebook) -> Iterator[Award]:
    """Every prize that the rulebook could give, with no recipient."""
    for rule in rulebook.award:
        placed = rule.kind in ("place", "round-place")
        rounds = [own.number for own in rulebook.rounds] if rule.kind == "round-place" else [None]
        categories = [None, *(category_names(rulebook) if placed else POWERS)]
        places = range(1, max(rule.places, _PLACES_TRIED) + 1) if placed else [None]
        for number, category, place in product(rounds, categories, places):
            yield Award(rule, "", rule.delivery[0], None, number, category, place)


def _names(edition: Edition) -> list[str]:
    outcome = edition.outcome
    names = {*edition.former_names, *outcome.stations, *(club.name for club in outcome.clubs)}
    names.update(row.get("club", "") for row in outcome.lists.tables.get("municipalities", ()))
    for station in outcome.stations.values():
        for entry in station.entries:
            names.update([entry.call, entry.log.header.club, *entry.log.header.operators])
    return sorted({form for name in names for form in (name, signed(name), licensee(name))})
