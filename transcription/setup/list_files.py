"""A list as people really keep it: under a title, with headings in either language, or with none."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from scoring.language import Refusal, Translator
from scoring.lists import Lists, Row
from scoring.rulebook import Rulebook
from scoring.text import fold
from transcription.readers.cells import read_grids
from transcription.readers.grid import Grid
from transcription.readers.limits import file_bytes
from transcription.readers.table.marks import is_ditto
from transcription.setup.list_rows import (
    HEADINGS,
    OPTIONAL,
    checked_row,
    columns_of,
    list_meant,
    names_station,
    province_named,
    provinces_with,
    row_key,
    row_text,
)

_ = Translator(__package__)

Cells = Sequence[str]
Lines = Sequence[tuple[int, Cells]]

# A heading starts with one of these words. The first column that fits takes it.
_HEADINGS = {
    "counts_as": r"counts as|cuenta como|contar como|equivale\w*",
    "code": r"codes?|codigos?|cod|siglas?|abreviaturas?|abrev|prefijos?",
    "municipality": r"municipalit(y|ies)|municipios?|mc?pio|mun|munic|nombre del municipio",
    "province": r"provinces?|provincias?|prov",
    "club": r"club(es|s)?|radio ?club",
    "call": r"calls?|call ?signs?|indicativos?|distintivos?|indic|ind|qrz|estacion(es)? especial(es)?",
    "round": r"rounds?|pruebas?|mes|month|sprint|ronda",
    "locator": r"locators?|grid|gl|cuadriculas?|localizador|loc|qth locator",
}
# These serve only where no heading is more exact.
_LOOSE_HEADINGS = {
    "call": r"estacion(es)?|stations?|miembros?|members?|socios?",
    "municipality": r"nombres?|names?",
    "round": r"fechas?|dates?",
}
# A title may look like a row, so a heading that follows within so many lines outranks it.
_TITLE_LINES = 2
_STATE_CODE = re.compile(r"\b(dpa|postal|onei?)\b")
_TOTAL = re.compile(r"(?i)total\b[^0-9]{0,30}[0-9]+\D{0,15}")
_BULLET = re.compile(r"^(?:[•·*-]|[0-9]{1,4}[.)]-?) +(?=\w)")
_GARBLED = re.compile(r"(?=.*[0-9])(?=.*[A-Za-z])\S{3,10}")


@dataclass
class ListFile:
    """What was read. `faults` are rows that were refused, and `remarks` lines that hold no row."""

    rows: list[Row] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def read_list(path: Path, name: str, rulebook: Rulebook, lists: Lists) -> ListFile:
    found = ListFile()
    first: dict[tuple[str, ...], tuple[int, Row]] = {}
    uncoded = 0
    for where, lines in _sheets(path, name, found.remarks):
        faults: dict[str, list[int]] = {}
        for number, cells in _labelled(where, name, lines, found.remarks):
            if _awaits_its_code(name, cells):
                uncoded += 1
                continue
            try:
                row = checked_row(name, cells, rulebook, lists)
                earlier, known = first.setdefault(row_key(row), (number, row))
                if known != row and name in ("municipalities", "homes"):
                    raise Refusal(
                        _(
                            "line {number} says `{row}`; keep one of the two",
                            number=earlier,
                            row=row_text(known),
                        )
                    )
            except Refusal as fault:
                faults.setdefault(str(fault), []).append(number)
        found.faults += [
            _.plural(
                "{where}, line {numbers}: {fault}.",
                "{where}, lines {numbers}: {fault}.",
                len(numbers),
                where=where,
                numbers=", ".join(map(str, numbers)),
                fault=fault,
            )
            for fault, numbers in faults.items()
        ]
    found.rows = [row for _number, row in first.values()]
    if uncoded:
        text = _.plural(
            "{path}: {n} municipality has no code yet, and was left out.",
            "{path}: {n} municipalities have no code yet, and were left out.",
            uncoded,
            path=path,
        )
        (found.remarks if found.rows else found.faults).append(text)
    found.remarks += _misplaced(path, found.rows) if name == "municipalities" else ()
    return found


def _awaits_its_code(name: str, cells: Mapping[str, str]) -> bool:
    """As in the blank table, which a committee fills in little by little."""
    uncoded = name == "municipalities" and not cells.get("code", "").strip()
    return uncoded and bool(provinces_with(cells.get("municipality", "")))


def _misplaced(path: Path, rows: Sequence[Row]) -> Iterator[str]:
    for row in rows:
        if (known := provinces_with(row["municipality"])) and row["province"] not in known:
            yield _(
                "{path}: {name} was put in “{written}”, as the file says, but it is in {province}. "
                "Check it, since points may go by province.",
                path=path,
                name=row["municipality"],
                written=row["province"],
                province=" / ".join(known),
            )


def _sheets(path: Path, name: str, remarks: list[str]) -> list[tuple[str, Lines]]:
    """The sheets that hold the list. One workbook may keep every list, each on a sheet named for it."""
    grids = [_unbulleted(grid) for grid in read_grids(str(path), file_bytes(path))]
    named = [grid for grid in grids if list_meant(grid.title) == name] or grids
    taken = [grid for grid in named if _top(name, grid.rows) is not None]
    if not taken:
        text = _(
            "{path} does not look like this list. Give it a first row with the headings {columns}.",
            path=path,
            columns=", ".join(str(HEADINGS[column]) for column in columns_of(name)),
        )
        raise Refusal(text)
    if len(grids) == 1:
        return [(str(path), taken[0].rows)]
    for grid in grids:
        if grid not in taken:
            remarks.append(
                _(
                    "{path}: the sheet “{title}” was left out, as no part of this list.",
                    path=path,
                    title=grid.title,
                )
            )
    return [(f"{path} ({grid.title})", grid.rows) for grid in taken]


def _unbulleted(grid: Grid) -> Grid:
    """Without the bullets or the numbers that a word processor puts before each line."""
    rows = [row._replace(cells=(_BULLET.sub("", row.cells[0]), *row.cells[1:])) for row in grid.rows]
    return grid._replace(rows=rows)


def _top(name: str, lines: Lines) -> int | None:
    """Where the table starts, under any title."""
    headed = next((at for at, (_number, cells) in enumerate(lines) if _heading(name, cells)), None)
    start = next((at for at, (_number, cells) in enumerate(lines) if _opens(name, cells)), None)
    if start is None or (headed is not None and headed <= start + _TITLE_LINES):
        return headed
    # A lone word over a list of calls is its first call, mistyped, if it has a digit and a letter.
    while start and _GARBLED.fullmatch("".join(lines[start - 1][1])):
        start -= 1
    return start


def _labelled(
    where: str, name: str, lines: Lines, remarks: list[str]
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row's cells by column. Headings may come again, as on each page of a printed list."""
    top = _top(name, lines) or 0
    tables: list[dict[str, int]] = []
    above: dict[str, str] = {}
    for at, (number, cells) in enumerate(lines):
        title = " ".join(filter(None, cells))
        if name == "municipalities" and sum(map(bool, cells)) == 1 and _heads_province(title, tables, cells):
            above["province"] = province_named(title)
        elif at < top or _TOTAL.fullmatch(title) or (cells[0].startswith("#") and not _heading(name, cells)):
            remarks.append(
                _(
                    "{where}, line {number}: `{title}` was taken as a title.",
                    where=where,
                    number=number,
                    title=title,
                )
            )
        elif _heading(name, cells):
            tables = _side_by_side(name, cells)
        elif tables and not (columns_of(name) == ("call",) and len(cells) == 1 and _opens(name, cells)):
            rows = [{column: "".join(cells[at : at + 1]) for column, at in own.items()} for own in tables]
            for row in [own for own in rows if any(own.values())] or rows[:1]:
                above = _filled_from(above, row)
                yield number, above
        else:
            yield from ((number, row) for row in _unheaded(name, cells))


