"""Settling a claim: the votes, and then upholding it or rejecting it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from scoring.language import Refusal, Translator
from scoring.ruling_words import deed_text
from scoring.rulings import Ruling
from scoring.text import fold
from transcription.disputes import hearing
from transcription.disputes.admission import admission, admission_text
from transcription.disputes.claims import VOTES, Claim, Vote
from transcription.disputes.evidence import tally_text
from transcription.disputes.snapshots import between, summary
from transcription.event import Event
from tui.widgets.chooser import Chooser, Option
from tui.widgets.fields import ChoiceField, TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Words

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

_NEW_MEMBERS = 9


def ask_votes(desk: "Desk", claim: Claim) -> None:
    """Those who have voted before are listed; a row for another name appears as each is filled in."""
    members, cast = hearing.committee(desk.event), {fold(name): vote for name, vote in claim.votes.items()}
    fields: list[TextField] = [
        ChoiceField(f"known {name}", name, cast.get(fold(name)), options=_choices(voted=fold(name) in cast))
        for name in members
    ]

    def submit(values: Values) -> None:
        votes = [
            (name, vote) for name in members if (vote := values[f"known {name}"]) != cast.get(fold(name))
        ]
        votes += [
            (values[f"name {n}"], values[f"vote {n}"]) for n in range(_NEW_MEMBERS) if values[f"name {n}"]
        ]
        if votes:
            desk.say(_("Votes: {tally}.", tally=tally_text(hearing.vote(desk.event, claim, votes))), "good")

    title = _("Votes on the claim of {call}", call=claim.call)
    desk.open(Form(title, [*fields, *_new_members()], submit, verb=_("record")))


def _choices(*, voted: bool) -> dict[Vote | None, Words]:
    blank = [] if voted else [(None, _("has not voted"))]
    return dict([*blank, *VOTES.items()])


def _new_members() -> Iterator[TextField]:
    hint = _("The name of a member who votes. Leave it empty when all have voted.")
    for n in range(_NEW_MEMBERS):
        after_the_last = partial(_is_named, n - 1) if n else None
        yield TextField(f"name {n}", _("Member"), optional=True, hint=hint, when=after_the_last)
        yield ChoiceField(f"vote {n}", _("  votes"), options=_choices(voted=True), when=partial(_is_named, n))


def _is_named(n: int, values: Values) -> bool:
    return bool(values[f"name {n}"])


def ask_to_reject(desk: "Desk", claim: Claim) -> None:
    def submit(values: Values) -> None:
        hearing.reject(desk.event, claim, values["reason"])
        desk.say(_("The claim is rejected. R writes the reply."), "good")

    hearing.check_votes(claim, upheld=False)
    title, intro = (
        _("Reject the claim of {call}", call=claim.call),
        _("Votes: {tally}.", tally=tally_text(claim)),
    )
    desk.open(Form(title, [_reason()], submit, verb=_("reject"), intro=intro))


def _reason() -> TextField:
    return TextField("reason", _("Reason"), hint=_("It goes into the reply and into the minutes."))


def ask_to_uphold(desk: "Desk", claim: Claim) -> None:
    hearing.check_votes(claim, upheld=True)
    outcome = desk.outcome
    usual = hearing.remedies(outcome, claim)
    deeds = "; ".join(deed_text(own, outcome) for own in usual)
    options = [
        Option(
            partial(_confirm, desk, claim, None), _("As claimed") if usual else _("With no ruling"), deeds
        ),
        Option(
            partial(_other_remedy, desk, claim), _("With another ruling"), _("correct, category, deadline…")
        ),
    ]
    desk.open(Chooser(_("Uphold the claim of {call}", call=claim.call), options, lambda chosen: chosen()))


def _other_remedy(desk: "Desk", claim: Claim) -> None:
    raise NotImplementedError


def _confirm(desk: "Desk", claim: Claim, given: Sequence[Ruling] | None) -> None:
    """`given` takes the place of the usual remedies."""
    event = desk.event
    fields = [_reason()]
    fields[0].value = given[0].reason if given else ""
    intro = _("Votes: {tally}.", tally=tally_text(claim))
    if given is None and len(claim.lines) > 1:
        hint = _("To uphold it in part, give those lines' numbers. Empty means all of them.")
        fields.insert(
            0, TextField("only", _("Only the lines"), optional=True, convert=hearing.line_numbers, hint=hint)
        )
    if not admission(event, claim).in_order:
        intro += f"\n{admission_text(event, claim)}."
        fields.append(
            TextField("despite", _("Heard because"), hint=_("Why it is heard, though it is not in order."))
        )

    def rulings(values: Values) -> Sequence[Ruling]:
        if given is not None:
            return [replace(own, reason="") for own in given]
        return hearing.remedies(event.outcome(), claim, values.get("only") or ())

    def preview(values: Values) -> str:
        try:
            return _effect(event, rulings(values))
        except Refusal as refusal:
            return str(refusal)

    def submit(values: Values) -> None:
        hearing.uphold(event, claim, values["reason"], rulings(values), values.get("despite", ""))
        desk.say(_("The claim is upheld. R writes the reply."), "good")

    title = _("Uphold the claim of {call}", call=claim.call)
    desk.open(Form(title, fields, submit, verb=_("uphold"), intro=intro, preview=preview))


def _effect(event: Event, rulings: Sequence[Ruling]) -> str:
    found = between(event.outcome(), event.outcome(rulings))
    return "\n".join(summary([own for own in found if own.part != "line"] or found, event.rulebook, most=2))
