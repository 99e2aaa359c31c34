import gzip
import io
import os
import struct
import zipfile
import zlib

import pytest
from PIL import Image

from scoring.language import Refusal
from tests.intake.files import CABRILLO, TABLE, delimited, docx, found, mail, xlsx, zipped
from tools.fuzz import fuzz
from transcription.readers import limits
from transcription.readers.reading import Reading


def nested(depth):
    return zipped({"a.zip": nested(depth - 1)}) if depth else CABRILLO


def picture(width, height):
    Image.new("1", (1, 1)).save(buffer := io.BytesIO(), "PNG")
    head = b"IHDR" + struct.pack(">II", width, height) + buffer.getvalue()[24:29]
    return buffer.getvalue()[:12] + head + struct.pack(">I", zlib.crc32(head)) + buffer.getvalue()[33:]


def far_cell():
    book = zipfile.ZipFile(io.BytesIO(xlsx(Log=[["a"], ["b"]])))
    far = {name: book.read(name).replace(b'"A2"', b'"XFD1048576"') for name in book.namelist()}
    return zipped(far)


REFUSED = {
    "is empty": lambda: " \r\n",
    "holds no log": lambda: "Hola, mañana envío el START-OF-LOG. 73 de CO3ZZA",
    "holds no log: no": lambda: zipped({"a.txt": "Hola"}),
    "holds no log: no Cabrillo": mail,
    "holds no log: no Cabrillo,": lambda: delimited(
        [["Indicativo", "Nombre", "Municipio"], ["CO2ZZB", "Ana", "PZ"]]
    ),
    "is no text": lambda: bytes(range(256)) * 9,
    "is damaged": lambda: zipped({"a.log": CABRILLO})[:-30],
    "is damaged,": lambda: xlsx(Log=TABLE).replace(b"sheet1.xml", b"sheet2.xml"),
    "is damaged, cut": lambda: b"\xd0\xcf\x11\xe0" + bytes(600),
    "is damaged, cut short": lambda: zipped(
        {"word/document.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}
    ),
    "is damaged, cut short or": lambda: b"%PDF-1.4 and no more",
    "Word's old format": lambda: b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"),
    "own wrapping": lambda: b"\x78\x9f\x3e\x22\0\0",
    "saved as XML": lambda: b'<?xml version="1.0"?><office:document xmlns:office="o"/>',
    "but no zip": lambda: b"Rar!\x1a\x07\x00",
    "unusual way": lambda: zipped({"a.log": CABRILLO}, zipfile.ZIP_BZIP2),
    "the limit is 32 MB": lambda: gzip.compress(bytes(limits.FILE_BYTES + 1), 1),
    "the limit is 16 MB": lambda: b"a" * (limits.TEXT_BYTES + 1),
    "line 7 is too long": lambda: CABRILLO.replace("579", "5" * limits.LINE_LENGTH),
    "too many lines": lambda: CABRILLO + "\n" * limits.LINES,
    "too many logs": lambda: CABRILLO * (limits.LOGS_IN_FILE + 1),
    "lines that cannot be read": lambda: CABRILLO + "QSO: x\n" * (limits.UNREADABLE_LINES + 1),
    "holds too much": lambda: zipped(dict.fromkeys(map(str, range(limits.ARCHIVE_FILES + 1)), "")),
    "holds too much:": lambda: zipped(dict.fromkeys("abc", bytes(limits.ARCHIVE_BYTES // 3 + 1))),
    "too much that is no log": lambda: zipped(dict.fromkeys(map(str, range(33)), docx(["Hola"]))),
    "cannot be read. Ask": lambda: "START-OF-LOG: 3.0\n" + "Nota: nada\n" * (limits.UNREADABLE_LINES + 1),
    "too many fields": lambda: "<call:1>a<qso_date:1>b" + "<" * limits.ADIF_FIELDS,
    "too large a table: the limits": lambda: delimited(TABLE) + "a;b\n" * limits.TABLE_ROWS,
    "too large a table: the limits are": lambda: (
        "Banda Fecha Hora Indicativo Municipio\n" + "40 01/03/2026 20:03 CO2ZZB PZ\n" * limits.TABLE_ROWS
    ),
    "packed too deep": lambda: nested(limits.NESTING + 1),
    "too large a table": far_cell,
    "too large a table:": lambda: docx([], [["a"] * (limits.COLUMNS + 1)]),
    "too large a picture": lambda: picture(12_000, 12_000),
    "too large a picture:": lambda: picture(60_000, 60_000),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_the_refusal_names_the_file_and_the_cause(cause):
    [refusal] = found(REFUSED[cause](), name="sent.bin")
    assert isinstance(refusal, Refusal)
    assert str(refusal).startswith("sent.bin")
    assert cause in str(refusal)


def test_what_is_just_within_the_limits_goes_in():
    for content in (nested(limits.NESTING), CABRILLO.replace("NAME", f"SOAPBOX: {'a' * 9_000}\nNAME")):
        assert [type(own) for own in found(content)] == [Reading]


def test_a_broken_file_in_an_archive_does_not_stop_the_others():
    assert [type(own) for own in found(zipped({"a": "", "b": CABRILLO}))] == [Refusal, Reading]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
def test_a_pipe_is_refused_unread(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(Refusal, match="not an ordinary file"):
        limits.file_bytes(tmp_path / "pipe")


def test_no_mangled_file_gives_a_traceback_or_drops_a_line_in_silence():
    outcomes, faults = fuzz(seed=1, count=800)
    assert faults == []
    assert outcomes["read"] > 200
    assert outcomes["refused"] > 50
