"""Tables written as text: cells between commas, semicolons, tabs or bars, or lined up with spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from transcription.readers import limits
from transcription.readers.grid import Row, tidy_row

_DELIMITERS = "\t;,|│"
_SAMPLE = 300
_QUOTED = re.compile(r'"[^"]*"')
_WHOLE_LINE = re.compile(r'"((?:[^"]|"")*+)"[;,]*')
_CELL_LINES = 12
_FORMULA_TEXT = re.compile(r'="(.*)"')


def delimited_rows(name: str, lines: Sequence[str]) -> list[Row]:
    """Where nothing separates cells, each line is one cell."""
    hint = re.fullmatch(r'"?sep=(.)"?', lines[0].strip(" "), re.IGNORECASE) if lines else None
    lines = _unquoted(lines)
    delimiter = hint[1] if hint and hint[1] in _DELIMITERS else _delimiter(lines)
    cuts = [line.count(delimiter) for line in lines]
    if sum(cuts) > limits.CELLS or len(cuts) - cuts.count(0) > limits.TABLE_ROWS:
        raise limits.too_many_cells(name)
    rows = [row for row in _rows(lines, delimiter, 1 if hint else 0) if row.cells]
    if any(len(row.cells) > limits.COLUMNS for row in rows):
        raise limits.too_many_cells(name)
    return rows


def _unquoted(lines: Sequence[str]) -> Sequence[str]:
    """A spreadsheet that took each line for one cell saves it between quotes."""
    whole = [
        _WHOLE_LINE.fullmatch(line)
        for line in lines[:_SAMPLE]
        if re.search(r"\w[,;\t].*\w[,;\t]", line[:300])
    ]
    if not (whole and all(whole)):
        return lines
    return [found[1].replace('""', '"') if (found := _WHOLE_LINE.fullmatch(line)) else line for line in lines]


def _delimiter(lines: Sequence[str]) -> str:
    """The one that cuts most lines into the same number of cells."""
    sample = [_QUOTED.sub("", line) for line in lines[:_SAMPLE]]

    def evenness(delimiter: str) -> int:
        counts = Counter(line.count(delimiter) for line in sample if delimiter in line)
        return max((min(cuts, 4) * times for cuts, times in counts.items()), default=0)

    return max(_DELIMITERS, key=evenness)


def _rows(lines: Sequence[str], delimiter: str, at: int) -> Iterator[Row]:
    while at < len(lines):
        span = _span(lines, at, delimiter) if '"' in lines[at] else 1
        yield tidy_row(at + 1, _cells(" ".join(lines[at : at + span]), delimiter))
        at += span


def _left_open(line: str, delimiter: str) -> bool:
    """Whether a quoted cell runs past the end of the line. A ditto mark is a quote too, and opens nothing."""
    last = _QUOTED.sub("", line.replace('""', ""))
    return last.count('"') == 1 and re.search(rf'(^|[{delimiter}])"[^\s{delimiter}]', last) is not None


def _span(lines: Sequence[str], at: int, delimiter: str) -> int:
    """How many lines a row takes. A quote that is never closed must not swallow the rows below it."""
    span = 1
    for extra, line in enumerate(lines[at + 1 : at + _CELL_LINES], 2):
        if not _left_open(" ".join(lines[at : at + span]), delimiter):
            break
        if re.match(rf'([^"]|"")*"([{delimiter}]|$)', line):
            if line.partition('"')[0].count(delimiter) > 2:
                break
            span = extra
    return span


def _cells(line: str, delimiter: str) -> list[str]:
    plain = line.split(delimiter)
    if '"' not in line:
        return plain
    if not any(cell.strip() == '"' for cell in plain):
        try:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True))
        except csv.Error:
            pass
        else:
            return [found[1] if (found := _FORMULA_TEXT.fullmatch(cell)) else cell for cell in cells]
    return [cell.strip().strip('"') or cell.strip()[:1] for cell in plain]


def aligned_rows(lines: Sequence[str], heading: int) -> list[Row]:
    """A table lined up with spaces under the line at index `heading`. A word goes to the nearest heading."""
    titles = lines[heading].expandtabs()
    spans = [found.span() for found in re.finditer(r"\S+(?: \S+)*", titles)]
    rows = [tidy_row(number, re.split(r"\s{2,}", line.strip())) for number, line in enumerate(lines, 1)]
    for at in range(heading + 1, len(lines)):
        if len(rows[at].cells) != len(spans) and not re.match(r"\s*[^\W\d][^:\d]*:", lines[at]):
            cells = [""] * len(spans)
            for word in re.finditer(r"\S+", lines[at].expandtabs()):
                gaps = [max(start - word.end(), word.start() - end) for start, end in spans]
                cells[gaps.index(min(gaps))] += f" {word[0]}"
            rows[at] = tidy_row(at + 1, cells)
    return [row for row in rows if row.cells]
