"""The files of an import, in the order in which they count as having come, and what each holds."""

from collections.abc import Iterator, Sequence

from scoring.language import Refusal, Translator
from scoring.text import printable
from transcription.intake.folders import Listed
from transcription.readers.limits import file_bytes
from transcription.readers.message import sent_at
from transcription.readers.reading import Setting, Source
from transcription.readers.recognition import Finding, read_file

_ = Translator(__package__)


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


def findings_in(source: Source | Finding, setting: Setting) -> list[Finding]:
    """A fault of a reader's own costs that one file, like any other refusal."""
    if isinstance(source, Finding):
        return [source]
    try:
        return read_file(source, setting)
    except Exception as error:
        text = _(
            "{name} could not be read, through a fault of arbitro's ({error}). Save it in another form, "
            "or key it in, and send the file to whoever looks after arbitro for you.",
            name=source.name,
            error=type(error).__name__,
        )
        return [Finding(source, Refusal(text))]


def _opened(listed: Listed) -> Source | Finding:
    name = printable(listed.name)
    try:
        if listed.trouble:
            raise listed.trouble
        return Source(name, file_bytes(listed.path))
    except Refusal as refusal:
        return Finding(Source(name, b""), refusal)
