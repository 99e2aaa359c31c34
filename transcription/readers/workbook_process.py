"""The program behind `workbook.py`: a spreadsheet on standard input, its sheets as JSON on output."""

import io
import json
import sys
from contextlib import suppress
from datetime import datetime, time, timedelta

_MEMORY = 768 << 20
_SECONDS = 2


def _cap_resources() -> None:
    if sys.platform != "win32":
        import resource

        for kind, most in (
            (resource.RLIMIT_CORE, 0),
            (resource.RLIMIT_AS, _MEMORY),
            (resource.RLIMIT_CPU, _SECONDS),
        ):
            # A lower cap may be in force already.
            with suppress(ValueError, OSError):
                resource.setrlimit(kind, (most, most))


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, timedelta):
        value = (datetime.min + timedelta(seconds=value.total_seconds() % 86400)).time()
    if isinstance(value, time):
        return _text(datetime.combine(datetime(1900, 1, 1), value))
    if isinstance(value, datetime):
        # A time is a fraction of a day, and 20:03 may come back as 20:02:59.999.
        moment = value + timedelta(milliseconds=500) if value.year < 9999 else value
        return f"{moment:%H:%M}" if moment.year <= 1904 else f"{moment:%Y-%m-%d %H:%M}"
    return str(value)


def main(rows: int, columns: int, cells: int, characters: int, too_large: int) -> int:
    _cap_resources()
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets: list[tuple[str, object]] = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        if about.visible != SheetVisibleEnum.Visible:
            sheets.append((about.name, None))
            continue
        sheet = book.get_sheet_by_name(about.name)
        height, width = (edge + 1 for edge in sheet.end or (0, 0))
        rows, cells = rows - height, cells - height * width
        if rows < 0 or cells < 0 or width > columns:
            return too_large
        values = enumerate(sheet.to_python(skip_empty_area=False), 1)
        sheets.append((about.name, [(number, list(map(_text, row))) for number, row in values]))
    text = json.dumps(sheets)
    if len(text) > characters:
        return too_large
    sys.stdout.write(text)
    return 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
