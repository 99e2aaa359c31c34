"""Hearing a claim: recording it, the members' votes, and the outcome."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from scoring.language import Refusal, Translator
from scoring.outcome import Outcome
from scoring.ruling_words import SHORT_ID
from scoring.rulings import Ruling, decision_of
from scoring.text import fold
from scoring.times import day_text
from transcription.disputes.admission import admission, admission_text
from transcription.disputes.claims import CLAIM, OUTCOME, STATES, VOTE, Claim, Vote, claim_named, claims_of
from transcription.disputes.evidence import claimed_entry, claimed_lines
from transcription.disputes.finding import entry_named, line_named, ruling_named, station_named
from transcription.disputes.publications import check_after_round
from transcription.event import Event

_ = Translator(__package__)


def line_numbers(text: str) -> list[int]:
    """`3, 7 12-14`."""
    numbers: list[int] = []
    for word in re.sub(r"\s*-\s*", "-", re.sub("[,;#]", " ", text)).split():
        found = re.fullmatch(r"([0-9]{1,5})(?:-([0-9]{1,5}))?", word)
        if not (found and (span := range(int(found[1]), int(found[2] or found[1]) + 1))):
            raise Refusal(_("“{word}” is not a line's number. Write them as 3, 7, 12-14.", word=word))
        numbers += span
    return sorted(set(numbers))


def record_claim(
    event: Event,
    call: str,
    text: str,
    *,
    round_number: int | None = None,
    qsos: Sequence[int] = (),
    ruling: str = "",
    against: str = "",
    received: date | None = None,
    receipt: str = "",
) -> Claim:
    """A claim that is late, or lacks its receipt, is recorded too: it is owed a reply."""
    outcome, received = event.outcome(), received or date.today()
    claimant = station_named(outcome, call).call
    if not text.strip():
        raise Refusal(_("Write down what the entrant claims."))
    if received > date.today():
        raise Refusal(
            _("{day} has not come yet. Give the day when the claim arrived.", day=day_text(received))
        )
    if ruling and (qsos or against):
        raise Refusal(_("A claim is against lines or against a ruling. Record one claim for each."))
    if ruling:
        target = ruling_named(outcome.rulings, ruling)
        about = {"against": target.call, "lines": [], "ruling": target.id}
        round_number = target.round
    else:
        entry = entry_named(outcome, against or call, round_number)
        about = {"against": entry.call, "lines": [line_named(entry, n) for n in qsos], "ruling": ""}
        round_number = entry.round
    check_after_round(event, round_number, received)
    body = {"call": claimant, "text": text.strip(), "received": received.isoformat(), **about}
    record = event.journal.append(CLAIM, {**body, "receipt": receipt.strip().upper()}, round_number)
    return claim_named(event, record.id)


def vote(event: Event, claim: Claim, votes: Sequence[tuple[str, Vote]]) -> Claim:
    """A member's later vote replaces the earlier one, and the history keeps both."""
    members = [fold(member) for member, _vote in votes]
    if not members or not all(members) or len(set(members)) < len(members):
        raise Refusal(_("Give the name of each member who votes, once."))
    with event.journal.step():
        _still_open(event, claim)
        for member, choice in votes:
            body = {"claim": claim.id, "member": " ".join(member.split()), "vote": choice}
            event.journal.append(VOTE, body, claim.round)
    return claim_named(event, claim.id)


def committee(event: Event) -> list[str]:
    """Those who have voted on any claim."""
    return list({fold(name): name for claim in claims_of(event) for name in claim.votes}.values())


