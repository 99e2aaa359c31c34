from datetime import date
from pathlib import Path
from typing import Any

import click

from certificates.filenames import safe
from scoring.language import Refusal, Translator
from scoring.times import day_text
from transcription.double_keying.states import Filed, cautions, paper_named, pile
from transcription.event import Event
from transcription.export.scans import read_scan, scan_file
from transcription.paper import envelopes
from transcription.paper.folder import clean_call, discard
from transcription.paper.model import Attachment, Envelope, PaperLog
from tui.commands._arguments import (
    PATH,
    Day,
    F,
    by_option,
    event_argument,
    open_event,
    round_option,
    rows_options,
    subgroup,
)
from tui.commands._output import Row, print_rows, print_table, say, warn
from tui.preferences import home
from tui.viewer import open_in_viewer

_ = Translator(__package__)

KEYS = (
    "round",
    "call",
    "state",
    "rows",
    "differences",
    "postmark",
    "received",
    "address",
    "objections",
    "scans",
)
_SHORT_ID = 8


@subgroup(_("Register the envelopes that come by post, and keep their scans."))
def command() -> None: ...


def _envelope_arguments(function: F) -> F:
    """Passes `path`, `call` and `round_number`."""
    return event_argument(click.argument("call", metavar=_("CALL"))(round_option(function)))


def _envelope_options(function: F) -> F:
    """Passes `postmark`, `received` and `address`."""
    postmark = click.option("--postmark", type=Day(), help=_("The date on its postmark."))
    received = click.option("--received", type=Day(), help=_("The day on which it reached the committee."))
    address = click.option("--address", metavar=_("TEXT"), default="", help=_("The return address."))
    return postmark(received(address(function)))


@command.command("add", help=_("Register an envelope, or add to what is known of one."))
@_envelope_arguments
@_envelope_options
@click.option(
    "--scan",
    "scans",
    metavar=_("FILE|ID"),
    multiple=True,
    help=_("A photo or a scan to keep; or the id of one that was imported with no call."),
)
@by_option
def _add(
    path: Path, call: str, round_number: int | None, scans: tuple[str, ...], by: str | None, **given: Any
) -> None:
    event, call = open_event(path, by), clean_call(call)
    number = round_number or _likely_round(event, call, given["postmark"])
    found = [_scan(event, name) for name in scans]
    remarks = cautions(event, number, call)
    with event.journal.step():
        paper = envelopes.register(event, call, number, **given)
        for name, content, came in found:
            envelopes.attach(
                event, call, number, name, content, postmark=came.postmark, received=came.received
            )
    _account(event, paper)
    for remark in remarks:
        warn(f"{remark}.")


@command.command("edit", help=_("Correct an envelope's call, dates or address."))
@_envelope_arguments
@click.option("--call", "right", metavar=_("CALL"), help=_("The right call."))
@_envelope_options
@click.option("--clear", type=click.Choice(Envelope._fields), multiple=True, help=_("Leave this empty."))
@by_option
def _edit(
    path: Path,
    call: str,
    round_number: int | None,
    right: str | None,
    clear: tuple[str, ...],
    by: str | None,
    **given: Any,
) -> None:
    event = open_event(path, by)
    paper = paper_named(event, call, round_number)
    changes = {name: getattr(Envelope(), name) for name in clear} | {
        name: own for name, own in given.items() if own
    }
    _account(event, envelopes.correct(event, paper, right or paper.call, paper.envelope._replace(**changes)))


@command.command("list", help=_("List the envelopes, and how far each has got."))
@event_argument
@round_option
@rows_options
def _list(path: Path, round_number: int | None, shape: str | None) -> None:
    event = open_event(path)
    if round_number:
        event.rulebook.round(round_number)
    filed = pile(event, event.outcome(), round_number)
    if shape:
        print_rows(shape, KEYS, map(_row, filed))
    elif filed:
        headings = [
            _("Round"),
            _("Station"),
            _("State"),
            _("Lines"),
            _("Postmark"),
            _("Received"),
            _("Remarks"),
        ]
        print_table(headings, map(_cells, filed))
    else:
        warn(_("There are no envelopes. Register one with `arbitro envelope add`."))
    for scan, _came in envelopes.unassigned(event):
        text = _(
            "The scan {id} ({name}) is nobody's yet: `arbitro envelope add EVENT CALL --scan {id}`.",
            id=scan.file[:_SHORT_ID],
            name=scan.name,
        )
        warn(text)


