"""An event: one contest's year, in one file. The desk and the command line both work through this class."""

import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from pathlib import Path
from types import TracebackType
from typing import Self

from scoring.adjudication import Adjudicator, collector_paused
from scoring.language import Refusal, Translator
from scoring.lists import Lists, Row
from scoring.outcome import Outcome, Stage
from scoring.records import Form, Header, Line, Log
from scoring.rulebook import Rulebook, parse_rulebook
from scoring.rulings import Ruling, subject
from transcription.paper.fold import PaperLogs
from transcription.paper.model import PaperLog
from transcription.received import IMPORT, ReceivedLogs
from transcription.setup.fit import require_fit
from transcription.store import schema
from transcription.store.drafts import new_file
from transcription.store.encoding import log_bytes, ruling_from, ruling_json
from transcription.store.journal import UNDO, Journal, Record

_ = Translator(__package__)

SUFFIX = schema.SUFFIX

EVENT = "event"  # contest, year, rulebook; `invented` in a demo
AMENDMENT = "amendment"  # rulebook, reason
LIST = "list"  # name, and either `rows` (the whole list) or `add` and `remove`
RULING = "ruling"
STAGE = "stage"  # stage; day and snapshot when published, `reopens` when reopened; reason


class Event:
    """Reading properties is cheap: each is worked out again only when its records have changed."""

    def __init__(self, journal: Journal) -> None:
        self.journal = journal
        self._received = ReceivedLogs()
        self._paper = PaperLogs()
        self._adjudicator: Adjudicator | None = None
        self._judging = threading.Lock()

    @classmethod
    def open(cls, path: Path, by: str = "") -> Self:
        return cls(Journal(path, by))

    @classmethod
    def create(cls, path: Path, rulebook: Rulebook, by: str = "", *, invented: bool = False) -> Self:
        """Never overwrites. The file appears whole or not at all."""
        body = {
            "contest": rulebook.id,
            "year": rulebook.year,
            "rulebook": rulebook.text,
            "invented": invented,
        }
        with new_file(path) as draft, cls(Journal(draft, by, create=True)) as event:
            event.journal.append(EVENT, body)
        return cls.open(path, by)

    def close(self) -> None:
        self.journal.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.close()

    @property
    def path(self) -> Path:
        return self.journal.path

    @property
    def invented(self) -> bool:
        """True of a demo, whose every page must say so."""
        return any(record.body["invented"] for record in self.journal.live(EVENT))

    @property
    def rulebook(self) -> Rulebook:
        return self.journal.folded(_rulebook, EVENT, AMENDMENT)

    @property
    def lists(self) -> Lists:
        return self.journal.folded(_lists, LIST)

    @property
    def logs(self) -> tuple[Log, ...]:
        """Every log that came, those that were replaced too."""
        return self._paper_logs().with_received

    @property
    def papers(self) -> Mapping[str, PaperLog]:
        """The logs that were registered or keyed at the desk, by id."""
        return self._paper_logs().by_id

    def _paper_logs(self) -> PaperLogs:
        with self.journal.lock, collector_paused():
            self._paper.catch_up(self.journal, self.rulebook, self.journal.folded(self._received, IMPORT))
        return self._paper

    @property
    def rulings(self) -> tuple[Ruling, ...]:
        return self.journal.folded(_rulings, RULING)

    def stage(self, round_number: int) -> Stage:
        """Only reopening ends `final`: another copy may have published the round without knowing of it."""
        stage: Stage = "open"
        for record in self.journal.live(STAGE):
            if record.round == round_number and (stage != "final" or record.body.get("reopens")):
                stage = record.body["stage"]
        return stage

    def outcome(self, supposing: Iterable[Ruling] = ()) -> Outcome:
        """The event judged, or as it would be `supposing` more rulings. Only what changed is redone."""
        with self.journal.lock:
            rulebook, lists, logs, rulings = self.rulebook, self.lists, self.logs, self.rulings
        with self._judging:
            if not (self._adjudicator and self._adjudicator.serves(rulebook, lists)):
                self._adjudicator = Adjudicator(rulebook, lists)
            if supposed := tuple(supposing):
                return self._adjudicator.suppose(logs, rulings, supposed)
            return self._adjudicator.adjudicate(logs, rulings)

    def record(self, kind: str, body: Mapping[str, object], round_number: int | None = None) -> Record:
        """Adds a record that can change results. It is on disk when this returns."""
        with self._sparing_final_rounds([round_number]):
            return self.journal.append(kind, body, round_number)

    def add_log(
        self,
        round_number: int | None,
        header: Header,
        lines: Sequence[Line],
        *,
        form: Form = "cabrillo",
        source: str = "",
        file: str = "",
        postmark: date | None = None,
        received: date | None = None,
        **details: object,
    ) -> Record:
        """`file` is the id of the original's blob. The record's `log` is the new log's id."""
        with self.journal.step():
            body = {
                "log": self.journal.keep(log_bytes(round_number, form, header, lines)),
                "call": header.call,
                "lines": len(lines),
                "source": source,
                "file": file,
                "postmark": postmark and postmark.isoformat(),
                "received": received and received.isoformat(),
            }
            return self.record(IMPORT, body | details, round_number)

    def decide(self, *rulings: Ruling) -> list[Record]:
        """Makes rulings, as one step."""
        if not all(ruling.reason.strip() for ruling in rulings):
            raise Refusal(_("A ruling needs a reason. Write one that the entrant could be shown."))
        # A ruling can reach beyond the round that it names, as when it moves a log.
        with self._sparing_final_rounds([None, *(ruling.round for ruling in rulings)]):
            earlier: dict[str, list[str]] = {}
            for known in self.rulings:
                earlier.setdefault(subject(known), []).append(known.id)
            records = []
            for ruling in rulings:
                seen = earlier.setdefault(subject(ruling), [])
                body = ruling_json(replace(ruling, seen=tuple(seen), id="", author="", at=""))
                records.append(self.journal.append(RULING, body, ruling.round))
                seen.append(records[-1].id)
            return records

    def undo(self, record_id: str, reason: str = "", *, whole_step: bool = True) -> Record:
        """Undoes a record, with the others of its step. Undoing an undo does it again."""
        with self.journal.lock:
            target = next((record for record in self.journal.records if record.id == record_id), None)
            if target is None or target.id in self.journal.undone:
                raise Refusal(_("{id} is not in the history, or is undone already.", id=record_id))
            targets = (
                [own for own in self.journal.records if own.step == target.step] if whole_step else [target]
            )
            if any(own.kind in (EVENT, STAGE) for own in targets):
                raise Refusal(
                    _("Creating an event and publishing a round cannot be undone. Reopen the round.")
                )
            rounds = {own.round for own in targets}
            body = {"records": [own.id for own in targets], "reason": reason}
            far_reaching = any(own.kind in (RULING, UNDO) for own in targets)
            with self._sparing_final_rounds([*rounds, None] if far_reaching else rounds):
                rulebook = self.rulebook
                undoing = self.journal.append(UNDO, body, target.round if len(rounds) == 1 else None)
                require_fit(self, rulebook, self.rulebook)
                return undoing

    @contextmanager
    def _sparing_final_rounds(self, touched: Iterable[int | None]) -> Iterator[None]:
        """One step, refused if it is about a final round or would change the results of one."""
        with self.journal.step():
            numbers = set(touched)
            final = sorted({n for record in self.journal.live(STAGE) if (n := record.round)})
            final = [number for number in final if self.stage(number) == "final"]
            # Only an expedition's bonus carries from one round into a later one.
            later = [n for n in final if self.rulebook.expeditions and any(n > (own or 0) for own in numbers)]
            watched = final if None in numbers else later
            before = self._results(watched)
            yield
            after = self._results(watched)
            for number in final:
                if number in numbers or before.get(number) != after.get(number):
                    text = _(
                        "The results of {round} are final, and this would change them. "
                        "Reopen the round first, with a reason.",
                        round=self.rulebook.round(number).name,
                    )
                    raise Refusal(text)

    def _results(self, numbers: list[int]) -> dict[int, list[tuple[object, ...]]]:
        """When the last round is final, and every other that has logs, the year's tables count as its own."""
        if not numbers:
            return {}
        outcome = self.outcome()
        results: dict[int, list[tuple[object, ...]]] = {
            number: [
                (e.call, e.category.name, e.status, e.place, e.score, [own.status for own in e.verdicts])
                for e in outcome.rounds[number].entries
            ]
            for number in numbers
            if number in outcome.rounds
        }
        last = max(outcome.rounds)
        if {last, *(number for number, own in outcome.rounds.items() if own.entries)} <= set(results):
            results[last] += [(own.category, own.call, own.place, own.score) for own in outcome.standings]
            results[last] += [(club.name, club.figures) for club in outcome.clubs]
            results[last] += [award.key for award in outcome.awards]
        return results


def _rulebook(journal: Journal) -> Rulebook:
    # Volunteers may each have created the event before merging; an amendment outranks them all.
    created = journal.live(EVENT)[0]
    latest = [created, *journal.live(AMENDMENT)][-1]
    return parse_rulebook(latest.body["rulebook"], created.body["year"], journal.path.name)


def _lists(journal: Journal) -> Lists:
    tables: dict[str, list[Row]] = {}
    for record in journal.live(LIST):
        body = record.body
        rows = body.get("rows", tables.get(body["name"], []))
        added = body.get("add", [])
        tables[body["name"]] = [row for row in rows if row not in body.get("remove", []) + added] + added
    return Lists({name: tuple(rows) for name, rows in tables.items()})


def _rulings(journal: Journal) -> tuple[Ruling, ...]:
    return tuple(
        ruling_from({**record.body, "id": record.id, "author": record.author, "at": record.at})
        for record in journal.live(RULING)
    )
