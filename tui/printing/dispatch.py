"""Who gets what, and what has gone out."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import partial

from textual.app import ComposeResult

from certificates.citation import prize_text
from certificates.dispatch import Parcel, delivery_text, parcels_of, recalls
from certificates.edition import Edition
from certificates.filenames import safe
from certificates.printer.drafts import draft
from certificates.printing import award_pdf
from scoring.language import Message, Translator
from scoring.outcome import Outcome
from scoring.times import day_text
from transcription.dispatch import gone_out, mark_sent
from transcription.event import Event
from tui.keys import Key
from tui.printing.edition import edition_of
from tui.printing.showing import show_award, show_file
from tui.widgets.chooser import Chooser, Option
from tui.widgets.dialog import Notice
from tui.widgets.fields import DateField, Values
from tui.widgets.form import Form
from tui.widgets.ink import ALERT, GOOD, Note, Words, ink, line, lines
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_VIEWS: dict[str, tuple[Message, Callable[[Parcel], bool]]] = {
    "all": (_.later("Everything"), lambda parcel: True),
    "waiting": (_.later("Still to go"), lambda parcel: not parcel.sent),
    "post": (_.later("By post"), lambda parcel: parcel.by_post),
    "mail": (_.later("By e-mail"), lambda parcel: not parcel.by_post),
    "lost": (_.later("With no address"), lambda parcel: not parcel.destination),
}


class DispatchScreen(DeskScreen):
    DEFAULT_CSS = """
    DispatchScreen #recalls { padding: 0 1; }
    DispatchScreen #parcel { height: 5; padding: 0 1; border-top: solid $panel; }
    """
    OF_ROUND = False
    EXPLANATION = _.later(
        "The rules say who gets a trophy, a printed diploma or a digital one. Whoever sent their logs by "
        "post, and gave no e-mail address, gets everything by post.\n\n"
        "Space notes that one went out today, or takes the note back. D asks for the day. "
        "T notes all that the list shows: narrow it first with F.\n\n"
        "V opens the diploma or the card. M opens an e-mail with it attached, for you to send. "
        "The labels and all the drafts are written from the printing screen.\n\n"
        "! marks one with no address. Addresses come from the header of the station's logs."
    )

    def __init__(self) -> None:
        super().__init__()
        columns = [
            Column(_("Went out"), width=12),
            Column(_("Recipient"), width=12),
            Column(_("Delivery")),
            Column(_("Award"), grow=True),
        ]
        self._table: Table[Parcel] = Table(columns, self._cells, key=lambda parcel: parcel.serial)
        self._banner, self._details = Note(id="recalls"), Note(id="parcel")
        self._edition: Edition | None = None
        self._parcels: list[Parcel] = []
        self._recalls: list[str] = []
        self._view = "all"

    def body(self) -> ComposeResult:
        yield self._banner
        yield self._table
        yield self._details

    def trail(self) -> Sequence[Words]:
        return [_("Dispatch"), *[_VIEWS[self._view][0]] * (self._view != "all")]

    def summary(self) -> Words:
        gone = sum(parcel.sent is not None for parcel in self._parcels)
        return _("{gone} of {all} gone out", gone=gone, all=len(self._parcels)) if self._parcels else ""

    def show(self, outcome: Outcome) -> None:
        self.in_background(partial(_gathered, self.event), self._take)

    def _take(self, gathered: tuple[Edition, list[Parcel], list[str]]) -> None:
        self._edition, self._parcels, self._recalls = gathered
        text = _.plural(
            "{n} award that went out is no longer valid. R says which.",
            "{n} awards that went out are no longer valid. R says which.",
            len(self._recalls),
        )
        self._banner.show(f"{ALERT} {text}" if self._recalls else "", "warn")
        self._narrow(self._view)

    def _narrow(self, view: str) -> None:
        self._view = view
        self._table.empty = (
            _("There is nothing of this kind. F shows the others.")
            if self._parcels
            else _("Nobody has won anything yet. Bring in some logs first.")
        )
        self._table.show(list(filter(_VIEWS[view][1], self._parcels)))

    def _cells(self, parcel: Parcel) -> Sequence[Words]:
        assert self._edition
        way = delivery_text(parcel)
        return (
            ink(f"{GOOD} {day_text(parcel.sent.day)}", "good") if parcel.sent else ink("—", "faint"),
            ink(parcel.award.recipient, "strong"),
            way if parcel.destination or parcel.sent else ink(f"{way} {ALERT}", "warn"),
            prize_text(self._edition, parcel.award),
        )

    def on_table_moved(self) -> None:
        if not (self._edition and (parcel := self._table.current)):
            self._details.show("")
            return
        care_of = parcel.addressee != parcel.award.recipient
        who = (ink(parcel.award.recipient, "strong"), _("care of {call}", call=parcel.addressee) * care_of)
        lacking = _("Its logs give no postal address.") if parcel.by_post else _("Its logs give no e-mail.")
        rows = [
            line(*who, parcel.name, between=" · "),
            line(prize_text(self._edition, parcel.award), ink(parcel.serial, "faint"), between=" · "),
            parcel.destination or ink(lacking, "warn"),
        ]
        self._details.show(lines(rows))

    def keys(self) -> Iterable[Key]:
        edition, parcel = self._edition, self._table.current
        if edition and parcel:
            label = _("not sent") if parcel.sent else _("sent")
            yield Key("space", label, partial(self._toggle, parcel), _("Note that it went out, or did not"))
            viewing = partial(show_award, self.desk, edition, parcel.award)
            yield Key("v", _("view"), viewing, _("Open the diploma or the card"))
            if parcel.award.delivery == "digital":
                mailing = partial(self._mail, edition, parcel)
                yield Key("m", _("e-mail"), mailing, _("Open an e-mail with it attached"))
        if self._parcels:
            yield Key("f", _("filter"), self._ask_view, _("Show only some of them"))
            yield Key("b", _("find"), self._find, _("Find a recipient"))
        if parcel:
            yield Key("d", _("day"), partial(self._ask_day, [parcel]), _("Note the day on which it went out"))
        if waiting := [own for own in self._table.items if not own.sent]:
            yield Key("t", _("all"), partial(self._ask_day, waiting), _("Note that all of these went out"))
        if self._recalls:
            notice = partial(Notice, _("No longer valid"), "\n".join(self._recalls))
            yield Key("r", _("no longer valid"), lambda: self.desk.open(notice()), footer=False)

    def _toggle(self, parcel: Parcel) -> None:
        # The list may be a moment behind a quick hand, so the event says how it stands.
        self._mark([parcel], None if parcel.serial in gone_out(self.event) else date.today())

    def _mark(self, parcels: Sequence[Parcel], day: date | None) -> None:
        mark_sent(self.event, {own.serial: own.award.recipient for own in parcels}, day)
        if day and self._edition and any(self._edition.provisional(own.award.round) for own in parcels):
            self.desk.say(_("Noted. Mind that the results are still provisional."), "warn")

    def _ask_day(self, parcels: Sequence[Parcel]) -> None:
        def submit(values: Values) -> None:
            self._mark(parcels, values["day"])

        title = _.plural("{n} award has gone out", "{n} awards have gone out", len(parcels))
        day = parcels[0].sent.day if parcels[0].sent else date.today()
        self.desk.open(Form(title, [DateField("day", _("Day"), day)], submit, verb=_("note")))

    def _ask_view(self) -> None:
        options = [
            Option(view, label, sum(map(holds, self._parcels))) for view, (label, holds) in _VIEWS.items()
        ]
        self.desk.open(Chooser(_("Show"), options, self._narrow, current=self._view))

    def _find(self) -> None:
        def go(index: int) -> None:
            self._narrow("all")
            self._table.go_to(index)

        assert self._edition
        options = [
            Option(at, own.award.recipient, prize_text(self._edition, own.award), f"{own.name} {own.serial}")
            for at, own in enumerate(self._parcels)
        ]
        self.desk.open(Chooser(_("Find a recipient"), options, go))

    def _mail(self, edition: Edition, parcel: Parcel) -> None:
        stem = safe(parcel.award.recipient)

        def make() -> bytes:
            with edition.speaking():
                return draft(edition, parcel, f"{stem}.pdf", award_pdf(edition, parcel.award))

        show_file(self.desk, f"{stem}.eml", make)


def _gathered(event: Event) -> tuple[Edition, list[Parcel], list[str]]:
    edition = edition_of(event)
    return edition, parcels_of(edition), recalls(edition)
