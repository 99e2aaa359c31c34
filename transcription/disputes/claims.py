"""Entrants' claims, as the journal's `claim`, `vote` and `claim-outcome` records give them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Literal

from scoring.calls import licensee
from scoring.language import Message, Refusal, Translator
from scoring.ruling_words import SHORT_ID
from scoring.text import fold
from transcription.disputes.finding import starts
from transcription.event import Event
from transcription.store.journal import Journal, Record

_ = Translator(__package__)

CLAIM = "claim"  # call, received, text, receipt; and `ruling`, or `lines` of the log of `against`
VOTE = "vote"  # claim, member, vote
OUTCOME = "claim-outcome"  # claim, outcome, reason, rulings, despite

Vote = Literal["for", "against", "abstain"]
State = Literal["open", "upheld", "rejected", "disputed"]

VOTES: dict[Vote, Message] = {
    "for": _.later("in favour"),
    "against": _.later("against"),
    "abstain": _.later("abstains"),
}
STATES: dict[State, Message] = {
    "open": _.later("pending"),
    "upheld": _.later("upheld"),
    "rejected": _.later("rejected"),
    "disputed": _.later("in conflict"),
}


@dataclass(frozen=True)
class Settlement:
    id: str
    upheld: bool
    reason: str
    rulings: tuple[str, ...]  # the ids of those that upholding made
    despite: str  # why it was heard though it came late, or without its receipt
    author: str
    at: str


@dataclass(frozen=True)
class Claim:
    """With neither lines nor a ruling, it is against the entry's result as a whole."""

    id: str
    call: str  # who claims
    round: int | None  # None against a ruling on the year
    against: str  # whose log or ruling it is about: the claimant's own, as a rule
    lines: tuple[str, ...]  # from `Log.identities`
    ruling: str
    text: str
    received: date
    receipt: str
    votes: Mapping[str, Vote]  # by member
    settlements: tuple[Settlement, ...]  # more than one only after a merge

    @property
    def short_id(self) -> str:
        return self.id[:SHORT_ID]

    @property
    def state(self) -> State:
        """`disputed` when one copy upheld it and another rejected it."""
        upheld = {own.upheld for own in self.settlements}
        if len(upheld) == 1:
            return "upheld" if True in upheld else "rejected"
        return "disputed" if upheld else "open"

    @property
    def is_open(self) -> bool:
        return self.state in ("open", "disputed")

    @property
    def tally(self) -> Counter[Vote]:
        return Counter(self.votes.values())


def claims_of(event: Event) -> tuple[Claim, ...]:
    """Oldest first."""
    return event.journal.folded(_claims, CLAIM, VOTE, OUTCOME)


def _claims(journal: Journal) -> tuple[Claim, ...]:
    votes: dict[str, dict[str, tuple[str, Vote]]] = {}
    for record in journal.live(VOTE):
        member = record.body["member"]
        votes.setdefault(record.body["claim"], {})[fold(member)] = (member, record.body["vote"])
    settlements: dict[str, list[Settlement]] = {}
    for record in journal.live(OUTCOME):
        settlements.setdefault(record.body["claim"], []).append(_settlement(record))
    return tuple(
        claim_from(record, dict(votes.get(record.id, {}).values()), tuple(settlements.get(record.id, ())))
        for record in journal.live(CLAIM)
    )


def claim_from(
    record: Record, votes: Mapping[str, Vote] | None = None, settlements: tuple[Settlement, ...] = ()
) -> Claim:
    body = record.body
    return Claim(
        id=record.id,
        call=body["call"],
        round=record.round,
        against=body["against"],
        lines=tuple(body["lines"]),
        ruling=body["ruling"],
        text=body["text"],
        received=date.fromisoformat(body["received"]),
        receipt=body["receipt"],
        votes=votes or {},
        settlements=settlements,
    )


def _settlement(record: Record) -> Settlement:
    body = record.body
    return Settlement(
        id=record.id,
        upheld=body["outcome"] == "upheld",
        reason=body["reason"],
        rulings=tuple(body["rulings"]),
        despite=body["despite"],
        author=record.author,
        at=record.at,
    )


def claim_named(event: Event, name: str) -> Claim:
    """By the start of its id; or by the claimant's call, if that leaves one claim, or one open claim."""
    name, claims = name.strip(), claims_of(event)
    fitting = [own for own in claims if licensee(own.call) == licensee(name)]
    fitting = fitting or [own for own in claims if starts(own.id, name)]
    if len(fitting) > 1:
        fitting = [own for own in fitting if own.is_open] or fitting
    if len(fitting) == 1:
        return fitting[0]
    if not claims:
        raise Refusal(_("There are no claims yet. Record one with `arbitro claim add`."))
    listed = ", ".join(f"{own.short_id} ({own.call})" for own in fitting or claims)
    raise Refusal(_("“{name}” does not name one claim. Choose among: {claims}.", name=name, claims=listed))
