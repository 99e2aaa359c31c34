"""Writes a reply or the minutes to a file."""

from pathlib import Path

from scoring.document import Document
from scoring.language import Refusal, Translator
from transcription.event import Event
from transcription.look import stored_look
from transcription.store.drafts import draft_for, sync_file
from transcription.store.trouble import plain_errors

_ = Translator(__package__)


def checked_path(path: Path) -> Path:
    if path.suffix.lower() not in (".pdf", ".txt"):
        raise Refusal(_("{path} must end in .pdf or in .txt.", path=path))
    return path


def save_document(event: Event, document: Document, path: Path) -> Path:
    """A PDF or plain text, by the file's name. An earlier one is replaced only once the new one is whole."""
    if checked_path(path).suffix.lower() == ".pdf":
        from certificates.letter import letter_pdf

        content = letter_pdf(document, stored_look(event).texts.get("paper", "a4"))
    else:
        # The mark and the line ends are for old versions of Notepad.
        content = document.text().replace("\n", "\r\n").encode("utf-8-sig")
    with draft_for(path) as draft, plain_errors(path):
        draft.write_bytes(content)
        sync_file(draft)
        draft.replace(path)
    return path


def lacking_in(document: Document, path: Path) -> list[str]:
    """Warns of the letters that a PDF of it cannot show."""
    if path.suffix.lower() != ".pdf":
        return []
    from certificates.lettering import document_warnings

    return document_warnings(path.name, document.text())
