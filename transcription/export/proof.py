"""A proof sheet: a keyed log in the paper's own columns, marked where the typing may have strayed from it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scoring.language import Message, Translator
from scoring.records import TIME_JUMP, TWO_READINGS, UNREADABLE
from scoring.rulebook import Rulebook
from transcription.event import Event
from transcription.export.columns import ENVELOPE_LABELS, LABELS, PaperColumn, paper_columns, value_text
from transcription.paper.flags import FLAG_NAMES
from transcription.paper.model import Keying, PaperLog, Row

_ = Translator(__package__)

COMPLETED, CHANGED, CONFIRMED, ILLEGIBLE, DOUBTFUL, WITHDRAWN = "*", "†", "=", "?", "~", "X"

LEGEND: dict[str, Message] = {
    COMPLETED: _.later(
        "The call was completed with Tab, which can hide a miscopy: read it letter by letter."
    ),
    CHANGED: _.later("Changed after a flag: check that the paper says what it says now."),
    CONFIRMED: _.later("Flagged, and answered: the paper says so."),
    ILLEGIBLE: _.later("It could not be read."),
    DOUBTFUL: _.later("What was typed could be read in two ways, or its time jumps."),
    WITHDRAWN: _.later("Withdrawn by the entrant."),
}


class ProofRow(NamedTuple):
    cells: list[str]
    marks: str  # keys of `LEGEND`
    note: str


@dataclass(frozen=True)
class Proof:
    title: str
    call: str
    contest: str  # with the round
    warnings: list[str]
    header: list[tuple[str, str]]
    columns: list[PaperColumn]
    rows: list[ProofRow]
    legend: list[tuple[str, str]]
    notes: list[str]


def proof_of(event: Event, paper: PaperLog) -> Proof:
    """Of the keying that stands. It shows no verdict, so that the reader looks only at the paper."""
    rulebook, keying = event.rulebook, paper.keyings[0]
    columns = _columns(paper, rulebook)
    rows = [ProofRow([own.text(row.line) for own in columns], _marks(row), _note(row)) for row in keying.rows]
    shown = {COMPLETED, CHANGED}.union(*(row.marks for row in rows))
    round_name = rulebook.round(paper.round).name if len(rulebook.rounds) > 1 else ""
    warnings = [_("Demonstration: the stations are invented.")] if event.invented else []
    warnings += [_("This log is not keyed to its end.")] if paper.log.unfinished else []
    return Proof(
        _("Proof sheet"),
        paper.call,
        " · ".join(filter(None, (rulebook.title, round_name))),
        warnings,
        list(_header(paper)),
        columns,
        rows,
        [(mark, str(text)) for mark, text in LEGEND.items() if mark in shown],
        list(_notes(keying, columns)),
    )


def _columns(paper: PaperLog, rulebook: Rulebook) -> list[PaperColumn]:
    """What the header gives for every row is on the paper only once, and so it is here."""
    lines = paper.log.lines

    def wanted(column: PaperColumn) -> bool:
        values = set(map(column.text, lines))
        if column.name in ("khz", "locator"):
            return any(values)
        if column.name in ("band", "mode"):
            allowed: Sequence[str] = rulebook.bands if column.name == "band" else rulebook.modes
            return len(values.union(allowed)) > 1
        if column.name.startswith("sent-"):
            header = paper.log.header
            declared = {header.municipality, header.reference, header.locator.upper()} - {""}
            return len(values) != 1 or not values <= declared
        return True

    return list(filter(wanted, paper_columns(rulebook, listener=paper.log.header.operator == "listener")))


def _header(paper: PaperLog) -> Iterator[tuple[str, str]]:
    header, envelope = paper.log.header, paper.envelope
    for name, label in LABELS.items():
        if value := getattr(header, name):
            yield str(label), value_text(name, value)
    for name, label in ENVELOPE_LABELS.items():
        if (value := getattr(envelope, name)) and value != header.address:
            yield str(label), value_text(name, value)


def _marks(row: Row) -> str:
    marks = row.line.marks
    found = {
        COMPLETED: row.completed,
        CHANGED: row.changed_after,
        CONFIRMED: row.confirmed and UNREADABLE not in marks,
        ILLEGIBLE: UNREADABLE in marks,
        DOUBTFUL: TWO_READINGS in marks or TIME_JUMP in marks,
        WITHDRAWN: row.line.withdrawn,
    }
    return "".join(mark for mark, present in found.items() if present)


def _note(row: Row) -> str:
    notes = []
    if row.changed_after:
        notes.append(_("before the flag ({flags}): {text}", flags=_flags(row), text=row.was or "—"))
    if row.line.marks and row.line.text:
        notes.append(_("typed as: {text}", text=row.line.text))
    return "; ".join(notes)


def _flags(row: Row) -> str:
    return ", ".join(str(FLAG_NAMES.get(kind, kind)) for kind in row.changed_after)


def _notes(keying: Keying, columns: list[PaperColumn]) -> Iterator[str]:
    for row in keying.dropped:
        text = " ".join(filter(None, (own.text(row.line) for own in columns)))
        yield _("Deleted after a flag ({flags}): {text}", flags=_flags(row), text=text)
    count = _.plural("{n} row", "{n} rows", len(keying.rows))
    yield (
        _("{count}. Keyed by {authors}.", count=count, authors=", ".join(keying.authors))
        if keying.authors
        else f"{count}."
    )
