"""The columns of a keyed log, in the order of the paper, and what a row shows in each."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from scoring.exchange import label, usual_report
from scoring.language import Translator
from scoring.names import STATUSES
from scoring.outcome import Verdict
from scoring.records import UNREADABLE, Line
from scoring.times import hour_text, moment_text
from transcription.paper.flags import FLAG_NAMES, NEAR, Flag
from transcription.paper.model import Row
from transcription.paper.rows import RowReader
from tui.widgets import ink as marks
from tui.widgets.ink import Words, ink, line
from tui.widgets.table import Column

_ = Translator(__package__)

COMPLETED = "*"


class Part(NamedTuple):
    column: Column
    of: Callable[[Line], str]
    is_call: bool = False


def parts_of(reader: RowReader, lines: Sequence[Line]) -> list[Part]:
    """What is the same in every row gets no column, or one that gives way to the verdicts."""
    rulebook, round = reader.rulebook, reader.round
    bands = {*rulebook.bands, *(own.band for own in lines)}
    parts = [Part(Column(_("Band"), right=True, optional=len(bands) == 1), lambda own: own.band)]
    if len({*rulebook.modes, *(own.mode for own in lines if own.mode)}) > 1:
        parts.append(Part(Column(_("Mode")), lambda own: own.mode))
    times = [own.time for own in lines if own.time is not None] + ([round.first] if round else [])
    if len(set(map(_day, times))) > 1:
        parts.append(Part(Column(_("Day")), lambda own: _day(own.time)))
    parts.append(Part(Column(_("Time"), width=5), lambda own: hour_text(own.time)))
    given = [at for at, own in enumerate(rulebook.exchange) if own.kind == "report" or at == reader.serial_at]
    if given and not reader.listener:
        usual = all(own.sent[at] == usual_report(own.mode) for own in lines for at in given)
        parts.append(
            Part(Column(_("Given"), optional=usual), lambda own: " ".join(own.sent[at] for at in given))
        )
    if any(site_text(reader, own) for own in lines):
        parts.append(Part(Column(_("Site")), lambda own: site_text(reader, own)))
    parts.append(
        Part(Column(_("Station"), width=_width(own.call for own in lines)), lambda own: own.call, True)
    )
    title = _("Received") if len(rulebook.exchange) > 1 else label(rulebook.exchange[0])
    parts.append(Part(Column(title), lambda own: " ".join(value or "—" for value in own.received)))
    if reader.listener:
        parts.append(Part(Column(_("Worked")), lambda own: own.correspondent))
    return parts


def _width(calls: Iterable[str]) -> int:
    return min(max([8, *(len(call) + len(COMPLETED) for call in calls)]), 14)


def _day(time: int | None) -> str:
    return "" if time is None else moment_text(time)[:5]


def site_text(reader: RowReader, own: Line) -> str:
    """Where the station was, if that is not where its header says."""
    context = reader.after([own])
    return f"{context.municipality} {context.locator}".strip()


def row_cells(parts: Sequence[Part], row: Row) -> list[Words]:
    completed = ink(COMPLETED if row.completed else "", "key")
    return [
        line(ink(part.of(row.line) or "—", "strong"), completed) if part.is_call else part.of(row.line)
        for part in parts
    ]


def blind_state(row: Row) -> Words:
    """A second keying is told only what the grammar could not read, which no other log has a part in."""
    return _unreadable(row) if UNREADABLE in row.line.marks else ""


def state(row: Row, verdict: Verdict, unanswered: Sequence[Flag]) -> Words:
    if unanswered:
        flag = unanswered[0]
        if flag.kind == UNREADABLE and UNREADABLE in row.line.marks:
            return _unreadable(row)
        if flag.suggested:
            sign = marks.NEAR if flag.kind == NEAR else marks.ALERT
            return ink(f"{sign} " + _("{call}?", call=flag.suggested), "marked")
        return ink(f"{marks.ALERT} {FLAG_NAMES[flag.kind]}", "marked")
    notes = [
        str(STATUSES[verdict.status]),
        _("mult.") if verdict.multipliers else "",
        _("corrected") if row.changed_after else "",
        row.line.text if not row.line.call else "",
    ]
    sign = marks.GOOD if verdict.counts else marks.BAD
    return ink(f"{sign} " + " · ".join(filter(None, notes)), "good" if verdict.counts else "bad")


def _unreadable(row: Row) -> Words:
    return ink(f"{marks.ALERT} “{row.line.text}”", "marked")
