"""What `print`, `publish` and `judge` share."""

import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Literal

import click

from scoring.language import Translator
from transcription.event import Event
from tui.commands._arguments import PATH, F
from tui.commands._notices import judged
from tui.commands._output import say, warn

_ = Translator(__package__)

# Into a file or a pipe, progress takes a line each time, so it comes seldom.
_FILES_A_LINE = 500


def out_option(function: F) -> F:
    """Passes `folder`."""
    text = _("The folder to write into. Only what arbitro wrote there before is replaced.")
    return click.option("--out", "folder", required=True, metavar=_("DIR"), type=PATH, help=text)(function)


def show_progress(doing: str, done: int, total: int) -> None:
    text = _("{doing}: {done} of {total} files", doing=doing, done=done, total=total)
    if sys.stderr.isatty():
        click.echo(f"{text if done < total else ' ' * len(text)}\r", err=True, nl=False)
    elif done % _FILES_A_LINE == 0:
        warn(text)


def deliver(event: Event, folder: Path, runs: Sequence[Literal["print", "publish"]]) -> bool:
    """False if anything was refused."""
    from tui.printing.edition import edition_of
    from tui.printing.runs import RUNS

    judged(event)
    edition, told, refused = edition_of(event), set(), False
    for run in (RUNS[name] for name in runs):
        delivered = run.write(edition, folder, partial(show_progress, str(run.doing)))
        for text in (*delivered.warnings, *delivered.refusals):
            if text not in told:
                told.add(text)
                warn(text)
        say("\n".join(run.summary(delivered)))
        refused = refused or bool(delivered.refusals)
    return not refused
