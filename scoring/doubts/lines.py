"""Doubts about single lines."""

from collections.abc import Iterator

from rapidfuzz import process
from rapidfuzz.distance import OSA

from scoring.crosscheck.slips import likeness
from scoring.doubts.model import KEEP, Choice, Doubt, DoubtKind, on_line, ruled_apart
from scoring.exchange import could_be, reference_parts
from scoring.outcome import Contact, Entry, Reason, RoundOutcome, Verdict

_DOUBTFUL: tuple[DoubtKind, ...] = ("busted-call", "busted-exchange", "illegible")
# In this many logs, a station was surely on the air.
_ACTIVE = 3


def line_doubts(round: RoundOutcome, covered: set[Contact]) -> Iterator[Doubt]:
    """`covered` are the lines that a wider doubt already speaks for."""
    active = [call for call, logs in round.check.absent if logs >= _ACTIVE]
    for entry in round.entries:
        for verdict in entry.verdicts:
            found = verdict.overruled or verdict
            if found.status == "ok" or found.contact in covered:
                continue
            if found.status in _DOUBTFUL:
                yield _on_line(round, entry, found)
            elif found.status == "unique" and not round.check.has_log(found.contact.worked):
                yield from _near_an_absent_station(round, entry, found.contact, active)


def _basis(*contacts: Contact | None) -> str:
    lines = [(own.station, own.line) for own in contacts if own]
    return repr(
        [(station, line.time, line.band, line.call, line.sent, line.received) for station, line in lines]
    )


def _on_line(round: RoundOutcome, entry: Entry, found: Verdict) -> Doubt:
    contact, partner = found.contact, found.contact.partner
    accept = [on_line("accept", entry, contact)]
    # Where both sides lose, forgiving the miscopy gives the contact back to both.
    if partner and (other := round.entry(round.check.index.logs[partner.station].call)):
        theirs = other.verdicts[partner.n - 1]
        if (theirs.overruled or theirs).status == "partner-error":
            accept.append(on_line("accept", other, partner))
    # A line that names no station is no contact until it is corrected.
    choices = [Choice("accept", tuple(accept))] if contact.worked.strip("?") or contact.near else []
    if changes := _repairs(round, found):
        value = " ".join(changes.values())
        choices.append(Choice("correct", (on_line("correct", entry, contact, changes),), {"value": value}))
    choices.append(Choice("void", (on_line("void", entry, contact),)))
    identity = entry.log.identities[contact.n - 1]
    return Doubt(
        _DOUBTFUL[_DOUBTFUL.index(found.status)],
        entry.round,
        entry.call,
        identity,
        found.reason,
        (*choices, KEEP),
        (contact,),
        (found.evidence,) if found.evidence else (),
        _basis(contact, partner) + str(found.reason.facts.get("real", "")),
        ruled_apart(entry, "accept", "void", line=identity),
    )


def _repairs(round: RoundOutcome, found: Verdict) -> dict[str, str]:
    """What the line would say had it been copied rightly, so far as the other logs show."""
    contact, check = found.contact, round.check
    changes = {"call": contact.near.station} if contact.near else {}
    if "?" in contact.worked and not contact.near:
        fitting = [call for call, _logs in check.absent if could_be(contact.worked, call)]
        changes = {"call": fitting[0]} if len(fitting) == 1 else {}
    if found.status == "busted-call" or (contact.station in check.index.listeners):
        return changes
    received = contact.line.received
    sent = contact.partner.line.sent if contact.partner else check.majority(contact.worked)
    wrong = check.comparer.miscopied(received, sent)
    for at, field in enumerate(check.rulebook.exchange):
        unread = "?" in received[at] or (field.is_compared and not received[at])
        if sent[at] and "?" not in sent[at] and (at in wrong or unread):
            changes[f"received:{field.name}"] = sent[at]
    return changes


def _near_an_absent_station(
    round: RoundOutcome, entry: Entry, contact: Contact, active: list[str]
) -> Iterator[Doubt]:
    """With no log from that station there is no proof, so the line stays unique until the committee rules."""
    check, paper = round.check, entry.log.form in ("paper", "sheet")
    shortlist = process.extract(contact.worked, active, scorer=OSA.distance, score_cutoff=2, limit=None)
    ways = {
        call: likeness(contact.worked, call, contact.line.mode, paper=paper)
        for call, _distance, _at in shortlist
    }
    near = [call for call, way in ways.items() if way.errors == 1]
    if not near:
        return
    differs = {
        call: bool(check.comparer.miscopied(contact.line.received, check.majority(call))) for call in near
    }
    call = min(near, key=lambda own: (differs[own], ways[own].cost, -check.holders[own], own))
    facts = {
        "logged": contact.line.call,
        "call": call,
        "logs": check.holders[call],
        "slips": ways[call].slips,
    }
    witnesses = sorted(check.claims(call), key=lambda own: abs((own.time or 0) - (contact.time or 0)))
    identity = entry.log.identities[contact.n - 1]
    choices = (
        Choice("accept", (on_line("accept", entry, contact),)),
        Choice("correct", (on_line("correct", entry, contact, {"call": call}),), {"value": call}),
        KEEP,
    )
    reason = Reason("unique-near", check.rulebook.clauses.unique, facts)
    decided = ruled_apart(entry, "accept", "void", line=identity)
    yield Doubt(
        "unique-near",
        entry.round,
        entry.call,
        identity,
        reason,
        choices,
        (contact,),
        tuple(witnesses[:2]),
        call,
        decided,
    )


def unknown_codes(round: RoundOutcome) -> Iterator[Doubt]:
    """One doubt for each code, however many lines hold it."""
    rulebook = round.check.rulebook
    holders: dict[str, list[tuple[Entry, Contact]]] = {}
    for entry in round.entries:
        for verdict in entry.verdicts if entry.worked.unknown_codes else ():
            for field, value in zip(rulebook.exchange, verdict.contact.line.received, strict=True):
                parts = reference_parts(field, value) if field.kind == "reference" else None
                if verdict.counts and (code := parts[0] if parts else value) in entry.worked.unknown_codes:
                    holders.setdefault(code, []).append((entry, verdict.contact))
    for code, lines in sorted(holders.items()):
        senders = sorted({contact.worked for _entry, contact in lines})
        reason = Reason(
            "unknown-code", rulebook.clauses.exchange, {"code": code, "calls": senders, "lines": len(lines)}
        )
        void = Choice(
            "void-all",
            tuple(on_line("void", entry, contact) for entry, contact in lines),
            {"lines": len(lines)},
        )
        evidence = tuple(contact for _entry, contact in lines)
        yield Doubt(
            "unknown-code", round.round.number, "", code, reason, (void, KEEP), (), evidence, repr(senders)
        )
