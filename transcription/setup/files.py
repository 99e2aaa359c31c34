"""The files that a committee supplies, as text or as rows of cells."""

import codecs
import csv
import io
from pathlib import Path

from scoring.language import Refusal


def file_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise Refusal(f"{path}: {error.strerror}") from error


def file_text(path: Path) -> str:
    content = file_bytes(path)
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def file_rows(path: Path) -> list[tuple[int, list[str]]]:
    text = file_text(path)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=max(",;\t", key=text.count))
    return [(reader.line_num, cells) for cells in reader]
