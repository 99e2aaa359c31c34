"""Keys that are well written but would do nothing. A committee must not believe that such a rule applies."""

from collections.abc import Iterator, Mapping
from dataclasses import fields

from scoring.language import Translator
from scoring.rulebook.keys import Mistake
from scoring.rulebook.model import Points, Rules

_ = Translator(__package__)

_RIVALS = ("categories", "reference", "operators")

# For each table that has kinds: the keys that only some kinds heed.
HEEDED: Mapping[str, Mapping[str, tuple[str, ...]]] = {
    "exchange": {
        "number": ("values",),
        "code": ("list", "values", "foreign"),
        "reference": ("list", "values", "foreign", "prefix", "digits", "or_serial"),
    },
    "barred": {"segment": ("modes", "from_khz", "to_khz")},
    "requirement": {"in-logs": ("at_least",), "multi-bands": ("at_least",)},
    "award": {
        "place": (*_RIVALS, "places", "overall", "min_rounds"),
        "round-place": ("categories", "operators", "places", "overall"),
        "most": (*_RIVALS, "measure", "by_power", "min_rounds"),
        "club": ("measure",),
        "best-listed": (*_RIVALS, "list", "min_rounds", "barred_places"),
        "share": (*_RIVALS, "percent", "overall"),
        "reach": (*_RIVALS, "measure", "at_least", "min_rounds"),
        "taking-part": (*_RIVALS, "min_rounds"),
        "card": ("operators",),
    },
}


def idle_keys(rules: Rules) -> Iterator[Mistake]:
    for table, heeded in HEEDED.items():
        for index, part in enumerate(getattr(rules, table)):
            for own in fields(part):
                kinds = [f'"{kind}"' for kind, keys in heeded.items() if own.name in keys]
                given = getattr(part, own.name) != own.default
                if kinds and given and own.name not in heeded.get(part.kind, ()):
                    text = _(
                        'it does nothing with kind = "{kind}"; leave it out, or choose the kind {kinds}.',
                        kind=part.kind,
                        kinds=_(" or ").join(kinds),
                    )
                    yield Mistake((table, index, own.name), text)
    ordinary = [(index, rule) for index, rule in enumerate(rules.points) if not rule.extra]
    for at, (index, rule) in enumerate(ordinary):
        if earlier := [number + 1 for number, own in ordinary[:at] if _covers(own, rule)]:
            text = _(
                "this rule never applies, because points[{number}] takes its contacts first; "
                "move it above that one, or add `extra = true`.",
                number=earlier[0],
            )
            yield Mistake(("points", index), text)


def _covers(wide: Points, narrow: Points) -> bool:
    """Whether every contact that meets the conditions of `narrow` meets those of `wide`."""
    for name in ("bands", "modes", "lists", "prefixes", "values", "provinces"):
        ours, theirs = getattr(wide, name), getattr(narrow, name)
        if ours and not (theirs and set(theirs) <= set(ours)):
            return False
    return wide.foreign in (None, narrow.foreign) and wide.field in ("", narrow.field)
