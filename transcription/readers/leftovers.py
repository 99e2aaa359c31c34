"""A last look over a file, for whatever resembles a contact and is in no log."""

import re
from collections.abc import Sequence

from scoring.language import Translator
from transcription.readers.reading import Document, Reading

_ = Translator(__package__)

_CONTACT = re.compile(r"\b[012][0-9]:?[0-5][0-9]\b.{0,30}[A-Z][0-9][A-Z].{0,20}\b5[0-9N]", re.IGNORECASE)
_WRAPPED_LINES = 12


def note_leftovers(document: Document, readings: Sequence[Reading]) -> None:
    """A file may mix two forms, and only one of them is read."""
    lines = [line for reading in readings for line in reading.lines]
    named = {
        number for own in readings for note in own.notes if note.level == "warning" for number in note.lines
    }
    by_number = {line.source_line: line.text for line in lines}
    texts = {line.text for line in lines}
    for number, written in enumerate(document.text.split("\n"), 1):
        if number in by_number or number in named or not _CONTACT.search(written, 0, 200):
            continue
        text = " ".join(written.lstrip("> ").split())
        before = (by_number.get(own, "") for own in range(number - _WRAPPED_LINES, number))
        # Where line ends were moved, the last line holds the end of a contact too.
        text = text.partition(" END-OF")[0]
        if text not in texts and not any(text in " ".join(own.split()) for own in before):
            readings[0].notes.warn(_("looks like a contact, but is not in this log's form; left out"), number)
