"""A round goes from open to provisional to final, and back only by being reopened with a reason."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Literal, NamedTuple

from scoring.doubts import open_doubts
from scoring.language import Refusal, Translator
from scoring.notices import LIST_NOTICES
from scoring.reasons import describe, fact_text
from scoring.times import day_text
from transcription.disputes.claims import claims_of
from transcription.disputes.publications import (
    Publication,
    changes_since,
    check_after_round,
    claims_close,
    own_changes_since,
    publication,
    publications,
)
from transcription.disputes.snapshots import Snapshot
from transcription.double_keying.comparing import half_keyed_again, unsettled
from transcription.event import STAGE, Event
from transcription.paper.envelopes import unassigned
from transcription.store.journal import Record

__all__ = ["Publication", "changes_since", "publication", "publish", "reopen", "unfinished"]

_ = Translator(__package__)

LEFT = {
    "envelopes": _.later("Envelopes not keyed to their end"),
    "keyings": _.later("Differences between two keyings to settle"),
    "second-keyings": _.later("Second keyings left half done"),
    "scans": _.later("Scans that belong to nobody yet"),
    "doubts": _.later("Open doubts"),
    "claims": _.later("Open claims"),
    "lists": _.later("Lists missing or incomplete"),
    "provisional": _.later("No provisional results have been published"),
    "claim-period": _.later("Claims may still come in"),
}
_UNCOUNTED = ("provisional", "claim-period")


class Work(NamedTuple):
    """Something that should be done before a round is final."""

    code: str  # a key of `LEFT`
    amount: int
    text: str


def work_left(event: Event, round_number: int, day: date | None = None) -> list[Work]:
    """`day` is when the round would become final."""
    return [own for own in _work(event, round_number, day or date.today()) if own.amount]


def unfinished(event: Event, round_number: int) -> list[str]:
    return [own.text for own in work_left(event, round_number)]


def _work(event: Event, number: int, day: date) -> Iterator[Work]:
    outcome = event.outcome()
    claims = [own.call for own in claims_of(event) if own.is_open and own.round in (None, number)]
    for code, calls in (
        ("envelopes", [log.call for log in outcome.rounds[number].waiting]),
        ("keyings", unsettled(event, number)),
        ("second-keyings", half_keyed_again(event, number)),
        ("claims", claims),
    ):
        yield Work(code, len(calls), f"{LEFT[code]}: {len(calls)} ({fact_text('calls', sorted(set(calls)))})")
    for code, amount in (("scans", len(unassigned(event))), ("doubts", len(open_doubts(outcome, number)))):
        yield Work(code, amount, f"{LEFT[code]}: {amount}")
    yield from (Work("lists", 1, describe(own)) for own in outcome.notices if own.code in LIST_NOTICES)
    if not publications(event, number):
        yield Work("provisional", 1, str(LEFT["provisional"]))
    if (closing := claims_close(event, number)) and day <= closing:
        yield Work("claim-period", 1, _("Claims may come in until {day}", day=day_text(closing)))


def publish(
    event: Event,
    round_number: int,
    stage: Literal["provisional", "final"],
    day: date | None = None,
    despite: str = "",
) -> Record:
    """Keeps a snapshot of the results. To be final with work unfinished, `despite` must say why."""
    day = day or date.today()
    with event.journal.step():
        _check_publishable(event, round_number, stage, day)
        snapshot = Snapshot.of(event.outcome(), round_number).encoded()
        body = {"stage": stage, "day": day.isoformat(), "snapshot": event.journal.keep(snapshot)}
        left = work_left(event, round_number, day) if stage == "final" else []
        if left and not despite.strip():
            lines = [
                _("{round} cannot be final yet:", round=event.rulebook.round(round_number).name),
                *(f"  {own.text}." for own in left),
                _("Finish these, or give a reason for going ahead without them (--despite)."),
            ]
            raise Refusal("\n".join(lines))
        amounts = {own.code: sum(same.amount for same in left if same.code == own.code) for own in left}
        excuse = {"reason": despite.strip(), "left": amounts} if left else {}
        return event.journal.append(STAGE, {**body, **excuse}, round_number)


def _check_publishable(event: Event, number: int, stage: str, day: date) -> None:
    name, last = event.rulebook.round(number).name, publication(event, number)
    if event.stage(number) == "final":
        raise Refusal(
            _("The results of {round} are final. Reopen the round first, with a reason.", round=name)
        )
    if not event.outcome().rounds[number].entries:
        raise Refusal(_("{round} has no logs, so there is nothing to publish.", round=name))
    if day > date.today():
        raise Refusal(_("{day} has not come yet. Give the day when the results went out.", day=day_text(day)))
    check_after_round(event, number, day)
    repeated = last and (last.stage, last.day) == (stage, day) == ("provisional", day)
    if repeated and not own_changes_since(event, number):
        raise Refusal(_("These same results were published as provisional on {day}.", day=day_text(day)))


def reopen(event: Event, round_number: int, reason: str) -> Record:
    """The results are provisional again. The time for claims does not start anew until they are published."""
    name = event.rulebook.round(round_number).name
    with event.journal.step():
        if event.stage(round_number) != "final":
            raise Refusal(_("{round} is not final, so it needs no reopening.", round=name))
        if not reason.strip():
            raise Refusal(_("Reopening a round needs a reason. It goes into the minutes."))
        body = {"stage": "provisional", "reopens": True, "reason": reason.strip()}
        return event.journal.append(STAGE, body, round_number)


def stage_words(record: Record, event: Event) -> str:
    body, number = record.body, record.round or 0
    rounds = event.rulebook.rounds
    name = rounds[number - 1].name if 0 < number <= len(rounds) else str(number)
    if body.get("reopens"):
        return _("{round}: the final results are reopened", round=name)
    day = day_text(date.fromisoformat(body.get("day", record.at[:10])))
    if body["stage"] != "final":
        return _("{round}: provisional results, published on {day}", round=name, day=day)
    text = _("{round}: final results, published on {day}", round=name, day=day)
    return f"{text} ({_left_words(body['left'])})" if body.get("left") else text


def _left_words(left: Mapping[str, int]) -> str:
    parts = (f"{LEFT.get(code, code)}{'' if code in _UNCOUNTED else f': {n}'}" for code, n in left.items())
    return "; ".join(part[0].lower() + part[1:] for part in parts)
