from pathlib import Path
from typing import Any

import click

from scoring.language import Translator
from scoring.ruling_words import ruling_text
from scoring.rulings import RulingKind
from scoring.times import day_text
from transcription.disputes import hearing
from transcription.disputes.admission import admission, admission_text
from transcription.disputes.claims import STATES, Claim, Vote, claim_named, claims_of
from transcription.disputes.dossier import dossier
from transcription.disputes.evidence import claimed_lines, subject_text, tally_text
from transcription.disputes.reply import reply
from transcription.disputes.requests import TAKES, ruling_for
from transcription.event import Event
from tui.commands._arguments import (
    Day,
    F,
    by_option,
    event_argument,
    open_event,
    round_option,
    rows_options,
    subgroup,
)
from tui.commands._changes import telling_changes
from tui.commands._output import Row, print_rows, print_table, say, warn
from tui.commands._passages import deliver, out_option, passage_lines
from tui.commands._requests import KIND, reason_option, request_from, request_options

_ = Translator(__package__)

KEYS = (
    *("id", "round", "call", "against", "lines", "ruling", "text", "received", "due", "in_time", "receipt"),
    *("votes_for", "votes_against", "abstentions", "state", "reason"),
)


@subgroup(_("Record entrants' claims, vote on them, settle them and reply."))
def command() -> None: ...


def _claim_arguments(function: F) -> F:
    """Passes `path` and `name`: the claim's id, or the claimant's call."""
    return event_argument(click.argument("name", metavar=_("CALL|ID"))(function))


@command.command("add", help=_("Record a claim against lines, a ruling, or the entry's result."))
@event_argument
@click.argument("call", metavar=_("CALL"))
@round_option
@click.option("--qso", "qsos", metavar="N", multiple=True, help=_("The lines claimed, as in 3,7,12-14."))
@click.option("--ruling", metavar="ID", default="", help=_("The ruling claimed against."))
@click.option(
    "--against", metavar=_("CALL"), default="", help=_("Whose log it is about, if not the claimant's.")
)
@click.option("--text", required=True, metavar=_("TEXT"), help=_("What the entrant says."))
@click.option("--received", type=Day(), help=_("When it arrived. By default, today."))
@click.option("--receipt", metavar=_("CODE"), default="", help=_("The code on the entrant's receipt."))
@by_option
def _add(path: Path, call: str, text: str, qsos: tuple[str, ...], by: str | None, **about: Any) -> None:
    event = open_event(path, by)
    claim = hearing.record_claim(event, call, text, qsos=hearing.line_numbers(" ".join(qsos)), **about)
    subject = subject_text(event, claim)
    say(_("Claim {id}, by {call}, against {subject}.", id=claim.short_id, call=claim.call, subject=subject))
    (say if admission(event, claim).in_order else warn)(f"{admission_text(event, claim)}.")


@command.command("list", help=_("List the claims."))
@event_argument
@round_option
@rows_options
def _list(path: Path, round_number: int | None, shape: str | None) -> None:
    event = open_event(path)
    if round_number:
        event.rulebook.round(round_number)
    claims = [own for own in claims_of(event) if round_number is None or own.round in (None, round_number)]
    if shape:
        print_rows(shape, KEYS, (_row(event, own) for own in claims))
    elif not claims:
        warn(_("There are no claims."))
    else:
        headings = ["Id", _("Round"), _("Station"), _("Received"), _("In order"), _("State"), _("Against")]
        print_table(headings, [_cells(event, own) for own in claims])


def _cells(event: Event, claim: Claim) -> list[object]:
    in_order = _("yes") if admission(event, claim).in_order else _("no")
    start = [claim.short_id, claim.round, claim.call, day_text(claim.received)]
    return [*start, in_order, STATES[claim.state], subject_text(event, claim)]


def _row(event: Event, claim: Claim) -> Row:
    found, lines = admission(event, claim), claimed_lines(event.outcome(), claim).values()
    return {
        **{key: getattr(claim, key) for key in ("id", "round", "call", "against", "text", "state")},
        "lines": [own.contact.n for own in lines if own],
        "ruling": claim.ruling or None,
        "received": claim.received.isoformat(),
        "due": found.due and found.due.isoformat(),
        "in_time": found.in_time,
        "receipt": found.receipt,
        "votes_for": claim.tally["for"],
        "votes_against": claim.tally["against"],
        "abstentions": claim.tally["abstain"],
        "reason": claim.settlements[-1].reason if claim.settlements else None,
    }


