"""The round's envelopes, and how far each has got."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple

from textual.app import ComposeResult

from scoring.language import Translator
from scoring.names import ENTRY_STATUSES
from scoring.outcome import Outcome
from scoring.times import day_text
from transcription.double_keying.comparing import further_keyings
from transcription.double_keying.settling import drop_second_keying
from transcription.double_keying.states import Filed, State, pile
from transcription.paper.envelopes import unassigned
from transcription.paper.folder import discard
from transcription.paper.model import Attachment, Envelope, PaperLog
from tui.envelopes import registering, scans
from tui.envelopes.differences import open_differences
from tui.envelopes.exporting import ask_to_export
from tui.keys import Key
from tui.widgets.dialog import Confirm
from tui.widgets.ink import ALERT, GOOD, Note, Tone, Words, ink, line, lines
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_LOOKS: dict[State, tuple[str, Tone]] = {
    "waiting": ("·", "strong"),
    "part-keyed": ("·", "warn"),
    "differences": (ALERT, "warn"),
    "keying-again": ("·", ""),
    "keyed": (GOOD, "good"),
    "keyed-twice": (GOOD, "good"),
}


class Stray(NamedTuple):
    """A scan that is nobody's yet."""

    scan: Attachment
    came: Envelope


Item = Filed | Stray


