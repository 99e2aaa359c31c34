"""The tables that a committee supplies, and the two that come with the product."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from importlib.resources import files

from scoring.calls import licensee
from scoring.locators import six_characters

Row = Mapping[str, str]

# Each list's columns. A rulebook's own lists have a single one, `call`.
COLUMNS: dict[str, tuple[str, ...]] = {
    "municipalities": ("code", "municipality", "province", "club", "counts_as"),
    "members": ("call",),
    "special-stations": ("call", "round"),
    "homes": ("call", "municipality", "locator"),
    "validated": ("call",),
}
CALL_LISTS = ("members", "special-stations", "validated")


@dataclass(frozen=True, slots=True)
class Place:
    """What a code stands for."""

    code: str  # after `counts_as`
    name: str
    province: str
    club: str = ""


@dataclass(frozen=True, slots=True)
class Site:
    municipality: str
    locator: str


@dataclass(frozen=True, eq=False)
class Lists:
    """The loaded lists by name. A list that was never loaded is absent, which is not the same as empty."""

    tables: Mapping[str, tuple[Row, ...]] = field(default_factory=dict)

    def calls(self, name: str, round_number: int | None = None) -> frozenset[str]:
        """The licensees on a list. A row that names a round counts for that round alone."""
        return frozenset(
            licensee(row["call"])
            for row in self.tables.get(name, ())
            if round_number is None or row.get("round", "") in ("", str(round_number))
        )

    def places(self, name: str | None) -> Mapping[str, Place] | None:
        """The codes of `municipalities` or `provinces`, or None while there is no such list."""
        if name == "provinces":
            return spain_provinces()
        return self._municipalities if name in self.tables else None

    @cached_property
    def _municipalities(self) -> dict[str, Place]:
        return {
            row["code"]: Place(
                row.get("counts_as") or row["code"], row["municipality"], row["province"], row.get("club", "")
            )
            for row in self.tables["municipalities"]
        }

    @cached_property
    def homes(self) -> dict[str, Site]:
        return {
            licensee(row["call"]): Site(row["municipality"].upper(), six_characters(row["locator"]))
            for row in self.tables.get("homes", ())
        }


def _shipped(name: str) -> list[dict[str, str]]:
    text = (files(__package__) / "data" / name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


@cache
def cuba_municipalities() -> tuple[Place, ...]:
    """All 168. Only the four whose codes the rule texts give have one; the federation has the rest."""
    rows = _shipped("cuba-municipalities.csv")
    return tuple(Place(row["code"], row["municipality"], row["province"]) for row in rows)


@cache
def spain_provinces() -> dict[str, Place]:
    return {
        row["code"]: Place(row["counts_as"] or row["code"], row["province"], row["province"])
        for row in _shipped("spain-provinces.csv")
    }
