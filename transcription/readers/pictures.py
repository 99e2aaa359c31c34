"""Scans and photos. They cannot be read here, only kept for somebody to key in."""

import io
import warnings

from scoring.language import Refusal, Translator
from transcription.readers import limits

_ = Translator(__package__)

_MEASURABLE = (b"\xff\xd8\xff", b"\x89PNG\r\n", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*")
_FORMATS = ("JPEG", "PNG", "GIF", "TIFF", "BMP", "WEBP")


def is_picture(name: str, content: bytes) -> bool:
    """True of a PDF too. Refuses one that is broken or past the limit, without unpacking its pixels."""
    if content.startswith(b"%PDF-"):
        if b"%%EOF" not in content:
            raise limits.damaged(name)
        return True
    if content[4:12] in (b"ftypheic", b"ftypheix", b"ftypmif1", b"ftypavif"):
        return True
    bitmap = content.startswith(b"BM") and content[6:10] == bytes(4)
    if not (content.startswith(_MEASURABLE) or bitmap or (content[:4], content[8:12]) == (b"RIFF", b"WEBP")):
        return False
    if _pixels(name, content) > limits.PICTURE_PIXELS:
        text = _(
            "{name} is too large a picture: the limit is {limit} megapixels. Make it smaller.",
            name=name,
            limit=limits.PICTURE_PIXELS // 1_000_000,
        )
        raise Refusal(text)
    return True


def _pixels(name: str, content: bytes) -> int:
    from PIL import Image

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(content), formats=_FORMATS) as picture,
        ):
            return picture.width * picture.height
    except Image.DecompressionBombError:
        return limits.PICTURE_PIXELS + 1
    except (OSError, ValueError, OverflowError) as error:
        raise limits.damaged(name) from error
