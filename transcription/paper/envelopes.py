"""Envelopes: registered when they come, keyed when there is time."""

from dataclasses import replace
from datetime import date
from pathlib import PurePosixPath

from scoring.eligibility import lateness
from scoring.language import Translator
from scoring.names import ENTRY_STATUSES
from scoring.reasons import describe
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.text import printable
from scoring.times import day_text
from transcription.event import Event
from transcription.paper.folder import clean_call, envelope_of, latest, write
from transcription.paper.model import ATTACHMENT, ENVELOPE, Attachment, Envelope, PaperLog
from transcription.paper.replay import blank_log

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
        body = _dates(envelope) | {"address": printable(envelope.address), "replaces": list(paper.envelopes)}
        write(event, paper, ENVELOPE, body)
    return latest(event, paper)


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
        paper = register(event, call, round_number, postmark=postmark, received=received)
        return attach_to(event, paper, name, content)


def attach_to(event: Event, paper: PaperLog, name: str, content: bytes) -> bool:
    with event.journal.step():
        file = event.journal.keep(content)
        if any(own.file == file for own in latest(event, paper).attachments):
            return False
        event.journal.append(ATTACHMENT, {**paper.names, "name": _base_name(name), "file": file}, paper.round)
    return True


def _base_name(name: str) -> str:
    return printable(PurePosixPath(name.replace("\\", "/")).name)


def unassigned(event: Event) -> list[tuple[Attachment, Envelope]]:
    """The photos and scans that came without saying whose they are, each with the dates that it came with."""
    records = event.journal.live(ATTACHMENT)
    placed = {own.body["file"] for own in records if own.body["call"]}
    waiting = {own.body["file"]: own.body for own in records if own.body["file"] not in placed}
    return [
        (
            Attachment(body["name"], file),
            Envelope(
                *(date.fromisoformat(body[day]) if body[day] else None for day in ("postmark", "received"))
            ),
        )
        for file, body in waiting.items()
    ]


def round_posted(rulebook: Rulebook, day: date) -> Round:
    """The round that an envelope of this day is most likely for: the last that had begun."""
    return next((own for own in reversed(rulebook.rounds) if own.day <= day), rulebook.rounds[0])


def objections(rulebook: Rulebook, round: Round, envelope: Envelope) -> list[str]:
    """What the rules make of a paper log with these dates. Empty when it is in time."""
    log = replace(blank_log(round.number, ""), postmark=envelope.postmark, received=envelope.received)
    return [
        f"{ENTRY_STATUSES[status]}: {describe(reason)}" for status, reason in lateness(rulebook, round, log)
    ]


def oddities(round: Round, envelope: Envelope) -> list[str]:
    """Dates that cannot be right, and are more likely a slip than a fact."""
    postmark, received = envelope.postmark, envelope.received
    found = [
        _("{day} is before the round, which was on {round}", day=day_text(day), round=day_text(round.day))
        for day in dict.fromkeys((postmark, received))
        if day and day < round.day
    ]
    if postmark and received and received < postmark:
        found.append(_("It cannot have arrived before its postmark"))
    return found


def timeliness(rulebook: Rulebook, round: Round, envelope: Envelope) -> tuple[bool, list[str]]:
    """Whether all is well with an envelope, and the sentences that say so or why not."""
    against = objections(rulebook, round, envelope) + oddities(round, envelope)
    against += [
        _("{status}: only Cabrillo is accepted, unless the committee rules otherwise", status=status)
        for own in rulebook.requirement
        if own.kind == "cabrillo" and own.otherwise != "ranked" and (status := ENTRY_STATUSES[own.otherwise])
    ]
    dated = envelope.postmark or envelope.received
    return not against, against or [_("In time") if dated else _("With no dates, it counts as in time")]
