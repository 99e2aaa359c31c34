"""What a column's cells look like, whatever its heading says."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from scoring.exchange import fits
from scoring.locators import is_locator
from scoring.records import Header
from scoring.rulebook import Rulebook
from transcription.readers.grid import Row
from transcription.readers.moments import date_and_time, orders, time_of_day
from transcription.readers.radio import as_call, call_shaped, frequencies_in, known_mode, read_frequency
from transcription.readers.table.marks import is_ditto, plain, unannotated
from transcription.readers.table.parts import looks_like_contact

SAMPLE = 200

_REPORT = re.compile(r"[3-5][1-9N][9N]?")


class Evidence(list[list[str]]):
    """Each column's first cells, in upper case, without the blanks and the ditto marks."""

    def __init__(self, rows: Sequence[Row], width: int, header: Header, rulebook: Rulebook) -> None:
        # Totals and signatures under the table say nothing of its columns.
        rows = rows[:SAMPLE]
        last = max((at for at, row in enumerate(rows, 1) if looks_like_contact(row)), default=len(rows))
        rows = rows[:last]
        super().__init__(
            [
                cell.upper()
                for row in rows
                if (cell := unannotated(plain(row.cell(at)))) and not is_ditto(cell)
            ]
            for at in range(width)
        )
        self._rows, self._header, self._rulebook = len(rows), header, rulebook

    def mostly(self, at: int, test: Callable[[str], object]) -> bool:
        return 2 * sum(map(bool, map(test, self[at]))) > len(self[at])

    def counts_rows(self, at: int) -> bool:
        cells = self[at]
        numbers = [int(cell) for cell in cells if re.fullmatch("[0-9]{1,6}", cell)]
        steps = sum(second == first + 1 for first, second in pairwise(numbers))
        return numbers[:1] == [1] and len(numbers) == len(cells) and steps >= 0.9 * (len(cells) - 1)

    def is_own(self, at: int) -> bool:
        """Whether a column looks like the entrant's own: always the same, or counting up."""
        values, header = set(self[at]), self._header
        declared = {header.call, header.municipality, header.locator, header.reference}
        return (len(values) == 1 and (self._rows > 2 or values <= declared)) or self.counts_rows(at)

    def are_reports(self, at: int) -> bool:
        return self.mostly(at, _REPORT.fullmatch) and not self.counts_rows(at)

    def are_locators(self, at: int) -> bool:
        return self.mostly(at, is_locator)

    def test(self, role: str) -> Callable[[str], object]:
        """What a cell of this role passes. The exchange's fields have their own."""
        year = self._rulebook.year
        tests: dict[str, Callable[[str], object]] = {
            "mode": known_mode,
            "date": lambda cell: orders(date_and_time(cell, year)[0], year) and not read_frequency(cell),
            "band": self._is_band,
            "time": lambda cell: time_of_day(cell) is not None,
        }
        return tests.get(role, lambda cell: call_shaped(as_call(cell)))

    def surely(self, at: int, role: str) -> bool:
        """Whether a column can be taken for this role on its cells alone."""
        test = self.test(role)
        if field := next((own for own in self._rulebook.exchange if role == f"received:{own.name}"), None):
            # Points are numbers too, and a column of multipliers is mostly blank.
            lengths = range(2, 4 if field.kind == "code" else 13)
            full = 10 * len(self[at]) > 9 * self._rows and not (self.is_own(at) or self.are_reports(at))
            return full and self.mostly(at, lambda cell: fits(field, cell) and len(cell) in lengths)
        if role in ("call", "correspondent"):
            return not self.is_own(at) and self.mostly(at, lambda cell: test(cell) and not is_locator(cell))
        return self.mostly(
            at, lambda cell: test(cell) and (role in ("band", "mode") or len(cell) > 3 or "/" in cell)
        )

    def _is_band(self, cell: str) -> bool:
        bands = () if re.search("[:/-]", cell) else frequencies_in(cell[:20])
        return any(band in self._rulebook.bands for band, _khz in bands)
