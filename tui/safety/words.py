"""How the desk and the command line both speak of backups."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path

from scoring.language import Refusal, Translator
from scoring.times import day_text
from transcription.store.backups import OCCASIONS, Backup
from transcription.store.restore import contents_of

_ = Translator(__package__)


def local_time(at: str | datetime) -> str:
    """Backups go by the laptop's own clock, which is the one that the volunteer remembers."""
    moment = datetime.fromisoformat(at).astimezone() if isinstance(at, str) else at
    return f"{day_text(moment)} {moment:%H:%M}"


def headings() -> list[str]:
    return [_("No."), _("Made"), _("Why"), _("Actions"), _("Last by")]


def cells(backup: Backup) -> list[str | int]:
    held: list[str | int] = ["", _("cannot be read")]
    with suppress(Refusal):
        contents = contents_of(backup.path)
        held = [contents.actions, contents.last_author]
    return [backup.number, local_time(backup.made), str(OCCASIONS[backup.occasion]), *held]


def restored(event: Path, kept: Path | None) -> str:
    contents = contents_of(event)
    text = _(
        "{name} is restored. Its last action was by {author}, on {when}.",
        name=event.name,
        author=contents.last_author,
        when=local_time(contents.last_at),
    )
    return f"{text}\n{_('The file that it replaced is kept as {path}', path=kept)}" if kept else text