def _heads_province(title: str, tables: list[dict[str, int]], cells: Cells) -> bool:
    """A province's name over its municipalities. Under `Municipio`, it is its capital, with no code yet."""
    named = [cell for own in tables for cell in cells[own["municipality"] :][:1]]
    return bool(province_named(title)) and not (any(named) and provinces_with(title))


def _filled_from(above: Mapping[str, str], row: Mapping[str, str]) -> dict[str, str]:
    """A ditto mark repeats the cell above. So does a blank province, if the municipality can be in it."""
    filled = {column: above.get(column, "") if is_ditto(cell) else cell for column, cell in row.items()}
    if not filled.get("province") and (province := above.get("province")):
        known = provinces_with(filled["municipality"])
        filled["province"] = province if not known or province_named(province) in known else ""
    return filled


def _side_by_side(name: str, cells: Cells) -> list[dict[str, int]]:
    """To save paper, a page may hold the same columns more than once."""
    first = min(_heading(name, cells).values())
    starts = [at for at, cell in enumerate(cells) if fold(cell) == fold(cells[first])]
    tables = [
        {column: start + at for column, at in _heading(name, cells[start:end]).items()}
        for start, end in pairwise([*starts, len(cells)])
    ]
    return tables if all(tables) else [_heading(name, cells)]


