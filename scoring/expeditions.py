"""An expedition's bonuses, which depend on the sites that it has used earlier in the year."""

from collections import Counter
from collections.abc import Iterable

from scoring.calls import licensee
from scoring.lists import Lists
from scoring.outcome import Entry, Reason
from scoring.rulebook.model import Expeditions


def site_bonuses(
    rule: Expeditions, lists: Lists, entries: Iterable[Entry]
) -> dict[Entry, tuple[Reason, ...]]:
    """`entries` come in order of round. A station whose home is not on the list earns nothing yet."""
    used: set[tuple[str, str]] = set()
    activations: Counter[tuple[str, str]] = Counter()
    places = lists.places("municipalities") or {}
    bonuses: dict[Entry, tuple[Reason, ...]] = {}

    def folded(code: str) -> str:
        return places[code].code if code in places else code

    for entry in entries:
        station = licensee(entry.call)
        home = lists.homes.get(station)
        earned = []
        for municipality, locator in [site for site in entry.worked.sites if site[1]][: rule.sites]:
            if home and entry.category.traits.expedition and (station, locator) not in used:
                if locator != home.locator and rule.locator_bonus:
                    earned.append(
                        Reason(
                            "locator-bonus", rule.clause, {"points": rule.locator_bonus, "locator": locator}
                        )
                    )
                away = municipality and folded(municipality) != folded(home.municipality)
                if (
                    away
                    and rule.municipality_bonus
                    and activations[station, folded(municipality)] < rule.municipality_times
                ):
                    activations[station, folded(municipality)] += 1
                    facts = {"points": rule.municipality_bonus, "code": municipality}
                    earned.append(Reason("municipality-bonus", rule.clause, facts))
            used.add((station, locator))
        if earned:
            bonuses[entry] = tuple(earned)
    return bonuses
