"""What the keys do to the rows: the entry line adds one, inserts one or corrects one."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from scoring.language import Translator
from transcription.history.wording import record_text
from transcription.paper.labels import labelled, meaning_of
from transcription.paper.model import Row
from transcription.paper.ranges import Change
from transcription.paper.rows import Context, Reading
from tui.keying.bench import Bench
from tui.keying.entry_line import Draft, EntryLine
from tui.keying.remarks import site_words
from tui.keying.row_table import RowTable
from tui.widgets.ink import Tone, Words

_ = Translator(__package__)


class Aside(NamedTuple):
    """Work on an earlier row. What was being typed comes back when it is over."""

    kind: Literal["edit", "insert"]
    row: Row
    draft: Draft
    context: Context


class Editor:
    def __init__(self, bench: Bench, say: Callable[[Words, Tone], object]) -> None:
        self.bench, self._say = bench, say
        self.table, self.entry = RowTable(), EntryLine()
        self.aside: Aside | None = None

    def fill(self) -> None:
        bench = self.bench
        self.table.fill(bench.reader, bench.keying.rows, bench.review)
        self.entry.reader, self.entry.known = bench.reader, bench.known
        if self.aside and bench.keying.position(self.aside.row.id) is None:
            self.to_the_end()

    def catch_up(self) -> None:
        if self.bench.catch_up():
            self.fill()

    @property
    def context(self) -> Context:
        return self.aside.context if self.aside else self.bench.context

    @property
    def reading(self) -> Reading:
        return self.bench.reader.read(self.entry.value, self.context)

    @property
    def subject(self) -> Row | None:
        """What an answer is about: the row under the cursor, or else the latest flagged, or else the last."""
        if self.aside:
            return self.aside.row
        rows, flagged = self.bench.keying.rows, self.bench.flagged
        return self.table.row or (rows[flagged[-1] if flagged else -1] if rows else None)

    @property
    def at_rest(self) -> bool:
        return not (self.aside or self.table.row or self.entry.value)

    def enter(self) -> None:
        """The entry line is emptied only once its row is on disk."""
        typist, draft, aside = self.bench.typist, self.entry.draft, self.aside
        if not aside and (row := self.table.row):
            self.begin("edit", row)
        elif draft.text.strip():
            completed = draft.completes(self.reading.line)
            if aside and aside.kind == "edit":
                typist.edit(aside.row.id, draft.text, flags=self.bench.kinds(aside.row), completed=completed)
            else:
                self._add([draft.text], completed=completed)
            self.entry.load(Draft())
            self.to_the_end()

    def paste(self, texts: list[str]) -> None:
        """A whole typed sheet may be pasted. Its header is the form's business."""
        if self.aside and self.aside.kind == "edit":
            self.entry.insert_text_at_cursor(" ".join(texts).strip())
            return
        texts = [self.entry.value + texts[0], *texts[1:]]
        meanings = [meaning_of(own[0]) if (own := labelled(text)) else None for text in texts]
        rows = [
            text
            for text, own in zip(texts, meanings, strict=True)
            if own in (None, "municipality", "locator", "day")
        ]
        added = self._add(rows)
        self.entry.load(Draft())
        self.to_the_end()
        text = _.plural("{n} row pasted.", "{n} rows pasted.", len(added))
        if left_out := len(texts) - len(rows):
            text += " " + _.plural(
                "{n} line of a header was left out; F6 opens the header.",
                "{n} lines of a header were left out; F6 opens the header.",
                left_out,
            )
        self._say(text, "warn" if left_out else "good")

    def _add(self, texts: list[str], *, completed: bool = False) -> list[Row]:
        bench = self.bench
        rows = bench.typist.add(*texts, before=self.aside.row.id if self.aside else "", completed=completed)
        self.catch_up()
        if not rows and bench.keying.site:
            self._say(site_words(bench.reader, bench.context), "good")
        return rows

    def begin(self, kind: Literal["edit", "insert"], row: Row) -> None:
        typist = self.bench.typist
        at = typist.position(row.id)
        context = typist.context_of(row.id) if kind == "edit" else typist.context(at)
        self.aside = Aside(kind, row, self.entry.draft, context)
        self.entry.load(Draft(typist.text_of(row.id) if kind == "edit" else ""))
        self.table.rest_on(at)

    def to_the_end(self) -> None:
        if self.aside:
            self.entry.load(self.aside.draft)
        self.aside = None
        self.catch_up()
        self.table.rest_on()

    def step_back(self) -> None:
        """Out of a correction, or off a row, or else what is typed is wiped."""
        if not (self.aside or self.table.row):
            self.entry.load(Draft())
        self.to_the_end()

    def confirm(self, row: Row) -> None:
        self.bench.typist.confirm(row.id, self.bench.kinds(row))
        self.to_the_end()

    def cannot_read(self, row: Row) -> None:
        self.bench.typist.cannot_read(row.id, self.bench.kinds(row))
        self.to_the_end()
        number = self.bench.typist.position(row.id) + 1
        self._say(_("Row {n} goes to the committee as illegible.", n=number), "")

    def to_earlier_flag(self) -> None:
        flagged = self.bench.flagged
        self.table.rest_on(max((at for at in flagged if at < self.table.cursor), default=flagged[-1]))

    def delete(self) -> None:
        rows = self.table.selection
        first = self.bench.typist.position(rows[0].id)
        self.bench.typist.delete([row.id for row in rows], flags=self.bench.kinds(*rows))
        self.catch_up()
        self.table.rest_on(first)
        text = _.plural(
            "{n} row deleted. Ctrl+Z brings it back.", "{n} rows deleted. Ctrl+Z brings them back.", len(rows)
        )
        self._say(text, "")

    def move(self, by: int) -> None:
        typist, rows = self.bench.typist, self.table.selection
        typist.move([row.id for row in rows], by)
        self.catch_up()
        self.table.rest_on(typist.position(rows[0].id), rows=len(rows))

    def change(self, rows: Sequence[Row], change: Change) -> None:
        flags = {row.id: self.bench.kinds(row) for row in rows}
        changed = self.bench.typist.change([row.id for row in rows], change, flags=flags)
        self.to_the_end()
        self._say(_.plural("{n} row changed.", "{n} rows changed.", changed), "good")

    def undo(self) -> None:
        """What is being typed goes first."""
        if self.aside or self.entry.value:
            self.step_back()
        else:
            record = self.bench.typist.undo()
            self._say(
                _("Undone: {deed}. Ctrl+Y does it again.", deed=record_text(record, self.bench.typist.event)),
                "",
            )

    def redo(self) -> None:
        record = self.bench.typist.redo()
        self._say(_("Done again: {deed}.", deed=record_text(record, self.bench.typist.event)), "")
