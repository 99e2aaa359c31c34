"""An envelope's photos and scans, at the desk."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from certificates.filenames import safe
from scoring.language import Translator
from transcription.export.scans import SUFFIXES, read_scan, scan_file
from transcription.paper.envelopes import attach_to, detach
from transcription.paper.model import Attachment, PaperLog
from tui.preferences import home
from tui.viewer import open_in_viewer
from tui.widgets.chooser import Chooser, Option
from tui.widgets.dialog import Confirm
from tui.widgets.picker import Picker
from tui.widgets.progress import Working

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def ask_to_attach(desk: "Desk", paper: PaperLog) -> None:
    event, title = desk.event, _("A photo or scan of the log of {call}", call=paper.call)

    def keep(path: Path) -> None:
        def done(new: bool) -> None:
            if new:
                desk.say(_("{name} is kept in the event. V opens it.", name=path.name), "good")
            else:
                desk.say(_("This envelope has that scan already."), "warn")

        desk.open(Working(title, lambda _progress: attach_to(event, paper, path.name, read_scan(path)), done))

    desk.open(Picker(title, keep, suffixes=SUFFIXES))


def view(desk: "Desk", scan: Attachment, call: str = "") -> None:
    open_in_viewer(scan_file(desk.event, scan, safe(call or Path(scan.name).stem), home() / "scans"))
    desk.say(_("{name} is opening in another window.", name=scan.name))


def view_one(desk: "Desk", paper: PaperLog) -> None:
    _choose(desk, paper, partial(view, desk, call=paper.call))


def ask_to_detach(desk: "Desk", paper: PaperLog) -> None:
    _choose(desk, paper, partial(ask_to_remove, desk, paper))


def ask_to_remove(desk: "Desk", paper: PaperLog | None, scan: Attachment) -> None:
    text = _("{name} will be taken out. The history keeps it, and can bring it back.", name=scan.name)
    desk.open(Confirm(_("Remove the scan"), text, _("remove"), partial(detach, desk.event, paper, scan)))


def _choose(desk: "Desk", paper: PaperLog, then: Callable[[Attachment], object]) -> None:
    if len(paper.attachments) == 1:
        then(paper.attachments[0])
    else:
        desk.open(Chooser(_("Which scan?"), [Option(own, own.name) for own in paper.attachments], then))