@command.command("view", help=_("Open an envelope's scans, or one that is nobody's, in the system's viewer."))
@event_argument
@click.argument("which", metavar=_("CALL|ID"))
@round_option
@click.option("--out", metavar=_("FOLDER"), type=PATH, help=_("Copy them there instead."))
def _view(path: Path, which: str, round_number: int | None, out: Path | None) -> None:
    event = open_event(path)
    stray = _stray(event, which)
    scans = [stray[0]] if stray else paper_named(event, which, round_number).attachments
    if not scans:
        raise Refusal(_("That envelope has no scan. Attach one with `arbitro envelope add --scan`."))
    for scan in scans:
        copy = scan_file(event, scan, safe(which.upper()), out or home() / "scans")
        say(str(copy))
        if not out:
            open_in_viewer(copy)


@command.command(
    "discard", help=_("Take out an envelope with all that is keyed of it, or a scan that is nobody's.")
)
@event_argument
@click.argument("which", metavar=_("CALL|ID"))
@round_option
@click.option("--scan", metavar=_("NAME"), help=_("Only this scan of the envelope."))
@by_option
def _discard(path: Path, which: str, round_number: int | None, scan: str | None, by: str | None) -> None:
    event = open_event(path, by)
    if stray := _stray(event, which):
        envelopes.detach(event, None, stray[0])
    elif scan:
        paper = paper_named(event, which, round_number)
        named = [own for own in paper.attachments if own.name == scan]
        if not named:
            names = ", ".join(own.name for own in paper.attachments) or "—"
            raise Refusal(
                _("That envelope has no scan called {name}. It has: {names}.", name=scan, names=names)
            )
        envelopes.detach(event, paper, named[-1])
    else:
        discard(event, paper_named(event, which, round_number))
    say(_("Discarded. `arbitro redo` brings it back."))


def _likely_round(event: Event, call: str, postmark: date | None) -> int:
    if len(event.rulebook.rounds) == 1:
        return 1
    if postmark:
        return envelopes.round_posted(event.rulebook, postmark).number
    waiting = [own.round for own in event.papers.values() if own.call == call and own.log.unfinished]
    if len(waiting) != 1:
        raise Refusal(_("Say which round the envelope is for, with --round, or give its --postmark."))
    return waiting[0]


def _stray(event: Event, name: str) -> tuple[Attachment, Envelope] | None:
    named = (own for own in envelopes.unassigned(event) if own[0].file.startswith(name.lower()))
    return next(named, None) if len(name) >= _SHORT_ID else None


def _scan(event: Event, name: str) -> tuple[str, bytes, Envelope]:
    if stray := _stray(event, name):
        return stray[0].name, event.journal.blob(stray[0].file), stray[1]
    return name, read_scan(Path(name)), Envelope()


def _account(event: Event, paper: PaperLog) -> None:
    round = event.rulebook.round(paper.round)
    filed = next(own for own in pile(event, event.outcome(), paper.round) if own.paper.log.id == paper.log.id)
    say(_("Envelope of {call}, {round}: {state}.", call=paper.call, round=round.name, state=filed.state_text))
    for text in [*map(str, filed.objections)] or [
        envelopes.in_time_text(event.rulebook, round, filed.envelope)
    ]:
        say(f"{text}.")
    for text in filed.remarks:
        warn(f"{text}.")


def _row(filed: Filed) -> Row:
    paper, (postmark, received, address) = filed.paper, filed.envelope
    days = (day and day.isoformat() for day in (postmark, received))
    counts = (len(paper.log.lines), filed.differences)
    values = (
        paper.round,
        paper.call,
        filed.state,
        *counts,
        *days,
        address,
        len(filed.objections),
        len(paper.attachments),
    )
    return dict(zip(KEYS, values, strict=True))


def _cells(filed: Filed) -> list[object]:
    paper = filed.paper
    days = (day and day_text(day) for day in (filed.envelope.postmark, filed.envelope.received))
    remarks = [*map(str, filed.objections), *filed.remarks, *(own.name for own in paper.attachments)]
    return [paper.round, paper.call, filed.state_text, len(paper.log.lines), *days, "; ".join(remarks)]
