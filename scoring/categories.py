"""Which category a log stands in, and how a station's categories widen over the year."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product

from scoring.rulebook.model import CategoryRule, Rules

POWERS = ("QRP", "LOW", "HIGH")


@dataclass(frozen=True, slots=True)
class Traits:
    """What decides a category. Empty means not declared."""

    operator: str = ""
    power: str = ""
    band: str = ""
    mode: str = ""
    expedition: bool = False
    foreign: bool = False
    reference: bool = False


@dataclass(frozen=True)
class Category:
    name: str
    rule: CategoryRule
    traits: Traits  # as judged
    assumed: bool = False  # the log declared no category, or one that the contest lacks

    @property
    def listener(self) -> bool:
        return self.rule.operator == "listener"

    @cached_property
    def only_band(self) -> str:
        return self.traits.band if self.rule.bands and self.traits.band != "ALL" else ""

    @cached_property
    def only_mode(self) -> str:
        return self.traits.mode if self.rule.modes and self.traits.mode != "MIXED" else ""

    def admits(self, band: str, mode: str) -> bool:
        return self.only_band in ("", band) and self.only_mode in ("", mode)


def _offered(rules: Rules, declared: Traits) -> Iterator[Category]:
    """Every category, with the declared traits wherever its rule asks for none."""
    for rule in rules.category:
        choices = product(
            rule.bands or [declared.band], rule.powers or [declared.power], rule.modes or [declared.mode]
        )
        for band, power, mode in choices:
            traits = Traits(
                rule.operator or declared.operator,
                power,
                band,
                mode,
                declared.expedition if rule.expedition is None else rule.expedition,
                declared.foreign if rule.foreign is None else rule.foreign,
                declared.reference if rule.reference is None else rule.reference,
            )
            yield Category(rule.name.format(band=band, power=power, mode=mode), rule, traits)


def category_names(rules: Rules) -> tuple[str, ...]:
    """In the rulebook's order."""
    return tuple(dict.fromkeys(category.name for category in _offered(rules, Traits())))


def category_named(rules: Rules, name: str, declared: Traits) -> Category | None:
    """The category that a ruling names. Where it spans several bands, the declared one is kept."""
    named = [category for category in _offered(rules, declared) if category.name.upper() == name.upper()]
    return min(named, key=lambda category: _distance(declared, category.traits), default=None)


@lru_cache(1024)
def categorise(rules: Rules, declared: Traits) -> Category:
    """The declared category or, failing that, the widest single-operator one that fits."""
    best = min(_offered(rules, declared), key=lambda category: _distance(declared, category.traits))
    return replace(best, assumed=best.traits != declared)


def alternatives(rules: Rules, declared: Traits) -> list[str]:
    """The categories that a log might have meant, the likeliest first."""
    offered = sorted(_offered(rules, declared), key=lambda category: _distance(declared, category.traits))
    settled = _distance(declared, offered[0].traits)[:4]
    return list(dict.fromkeys(own.name for own in offered if _distance(declared, own.traits)[:4] == settled))


def _distance(declared: Traits, offered: Traits) -> tuple[int, ...]:
    """How badly a category fits; the earlier parts matter more."""
    rank = POWERS.index(offered.power) if offered.power in POWERS else 0
    return (
        (offered.operator == "listener") != (declared.operator == "listener"),
        offered.foreign != declared.foreign,
        offered.reference != declared.reference,
        offered.expedition != declared.expedition,
        0 if offered.operator == declared.operator else 1 if offered.operator == "single" else 2,
        0 if offered.band == declared.band else 1 if offered.band == "ALL" else 2,
        0 if offered.mode == declared.mode else 1 if offered.mode == "MIXED" else 2,
        0 if offered.power == declared.power else len(POWERS) - rank,
    )


def widest_power(categories: Iterable[Category]) -> str:
    powers = {category.traits.power for category in categories}
    return next((power for power in reversed(POWERS) if power in powers), "")


def widest(rules: Rules, categories: list[Category], *, expedition: bool) -> Category:
    """The category that takes in all of these: two single bands make all-band; single and multi, multi."""
    bands = {category.only_band for category in categories}
    modes = {category.only_mode for category in categories}
    operators = {category.traits.operator for category in categories}
    traits = replace(
        categories[0].traits,
        operator="multi" if "multi" in operators else categories[0].traits.operator,
        power=widest_power(categories),
        band=(len(bands) == 1 and bands.pop()) or "ALL",
        mode=(len(modes) == 1 and modes.pop()) or "MIXED",
        expedition=expedition,
    )
    return categorise(rules, traits)
