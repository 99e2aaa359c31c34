"""A difference in words, for the desk and the command line alike."""

from collections.abc import Iterator
from typing import NamedTuple

from scoring.language import Translator
from scoring.records import UNREADABLE, Line
from scoring.rulebook import Rulebook
from transcription.double_keying.comparing import Difference, FieldDifference, RowDifference, RowPair
from transcription.event import Event
from transcription.export.columns import PaperColumn, paper_columns, value_text
from transcription.paper.model import PaperLog

_ = Translator(__package__)

NOTHING = "—"


class Word(NamedTuple):
    column: str
    text: str
    differs: bool


def place_text(difference: Difference) -> str:
    """Rows go by their numbers in the keying that stands, which are those of the proof sheet."""
    if isinstance(difference, FieldDifference):
        return _("envelope") if difference.part == "envelope" else _("header")
    first, last = difference.pairs[0].numbers[0], difference.pairs[-1].numbers[0]
    if first is None:
        above = difference.keyings[0].position(difference.pairs[0].after[0])
        return _("at the top") if above is None else _("after row {n}", n=above + 1)
    return _("row {n}", n=first) if first == last else _("rows {first}-{last}", first=first, last=last)


def subject_text(difference: Difference, paper: PaperLog, rulebook: Rulebook) -> str:
    """What differs."""
    if isinstance(difference, FieldDifference):
        return difference.label
    pair, count = difference.pairs[0], len(difference.pairs)
    if not pair.first:
        return _.plural("the first lacks it", "the first lacks {n} rows", count)
    if not pair.second:
        return _.plural("the second lacks it", "the second lacks {n} rows", count)
    titles = {
        own.name: f"{own.title} ({own.side})" if own.side else own.title for own in _all(paper, rulebook)
    }
    titles |= {"unreadable": _("Legibility"), "withdrawn": "X-QSO"}
    return ", ".join(titles.get(name, name) for name in pair.columns)


def authors(event: Event, difference: Difference) -> list[str]:
    """Who keyed each side."""
    if isinstance(difference, RowDifference):
        return [", ".join(own.authors) for own in difference.keyings]
    by_id = {own.id: own.author for own in event.journal.records if own.id in difference.records}
    return [by_id[record] for record in difference.records]


def sides_text(difference: Difference, paper: PaperLog, rulebook: Rulebook) -> list[str]:
    """What each side says; of a run, its first row. Empty for a side that has nothing."""
    if isinstance(difference, FieldDifference):
        return [value_text(difference.name, value) for value in difference.values]
    pair = difference.pairs[0]
    return [
        " ".join(word.text for word in row_words(row.line, pair, paper, rulebook)) if row else ""
        for row in (pair.first, pair.second)
    ]


def row_words(line: Line, pair: RowPair, paper: PaperLog, rulebook: Rulebook) -> Iterator[Word]:
    """The columns that a row is typed with, and any other that differs."""
    usual = {"band", "time", "call", "correspondent", *(["mode"] if len(rulebook.modes) > 1 else [])}
    usual |= {
        f"sent-{at}"
        for at, own in enumerate(rulebook.exchange)
        if own.kind in ("report", "serial") or own.or_serial
    }
    for column in _all(paper, rulebook):
        if column.name in usual or column.name.startswith("received") or column.name in pair.columns:
            yield Word(column.name, column.text(line) or NOTHING, column.name in pair.columns)
    if UNREADABLE in line.marks:
        yield Word("unreadable", _("illegible"), "unreadable" in pair.columns)
    if line.withdrawn:
        yield Word("withdrawn", "X-QSO", "withdrawn" in pair.columns)


def _all(paper: PaperLog, rulebook: Rulebook) -> list[PaperColumn]:
    return paper_columns(rulebook, listener=paper.log.header.operator == "listener")
