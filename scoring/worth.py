"""What a counting contact is worth: its points, its multipliers, and what it brings to the special awards."""

from functools import lru_cache
from typing import NamedTuple

from scoring.bands import band_text
from scoring.calls import licensee, prefix
from scoring.exchange import Comparer, canonical, is_serial, reference_parts
from scoring.lists import Lists, Place
from scoring.locators import kilometres
from scoring.records import Exchange
from scoring.rulebook import Rulebook
from scoring.rulebook.model import Multiplier, Points, Scope
from scoring.text import fold


class Occasion(NamedTuple):
    """All that a contact's worth depends on."""

    band: str
    mode: str
    period: int
    station: str
    received: Exchange
    vouched: Exchange  # what the sender's log or the majority says; "" where neither does
    own_locator: str


class Worth(NamedTuple):
    points: int
    multipliers: tuple[str, ...]  # as they are shown, each with its band or mode
    municipality: str
    reference: str
    kilometres: int
    unknown_codes: tuple[str, ...]


class _Value(NamedTuple):
    """One received value, looked up."""

    text: str = ""  # "" when it earns nothing
    province: str = ""
    at_home: bool = False
    unknown: str = ""


class Valuers:
    """A season repeats few occasions. Rounds with the same lists share a valuer, and what it remembers."""

    def __init__(self, rulebook: Rulebook, lists: Lists, comparer: Comparer) -> None:
        self._rulebook, self._lists, self._comparer = rulebook, lists, comparer
        self._made: dict[object, Valuer] = {}

    def of(self, round_number: int, *, listening: bool) -> "Valuer":
        names = [name for name in self._rulebook.lists_used if name != "municipalities"]
        key = (listening, *(self._lists.calls(name, round_number) for name in names))
        if key not in self._made:
            self._made[key] = Valuer(
                self._rulebook, self._lists, round_number, self._comparer, listening=listening
            )
        return self._made[key]


class Valuer:
    """Values the contacts of one round. `appraise` takes the parts of an `Occasion`, and remembers."""

    def __init__(
        self,
        rulebook: Rulebook,
        lists: Lists,
        round_number: int,
        comparer: Comparer,
        *,
        listening: bool = False,
    ) -> None:
        self.rulebook = rulebook
        self.comparer = comparer
        self._at = {field.name: at for at, field in enumerate(rulebook.exchange)}
        self._places = [lists.places(field.list) for field in rulebook.exchange]
        self._calls = {
            name: lists.calls(name, round_number) for name in rulebook.lists_used if name != "municipalities"
        }
        self._listeners = rulebook.listeners if listening else None
        self._kinds = [rulebook.field_at(kind) for kind in ("code", "reference", "locator")]
        self.appraise = lru_cache(1 << 15)(lambda *parts: self.worth(Occasion(*parts)))

    def worth(self, occasion: Occasion) -> Worth:
        received = self.comparer.canonical(occasion.received)
        values = [self._value(at, text, occasion) for at, text in enumerate(received)]
        code, reference, locator = (_Value() if at is None else values[at] for at in self._kinds)
        distance = kilometres(occasion.own_locator, locator.text) if locator.text else 0
        multipliers = [self._multiplier(rule, occasion, values) for rule in self.rulebook.multiplier]
        return Worth(
            1 if self._listeners else self._points(occasion, values, distance),
            tuple(filter(None, multipliers)),
            code.text if code.at_home else "",
            reference.text if reference.at_home else "",
            distance,
            tuple(value.unknown for value in values if value.unknown),
        )

    def is_listed(self, station: str, names: tuple[str, ...]) -> bool:
        return any(licensee(station) in self._calls[name] for name in names)

    def _value(self, at: int, text: str, occasion: Occasion) -> _Value:
        field = self.rulebook.exchange[at]
        if not text or "?" in text:
            return _Value()
        if field.kind not in ("code", "reference") or is_serial(field, text):
            return _Value(text)
        if field.foreign and self.rulebook.is_foreign(occasion.station):
            return _Value(field.foreign.upper())
        if text == field.foreign.upper():
            # From a call of the home country, it takes more than one log's word.
            return _Value(text) if occasion.vouched[at] or not self.rulebook.home_prefixes else _Value()
        parts = reference_parts(field, text) if field.kind == "reference" else None
        code = parts[0] if parts else text
        place = self._place(at, code)
        if place is None and not occasion.vouched[at]:
            return _Value(unknown=code)
        if parts:
            return _Value(text, place.code if place else code, True, "" if place else code)
        return _Value(place.code, place.province, True) if place else _Value(text, "", True, code)

    def _place(self, at: int, code: str) -> Place | None:
        """With no list to check against, every code is taken as it stands."""
        places, allowed = self._places[at], self.rulebook.exchange[at].values
        if places is not None and code in places:
            return places[code]
        unchecked = places is None and not allowed
        return Place(code, code, "") if unchecked or code in map(str.upper, allowed) else None

    def _points(self, occasion: Occasion, values: list[_Value], distance: int) -> int:
        """The first ordinary rule that applies, and every extra one."""
        applying = [rule for rule in self.rulebook.points if self._applies(rule, occasion, values)]
        counted = [rule for rule in applying if not rule.extra][:1] + [
            rule for rule in applying if rule.extra
        ]
        return sum(rule.points + rule.per_km * distance for rule in counted)

    def _applies(self, rule: Points, occasion: Occasion, values: list[_Value]) -> bool:
        if (rule.bands and occasion.band not in rule.bands) or (
            rule.modes and occasion.mode not in rule.modes
        ):
            return False
        if rule.lists and not self.is_listed(occasion.station, rule.lists):
            return False
        if rule.prefixes and not prefix(occasion.station).startswith(tuple(map(str.upper, rule.prefixes))):
            return False
        if rule.foreign is not None and rule.foreign != self.rulebook.is_foreign(occasion.station):
            return False
        if not rule.field:
            return True
        field, value = self.rulebook.exchange[self._at[rule.field]], values[self._at[rule.field]]
        if rule.values and value.text not in [canonical(field, wanted.upper()) for wanted in rule.values]:
            return False
        if field.kind == "reference" and not rule.values and not value.at_home:
            return False
        return not rule.provinces or fold(value.province) in map(fold, rule.provinces)

    def _multiplier(self, rule: Multiplier, occasion: Occasion, values: list[_Value]) -> str:
        if rule.lists and not self.is_listed(occasion.station, rule.lists):
            return ""
        if rule.part in ("prefix", "call"):
            name = prefix(occasion.station) if rule.part == "prefix" else licensee(occasion.station)
        else:
            field, value = self.rulebook.exchange[self._at[rule.field]], values[self._at[rule.field]]
            name = {"value": value.text, "province": value.province, "square": value.text[:4]}[rule.part]
            if field.kind == "reference" and not value.at_home:
                return ""
        if not name:
            return ""
        # Two rules may each count the same word, as a code and as a prefix.
        alike = [own for own in self.rulebook.multiplier if own.per == rule.per]
        shown = [name if alike[0] is rule else f"{name} ({alike.index(rule) + 1})"]
        per = self._listeners.multipliers_per if self._listeners else rule.per
        return " ".join([*shown, *(_scope(scope, occasion) for scope in per)])


def _scope(scope: Scope, occasion: Occasion) -> str:
    return {"band": band_text(occasion.band), "mode": occasion.mode, "period": f"#{occasion.period + 1}"}[
        scope
    ]
