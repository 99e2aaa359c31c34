"""How a doubt looks: its row in the queue, and its evidence."""

from collections.abc import Sequence

from textual.content import Content

from scoring.doubts.model import Doubt
from scoring.doubts.queue import Item
from scoring.doubts.words import KINDS, doubt_text
from scoring.language import Translator
from scoring.names import ENTRY_STATUSES, ordinal
from scoring.outcome import Entry, Outcome
from tui.judging.background import background_rows
from tui.judging.evidence import Evidence
from tui.judging.pane import wrapped
from tui.judging.queue import Queue
from tui.widgets.columns import Column
from tui.widgets.ink import AWARD, Words, ink, line

_ = Translator(__package__)

COLUMNS = (Column(width=1), Column(), Column(), Column(width=4), Column(), Column(grow=True))


def subject_text(doubt: Doubt) -> str:
    """`CO3ZZA #3`."""
    return f"{doubt.call} #{doubt.lines[0].n}" if len(doubt.lines) == 1 else doubt.call


def doubt_cells(queue: Queue, doubt: Doubt) -> Sequence[Words]:
    item, rounds = queue.weights.get(doubt.id), queue.judged.outcome.rounds
    several = queue.scope.round is None and len(rounds) > 1
    return (
        ink(AWARD, "warn") if item and item.changes_award else "",
        (rounds[doubt.round].round.name if doubt.round else _("year")) if several else "",
        doubt.call or "—",
        f"#{doubt.lines[0].n}" if len(doubt.lines) == 1 else "",
        KINDS[doubt.kind],
        _at_stake(item) if item else ink("…", "faint"),
    )


def doubt_rows(outcome: Outcome, doubt: Doubt, width: int, height: int) -> list[Content]:
    entry = entry_of(outcome, doubt)
    on_paper = entry and doubt.lines and entry.log.form in ("paper", "sheet")
    rows = wrapped(
        line(
            f"{doubt_text(doubt, outcome)}.",
            ink(_("Keyed from paper."), "faint") if on_paper else "",
            between=" ",
        ),
        width,
    )
    if doubt.round and (doubt.lines or doubt.evidence):
        return rows + Evidence(outcome.rounds[doubt.round]).of_doubt(doubt, width, height - len(rows))
    return [*rows, Content(), *background_rows(outcome, doubt, entry, width)]


def entry_of(outcome: Outcome, doubt: Doubt) -> Entry | None:
    """For a doubt about the year, the station's latest."""
    if doubt.round:
        return outcome.rounds[doubt.round].entry(doubt.call)
    station = outcome.station(doubt.call) if doubt.call and doubt.kind != "unplaced" else None
    return station.entries[-1] if station else None


def _at_stake(item: Item) -> Words:
    """The greatest thing that one of its choices would do."""
    preview = max(item.previews.values(), key=lambda own: (bool(own.gained or own.lost), own.stake))
    before, after = preview.before, preview.after
    parts = [_.plural("{n} point", "{n} points", item.stake)] if item.stake else []
    if before and after and before.status and after.status and before.status != after.status:
        parts.append(str(ENTRY_STATUSES[after.status if before.status == "ranked" else before.status]))
    elif before and after:
        moves = [(before.season_place, after.season_place), (before.place, after.place)]
        parts += [f"{ordinal(old)} → {ordinal(new)}" for old, new in moves if old and new and old != new][:1]
    if item.changes_award and not parts:
        parts.append(_("an award"))
    return " · ".join(parts) or ink(_("no points"), "faint")
