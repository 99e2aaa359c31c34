"""From a file's bytes to the logs in it. The content tells a file's kind, never its name."""

import re
import zlib
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from scoring.language import Refusal, Translator
from scoring.text import printable
from transcription.readers import limits
from transcription.readers.adif import read_adif
from transcription.readers.archive import Archive, is_zip, too_much_inside
from transcription.readers.block import Pair
from transcription.readers.cabrillo import read_cabrillo
from transcription.readers.cells import marked_up_grids, office_grids, read_text
from transcription.readers.grid import Grid
from transcription.readers.leftovers import note_leftovers
from transcription.readers.letter import labels_in_body
from transcription.readers.message import Mail, Part, is_message, read_mails
from transcription.readers.pictures import is_picture
from transcription.readers.reading import Document, Question, Reader, Reading, Setting, Source, excerpt
from transcription.readers.sheet import read_typed_sheet
from transcription.readers.table import read_table

_ = Translator(__package__)

READERS: tuple[Reader, ...] = (read_cabrillo, read_adif, read_table, read_typed_sheet)

_CLUTTER = re.compile(r"(^|[/\\])(\.[^/\\]*|~\$[^/]*|thumbs\.db|desktop\.ini|__macosx/.*)$", re.IGNORECASE)
_OTHER_ARCHIVES = (b"Rar!\x1a", b"7z\xbc\xaf", b"\xfd7zXZ", b"BZh9", b"MSCF\0")
_OFFICE_BYTES = limits.MB // 2  # opening a workbook takes as long as reading so much text
_FULLNESS = {"adif": -1, "cabrillo": 1}  # ADIF has no category, and some contests rank only Cabrillo
_GLIMPSE = 5
_LOGO_BYTES = 40_000


class Picture(NamedTuple):
    """A scan or a photo."""


class NoLog(Refusal):
    """A file that is sound, but is something else."""


class Finding(NamedTuple):
    source: Source
    found: Reading | Picture | Refusal


def is_clutter(name: str) -> bool:
    """What systems and editors leave beside people's files."""
    return _CLUTTER.search(name) is not None


def read_file(source: Source, setting: Setting) -> list[Finding]:
    """All that a file holds, oldest mail first: never nothing, and no exception for what is in it."""
    return sorted(_Unpacker(setting).findings(source), key=lambda finding: finding.source.sent)


