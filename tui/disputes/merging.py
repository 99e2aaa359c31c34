"""Taking in another volunteer's copy: choose it, see what it brings, and merge."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from scoring.document import Passage, Section
from scoring.language import Translator
from transcription.disputes.merging import Account, merge
from transcription.event import SUFFIX
from tui.disputes.reading import set_out
from tui.widgets.dialog import Confirm, Notice
from tui.widgets.ink import Words
from tui.widgets.picker import Picker
from tui.widgets.places import drives
from tui.widgets.progress import Working

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

_WIDTH = 70


def choose_copy(desk: "Desk") -> None:
    # The other copy has most likely come on a stick.
    sticks = [drive for drive in drives() if any(drive.glob(f"*{SUFFIX}"))]
    start = sticks[-1] if sticks else desk.event.path.absolute().parent
    desk.open(Picker(_("Which copy is to be merged?"), partial(_look, desk), suffixes=[SUFFIX], start=start))


def _look(desk: "Desk", path: Path) -> None:
    def seen(account: Account) -> None:
        if account.merged.records:
            go_on = partial(_merge, desk, path)
            caution = Passage(_("Ctrl+Z does not undo a merge, but a backup is made first."))
            told = _told(account._replace(arrivals=[*account.arrivals, caution]))
            desk.open(Confirm(_("If this copy is merged"), told, _("merge"), go_on))
        else:
            desk.open(Notice(_("Nothing to merge"), _told(account)))

    event = desk.event
    desk.open(Working(_("Reading the copy"), lambda _progress: merge(event, path, preview=True), seen))


def _merge(desk: "Desk", path: Path) -> None:
    def done(account: Account) -> None:
        desk.open(Notice(_("The copy is merged"), _told(account)))

    event = desk.event
    desk.open(Working(_("Merging"), lambda _progress: merge(event, path), done))


def _told(account: Account) -> Words:
    sections = [Section(_("For the committee to look at"), account.warnings), Section("", account.arrivals)]
    return set_out([section for section in sections if section.passages], _WIDTH)
