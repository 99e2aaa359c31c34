from collections.abc import Iterator
from pathlib import Path

import click

from scoring.calls import licensee
from scoring.doubts import doubts_of
from scoring.doubts.model import Doubt
from scoring.doubts.queue import Item, review_queue
from scoring.doubts.words import KINDS, choice_text, doubt_text, preview_text
from scoring.language import Refusal, Translator, speaking
from scoring.outcome import Outcome
from scoring.reasons import line_text
from scoring.ruling_words import signed_text
from transcription.event import Event
from tui.commands._arguments import (
    by_option,
    event_argument,
    open_event,
    round_option,
    rows_options,
    subcommand,
)
from tui.commands._notices import mind_the_call
from tui.commands._output import Row, print_rows, say, warn

_ = Translator(__package__)

KEYS = (
    "id",
    "round",
    "call",
    "kind",
    "lines",
    "changes_award",
    "stake",
    "choices",
    "decided",
    "reason",
    "reason_es",
)
_LINES_SHOWN = 3


@subcommand(
    _(
        "List the doubts for the committee, those that could change an award first. "
        "With --choose, settle the one named by --id, or all those of a --kind."
    )
)
@event_argument
@round_option
@click.option("--call", metavar=_("CALL"), help=_("Only this station's."))
@click.option("--kind", type=click.Choice(list(KINDS)), metavar=_("KIND"), help=_("Only those of this kind."))
@click.option("--id", "doubt_id", metavar="ID", help=_("Only this one."))
@click.option("--decided", is_flag=True, help=_("Include those that are decided."))
@click.option("--choose", metavar=_("CHOICE"), help=_("Settle them with this choice, as the list names it."))
@click.option("--reason", metavar=_("TEXT"), help=_("Why, for the history and for the entrant."))
@by_option
@rows_options
def command(
    path: Path,
    round_number: int | None,
    call: str | None,
    kind: str | None,
    doubt_id: str | None,
    decided: bool,
    choose: str | None,
    reason: str | None,
    by: str | None,
    shape: str | None,
) -> None:
    if choose and not (reason and (doubt_id or kind)):
        raise click.UsageError(_("--choose needs --reason, and either --id or --kind."))
    event = open_event(path, by)
    outcome = event.outcome()
    mind_the_call(event, call)
    doubts = [
        doubt
        for doubt in doubts_of(outcome, event.rulebook.round(round_number).number if round_number else None)
        if kind in (None, doubt.kind) and (not call or licensee(call) == licensee(doubt.call))
        if (doubt.id == doubt_id if doubt_id else decided or doubt.decided_by is None)
    ]
    if not doubts and (choose or doubt_id):
        raise Refusal(_("No doubt matches. List them with `arbitro doubts`."))
    if choose:
        _settle(event, doubts, choose, reason or "")
    elif shape:
        print_rows(shape, KEYS, (_row(item, outcome) for item in review_queue(doubts, event.outcome)))
    else:
        for item in review_queue(doubts, event.outcome):
            say("\n".join(_described(item, outcome)) + "\n")
        warn(_.plural("{n} doubt.", "{n} doubts.", len(doubts)))


def _settle(event: Event, doubts: list[Doubt], code: str, reason: str) -> None:
    chosen = [
        (doubt, choice) for doubt in doubts for choice in doubt.choices if choice.code.lower() == code.lower()
    ]
    if chosen:
        event.decide(*(ruling for doubt, choice in chosen for ruling in doubt.rulings_for(choice, reason)))
        warn(_.plural("Settled {n} doubt.", "Settled {n} doubts.", len(chosen)))
    settled = {doubt for doubt, _choice in chosen}
    refusals = [
        _(
            "{id} has no choice `{code}`. Its choices are: {codes}.",
            id=doubt.id,
            code=code,
            codes=_codes(doubt, ", "),
        )
        for doubt in doubts
        if doubt not in settled
    ]
    if refusals:
        raise Refusal("\n".join(refusals))


def _codes(doubt: Doubt, between: str) -> str:
    return between.join(choice.code for choice in doubt.choices)


def _described(item: Item, outcome: Outcome) -> Iterator[str]:
    doubt = item.doubt
    round_name = outcome.rulebook.round(doubt.round).name if doubt.round else ""
    heading = " · ".join(
        filter(None, (doubt.id, round_name, doubt.call, f"{KINDS[doubt.kind]} ({doubt.kind})"))
    )
    yield _("{heading} · could change an award", heading=heading) if item.changes_award else heading
    yield f"  {doubt_text(doubt, outcome)}."
    for contact in (*doubt.lines[:_LINES_SHOWN], *doubt.evidence[:_LINES_SHOWN]):
        yield f"    {line_text(contact)}"
    if doubt.decided_by:
        yield "  " + _("Decided: {ruling}", ruling=signed_text(doubt.decided_by, outcome))
    for choice in doubt.choices:
        yield f"  [{choice.code}] {choice_text(choice)}: {preview_text(item.previews[choice.code])}"


def _row(item: Item, outcome: Outcome) -> Row:
    doubt = item.doubt
    with speaking("en"):
        english = doubt_text(doubt, outcome)
    with speaking("es"):
        spanish = doubt_text(doubt, outcome)
    return {
        "id": doubt.id,
        "round": doubt.round,
        "call": doubt.call or None,
        "kind": doubt.kind,
        "lines": " ".join(str(contact.n) for contact in doubt.lines),
        "changes_award": item.changes_award,
        "stake": item.stake,
        "choices": _codes(doubt, " "),
        "decided": doubt.decided_by is not None,
        "reason": english,
        "reason_es": spanish,
    }
