"""Saving a log's Cabrillo or its proof sheet from the desk."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from scoring.language import Refusal, Translator
from transcription.export.choosing import require_rows
from transcription.paper.model import PaperLog
from tui.envelopes.saving import Taken, exported, save, usual_name
from tui.keys import Key
from tui.viewer import open_in_viewer
from tui.widgets.dialog import Confirm, Notice
from tui.widgets.fields import PathField, Values
from tui.widgets.form import Form
from tui.widgets.progress import Working

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def ask_to_export(desk: "Desk", paper: PaperLog, *, proof: bool) -> None:
    event, call = desk.event, require_rows(paper).call
    title = _("Proof sheet of {call}", call=call) if proof else _("Cabrillo of {call}", call=call)
    usual = event.path.absolute().with_name(usual_name(event, paper, proof=proof))
    hint = _("Enter saves it here. F2 looks for another folder, or a USB stick.")
    field = PathField("path", _("File"), usual, kind="new", hint=hint, convert=_as_pdf if proof else None)

    def write(path: Path, content: bytes, replace: bool = False) -> None:
        try:
            save(content, path, replace=replace)
        except Taken as taken:
            desk.open(Confirm(title, taken, _("replace it"), partial(write, path, content, True)))
        else:
            offers = [Key("enter", _("open it"), partial(open_in_viewer, path))] if proof else []
            desk.open(Notice(title, _("Written to {path}.", path=path), offers))

    def submit(values: Values) -> None:
        desk.open(
            Working(
                title, lambda _progress: exported(event, paper, proof=proof), partial(write, values["path"])
            )
        )

    intro = _("This log is not keyed to its end.") if paper.log.unfinished else ""
    desk.open(Form(title, [field], submit, intro=intro))


def _as_pdf(path: Path) -> Path:
    if path.suffix.lower() != ".pdf":
        raise Refusal(_("The name must end in .pdf."))
    return path
