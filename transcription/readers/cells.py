"""Any file that holds a table, as rows of cells. The content tells its kind, never the name."""

import re

from scoring.language import Refusal, Translator
from transcription.readers import limits
from transcription.readers.archive import Archive, is_zip
from transcription.readers.decoding import Decoded, decode, is_text
from transcription.readers.delimited import delimited_rows
from transcription.readers.documents import HTML_REACH, document_rows, html_rows, is_html
from transcription.readers.excel_xml import excel_xml_grids, is_excel_xml
from transcription.readers.grid import Grid
from transcription.readers.rtf import is_rtf, rtf_text
from transcription.readers.workbook import workbook_grids

_ = Translator(__package__)

_OUTLOOK_WRAPPER = b"\x78\x9f\x3e\x22"  # winmail.dat
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def read_grids(name: str, content: bytes) -> list[Grid]:
    """The sheets that have rows. Refuses a file that is empty, broken, past the limits or no table."""
    limits.check_size(name, len(content))
    grids = office_grids(name, content)
    if grids is None:
        text = read_text(name, content).text
        grids = marked_up_grids(name, text) or [
            Grid("", delimited_rows(name, limits.checked_lines(name, text)))
        ]
    if not any(grid.rows for grid in grids):
        raise empty(name)
    return [grid for grid in grids if grid.rows]


def read_text(name: str, content: bytes, declared: str = "") -> Decoded:
    """Plain or rich text. Refuses a file that is empty, past the limit or not text."""
    limits.check_size(name, len(content), limits.TEXT_BYTES)
    text, encoding = decode(content, declared)
    if not text or text.isspace():
        raise empty(name)
    if not is_text(text):
        raise Refusal(_("{name} is no text, spreadsheet or document that can be read here.", name=name))
    return Decoded(rtf_text(name, text) if is_rtf(text) else text, encoding)


def marked_up_grids(name: str, text: str) -> list[Grid] | None:
    """None when the text is plain."""
    if "<" not in text[:HTML_REACH]:
        return None
    if is_excel_xml(text):
        return excel_xml_grids(name, text)
    if re.search(r"<(office:document|w:wordDocument|pkg:package)\s", text[:2000]):
        raise Refusal(_("{name} was saved as XML. Save it as .ods or .docx, and import that.", name=name))
    return [Grid("", html_rows(name, text))] if is_html(text) else None


def office_grids(name: str, content: bytes) -> list[Grid] | None:
    """None when the file is no spreadsheet and no document."""
    if content.startswith(_COMPOUND_FILE):
        if _has_stream(content, "__substg1.0_"):
            raise Refusal(_("{name} is an Outlook message. Save its attachment, and import that.", name=name))
        if _has_stream(content, "WordDocument") and not _has_stream(content, "Workbook"):
            raise Refusal(_("{name} is in Word's old format. Save it as .docx, and import that.", name=name))
        return workbook_grids(name, content)
    if content.startswith(_OUTLOOK_WRAPPER):
        raise Refusal(
            _("{name} is Outlook's own wrapping. Ask for the log again, in a plain-text message.", name=name)
        )
    if not is_zip(content):
        return None
    archive = Archive(name, content)
    opendocument = {"content.xml", "mimetype"} <= archive.names.keys()
    kind = archive.read(archive.names["mimetype"], name) if opendocument else b""
    if b"spreadsheet" in kind or not archive.names.keys().isdisjoint(("xl/workbook.xml", "xl/workbook.bin")):
        return workbook_grids(name, content)
    if opendocument or "word/document.xml" in archive.names:
        return [Grid("", document_rows(archive))]
    return None


def _has_stream(content: bytes, stream: str) -> bool:
    return stream.encode("utf-16-le") in content


def empty(name: str) -> Refusal:
    return Refusal(_("{name} is empty. Ask for it again.", name=name))
