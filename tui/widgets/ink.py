"""Text for the screen. It is never read as markup, and holds no control characters."""

from collections.abc import Iterable
from typing import Literal

from textual.content import Content
from textual.widgets import Static

from scoring.text import printable

Tone = Literal["", "strong", "faint", "key", "good", "warn", "bad", "marked"]
Words = object
"""A `Content`, or anything with a `str`. None is nothing."""

# All of these are in the fonts of the Windows console.
GOOD, BAD, NEAR, ALERT, AWARD, POINTER, UP, DOWN = "√", "×", "≈", "!", "♦", "›", "▲", "▼"

_STYLES = {
    "strong": "bold",
    "faint": "$faint",
    "key": "bold $key",
    "good": "$good",
    "warn": "$warn",
    "bad": "$bad",
    "marked": "bold reverse $warn",
}


def ink(words: Words, tone: Tone = "") -> Content:
    """One line."""
    if not isinstance(words, Content):
        words = Content(printable("" if words is None else str(words)))
    return words.stylize_before(_STYLES[tone]) if tone else words


def line(*parts: Words, between: str = "") -> Content:
    """Parts side by side. With something `between` them, the empty ones are left out."""
    inked = map(ink, parts)
    return Content(between).join([part for part in inked if part or not between])


def lines(rows: Iterable[Words]) -> Content:
    return Content("\n").join([ink(row) for row in rows])


def prose(words: Words, tone: Tone = "") -> Content:
    """Text that keeps its line breaks."""
    if isinstance(words, Content) or words is None:
        return ink(words, tone)
    return lines(ink(row, tone) for row in str(words).split("\n"))


def fitted(words: Words, width: int, *, right: bool = False) -> Content:
    """Exactly so wide: padded, or cut with an ellipsis."""
    content = ink(words)
    spare = width - content.cell_length
    if spare < 0:
        return content.truncate(width, ellipsis=True, pad=True) if width > 0 else Content()
    return content.pad_left(spare) if right else content.pad_right(spare)


def clipped(words: Words, width: int, height: int) -> Content:
    """Words wrapped to a width. If they take more rows than there are, the last ends in an ellipsis."""
    rows = ink(words).wrap(width)
    if len(rows) <= height:
        return ink(words)
    last = line(rows[height - 1].rstrip().truncate(width - 1), "…")
    return lines([*rows[: height - 1], last])


def hanging(lead: Words, words: Words, width: int) -> Content:
    """Words wrapped to a width, all to the right of what leads them."""
    indent = ink(lead).cell_length
    rows = ink(words).wrap(max(1, width - indent)) or [Content()]
    return lines(line(" " * indent if at else lead, row) for at, row in enumerate(rows))


class Note(Static):
    """A paragraph of plain text, which takes no room while it is empty."""

    def __init__(self, words: Words = None, *, id: str | None = None, classes: str | None = None) -> None:
        content = prose(words)
        super().__init__(content, id=id, classes=classes, markup=False)
        self.display = bool(content)

    def show(self, words: Words, tone: Tone = "") -> None:
        content = prose(words, tone)
        # Every key ends by showing things again, and an update lays the whole screen out.
        if not (isinstance(self.content, Content) and content.is_same(self.content)):
            self.update(content)
        self.display = bool(content)
