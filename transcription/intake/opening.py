"""The files of an import, in the order in which they count as having come."""

from collections.abc import Iterator, Sequence

from scoring.language import Refusal
from scoring.text import printable
from transcription.intake.folders import Listed
from transcription.readers.limits import file_bytes
from transcription.readers.message import sent_at
from transcription.readers.reading import Source
from transcription.readers.recognition import Finding


def opened(files: Sequence[Listed]) -> Iterator[Source | Finding]:
    """Messages come last, oldest first: a correction often follows its log on the same day."""
    messages = []
    for listed in files:
        source = _opened(listed)
        if isinstance(source, Source) and (sent := sent_at(source.content)):
            messages.append((sent, listed))
        else:
            yield source
    for _sent, listed in sorted(messages, key=lambda message: message[0]):
        yield _opened(listed)


def _opened(listed: Listed) -> Source | Finding:
    name = printable(listed.name)
    try:
        if listed.trouble:
            raise listed.trouble
        return Source(name, file_bytes(listed.path))
    except Refusal as refusal:
        return Finding(Source(name, b""), refusal)
