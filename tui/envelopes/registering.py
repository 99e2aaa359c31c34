"""The form for an envelope, which says what the deadlines make of it while its dates are typed."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import TYPE_CHECKING

from scoring.calls import licensee
from scoring.language import Translator
from scoring.rulebook.calendar import Round
from scoring.rulings import in_force
from transcription.double_keying.states import cautions
from transcription.event import Event
from transcription.paper.envelopes import (
    Objection,
    attach,
    correct,
    in_time_text,
    objections,
    oddities,
    register,
)
from transcription.paper.folder import clean_call, envelope_of, usual_header
from transcription.paper.model import Attachment, Envelope, PaperLog
from tui.widgets.fields import DateField, TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import ALERT, BAD, GOOD, Words, ink, lines

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

Then = Callable[[PaperLog], object]


def verdict(
    event: Event, round: Round, envelope: Envelope, against: list[Objection], remarks: list[str]
) -> list[Words]:
    said: list[Words] = [ink(f"{BAD} {text}.", "bad") for text in against]
    said = said or [ink(f"{GOOD} {in_time_text(event.rulebook, round, envelope)}.", "good")]
    return said + [ink(f"{ALERT} {text}.", "warn") for text in remarks]


def ask_for_envelopes(desk: "Desk", then: Then, last: PaperLog | None = None) -> None:
    """One after another, until Esc. A pile tends to share its day of arrival."""
    event, round = desk.event, desk.event.rulebook.round(desk.round_number)
    arrival = last.envelope.received if last else _today_if_in_time(event, round)

    def submit(values: Values) -> None:
        given = _envelope(values)
        paper = register(event, values["call"], round.number, **given._asdict())
        then(paper)
        ask_for_envelopes(desk, then, paper)

    intro: Words = ""
    if last:
        against = _objections(event, round, last.call, last.envelope)
        done = _("{call} is registered. Go on with the next, or press Esc.", call=last.call)
        intro = lines([ink(done, "strong"), *(ink(f"{BAD} {text}.", "bad") for text in against)])
    fields = _fields(event, round, "", Envelope(received=arrival))
    preview = partial(_preview, event, round, None)
    desk.open(
        Form(
            _title(_("New envelope"), event, round),
            fields,
            submit,
            verb=_("register"),
            intro=intro,
            preview=preview,
        )
    )


def ask_to_correct(desk: "Desk", paper: PaperLog, then: Then) -> None:
    event, round = desk.event, desk.event.rulebook.round(paper.round)

    def submit(values: Values) -> None:
        then(correct(event, paper, values["call"], _envelope(values)))

    title = _title(_("Envelope of {call}", call=paper.call), event, round)
    fields = _fields(event, round, paper.call, paper.envelope)
    desk.open(Form(title, fields, submit, preview=partial(_preview, event, round, paper)))


def ask_whose(desk: "Desk", scan: Attachment, came: Envelope, then: Then) -> None:
    event, round = desk.event, desk.event.rulebook.round(desk.round_number)

    def submit(values: Values) -> None:
        with event.journal.step():
            register(event, values["call"], round.number, **_envelope(values)._asdict())
            attach(event, values["call"], round.number, scan.name, event.journal.blob(scan.file))
        then(envelope_of(event, round.number, values["call"]))

    title = _title(_("Whose is it?"), event, round)
    preview = partial(_preview, event, round, None)
    desk.open(
        Form(
            title, _fields(event, round, "", came), submit, verb=_("assign"), intro=scan.name, preview=preview
        )
    )


def _title(text: str, event: Event, round: Round) -> str:
    return f"{text} · {round.name}" if len(event.rulebook.rounds) > 1 else text


def _today_if_in_time(event: Event, round: Round) -> date | None:
    """Past the deadline there is no default, which would make a CHECKLOG of a log that lay in a drawer."""
    today = date.today()
    dues = [round.due(own) for own in event.rulebook.deadline if own.of == "arrival"]
    return today if round.day <= today <= min(dues, default=today) else None


def _fields(event: Event, round: Round, call: str, envelope: Envelope) -> list[TextField]:
    """Once the call is typed, what is known of its envelope, or of its address, is offered."""

    def usual(name: str, values: Values) -> object:
        if call or not values["call"]:
            return getattr(envelope, name)
        paper = envelope_of(event, round.number, values["call"])
        address = usual_header(event, paper).address
        return getattr(paper.envelope, name) or getattr(envelope._replace(address=address), name)

    def day(name: str, label: str, hint: str) -> DateField:
        default = partial(usual, name)
        return DateField(name, label, optional=True, near=round.last_day, hint=hint, default=default)

    hint = _("Where its diploma or its card will be posted.")
    return [
        TextField("call", _("Call sign"), call, convert=clean_call, hint=_("As it stands on the log.")),
        day(
            "postmark",
            _("Postmark"),
            _("Day and month are enough, as in 4/3. Leave it empty if it cannot be read."),
        ),
        day("received", _("Arrival"), _("The day on which it reached the committee.")),
        TextField(
            "address", _("Return address"), optional=True, default=partial(usual, "address"), hint=hint
        ),
    ]


def _envelope(values: Values) -> Envelope:
    return Envelope(values["postmark"], values["received"], values["address"] or "")


def _objections(event: Event, round: Round, call: str, envelope: Envelope) -> list[Objection]:
    rulings = [own for own in in_force(event.rulings) if licensee(own.call) == licensee(call)]
    return objections(event.rulebook, round, envelope, rulings)


def _preview(event: Event, round: Round, corrected: PaperLog | None, values: Values) -> Words:
    if not (call := values["call"]):
        return ""
    envelope = _envelope(values)
    if not corrected:
        known = envelope_of(event, round.number, call).envelope
        envelope = Envelope(envelope.postmark or known.postmark, envelope.received or known.received)
    remarks = oddities(event.rulebook, round, envelope)
    remarks += [] if corrected else cautions(event, round.number, call)
    return lines(verdict(event, round, envelope, _objections(event, round, call, envelope), remarks))
