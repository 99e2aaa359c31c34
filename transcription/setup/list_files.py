"""A list as people really keep it: under a title, with headings in either language, or with none."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from scoring.language import Refusal, Translator
from scoring.lists import Lists, Row
from scoring.rulebook import Rulebook
from scoring.text import fold
from transcription.readers.cells import read_grids
from transcription.readers.limits import file_bytes
from transcription.setup.list_rows import (
    HEADINGS,
    OPTIONAL,
    checked_row,
    columns_of,
    list_meant,
    names_station,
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
    "municipality": r"municipalit(y|ies)|municipios?|mc?pio|nombre del municipio",
    "province": r"provinces?|provincias?|prov",
    "club": r"club(es|s)?|radio ?club",
    "call": r"calls?|call ?signs?|indicativos?|distintivos?",
    "round": r"rounds?|pruebas?|mes|month|sprint|ronda",
    "locator": r"locators?|grid|gl|cuadriculas?|localizador|loc|qth locator",
}
# These serve only where no heading is more exact.
_LOOSE_HEADINGS = {
    "call": r"estacion(es)?|stations?|miembros?|members?|socios?",
    "municipality": r"nombres?|names?",
}
# A title may look like a row, so a heading that follows within so many lines outranks it.
_TITLE_LINES = 2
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
    grids = read_grids(str(path), file_bytes(path))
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
    places: dict[str, int] = {}
    for at, (number, cells) in enumerate(lines):
        if at < top or (cells[0].startswith("#") and not _heading(name, cells)):
            title = " ".join(filter(None, cells))
            remarks.append(
                _(
                    "{where}, line {number}: `{title}` was taken as a title.",
                    where=where,
                    number=number,
                    title=title,
                )
            )
        elif heading := _heading(name, cells):
            places = heading
        elif places:
            yield number, {column: "".join(cells[place : place + 1]) for column, place in places.items()}
        else:
            yield from ((number, row) for row in _unheaded(name, cells))


def _heading(name: str, cells: Cells) -> dict[str, int]:
    """Where each column is, if these cells are the list's headings."""
    columns = columns_of(name)
    if any(map(names_station, cells)):
        return {}
    places: dict[str, int] = {}
    for headings, ending in ((_HEADINGS, r"( .*)?"), (_LOOSE_HEADINGS, "")):
        for at, cell in enumerate(cells):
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
    return any(map(names_station, [*filled, *words[:1]]))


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
    if len(columns) > 1:
        return [dict(zip(columns, filled, strict=False))]
    calls = [word for cell in filled for word in cell.split() if names_station(word)]
    return [{"call": call} for call in calls or [" ".join(filled)]]
