"""Shows a page in the system's viewer without asking where to keep it."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import mkdtemp
from typing import TYPE_CHECKING

from certificates.edition import Edition
from certificates.filenames import safe
from certificates.printing import award_pdf
from scoring.language import Translator
from scoring.outcome import Award
from transcription.store.trouble import plain_errors
from tui import viewer
from tui.preferences import home
from tui.widgets.progress import Working

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

_KEPT = 10


def show_file(desk: "Desk", name: str, make: Callable[[], bytes]) -> None:
    def shown(path: Path) -> None:
        viewer.open_in_viewer(path)
        desk.say(_("It opens in another window. If it does not, it is in {path}", path=path))

    desk.open(Working(_("Preparing the page"), lambda _progress: _kept(name, make()), shown))


def show_award(desk: "Desk", edition: Edition, award: Award) -> None:
    show_file(desk, f"{safe(award.recipient)}.pdf", partial(award_pdf, edition, award))


def _kept(name: str, content: bytes) -> Path:
    """Each in a folder of its own, since a viewer on Windows locks the file that it shows."""
    root = home() / "previews"
    with plain_errors(root):
        root.mkdir(parents=True, exist_ok=True)
        for old in sorted(root.glob("*/*"), key=lambda file: file.lstat().st_mtime)[:-_KEPT]:
            with suppress(OSError):
                old.unlink()
                old.parent.rmdir()
        path = Path(mkdtemp(prefix="", dir=root)) / name
        path.write_bytes(content)
    return path
