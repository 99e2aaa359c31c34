"""What people wrote, made fit to compare or to show."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

# Control characters, the marks that reverse the direction of writing, and halves of surrogate pairs.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """One line of text that cannot steer a terminal or break out of a header."""
    return text if text.isprintable() else _UNPRINTABLE.sub(" ", text)


@lru_cache(1 << 12)
def fold(text: str) -> str:
    """Lower-case words without accents or punctuation: `Telégrafo  Oriental.` is `telegrafo oriental`."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join(
        "".join(c if c.isalnum() else " " for c in letters if not unicodedata.combining(c)).split()
    )


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` is most likely a slip for."""
    from rapidfuzz import fuzz, process

    found = process.extractOne(word, sorted(known), scorer=fuzz.ratio, processor=fold, score_cutoff=50)
    return found[0] if found else None


def inert(cell: str) -> str:
    """A CSV cell that a spreadsheet shows as text, and never runs as a formula."""
    cell = printable(cell)
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