class _Unpacker:
    """The limits on an archive's contents hold for all its levels together."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.files = limits.ARCHIVE_FILES
        self.bytes = limits.ARCHIVE_BYTES
        self.waste = 0

    def findings(self, source: Source) -> list[Finding]:
        try:
            return self._findings(source)
        except Refusal as refusal:
            return [Finding(source, refusal)]

    def _findings(self, source: Source) -> list[Finding]:
        name, content = source.name, source.content
        limits.check_size(name, len(content))
        if is_picture(name, content):
            return [Finding(source, Picture())]
        if (grids := office_grids(name, content)) is not None:
            return self._logs(source, Document(name, _text_of(grids), grids))
        if content.startswith(_OTHER_ARCHIVES) or content[257:262] == b"ustar":
            raise Refusal(_("{name} is an archive, but no zip. Unpack it, and import the logs.", name=name))
        if is_zip(content):
            return _of_container(source, _fullest_last(list(self._in_archive(source))))
        if content.startswith(b"\x1f\x8b"):
            return self._in_gzip(source)
        if is_message(content):
            return self._in_message(source)
        text, encoding = read_text(name, content, source.charset)
        # A message that an editor saved again, in UTF-16 or with other line ends.
        if not text.startswith("START-OF-LOG") and is_message(resaved := text.encode(errors="replace")):
            return self._in_message(replace(source, content=resaved))
        grids = marked_up_grids(name, text)
        return self._logs(source, Document(name, _text_of(grids) if grids else text, grids), encoding)

    def _logs(self, source: Source, document: Document, encoding: str = "utf-8") -> list[Finding]:
        document.subject, document.letter = source.subject, source.letter
        hidden = ", ".join(excerpt(printable(grid.title)) for grid in document.grids or () if grid.hidden)[
            :200
        ]
        for reader in READERS:
            try:
                readings = reader(document, self.setting)
            except Question as question:
                start = [source.subject, *document.text[:2000].split("\n")]
                question.glimpse = [excerpt(printable(line)) for line in start if line.strip()][:_GLIMPSE]
                raise
            if readings:
                if not readings[0].whole:
                    note_leftovers(document, readings)
                if hidden:
                    readings[0].notes.warn(_("hidden sheets were not read: {sheets}", sheets=hidden))
                if encoding != "utf-8":
                    readings[0].notes.repaired(_("read in the encoding {encoding}", encoding=encoding))
                return [Finding(source, reading) for reading in readings]
        if hidden:
            text = _(
                "{name} shows no log, but has hidden sheets: {sheets}. Unhide them, and import it again.",
                name=source.name,
                sheets=hidden,
            )
            raise Refusal(text)
        raise _no_log(source.name)

    def _spend(self, source: Source, files: int, size: int) -> None:
        if source.depth >= limits.NESTING:
            text = _(
                "{name} is packed too deep: the limit is {limit} levels. Unpack it, and import the logs.",
                name=source.name,
                limit=limits.NESTING,
            )
            raise Refusal(text)
        self.files, self.bytes = self.files - files, self.bytes - size
        if self.files < 0 or self.bytes < 0:
            raise too_much_inside(source.name)

    def _in_archive(self, source: Source) -> Iterator[Finding]:
        archive = Archive(source.name, source.content)
        self._spend(source, len(archive.members), archive.size)
        for member in sorted(archive.members, key=lambda member: member.filename):
            if not is_clutter(member.filename):
                inner = source.inside(member.filename, b"")
                try:
                    content = archive.read(member, inner.name)
                except Refusal as refusal:
                    yield Finding(inner, refusal)
                else:
                    findings = self.findings(replace(inner, content=content))
                    self._count_waste(source, content, findings)
                    yield from findings

    def _count_waste(self, source: Source, content: bytes, findings: list[Finding]) -> None:
        """Looking through somebody's whole folder of documents for a log would take minutes."""
        if _is_no_log(findings):
            office = content.startswith((b"PK", b"\xd0\xcf"))
            self.waste += max(len(content), _OFFICE_BYTES * office)
        if self.waste > limits.ARCHIVE_BYTES_OF_NO_LOG:
            raise Refusal(
                _("{name} holds too much that is no log. Unpack it, and import the logs.", name=source.name)
            )

    def _in_gzip(self, source: Source) -> list[Finding]:
        unpacker = zlib.decompressobj(wbits=31)
        try:
            content = unpacker.decompress(source.content, limits.FILE_BYTES + 1)
        except zlib.error as error:
            raise limits.damaged(source.name) from error
        self._spend(source, 1, len(content))
        limits.check_size(source.name, len(content))
        if not unpacker.eof or unpacker.unused_data:
            raise limits.damaged(source.name)
        return self.findings(source.inside("", content))

    def _in_message(self, source: Source) -> list[Finding]:
        mails = read_mails(source.name, source.content, self.setting.rulebook)
        self._spend(source, sum(len(mail.parts) for mail in mails), 0)
        return [found for mail in mails for found in self._in_mail(source, mail)]

    def _in_part(self, source: Source, part: Part) -> list[Finding]:
        findings = self.findings(source.inside(part.name, part.content, part.charset))
        if part.other_form and _is_no_log(findings):
            return self._in_part(source, part.other_form)
        return findings

    def _in_attachments(
        self, source: Source, mail: Mail, letter: tuple[Pair, ...]
    ) -> list[tuple[Part, list[Finding]]]:
        room = self.files, self.bytes, self.waste
        source = replace(source, letter=letter)
        read = [(part, self._in_part(source, part)) for part in mail.parts if part.name]
        calls = {
            own.header.call for _part, found in read for _source, own in found if isinstance(own, Reading)
        }
        if len(calls) > 1 and letter and "call" not in dict(letter):
            # Somebody sends a club's logs, and nothing says whose details those are.
            self.files, self.bytes, self.waste = room
            return self._in_attachments(source, mail, ())
        return read

    def _in_mail(self, source: Source, mail: Mail) -> list[Finding]:
        # A message inside another reached the committee with the outer one.
        dated = replace(source, received=source.received or mail.day, subject=mail.subject, sent=mail.sent)
        texts = [(part, self._in_part(dated, part)) for part in mail.parts if not part.name]
        letter = tuple(
            label
            for part, found in texts
            if _is_no_log(found)
            for label in labels_in_body(part.content, part.charset)
        )
        findings = []
        for part, found in texts + self._in_attachments(dated, mail, letter):
            for finding in found:
                greeting = not part.name and (isinstance(finding.found, NoLog) or not part.content.strip())
                logo = isinstance(finding.found, Picture) and part.inline and len(part.content) < _LOGO_BYTES
                if logo:
                    findings.append(Finding(finding.source, _no_log(finding.source.name)))
                elif not greeting:
                    findings.append(finding)
                if isinstance(finding.found, Reading) and not dated.received:
                    finding.found.notes.warn(_("the message has no date that can be read"))
        attached = [own for own in findings if own.source.name != source.name]
        in_text = [own for own in findings if own.source.name == source.name]
        return _of_container(source, in_text + _fullest_last(attached))


def _fullest_last(findings: list[Finding]) -> list[Finding]:
    """One log may come in several forms. The last stands, so that must be the one that says most."""
    places: dict[str, list[int]] = {}
    ranks = {}
    for at, (_source, found) in enumerate(findings):
        if isinstance(found, Reading):
            places.setdefault(found.header.call, []).append(at)
            ranks[at] = _FULLNESS.get(found.form, 0)
    moved = {
        place: at
        for own in places.values()
        for place, at in zip(own, sorted(own, key=ranks.__getitem__), strict=True)
    }
    return [findings[moved.get(at, at)] for at in range(len(findings))]


def _is_no_log(findings: list[Finding]) -> bool:
    return all(isinstance(finding.found, NoLog) for finding in findings)


def _of_container(source: Source, findings: list[Finding]) -> list[Finding]:
    if _is_no_log(findings):
        return [Finding(source, _no_log(source.name))]
    return findings


def _no_log(name: str) -> NoLog:
    return NoLog(_("{name} holds no log: no Cabrillo, ADIF, table of contacts or typed sheet.", name=name))


def _text_of(grids: list[Grid]) -> str:
    """Each row on the line of its number, so that a log pasted into a document is numbered as it is there."""
    lines: list[str] = []
    for grid in grids:
        start = len(lines)
        for row in grid.rows:
            lines += [""] * (start + row.number - 1 - len(lines))
            lines.append(row.text)
    return "\n".join(lines)
