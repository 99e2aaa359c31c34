"""Bytes as text, in whichever encoding an entrant's program chose."""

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
_READ_TWICE = re.compile("Ã[¡©\xad³º±¼‘‰“š]")
_ASCII = bytes(range(128))
_CONTROL = bytes([*range(9), *range(14, 27), *range(28, 32)])


class Decoded(NamedTuple):
    text: str  # lines end in \n, spaces are plain and accents are composed
    encoding: str


def decode(content: bytes, declared: str = "") -> Decoded:
    """Never fails. `declared` is what a message says of its part, which is believed only after UTF-8."""
    text, encoding = _characters(content, declared)
    # DOS ends a file with Ctrl+Z, and a power cut may pad it with zeros.
    text = text.rstrip("\x1a\x00")
    # Searching the few characters beyond ASCII is far quicker than searching them all.
    beyond = "" if text.isascii() else text.encode(errors="replace").translate(None, _ASCII).decode()
    if beyond and not _SPANISH.issuperset(beyond):
        text = _normalised(text)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(text, encoding)


def _normalised(text: str) -> str:
    if _READ_TWICE.search(text):
        with suppress(UnicodeError):
            text = text.encode("cp1252").decode("utf-8")
    return unicodedata.normalize("NFC", _LINE_END.sub("\n", _SPACE.sub(" ", _INVISIBLE.sub("", text))))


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
    page = max(("cp1252", "cp850"), key=lambda name: sum(_spanishness(word, name) for word in words))
    if content.count(b"\n") > 50_000:
        return content.decode(page, "replace"), page
    # A file that two programs wrote has lines of either kind.
    lines = (line.decode("utf-8" if _is_utf8(line) else page, "replace") for line in content.split(b"\n"))
    return "\n".join(lines), page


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
