"""The round: what to do next, what has come in, and the menu of all the rest."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.events import Click

from scoring.language import Translator
from scoring.names import STAGES
from scoring.outcome import Outcome, RoundOutcome
from scoring.rulebook import Rulebook
from tui.actions import key_for
from tui.keys import ON_THE_ROUND, Key, key_name
from tui.screens.round_facts import facts, listed, warnings
from tui.screens.round_logs import Arrival, LogTable
from tui.widgets.ink import ALERT, Note, Words, fitted, ink, line, lines, prose
from tui.widgets.menu import Item, Menu
from tui.widgets.screen import DeskScreen

if TYPE_CHECKING:
    from tui.screens.next_steps import Step
    from tui.screens.overview import Overview

_ = Translator(__package__)

_MENU = (
    (_.later("Logs in"), ("import", "key", "envelopes", "missing", "held", "keyings")),
    (_.later("Judging"), ("review", "standings", "claims")),
    (_.later("Results out"), ("stage", "print", "dispatch")),
    (_.later("The event"), ("round", "lists", "history", "merge", "usb")),
)
_ONLY_WITH_WORK = ("held", "keyings")
_STEPS_SHOWN = 2
_MENU_WIDTH = 21
_BUSY_ROWS = 16  # what the rest of the screen needs, with a few logs in sight


class RoundScreen(DeskScreen):
    DEFAULT_CSS = f"""
    RoundScreen #next {{
        height: {_STEPS_SHOWN + 2}; padding: 0 1; border: solid $key;
        text-wrap: nowrap; text-overflow: ellipsis;
        border-title-color: $foreground; border-title-style: bold;
    }}
    RoundScreen Menu {{ width: {_MENU_WIDTH}; border-right: solid $rule; }}
    RoundScreen #facts {{ padding: 0 1 0 2; text-wrap: nowrap; text-overflow: ellipsis; }}
    RoundScreen #warnings {{ padding: 0 1 0 2; }}
    RoundScreen LogTable {{ border-top: solid $rule; }}
    """
    EXPLANATION = _.later(
        "The box at the top always says what to do next, and with which key. It is advice: "
        "everything in the menu works at any time, by its letter or with a click. "
        "A number beside a menu item is the work that waits there.\n\n"
        "The table lists the logs that have come in, with those that wait to be keyed first. "
        "The column ? counts each one's open doubts. Enter opens the log under the cursor.\n\n"
        "Missing are the stations that others worked, but that have sent no log.\n\n"
        "There is nothing to save: each action is on the disk as soon as it is done."
    )

    def __init__(self) -> None:
        super().__init__()
        self._table = LogTable()
        self._judged: RoundOutcome | None = None
        self._overview: Overview | None = None
        self._steps: Sequence[Step] = ()
        self._arrived: dict[int, int] | None = None  # how many logs each round had when last shown

    def body(self) -> ComposeResult:
        box = Note(" ", id="next")
        box.border_title = line(_("What to do next"))
        yield box
        with Horizontal():
            yield Menu()
            with Vertical():
                yield Note(id="facts")
                yield Note(id="warnings")
                yield self._table

    @property
    def _rulebook(self) -> Rulebook:
        """Unlike the event's, it can be read while the logs are being loaded."""
        assert self.desk.sitting
        return self.desk.sitting.rulebook

    def summary(self) -> Words:
        rounds = len(self._rulebook.rounds)
        place = _("round {number} of {rounds}", number=self.desk.round_number, rounds=rounds)
        stage = self._overview and ink(STAGES[self._overview.stage], "strong")
        return line(place if rounds > 1 else "", stage, between=" · ")

    def explanation(self) -> Words:
        rows = [ink(f"{ALERT} {own}", "warn") for own in self._warnings()]
        return Content("\n\n").join([*rows, prose(self.EXPLANATION)])

    def show(self, outcome: Outcome) -> None:
        self._follow_arrivals(outcome)
        number, event = self.desk.round_number, self.event
        self._judged = outcome.rounds[number]
        self._table.fill(self._judged)

        def gather() -> "Overview":
            from tui.screens.overview import overview_of

            return overview_of(event, outcome, number)

        self.in_background(gather, self._take)

    def _take(self, overview: "Overview") -> None:
        self._overview, self._table.doubts = overview, overview.doubts
        self._table.refresh()
        self._advise()
        self.refresh_bars()

    def _advise(self) -> None:
        if (now := self._overview) and (sitting := self.desk.sitting):
            from tui.screens.next_steps import next_steps

            self._steps = next_steps(now, date.today(), printed=sitting.has_printed(now.round.number))

    def _follow_arrivals(self, outcome: Outcome) -> None:
        """Each log finds its round by its dates. Whoever imports some expects to see them."""
        before = self._arrived
        self._arrived = {at: len(own.entries) + len(own.waiting) for at, own in outcome.rounds.items()}
        grown = [at for at, count in self._arrived.items() if before and count > before.get(at, 0)]
        if grown and not self._arrived[self.desk.round_number]:
            self.desk.round_number, self._overview, self._steps = grown[0], None, ()
            self.desk.say(_("Now showing {round}, where the logs went.", round=self.round.name))

    def on_screen_resume(self) -> None:
        """Printing changes the advice, though not the event."""
        if not self.closed:
            self._advise()

    def on_resize(self) -> None:
        if not self.closed:
            self.refresh_bars()

    def refresh_bars(self) -> None:
        if self.closed or not self.desk.sitting:
            return
        super().refresh_bars()
        now, (width, height) = self._overview, self.app.size
        round = self._rulebook.round(self.desk.round_number)
        known = facts(self._rulebook, round, self._judged, now.absent if now else None, date.today())
        self.query_one("#next", Note).show(self._advice())
        self.query_one("#facts", Note).show(lines(known))
        troubles = [own for own in self.desk.sitting.troubles.values() if own][:1]
        room = (width - _MENU_WIDTH - 3, max(1, (height - _BUSY_ROWS) // 3))
        self.query_one("#warnings", Note).show(listed(troubles, self._warnings(), *room))
        self.query_one(Menu).show([(str(heading), self._items(names)) for heading, names in _MENU])

    def _advice(self) -> Content:
        if not self._steps:
            return ink(_("Looking the round over… The menu works meanwhile."), "faint")
        labels = [_("Now"), _("Then")]
        width = max(map(len, labels)) + 2
        return lines(
            line(
                fitted(ink(label, "faint"), width),
                ink(key_name(ON_THE_ROUND[step.action]), "key"),
                "  ",
                ink(step.text, "" if at else "strong"),
            )
            for at, (label, step) in enumerate(zip(labels, self._steps, strict=False))
        )

    def _warnings(self) -> list[str]:
        return warnings(now.notices, now.round) if (now := self._overview) else []

    def _items(self, names: Sequence[str]) -> list[Item]:
        waiting: dict[str, int] = {}
        if now := self._overview:
            waiting = {
                "key": len(now.judged.waiting),
                "envelopes": now.scans,
                "held": now.held,
                "keyings": len(now.unsettled),
                "review": sum(now.doubts.values()),
                "claims": now.claims,
            }
        names = [name for name in names if name not in _ONLY_WITH_WORK or waiting.get(name)]
        if len(self._rulebook.rounds) == 1:
            names = [name for name in names if name != "round"]
        return [Item(self._key(name), waiting.get(name) or "") for name in names]

    def _key(self, name: str) -> Key:
        return key_for(self.desk, name, ON_THE_ROUND[name])

    def keys(self) -> Iterable[Key]:
        if arrival := self._table.current:
            yield self._opening(arrival)
        elif self._steps:
            key = self._key(self._steps[0].action)
            yield replace(key, key="enter", about=_("Do what comes next"), footer=True)
        yield from map(self._key, ON_THE_ROUND)
        yield Key("ctrl+f", _("search"), partial(self.desk.perform, "search"), _("Search for a call"))
        yield Key("ctrl+p", _("more"), self.desk.offer_actions, _("List all that can be done"))

    def _opening(self, arrival: Arrival) -> Key:
        if arrival.log.unfinished:
            run = partial(self.desk.perform, "key", call=arrival.call)
            return Key("enter", _("key in"), run, _("Key in the log under the cursor"))
        run = partial(self.desk.perform, "entry", call=arrival.call)
        return Key("enter", _("open the log"), run, _("Open the log under the cursor"))

    def fixed_keys(self) -> list[Key]:
        return [super().fixed_keys()[0], Key("escape", _("leave"), self.back, _("Leave, or close the event"))]

    def on_click(self, click: Click) -> None:
        box = self.query_one("#next").content_region
        row = click.screen_y - box.y
        if box.contains(click.screen_x, click.screen_y) and row < len(self._steps):
            self.desk.attempt(self._key(self._steps[row].action).run)

    def back(self) -> None:
        from tui.screens.settings import ask_to_leave

        ask_to_leave(self.desk)
