"""Names for files that are safe on Windows, and stay apart on a disk that ignores case."""

import re
import unicodedata

_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.IGNORECASE)
_LONGEST = 60  # bytes; Windows allows 260 characters for the whole path


def safe(text: str) -> str:
    """`EA8/CO3ZZA/P` is `EA8-CO3ZZA-P`."""
    letters = (c if c.isalnum() else " " for c in unicodedata.normalize("NFKC", text))
    name = "-".join("".join(letters).split()).encode()[:_LONGEST].decode(errors="ignore").rstrip("-")
    return f"{name}_" if _DEVICES.fullmatch(name) or not name else name


def as_disks_compare(path: str) -> str:
    return unicodedata.normalize("NFC", path).upper().casefold()


class Stems:
    """Hands out the names of one folder."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def new(self, *parts: str) -> str:
        stem = wanted = "_".join(map(safe, parts))
        copies = 1
        while as_disks_compare(stem) in self._taken:
            copies += 1
            stem = f"{wanted}_{copies}"
        self._taken.add(as_disks_compare(stem))
        return stem
