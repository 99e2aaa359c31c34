"""One entry: every line with its verdict, the score, and the rulings."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.content import Content

from scoring.calls import licensee
from scoring.doubts.words import near_text
from scoring.language import Refusal, Translator
from scoring.outcome import Entry, Outcome, Verdict
from scoring.reasons import why
from scoring.ruling_words import KINDS, deed_text
from scoring.rulings import Ruling
from tui.judging.asking import ask_ruling, choose_ruling, kinds_for
from tui.judging.cells import line_cells, verdict_cell
from tui.judging.evidence import Evidence
from tui.judging.long_notice import LongNotice
from tui.judging.mentions import MentionsScreen
from tui.judging.pane import Pane, wrapped
from tui.judging.rulings import RulingsScreen, decisions, take_back
from tui.judging.score import heading_rows, ruling_rows, score_rows
from tui.keys import Key
from tui.widgets.ink import Words, ink, line
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_WIDE = 118


class EntryScreen(DeskScreen):
    DEFAULT_CSS = """
    EntryScreen #heading { max-height: 5; background: $surface; }
    EntryScreen #line { height: 30%; min-height: 7; max-height: 12; border-top: solid $panel; }
    EntryScreen #side { width: 35%; max-width: 60; height: 1fr; border-left: solid $panel; }
    """
    OF_ROUND = False
    EXPLANATION = _.later(
        "Every line of the log, as judged: √ counts, × does not, and ≈ is a miscopied call. Beneath stand "
        "the reason for the line under the cursor and the other log's line, with what differs in "
        "[brackets].\n\n"
        "Enter goes to the other station's line, and Esc comes back. S works the score out step by step.\n\n"
        "A, N and C rule on the line. O lists every ruling, on the line, the entry or the station's year. "
        "Each asks for a reason and shows what it would change. D lists the rulings in force, to undo any "
        "of them."
    )

    def __init__(self, call: str, round_number: int, line: int | None = None) -> None:
        """`line` is an index, from 0."""
        super().__init__()
        self._call, self._number, self._start = call, round_number, line
        self._only_lost = False
        self._shows: tuple[Outcome, Entry, Evidence] | None = None
        self._heading, self._detail, self._side = Pane("heading"), Pane("line"), Pane("side")
        self._table: Table[Verdict] = Table([], self._cells, key=lambda verdict: verdict.contact.n)

    def body(self) -> ComposeResult:
        yield self._heading
        with Horizontal():
            yield Vertical(self._table, self._detail)
            yield self._side

    def on_resize(self) -> None:
        self._side.display = self.size.width >= _WIDE

    def trail(self) -> Sequence[Words]:
        rulebook = self.event.rulebook
        name = (
            rulebook.round(min(self._number, len(rulebook.rounds))).name if len(rulebook.rounds) > 1 else ""
        )
        return list(filter(None, [name, line(self._call, self._shows and self._shows[1].name, between="  ")]))

    def summary(self) -> Words:
        made = len(decisions(self._shows[0], self._is_ours)) if self._shows else 0
        return line(
            _("only lost lines") if self._only_lost else "",
            _.plural("{n} ruling", "{n} rulings", made) if made else "",
            between=" · ",
        )

    def show(self, outcome: Outcome) -> None:
        round = outcome.rounds.get(self._number)
        entry = round.entry(self._call) if round else None
        if not (round and entry):
            self._shows = None
            self._table.empty = _("{call} has no log in this round now. Esc goes back.", call=self._call)
            self._table.show([])
            self._heading.show(None)
            self._side.show(None)
            return
        self._shows, self._call = (outcome, entry, Evidence(round)), entry.call
        self._table.columns = _columns(listener=entry.category.listener)
        self._table.empty = _("Every line counts.") if entry.verdicts else _("This log has no lines.")
        self._table.show([own for own in entry.verdicts if not (self._only_lost and own.counts)], self._start)
        self._start = None
        self._heading.show(lambda width, _height: heading_rows(outcome, entry, width))
        self._side.show(lambda width, _height: _account(outcome, entry, width), from_start=False)

    def _cells(self, verdict: Verdict) -> Sequence[Words]:
        assert self._shows
        _outcome, entry, evidence = self._shows
        contact = verdict.contact
        cells = line_cells(evidence.check, contact, None if verdict.counts else evidence.counterpart(verdict))
        notes = [
            _("corrected") if _corrections(entry, verdict) else "",
            _("mult.") if verdict.multipliers else "",
        ]
        parts = (cells.call, cells.received, contact.line.correspondent)
        return (
            contact.n,
            cells.band,
            cells.time,
            *(parts if entry.category.listener else (cells.sent, *parts[:2])),
            verdict.points,
            line(verdict_cell(verdict), *(ink(note, "faint") for note in notes), between=" · "),
        )

    def on_table_moved(self) -> None:
        verdict = self._table.current
        self._detail.show(partial(_line_rows, *self._shows, verdict) if verdict and self._shows else None)

    def keys(self) -> Iterable[Key]:
        if not self._shows:
            return
        desk, (outcome, entry, evidence) = self.desk, self._shows
        verdict = self._table.current
        n = verdict.contact.n if verdict else None
        ask = partial(ask_ruling, desk, entry=entry, n=n)
        if verdict:
            yield Key(
                "enter",
                _("other log"),
                partial(self._jump, evidence, verdict),
                _("Go to the other station's line"),
            )
            yield Key("a", _("accept"), partial(ask, "accept"), str(KINDS["accept"]), not verdict.counts)
            yield Key("n", _("void"), partial(ask, "void"), str(KINDS["void"]), verdict.counts)
            yield Key("c", _("correct"), partial(ask, "correct"), str(KINDS["correct"]))
        yield Key("p", _("penalise"), partial(ask, "penalty"))
        yield Key(
            "o", _("other ruling"), partial(choose_ruling, desk, entry, n), _("Choose among all the rulings")
        )
        score = partial(
            LongNotice, _("The score of {call}", call=entry.call), partial(_account, outcome, entry)
        )
        yield Key("s", _("score"), lambda: desk.open(score()), _("Work the score out step by step"))
        yield Key("d", _("rulings"), self._show_rulings, _("See the station's rulings, and undo any"))
        yield Key("u", _("undo"), self._undo, _("Undo the station's latest ruling"), footer=False)
        station = outcome.station(entry.call)
        rounds = [own.round for own in station.entries] if station else []
        for key, about, number in (
            ("left", _("Its previous round"), max((own for own in rounds if own < entry.round), default=0)),
            ("right", _("Its next round"), min((own for own in rounds if own > entry.round), default=0)),
        ):
            if number:
                yield Key(key, outcome.rounds[number].round.name, partial(self._go_to_round, number), about)
        paper = entry.log.form == "paper"
        yield Key("t", _("key in"), self._key_in, _("Open it for keying"), footer=paper)
        yield Key(
            "f", _("all") if self._only_lost else _("lost"), self._switch, _("Only the lost lines, or all")
        )
        review = partial(desk.perform, "review", call=entry.call, round_number=entry.round)
        yield Key("r", _("doubts"), review, _("Go through its doubts"))
        yield Key(
            "q", _("who logged it"), lambda: desk.open(MentionsScreen(entry.call, entry.round)), footer=False
        )
        if self._detail.overflows:
            yield Key("space", _("more"), self._detail.turn, _("Show more of the reason"), footer=False)
        yield Key(
            "",
            _("history"),
            partial(desk.perform, "history", call=entry.call),
            _("See the station's history"),
        )
        for kind in kinds_for(outcome, entry, None):
            if kind != "penalty":
                yield Key("", str(KINDS[kind]).lower(), partial(ask, kind), str(KINDS[kind]))

    def _jump(self, evidence: Evidence, verdict: Verdict) -> None:
        """With no log from that station, to the others that logged it."""
        contact = verdict.contact
        other = contact.partner or evidence.meanwhile(contact)
        if (
            verdict.evidence
            and verdict.evidence.station != contact.station
            and (other or contact.line.correspondent)
        ):
            other = verdict.evidence
        if other:
            self.desk.open(EntryScreen(evidence.entry(other).call, self._number, other.n - 1))
        elif contact.worked:
            self.desk.open(MentionsScreen(contact.worked, self._number))

    def _is_ours(self, ruling: Ruling) -> bool:
        return licensee(ruling.call) == licensee(self._call) or ruling.kind == "join-clubs"

    def _show_rulings(self) -> None:
        self.desk.open(RulingsScreen([self._call, _("Rulings")], self._is_ours))

    def _undo(self) -> None:
        if not (made := decisions(self.outcome, self._is_ours)):
            raise Refusal(_("No ruling on {call} is in force.", call=self._call))
        take_back(self.desk, made[0])

    def _go_to_round(self, number: int) -> None:
        station = self.outcome.station(self._call)
        calls = [own.call for own in station.entries if own.round == number] if station else []
        self._call, self._number, self._start = next(iter(calls), self._call), number, 0
        self.show(self.outcome)

    def _key_in(self) -> None:
        self.desk.round_number = self._number
        self.desk.perform("key", call=self._call)

    def _switch(self) -> None:
        self._only_lost = not self._only_lost
        self._start = 0 if self._only_lost else None
        self.show(self.outcome)


def _columns(*, listener: bool) -> list[Column]:
    middle = (
        [Column(_("Station")), Column(_("Received")), Column(_("With"))]
        if listener
        else [Column(_("Sent"), optional=True), Column(_("Station")), Column(_("Received"))]
    )
    start = [Column("#", right=True), Column(_("Band")), Column(_("Time"))]
    return [*start, *middle, Column(_("Pts"), right=True), Column(_("Verdict"), width=18, grow=True)]


def _account(outcome: Outcome, entry: Entry, width: int) -> list[Content]:
    rulings = ruling_rows(outcome, entry, width)
    return [*score_rows(outcome, entry, width), *([Content(), *rulings] if rulings else [])]


def _corrections(entry: Entry, verdict: Verdict) -> list[Ruling]:
    at = verdict.contact.n - 1
    if verdict.contact.line == entry.log.lines[at]:
        return []
    return [own for own in entry.rulings if own.kind == "correct" and entry.log.position(own.line) == at]


def _line_rows(
    outcome: Outcome, entry: Entry, evidence: Evidence, verdict: Verdict, width: int, height: int
) -> list[Content]:
    sentences = [why(verdict, outcome.rulebook)]
    if match := near_text(verdict):
        sentences.append(match)
    if verdict.multipliers:
        sentences.append(_("New multiplier: {names}", names=", ".join(verdict.multipliers)))
    for own in _corrections(entry, verdict):
        deed = deed_text(own, outcome)
        sentences.append(f"{deed[:1].upper()}{deed[1:]} ({own.author}: {own.reason})")
    rows = wrapped(". ".join(sentences) + ".", width)
    return rows + evidence.of_line(verdict, width, height - len(rows))
