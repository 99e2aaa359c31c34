"""What a volunteer does to the rows of a paper log. Each deed is one record, on disk when it returns."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Self

from scoring.language import Refusal, Translator
from scoring.records import TIME_JUMP, TWO_READINGS, UNREADABLE, Line
from transcription.event import Event
from transcription.paper.folder import latest, paper_of, write
from transcription.paper.model import KEYED, ROWS, Keying, PaperLog, Row, row_json
from transcription.paper.ranges import Change
from transcription.paper.rows import Context, Reading, RowReader, declared_exchange
from transcription.paper.spelling import at_site_of, same_contact, spelt_out, with_what_it_sent
from transcription.store.journal import UNDO, Record, new_id

_ = Translator(__package__)


class Typist:
    """Works on one keying of one log. All that it knows is in the event, so a power cut loses nothing."""

    def __init__(self, event: Event, paper: PaperLog, keying: Keying | None = None) -> None:
        """With no `keying`, the one that stands."""
        self.event = event
        self._paper = paper
        keying = keying or paper.keyings[0]
        self._name = keying.id or new_id()
        self._written = ""  # the last record, which finds the keying even if a merge has parted it in two

    @classmethod
    def first(cls, event: Event, round_number: int, call: str) -> Self:
        return cls(event, paper_of(event, round_number, call))

    @classmethod
    def second(cls, event: Event, round_number: int, call: str) -> Self:
        """Goes on with a second keying that was left half done, or else begins one."""
        paper = paper_of(event, round_number, call)
        if not (paper.keyings[0].finished and paper.keyings[0].rows):
            raise Refusal(_("The log of {call} is not keyed to its end. Finish it first.", call=paper.call))
        begun = [own for own in paper.keyings[1:] if own.rows and not own.finished]
        return cls(event, paper, begun[0] if begun else Keying())

    @property
    def paper(self) -> PaperLog:
        self._paper = latest(self.event, self._paper)
        return self._paper

    @property
    def keying(self) -> Keying:
        keyings = self.paper.keyings
        found = [own for own in keyings if self._written in own.records]
        return next(iter(found or [own for own in keyings if own.id == self._name]), Keying())

    @property
    def rows(self) -> tuple[Row, ...]:
        return self.keying.rows

    @property
    def reader(self) -> RowReader:
        paper, rulebook = self.paper, self.event.rulebook
        header = paper.log.header
        if paper.original:
            header = with_what_it_sent(rulebook, header, paper.original.lines)
        return RowReader(rulebook, header, rulebook.round(paper.round))

    def position(self, row_id: str) -> int:
        at = self.keying.position(row_id)
        if at is None:
            raise Refusal(_("That row is no longer in the log."))
        return at

    def context(self, at: int | None = None) -> Context:
        """What a row typed at this index may leave out. None is the end."""
        keying = self.keying
        context = self.reader.after(keying.lines[:at])
        if at is None and keying.site:
            return replace(context, municipality=keying.site[0], locator=keying.site[1])
        return context

    def add(self, *texts: str, before: str = "", completed: bool = False) -> list[Row]:
        """Rows as typed, at the end or `before` a row. `Municipio: PZ` among them changes the site."""
        at = self.position(before) if before else None
        reader, context, rows = self.reader, self.context(at), []
        site = None
        for text in filter(str.strip, texts):
            if moved := reader.moved(text, context):
                context, site = moved, [moved.municipality, moved.locator]
            else:
                rows.append(Row(reader.read(text, context).line._replace(id=new_id()), completed))
                context, site = reader.after([rows[-1].line], context), None
        if site and before:
            raise Refusal(
                _("To change the site of rows already keyed, select them and change them together.")
            )
        if rows or site:
            self._record(
                "keyed" if rows else "site", self._adding(rows, at) | ({"site": site} if site else {})
            )
        return rows

    def add_lines(self, lines: Sequence[Line], *, before: str = "", why: str = "keyed") -> list[Row]:
        """Lines that are read already."""
        rows = [Row(line._replace(id=new_id())) for line in lines]
        if rows:
            self._record(why, self._adding(rows, self.position(before) if before else None))
        return rows

    def text_of(self, row_id: str) -> str:
        """The row with every column, to be corrected."""
        at = self.position(row_id)
        return spelt_out(self.reader, self.rows[at].line, self.context(at))

    def context_of(self, row_id: str) -> Context:
        """What a row may leave out when it is typed again."""
        at = self.position(row_id)
        return at_site_of(self.reader, self.rows[at].line, self.context(at))

    def reread(self, row_id: str, text: str) -> Reading:
        """What the row would say if it were corrected to this text."""
        old = self.rows[self.position(row_id)].line
        line, marked = self.reader.read(text, self.context_of(row_id))
        khz = line.khz or (old.khz if line.band == old.band else 0)
        kept = line._replace(id=old.id, khz=khz, source_line=old.source_line, withdrawn=old.withdrawn)
        return Reading(kept, marked)

    def edit(self, row_id: str, text: str, *, flags: Collection[str] = (), completed: bool = False) -> Row:
        """`flags` are the kinds that the row showed, since a change made after one is recorded as such."""
        return self.put(row_id, self.reread(row_id, text).line, flags=flags, completed=completed)

    def put(
        self,
        row_id: str,
        line: Line,
        *,
        flags: Collection[str] = (),
        completed: bool = False,
        why: str = "edited",
    ) -> Row:
        old = self.rows[self.position(row_id)]
        if same_contact(old.line, line) and (old.line.marks, old.line.khz) == (line.marks, line.khz):
            return old
        completed = completed or (old.completed and line.call == old.line.call)
        row = self._changed(old, line._replace(id=row_id), flags)._replace(completed=completed)
        self._record(why, {"put": self._bodies([row])}, flags)
        return row

    def change(
        self, row_ids: Sequence[str], change: Change, *, flags: Mapping[str, Collection[str]] | None = None
    ) -> int:
        """Returns how many rows it changed. `flags` are by row."""
        flags, rows = flags or {}, self._in_order(row_ids)
        lines = change.applied([row.line for row in rows], self.reader)
        changed = [
            self._changed(row, line, flags.get(row.id, ()))
            for row, line in zip(rows, lines, strict=True)
            if line != row.line
        ]
        if changed:
            kinds = [kind for row in changed for kind in flags.get(row.id, ())]
            self._record("changed", {"put": self._bodies(changed)}, kinds)
        return len(changed)

    def delete(self, row_ids: Sequence[str], *, flags: Collection[str] = (), why: str = "deleted") -> None:
        if rows := self._in_order(row_ids):
            self._record(why, {"drop": [row.id for row in rows]}, flags)

    def move(self, row_ids: Sequence[str], by: int) -> bool:
        """Down by so many rows, or up when negative. False when they are at that end already."""
        moved = [row.id for row in self._in_order(row_ids)]
        others = [row.id for row in self.rows if row.id not in moved]
        start = self.position(moved[0])
        at = max(0, min(start + by, len(others)))
        if at != start:
            self._record("moved", {"move": moved, "after": others[at - 1] if at else ""})
        return at != start

    def confirm(self, row_id: str, flags: Collection[str]) -> None:
        """The paper says so. The entrant's error stands, and a doubt about the typing is at an end."""
        row = self.rows[self.position(row_id)]
        marks = [mark for mark in row.line.marks if mark not in (TWO_READINGS, TIME_JUMP)]
        self._answer("confirmed", row, marks, flags)

    def cannot_read(self, row_id: str, flags: Collection[str] = ()) -> None:
        """The row stays, as illegible, and goes to the committee."""
        row = self.rows[self.position(row_id)]
        self._answer("unreadable", row, [*row.line.marks, UNREADABLE], [*flags, UNREADABLE])

    def finish(self, finished: bool = True) -> None:
        """Until then, the results say that the log is waiting. Its rows can still be corrected afterwards."""
        if finished != self.keying.finished:
            self._write(KEYED, {"finished": finished})

    def undo(self) -> Record:
        """Takes back the last deed on this keying, and returns its record."""
        own, undone = set(self.keying.records), self.event.journal.undone
        record = next(
            (r for r in reversed(self.event.journal.records) if r.id in own and r.id not in undone), None
        )
        if record is None:
            raise Refusal(_("There is nothing to undo in this log."))
        self.event.undo(record.id, whole_step=False)
        return record

    def redo(self) -> Record:
        """Does again what was last undone, if nothing has been done to this keying since."""
        journal, own = self.event.journal, {*self.keying.records, self._written}
        for record in reversed(journal.records):
            if record.id in journal.undone:
                continue
            if record.id in own:
                break
            if record.kind == UNDO and own.issuperset(targets := record.body["records"]):
                self.event.undo(record.id, whole_step=False)
                return next(done for done in journal.records if done.id == targets[-1])
        raise Refusal(_("Nothing has just been undone in this log."))

    def _answer(self, why: str, row: Row, marks: list[str], flags: Collection[str]) -> None:
        line = row.line._replace(marks=tuple(dict.fromkeys(marks)))
        answered = row._replace(line=line, confirmed=tuple(dict.fromkeys((*row.confirmed, *flags))))
        if answered != row:
            self._record(why, {"put": self._bodies([answered])})

    def _changed(self, old: Row, line: Line, flags: Collection[str]) -> Row:
        """What was confirmed was the old row, so its flags are asked again."""
        was = old.was or (self.text_of(old.id) if flags else "")
        return Row(line, old.completed, (), tuple(dict.fromkeys((*old.changed_after, *flags))), was)

    def _in_order(self, row_ids: Sequence[str]) -> list[Row]:
        rows = self.rows
        return [rows[at] for at in sorted(map(self.position, row_ids))]

    def _adding(self, rows: list[Row], at: int | None) -> dict[str, object]:
        earlier = self.rows[:at]
        return {"add": self._bodies(rows), "after": earlier[-1].id if earlier else ""} if rows else {}

    def _bodies(self, rows: list[Row]) -> list[dict[str, object]]:
        declared = declared_exchange(self.event.rulebook, self.paper.log.header)
        return [row_json(row, declared) for row in rows]

    def _record(self, why: str, body: Mapping[str, object], flags: Collection[str] = ()) -> None:
        self._write(ROWS, {"why": why, **body, **({"flags": sorted(set(flags))} if flags else {})})

    def _write(self, kind: str, body: Mapping[str, object]) -> None:
        keying = self.keying
        name = keying.newest or keying.id or self._name
        self._written = write(self.event, self.paper, kind, {"keying": name, **body}).id
