"""What Cabrillo has no place for, such as a second site or a time that nobody can read.

It goes in a tag after its contact, as in `X-AS-LOGGED: locator=FL10LQ`. Other programs skip `X-` tags.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from urllib.parse import quote, unquote

from scoring.bands import BANDS
from scoring.language import Translator
from scoring.records import UNREADABLE, Line
from scoring.text import printable
from transcription.readers.reading import Notes, excerpt

_ = Translator(__package__)

TAG = "X-AS-LOGGED"

_WORDS = ("mode", "call", "correspondent", "locator")
_EXCHANGES = ("sent", "received")
_FIXED: dict[str, dict[str, Any]] = {
    "time=": {"time": None},
    "withdrawn=no": {"withdrawn": False},
    "legible=no": {"marks": (UNREADABLE,)},
}


def tag_line(facts: Mapping[str, str | Sequence[str]]) -> str:
    def written(value: str | Sequence[str]) -> str:
        return quote(value, "/?") if isinstance(value, str) else "|".join(map(written, value))

    return f"{TAG}: " + " ".join(f"{name}={written(value)}" for name, value in facts.items())


def as_logged(lines: Sequence[Line], tags: Iterable[tuple[int, str, str]], notes: Notes) -> tuple[Line, ...]:
    """The lines, each with what the tag under it says. `tags` are line number, tag and value."""
    said = {number: value for number, tag, value in tags if tag == TAG}
    if not said:
        return tuple(lines)
    restored = []
    for line in lines:
        for word in said.pop(line.source_line + 1, "").split():
            if changes := _changes(word, line):
                line = line._replace(**changes)
            else:
                notes.warn(_left_out(word), line.source_line + 1)
        restored.append(line)
    for number, value in said.items():
        notes.warn(_left_out(value), number)
    return tuple(restored)


def _left_out(text: str) -> str:
    return _("`{text}` says nothing known about the contact above, and was left out", text=excerpt(text))


def _changes(word: str, line: Line) -> dict[str, Any] | None:
    name, equals, written = word.partition("=")
    values = tuple(printable(unquote(value)).upper() for value in written.split("|"))
    if not equals:
        return None
    if name in _WORDS and len(values) == 1:
        # A row whose call the reader could not find was marked as unreadable for that.
        return {name: values[0], "marks": () if name == "call" else line.marks}
    if name in _EXCHANGES and len(values) == len(line.sent):
        return {name: values}
    if name == "band" and (not written or written in BANDS):
        return {"band": written}
    return _FIXED.get(word)
