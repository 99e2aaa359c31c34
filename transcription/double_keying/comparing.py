"""What two keyings of a sheet disagree about, and what two copies' headers and envelopes do."""

import hashlib
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Any, Literal, NamedTuple

from scoring.exchange import canonical, is_serial
from scoring.records import UNREADABLE, Line
from scoring.rulebook import Rulebook
from scoring.times import DAY
from transcription.double_keying.aligning import aligned
from transcription.event import Event
from transcription.export.columns import ENVELOPE_LABELS, LABELS
from transcription.paper.model import Keying, PaperLog, Row

Part = Literal["header", "envelope"]

_SHORTEST_RUN = 3
_ID_LENGTH = 6


class RowPair(NamedTuple):
    """One row of the paper, as each keying has it."""

    first: Row | None
    second: Row | None
    numbers: tuple[int | None, int | None]  # its position in each, from 1
    after: tuple[str, str]  # the id of the row above it in each; "" at the top
    columns: tuple[str, ...] = ()  # those that differ: names of `paper_columns`, `unreadable` or `withdrawn`


@dataclass(frozen=True)
class RowDifference:
    """A row, or a run of rows that differ in one way, as after a change of band that one keying missed."""

    pairs: tuple[RowPair, ...]
    keyings: tuple[Keying, Keying]

    @property
    def id(self) -> str:
        rows = " ".join(row.id for pair in self.pairs for row in (pair.first, pair.second) if row)
        return hashlib.sha256(f"{self.keyings[1].id} {rows}".encode()).hexdigest()[:_ID_LENGTH]

    def one_by_one(self) -> list["RowDifference"]:
        return [RowDifference((pair,), self.keyings) for pair in self.pairs]


@dataclass(frozen=True)
class FieldDifference:
    part: Part
    name: str
    values: tuple[Any, Any]
    records: tuple[str, str]  # the ids of the records that hold them

    @property
    def id(self) -> str:
        return (
            "return-address"
            if (self.part, self.name) == ("envelope", "address")
            else self.name.replace("_", "-")
        )

    @property
    def label(self) -> str:
        return str((LABELS if self.part == "header" else ENVELOPE_LABELS)[self.name])


Difference = RowDifference | FieldDifference


def further_keyings(paper: PaperLog) -> list[Keying]:
    """All but the one that stands. One that a merge parted from it goes when its records are undone."""
    live = set(paper.records)
    return [
        own for own in paper.keyings[1:] if (own.rows or own.finished) and not live.isdisjoint(own.records)
    ]


def half_done(paper: PaperLog) -> list[Keying]:
    return [own for own in further_keyings(paper) if not own.finished]


def keyed_twice(paper: PaperLog) -> bool:
    """Not so when two copies only carried on from one keying, since its earlier rows were typed once."""
    rows = {row.id for row in paper.keyings[0].rows}
    return any(own.finished and rows.isdisjoint(row.id for row in own.rows) for own in further_keyings(paper))


@lru_cache(512)
def differences(paper: PaperLog, rulebook: Rulebook) -> tuple[Difference, ...]:
    """The envelope's and the header's come first, since every row follows its header."""
    # A keying is compared only once it is finished, since it must stay blind until then.
    whole = [own for own in further_keyings(paper) if own.finished]
    rows = (found for other in whole for found in _row_differences(paper.keyings[0], other, rulebook))
    return (*_field_differences(paper), *rows)


def unsettled(event: Event, round_number: int) -> list[str]:
    """The calls of the round's logs that have differences to settle."""
    return [paper.call for paper in papers_of(event, round_number) if differences(paper, event.rulebook)]


def half_keyed_again(event: Event, round_number: int) -> list[str]:
    return [paper.call for paper in papers_of(event, round_number) if half_done(paper)]


def papers_of(event: Event, round_number: int | None) -> list[PaperLog]:
    papers = [paper for paper in event.papers.values() if round_number in (None, paper.round)]
    return sorted(papers, key=lambda paper: (paper.round, paper.call))


