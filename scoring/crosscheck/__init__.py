"""The cross-check of one round: which line of one log is which line of another.

It says only what the logs show. What that is worth under the rules is for `scoring.verdicts`.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from scoring.calls import licensee
from scoring.crosscheck.clocks import Clock, find_clocks
from scoring.crosscheck.corrections import corrected_lines
from scoring.crosscheck.index import Index
from scoring.crosscheck.near import pair_near_calls
from scoring.crosscheck.pairing import pair_exact_calls
from scoring.exchange import Comparer, is_serial
from scoring.locators import six_characters
from scoring.outcome import Contact
from scoring.records import Exchange, Log
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.rulings import Ruling


class _Holders(dict[str, int]):
    """Counts a call's logs when first asked: most calls are entrants', and nobody asks."""

    def __init__(self, check: "CrossCheck") -> None:
        self._claims, self._index = check.claims, check.index

    def __missing__(self, call: str) -> int:
        index = self._index
        stations = {contact.station for contact in self._claims(call)}
        # A call with a `?` stands for the station whose own line it confirms.
        for own in index.contacts[call] if call in index.witnesses else ():
            if (other := own.partner) and other.near and not other.near.miscopied:
                stations |= {other.station} & index.witnesses
        self[call] = len(set(map(licensee, stations)) - {licensee(call)})
        return self[call]


class CrossCheck:
    def __init__(
        self,
        rulebook: Rulebook,
        round: Round,
        logs: Iterable[Log],
        rulings: Mapping[str, Sequence[Ruling]],
        comparer: Comparer | None = None,
    ) -> None:
        """`logs` holds one for each station, in any order, and `rulings` those on each log's call."""
        self.rulebook = rulebook
        self.round = round
        self.comparer = comparer or Comparer(rulebook)
        self.index = index = Index(rulebook)
        set_clocks: dict[str, int] = {}
        for log in sorted(logs, key=lambda log: log.call):
            own = rulings.get(log.call, ())
            struck = any(ruling.kind == "strike" for ruling in own)
            station = index.add(log, corrected_lines(rulebook, log, own), struck=struck)
            if ruled := [ruling.number or 0 for ruling in own if ruling.kind == "clock"]:
                set_clocks[station] = ruled[-1]
        self.clocks: Mapping[str, Clock] = find_clocks(index, round, set_clocks)
        for station, clock in self.clocks.items():
            index.shift(station, clock.applied)
        pair_exact_calls(index, self.comparer, round)
        pair_near_calls(index, self.comparer)
        self._majorities: dict[str, Exchange] = {}

    @cached_property
    def holders(self) -> Mapping[str, int]:
        """In how many other stations' logs each call stands. A call that proved a miscopy does not stand."""
        return _Holders(self)

    def claims(self, call: str) -> list[Contact]:
        """The lines of other stations' logs that worked this one."""
        struck = self.index.struck
        return [
            contact
            for contact in self.index.claims.get(call, ())
            if contact.near is None and contact.station != call and contact.station not in struck
        ]

    def has_log(self, call: str) -> bool:
        """Whether the station's own log can speak for it."""
        return call in self.index.witnesses

    def signed_otherwise(self, call: str) -> str | None:
        """The log that this station sent with another portable suffix, or with none."""
        return self._by_licensee.get(licensee(call))

    @cached_property
    def _by_licensee(self) -> dict[str, str]:
        return {licensee(station): station for station in sorted(self.index.witnesses)}

    def locator(self, contact: Contact) -> str:
        """Where a line's own station was at the time, or "" when its log does not say."""
        return six_characters(contact.line.locator or self.index.logs[contact.station].header.locator)

    def home_locator(self, contact: Contact) -> str:
        """Where the station worked was, by its own log. A foreign station, or one with no log, gives none."""
        partner = contact.partner
        locator = self._home_locators.get(partner.station if partner else contact.worked)
        if locator is None:
            return ""
        return six_characters(partner.line.locator) if partner and partner.line.locator else locator

    @cached_property
    def _home_locators(self) -> dict[str, str]:
        logs = self.index.logs
        home = [station for station in self.index.witnesses if not self.rulebook.is_foreign(station)]
        return {station: six_characters(logs[station].header.locator) for station in home}

    def majority(self, call: str) -> Exchange:
        """What a station without a log sent, where two logs or more agree and they are more than half."""
        if call not in self._majorities:
            self._majorities[call] = self._vote(self.claims(call))
        return self._majorities[call]

    def majority_meanwhile(self, contact: Contact) -> Exchange:
        """The same, among the lines of this one's period."""
        time = contact.time or 0
        windows = [window for window in self.round.windows if window.first <= time <= window.last]
        return self._vote(
            claim
            for claim in self.claims(contact.worked)
            if any(window.first <= (claim.time or 0) <= window.last for window in windows)
        )

    def _vote(self, claims: Iterable[Contact]) -> Exchange:
        copies = {(contact.station, contact.line.received) for contact in claims}
        votes = [(licensee(station), self.comparer.canonical(received)) for station, received in copies]
        return tuple(self._elected(votes, at) for at in range(len(self.rulebook.exchange)))

    def _elected(self, votes: list[tuple[str, Exchange]], at: int) -> str:
        field = self.rulebook.exchange[at]
        if field.kind in ("report", "serial"):
            return ""
        cast = {(station, values[at]) for station, values in votes if values[at] and "?" not in values[at]}
        (value, count), (_next, fewer) = [
            *Counter(value for _log, value in cast).most_common(2),
            ("", 0),
            ("", 0),
        ][:2]
        voters = len({station for station, _value in cast})
        agreed = count >= 2 and count > fewer and 2 * count > voters
        return value if agreed and not is_serial(field, value) else ""

    @cached_property
    def absent(self) -> list[tuple[str, int]]:
        """The stations that were worked but sent no log, with how many logs hold each, the most first."""
        calls = [call for call in self.index.claims if call not in self.index.logs and "?" not in call]
        found = [(call, logs) for call in calls if (logs := self.holders[call])]
        return sorted(found, key=lambda pair: (-pair[1], pair[0]))
