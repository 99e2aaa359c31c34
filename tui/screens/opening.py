"""Opens an event from its file, and says what can be done about one that will not open."""

import os
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from scoring.language import Refusal, Translator
from transcription.event import SUFFIX
from transcription.store.backups import backups_of
from transcription.store.trouble import Damaged
from tui.keys import Key
from tui.preferences import recall
from tui.sitting import Sitting
from tui.widgets.dialog import Notice
from tui.widgets.picker import Picker
from tui.widgets.progress import Progress, Working

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def pick_event(desk: "Desk") -> None:
    start = Path(folder) if (folder := recall("events", "")) else None
    desk.open(Picker(_("Open an event"), partial(open_file, desk), suffixes=[SUFFIX], start=start))


def open_file(desk: "Desk", path: Path) -> None:
    """Off the UI thread, since the whole file is checked, and a busy one is waited for."""
    if desk.sitting and desk.event.path.resolve() == path.resolve():
        desk.say(_("That event is the one that is open."))
        return

    def job(progress: Progress) -> Sitting | Refusal:
        progress(0, 0, path.name)
        try:
            return Sitting(path, desk.by)
        except Refusal as refusal:
            return refusal

    def done(opened: Sitting | Refusal) -> None:
        if isinstance(opened, Sitting):
            desk.sit_at(opened)
        else:
            desk.open(_refused(desk, path, opened))

    desk.open(Working(_("Opening"), job, done))


def _refused(desk: "Desk", path: Path, refusal: Refusal) -> Notice:
    restore = Key("r", _("restore a copy"), partial(desk.perform, "backups", path=path))
    text, offers = str(refusal), []
    if isinstance(refusal, Damaged):
        text = _("{path} is damaged or cut short, and was left as it is.", path=path)
        text += "\n\n" + _("Press R to bring back a backup, or a copy from a USB stick.")
        offers = [restore]
    elif not os.path.lexists(path):
        text = _("{path} is no longer there.", path=path)
        text += "\n\n" + _(
            "If it is on a USB stick, plug the stick in. If it was moved, press A to look for it."
        )
        offers = [Key("a", _("look for it"), partial(pick_event, desk))]
        if _has_backups(path):
            text += " " + _("Its backups are still there: R brings one back.")
            offers.append(restore)
    return Notice(_("The event could not be opened"), text, offers)


def _has_backups(path: Path) -> bool:
    with suppress(Refusal):
        return bool(backups_of(path))
    return False