@command.command("show", help=_("Show a claim, its evidence, its votes, and what upholding it would do."))
@_claim_arguments
def _show(path: Path, name: str) -> None:
    event = open_event(path)
    sections = dossier(event, claim_named(event, name))
    say(
        "\n\n".join(f"{title}\n{'-' * len(title)}\n{passage_lines(passages)}" for title, passages in sections)
    )


@command.command("vote", help=_("Record members' votes. Repeat an option for each member."))
@_claim_arguments
@click.option("--for", "yes", metavar=_("NAME"), multiple=True, help=_("A member in favour."))
@click.option("--against", "no", metavar=_("NAME"), multiple=True, help=_("A member against."))
@click.option("--abstain", "blank", metavar=_("NAME"), multiple=True, help=_("A member who abstains."))
@by_option
def _vote(
    path: Path, name: str, yes: tuple[str, ...], no: tuple[str, ...], blank: tuple[str, ...], by: str | None
) -> None:
    event = open_event(path, by)
    sides: dict[Vote, tuple[str, ...]] = {"for": yes, "against": no, "abstain": blank}
    votes = [(member, side) for side, members in sides.items() for member in members]
    claim = hearing.vote(event, claim_named(event, name), votes)
    say(_("Votes: {tally}.", tally=tally_text(claim)))


_UPHOLD = _.later(
    "Uphold a claim, and make its rulings in the same step.\n\n"
    "The lines claimed are accepted, or the ruling withdrawn; with --only, those lines alone. "
    "For any other remedy, name it as in `arbitro decide`, without the call: "
    "`correct --qso 3 call=CO8ZZS`, `waive postmark`."
)


@command.command("uphold", help=str(_UPHOLD))
@_claim_arguments
@click.argument("kind", metavar=_("[KIND]"), type=KIND, required=False)
@click.argument("words", metavar=_("[VALUE…]"), nargs=-1)
@round_option
@request_options
@click.option("--only", metavar="N,N", default="", help=_("Uphold it for these of its lines alone."))
@reason_option
@click.option(
    "--despite", metavar=_("TEXT"), default="", help=_("Why to hear it, if late or without its receipt.")
)
@by_option
def _uphold(
    path: Path,
    name: str,
    kind: RulingKind | None,
    words: tuple[str, ...],
    only: str,
    reason: str,
    despite: str,
    by: str | None,
    **options: Any,
) -> None:
    event = open_event(path, by)
    claim, outcome = claim_named(event, name), event.outcome()
    if kind and only:
        raise click.UsageError(_("Give either --only or a kind of ruling."))
    if kind:
        takes = TAKES[kind]
        asked = options.pop("round_number") or (
            None if options["season"] or "round" not in takes else claim.round
        )
        words = (claim.against, *words) if "call" in takes else words
        ruling = ruling_for(outcome, request_from(kind, words, "", round=asked, **options))
        rulings = hearing.in_place_of_usual(outcome, claim, [ruling])
    else:
        if any(options.values()):
            raise click.UsageError(_("Those options go with a kind of ruling. Name it after the claim."))
        rulings = hearing.remedies(outcome, claim, hearing.line_numbers(only))
    with telling_changes(event):
        hearing.uphold(event, claim, reason, rulings, despite)
        say(_("The claim is upheld. `arbitro claim reply` writes to the entrant."))
        for ruling in rulings:
            say(f"{ruling_text(ruling, outcome, outcome.rulings)}.")


@command.command("reject", help=_("Reject a claim."))
@_claim_arguments
@reason_option
@by_option
def _reject(path: Path, name: str, reason: str, by: str | None) -> None:
    event = open_event(path, by)
    hearing.reject(event, claim_named(event, name), reason)
    say(_("The claim is rejected. `arbitro claim reply` writes to the entrant."))


@command.command(
    "reply", help=_("Write the reply to the entrant, with the evidence. --lang sets its language.")
)
@_claim_arguments
@out_option
def _reply(path: Path, name: str, out: Path | None) -> None:
    event = open_event(path)
    deliver(event, reply(event, claim_named(event, name)), out)
