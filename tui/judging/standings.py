"""The standings: the year, a round, the clubs and the awards, as they are now."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial

from textual.app import ComposeResult
from textual.content import Content

from scoring.language import Translator
from scoring.names import STAGES
from scoring.notices import LIST_NOTICES
from scoring.outcome import Club, Outcome
from scoring.reasons import describe
from transcription.disputes.snapshots import between, summary
from tui.judging.asking import ask_ruling, choose_ruling
from tui.judging.entry import EntryScreen
from tui.judging.long_notice import LongNotice
from tui.judging.pane import Pane, wrapped
from tui.judging.results import Results, Row
from tui.judging.tabs import Tabs
from tui.keys import Key
from tui.widgets.chooser import Chooser, Option
from tui.widgets.ink import ALERT, Words, ink
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

View = Callable[[Results], tuple[list[Column], list[Row]]]

_MOST_CHANGES = 200


class StandingsScreen(DeskScreen):
    DEFAULT_CSS = """
    StandingsScreen #notices { max-height: 4; background: $warn 15%; }
    StandingsScreen #row { height: 3; border-top: solid $panel; }
    """
    OF_ROUND = False
    EXPLANATION = _.later(
        "The results as they are now, with every ruling so far. The numbers, or Tab, choose the table. "
        "♦ marks an award.\n\n"
        "▲ and ▼ show the places gained and lost since the desk was opened, followed by the points; M lists "
        "all that has moved.\n\n"
        "A line marked ! is something that may yet change these results, such as a list that is not loaded."
    )

    def __init__(self) -> None:
        super().__init__()
        self._view: View = Results.year
        self._category = ""
        self._categories: list[str] = []
        self._results: Results | None = None
        self._tabs, self._notices, self._detail = Tabs(), Pane("notices"), Pane("row")
        self._table: Table[Row] = Table([], lambda row: row.cells(), key=lambda row: row.key)

    def body(self) -> ComposeResult:
        yield from (self._tabs, self._notices, self._table, self._detail)

    def trail(self) -> Sequence[Words]:
        return [_("Standings"), *filter(None, [self._category])]

    def summary(self) -> Words:
        if self._view is not Results.round and len(self.event.rulebook.rounds) > 1:
            return ""
        return STAGES[self.event.stage(self.desk.round_number)]

    def show(self, outcome: Outcome, cursor: int | None = None) -> None:
        sitting = self.desk.sitting
        earlier = sitting.first.outcome if sitting and sitting.first else outcome
        self._results = Results(outcome, earlier, self.desk.round_number)
        views = self._views(outcome)
        self._view = self._view if self._view in views else Results.year
        self._tabs.show(list(views.values()), list(views).index(self._view))
        self._notices.show(lambda width, _height: _notice_rows(outcome, width))
        self._table.columns, rows = self._view(self._results)
        self._categories = list(dict.fromkeys(row.category for row in rows if row.category))
        self._category = self._category if self._category in self._categories else ""
        self._table.empty = (
            _("Nobody stands in this table yet.")
            if outcome.stations
            else _("There are no logs yet. Go back with Esc, and import or key some in.")
        )
        self._table.show([row for row in rows if self._category in ("", row.category)], cursor)

    def _views(self, outcome: Outcome) -> dict[View, str]:
        several = len(outcome.rounds) > 1
        views: dict[View, str] = {
            Results.year: _("The year") if several else _("Standings"),
            Results.round: self.round.name if several else _("All the logs"),
        }
        if outcome.rulebook.clubs:
            views[Results.clubs] = _("Clubs")
        return views | {Results.awards: _("Awards")}

    def on_table_moved(self) -> None:
        row = self._table.current
        self._detail.show((lambda width, _height: wrapped(row.detail(), width)) if row else None)

    def keys(self) -> Iterable[Key]:
        if not (results := self._results):
            return
        desk, outcome, row = self.desk, results.outcome, self._table.current
        views = self._views(outcome)
        following = list(views)[(list(views).index(self._view) + 1) % len(views)]
        yield Key("tab", _("next table"), partial(self._switch, following))
        for number, (view, name) in enumerate(views.items(), 1):
            yield Key(str(number), name, partial(self._switch, view), footer=False)
        if row and (entry := row.entry):
            yield Key(
                "enter",
                _("log"),
                lambda: desk.open(EntryScreen(entry.call, entry.round)),
                _("See the whole log"),
            )
            yield Key(
                "o", _("ruling"), partial(choose_ruling, desk, entry), _("Make a ruling on this station")
            )
        elif row and (club := row.club):
            yield Key(
                "enter", _("stations"), partial(self._list_stations, club), _("See the club's stations")
            )
            join = partial(ask_ruling, desk, "join-clubs", club.stations[0].entries[0])
            yield Key("j", _("join"), join, _("Join this spelling to another club"))
        if self._view is Results.round:
            for key, number in (("left", desk.round_number - 1), ("right", desk.round_number + 1)):
                if number in outcome.rounds:
                    yield Key(key, outcome.rounds[number].round.name, partial(self._go_to_round, number))
        if len(self._categories) > 1:
            yield Key("f", _("category"), self._choose_category, _("Show one category"))
        yield Key("m", _("what moved"), partial(self._show_moves, results), _("List all that has moved"))
        if any(own.code in LIST_NOTICES for own in outcome.notices):
            yield Key("l", _("lists"), partial(desk.perform, "lists"), _("Load the lists that are missing"))
        if self._notices.overflows:
            yield Key("space", _("more notices"), self._notices.turn)
        yield Key("p", _("print"), partial(desk.perform, "print"))

    def _switch(self, view: View) -> None:
        self._view = view
        self.show(self.outcome, 0)

    def _go_to_round(self, number: int) -> None:
        self.desk.round_number = number
        self.show(self.outcome, 0)

    def _choose_category(self) -> None:
        def take(category: str) -> None:
            self._category = category
            self.show(self.outcome, 0)

        options = [Option("", _("All the categories")), *(Option(name, name) for name in self._categories)]
        self.desk.open(Chooser(_("Category"), options, take, current=self._category))

    def _list_stations(self, club: Club) -> None:
        ranked = sorted(club.stations, key=lambda own: -own.figures["points"])
        options = [Option(own.call, own.call, f"{own.figures['points']:>7}  {own.name}") for own in ranked]
        self.desk.open(Chooser(club.name, options, lambda call: self.desk.perform("entry", call=call)))

    def _show_moves(self, results: Results) -> None:
        def moves() -> list[str]:
            found = [own for own in between(results.earlier, results.outcome) if own.part != "line"]
            return (
                summary(found, results.outcome.rulebook, _MOST_CHANGES)
                if found
                else [_("Nothing has moved.")]
            )

        def show(texts: list[str]) -> None:
            rows = cache(lambda width: [row for text in texts for row in wrapped(text, width, "· ")])
            self.desk.open(LongNotice(_("Since the desk was opened"), rows))

        self.in_background(moves, show)


def _notice_rows(outcome: Outcome, width: int) -> list[Content]:
    mark = ink(f"{ALERT} ", "warn")
    return [row for own in outcome.notices for row in wrapped(ink(f"{describe(own)}.", "warn"), width, mark)]
