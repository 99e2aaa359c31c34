"""Copies the open event to a USB stick, or to any folder."""

from pathlib import Path
from typing import TYPE_CHECKING

from scoring.language import Translator
from transcription.store.copies import copy_into
from tui.preferences import recall, remember
from tui.widgets.dialog import Notice
from tui.widgets.fields import PathField, Values
from tui.widgets.form import Form
from tui.widgets.places import drives
from tui.widgets.progress import Working

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def copy_to_usb(desk: "Desk") -> None:
    journal = desk.event.journal

    def start(values: Values) -> None:
        desk.open(
            Working(_("Copying and checking"), lambda progress: copy_into(journal, values["folder"]), done)
        )

    def done(copy: Path) -> None:
        remember("stick", str(copy.parent.absolute()))
        text = _("The copy was read back, and is whole. You can eject the stick now.")
        desk.open(Notice(_("Copied"), f"{text}\n\n{copy}"))

    field = PathField(
        "folder", _("Copy to"), _likely_stick(), kind="folder", hint=_("F2 looks for the stick or a folder.")
    )
    intro = _("The copy holds the whole event as it is now. It gets a new name, and overwrites nothing.")
    desk.open(Form(_("Copy to a USB stick"), [field], start, verb=_("copy"), intro=intro))


def _likely_stick() -> Path | None:
    """The folder used last time; or else the last drive that is not the one with the home folder."""
    if (last := recall("stick", "")) and Path(last).is_dir():
        return Path(last)
    return next((drive for drive in reversed(drives()) if not Path.home().is_relative_to(drive)), None)
