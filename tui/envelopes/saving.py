"""Writes a log's Cabrillo or its proof sheet to a file."""

import os
from pathlib import Path

from certificates.filenames import safe
from scoring.language import Refusal, Translator
from transcription.event import Event
from transcription.export.cabrillo import cabrillo_text
from transcription.export.proof import proof_of
from transcription.look import stored_look
from transcription.paper.model import PaperLog
from transcription.store.drafts import draft_for, sync_file
from transcription.store.file import looks_like_event
from transcription.store.trouble import plain_errors

_ = Translator(__package__)


class Taken(Refusal):
    """Another file has that name."""


def usual_name(event: Event, paper: PaperLog, *, proof: bool) -> str:
    rulebook = event.rulebook
    number = f"-{paper.round:02}" if len(rulebook.rounds) > 1 else ""
    return f"{safe(paper.call)}_{safe(rulebook.id)}-{rulebook.year}{number}{'.pdf' if proof else '.log'}"


def exported(event: Event, paper: PaperLog, *, proof: bool) -> bytes:
    if not proof:
        return cabrillo_text(paper.log, event.rulebook).replace("\n", "\r\n").encode()
    from tui.envelopes.proof_pdf import proof_pdf

    return proof_pdf(proof_of(event, paper), stored_look(event).texts.get("paper", "a4"))


def save(content: bytes, path: Path, *, replace: bool = False) -> Path:
    """A file that says something else stays, unless it is to be replaced. An event always stays."""
    with plain_errors(path):
        if os.path.lexists(path):
            if not path.is_file() or looks_like_event(path):
                raise Refusal(
                    _(
                        "{path} is an event or a folder, and was left as it is. Choose another name.",
                        path=path,
                    )
                )
            if path.stat().st_size == len(content) and path.read_bytes() == content:
                return path
            if not replace:
                raise Taken(_("{path} already exists, and holds something else.", path=path))
    with draft_for(path) as draft, plain_errors(path):
        draft.write_bytes(content)
        sync_file(draft)
        draft.replace(path)
    return path