def _heading(name: str, cells: Cells) -> dict[str, int]:
    """Where each column is, if these cells are the list's headings."""
    columns = columns_of(name)
    if any(map(names_station, cells)):
        return {}
    places: dict[str, int] = {}
    for headings, ending in ((_HEADINGS, r"( .*)?"), (_LOOSE_HEADINGS, "")):
        for at, cell in enumerate(cells):
            if _STATE_CODE.search(fold(cell)):
                continue
            meant = next(
                (own for own, words in headings.items() if re.fullmatch(f"({words}){ending}", fold(cell))), ""
            )
            # In `homes`, a municipality is given by its code, and a name is a person's.
            if name == "homes" and headings is _HEADINGS and meant == "code":
                places["municipality"] = at
            elif meant in columns and (name != "homes" or headings is _HEADINGS or meant == "call"):
                places.setdefault(meant, at)
    whole = all(column in places or column in OPTIONAL for column in columns)
    return places if whole else {}


def _opens(name: str, cells: Cells) -> bool:
    """Whether a list with no headings could start with this row."""
    filled = _filled(cells)
    if name == "municipalities":
        return len(filled) > 1 and re.fullmatch(r"[A-Za-zÑñ]{2,3}[0-9]?", filled[0]) is not None
    words = _filled(filled[0].split()) if filled else []
    after_label = "".join(filled[:1]).partition(":")[2].split()
    return any(map(names_station, [*filled, *words[:1], *after_label[:1]]))


def _filled(cells: Cells) -> list[str]:
    """The cells from the first that is neither empty nor a row's number."""
    tidy = [cell.strip() for cell in cells]
    start = next((at for at, cell in enumerate(tidy) if cell.strip(".-0123456789")), len(tidy))
    return tidy[start:]


def _unheaded(name: str, cells: Cells) -> list[dict[str, str]]:
    """Columns in the documented order; or, in a list of calls alone, every call on the line."""
    columns, filled = columns_of(name), _filled(cells) or list(cells)
    if len(filled) == 1 and name != "municipalities":
        filled = _filled(filled[0].split()) or filled
    words = [word.strip(".:()") for cell in filled for word in cell.split()]
    calls = [word for word in words if names_station(word)]
    # `Enero: CO2ZZB, CM6ZZC`
    if name == "special-stations" and calls and words[0] not in calls:
        return [{"call": call, "round": " ".join(words[: words.index(calls[0])])} for call in calls]
    if len(columns) > 1:
        return [dict(zip(columns, filled, strict=False))]
    return [{"call": call} for call in calls or [" ".join(filled)]]
