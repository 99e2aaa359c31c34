"""Excel 2003's XML, which some programs save under the name of an xls."""

import re
from xml.etree import ElementTree

from transcription.readers import limits
from transcription.readers.grid import Grid, tidy_row

_SPACE = "{urn:schemas-microsoft-com:office:spreadsheet}"
_MOMENT = re.compile(r"([0-9-]{10})T([0-9:]{5}).*")


def is_excel_xml(text: str) -> bool:
    start = text[:2000]
    return _SPACE[1:-1] in start and re.search(r"<(\w+:)?Workbook\s", start) is not None


def excel_xml_grids(name: str, text: str) -> list[Grid]:
    if text.count("<") > limits.CELLS:
        raise limits.too_many_cells(name)
    # Only a document type can declare entities, and a spreadsheet has none.
    if "<!DOCTYPE" in text:
        raise limits.damaged(name)
    try:
        book = ElementTree.fromstring(text.strip())
    except (ElementTree.ParseError, ValueError) as error:
        raise limits.damaged(name) from error
    grids, room = [], limits.CELLS
    for sheet in book.iterfind(f"{_SPACE}Worksheet"):
        hidden = (sheet.findtext("{*}WorksheetOptions/{*}Visible") or "").endswith("Hidden")
        grids.append(grid := Grid(sheet.get(f"{_SPACE}Name", ""), [], hidden))
        number = 0
        for element in () if hidden else sheet.iterfind(f"{_SPACE}Table/{_SPACE}Row"):
            number = max(_number(element, "Index"), number + 1)
            cells = _cells(name, element)
            room -= len(cells)
            if number > limits.TABLE_ROWS or room < 0:
                raise limits.too_many_cells(name)
            if (row := tidy_row(number, cells)).cells:
                grid.rows.append(row)
        room -= number
    return grids


def _cells(name: str, row: ElementTree.Element) -> list[str]:
    cells: list[str] = []
    for cell in row.iterfind(f"{_SPACE}Cell"):
        skipped, merged = max(_number(cell, "Index") - 1 - len(cells), 0), _number(cell, "MergeAcross")
        if len(cells) + skipped + merged >= limits.COLUMNS:
            raise limits.too_many_cells(name)
        cells += [*[""] * skipped, _text(cell.find(f"{_SPACE}Data")), *[""] * merged]
    return cells


def _text(data: ElementTree.Element | None) -> str:
    text = "" if data is None else "".join(data.itertext())
    if found := _MOMENT.fullmatch(text):
        return found[2] if found[1] < "1905" else f"{found[1]} {found[2]}"
    return text


def _number(element: ElementTree.Element, attribute: str) -> int:
    written = element.get(_SPACE + attribute, "")
    return int(written) if re.fullmatch("[0-9]{1,9}", written) else 0
