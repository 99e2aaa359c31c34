"""Lines of several logs, one above the other, for comparing."""

from collections.abc import Sequence
from typing import NamedTuple

from textual.content import Content

from scoring.doubts.model import Doubt
from scoring.language import Translator
from scoring.outcome import Contact, Entry, RoundOutcome, Verdict
from tui.judging.cells import line_cells, verdict_cell
from tui.widgets.columns import Column, laid_out
from tui.widgets.ink import POINTER, Words, fitted, ink, line

_ = Translator(__package__)

_MOST_NEIGHBOURS = 3
_MOST_LINES = 100
_LEAST_VERDICT = 8  # with less room, its mark alone


class Shown(NamedTuple):
    contact: Contact
    against: Contact | None = None
    is_neighbour: bool = False


class Evidence:
    """What one round's logs show."""

    def __init__(self, round: RoundOutcome) -> None:
        self.check = round.check
        self._entries = {self.check.index.key(entry.call): entry for entry in round.entries}

    def entry(self, contact: Contact) -> Entry:
        return self._entries[contact.station]

    def verdict(self, contact: Contact) -> Verdict:
        return self.entry(contact).verdicts[contact.n - 1]

    def counterpart(self, verdict: Verdict) -> Contact | None:
        return verdict.evidence or verdict.contact.partner

    def meanwhile(self, contact: Contact) -> Contact | None:
        """What the station worked had nearest to that time, where its log lacks the contact."""
        theirs = (
            self.check.index.contacts.get(contact.worked, ()) if contact.worked != contact.station else ()
        )
        return min(theirs, key=lambda own: abs((own.time or 0) - (contact.time or 0)), default=None)

    def of_line(self, verdict: Verdict, width: int, height: int) -> list[Content]:
        """The line and the other log's, which gets what room is left for its neighbours."""
        contact, other = verdict.contact, self.counterpart(verdict)
        reach = max(0, min(_MOST_NEIGHBOURS, (height - 2) // 2))
        shown = [Shown(contact, other)]
        if other:
            shown += self._around(Shown(other, contact), reach if other.station != contact.station else 0)
        elif near := self.meanwhile(contact):
            shown += self._around(Shown(near, is_neighbour=True), reach)
        return self.grid(shown, width, heading=len(shown) < height)

    def of_doubt(self, doubt: Doubt, width: int, height: int) -> list[Content]:
        if len(doubt.lines) != 1:
            return self.grid(_in_pairs(doubt)[:_MOST_LINES], width, heading=True)
        own = doubt.lines[0]
        chief = [
            Shown(own, next(iter(doubt.evidence), None)),
            *(Shown(other, own) for other in doubt.evidence),
        ]
        for reach in reversed(range(_MOST_NEIGHBOURS + 1)):
            shown = [row for one in chief[:2] for row in self._around(one, reach)] + chief[2:]
            if len(shown) + (reach > 1) <= height:
                break
        return self.grid(shown, width, heading=len(shown) < height)

    def grid(self, shown: Sequence[Shown], width: int, *, heading: bool) -> list[Content]:
        if not shown:
            return []
        heard = any(own.contact.line.correspondent for own in shown)
        columns = [
            Column(_("Log")),
            Column("#", right=True),
            Column(_("Band")),
            Column(_("Time")),
            Column(_("Station")),
            Column(_("Sent")),
            Column(_("Received")),
            Column(_("With") if heard else ""),
            Column(width=1, grow=True),
        ]
        table = [self._cells(own) for own in shown]
        titles: list[Words] = [column.title for column in columns]
        untitled = [Column(width=own.width, right=own.right, grow=own.grow) for own in columns]
        widths = laid_out(columns if heading else untitled, table, width - 2)
        if widths[-1] < _LEAST_VERDICT:
            widths[-1] = 1
            table = [[*cells[:-1], ink(cells[-1])[:1]] for cells in table]
        gap = "  " if sum(own + 2 for own in widths if own) <= width else " "

        def row(cells: Sequence[Words]) -> Content:
            sized = zip(cells, widths, columns, strict=True)
            return Content(gap).join(
                [fitted(cell, size, right=own.right) for cell, size, own in sized if size]
            )

        rows = [line("  ", ink(row(titles), "faint"))] if heading else []
        for own, cells in zip(shown, table, strict=True):
            text = row(cells)
            rows.append(
                line("  ", ink(text.plain, "faint"))
                if own.is_neighbour
                else line(ink(f"{POINTER} ", "key"), text)
            )
        return rows

    def _cells(self, shown: Shown) -> list[Words]:
        contact = shown.contact
        station, *rest = line_cells(self.check, contact, shown.against)
        return [station, contact.n, *rest, contact.line.correspondent, verdict_cell(self.verdict(contact))]

    def _around(self, shown: Shown, reach: int) -> list[Shown]:
        at = shown.contact.n - 1
        nearby = self.check.index.contacts[shown.contact.station][max(0, at - reach) : at + reach + 1]
        return [shown if own is shown.contact else Shown(own, is_neighbour=True) for own in nearby]


def _in_pairs(doubt: Doubt) -> list[Shown]:
    """Each of the station's lines, followed by the other log's line that bears on it."""
    spare, shown = list(doubt.evidence), []
    for own in doubt.lines:
        fitting = [other for other in spare if other is own.partner]
        fitting += [other for other in spare if own.worked in (other.station, other.worked)]
        shown.append(Shown(own, next(iter(fitting), None)))
        if fitting:
            spare.remove(fitting[0])
            shown.append(Shown(fitting[0], own))
    return shown + [Shown(other) for other in spare]
