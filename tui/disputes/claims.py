"""The claims: each one's evidence, votes and outcome."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult

from scoring.document import Section
from scoring.language import Translator
from scoring.outcome import Outcome
from scoring.times import day_text
from transcription.disputes.admission import admission
from transcription.disputes.claims import STATES, Claim, claims_of
from transcription.disputes.dossier import dossier
from transcription.disputes.evidence import claimed_lines
from transcription.disputes.reply import reply
from transcription.history.items import record_named
from tui.disputes import settling
from tui.disputes.filing import ask_to_save
from tui.disputes.new_claim import ask_for_claim
from tui.disputes.reading import Reading, set_out
from tui.disputes.undoing import turn_over
from tui.keys import Key
from tui.widgets.dialog import Confirm
from tui.widgets.ink import ALERT, Words, ink, line
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_SHARE_OF_WINDOW = 5  # the list takes a fifth, and the evidence the rest
_LETTER_WIDTH = 70


class ClaimsScreen(DeskScreen):
    DEFAULT_CSS = "ClaimsScreen Reading { border-top: solid $panel; }"
    OF_ROUND = False
    EXPLANATION = _.later(
        "Record each claim as it arrives, with N. Beneath the list stand the evidence from both logs, "
        "and what upholding the claim would change. Space shows more of it, and Enter opens the log.\n\n"
        "V records the members' votes. E upholds the claim and makes its rulings; D rejects it. "
        "R then writes the reply to the entrant, in either language.\n\n"
        "! marks a claim that came late or lacks its receipt. "
        "U undoes an outcome, or a claim recorded by mistake."
    )

    def __init__(self) -> None:
        super().__init__()
        titles = (_("Station"), _("Round"), _("Received"), _("State"))
        self._table: Table[Claim] = Table(
            [*map(Column, titles), Column(_("Claim"), grow=True)],
            self._cells,
            key=lambda claim: claim.id,
            empty=_("There are no claims. When one arrives, press N to record it."),
        )
        self._reading = Reading()
        self._reading.can_focus = False

    def body(self) -> ComposeResult:
        yield self._table
        yield self._reading

    def trail(self) -> Sequence[Words]:
        return [_("Claims")]

    def summary(self) -> Words:
        waiting = sum(claim.is_open for claim in self._table.items)
        count = len(self._table.items)
        place = _("{n} of {all}", n=self._table.cursor + 1, all=count) if count > 1 else ""
        return line(place, _.plural("{n} pending", "{n} pending", waiting) if waiting else "", between=" · ")

    def show(self, outcome: Outcome) -> None:
        claims = sorted(
            claims_of(self.event), key=lambda claim: (claim.is_open, claim.received), reverse=True
        )
        known = {claim.id for claim in self._table.items}
        self._table.styles.height = 1 + min(len(claims) or 2, self.app.size.height // _SHARE_OF_WINDOW)
        self._table.show(claims, next((at for at, own in enumerate(claims) if own.id not in known), None))

    def on_table_moved(self) -> None:
        claim, event = self._table.current, self.event
        self.in_background(lambda: dossier(event, claim) if claim else [], self._read)

    def _read(self, sections: Sequence[Section]) -> None:
        self._reading.show(sections)
        self.call_after_refresh(self.refresh_bars)

    def _cells(self, claim: Claim) -> Sequence[Words]:
        rounds = {own.number: own.name for own in self.event.rulebook.rounds}
        day = day_text(claim.received)
        return (
            claim.call,
            rounds.get(claim.round or 0, "—"),
            day if admission(self.event, claim).in_order else ink(f"{day} {ALERT}", "warn"),
            ink(STATES[claim.state], "strong" if claim.is_open else "faint"),
            claim.text,
        )

    def keys(self) -> Iterable[Key]:
        desk = self.desk
        claim = next((own for own in claims_of(self.event) if own.id == self._current_id), None)
        if claim and not claim.settlements:
            yield Key(
                "v", _("vote"), partial(settling.ask_votes, desk, claim), _("Record the members' votes")
            )
            yield Key("e", _("uphold"), partial(settling.ask_to_uphold, desk, claim), _("Uphold the claim"))
            yield Key("d", _("reject"), partial(settling.ask_to_reject, desk, claim), _("Reject the claim"))
        if claim and not claim.is_open:
            yield Key("r", _("reply"), partial(self._reply, claim), _("Write the reply to the entrant"))
        yield Key("n", _("new"), partial(ask_for_claim, desk), _("Record a claim"))
        if claim:
            yield Key("u", _("undo"), partial(self._undo, claim), _("Undo its outcome, or else the claim"))
        if self._reading.max_scroll_y:
            yield Key("space", _("more"), self._turn_page, _("Show more of the claim"))
        if claim and claim.round:
            yield Key(
                "enter", _("log"), partial(self._open_log, claim), _("See the log, at the line claimed")
            )

    def _open_log(self, claim: Claim) -> None:
        lines = [own.contact.n - 1 for own in claimed_lines(self.outcome, claim).values() if own]
        self.desk.round_number = claim.round or self.desk.round_number
        self.desk.perform("entry", call=claim.against, line=lines[0] if lines else None)

    @property
    def _current_id(self) -> str:
        return self._table.current.id if self._table.current else ""

    def _turn_page(self) -> None:
        if self._reading.scroll_y < self._reading.max_scroll_y:
            self._reading.scroll_page_down(animate=False)
        else:
            self._reading.scroll_home(animate=False)

    def _undo(self, claim: Claim) -> None:
        latest = claim.settlements[-1].id if claim.settlements else claim.id
        turn_over(self.desk, record_named(self.event, latest))

    def _reply(self, claim: Claim) -> None:
        event = self.event
        letter, name = reply(event, claim), _("reply-{call}-{id}", call=claim.call, id=claim.short_id)
        save = partial(ask_to_save, self.desk, letter.title, name, lambda _values: reply(event, claim))
        self.desk.open(Confirm(letter.title, set_out(letter.sections, _LETTER_WIDTH), _("save"), save))
