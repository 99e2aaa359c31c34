"""Bytes as text, in whichever encoding an entrant's program chose."""

import binascii
import codecs
import re
import unicodedata
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPANISH = frozenset("áéíóúñüÁÉÍÓÚÑÜ")
_SAMPLE = 4096
_ACCENTED = re.compile(rb"[0-9A-Za-z]{0,12}[\x80-\xff][0-9A-Za-z\x80-\xff]{0,24}")
_LINE_END = re.compile("[\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u2060\xad]")
_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u3000]")
_FULL_WIDTH = re.compile("[\uff01-\uff5e]")
_COLOUR = re.compile("\x1b\\[[0-9;]{0,20}m")
_DASH = re.compile("[\u2010-\u2015\u2212]")
_QUOTED_PRINTABLE = re.compile(rb"=20\r?\n|=C3=[89AB][0-9A-F]")
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]")
_STRAY = re.compile("[\udc80-\udcff]")
_READ_TWICE = re.compile("Ã[¡©\xad³º±¼‘‰“š]")
_ASCII = bytes(range(128))
_CONTROL = bytes([*range(9), *range(14, 27), *range(28, 32)])


class Decoded(NamedTuple):
    text: str  # lines end in \n, spaces are plain and accents are composed
    encoding: str


def decode(content: bytes, declared: str = "") -> Decoded:
    """Never fails. `declared` is what a message says of its part, which is believed only after UTF-8."""
    # A message's body, saved as it travelled.
    if b"=" in content and content.isascii() and len(_QUOTED_PRINTABLE.findall(content, 0, _SAMPLE)) > 1:
        content = binascii.a2b_qp(content)
    text, encoding = _characters(content, declared)
    # DOS ends a file with Ctrl+Z, and a power cut may pad it with zeros.
    text = text.rstrip("\x1a\x00")
    # Searching the few characters beyond ASCII is far quicker than searching them all.
    beyond = "" if text.isascii() else text.encode(errors="replace").translate(None, _ASCII).decode()
    if beyond and not _SPANISH.issuperset(beyond):
        text = normalised(text)
    if "\x1b" in text:
        text = _COLOUR.sub("", text)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Word's own line break comes along when its text is pasted elsewhere.
    return Decoded(text.replace("\v", "\n"), encoding)


def normalised(text: str) -> str:
    """Without what word processors put in place of plain spaces, hyphens and letters."""
    if _READ_TWICE.search(text):
        with suppress(UnicodeError):
            text = text.encode("cp1252").decode("utf-8")
    text = _FULL_WIDTH.sub(lambda wide: chr(ord(wide[0]) - 0xFEE0), text)
    text = _DASH.sub("-", _SPACE.sub(" ", _INVISIBLE.sub("", text)))
    return unicodedata.normalize("NFC", _LINE_END.sub("\n", text))


def is_text(text: str) -> bool:
    """False of a program or a picture that was decoded as if it were text."""
    sample = text[:_SAMPLE].encode(errors="replace")
    return len(sample) - len(sample.translate(None, _CONTROL)) <= 2 + len(sample) // 40


def _characters(content: bytes, declared: str) -> tuple[str, str]:
    if wide := _wide_encoding(content):
        return content.decode(wide, "replace"), wide[:6]
    content = content.removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8"), "utf-8"
    if re.fullmatch(r"(iso-?8859-([2-9]|1\d)|windows-125[013-8]|koi8-[ru]|macintosh)", declared.lower()):
        with suppress(UnicodeDecodeError, LookupError):
            return content.decode(declared), declared.lower()
    words = [found[0] for found in islice(_ACCENTED.finditer(content, 0, 1 << 18), 400)]
    words = [word for word in words if not _is_utf8(word)]
    # Only a Mac ends its lines with a carriage return alone.
    pages = ("cp1252", "cp850", *(() if b"\n" in content else ("mac-roman",)))
    page = max(pages, key=lambda name: sum(_spanishness(word, name) for word in words))
    if content.count(b"\n") > 50_000:
        return content.decode(page, "replace"), page
    return "\n".join(_mixed(line, page) for line in content.split(b"\n")), page


def _mixed(line: bytes, page: str) -> str:
    """A file that two programs wrote has lines of either kind, and may have both in one."""
    if not (_is_utf8(line) or _UTF8_LETTER.search(line)):
        return line.decode(page, "replace")
    text = line.decode("utf-8", "surrogateescape")
    return _STRAY.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode(page, "replace"), text)


def _wide_encoding(content: bytes) -> str:
    if content[:1] in b"\xff\xfe\x00":
        for mark, name in _MARKS:
            if content.startswith(mark):
                return name
    if b"\0" not in content[:8]:
        return ""
    sample = content[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) // 3 and min(even, odd) < len(sample) // 20 + 1:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def _is_utf8(content: bytes) -> bool:
    return content.isascii() or "\ufffd" not in content.decode("utf-8", "replace")


def _spanishness(content: bytes, page: str) -> int:
    """Spanish letters count for a code page where they make a word, and any letter against it elsewhere."""
    score = 0
    for word in re.findall(r"\w+", content.decode(page, "replace")):
        if word.isalpha() and (word.islower() or word.istitle() or word.isupper()):
            score += sum(letter in _SPANISH for letter in word)
        else:
            score -= sum(letter.isalpha() and not letter.isascii() for letter in word)
    return score
