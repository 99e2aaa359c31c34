"""Envelopes: registered when they come, keyed when there is time."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import PurePosixPath
from typing import NamedTuple

from scoring.eligibility import lateness
from scoring.language import Refusal, Translator
from scoring.names import ENTRY_STATUSES
from scoring.outcome import Reason
from scoring.reasons import describe
from scoring.records import Form
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.rulebook.model import EntryStatus
from scoring.rulings import Ruling
from scoring.text import printable
from scoring.times import day_text
from transcription.event import Event
from transcription.paper.fold import owner
from transcription.paper.folder import clean_call, envelope_of, latest, refile, write
from transcription.paper.model import ATTACHMENT, ENVELOPE, Attachment, Envelope, PaperLog
from transcription.paper.replay import blank_log
from transcription.store.journal import UNDO

_ = Translator(__package__)


def register(
    event: Event,
    call: str,
    round_number: int,
    *,
    postmark: date | None = None,
    received: date | None = None,
    address: str = "",
) -> PaperLog:
    """What is not given stays as it was."""
    with event.journal.step():
        paper = envelope_of(event, round_number, clean_call(call))
        known = paper.envelope
        given = Envelope(postmark or known.postmark, received or known.received, address or known.address)
        return set_envelope(event, paper, given)


def set_envelope(event: Event, paper: PaperLog, envelope: Envelope) -> PaperLog:
    """Also settles the envelope where merged copies differ."""
    paper = latest(event, paper)
    known = set(paper.envelopes.values()) or ({paper.envelope} if paper.original else set())
    if known != {envelope}:
        write(event, paper, ENVELOPE, envelope_body(envelope) | {"replaces": list(paper.envelopes)})
    return latest(event, paper)


def correct(event: Event, paper: PaperLog, call: str, envelope: Envelope) -> PaperLog:
    """Another call takes the envelope, its scans and whatever is keyed to that station."""
    with event.journal.step():
        paper = latest(event, paper)
        if (call := clean_call(call)) != paper.call:
            if paper.original:
                raise Refusal(
                    _(
                        "The log of {call} came as a file, so its call cannot be changed here.",
                        call=paper.call,
                    )
                )
            paper = refile(event, paper, call)
        return set_envelope(event, paper, envelope)


def envelope_body(envelope: Envelope) -> dict[str, object]:
    return _dates(envelope) | {"address": " ".join(printable(envelope.address).split())}


def _dates(envelope: Envelope) -> dict[str, object]:
    days = {"postmark": envelope.postmark, "received": envelope.received}
    return {name: day and day.isoformat() for name, day in days.items()}


def attach(
    event: Event,
    call: str,
    round_number: int | None,
    name: str,
    content: bytes,
    *,
    postmark: date | None = None,
    received: date | None = None,
) -> bool:
    """Keeps a photo or a scan, and queues it for keying. False when the event has it already.

    With no call or no round, it waits among the `unassigned`.
    """
    with event.journal.step():
        file = event.journal.keep(content)
        holders = [own for own in event.journal.live(ATTACHMENT) if own.body["file"] == file]
        if not (call and round_number):
            if not holders:
                body = {"call": "", "name": _base_name(name), "file": file}
                event.journal.append(ATTACHMENT, body | _dates(Envelope(postmark, received)), round_number)
            return not holders
        paper = envelope_of(event, round_number, clean_call(call))
        if any(own.file == file for own in paper.attachments):
            return False
        # A photo that is sent afterwards must not make a log late that came in time.
        known = paper.envelope
        paper = register(
            event,
            call,
            round_number,
            postmark=known.postmark or postmark,
            received=known.received or received,
        )
        return attach_to(event, paper, name, content)


def attach_to(event: Event, paper: PaperLog, name: str, content: bytes) -> bool:
    with event.journal.step():
        file = event.journal.keep(content)
        if any(own.file == file for own in latest(event, paper).attachments):
            return False
        event.journal.append(ATTACHMENT, {**paper.names, "name": _base_name(name), "file": file}, paper.round)
    return True


def detach(event: Event, paper: PaperLog | None, scan: Attachment) -> None:
    """Takes a scan off its envelope or, with no `paper`, throws away one that is nobody's."""
    records = [
        own
        for own in event.journal.live(ATTACHMENT)
        if own.body["file"] == scan.file and owner(own) == (paper.log.id if paper else None)
    ]
    if records:
        event.journal.append(
            UNDO, {"records": [own.id for own in records], "reason": "", "deed": True}, records[0].round
        )


