"""One change made to many rows: the band that was not typed when it changed, a wrong day, a wrong hour."""

import re
from dataclasses import dataclass
from datetime import date

from scoring.records import Line
from scoring.times import DAY, midnight_of
from transcription.paper.labels import fixed_values
from transcription.paper.rows import RowReader

_SHIFT = re.compile(r"([-+−]) ?(?:(\d{1,2}) ?[:h] ?(\d{1,2})?|(\d{1,4})) ?(?:m|min)?")


@dataclass(frozen=True)
class Change:
    """What is empty stays as it is."""

    band: str = ""
    mode: str = ""
    day: date | None = None  # the first row's; the others keep their distance from it
    minutes: int = 0
    municipality: str = ""
    locator: str = ""

    def applied(self, lines: list[Line], reader: RowReader) -> list[Line]:
        first = next((line.time for line in lines if line.time is not None), None)
        shift = self.minutes
        if self.day and first is not None:
            shift += midnight_of(self.day) - first // DAY * DAY
        return [self._sited(self._on_air(line, shift), reader) for line in lines]

    def _on_air(self, line: Line, shift: int) -> Line:
        if self.band and self.band != line.band:
            line = line._replace(band=self.band, khz=0)
        time = None if line.time is None else line.time + shift
        return line._replace(time=time, mode=self.mode or line.mode)

    def _sited(self, line: Line, reader: RowReader) -> Line:
        fixed = fixed_values(reader.rulebook, self.municipality)
        sent = tuple(
            ""
            if reader.listener
            else fixed.get(at) or (own.kind == "locator" and self.locator) or line.sent[at]
            for at, own in enumerate(reader.rulebook.exchange)
        )
        locator = self.locator or line.locator
        return line._replace(sent=sent, locator="" if locator == reader.header.locator.upper() else locator)


def read_shift(text: str) -> int | None:
    """The minutes in `+5`, `-1h` or `+4:30`. The sign is required, so that nobody takes it for a time."""
    found = _SHIFT.fullmatch(text.strip().lower())
    if not found:
        return None
    minutes = int(found[4]) if found[4] else int(found[2]) * 60 + int(found[3] or 0)
    return minutes if found[1] == "+" else -minutes
