"""Opens the desk on a fresh demo, and tells the newcomer what there is to try."""

from functools import partial
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from scoring.language import Translator
from transcription.event import SUFFIX
from transcription.simulation.demo import Demo, build_demo
from tui.keys import Key
from tui.preferences import home, remember
from tui.widgets.dialog import Notice
from tui.widgets.progress import Working

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def fresh_demo(folder: Path | None = None) -> Demo:
    """Each demo has a folder of its own, so that earlier practice, and what it printed, is left alone."""
    if folder is None:
        folder = next(own for n in count(1) if not (own := home() / "demo" / str(n)).exists())
    folder.mkdir(parents=True, exist_ok=True)
    return build_demo(folder / f"demo{SUFFIX}")


def open_demo(desk: "Desk") -> None:
    def sit_down(demo: Demo) -> None:
        desk.open_event(demo.path, demo.round)
        introduce(demo, desk)

    desk.open(Working(_("Inventing a season"), lambda _progress: fresh_demo(), sit_down))


def introduce(demo: Demo, desk: "Desk") -> None:
    remember("folder", str(demo.inbox))
    text = _(
        "This season is invented: its stations, its people and its municipality codes. Try whatever you "
        "like; Ctrl+Z undoes it.\n\n"
        "January is final. February is provisional, and has a claim to hear. March is on your desk: there "
        "are doubts to settle, and the envelope of {call} waits to be keyed in.\n\n"
        "Two more logs wait to be imported, in {folder}",
        call=demo.call,
        folder=demo.inbox,
    )
    offers = [
        Key("enter", _("look around"), lambda: None),
        Key("t", _("key in {call}", call=demo.call), partial(desk.perform, "key", call=demo.call)),
    ]
    desk.open(Notice(_("Welcome to the demo"), text, offers))
