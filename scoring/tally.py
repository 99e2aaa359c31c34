"""The running count of one entry: what it has worked already, and what that has earned."""

from scoring.calls import licensee
from scoring.crosscheck import CrossCheck
from scoring.outcome import Contact, Reason
from scoring.records import Exchange
from scoring.verdicts import Finding
from scoring.worth import Valuer, Worth


class Tally:
    def __init__(self, check: CrossCheck, valuer: Valuer, *, listening: bool) -> None:
        rulebook = check.rulebook
        self.check = check
        self.listening = listening
        self.multipliers: set[str] = set()
        self._appraise = valuer.appraise
        self._again_after = rulebook.contacts.again_after
        self._per_band, self._per_mode, self._per_period = (
            scope in rulebook.contacts.once_per for scope in ("band", "mode", "period")
        )
        self._by_period = any("period" in rule.per for rule in rulebook.multiplier)
        self._locator_at = rulebook.field_at("locator")
        self.counted: dict[tuple[object, ...], Contact] = {}
        self.worths: dict[Contact, Worth] = {}

    def slot(self, contact: Contact, station: str) -> tuple[object, ...]:
        """What may be counted only once."""
        line = contact.line
        period = self._per_period and self._period(contact)
        return (licensee(station), self._per_band and line.band, self._per_mode and line.mode, period)

    def dupe(self, contact: Contact, slot: tuple[object, ...]) -> Finding | None:
        """For a slot that is counted already."""
        earlier = self.counted[slot]
        facts = {"call": contact.line.call, "n": earlier.n, "time": earlier.time, "span": self._again_after}
        if self._again_after is None:
            return "dupe", Reason("dupe", self.check.rulebook.clauses.dupe, facts), earlier
        if (contact.time or 0) - (earlier.time or 0) < self._again_after:
            return "dupe", Reason("too-soon", self.check.rulebook.clauses.dupe, facts), earlier
        return None

    def worth(self, contact: Contact, station: str, received: Exchange, vouched: Exchange) -> Worth:
        line = contact.line
        period = self._period(contact) if self._by_period else 0
        here = "" if self._locator_at is None else line.sent[self._locator_at] or self.check.locator(contact)
        return self._appraise(line.band, line.mode, period, station, received, vouched, here)

    def count(self, contact: Contact, slot: tuple[object, ...], worth: Worth) -> tuple[str, ...]:
        """Returns the multipliers that are new."""
        self.counted[slot] = contact
        self.worths[contact] = worth
        earned, new = self.multipliers, worth.multipliers
        if earned.issuperset(new):
            return ()
        if len(new) > 1:
            new = tuple(name for name in new if name not in earned)
        earned.update(new)
        return new

    def _period(self, contact: Contact) -> int:
        """Where two periods share a minute, it opens the later one."""
        line, time = contact.line, contact.time or 0
        windows = enumerate(self.check.round.windows)
        inside = [
            (w.first, at) for at, w in windows if w.first <= time <= w.last and w.serves(line.band, line.mode)
        ]
        return max(inside, default=(0, 0))[1]
