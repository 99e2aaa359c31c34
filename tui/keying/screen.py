"""Keying in a paper log: a row for each Enter, and a flag at once where the other logs disagree."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from scoring.language import Translator
from scoring.names import ENTRY_STATUSES
from transcription.paper.model import PaperLog
from transcription.paper.typist import Typist
from tui.envelopes.exporting import ask_to_export
from tui.envelopes.scans import view_one
from tui.keying import explanation, remarks
from tui.keying.bench import Bench
from tui.keying.caption import Caption
from tui.keying.changing import ChangeForm
from tui.keying.editor import Editor
from tui.keying.entry_line import EntryLine
from tui.keying.finishing import ask_to_finish
from tui.keying.header import HeaderForm
from tui.keying.paper_pane import PaperPane, text_of_paper
from tui.keys import Key
from tui.widgets.bars import KeyBar
from tui.widgets.chooser import steering
from tui.widgets.ink import POINTER, Words, ink, line
from tui.widgets.screen import DeskScreen

_ = Translator(__package__)

_ANSWERS = ("f2", "f3", "f4")


class _Answers(KeyBar):
    """The three answers, beneath their flag."""

    def show(self, keys: Sequence[Key], fixed: Sequence[Key] = ()) -> None:
        answers = [replace(key, footer=True) for key in keys if key.key in _ANSWERS]
        super().show(answers if len(answers) == len(_ANSWERS) else [])


class KeyingScreen(DeskScreen):
    DEFAULT_CSS = """
    KeyingScreen > KeyBar { min-height: 2; }
    KeyingScreen #flag { text-wrap: wrap; }
    KeyingScreen _Answers { height: 1; padding: 0 1; }
    KeyingScreen #below { height: auto; border-top: solid $rule; }
    KeyingScreen #line { height: 1; background: $panel; }
    KeyingScreen #prompt { width: 8; text-align: right; }
    KeyingScreen EntryLine { width: 1fr; }
    KeyingScreen #offers { width: 26; text-align: right; }
    KeyingScreen #reading { padding-left: 8; }
    """
    # The flags come from an index. Judging the whole event after each row would only slow the typing.
    FOLLOWS_EVENT = False
    AUTO_FOCUS = "EntryLine"

    def __init__(self, typist: Typist, *, blind: bool = False) -> None:
        super().__init__()
        self._blind = blind
        self._editor = Editor(Bench(typist, blind=blind), self.say)
        self._paper = PaperPane(text_of_paper(typist.event, typist.paper))
        names = ("flag", "prompt", "offers", "reading", "progress")
        self._captions = {name: Caption(id=name) for name in names}
        self._captions["flag"].styles.height = remarks.FLAG_ROWS

    def explanation(self) -> Words:
        return explanation.of_keying(self._editor.bench.reader, blind=self._blind)

    def body(self) -> ComposeResult:
        captions = self._captions
        yield self._paper
        yield self._editor.table
        with Vertical(id="below"):
            if not self._blind:
                yield from (captions["flag"], _Answers())
            yield Horizontal(captions["prompt"], self._editor.entry, captions["offers"], id="line")
            yield from (captions["reading"], captions["progress"])

    def on_mount(self) -> None:
        self._editor.fill()
        self._editor.to_the_end()
        self.say(remarks.on_opening(self._editor.bench.paper, self._editor.bench.keying, blind=self._blind))

    def on_resize(self) -> None:
        self._paper.fit(self.app.size)

    def trail(self) -> Sequence[Words]:
        return [self._editor.bench.paper.call, *([_("Second keying")] if self._blind else [])]

    def summary(self) -> Words:
        bench = self._editor.bench
        if bench.review is None:
            return ""
        entry = bench.review.entry
        # A half-keyed log may yet reach its second band.
        unranked = any(reason.code != "too-few-bands" or bench.keying.finished for reason in entry.reasons)
        status = ink(ENTRY_STATUSES[entry.status], "warn") if unranked else ""
        return line(entry.category.name, _("by post") if entry.log.postmark else "", status, between=" · ")

    def refresh_bars(self) -> None:
        if self.closed:
            return
        self._editor.catch_up()
        super().refresh_bars()
        self._remark()

    def on_input_changed(self) -> None:
        editor = self._editor
        if editor.entry.value and editor.table.row and not editor.aside:
            editor.table.rest_on()
        self._remark()

    def on_table_moved(self) -> None:
        self.desk.attempt(self.refresh_bars)

    def on_entry_line_pasted(self, pasted: EntryLine.Pasted) -> None:
        self.desk.attempt(partial(self._editor.paste, pasted.rows))

    def _remark(self) -> None:
        editor, bench = self._editor, self._editor.bench
        at = bench.keying.position(editor.aside.row.id) if editor.aside else None
        number = len(bench.keying.rows) + 1 if at is None else at + 1
        text, offers = editor.entry.value, editor.entry.offers
        if not text.strip():
            reading: Words = ink(remarks.example(bench.reader, editor.context), "faint")
        else:
            reading = remarks.label_text(bench.reader, text, editor.context)
            reading = reading or remarks.reading_text(bench.reader, editor.reading, completing=bool(offers))
        width = max(1, self.app.size.width - self._captions["flag"].gutter.width)
        progress = remarks.progress_text(bench.keying, bench.review)
        for name, words in {
            "flag": remarks.about_row(bench, editor.subject, width, chosen=editor.table.row is not None),
            "prompt": ink(f"{number} {POINTER}", "key"),
            "offers": remarks.offers_text(offers),
            "reading": reading,
            "progress": remarks.aside_text(editor.aside.kind, number) if editor.aside else progress,
        }.items():
            self._captions[name].show(words)
        self._paper.point_at(editor.table.cursor)

    def keys(self) -> Iterable[Key]:
        editor = self._editor
        if editor.table.row and not editor.aside:
            yield Key("enter", _("correct"), editor.enter, _("Correct the row under the cursor"))
        else:
            yield Key(
                "enter", _("save"), editor.enter, _("Save the row that is typed"), footer=bool(editor.aside)
            )
        about = _("Complete the call, or offer the next one") if editor.entry.known else _("Leave a space")
        yield Key("tab", _("complete"), editor.entry.tab, about, footer=False)
        if not editor.aside:
            yield from self._answers()
            yield from self._row_keys()
            yield from self._log_keys()
        yield Key(
            "ctrl+z", _("undo"), editor.undo, _("Undo the last change to this log"), footer=not editor.aside
        )

    def _answers(self) -> Iterator[Key]:
        editor = self._editor
        if row := editor.subject:
            about = _("I mistyped: correct the flagged row, or else the last")
            yield Key("f2", _("I mistyped"), partial(editor.begin, "edit", row), about, footer=False)
            if editor.bench.unanswered(row):
                about = _("The paper says so: the row stands as the entrant wrote it")
                yield Key("f3", _("the paper says so"), partial(editor.confirm, row), about, footer=False)
            about = _("It cannot be read: the row goes to the committee")
            yield Key("f4", _("it cannot be read"), partial(editor.cannot_read, row), about, footer=False)
        if editor.bench.flagged:
            yield Key("f5", _("flags"), editor.to_earlier_flag, _("Go back to a flag that has no answer"))

    def _row_keys(self) -> Iterator[Key]:
        editor, table = self._editor, self._editor.table
        if row := table.row:
            yield Key("delete", _("delete"), editor.delete, _("Delete the row, or the selected rows"))
            yield Key(
                "insert", _("insert"), partial(editor.begin, "insert", row), _("Insert a row above this one")
            )
            yield Key("ctrl+up", _("raise"), partial(editor.move, -1), _("Move the row up"))
            yield Key("ctrl+down", _("lower"), partial(editor.move, 1), _("Move the row down"))
        if editor.bench.keying.rows:
            yield from (
                replace(key, label=_("rows"), about=key.title, footer=not row) if key.key == "up" else key
                for key in steering(table)
            )
            yield Key("shift+up", _("select"), partial(table.extend, -1), _("Select upwards"), footer=False)
            yield Key(
                "shift+down", _("select"), partial(table.extend, 1), _("Select downwards"), footer=False
            )

    def _log_keys(self) -> Iterator[Key]:
        desk, editor, bench = self.desk, self._editor, self._editor.bench
        paper, rows, resting = bench.paper, bench.keying.rows, editor.table.row is None
        if not self._blind:
            yield Key("f6", _("header"), self._edit_header, _("Correct the header and the dates"), resting)
        if rows:
            yield Key("f7", _("range"), self._change, _("Change the band, date or time of several rows"))
        if paper.attachments:
            yield Key(
                "f8", _("scan"), partial(view_one, desk, paper), _("Open the photo or the scan"), resting
            )
        if not bench.keying.finished and (rows or not self._blind):
            yield Key("f9", _("finish"), self._finish, _("Finish: the sheet has no more rows"), resting)
        yield Key("ctrl+y", _("redo"), editor.redo, _("Do again what was undone"), footer=False)
        if rows and not self._blind:
            yield Key(
                "",
                _("proof sheet"),
                partial(ask_to_export, desk, paper, proof=True),
                _("Write the proof sheet"),
            )
            yield Key(
                "", "Cabrillo", partial(ask_to_export, desk, paper, proof=False), _("Export as Cabrillo")
            )

    def back(self) -> None:
        bench = self._editor.bench
        if not self._editor.at_rest:
            self._editor.step_back()
            return
        self.close()
        if not bench.keying.finished and bench.keying.rows:
            self.desk.say(_("The log of {call} is saved, but not finished.", call=bench.paper.call), "warn")

    def _finish(self) -> None:
        if self._editor.entry.value.strip():
            self.say(_("A row is typed and not saved. Enter saves it, and Esc wipes it."), "warn")
        else:
            ask_to_finish(self.desk, self, self._editor.bench)

    def _edit_header(self) -> None:
        def take(paper: PaperLog) -> None:
            # Under another call it is another log.
            if paper.log.id != self._editor.bench.paper.log.id:
                self._editor.bench = Bench(Typist(self.event, paper), blind=False)
                self._editor.fill()

        self.desk.open(HeaderForm(self.event, self._editor.bench.paper, take))

    def _change(self) -> None:
        """From the cursor to the end, which is how far a change of band that was not typed reaches."""
        editor, typist = self._editor, self._editor.bench.typist
        chosen = [typist.position(row.id) + 1 for row in editor.table.selection] or [1]
        last = chosen[-1] if len(chosen) > 1 else len(typist.rows)
        self.desk.open(ChangeForm(typist, chosen[0], last, editor.change))
