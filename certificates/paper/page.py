"""A PDF being drawn. All text goes through `write`, which fits it and never reads markup in it."""

import hashlib
import io
import math
import re
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Literal

from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from certificates.paper.colours import TEXT, Colour
from certificates.paper.paths import Outline
from certificates.paper.typefaces import Face, default_font, setting, showing
from certificates.pictures import Picture
from scoring.language import language
from scoring.text import printable

# ASCII85 makes every file a quarter larger, and one with a photograph twenty times slower to write.
rl_config.useA85 = 0

MM = 72 / 25.4
PAPERS = {"a4": (210 * MM, 297 * MM), "letter": (612.0, 792.0)}

# A short number stays with the word after it, as in `5 de Septiembre`, and a dot with the word before it.
_WORD = re.compile(r"(?:\d{1,2} )?\S+(?: ·(?!\S))?")
_LEAST_SIZE = 3.0
_MOST_SHRUNK = 0.7  # a word that would need type smaller than this share is broken instead

Align = Literal["left", "centre", "right"]

# Documents share each font's file position while they take their subsets.
_saving = threading.Lock()


def landscape(paper: str) -> tuple[float, float]:
    short, long = PAPERS[paper]
    return long, short


@dataclass(frozen=True)
class Style:
    face: Face
    size: float
    colour: Colour = TEXT
    tracking: float = 0  # in ems. Past 0.1, a PDF reader takes the letters for separate words

    def width(self, text: str) -> float:
        line = setting(text, self.face)
        return self.size * (line.width + self.tracking * max(0, line.length - 1))

    def fitted(self, text: str, room: float) -> "Style":
        width = self.width(text)
        return self if width <= room else replace(self, size=self.size * room / width)

    def wrapped(self, text: str, room: float) -> list[str]:
        lines: list[str] = []
        for word in _WORD.findall(" ".join(text.split())):
            if lines and self.width(f"{lines[-1]} {word}") <= room:
                lines[-1] += f" {word}"
            elif (width := self.width(word)) * _MOST_SHRUNK > room > 0:
                each = math.ceil(len(word) / math.ceil(width / room))
                lines += [word[at : at + each] for at in range(0, len(word), each)]
            else:
                lines.append(word)
        return lines

    def within(self, text: str, room: float, smallest: float) -> tuple["Style", list[str]]:
        """One line if it fits in type no smaller than `smallest`, or else two."""
        if (style := self.fitted(text, room)).size >= smallest:
            return style, [text] if text else []
        return replace(self, size=smallest).balanced(text, room, 2)

    def balanced(self, text: str, room: float, most: int) -> tuple["Style", list[str]]:
        """At most so many lines, of like length, in smaller type if need be."""
        style, parts = self, text.split(" · ")
        if self.width(text) > room and len(parts) <= most and max(map(self.width, parts)) <= room:
            return self, parts
        while len(lines := style.wrapped(text, room)) > most:
            if style.size <= _LEAST_SIZE:
                return style, [*lines[: most - 1], " ".join(lines[most - 1 :])]
            style = replace(style, size=style.size * 0.94)
        while len(lines) > 1 and len(narrower := style.wrapped(text, room := room * 0.96)) == len(lines):
            if room < max(map(style.width, narrower)):
                break
            lines = narrower
        return style, lines


