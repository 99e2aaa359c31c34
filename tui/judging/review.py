"""The review: the doubts, the weightiest first, each settled with one key."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from textual import events
from textual.app import ComposeResult

from scoring.doubts.model import Choice, Doubt
from scoring.doubts.queue import Item
from scoring.doubts.words import KINDS, choice_text, doubt_text
from scoring.language import Refusal, Translator
from scoring.outcome import Outcome
from scoring.rulings import RulingKind
from transcription.history import undoing
from transcription.store.journal import Record
from tui.judging import glance
from tui.judging.asking import ask_ruling, choose_ruling
from tui.judging.choices import choice_rows, keyed, short_labels
from tui.judging.deciding import ask_to_settle, settle
from tui.judging.doubt_view import COLUMNS, doubt_cells, doubt_rows, entry_of
from tui.judging.entry import EntryScreen
from tui.judging.filters import filter_chooser
from tui.judging.pane import Pane
from tui.judging.queue import BATCH, Queue, Scope
from tui.judging.rulings import RulingsScreen, decisions, take_back
from tui.keys import Key
from tui.widgets.ink import AWARD, Words, ink, line
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Table

_ = Translator(__package__)

_LEAST_ROWS = 4
_ROWS_BENEATH = 26


class ReviewScreen(DeskScreen):
    DEFAULT_CSS = """
    ReviewScreen #evidence { height: 1fr; border-top: solid $panel; }
    ReviewScreen #choices { max-height: 45%; background: $surface; }
    """
    OF_ROUND = False
    EXPLANATION = _.later(
        "A doubt is something that only the committee can settle. Those marked ♦ could change an award, and "
        "come first; the rest follow by the points at stake. A doubt changes nothing until you decide it.\n\n"
        "Beneath the list stand the lines of both logs, marked ›, with their neighbours. What differs is in "
        "[brackets]. Each choice says the score and the place that it would give.\n\n"
        "A choice's key decides at once, with a usual reason, and moves on. R lets you write your own "
        "reason, and U takes the decision back. A key pressed before its doubt is on the screen decides "
        "nothing.\n\n"
        "A decided doubt comes back only if new evidence changes it."
    )

    def __init__(self, call: str = "", round_number: int | None = None) -> None:
        super().__init__()
        self._scope = Scope(round_number, call)
        self._queue: Queue | None = None
        self._glance, self._undoings = glance.Glance(), glance.Repeats()
        self._pressed: float | None = None
        self._decided: list[Record] = []
        self._earlier: set[str] | None = None  # the rulings that were there when the screen opened
        self._return_to = ""
        self._weighing = False
        self._table: Table[Doubt] = Table(COLUMNS, self._cells, empty=_("Looking for doubts…"))
        self._evidence, self._choices = Pane("evidence"), Pane("choices")

    def body(self) -> ComposeResult:
        self._scope = Scope(self._scope.round or self.desk.round_number, self._scope.call)
        yield from (self._table, self._evidence, self._choices)

    def on_resize(self) -> None:
        self._table.styles.height = max(_LEAST_ROWS, self.size.height - _ROWS_BENEATH)

    def trail(self) -> Sequence[Words]:
        scope, rulebook = self._scope, self.event.rulebook
        where = rulebook.round(scope.round).name if scope.round else _("All the rounds")
        return list(
            filter(None, [len(rulebook.rounds) > 1 and where, _("Review"), scope.call, KINDS.get(scope.kind)])
        )

    def summary(self) -> Words:
        if not (queue := self._queue):
            return ""
        items = [queue.weights[doubt.id] for doubt in queue.doubts if doubt.id in queue.weights]
        awards, total = sum(item.changes_award for item in items), len(queue.doubts)
        return line(
            _.plural("{n} doubt", "{n} doubts", total),
            ink(f"{AWARD} " + _.plural("{n} changes an award", "{n} change an award", awards), "warn")
            if awards
            else "",
            ink(f"{100 * len(items) // total} %", "faint") if len(items) < total else "",
            between=" · ",
        )

    # The queue

    def show(self, outcome: Outcome) -> None:
        if self._earlier is None:
            self._earlier = {own.id for own in self.event.rulings}
        if judged := self.desk.judged:
            job = partial(Queue.gathered, self.event, judged, self._scope, self._queue)
            self.in_background(job, self._take_queue, "gathering")

    def _take_queue(self, queue: Queue) -> None:
        """The cursor stays on its doubt. If that is gone, the weightiest of those beneath takes its row."""
        earlier, self._queue = self._queue, queue
        present = {doubt.id for doubt in queue.doubts}
        head = self._head() if earlier and earlier.scope == queue.scope else []
        stays = bool(head) and head[-1] in present
        head = [own for own in head if own in present]
        if self._return_to in present and self._return_to not in head:
            head.insert(len(head) - stays, self._return_to)
        queue.put_in_order(head)
        cursor = head.index(self._return_to) if self._return_to in head else len(head) - stays
        self._return_to = ""
        narrowed = queue.scope.call or queue.scope.kind
        self._table.empty = (
            _("No open doubt fits the filter. F changes it, and D shows the decided ones.")
            if narrowed
            else _("No doubts are open here. D shows the decided ones. Esc goes back, to see the standings.")
        )
        self._table.show(queue.doubts, cursor)
        self._present()

    def _head(self) -> list[str]:
        return [doubt.id for doubt in self._table.items[: self._table.cursor + 1]]

    def _cells(self, doubt: Doubt) -> Sequence[Words]:
        assert self._queue
        return doubt_cells(self._queue, doubt)

    def on_table_moved(self) -> None:
        self._present()

    def on_screen_resume(self) -> None:
        self.call_later(self._weigh_more)

    def _present(self) -> None:
        doubt, queue = self._table.current, self._queue
        moved = self._glance.showing(doubt and (doubt.id, doubt.fingerprint))
        if doubt and queue:
            self._evidence.show(partial(doubt_rows, queue.judged.outcome, doubt), from_start=moved)
            self._choices.show(
                lambda width, _height: choice_rows(doubt, queue.item(doubt), width, self.size.height)
            )
        else:
            self._evidence.show(None)
            self._choices.show(None)
        self._weigh_more()

    def _weigh_more(self) -> None:
        """A little at a time, so that a key or a ruling never waits for much."""
        queue = self._queue
        if self._weighing or self.closed or not (queue and self.is_active and queue.is_current(self.event)):
            return
        if batch := queue.to_weigh(self._table.current)[: max(1, BATCH // queue.cost)]:
            self._weighing = True
            roughly = batch[0] is not self._table.current and batch[0].id not in queue.weights
            job = partial(queue.weigh, self.event, batch, roughly=roughly)
            self.in_background(job, partial(self._weighed, queue), "weighing")

    def _weighed(self, queue: Queue, items: list[Item]) -> None:
        self._weighing = False
        if queue is self._queue:
            queue.take(items)
            queue.put_in_order(self._head())
            # Not `show`, which would scroll back to the cursor.
            self._table.items = queue.doubts
            self._table.refresh()
            if any(item.doubt is self._table.current for item in items):
                self._choices.refresh(layout=True)
        self._weigh_more()

    # The keys

    def on_key(self, event: events.Key) -> None:
        self._pressed = event.time
        self.call_next(setattr, self, "_pressed", None)

    def keys(self) -> Iterable[Key]:
        doubt, queue = self._table.current, self._queue
        if doubt and queue:
            yield from self._deciding_keys(queue, doubt)
        if queue:
            yield Key("u", _("undo"), partial(self._undo, queue), _("Take back the latest decision"))
            chooser = partial(filter_chooser, queue.judged.outcome, self._scope, self._narrow)
            yield Key(
                "f", _("filter"), lambda: self.desk.open(chooser()), _("Show one kind, station or round")
            )
            yield Key("d", _("decided"), partial(self._show_decided, queue), _("See the decided doubts"))
        if self._evidence.overflows or self._choices.overflows:
            yield Key("space", _("more"), self._turn, _("Show more of the evidence"))
        if doubt and queue and (entry := entry_of(queue.judged.outcome, doubt)):
            other = partial(choose_ruling, self.desk, entry, doubt.lines[0].n if doubt.lines else None)
            yield Key(
                "o",
                _("other"),
                partial(self._if_seen, other),
                _("Make another ruling, or another correction"),
            )

    def _deciding_keys(self, queue: Queue, doubt: Doubt) -> Iterable[Key]:
        def key(name: str, label: str, run: Callable[[], object], about: str) -> Key:
            return Key(name, label, partial(self._if_seen, run), about)

        desk, choices = self.desk, keyed(doubt)
        for name, label in short_labels(choices).items():
            choice = choices[name]
            yield key(name, label, partial(self._choose, queue, doubt, choice), choice_text(choice))
        entry = entry_of(queue.judged.outcome, doubt)
        n = doubt.lines[0].n if doubt.lines else None
        if entry:
            ask: Callable[[RulingKind], None] = partial(ask_ruling, desk, entry=entry, n=n, settles=doubt)
            if len(doubt.lines) == 1 and "c" not in choices:
                by_hand: RulingKind = "site" if doubt.kind == "second-site" else "correct"
                yield key("c", _("correct"), partial(ask, by_hand), _("Type the correction"))
            noticed = doubt_text(doubt, queue.judged.outcome)
            penalise = partial(ask_ruling, desk, "penalty", entry, settles=doubt, reason=noticed)
            yield key("p", _("penalise"), penalise, _("Settle it with a penalty"))
        ask_for = partial(ask_to_settle, desk, queue, done=self._remember)
        yield key("r", _("reason"), partial(ask_for, [doubt]), _("Decide it with a reason of your own"))
        if len(alike := [own for own in queue.doubts if own.kind == doubt.kind]) > 1:
            yield key(
                "g",
                _("all alike"),
                partial(ask_for, alike),
                _("Decide all of this kind together"),
            )
        if doubt.kind == "unknown-code":
            yield Key("l", _("list"), partial(desk.perform, "lists"), _("Add the code to its list"))
        if entry:
            look = partial(EntryScreen, entry.call, entry.round, n and n - 1)
            yield Key("enter", _("log"), lambda: desk.open(look()), _("See the whole log"))

    def _turn(self) -> None:
        self._evidence.turn()
        self._choices.turn()

    def _if_seen(self, decide: Callable[[], object]) -> None:
        seen = self._glance.allows(self._pressed or glance.now())
        if seen and self._queue and self._queue.is_current(self.event) and self._queue.scope == self._scope:
            decide()
        else:
            self.desk.say(_("That key came too soon, and decided nothing. Look at this doubt first."), "warn")

    def _choose(self, queue: Queue, doubt: Doubt, choice: Choice) -> None:
        self._remember(settle(self.desk, queue, [(doubt, choice)]))

    def _remember(self, records: list[Record]) -> None:
        self._decided.append(records[0])

    def _undo(self, queue: Queue) -> None:
        """It asks first, unless the decision was made here a moment ago."""
        if self._undoings.is_one(self._pressed or glance.now()):
            self.desk.say(_("Undone once. Let go of the key to undo another."), "warn")
            return
        settling, earlier = queue.settling(), self._earlier or set()
        made = decisions(self.outcome, lambda own: settling(own) or own.id not in earlier)
        if not made:
            raise Refusal(_("No doubt has been decided here, so there is nothing to undo."))
        step = next(own.step for own in self.event.journal.records if own.id == made[0][0].id)
        self._return_to = made[0][0].doubt
        if own := next((own for own in self._decided if own.step == step), None):
            self.desk.say(_("Undone: {step}.", step=undoing.undo(self.event, own).text), "good")
        else:
            take_back(self.desk, made[0])

    def _show_decided(self, queue: Queue) -> None:
        self.desk.open(RulingsScreen([*self.trail(), _("Decided")], queue.settling()))

    def _narrow(self, scope: Scope) -> None:
        self._scope = scope
        self.show(self.outcome)
