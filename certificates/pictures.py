"""A committee's pictures: checked, set upright, and made small enough to travel over a slow link."""

import hashlib
import io
import warnings
from dataclasses import dataclass
from functools import cached_property
from itertools import product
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
_CUTOUT = 420  # pixels along a logo's or a signature's longer side
_WHITE, _GRAIN = 238, 32  # in greys: what passes for white, and how far paper strays from its own tone
_PEN = (22, 32, 72)


@dataclass(frozen=True)
class Picture:
    """A JPEG or a PNG, as made below."""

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


def photograph(path: Path, longest_side: int, fade: float = 0) -> bytes:
    """A JPEG. Here as below, no camera data survives."""
    from PIL import Image

    image, content = _opened(path, longest_side), io.BytesIO()
    paper = Image.new("RGBA", image.size, "white")
    flat = Image.blend(Image.alpha_composite(paper, image), paper, fade)
    flat.convert("RGB").save(content, "JPEG", quality=78, optimize=True)
    return content.getvalue()


def logo(path: Path) -> bytes:
    """White around it becomes clear, so that it does not stand in a box on a background."""
    from PIL import ImageDraw

    image = _opened(path, _CUTOUT)
    if image.getchannel("A").getextrema() == (255, 255):
        mask = image.convert("L").point(lambda grey: 1 if grey > _WHITE else 255)
        for corner in product((0, image.width - 1), (0, image.height - 1)):
            if mask.getpixel(corner) == 1:
                ImageDraw.floodfill(mask, corner, 0)
        image.putalpha(mask.point(lambda mark: 255 if mark else 0))
    return _cut_out(image, path)


def signature(path: Path) -> bytes:
    """The ink alone, lifted off the paper that it was scanned or photographed on."""
    from PIL import Image, ImageChops, ImageFilter

    image = _opened(path, 3 * _CUTOUT)
    flat = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image)
    grey = flat.convert("L")
    # A photograph's light is uneven, so each point is compared with the paper around it.
    paper = grey.reduce(8).filter(ImageFilter.MaxFilter(7)).resize(grey.size, Image.Resampling.BILINEAR)
    ink = ImageChops.subtract(paper, grey).point(lambda depth: min(255, max(0, depth - _GRAIN) * 3))
    lifted = Image.new("RGBA", image.size, _PEN)
    lifted.putalpha(ink)
    return _cut_out(lifted, path)


def _cut_out(image: "Image", path: Path) -> bytes:
    """A PNG without the clear margins."""
    if not (box := image.getchannel("A").getbbox()):
        raise Refusal(_("{path} seems to be blank. Choose a picture that is dark on light.", path=path))
    image, content = image.crop(box), io.BytesIO()
    image.thumbnail((_CUTOUT, _CUTOUT))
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
