"""Settling a difference: what the paper says is written into each keying that says otherwise.

So a settlement is an ordinary step of the journal, and two copies that settle it in opposite ways leave the
keyings at odds again, to be asked once more.
"""

import hashlib
from dataclasses import replace
from typing import Any, Literal

from scoring.language import Refusal, Translator
from scoring.records import TIME_JUMP, TWO_READINGS, Line
from transcription.double_keying.comparing import (
    Difference,
    FieldDifference,
    RowDifference,
    RowPair,
    differences,
    differing,
    further_keyings,
)
from transcription.event import Event
from transcription.paper.dates import read_day_since
from transcription.paper.envelopes import envelope_body
from transcription.paper.folder import latest, write
from transcription.paper.labels import Unclear, read_value
from transcription.paper.model import ENVELOPE, HEADER, ROWS, SETTLED, Keying, PaperLog, Row, row_json
from transcription.paper.rows import Reading, declared_exchange
from transcription.paper.typist import Typist
from transcription.store.encoding import header_json
from transcription.store.journal import UNDO

_ = Translator(__package__)

Side = Literal[0, 1]
FIRST: Side = 0
SECOND: Side = 1


def difference_named(event: Event, paper: PaperLog, name: str) -> Difference:
    """By its id. A row of a run has an id of its own too."""
    for found in differences(latest(event, paper), event.rulebook):
        for own in [found, *(found.one_by_one() if isinstance(found, RowDifference) else ())]:
            if own.id == name.strip().lower():
                return own
    raise Refusal(
        _(
            "{call} has no difference {id}: it may be settled already. List them again.",
            call=paper.call,
            id=name,
        )
    )


def settle(event: Event, paper: PaperLog, difference: Difference, side: Side) -> None:
    """The paper agrees with this side. If that side lacks the row, the row goes."""
    with event.journal.step():
        paper, difference = _current(event, paper, difference)
        if isinstance(difference, FieldDifference):
            _set_field(event, paper, difference, difference.values[side])
        else:
            rows = [pair.second if side else pair.first for pair in difference.pairs]
            _set_rows(event, paper, difference, [row.line if row else None for row in rows])


def settle_as_typed(event: Event, paper: PaperLog, difference: Difference, text: str) -> None:
    """The paper agrees with neither."""
    with event.journal.step():
        paper, difference = _current(event, paper, difference)
        if isinstance(difference, FieldDifference):
            _set_field(event, paper, difference, typed_value(event, paper, difference, text))
            return
        reading = typed_row(event, paper, difference, text)
        if not reading.line.call:
            raise Refusal(_("That cannot be read as a row: {why}.", why="; ".join(reading.notes)))
        _set_rows(event, paper, difference, [reading.line])


def row_text(event: Event, paper: PaperLog, difference: RowDifference) -> str:
    """The row with every column, to be typed over."""
    typist, row = _holder(event, paper, difference)
    return typist.text_of(row.id)


def typed_row(event: Event, paper: PaperLog, difference: RowDifference, text: str) -> Reading:
    if len(difference.pairs) > 1:
        raise Refusal(_("That difference covers several rows. Type them one by one."))
    typist, row = _holder(event, paper, difference)
    return typist.reread(row.id, text)


def typed_value(event: Event, paper: PaperLog, difference: FieldDifference, text: str) -> Any:
    if difference.name in ("postmark", "received"):
        if day := read_day_since(text, event.rulebook.round(paper.round).day):
            return day
        raise Refusal(_("`{text}` is no date. Write it with the day first, as in 28/03/2026.", text=text))
    try:
        return read_value(difference.name, text)
    except Unclear as advice:
        raise Refusal(_("`{text}` cannot be read: {advice}.", text=text, advice=advice)) from advice


def drop_second_keying(event: Event, paper: PaperLog) -> None:
    """For one that was abandoned, or that was of another sheet. The history can bring it back."""
    paper = latest(event, paper)
    further = further_keyings(paper)
    if not further:
        raise Refusal(_("The log of {call} has no second keying.", call=paper.call))
    records = [own for own in further[-1].records if own not in event.journal.undone]
    event.record(UNDO, {"records": records, "reason": "", "deed": True}, paper.round)


