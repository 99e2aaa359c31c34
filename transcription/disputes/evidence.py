"""What a claim is about, and what the logs show of it."""

from scoring.language import Translator
from scoring.names import ENTRY_STATUSES, STATUSES, ordinal
from scoring.outcome import Entry, Outcome, Verdict
from scoring.reasons import describe, line_text, why
from scoring.ruling_words import line_name, ruling_text, signed_text
from scoring.rulings import Ruling
from scoring.text import printable
from transcription.disputes.claims import OUTCOME, STATES, VOTE, VOTES, Claim, claim_from
from transcription.event import RULING, Event
from transcription.store.encoding import ruling_from
from transcription.store.journal import Record

_ = Translator(__package__)


def claimed_entry(outcome: Outcome, claim: Claim) -> Entry | None:
    return (
        outcome.rounds[claim.round].entry(claim.against)
        if claim.round and claim.round in outcome.rounds
        else None
    )


def claimed_lines(outcome: Outcome, claim: Claim) -> dict[str, Verdict | None]:
    """Each line's verdict now; None where a log that was sent again no longer holds the line."""
    entry = claimed_entry(outcome, claim)
    places = {line: entry.log.position(line) if entry else None for line in claim.lines}
    return {line: entry.verdicts[at] if entry and at is not None else None for line, at in places.items()}


def ruling_in(record: Record) -> Ruling:
    return ruling_from({**record.body, "id": record.id, "author": record.author, "at": record.at})


def every_ruling(event: Event) -> list[Ruling]:
    """The undone ones too, since a claim or a withdrawal may still name them."""
    return [ruling_in(record) for record in event.journal.records if record.kind == RULING]


def subject_text(event: Event, claim: Claim) -> str:
    """What is claimed against, in a few words."""
    outcome = event.outcome()
    if claim.ruling:
        rulings = every_ruling(event)
        named = [ruling_text(own, outcome, rulings) for own in rulings if own.id == claim.ruling]
        return _("the ruling “{ruling}”", ruling="".join(named))
    if not claim.lines:
        return (
            _("the result") if claim.against == claim.call else _("the result of {call}", call=claim.against)
        )
    numbers = [str(own.contact.n) if own else "?" for own in claimed_lines(outcome, claim).values()]
    if claim.against == claim.call:
        return _.plural(
            "line {lines} of the log", "lines {lines} of the log", len(numbers), lines=", ".join(numbers)
        )
    return _.plural(
        "line {lines} of {call}",
        "lines {lines} of {call}",
        len(numbers),
        lines=", ".join(numbers),
        call=claim.against,
    )


def evidence(event: Event, claim: Claim) -> list[list[str]]:
    """For each thing claimed: what it is, and then what bears on it."""
    outcome = event.outcome()
    if claim.ruling:
        rulings = every_ruling(event)
        found = [[signed_text(own, outcome, rulings) + "."] for own in rulings if own.id == claim.ruling]
        lines = [own.line for own in rulings if own.id == claim.ruling and own.line]
        entry = claimed_entry(outcome, claim)
        places = [entry.log.position(line) for line in lines if entry]
        return found + [_on_line(entry.verdicts[at], outcome) for at in places if entry and at is not None]
    if claim.lines:
        about = Ruling("keep", claim.against, claim.round)
        return [
            _on_line(verdict, outcome)
            if verdict
            else [f"{claim.against}: {line_name(line, about, outcome)}."]
            for line, verdict in claimed_lines(outcome, claim).items()
        ]
    if entry := claimed_entry(outcome, claim):
        return [
            [f"{result_text(entry)}.", *(f"{describe(own)}." for own in (*entry.reasons, *entry.penalties))]
        ]
    return []


def _on_line(verdict: Verdict, outcome: Outcome) -> list[str]:
    status = str(STATUSES[verdict.status])
    return [
        f"{line_text(verdict.contact)}.",
        *([f"{line_text(verdict.evidence)}."] if verdict.evidence else []),
        _("Verdict: {status}. {why}.", status=status, why=why(verdict, outcome.rulebook)),
    ]


def result_text(entry: Entry) -> str:
    points = _.plural("{n} point", "{n} points", entry.score)
    if entry.place is None:
        return printable(f"{entry.call}: {ENTRY_STATUSES[entry.status]}, {points}")
    place = _("{place} in {category}", place=ordinal(entry.place), category=entry.category.name)
    return printable(f"{entry.call}: {place}, {points}")


def tally_text(claim: Claim) -> str:
    if not claim.votes:
        return _("none recorded")
    tally = claim.tally
    text = _("{yes} in favour, {no} against", yes=tally["for"], no=tally["against"])
    blank = _.plural("{n} abstention", "{n} abstentions", tally["abstain"])
    return f"{text}, {blank}" if tally["abstain"] else text


def claim_words(record: Record, event: Event) -> str:
    """The history's line for a claim, a vote or an outcome."""
    body = record.body
    if record.kind not in (VOTE, OUTCOME):
        claim = claim_from(record)
        subject = subject_text(event, claim)
        return _(
            "{call} claims against {subject}: “{text}”", call=claim.call, subject=subject, text=claim.text
        )
    claim = claim_from(next(own for own in event.journal.records if own.id == body["claim"]))
    facts = {"id": claim.short_id, "call": claim.call}
    if record.kind == VOTE:
        return _(
            "Vote of {member}, {vote}: the claim of {call} ({id})",
            member=body["member"],
            vote=VOTES[body["vote"]],
            **facts,
        )
    text = _("The claim of {call} is {state} ({id})", state=STATES[body["outcome"]], **facts)
    return (
        _("{text}, heard although not in order: {why}", text=text, why=body["despite"])
        if body["despite"]
        else text
    )
