"""Judges one log: each line's verdict, then the entry's score and status."""

from collections.abc import Iterator, Sequence
from functools import partial
from operator import attrgetter

from scoring.calls import licensee
from scoring.categories import Category, Traits, categorise, category_named
from scoring.crosscheck import CrossCheck
from scoring.eligibility import entry_status
from scoring.exchange import reference_parts
from scoring.listeners import Hearing
from scoring.lists import Lists
from scoring.outcome import COUNTING, Entry, Reason, Verdict
from scoring.records import Exchange, Log
from scoring.rulebook import Rulebook
from scoring.rulebook.model import Listeners
from scoring.rulings import Ruling
from scoring.tally import Tally
from scoring.verdicts import Examiner
from scoring.worked import Worked
from scoring.worth import Valuers

# Twice as fast as the class's own constructor, and there is one for every line.
_new_verdict = partial(tuple.__new__, Verdict)


def declared_traits(rulebook: Rulebook, log: Log) -> Traits:
    header = log.header
    reference = False
    if (at := rulebook.field_at("reference")) is not None:
        sent = [line.sent[at] for line in log.lines if line.sent[at]] or [header.reference]
        reference = 2 * sum(
            reference_parts(rulebook.exchange[at], value) is not None for value in sent
        ) > len(sent)
    return Traits(
        "single" if header.operator == "checklog" else header.operator,
        header.power,
        header.band,
        header.mode,
        header.expedition,
        rulebook.is_foreign(log.call),
        reference,
    )


