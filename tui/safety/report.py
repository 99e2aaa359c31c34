"""After an unexpected error: a file for whoever looks after arbitro, and a word on what is saved."""

import platform
import sqlite3
import sys
import tempfile
import traceback
from contextlib import suppress
from datetime import UTC, datetime
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from scoring.language import Translator
from tui.preferences import home

_ = Translator(__package__)


def report(error: BaseException | str, event: Path | None) -> str:
    """Writes the report and returns what to tell the volunteer. `error` may be a traceback's text."""
    trace = error if isinstance(error, str) else "".join(traceback.format_exception(error))
    saved = _what_is_saved(event) if event else _("All that was shown as saved is saved.")
    file = _write("\n".join([*_circumstances(event), "", trace]))
    where = (
        _("Please send this report to whoever looks after arbitro for you: {path}", path=file)
        if file
        else _("No report could be written. Please copy this text instead:") + "\n" + trace
    )
    return "\n\n".join(
        [_("Something unexpected went wrong. The fault is arbitro's, not yours."), saved, where]
    )


def _what_is_saved(event: Path) -> str:
    """Read from the disk, since the program's own state is in doubt."""
    with suppress(Exception):
        from transcription.store.restore import contents_of, is_sound
        from tui.safety.words import local_time

        if is_sound(event):
            contents = contents_of(event)
            return _(
                "{name} was checked, and is sound. All that was shown as saved is in it; "
                "the last action was by {author}, on {when}.",
                name=event.name,
                author=contents.last_author,
                when=local_time(contents.last_at),
            )
    return _("{name} could not be checked. If it does not open, use `arbitro restore`.", name=event.name)


def _circumstances(event: Path | None) -> list[str]:
    release = "?"
    with suppress(PackageNotFoundError):
        release = version("arbitro")
    return [
        f"arbitro {release}, Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}",
        platform.platform(),
        f"Time: {datetime.now(UTC).isoformat(timespec='seconds')}",
        f"Arguments: {sys.argv[1:]}",
        f"Event: {event}",
    ]


def _write(text: str) -> Path | None:
    for folder in (home() / "reports", None):
        with suppress(OSError):
            if folder:
                folder.mkdir(parents=True, exist_ok=True)
            prefix = f"arbitro-error_{datetime.now():%Y-%m-%d_%H%M}_"
            with tempfile.NamedTemporaryFile(
                "wb", suffix=".txt", prefix=prefix, dir=folder, delete=False
            ) as file:
                file.write(text.encode(errors="backslashreplace"))
            return Path(file.name)
    return None