def _field_differences(paper: PaperLog) -> Iterator[FieldDifference]:
    for name in ENVELOPE_LABELS:
        # What one copy left blank on an envelope is simply taken from the other.
        given = [
            (getattr(own, name), record) for record, own in paper.envelopes.items() if getattr(own, name)
        ]
        yield from _first_two("envelope", name, given)
    for name in LABELS:
        yield from _first_two(
            "header", name, [(getattr(own, name), record) for record, own in paper.headers.items()]
        )


def _first_two(part: Part, name: str, given: Sequence[tuple[Any, str]]) -> Iterator[FieldDifference]:
    if others := [(value, record) for value, record in given if value != given[0][0]]:
        yield FieldDifference(part, name, *zip(given[0], others[0], strict=True))


def _row_differences(first: Keying, second: Keying, rulebook: Rulebook) -> Iterator[RowDifference]:
    for way, alike in groupby(_row_pairs(first, second, rulebook), lambda pair: _way(pair, rulebook)):
        if way:
            run = RowDifference(tuple(alike), (first, second))
            yield from [run] if len(run.pairs) >= _SHORTEST_RUN else run.one_by_one()


def _row_pairs(first: Keying, second: Keying, rulebook: Rulebook) -> Iterator[RowPair]:
    after = ("", "")
    for ours, theirs in aligned(first.lines, second.lines):
        one, other = (
            None if ours is None else first.rows[ours],
            None if theirs is None else second.rows[theirs],
        )
        numbers = (None if ours is None else ours + 1, None if theirs is None else theirs + 1)
        columns = tuple(differing(one.line, other.line, rulebook)) if one and other else ()
        yield RowPair(one, other, numbers, after, columns)
        after = (one.id if one else after[0], other.id if other else after[1])


def differing(one: Line, other: Line, rulebook: Rulebook) -> Iterator[str]:
    """Spelling aside: `7` is `007`, and a band alone agrees with any frequency in it."""
    if one[:7] == other[:7] and one[9:13] == other[9:13]:
        return
    ours, theirs = dict(_facts(one, rulebook)), dict(_facts(other, rulebook))
    # What a station sends is not typed, so a keying lacks it where the header does, as in Cabrillo.
    unknown = {name for name in ours if name.startswith("sent-") and not (ours[name] and theirs[name])}
    yield from (name for name in ours if ours[name] != theirs[name] and name not in unknown)
    if one.khz and other.khz and one.khz != other.khz:
        yield "khz"


def _facts(line: Line, rulebook: Rulebook) -> Iterable[tuple[str, object]]:
    yield from ((name, getattr(line, name)) for name in ("band", "mode"))
    yield from zip(
        ("date", "time"), (None, None) if line.time is None else divmod(line.time, DAY), strict=True
    )
    for side, exchange in (("sent", line.sent), ("received", line.received)):
        for at, (field, value) in enumerate(zip(rulebook.exchange, exchange, strict=True)):
            yield f"{side}-{at}", canonical(field, value)
    yield from ((name, getattr(line, name)) for name in ("call", "correspondent", "locator", "withdrawn"))
    yield "unreadable", UNREADABLE in line.marks


def _way(pair: RowPair, rulebook: Rulebook) -> Hashable:
    """How the two differ. Neighbours that differ in the same way have one cause."""
    if not (pair.first and pair.second):
        return "first only" if pair.first else "second only"
    one, other = pair.first.line, pair.second.line
    return frozenset(_shift(name, one, other, rulebook) for name in pair.columns)


def _shift(name: str, one: Line, other: Line, rulebook: Rulebook) -> Hashable:
    """Only what a row takes over from the row above can be wrong in a run."""
    if name in ("date", "time") and one.time is not None and other.time is not None:
        return one.time - other.time
    if name in ("band", "mode", "locator"):
        return name, getattr(one, name), getattr(other, name)
    if name.startswith("sent-") and (field := rulebook.exchange[at := int(name[5:])]).kind != "report":
        ours, theirs = one.sent[at], other.sent[at]
        counted = is_serial(field, ours) and ours.isdecimal() and theirs.isdecimal()
        return (name, int(ours) - int(theirs)) if counted else (name, ours, theirs)
    return one.id