class EntryJudge:
    """Judges the entries of one round, once it is cross-checked."""

    def __init__(self, check: CrossCheck, lists: Lists, valuers: Valuers | None = None) -> None:
        self.check = check
        self.lists = lists
        self.rulebook = check.rulebook
        self.examiner = Examiner(check)
        valuers = valuers or Valuers(check.rulebook, lists, check.comparer)
        self._valuers = {own: valuers.of(check.round.number, listening=own) for own in (False, True)}

    def entry(self, log: Log, rulings: Sequence[Ruling]) -> Entry:
        """`rulings` are all of the station's, on any round."""
        check, number = self.check, self.check.round.number
        own = tuple(ruling for ruling in rulings if ruling.round in (None, number))
        station = check.index.key(log.call)
        category = self._category(log, own)
        listening = station in check.index.listeners
        tally = Tally(check, self._valuers[listening], listening=listening)
        verdicts = self._verdicts(station, category, tally, own)
        status, reasons = entry_status(check, self.lists, log, category, verdicts, rulings)
        counting = [verdict for verdict in verdicts if verdict.status in COUNTING]
        multipliers = len(tally.multipliers) if self.rulebook.multiplier else None
        return Entry(
            round=number,
            call=log.call,
            log=log,
            category=category,
            status=status,
            reasons=reasons,
            verdicts=verdicts,
            clock=check.clocks[station].applied if station in check.clocks else 0,
            qsos=len(counting),
            points=sum([verdict.points for verdict in counting]),
            multipliers=multipliers,
            bonuses=self._members_heard(counting) if listening else (),
            penalties=(*self._ruled_penalties(own), *self._error_penalties(verdicts, tally, multipliers)),
            worked=Worked(check, tally.worths),
            rulings=own,
        )

    def _category(self, log: Log, rulings: Sequence[Ruling]) -> Category:
        traits = declared_traits(self.rulebook, log)
        for ruling in reversed(rulings):
            if ruling.kind == "category" and (named := category_named(self.rulebook, ruling.value, traits)):
                return named
        return categorise(self.rulebook, traits)

    def _verdicts(
        self, station: str, category: Category, tally: Tally, rulings: Sequence[Ruling]
    ) -> tuple[Verdict, ...]:
        contacts, log = self.check.index.contacts[station], self.check.index.logs[station]
        ruled = {log.position(ruling.line): ruling for ruling in rulings if ruling.kind in ("accept", "void")}
        examiner = self.examiner
        hearing = (
            Hearing(examiner, self.rulebook.listeners or Listeners(), contacts) if tally.listening else None
        )
        against_others = (hearing or examiner).against_others
        verdicts: list[Verdict] = []
        # In order of time, because the earlier of two lines is the one that counts.
        in_order = sorted(contacts, key=lambda own: own.time or 0)
        for contact in in_order:
            worked = contact.worked
            slot = tally.slot(contact, worked)
            finding = examiner.by_itself(contact, category)
            if hearing:
                finding = hearing.by_itself(contact, finding)
            if finding is None and slot in tally.counted:
                finding = tally.dupe(contact, slot)
            status, reason, evidence = finding or against_others(contact)
            if ruled and (ruling := ruled.get(contact.n - 1)):
                verdicts.append(self._overruled(Verdict(contact, status, reason, evidence), ruling, tally))
            elif status in COUNTING:
                received = contact.line.received
                vouched = received if status == "ok" else self.check.majority(worked)
                worth = tally.worth(contact, worked, received, vouched)
                earned = tally.count(contact, slot, worth)
                verdicts.append(_new_verdict((contact, status, reason, evidence, worth.points, earned, None)))
            else:
                verdicts.append(Verdict(contact, status, reason, evidence))
        return tuple(verdicts if in_order == contacts else sorted(verdicts, key=attrgetter("contact.n")))

    def _overruled(self, found: Verdict, ruling: Ruling, tally: Tally) -> Verdict:
        """An accepted line is worth what the contact really was, not what was miscopied."""
        contact = found.contact
        facts = {"reason": ruling.reason, "author": ruling.author}
        if ruling.kind == "void":
            reason = Reason("voided", self.rulebook.clauses.committee, facts)
            return Verdict(contact, "voided", reason, found.evidence, overruled=found)
        station = contact.near.station if contact.near else contact.worked
        vouched = self._really_sent(found, station)
        received = tuple(real or logged for real, logged in zip(vouched, contact.line.received, strict=True))
        worth = tally.worth(contact, station, received, vouched)
        earned = tally.count(contact, tally.slot(contact, station), worth)
        reason = Reason("accepted", self.rulebook.clauses.committee, facts)
        return Verdict(contact, "accepted", reason, found.evidence, worth.points, earned, found)

    def _really_sent(self, found: Verdict, station: str) -> Exchange:
        """A listener's report has no partner, but its evidence may be the heard station's own line."""
        key = self.check.index.key(station)
        own = found.contact.partner or found.evidence
        sent = own.line.sent if own and own.station == key else self.check.majority(key)
        return tuple("" if "?" in value else value for value in sent)

    def _members_heard(self, counting: list[Verdict]) -> tuple[Reason, ...]:
        rule = self.rulebook.listeners or Listeners()
        heard = {licensee(verdict.suggested or verdict.contact.worked) for verdict in counting}
        members = sum(self._valuers[True].is_listed(call, rule.lists) for call in heard)
        return (Reason("members-heard", rule.clause, {"points": members}),) if members else ()

    def _ruled_penalties(self, rulings: Sequence[Ruling]) -> Iterator[Reason]:
        for ruling in rulings:
            if ruling.kind == "penalty" and ruling.round is not None:
                facts = {"points": ruling.number or 0, "reason": ruling.reason, "author": ruling.author}
                yield Reason("ruled-penalty", self.rulebook.penalty.clause, facts)

    def _error_penalties(
        self, verdicts: Sequence[Verdict], tally: Tally, multipliers: int | None
    ) -> Iterator[Reason]:
        for rule in self.rulebook.error_penalty:
            errors = [verdict.contact for verdict in verdicts if verdict.status == rule.error]
            lost = sum(
                tally.worth(own, own.worked, own.line.received, own.line.received).points for own in errors
            )
            points = rule.points * len(errors) + rule.times * lost
            # Taking points off before multiplying is the same as taking off their product afterwards.
            if rule.before_multiplying and multipliers is not None:
                points *= multipliers
            if points:
                yield Reason(
                    "error-penalty",
                    rule.clause,
                    {"points": points, "status": rule.error, "lines": len(errors)},
                )
