"""A committee's pictures: checked, set upright, and made small enough to travel over a slow link."""

import hashlib
import io
import warnings
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from scoring.language import Refusal, Translator

if TYPE_CHECKING:
    from PIL.Image import Image

_ = Translator(__package__)

MOST_MEGABYTES = 30
MOST_MEGAPIXELS = 50
SUFFIXES = (".jpg", ".jpeg", ".png", ".webp", ".gif", ".bmp", ".tif", ".tiff")
_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "BMP", "TIFF")


@dataclass(frozen=True)
class Picture:
    """A JPEG or a PNG, as `prepared` made it."""

    content: bytes

    @cached_property
    def id(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    @cached_property
    def _size(self) -> tuple[int, int]:
        from PIL import Image

        with Image.open(io.BytesIO(self.content)) as image:
            return image.size

    @property
    def width(self) -> int:
        return self._size[0]

    @property
    def height(self) -> int:
        return self._size[1]

    @property
    def suffix(self) -> str:
        return ".png" if self.content.startswith(b"\x89PNG") else ".jpg"


def prepared(path: Path, longest_side: int, *, photograph: bool, fade: float = 0) -> bytes:
    """A `photograph` becomes a JPEG; anything else keeps its transparency. No camera data survives."""
    from PIL import Image

    image = _opened(path, longest_side)
    content = io.BytesIO()
    if photograph:
        paper = Image.new("RGBA", image.size, "white")
        flat = Image.blend(Image.alpha_composite(paper, image), paper, fade)
        flat.convert("RGB").save(content, "JPEG", quality=78, optimize=True)
    else:
        image.save(content, "PNG", optimize=True)
    return content.getvalue()


def _opened(path: Path, longest_side: int) -> "Image":
    from PIL import Image, ImageOps

    if not path.is_file():
        raise Refusal(_("{path} is not a file. Give the path of a JPEG or PNG picture.", path=path))
    too_large = _(
        "{path} is too large: the limits are {megabytes} MB and {megapixels} megapixels. "
        "Save a smaller copy.",
        path=path,
        megabytes=MOST_MEGABYTES,
        megapixels=MOST_MEGAPIXELS,
    )
    if path.stat().st_size > MOST_MEGABYTES * 2**20:
        raise Refusal(too_large)
    content = io.BytesIO(path.read_bytes())
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(content, formats=_FORMATS) as source:
            if source.width * source.height > MOST_MEGAPIXELS * 10**6:
                raise Refusal(too_large)
            source.draft(None, (longest_side, longest_side))
            ImageOps.exif_transpose(source, in_place=True)
            # A scanner's 16-bit grey would be cut off at 255, and come out white.
            deep = source.mode.startswith("I")
            image = (source.convert("I").point(lambda grey: grey / 256) if deep else source).convert("RGBA")
    except Image.DecompressionBombError as error:
        raise Refusal(too_large) from error
    except (OSError, ValueError, SyntaxError, EOFError) as error:
        text = _("{path} cannot be read as a picture. Save it as JPEG or PNG, and try again.", path=path)
        raise Refusal(text) from error
    image.thumbnail((longest_side, longest_side))
    image.info.clear()
    return image
