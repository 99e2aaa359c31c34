"""The reply to an entrant who claimed: what was decided and why, with the evidence."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from scoring.calls import licensee
from scoring.document import Document, Passage, Section
from scoring.language import Refusal, Translator
from scoring.outcome import Outcome
from scoring.ruling_words import ruling_text
from scoring.rulings import Ruling
from scoring.times import day_text
from transcription.disputes.admission import admission_text
from transcription.disputes.claims import Claim
from transcription.disputes.evidence import (
    claimed_entry,
    claimed_lines,
    every_ruling,
    evidence,
    result_text,
    subject_text,
    tally_text,
)
from transcription.disputes.snapshots import between, difference_text, without_repeats
from transcription.event import Event

_ = Translator(__package__)


def heading(event: Event, round_number: int | None) -> list[str]:
    rulebook = event.rulebook
    named = round_number and 1 < len(rulebook.rounds) >= round_number
    title = (
        f"{rulebook.title} · {rulebook.round(round_number).name}"
        if round_number and named
        else rulebook.title
    )
    return [title, rulebook.organiser] if rulebook.organiser else [title]


def demo_warning(event: Event) -> str:
    return _("Demonstration: the stations and the people are invented.") if event.invented else ""


def reply(event: Event, claim: Claim) -> Document:
    """In the language being spoken. It gives the count of the votes, and not who cast them."""
    if claim.is_open:
        raise Refusal(_("The claim of {call} is not settled. Uphold it or reject it first.", call=claim.call))
    outcome = event.outcome()
    station = outcome.station(claim.call)
    opening = _("We have considered your claim against {subject}:", subject=subject_text(event, claim))
    addressee = f"{station.name}, {claim.call}" if station and station.name else claim.call
    sections = [
        Section(
            "",
            [
                Passage(_("To {addressee}:", addressee=addressee)),
                Passage(opening, [_("“{text}”", text=claim.text)]),
                Passage(f"{admission_text(event, claim)}."),
            ],
        ),
        Section(_("The decision"), list(_decision(event, outcome, claim))),
        Section(_("The evidence"), [Passage(first, rest) for first, *rest in evidence(event, claim)]),
        Section(_("Your result"), list(_result(event, outcome, claim))),
    ]
    reference = _("{day} · claim {id}", day=day_text(date.today()), id=claim.short_id)
    return Document(
        _("Reply to a claim"),
        [*heading(event, claim.round), reference],
        [section for section in sections if section.passages],
        [_("For the committee")],
        demo_warning(event),
    )


def _made(outcome: Outcome, claim: Claim) -> list[Ruling]:
    ids = {ruling for settlement in claim.settlements for ruling in settlement.rulings}
    return [ruling for ruling in outcome.rulings if ruling.id in ids]


def _decision(event: Event, outcome: Outcome, claim: Claim) -> Iterator[Passage]:
    if claim.state == "rejected":
        text = _("The committee has rejected your claim.")
    elif _in_part(outcome, claim):
        text = _("The committee has upheld your claim in part.")
    else:
        text = _("The committee has upheld your claim.")
    yield Passage(f"{text} {_('Votes: {tally}.', tally=tally_text(claim))}" if claim.votes else text)
    for reason in dict.fromkeys(own.reason for own in claim.settlements):
        yield Passage(_("Reason: {reason}", reason=reason))
    for despite in dict.fromkeys(own.despite for own in claim.settlements if own.despite):
        yield Passage(
            _("It was heard although it was not in order, for this reason: {reason}", reason=despite)
        )
    if made := _made(outcome, claim):
        rulings = every_ruling(event)
        yield Passage(
            _("It has ruled as follows:"), [f"{ruling_text(own, outcome, rulings)}." for own in made]
        )


def _in_part(outcome: Outcome, claim: Claim) -> bool:
    """Some of the entrant's own lines that were claimed still do not count."""
    lines = claimed_lines(outcome, claim).values() if licensee(claim.call) == licensee(claim.against) else ()
    ruled = {ruling.line for ruling in _made(outcome, claim) if ruling.kind == "void"}
    return not ruled and any(own and not own.counts for own in lines)


def _result(event: Event, outcome: Outcome, claim: Claim) -> Iterator[Passage]:
    """What the claim's own rulings do, whatever else has been decided since."""
    withdrawals = [Ruling("withdraw", value=ruling.id) for ruling in _made(outcome, claim)]
    found = between(event.outcome(withdrawals), outcome)
    own = [
        change for change in found if change.part != "line" and licensee(change.who) == licensee(claim.call)
    ]
    if own:
        changes = [
            f"{difference_text(change, event.rulebook)}." for change in without_repeats(own, event.rulebook)
        ]
        yield Passage(_("This decision changes your result:"), changes)
    else:
        entry = claimed_entry(outcome, replace(claim, against=claim.call))
        yield Passage(
            _("This decision does not change your result."), [f"{result_text(entry)}."] if entry else []
        )
    if claim.round and event.stage(claim.round) != "final":
        yield Passage(_("The results are not final yet, and other claims may still change the places."))
