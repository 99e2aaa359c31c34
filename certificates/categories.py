"""A category in words, for a reader who does not know its code."""

from scoring.bands import band_text
from scoring.categories import Traits, category_named
from scoring.language import Translator
from scoring.names import OPERATORS
from scoring.rulebook import Rulebook

_ = Translator(__package__)

_POWERS = {"LOW": _.later("low power"), "HIGH": _.later("high power")}
_MODES = {"MIXED": _.later("mixed mode"), "SSB": _.later("phone"), "CW": _.later("telegraphy")}


def category_words(rulebook: Rulebook, name: str) -> str:
    """`SO-ALL-LOW` is `single operator, all bands, low power`. It says only what all of its entries share."""
    category = category_named(rulebook, name, Traits())
    if category is None:
        return str(_POWERS.get(name, ""))
    rule, traits = category.rule, category.traits

    def settled(choices: tuple[str, ...], slot: str) -> bool:
        return len(choices) == 1 or (bool(choices) and f"{{{slot}}}" in rule.name)

    parts = [_("expedition") if rule.expedition else "", OPERATORS.get(rule.operator or "", "")]
    if settled(rule.bands, "band"):
        parts.append(_("all bands") if traits.band == "ALL" else band_text(traits.band))
    elif rule.bands and "ALL" not in rule.bands:
        parts.append(_("single band"))
    if settled(rule.modes, "mode"):
        parts.append(_MODES.get(traits.mode, traits.mode))
    if settled(rule.powers, "power"):
        parts.append(_POWERS.get(traits.power, traits.power))
    return ", ".join(filter(None, map(str, parts)))
