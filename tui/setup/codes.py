"""Goes through the codes that the logs use, and gives each its municipality in a few keys."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult

from scoring.language import Translator
from scoring.lists import Place
from scoring.outcome import Outcome
from transcription.setup.codes import SeenCode, codes_of, municipalities_like, row_for, unlisted_codes
from transcription.setup.lists import add_row
from tui.keys import Key
from tui.widgets.chooser import steering
from tui.widgets.dialog import Confirm
from tui.widgets.ink import GOOD, Note, Words, fitted, ink, line, lines
from tui.widgets.line_input import LineInput
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_CLUES = 3
_MARGINS = 4


class CodesScreen(DeskScreen):
    DEFAULT_CSS = """
    CodesScreen #code, CodesScreen LineInput { margin: 1 2 0 2; }
    CodesScreen #clues { margin: 0 2; height: 3; }
    CodesScreen Table { margin-top: 1; }
    """
    OF_ROUND = False
    EXPLANATION = _.later(
        "These are the codes that the logs use and the list lacks, starting with those that entrants send. "
        "Type a few letters of the municipality, and of its province if you need to, and press Enter.\n\n"
        "Only the federation's list says for certain what a code stands for. "
        "Skip one that you are not sure of, "
        "or that is a miscopy: it goes on counting where the sender's log or the majority confirms it."
    )

    def __init__(self) -> None:
        super().__init__()
        self._codes: list[SeenCode] = []
        self._at = 0
        self._input = LineInput(placeholder=_("A few letters of the municipality"))
        self._table: Table[Place] = Table(
            [Column(width=28), Column(width=20), Column(grow=True)], self._cells
        )
        self._table.can_focus = False
        self._table.add_class("-led")

    def body(self) -> ComposeResult:
        yield Note(id="code")
        yield Note(id="clues")
        yield self._input
        yield self._table

    def on_mount(self) -> None:
        # Found once, so that a code keeps its turn after it is picked, and can be gone back to.
        self._codes = unlisted_codes(self.outcome)
        self._turn_to(0)

    def trail(self) -> Sequence[Words]:
        return [_("Codes in the logs")]

    def summary(self) -> Words:
        return _("{n} of {all}", n=self._at + 1, all=len(self._codes)) if self._code else ""

    def show(self, outcome: Outcome) -> None:
        self._draw()

    def keys(self) -> Iterable[Key]:
        if code := self._code:
            if place := self._table.current:
                yield Key("enter", _("choose"), partial(self._choose, code.code, place))
            yield Key("tab", _("skip"), partial(self._turn_to, self._at + 1), _("Leave this code for later"))
            yield from steering(self._table)
        else:
            yield Key("enter", _("finish"), self.close)
        if self._at:
            yield Key("shift+tab", _("previous"), partial(self._turn_to, self._at - 1), _("Go back one code"))

    def on_input_changed(self) -> None:
        self._narrow()

    @property
    def _code(self) -> SeenCode | None:
        return self._codes[self._at] if self._at < len(self._codes) else None

    def _cells(self, place: Place) -> Sequence[Words]:
        taken = ", ".join(codes_of(place, self.event.lists))
        note = (
            _("has {codes}", codes=taken)
            if taken
            else place.code and _("{code}, by the rules", code=place.code)
        )
        return [place.name, ink(place.province, "faint"), ink(note, "faint")]

    def _turn_to(self, at: int) -> None:
        self._at = at
        self._input.put("")
        self._input.display = self._table.display = self._code is not None
        self.set_focus(self._input if self._code else None)
        self._narrow()
        self._draw()

    def _narrow(self) -> None:
        """With nothing typed, only a code that a rule text gives has its municipality offered."""
        typed, known = self._input.value.strip(), self._code and self._code.known
        self._table.empty = _("No municipality is called that. Delete some letters.") if typed else ""
        self._table.show(municipalities_like(typed) if typed else [known] if known else [], 0)

    def _draw(self) -> None:
        listed, code = self.event.lists.places("municipalities") or {}, self._code
        heading, clues = self.query_one("#code", Note), self.query_one("#clues", Note)
        if code is None:
            heading.show(self._ending([own.code for own in self._codes if own.code not in listed]))
            clues.show("")
            return
        place = listed.get(code.code)
        state = ink(f"{GOOD} {place.name}", "good") if place else _("Which municipality is it?")
        count = ink(_.plural("in {n} line", "in {n} lines", code.lines), "faint")
        heading.show(line(ink(f" {code.code} ", "marked"), state, count, between="  "))
        clues.show(lines(fitted(clue, self.app.size.width - _MARGINS) for clue in code.clues()[:_CLUES]))

    def _ending(self, skipped: list[str]) -> str:
        if skipped:
            return _("That was the last. Still without a municipality: {codes}.", codes=", ".join(skipped))
        if self.event.logs:
            return _("Every code in the logs is on the list.")
        return _("There are no logs yet. Come back when some are in, or load the list from a file.")

    def _choose(self, code: str, place: Place) -> None:
        row = row_for(code, place, self.event.lists)

        def save() -> None:
            add_row(self.event, "municipalities", row)
            self._turn_to(self._at + 1)
            self.desk.say(f"{GOOD} {code}: {place.name}, {place.province}", "good")

        known = self._code and self._code.known
        if known and known != place:
            text = _("The rules say that {code} is {name}.", code=code, name=known.name)
            self.desk.open(Confirm(code, text, _("make it {name}", name=place.name), save))
        elif row["counts_as"]:
            text = _(
                "{name} has the code {other} already. If {code} is a second code for it, "
                "the two will count as one multiplier.",
                name=place.name,
                other=row["counts_as"],
                code=code,
            )
            self.desk.open(Confirm(code, text, _("it is a second code"), save))
        else:
            save()