def _base_name(name: str) -> str:
    return printable(PurePosixPath(name.replace("\\", "/")).name)


def unassigned(event: Event) -> list[tuple[Attachment, Envelope]]:
    """The photos and scans that came without saying whose they are, each with the dates that it came with."""
    records = event.journal.live(ATTACHMENT)
    placed = {own.body["file"] for own in records if own.body["call"]}
    waiting = {own.body["file"]: own.body for own in records if own.body["file"] not in placed}
    return [
        (Attachment(body["name"], file), Envelope(_day(body["postmark"]), _day(body["received"])))
        for file, body in waiting.items()
    ]


def _day(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None


def round_posted(rulebook: Rulebook, day: date) -> Round:
    """The round that an envelope of this day is most likely for: the last that had begun."""
    return next((own for own in reversed(rulebook.rounds) if own.day <= day), rulebook.rounds[0])


class Objection(NamedTuple):
    status: EntryStatus
    reason: Reason

    def __str__(self) -> str:
        status = str(ENTRY_STATUSES[self.status])
        return f"{status[0].upper()}{status[1:]}: {describe(self.reason)}"


def objections(
    rulebook: Rulebook, round: Round, envelope: Envelope, rulings: Sequence[Ruling] = (), form: Form = "paper"
) -> list[Objection]:
    """What the rules make of a paper log with these dates. The station's `rulings` may waive that."""
    log = replace(blank_log(round.number, ""), postmark=envelope.postmark, received=envelope.received)
    waived = {own.value for own in rulings if own.kind == "waive" and own.round in (None, round.number)}
    return [Objection(*own) for own in lateness(rulebook, round, log, rulings)] + [
        Objection(own.otherwise, Reason("not-cabrillo", own.clause))
        for own in rulebook.requirement
        if own.kind == "cabrillo" and own.otherwise != "ranked" and "cabrillo" not in (*waived, form)
    ]


def oddities(rulebook: Rulebook, round: Round, envelope: Envelope) -> list[str]:
    """Dates that cannot be right, or suit another round, and are more likely a slip than a fact."""
    postmark, received = envelope.postmark, envelope.received
    found = [
        _("{day} is before the round, which was on {round}", day=day_text(day), round=day_text(round.day))
        for day in dict.fromkeys((postmark, received))
        if day and day < round.day
    ]
    if postmark and received and received < postmark:
        found.append(_("It cannot have arrived before its postmark"))
    if (
        postmark
        and (likely := round_posted(rulebook, postmark)).number != round.number
        and likely.day <= postmark
    ):
        found.append(
            _("That postmark suits another round, {round}: check the dates on the log", round=likely.name)
        )
    return found


def in_time_text(rulebook: Rulebook, round: Round, envelope: Envelope) -> str:
    """For an envelope with no objection. A date that is missing counts as in time, and that is said."""
    lacking = [
        _("With no postmark it counts as in time; the last day is {due}", due=day_text(round.due(own)))
        if own.of == "postmark"
        else _(
            "With no date of arrival it counts as in time; the last day is {due}",
            due=day_text(round.due(own)),
        )
        for own in rulebook.deadline
        if not (envelope.postmark if own.of == "postmark" else envelope.received)
    ]
    return ". ".join(lacking) or _("In time")


def timeliness(rulebook: Rulebook, round: Round, envelope: Envelope) -> tuple[bool, list[str]]:
    """Whether all is well with an envelope, and the sentences that say so or why not."""
    against = [*map(str, objections(rulebook, round, envelope)), *oddities(rulebook, round, envelope)]
    return not against, against or [in_time_text(rulebook, round, envelope)]
