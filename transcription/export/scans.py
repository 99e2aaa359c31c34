"""Photos and scans, between a file on disk and the event."""

import re
from pathlib import Path

from scoring.language import Refusal, Translator
from transcription.event import Event
from transcription.paper.model import Attachment
from transcription.readers import limits
from transcription.readers.pictures import is_picture
from transcription.store.trouble import plain_errors

_ = Translator(__package__)

_SIGNATURES = {
    ".pdf": rb"%PDF-",
    ".jpg": rb"\xff\xd8\xff",
    ".png": rb"\x89PNG",
    ".gif": rb"GIF8",
    ".tif": rb"II\*\0|MM\0\*",
    ".bmp": rb"BM....\0\0\0\0",
    ".webp": rb"RIFF....WEBP",
    ".heic": rb"....ftyp(hei|mif1)",
    ".avif": rb"....ftypavif",
}
SUFFIXES = (*_SIGNATURES, ".jpeg", ".jfif", ".tiff", ".heif")


def read_scan(path: Path) -> bytes:
    """Recognised by its content, and within the limits of any other file."""
    content = limits.file_bytes(path)
    if not is_picture(str(path), content):
        raise Refusal(_("{name} is no photo, scan or PDF. If it is a log, import it.", name=path))
    return content


def scan_file(event: Event, scan: Attachment, stem: str, folder: Path) -> Path:
    """A copy for the viewer. Its ending comes from its content, since the sender's could start a program."""
    content = event.journal.blob(scan.file)
    suffix = next((own for own, start in _SIGNATURES.items() if re.match(start, content, re.DOTALL)), ".txt")
    path = folder / f"{stem}_{scan.file[:12]}{suffix}"
    with plain_errors(path):
        folder.mkdir(parents=True, exist_ok=True)
        # Windows does not let a file be written again while a viewer has it open.
        if not (path.is_file() and path.read_bytes() == content):
            path.write_bytes(content)
    return path
