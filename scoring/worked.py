"""What an entry's counting contacts bring to the year's special awards."""

from collections.abc import Mapping
from functools import cached_property

from scoring.crosscheck import CrossCheck
from scoring.locators import kilometres
from scoring.outcome import Contact
from scoring.worth import Worth

Grids = Mapping[tuple[str, ...], int]
"""Each grid, with the kilometres of the first contact."""


class Worked:
    """Each part is worked out when it is first asked for: the standings need hardly any."""

    def __init__(self, check: CrossCheck, worths: Mapping[Contact, Worth]) -> None:
        """`worths` is in order of time."""
        self._check, self._worths = check, worths

    @cached_property
    def unknown_codes(self) -> frozenset[str]:
        """Received, and missing from a loaded list."""
        return frozenset([code for worth in self._worths.values() for code in worth.unknown_codes])

    @cached_property
    def _made(self) -> Mapping[Contact, Worth]:
        """A listener's reports are no contacts of its own."""
        first = next(iter(self._worths), None)
        return {} if first and first.station in self._check.index.listeners else self._worths

    @cached_property
    def municipalities(self) -> frozenset[str]:
        return frozenset([worth.municipality for worth in self._made.values()]) - {""}

    @cached_property
    def references(self) -> frozenset[str]:
        return frozenset([worth.reference for worth in self._made.values()]) - {""}

    @cached_property
    def sites(self) -> tuple[tuple[str, str], ...]:
        """Its own municipalities and locators, in the order used."""
        at = self._check.rulebook.field_at("code")
        sites = [("" if at is None else own.line.sent[at], self._check.locator(own)) for own in self._made]
        return tuple(dict.fromkeys(sites))

    @property
    def grids(self) -> Grids:
        return self._reach[0]

    @property
    def longest(self) -> int:
        return self._reach[1]

    @cached_property
    def _reach(self) -> tuple[Grids, int]:
        """A locator comes from the exchange where that has one, or else from the worked station's own log."""
        check, rulebook = self._check, self._check.rulebook
        at, per = rulebook.field_at("locator"), rulebook.standing.grids_per
        by_band, of_round = "band" in per, str(check.round.number) if "round" in per else ""
        measures = {award.measure for award in rulebook.award}
        wants_distance = "distance" in measures or rulebook.standing.tie_break == "longest-contact"
        grids: dict[tuple[str, ...], int] = {}
        longest = 0
        for contact, worth in self._made.items() if wants_distance or "grids" in measures else ():
            if at is None:
                there = check.home_locator(contact)
                distance = kilometres(check.locator(contact), there) if there and wants_distance else 0
            else:
                there, distance = contact.line.received[at], worth.kilometres
            if there:
                grids.setdefault((there, contact.line.band if by_band else "", of_round), distance)
                if distance > longest:
                    longest = distance
        return grids, longest
