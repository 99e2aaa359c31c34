"""Pairs what is left by near calls. A miscopy needs evidence: an unpaired line in the other log."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from scoring.crosscheck.index import Index
from scoring.crosscheck.slips import Likeness, likeness, may_be_near
from scoring.exchange import Comparer, is_serial
from scoring.outcome import Contact, NearMatch, Sureness

_MOST_SLIPS = 3
# A call that this many logs hold was on the air, and is no mere slip of the pen.
_ACTIVE = 3
_SAME_MOMENT = 2
# Against a pair in which one line has no time that can be read.
_UNTIMED = 1.5
# How much evidence each verdict takes; see `_Judge.weigh`.
_ENOUGH = 1.0
_LIKELY = 2.0
_CERTAIN = 3.5
# A rival explanation this close in weight leaves a match merely possible.
_CLOSE = 0.5


class _Candidate(NamedTuple):
    weight: float
    gap: int
    first: Contact  # the line with the wrong call
    second: Contact
    forward: Likeness
    backward: Likeness | None  # set when both sides miscopied

    def rank(self) -> tuple[float, int, str, int, str, int]:
        return (-self.weight, self.gap, self.first.station, self.first.n, self.second.station, self.second.n)


def pair_near_calls(index: Index, comparer: Comparer) -> None:
    judge = _Judge(index, comparer)
    for find in (judge.one_sided, judge.two_sided):
        candidates = sorted(find(), key=_Candidate.rank)
        weights: defaultdict[Contact, list[float]] = defaultdict(list)
        for candidate in candidates:
            weights[candidate.first].append(candidate.weight)
            weights[candidate.second].append(candidate.weight)
        for weight, _gap, first, second, forward, backward in candidates:
            if first.partner is None and second.partner is None:
                contested = any(
                    weight - rival <= _CLOSE for rival in weights[first][1:] + weights[second][1:]
                )
                sureness = _sureness(weight, contested)
                first.partner, second.partner = second, first
                first.near = NearMatch(index.logs[second.station].call, forward.slips, sureness)
                if backward:
                    second.near = NearMatch(index.logs[first.station].call, backward.slips, sureness)


def _sureness(weight: float, contested: bool) -> Sureness:
    if contested or weight < _LIKELY:
        return "possible"
    return "certain" if weight >= _CERTAIN else "likely"


@dataclass
class _Judge:
    index: Index
    comparer: Comparer

    def _loose(self, station: str) -> list[Contact]:
        return [own for own in self.index.contacts[station] if own.partner is None]

    def one_sided(self) -> Iterator[_Candidate]:
        """Another log claims this station, which at that moment logged a call like that log's."""
        index = self.index
        for station in index.contacts:
            claims = [
                c for c in index.claims.get(station, ()) if c.partner is None and c.station in index.witnesses
            ]
            if claims and station not in index.listeners:
                loose = self._loose(station)
                for second in claims:
                    for first in self._meanwhile(second, loose):
                        if (candidate := self.weigh(first, second, None)) and not self._is_repeat(
                            second, first
                        ):
                            yield candidate

    def _is_repeat(self, claim: Contact, suspect: Contact) -> bool:
        """A confirmed contact that was written down twice is no evidence against a call that others heard."""
        others = [
            own for own in self.index.claims[claim.worked] if own.station == claim.station and own.partner
        ]
        if all(self._serials_differ(claim, twin) for twin in self._beside(claim, others)):
            return False
        heard = [own for own in self.index.claims.get(suspect.worked, ()) if own.station != suspect.station]
        return self._on_the_air(heard, 1)

    def _serials_differ(self, one: Contact, other: Contact) -> bool:
        received = one.line.received
        wrong = self.comparer.miscopied(received, other.line.received)
        return any(is_serial(self.comparer.fields[at], received[at]) for at in wrong)

    def two_sided(self) -> Iterator[_Candidate]:
        """Each of two stations logged, at one moment, an otherwise unknown call like the other's."""
        index = self.index
        strangers: dict[str, list[Contact]] = {}
        for call, claims in index.claims.items():
            if len(claims) < _ACTIVE and call not in index.logs:
                for claim in claims:
                    if claim.partner is None and claim.time is not None and claim.station in index.witnesses:
                        strangers.setdefault(claim.station, []).append(claim)
        stations = sorted(strangers)
        for station, own in strangers.items():
            for first in own:
                shortlist = process.extract(
                    first.worked, stations, scorer=OSA.distance, score_cutoff=2, limit=None
                )
                for other in [other for other, _distance, _at in shortlist if other > station]:
                    for second in self._meanwhile(first, strangers[other]):
                        backward = self._likeness(second, station)
                        if backward and (candidate := self.weigh(first, second, backward)):
                            yield candidate

    def _meanwhile(self, contact: Contact, others: list[Contact]) -> list[Contact]:
        return [own for own in self._beside(contact, others) if own.station != contact.station]

    def _beside(self, contact: Contact, others: list[Contact]) -> list[Contact]:
        """On its band and mode, and within the tolerance so far as the times can be read."""
        time, band, mode, tolerance = contact.time, contact.line.band, contact.line.mode, self.index.tolerance
        return [
            other
            for other in others
            if (time is None or other.time is None or abs(other.time - time) <= tolerance)
            and other.line.band == band
            and other.line.mode == mode
        ]

    def _likeness(self, contact: Contact, real: str) -> Likeness | None:
        if not contact.worked.strip("?"):
            # With no call at all, only the exchange can tell whom the line worked.
            return Likeness(_MOST_SLIPS, 0, ())
        if contact.worked == real or not may_be_near(contact.worked, real, _MOST_SLIPS):
            return None
        paper = self.index.logs[contact.station].form in ("paper", "sheet")
        found = likeness(contact.worked, real, contact.line.mode, paper=paper)
        return found if found.errors <= _MOST_SLIPS else None

    def weigh(self, first: Contact, second: Contact, backward: Likeness | None) -> _Candidate | None:
        """Adds up what speaks for `first` having worked `second`, and what speaks against."""
        forward = self._likeness(first, second.station)
        if forward is None:
            return None
        if first.time is None or second.time is None:
            gap, timing = self.index.tolerance, -_UNTIMED
        else:
            gap = abs(first.time - second.time)
            timing = 0.5 if gap <= _SAME_MOMENT else 0.0
        copied, copied_back = self._agreement(first, second), self._agreement(second, first)
        weight = 3.0 + copied + min(copied_back, 1.0) / 2 + timing
        for way in filter(None, (forward, backward)):
            weight -= way.cost + 1.25 * max(way.errors - 1, 0)
        weight -= self._as_logged(first, copied)
        return _Candidate(weight, gap, first, second, forward, backward) if weight >= _ENOUGH else None

    def _agreement(self, contact: Contact, sender: Contact) -> float:
        """What the exchange says: each value that agrees speaks for the match, a serial number most."""
        received, sent = contact.line.received, sender.line.sent
        wrong = self.comparer.miscopied(received, sent)
        known = [at for at in self.comparer.compared if received[at].strip("?") and sent[at].strip("?")]
        if not known:
            return 0.0
        agreeing = [at for at in known if at not in wrong]
        weight = sum(1.5 if is_serial(self.comparer.fields[at], sent[at]) else 1.0 for at in agreeing)
        return weight - 0.5 * len(wrong) if agreeing else -1.0

    def _as_logged(self, contact: Contact, copied: float) -> float:
        """What speaks for the call as it stands: that station was on the air, and sent just that."""
        index, call, received = self.index, contact.worked, contact.line.received
        if call in index.witnesses:
            known = Counter(map(attrgetter("line.sent"), index.contacts[call]))
        else:
            others = [claim for claim in index.claims.get(call, ()) if claim.station != contact.station]
            # Two stations may well make the same slip, and then the exchange still points to the real one.
            if not self._on_the_air(others, _ACTIVE - 1 if copied > 0 else 1):
                return 0.0
            known = Counter(claim.line.received for claim in others)
        fields, canonical = self.comparer.fields, self.comparer.canonical
        steady = [at for at in self.comparer.compared if not is_serial(fields[at], received[at])]
        ours = canonical(received)
        same = sum(
            n for theirs, n in known.items() if all(canonical(theirs)[at] == ours[at] for at in steady)
        )
        if steady and 4 * same < known.total():
            return 0.5
        # An entrant's log that lacks the contact is itself evidence against the call as it stands.
        return 3.0 if copied <= 0 else 2.0 if call in index.witnesses else 3.25

    def _on_the_air(self, claims: list[Contact], needed: int) -> bool:
        """Whether so many logs hold the call, leaving out those that seem to have miscopied it too."""
        stations = set()
        for claim in claims:
            if claim.station not in stations and not self._seems_miscopied(claim):
                stations.add(claim.station)
                if len(stations) == needed:
                    return True
        return False

    def _seems_miscopied(self, contact: Contact) -> bool:
        claims = self.index.claims.get(contact.station, ())
        spare = [own for own in claims if own.partner is None or own.partner.near]
        return any(
            other.station in self.index.witnesses and self._likeness(contact, other.station)
            for other in self._meanwhile(contact, spare)
        )