def _current(event: Event, paper: PaperLog, difference: Difference) -> tuple[PaperLog, Difference]:
    """Another settlement, or another program, may have written to the event since it was shown."""
    paper = latest(event, paper)
    found = differences(paper, event.rulebook)
    if isinstance(difference, FieldDifference):
        for own in found:
            if isinstance(own, FieldDifference) and (own.id, own.values) == (
                difference.id,
                difference.values,
            ):
                return paper, own
    else:
        runs = [
            own
            for own in found
            if isinstance(own, RowDifference) and own.keyings[1].id == difference.keyings[1].id
        ]
        now = {(pair.first, pair.second): pair for own in runs for pair in own.pairs}
        pairs = [now[rows] for pair in difference.pairs if (rows := (pair.first, pair.second)) in now]
        if len(pairs) == len(difference.pairs):
            return paper, RowDifference(tuple(pairs), runs[0].keyings)
    raise Refusal(_("The keyings have changed since that was shown. Look at the difference again."))


def _holder(event: Event, paper: PaperLog, difference: RowDifference) -> tuple[Typist, Row]:
    pair = difference.pairs[0]
    row = pair.first or pair.second
    assert row
    return Typist(event, paper, difference.keyings[FIRST if pair.first else SECOND]), row


def _set_field(event: Event, paper: PaperLog, difference: FieldDifference, value: Any) -> None:
    """Each copy's version is written again, in its turn, so that their other differences stay open."""
    name = difference.name
    versions: dict[Any, list[str]] = {}
    known: dict[str, Any] = {**paper.headers} if difference.part == "header" else {**paper.envelopes}
    for record, own in known.items():
        if getattr(own, name) in difference.values:
            own = (
                replace(own, **{name: value})
                if difference.part == "header"
                else own._replace(**{name: value})
            )
        versions.setdefault(own, []).append(record)
    for own, records in versions.items():
        if difference.part == "header":
            write(event, paper, HEADER, {"header": header_json(own), "replaces": records})
        else:
            write(event, paper, ENVELOPE, envelope_body(own) | {"replaces": records})


def _set_rows(event: Event, paper: PaperLog, difference: RowDifference, lines: list[Line | None]) -> None:
    for side, keying in enumerate(difference.keyings):
        if changes := _changes(event, paper, keying, side, list(zip(difference.pairs, lines, strict=True))):
            write(event, paper, ROWS, {"keying": keying.newest or keying.id, "why": SETTLED, **changes})


def _changes(
    event: Event, paper: PaperLog, keying: Keying, side: int, wanted: list[tuple[RowPair, Line | None]]
) -> dict[str, Any]:
    declared = declared_exchange(event.rulebook, paper.log.header)
    changes: dict[str, Any] = {}
    for pair, line in wanted:
        row, other = (pair.second, pair.first) if side else (pair.first, pair.second)
        if row and line is None:
            changes.setdefault("drop", []).append(row.id)
        elif row and line and any(differing(row.line, line, event.rulebook)):
            changes.setdefault("put", []).append(row_json(_corrected(row, line), declared))
        elif line and other and not row:
            # The same id on every copy, so that the row is added once however many settle it.
            row_id = hashlib.sha256(f"{keying.id} {other.id}".encode()).hexdigest()[:16]
            changes.setdefault("after", pair.after[side])
            changes.setdefault("add", []).append(
                row_json(_corrected(Row(line._replace(id=row_id)), line), declared)
            )
    return changes


def _corrected(row: Row, line: Line) -> Row:
    """Somebody has just read it from the paper, which ends any doubt about how it was typed."""
    marks = tuple(mark for mark in line.marks if mark not in (TWO_READINGS, TIME_JUMP))
    khz = line.khz or (row.line.khz if line.band == row.line.band else 0)
    sent = tuple(new or old for new, old in zip(line.sent, row.line.sent, strict=True))
    settled = line._replace(id=row.id, sent=sent, marks=marks, khz=khz, source_line=row.line.source_line)
    return row._replace(line=settled, completed=row.completed and line.call == row.line.call, confirmed=())
