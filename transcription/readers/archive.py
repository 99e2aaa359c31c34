"""Zip files, opened within the limits. Nothing in them is ever written to disk."""

import io
import struct
import zipfile
import zlib

from scoring.language import Refusal, Translator
from transcription.readers import limits

_ = Translator(__package__)

_BROKEN = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, ValueError, RuntimeError)


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08PK"))


def too_much_inside(name: str) -> Refusal:
    text = _(
        "{name} holds too much: the limits are {files} files and {size} MB. Unpack it, and import the logs.",
        name=name,
        files=limits.ARCHIVE_FILES,
        size=limits.ARCHIVE_BYTES // limits.MB,
    )
    return Refusal(text)


class Archive:
    def __init__(self, name: str, content: bytes) -> None:
        self.name = name
        # Listing the entries is slow in itself, so they are counted first. An archive may hold others whole.
        if content.count(b"PK\x01\x02") > 20 * limits.ARCHIVE_FILES:
            raise too_much_inside(name)
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except _BROKEN as error:
            raise limits.damaged(name) from error
        self.members = [member for member in self._zip.infolist() if not member.filename.endswith("/")]
        self.names = {member.filename: member for member in self.members}
        self.size = sum(member.file_size for member in self.members)
        if len(self.members) > limits.ARCHIVE_FILES or self.size > limits.ARCHIVE_BYTES:
            raise too_much_inside(name)

    def read(self, member: zipfile.ZipInfo, name: str, limit: int = limits.FILE_BYTES) -> bytes:
        """`name` is what a refusal calls it."""
        limits.check_size(name, member.file_size, limit)
        # zipfile unpacks the other methods whole, whatever size the archive declares.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Refusal(_("{name} is packed in an unusual way. Unpack it, and import that.", name=name))
        try:
            with self._zip.open(member) as file:
                return file.read(member.file_size + 1)
        except (*_BROKEN, OverflowError) as error:
            raise limits.damaged(name) from error
