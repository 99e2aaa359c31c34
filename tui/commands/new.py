from pathlib import Path

import click

from scoring.language import Translator
from scoring.rulebook import builtin_names, builtin_text, parse_rulebook
from transcription.event import Event
from tui.commands._arguments import Number, by_option, event_argument, subcommand
from tui.commands._output import warn
from tui.preferences import author

_ = Translator(__package__)


@subcommand(_("Create an event: one contest's year, in one file."))
@event_argument
@click.option("--rules", required=True, metavar=_("RULES"), help=_("A built-in contest, or a .toml file."))
@click.option(
    "--year", type=Number(), metavar=_("YEAR"), help=_("By default, the rulebook's own, or else this one.")
)
@by_option
def command(path: Path, rules: str, year: int | None, by: str | None) -> None:
    text = builtin_text(rules) if rules in builtin_names() else Path(rules).read_text(encoding="utf-8")
    with Event.create(path, parse_rulebook(text, year, rules), author(by)) as event:
        warn(_("Created {path} for {contest}.", path=path, contest=event.rulebook.title))
