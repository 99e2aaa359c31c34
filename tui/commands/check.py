from collections.abc import Iterator
from pathlib import Path

from scoring.bands import band_text
from scoring.language import Translator, speaking
from scoring.names import STATUSES
from scoring.outcome import Entry, Verdict
from scoring.reasons import explain
from scoring.rulebook import Rulebook
from scoring.times import hour_text, moment_of
from tui.commands._arguments import event_argument, open_event, round_option, rows_options, subcommand
from tui.commands._notices import judged
from tui.commands._output import Row, print_rows, print_table

_ = Translator(__package__)

KEYS = (
    "round",
    "log",
    "n",
    "time",
    "band",
    "mode",
    "call",
    "status",
    "suggested",
    "sureness",
    "points",
    "clause",
    "reason",
    "reason_es",
)


@subcommand(_("Show every line's verdict, with its reason."))
@event_argument
@round_option
@rows_options
def command(path: Path, round_number: int | None, shape: str | None) -> None:
    event = open_event(path)
    rulebook = event.rulebook
    rounds = [rulebook.round(round_number)] if round_number else rulebook.rounds
    outcome = judged(event, round_number)
    entries = [
        entry for own in rounds for entry in sorted(outcome.rounds[own.number].entries, key=lambda e: e.call)
    ]
    lines = ((entry, verdict) for entry in entries for verdict in entry.verdicts)
    if shape:
        print_rows(shape, KEYS, (_row(rulebook, entry, verdict) for entry, verdict in lines))
        return
    headings = [
        _("Round"),
        _("Log"),
        "#",
        _("Time"),
        _("Band"),
        _("Station"),
        _("Verdict"),
        _("Points"),
        _("Reason"),
    ]
    print_table(headings, _cells(rulebook, lines))


def _row(rulebook: Rulebook, entry: Entry, verdict: Verdict) -> Row:
    contact = verdict.contact
    line = entry.log.lines[contact.n - 1]
    with speaking("en"):
        english = explain(verdict, rulebook)
    with speaking("es"):
        spanish = explain(verdict, rulebook)
    return {
        "round": entry.round,
        "log": entry.call,
        "n": contact.n,
        "time": None if line.time is None else moment_of(line.time).strftime("%Y-%m-%dT%H:%MZ"),
        "band": line.band or None,
        "mode": line.mode or None,
        "call": line.call,
        "status": verdict.status,
        "suggested": verdict.suggested,
        "sureness": contact.near.sureness if contact.near and verdict.suggested else None,
        "points": verdict.points,
        "clause": verdict.reason.clause or None,
        "reason": english,
        "reason_es": spanish,
    }


def _cells(rulebook: Rulebook, lines: Iterator[tuple[Entry, Verdict]]) -> Iterator[list[object]]:
    for entry, verdict in lines:
        contact, line = verdict.contact, verdict.contact.line
        reason = "" if verdict.status == "ok" else explain(verdict, rulebook)
        where = [entry.round, entry.call, contact.n, hour_text(line.time), band_text(line.band), line.call]
        yield [*where, STATUSES[verdict.status], verdict.points, reason]
