"""All that the committee needs before it to settle a claim."""

from collections.abc import Iterator

from scoring.document import Passage, Section
from scoring.language import Translator
from scoring.ruling_words import SHORT_ID, ruling_text, when_text
from transcription.disputes.admission import admission_text
from transcription.disputes.claims import STATES, VOTES, Claim
from transcription.disputes.evidence import every_ruling, evidence, subject_text, tally_text
from transcription.disputes.hearing import remedies
from transcription.disputes.snapshots import between, summary
from transcription.event import Event

_ = Translator(__package__)


def dossier(event: Event, claim: Claim) -> list[Section]:
    title = _("{call} claims against {subject}", call=claim.call, subject=subject_text(event, claim))
    said = [Passage(_("“{text}”", text=claim.text)), Passage(f"{admission_text(event, claim)}.")]
    votes = ", ".join(f"{member} ({VOTES[vote]})" for member, vote in claim.votes.items())
    sections = [
        Section(title, said),
        Section(_("The evidence"), [Passage(line) for lines in evidence(event, claim) for line in lines]),
        Section(_("Votes: {tally}", tally=tally_text(claim)), [Passage(votes)] if votes else []),
        Section(_("The decision"), list(_settled(event, claim))),
        Section(_("If it is upheld"), [] if claim.settlements else list(_supposed(event, claim))),
    ]
    return [section for section in sections if section.passages]


def _settled(event: Event, claim: Claim) -> Iterator[Passage]:
    outcome, rulings = event.outcome(), every_ruling(event)
    for settlement in claim.settlements:
        text = _(
            "It was {state}: {reason} ({author}, {when}, {id})",
            state=STATES["upheld" if settlement.upheld else "rejected"],
            reason=settlement.reason,
            author=settlement.author,
            when=when_text(settlement.at),
            id=settlement.id[:SHORT_ID],
        )
        yield Passage(
            text, [ruling_text(own, outcome, rulings) for own in rulings if own.id in settlement.rulings]
        )


def _supposed(event: Event, claim: Claim) -> Iterator[Passage]:
    outcome = event.outcome()
    if rulings := remedies(outcome, claim):
        deeds = "; ".join(ruling_text(own, outcome, outcome.rulings) for own in rulings)
        yield Passage(f"{deeds}.", summary(between(outcome, event.outcome(rulings)), event.rulebook))
    else:
        yield Passage(_("No ruling follows from it by itself. Choose one when upholding it."))