def remedies(outcome: Outcome, claim: Claim, qsos: Sequence[int] = ()) -> list[Ruling]:
    """The rulings that give the claimant what is asked, on all of the lines claimed or on these."""
    lines = {n: verdict for n, verdict in _positions(outcome, claim).items() if not qsos or n in qsos}
    if strays := [n for n in qsos if n not in lines]:
        raise Refusal(_("Line {n} is not one of those in the claim.", n=strays[0]))
    if claim.ruling:
        named = [own for own in outcome.rulings if own.id == claim.ruling]
        decision = decision_of(named[0], outcome.rulings) if named else []
        return [Ruling("withdraw", own.call, own.round, value=own.id) for own in decision]
    entry = claimed_entry(outcome, claim)
    if entry is None:
        return []
    own = outcome.station(claim.call) is outcome.station(claim.against)
    if not claim.lines:
        return [Ruling("reinstate", entry.call, entry.round)] if own and entry.status != "ranked" else []
    return [
        Ruling("accept" if own else "void", entry.call, entry.round, entry.log.identities[n - 1])
        for n, counts in lines.items()
        if counts != own
    ]


def in_place_of_usual(outcome: Outcome, claim: Claim, rulings: Sequence[Ruling]) -> list[Ruling]:
    """Against a ruling, another remedy replaces it: a smaller penalty must not be added to the first."""
    lifts_it = any(own.kind in ("withdraw", "reinstate") for own in rulings)
    return [*(remedies(outcome, claim) if claim.ruling and not lifts_it else ()), *rulings]


def _positions(outcome: Outcome, claim: Claim) -> dict[int, bool]:
    """Whether each line claimed counts now."""
    return {own.contact.n: own.counts for own in claimed_lines(outcome, claim).values() if own}


def uphold(
    event: Event, claim: Claim, reason: str, rulings: Sequence[Ruling] | None = None, despite: str = ""
) -> Claim:
    """Makes the rulings in the same step: the `remedies`, unless others are given."""
    with event.journal.step():
        claim = _ready(event, claim, reason)
        check_votes(claim, upheld=True)
        if admission(event, claim).in_order:
            despite = ""
        elif not despite.strip():
            advice = _("Reject the claim, or give a reason for hearing it all the same (--despite).")
            raise Refusal(f"{admission_text(event, claim)}. {advice}")
        rulings = remedies(event.outcome(), claim) if rulings is None else rulings
        made = event.decide(*(replace(own, reason=own.reason or reason.strip()) for own in rulings))
        return _settle(event, claim, "upheld", reason, [record.id for record in made], despite)


def reject(event: Event, claim: Claim, reason: str) -> Claim:
    with event.journal.step():
        claim = _ready(event, claim, reason)
        check_votes(claim, upheld=False)
        return _settle(event, claim, "rejected", reason, [], "")


def check_votes(claim: Claim, *, upheld: bool) -> None:
    """An outcome never goes against the majority. A tie, or no vote, leaves it to whoever records it."""
    lead = claim.tally["for"] - claim.tally["against"]
    if upheld and lead < 0:
        raise Refusal(_("Most votes are against this claim. Reject it, or record the votes that changed."))
    if not upheld and lead > 0:
        raise Refusal(_("Most votes are for this claim. Uphold it, or record the votes that changed."))


def _ready(event: Event, claim: Claim, reason: str) -> Claim:
    claim = _still_open(event, claim)
    if not reason.strip():
        raise Refusal(_("The outcome needs a reason. It goes into the reply to the entrant."))
    return claim


def _still_open(event: Event, claim: Claim) -> Claim:
    """The claim as it now stands, which another desk may have changed."""
    claim = claim_named(event, claim.id)
    if claim.settlements:
        text = _(
            "That claim is {state} already. To hear it again, undo its outcome in the history: {ids}.",
            state=STATES[claim.state],
            ids=", ".join(own.id[:SHORT_ID] for own in claim.settlements),
        )
        raise Refusal(text)
    return claim


def _settle(event: Event, claim: Claim, outcome: str, reason: str, rulings: list[str], despite: str) -> Claim:
    body = {"claim": claim.id, "outcome": outcome, "reason": reason.strip(), "rulings": rulings}
    event.journal.append(OUTCOME, {**body, "despite": despite.strip()}, claim.round)
    return claim_named(event, claim.id)
