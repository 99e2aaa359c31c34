"""The typefaces, all embedded, and what to do about a letter that one of them lacks."""

import struct
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from itertools import groupby, pairwise
from typing import Any, Literal, NamedTuple

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

from certificates.paper.kerning import Kerning
from scoring.text import printable

Face = Literal["text", "italic", "bold", "call", "capitals", "script"]

_FILES: dict[Face, tuple[str, str]] = {
    "text": ("fontpkg_ibm_plex_serif", "IBMPlexSerif-Regular.ttf"),
    "italic": ("fontpkg_ibm_plex_serif", "IBMPlexSerif-Italic.ttf"),
    "bold": ("fontpkg_ibm_plex_serif", "IBMPlexSerif-SemiBold.ttf"),
    "call": ("fontpkg_ibm_plex_serif", "IBMPlexSerif-Medium.ttf"),
    "capitals": ("fontpkg_marcellus", "Marcellus-Regular.ttf"),
    "script": ("fontpkg_great_vibes", "GreatVibes-Regular.ttf"),
}
_SLASHED_ZERO = b"zero.alt01"
_STANDARD_GLYPH_NAMES = 258


class Run(NamedTuple):
    face: Face
    letters: str
    kerns: tuple[float, ...]  # what each letter's advance gains, in ems


class Setting(NamedTuple):
    """A line of text, ready to be drawn."""

    runs: tuple[Run, ...]
    width: float  # at a size of 1
    length: int
    lacking: str  # the letters that no typeface has


@cache
def _font(face: Face) -> Any:
    package, name = _FILES[face]
    with (files(package) / "files" / name).open("rb") as file:
        font: Any = TTFont(f"arbitro-{face}", file, asciiReadable=False)
    if face == "call":
        # The glyph changes and the character stays, so a call copied from the PDF still has its 0.
        font.face.charToGlyph[ord("0")] = _glyph_named(font.face.get_table("post"), _SLASHED_ZERO)
    registerFont(font)
    return font


def _glyph_named(post: bytes, name: bytes) -> int:
    """Reads the font's table of glyph names. reportlab reaches only the glyphs that have a character."""
    (count,) = struct.unpack_from(">H", post, 32)
    names, at = [], 34 + 2 * count
    while at < len(post):
        names.append(post[at + 1 : at + 1 + post[at]])
        at += 1 + post[at]
    return struct.unpack_from(f">{count}H", post, 34).index(_STANDARD_GLYPH_NAMES + names.index(name))


@cache
def _kerning(face: Face) -> Kerning:
    return Kerning(_font(face).face.get_table("GPOS"))


@cache
def _kern(face: Face, pair: str) -> float:
    """Only what closes a gap: a PDF reader would take a wider one for a space. Tables do without."""
    if face in ("text", "bold") or " " in pair:
        return 0
    font = _font(face).face
    units = _kerning(face).between(*(font.charToGlyph[ord(letter)] for letter in pair))
    return float(min(0, units) / font.unitsPerEm)


def _has(face: Face, letters: str) -> bool:
    glyphs = _font(face).face.charToGlyph
    return all(ord(letter) in glyphs for letter in letters)


def _stand_in(letter: str) -> str:
    """The letter without its marks, or else a question mark: never a silent gap."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", letter) if not unicodedata.combining(c))
    return bare if _has("text", bare) else "?"


@lru_cache(4096)
def setting(text: str, face: Face) -> Setting:
    words = unicodedata.normalize("NFC", printable(text)).split()
    text = "".join(letter for letter in " ".join(words) if unicodedata.category(letter) != "Cf")
    if face in ("capitals", "script") and not _has(face, text):
        face = "text" if face == "capitals" else "italic"
    lacking = "".join(dict.fromkeys(letter for letter in text if not _has(face, letter)))
    text = "".join(_stand_in(letter) if letter in lacking else letter for letter in text)
    runs = []
    # The capitals' own zero is a round O, which would make 50 read as a word.
    for figures, group in groupby(text, lambda letter: face == "capitals" and letter.isdigit()):
        own: Face = "text" if figures else face
        letters = "".join(group)
        runs.append(Run(own, letters, (*(_kern(own, a + b) for a, b in pairwise(letters)), 0)))
    width = sum(_font(run.face).stringWidth(run.letters, 1) + sum(run.kerns) for run in runs)
    return Setting(tuple(runs), width, len(text), lacking)


def showing(line: Setting, size: float, document: object) -> Iterator[str]:
    """The PDF's operators. A run goes as one array, kerns and all, or a reader would split its words."""
    for face, letters, kerns in line.runs:
        font, following = _font(face), iter(kerns)
        for subset, codes in font.splitString(letters, document):
            glyphs = (
                f"{code:02x}>{-1000 * kern:.0f}<" if kern else f"{code:02x}"
                for code, kern in zip(codes, following, strict=False)
            )
            yield f"{font.getSubsetInternalName(subset, document)} {size:.3f} Tf [<{''.join(glyphs)}>] TJ"


def lacking_letters(text: str) -> str:
    return setting(text, "text").lacking


def default_font() -> str:
    return str(_font("text").fontName)
