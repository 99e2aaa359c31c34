"""The two sides of a difference, set out so that the eye falls on what differs."""

from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Levenshtein
from textual.content import Content

from scoring.language import Translator
from scoring.rulebook import Rulebook
from transcription.double_keying.comparing import Difference, FieldDifference, RowDifference, RowPair
from transcription.double_keying.settling import typed_row
from transcription.double_keying.wording import NOTHING, Word, authors, row_words, sides_text
from transcription.event import Event
from transcription.paper.model import PaperLog, Row
from tui.widgets.ink import ALERT, Words, fitted, ink, line, lines

_ = Translator(__package__)

_NAME = 9
_GUTTER = _NAME + 3


def marked(text: str, other: str) -> Content:
    """With the characters that the other lacks standing out."""
    pieces = Levenshtein.opcodes(text, other)
    return line(
        *(ink(text[own.src_start : own.src_end], "" if own.tag == "equal" else "marked") for own in pieces)
    )


def brief_sides(difference: Difference, paper: PaperLog, rulebook: Rulebook) -> list[Words]:
    """Only the columns that differ; of a row that one side lacks, its time and its call."""
    if isinstance(difference, FieldDifference):
        texts = sides_text(difference, paper, rulebook)
    else:
        pair = difference.pairs[0]
        wanted = pair.columns or ("time", "call")
        sides = (_words(row, pair, paper, rulebook) for row in (pair.first, pair.second))
        texts = [" ".join(word.text for word in words if word.column in wanted) for words in sides]
    if not all(texts):
        return [text or ink(NOTHING, "faint") for text in texts]
    return [marked(*texts), marked(*reversed(texts))]


def in_full(event: Event, paper: PaperLog, difference: Difference) -> Iterator[Words]:
    """One above the other and column under column, between the rows that help to find it on the paper."""
    labels = [
        line(ink(n, "key"), " ", fitted(name, _NAME), " ")
        for n, name in enumerate(authors(event, difference), 1)
    ]
    if isinstance(difference, FieldDifference):
        yield _("Two copies of the event differ here. Which is what the entrant wrote?")
        yield ""
        yield ink(" " * _GUTTER + difference.label, "faint")
        yield from map(line, labels, brief_sides(difference, paper, event.rulebook))
        return
    pair = difference.pairs[0]
    above, below = _neighbours(difference)
    rows = [_words(row, pair, paper, event.rulebook) for row in (above, pair.first, pair.second, below)]
    widths: dict[str, int] = {}
    for word in (word for words in (*rows[1:], rows[0]) for word in words):
        widths[word.column] = max(widths.get(word.column, 0), len(word.text))
    yield _question(difference)
    yield ""
    if above:
        yield _neighbour(difference, above, rows[0], widths)
    for label, own, other in zip(labels, rows[1:3], rows[2:0:-1], strict=True):
        yield line(label, _set_out(own, widths, other) if own else ink(_("(no such row)"), "warn"))
    if pair.columns:
        pointers = (("^" if name in pair.columns else " ") * width for name, width in widths.items())
        yield ink(" " * _GUTTER + "  ".join(pointers), "warn")
    if below:
        yield _neighbour(difference, below, rows[3], widths)


def as_read(event: Event, paper: PaperLog, difference: RowDifference, text: str) -> Words:
    """How a row that is being typed anew reads."""
    reading = typed_row(event, paper, difference, text)
    words = row_words(reading.line, difference.pairs[0], paper, event.rulebook)
    notes = (ink(f"{ALERT} {note}", "warn") for note in reading.notes)
    return lines([line(ink(_("Reads as:"), "faint"), *(word.text for word in words), between="  "), *notes])


def _question(difference: RowDifference) -> str:
    pair, last, count = difference.pairs[0], difference.pairs[-1], len(difference.pairs)
    row = last.first or last.second
    call = row.line.call if row else ""
    if pair.columns and count > 1:
        return _(
            "{n} rows differ in this same way, down to {call}. Which is on the paper?", n=count, call=call
        )
    if pair.columns:
        return _("Which of the two is on the paper?")
    if count > 1:
        return _("Are these {n} rows, down to {call}, on the paper?", n=count, call=call)
    return _("Is this row on the paper?")


def _neighbours(difference: RowDifference) -> tuple[Row | None, Row | None]:
    """Those of the first keying."""
    keying, pair = difference.keyings[0], difference.pairs[0]
    above = keying.position(pair.after[0])
    below = (0 if above is None else above + 1) + bool(pair.first)
    return None if above is None else keying.rows[above], next(iter(keying.rows[below:]), None)


def _words(row: Row | None, pair: RowPair, paper: PaperLog, rulebook: Rulebook) -> list[Word]:
    return list(row_words(row.line, pair, paper, rulebook)) if row else []


def _neighbour(difference: RowDifference, row: Row, words: Sequence[Word], widths: dict[str, int]) -> Words:
    number = (difference.keyings[0].position(row.id) or 0) + 1
    return ink(line(fitted(number, _GUTTER - 2, right=True), "  ", _set_out(words, widths)), "faint")


def _set_out(words: Sequence[Word], widths: dict[str, int], other: Sequence[Word] = ()) -> Content:
    ours, theirs = ({word.column: word for word in side} for side in (words, other))
    cells = []
    for name, width in widths.items():
        word = ours.get(name, Word(name, "", False))
        against = theirs[name].text if name in theirs else ""
        cells.append(fitted(marked(word.text, against) if word.differs and other else word.text, width))
    return Content("  ").join(cells)