class EnvelopesScreen(DeskScreen):
    DEFAULT_CSS = (
        "EnvelopesScreen #about { border-top: solid $panel; padding: 0 1; min-height: 4; max-height: 8; }"
    )
    EXPLANATION = _.later(
        "Register each envelope as it arrives, with N: its call, postmark, arrival and return address. "
        "The desk says at once whether it is late. Until it is keyed, the results say that it is waiting.\n\n"
        "Enter keys the log. Then either print its proof sheet with P and read it against the paper, "
        "or have another volunteer key it again with 2. D shows where the two keyings differ.\n\n"
        "A keeps a photo or a scan in the event, and V opens it. A scan that was imported with no call "
        "is listed with ?: look at it with V, and press Enter to say whose it is."
    )

    def __init__(self) -> None:
        super().__init__()
        columns = [
            Column(_("Station")),
            Column(_("State")),
            Column(_("Rows"), right=True),
            Column(_("Postmark")),
            Column(_("Arrival")),
            Column(_("Scan"), grow=True),
        ]
        empty = _("No envelopes yet. When a log comes by post, press N to register it.")
        self._table: Table[Item] = Table(columns, _cells, key=_key, empty=empty)
        self._about = Note(id="about")
        self._wanted = ""  # the log that the cursor should go to, once it is listed
        self._opened = False

    def body(self) -> ComposeResult:
        yield self._table
        yield self._about

    def trail(self) -> Sequence[Words]:
        return [_("Envelopes")]

    def summary(self) -> Words:
        waiting = sum(isinstance(own, Stray) or own.paper.log.unfinished for own in self._table.items)
        return _.plural("{n} to key", "{n} to key", waiting) if waiting else ""

    def show(self, outcome: Outcome) -> None:
        event = self.event
        items: list[Item] = [Stray(*own) for own in unassigned(event)]
        items += pile(event, outcome, self.desk.round_number)
        at = next((at for at, own in enumerate(items) if _key(own) == self._wanted), None)
        if not self._opened:
            at = next((at for at, own in enumerate(items) if _needs_work(own)), None)
        self._opened, self._wanted = True, self._wanted if at is None else ""
        self._table.show(items, at)

    def on_table_moved(self) -> None:
        item = self._table.current
        self._about.show(lines(self._details(item)) if item else "")
        self.refresh_bars()

    def _details(self, item: Item) -> Iterator[Words]:
        if isinstance(item, Stray):
            yield ink(item.scan.name, "strong")
            yield _("This scan came with no call. V opens it, and Enter says whose it is.")
            return
        paper = item.paper
        yield line(ink(paper.call, "strong"), paper.log.header.name, item.envelope.address, between=" · ")
        round = self.event.rulebook.round(paper.round)
        yield from registering.verdict(self.event, round, item.envelope, item.objections, item.remarks)
        if typists := [", ".join(own.authors) for own in paper.keyings if own.rows and own.authors]:
            yield ink(_("Keyed by {names}.", names=" / ".join(typists)), "faint")

    def keys(self) -> Iterable[Key]:
        desk, item = self.desk, self._table.current
        new = Key(
            "n", _("new"), partial(registering.ask_for_envelopes, desk, self._go_to), _("Register envelopes")
        )
        if isinstance(item, Filed):
            key_in = partial(desk.perform, "key", call=item.paper.call)
            yield Key("enter", _("key in"), key_in, _("Key in the log, or correct its rows"))
            yield new
            yield from self._checking_keys(item)
            yield from self._envelope_keys(item.paper)
        elif item:
            assign = partial(registering.ask_whose, desk, *item, self._go_to)
            yield Key("enter", _("assign"), assign, _("Say whose scan it is"))
            yield Key("v", _("view"), partial(scans.view, desk, item.scan), _("Open the scan"))
            yield new
            remove = partial(scans.ask_to_remove, desk, None, item.scan)
            yield Key("delete", _("discard"), remove, _("Remove the scan"))
        else:
            yield new

    def _checking_keys(self, item: Filed) -> Iterator[Key]:
        desk, paper = self.desk, item.paper
        if item.differences:
            settle = partial(open_differences, desk, paper.call)
            yield Key("d", _("differences"), settle, _("Settle the differences between its keyings"))
        if item.state in ("keyed", "keying-again") and paper.log.lines:
            again = partial(desk.perform, "key", call=paper.call, second=True)
            yield Key("2", _("key again"), again, _("Key it again, blind to the first keying"))
        if paper.log.lines:
            proof, cabrillo = (partial(ask_to_export, desk, paper, proof=own) for own in (True, False))
            yield Key("p", _("proof"), proof, _("Write the proof sheet, to read against the paper"))
            yield Key("c", "Cabrillo", cabrillo, _("Export the log as Cabrillo"))
        if further_keyings(paper):
            yield Key("", _("discard the second keying"), partial(self._ask_to_drop_keying, paper))

    def _envelope_keys(self, paper: PaperLog) -> Iterator[Key]:
        desk = self.desk
        edit = partial(registering.ask_to_correct, desk, paper, self._go_to)
        yield Key("e", _("edit"), edit, _("Correct the envelope's call, dates or address"))
        yield Key("a", _("attach"), partial(scans.ask_to_attach, desk, paper), _("Attach a photo or a scan"))
        if paper.attachments:
            yield Key("v", _("view"), partial(scans.view_one, desk, paper), _("Open the scan"))
            yield Key("", _("remove a scan"), partial(scans.ask_to_detach, desk, paper))
        yield Key("delete", _("discard"), partial(self._ask_to_discard, paper), _("Discard the envelope"))

    def _go_to(self, paper: PaperLog) -> None:
        self._wanted = paper.log.id

    def _ask_to_discard(self, paper: PaperLog) -> None:
        if paper.original:
            text = _("The log of {call} goes back to what its file said.", call=paper.call)
        elif rows := len(paper.log.lines):
            text = _.plural(
                "The envelope of {call} and its {n} keyed row leave the event.",
                "The envelope of {call} and its {n} keyed rows leave the event.",
                rows,
                call=paper.call,
            )
        else:
            text = _("The envelope of {call} leaves the event.", call=paper.call)
        text += " " + _("The history can bring it back.")
        self.desk.open(
            Confirm(_("Discard the envelope"), text, _("discard"), partial(discard, self.event, paper))
        )

    def _ask_to_drop_keying(self, paper: PaperLog) -> None:
        text = _("Only the first keying of {call} will stay.", call=paper.call)
        text += " " + _("The history can bring it back.")
        drop = partial(drop_second_keying, self.event, paper)
        self.desk.open(Confirm(_("Discard the second keying"), text, _("discard"), drop))


def _key(item: Item) -> str:
    return item.scan.file if isinstance(item, Stray) else item.paper.log.id


def _needs_work(item: Item) -> bool:
    return isinstance(item, Stray) or item.state not in ("keyed", "keyed-twice")


def _cells(item: Item) -> Sequence[Words]:
    if isinstance(item, Stray):
        state = ink(f"{ALERT} {_('whose is it?')}", "warn")
        return ("?", state, "", _day(item.came.postmark), _day(item.came.received), item.scan.name)
    paper, (mark, tone) = item.paper, _LOOKS[item.state]
    worst = sorted(own.status for own in item.objections)[-1:]
    names = [own.name for own in paper.attachments]
    return (
        line(paper.call, *(ink(ENTRY_STATUSES[own], "bad") for own in worst), between=" "),
        ink(f"{mark} {item.state_text}", tone),
        len(paper.log.lines) or "",
        _day(item.envelope.postmark),
        _day(item.envelope.received),
        ink(names[0] if len(names) == 1 else len(names) or "", "faint"),
    )


def _day(day: date | None) -> str:
    return day_text(day)[:5] if day else "—"
