import sys
from functools import partial
from pathlib import Path

import click

from scoring.language import Translator
from tui.commands._arguments import PATH, by_option, subcommand
from tui.preferences import author

_ = Translator(__package__)


@subcommand(_("Open the desk on an invented season, with a postal log to key in and disputes to settle."))
@click.option("--out", "folder", metavar=_("DIR"), type=PATH, help=_("The folder in which to keep it."))
@by_option
def command(folder: Path | None, by: str | None) -> None:
    from tui.app import run_desk
    from tui.demo import fresh_demo, introduce

    demo = fresh_demo(folder)
    if sys.stdin.isatty():
        run_desk(demo.path, author(by), round_number=demo.round, start=partial(introduce, demo))
    click.echo(_("The demo is kept in {path}", path=demo.path))
