"""Recording a claim: who makes it, against what, and what it says."""

from collections.abc import Sequence
from datetime import date
from functools import partial
from typing import TYPE_CHECKING

from scoring.calls import licensee
from scoring.language import Refusal, Translator
from scoring.names import STATUSES
from scoring.outcome import Entry, Outcome, Station
from scoring.reasons import fact_text
from scoring.ruling_words import line_name, ruling_text
from scoring.rulings import Ruling
from transcription.disputes.admission import admission, admission_text
from transcription.disputes.evidence import result_text
from transcription.disputes.finding import entry_named, line_named
from transcription.disputes.hearing import line_numbers, record_claim
from tui.widgets.chooser import Chooser, Option
from tui.widgets.fields import DateField, TextField, Values
from tui.widgets.form import Form

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

_SHOWN = 4


def ask_for_claim(desk: "Desk") -> None:
    options = [Option(own, own.call, own.name) for own in desk.outcome.stations.values()]
    if not options:
        raise Refusal(_("There are no logs yet, so there is nothing to claim against."))
    desk.open(Chooser(_("Who claims?"), options, partial(_ask_against_what, desk)))


def _ask_against_what(desk: "Desk", station: Station) -> None:
    outcome = desk.outcome
    entries = sorted(
        station.entries,
        key=lambda own: (
            desk.event.stage(own.round) != "provisional",
            own.round != desk.round_number,
            -own.round,
        ),
    )
    options: list[Option[Entry | Ruling]] = [
        Option(
            own,
            _("Lines or result · {round}", round=outcome.rulebook.round(own.round).name),
            result_text(own),
        )
        for own in entries
    ]
    options += [
        Option(own, _("A ruling"), ruling_text(own, outcome, outcome.rulings))
        for own in reversed(outcome.rulings)
        if licensee(own.call) == licensee(station.call) and own.kind != "keep"
    ]
    if len(options) == 1:
        _ask_details(desk, station, entries[0])
    else:
        desk.open(Chooser(_("Against what?"), options, partial(_ask_details, desk, station)))


def _ask_details(desk: "Desk", station: Station, target: Entry | Ruling) -> None:
    event, outcome = desk.event, desk.outcome
    fields = [
        *(_line_fields(outcome, target) if isinstance(target, Entry) else ()),
        TextField("text", _("What is claimed"), hint=_("In the entrant's words, or in short.")),
        DateField("received", _("Received"), date.today()),
    ]
    if event.rulebook.claims.needs_receipt:
        hint = _("The code on the receipt for the log. Leave it empty if the entrant gave none.")
        fields.append(TextField("receipt", _("Receipt"), optional=True, hint=hint))

    def submit(values: Values) -> None:
        claim = record_claim(
            event,
            station.call,
            values["text"],
            round_number=target.round,
            qsos=values.get("qsos") or (),
            ruling=target.id if isinstance(target, Ruling) else "",
            against=values["against"].call if "against" in values else "",
            received=values["received"],
            receipt=values.get("receipt", ""),
        )
        desk.say(f"{admission_text(event, claim)}.", "good" if admission(event, claim).in_order else "warn")

    intro = (
        result_text(target) if isinstance(target, Entry) else ruling_text(target, outcome, outcome.rulings)
    )
    title = _("A claim by {call}", call=station.call)
    desk.open(
        Form(title, fields, submit, verb=_("record"), intro=intro, preview=partial(_lines_named, outcome))
    )


def _line_fields(outcome: Outcome, entry: Entry) -> Sequence[TextField]:
    lost = [verdict.contact.n for verdict in entry.verdicts if not verdict.counts]
    hint = _("Their numbers, as in 3, 7, 12-14. Leave it empty for a claim against the result as a whole.")
    if lost:
        hint += " " + _("These do not count: {lines}.", lines=fact_text("lines", lost))
    return [
        TextField("qsos", _("Lines"), optional=True, convert=line_numbers, hint=hint),
        TextField(
            "against",
            _("In the log of"),
            entry.call,
            convert=lambda call: entry_named(outcome, call, entry.round),
            hint=_("Change it only if the claim is against another station."),
        ),
    ]


def _lines_named(outcome: Outcome, values: Values) -> str:
    """So that a slip in a line's number shows before the claim is recorded."""
    entry: Entry | None = values.get("against")
    if entry is None:
        return ""
    numbers, about = values["qsos"] or [], Ruling("keep", entry.call, entry.round)
    try:
        names = [line_name(line_named(entry, n), about, outcome) for n in numbers]
    except Refusal as refusal:
        return str(refusal)
    rows = [
        f"{name}: {STATUSES[entry.verdicts[n - 1].status]}" for n, name in zip(numbers, names, strict=True)
    ]
    return "\n".join(rows[:_SHOWN]) + (" …" if len(rows) > _SHOWN else "")
