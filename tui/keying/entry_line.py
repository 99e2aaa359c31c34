"""The line in which a row is typed. Tab completes its call, and nothing else ever writes in it."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from textual import events
from textual.message import Message

from scoring.calls import signed
from scoring.records import Line
from transcription.paper.columns import looks_like_call, words_of
from transcription.paper.completion import KnownStations
from transcription.paper.labels import labelled, read_mode
from transcription.paper.rows import RowReader
from transcription.paper.sheet import text_lines
from tui.widgets.line_input import LineInput


class Draft(NamedTuple):
    """What is typed so far, and the calls in it that Tab wrote."""

    text: str = ""
    completed: frozenset[str] = frozenset()

    def completes(self, line: Line) -> bool:
        return bool(self.completed & {line.call, line.correspondent})


class _Turn(NamedTuple):
    """The last completion, so that another Tab can put the next offer in its place."""

    before: str
    after: str
    typed: str
    calls: list[str]  # the one that stands comes first

    @property
    def text(self) -> str:
        return f"{self.before}{self.calls[0]} {self.after}"


class EntryLine(LineInput):
    @dataclass
    class Pasted(Message):
        rows: list[str]

    def __init__(self) -> None:
        super().__init__(select_on_focus=False)
        self.known: KnownStations | None = None  # None while completion is off
        self.reader: RowReader | None = None
        self._completed: frozenset[str] = frozenset()
        self._turn: _Turn | None = None

    @property
    def draft(self) -> Draft:
        return Draft(self.value, self._completed)

    def load(self, draft: Draft) -> None:
        self.put(draft.text)
        self._completed, self._turn = draft.completed, None

    @property
    def offers(self) -> list[str]:
        """What Tab would write, and what each further Tab would."""
        turn = self._next_turn()
        return turn.calls if turn else []

    def tab(self) -> None:
        """With nothing to complete it is a space, for those who press it between columns."""
        self._turn = turn = self._next_turn()
        if turn is None:
            if self.value[: self.cursor_position][-1:].strip():
                self.insert_text_at_cursor(" ")
            return
        self.value = turn.text
        self.cursor_position = len(turn.text) - len(turn.after)
        if turn.calls[0] != signed(turn.typed):
            self._completed |= {turn.calls[0]}

    def _next_turn(self) -> _Turn | None:
        if (turn := self._turn) and turn.text == self.value:
            return turn._replace(calls=[*turn.calls[1:], turn.calls[0]]) if len(turn.calls) > 1 else None
        words = re.finditer(r"\S+", self.value)
        word = next((own for own in words if own.start() < self.cursor_position <= own.end()), None)
        if not (word and self.known and self._may_be_a_call(word[0], self.value[: word.start()])):
            return None
        calls = self.known.matching(word[0])
        before, after = self.value[: word.start()], self.value[word.end() :].lstrip()
        return _Turn(before, after, word[0], calls) if calls else None

    def _may_be_a_call(self, word: str, before: str) -> bool:
        """Not a time, a mode or an exchange: those are never completed."""
        assert self.reader
        modes, earlier = self.reader.rulebook.modes, words_of(before)
        if word.isdecimal() or labelled(self.value) or (len(modes) > 1 and read_mode(word) in modes):
            return False
        if not any(map(looks_like_call, earlier)):
            return True
        # A listener's row ends with a second call, after the exchange.
        line = self.reader.read(before, self.reader.start()).line
        return self.reader.listener and all(line.received) and not line.correspondent

    def on_paste(self, paste: events.Paste) -> None:
        """Text with a line break in it is whole rows."""
        rows = text_lines(paste.text)
        if len(rows) > 1:
            paste.stop()
            paste.prevent_default()
            self.post_message(self.Pasted(rows))
