from pathlib import Path

import click

from scoring.language import Refusal, Translator
from transcription.store.backups import backups_of, folder_of
from transcription.store.restore import latest_sound, restore
from tui.commands._arguments import event_argument, subcommand
from tui.commands._output import print_table, warn
from tui.safety import words

_ = Translator(__package__)


@subcommand(_("List an event's backups, or put one in its place. The replaced file is kept."))
@event_argument
@click.argument("which", metavar=_("[NUMBER | FILE | latest]"), required=False)
def command(path: Path, which: str | None) -> None:
    if which is None:
        _list(path)
    else:
        warn(words.restored(path, restore(path, _chosen(path, which))))


def _list(path: Path) -> None:
    if not (backups := backups_of(path)):
        raise _none(path)
    print_table(words.headings(), map(words.cells, backups))
    warn(_("Nothing was changed. To restore one, repeat the command with its number, or with `latest`."))


def _chosen(path: Path, which: str) -> Path:
    if which == "latest":
        if backup := latest_sound(path):
            return backup.path
        raise _none(path)
    if not (which.isascii() and which.isdigit()):
        return Path(which)
    for backup in backups_of(path):
        if str(backup.number) == which.lstrip("0"):
            return backup.path
    raise Refusal(_("There is no backup {number}. Leave the number out to list them.", number=which))


def _none(path: Path) -> Refusal:
    return Refusal(
        _(
            "There is no usable backup in {folder}. If you have a copy on a USB stick, "
            "add its path to the command.",
            folder=folder_of(path),
        )
    )