class Page:
    """The origin is at the bottom left, and lengths are in points."""

    def __init__(self, size: tuple[float, float], title: str, author: str = "") -> None:
        self.width, self.height = size
        self._file = io.BytesIO()
        self._canvas = Canvas(
            self._file,
            size,
            invariant=1,
            pageCompression=1,
            initialFontName=default_font(),  # type: ignore[arg-type]  # the stubs take it for a number
            lang=language(),
        )
        self._canvas.setTitle(printable(title))
        self._canvas.setAuthor(printable(author))
        self._canvas.setSubject("")
        self._canvas.setCreator("arbitro")
        self._document = self._canvas._doc  # type: ignore[attr-defined]  # a font keeps a subset for each
        self._kept: set[str] = set()

    def turn(self) -> None:
        """Ends this page; what is drawn next starts another."""
        self._canvas.showPage()

    def pdf(self) -> bytes:
        with _saving:
            self._canvas.save()
        return self._file.getvalue()

    def print_at_full_size(self) -> None:
        self._canvas.setViewerPreference("PrintScaling", "None")

    def write(
        self, text: str, x: float, y: float, style: Style, room: float, align: Align = "centre"
    ) -> float:
        """One line, made smaller if it is wider than `room`, and cut short before it turns to dust.

        Returns its width.
        """
        least = replace(style, size=min(style.size, _LEAST_SIZE))
        while len(text) > 2 and (needed := least.width(text)) > room > 0:
            text = text[: max(1, min(len(text) - 2, int(len(text) * room / needed) - 1))] + "…"
        style = style.fitted(text, room)
        if width := style.width(text):
            left = x - width * {"left": 0, "centre": 0.5, "right": 1}[align]
            brush = "{:.3f} {:.3f} {:.3f} rg".format(*style.colour)
            shown = " ".join(showing(setting(text, style.face), style.size, self._document))
            start = f"{style.tracking * style.size:.3f} Tc {left:.2f} {y:.2f} Td"
            self._canvas.addLiteral(f"BT {brush} {start} {shown} ET")
        return width

    def draw(
        self, outline: Outline, stroke: Colour | None = None, weight: float = 0.5, fill: Colour | None = None
    ) -> None:
        if outline.operators:
            pen = "{:.3f} {:.3f} {:.3f} RG {:g} w".format(*stroke, weight) if stroke else ""
            brush = "{:.3f} {:.3f} {:.3f} rg".format(*fill) if fill else ""
            paint = "B" if stroke and fill else "S" if stroke else "f"
            self._canvas.addLiteral("\n".join([pen, brush, *outline.operators, paint]))

    def rule(self, left: float, right: float, y: float, colour: Colour, weight: float = 0.5) -> None:
        self.draw(Outline().line((left, y), (right, y)), colour, weight)

    @contextmanager
    def at(
        self, x: float, y: float, *, scale: float = 1, turn: float = 0, mirror: bool = False
    ) -> Iterator[None]:
        """Moves the origin. Lines drawn inside have round ends."""
        self._canvas.saveState()
        self._canvas.translate(x, y)
        self._canvas.rotate(turn)
        self._canvas.scale(-scale if mirror else scale, scale)
        self._canvas.addLiteral("1 J 1 j")
        yield
        self._canvas.restoreState()

    @contextmanager
    def within(self, outline: Outline) -> Iterator[None]:
        self._canvas.saveState()
        self._canvas.addLiteral("\n".join([*outline.operators, "W n"]))
        yield
        self._canvas.restoreState()

    def repeated(self, key: object, draw: Callable[[], None]) -> None:
        """Draws something that the file holds only once, however many times it shows."""
        name = hashlib.sha256(repr(key).encode()).hexdigest()[:12]
        if name not in self._kept:
            self._kept.add(name)
            reach = round(max(self.width, self.height))
            self._canvas.beginForm(name, -reach, -reach, reach, reach)
            draw()
            self._canvas.endForm()
        self._canvas.doForm(name)

    def picture(
        self, picture: Picture, x: float, y: float, width: float, height: float, *, cover: bool = False
    ) -> None:
        """Centred in a box and in proportion: whole, or cropped to `cover` it."""
        scale = (max if cover else min)(width / picture.width, height / picture.height)
        across, up = picture.width * scale, picture.height * scale

        def draw() -> None:
            self._canvas.drawImage(ImageReader(io.BytesIO(picture.content)), 0, 0, across, up, mask="auto")

        with (
            self.within(Outline().box(x, y, width, height)),
            self.at(x + (width - across) / 2, y + (height - up) / 2),
        ):
            self.repeated((picture.id, across), draw)
