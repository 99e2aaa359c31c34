"""Settling a claim: the votes, and then upholding it or rejecting it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from scoring.language import Refusal, Translator
from scoring.reasons import line_text
from scoring.ruling_words import deed_text
from scoring.rulings import Ruling
from scoring.text import fold
from transcription.disputes import hearing
from transcription.disputes.admission import admission, admission_text
from transcription.disputes.claims import VOTES, Claim, Vote
from transcription.disputes.evidence import claimed_entry, claimed_lines, tally_text
from tui.disputes.effect import effect_text
from tui.judging.asking import choose_ruling
from tui.widgets.chooser import Chooser, Option
from tui.widgets.fields import ChoiceField, TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Words

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

_NEW_MEMBERS = 9
_ARROWS = _.later("← and → change the vote.")


def ask_votes(desk: "Desk", claim: Claim) -> None:
    """Those who have voted before are listed; a row for another name appears as each is filled in."""
    members, cast = hearing.committee(desk.event), {fold(name): vote for name, vote in claim.votes.items()}
    fields: list[TextField] = [
        ChoiceField(
            f"known {name}",
            name,
            cast.get(fold(name)),
            options=_choices(voted=fold(name) in cast),
            hint=_ARROWS,
        )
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
        yield ChoiceField(
            f"vote {n}", _("  votes"), options=_choices(voted=True), hint=_ARROWS, when=partial(_is_named, n)
        )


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
    _offer(desk, claim, [])


def _offer(desk: "Desk", claim: Claim, given: Sequence[Ruling]) -> None:
    """A claim on several lines may need a different ruling on each, so they are gathered one by one."""
    outcome = desk.outcome
    rulings = given or hearing.remedies(outcome, claim)
    deeds = "; ".join(deed_text(own, outcome) for own in rulings)
    label = _("With those chosen") if given else _("As claimed") if rulings else _("With no ruling")
    options: list[Option[Callable[[], object]]] = [
        Option(
            partial(_confirm, desk, claim, given or None),
            label,
            deeds,
            note=deeds if len(rulings) > 1 else "",
        )
    ]
    station = outcome.station(claim.against)
    if entry := claimed_entry(outcome, claim) or (station and station.entries[-1]):
        ask = partial(choose_ruling, desk, entry, then=partial(_take, desk, claim, given))
        ruled = {own.line for own in given}
        options += [
            Option(
                partial(ask, own.contact.n),
                _("Another ruling, line {n}", n=own.contact.n),
                _("correct it, for example"),
                note=line_text(own.contact),
            )
            for identity, own in claimed_lines(outcome, claim).items()
            if own and identity not in ruled
        ]
        detail = _("in place of the one claimed against") if claim.ruling else _("category, deadline, club…")
        options.append(Option(ask, _("Another ruling"), detail))
    desk.open(Chooser(_("Uphold the claim of {call}", call=claim.call), options, lambda chosen: chosen()))


def _take(desk: "Desk", claim: Claim, given: Sequence[Ruling], more: Sequence[Ruling]) -> None:
    if len(claim.lines) > 1:
        _offer(desk, claim, [*given, *more])
    else:
        _confirm(desk, claim, hearing.in_place_of_usual(desk.outcome, claim, more))


def _confirm(desk: "Desk", claim: Claim, given: Sequence[Ruling] | None) -> None:
    """`given` takes the place of the usual remedies."""
    event = desk.event
    fields = [_reason()]
    fields[0].value = given[-1].reason if given else ""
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
            return given
        return hearing.remedies(event.outcome(), claim, values.get("only") or ())

    def preview(values: Values) -> str:
        try:
            return effect_text(event, rulings(values))
        except Refusal as refusal:
            return str(refusal)

    def submit(values: Values) -> None:
        hearing.uphold(event, claim, values["reason"], rulings(values), values.get("despite", ""))
        desk.say(_("The claim is upheld. R writes the reply."), "good")

    title = _("Uphold the claim of {call}", call=claim.call)
    desk.open(Form(title, fields, submit, verb=_("uphold"), intro=intro, preview=preview))
