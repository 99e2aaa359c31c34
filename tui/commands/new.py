from pathlib import Path

import click

from scoring.language import Translator
from transcription.event import Event
from transcription.setup.list_rows import list_title
from transcription.setup.rulebooks import rulebook_from
from transcription.setup.succession import create_after, next_rulebook
from tui.commands._arguments import PATH, Number, by_option, event_argument, open_event, subcommand
from tui.commands._output import warn
from tui.preferences import author

_ = Translator(__package__)


@subcommand(_("Create an event: one contest's year, in one file."))
@event_argument
@click.option("--rules", metavar=_("RULES"), help=_("A built-in contest, or a .toml file."))
@click.option(
    "--year", type=Number(), metavar=_("YEAR"), help=_("By default, the rulebook's own, or else this one.")
)
@click.option(
    "--from",
    "earlier",
    type=PATH,
    metavar=_("EVENT"),
    help=_("Start the year after this event's, with its rulebook, lists and look."),
)
@by_option
def command(path: Path, rules: str | None, year: int | None, earlier: Path | None, by: str | None) -> None:
    carried: list[str] = []
    if earlier:
        previous = open_event(earlier, by)
        rulebook = next_rulebook(previous, year, rules)
        event, carried = create_after(previous, path, rulebook, author(by))
    elif rules is not None:
        event = Event.create(path, rulebook_from(rules, year), author(by))
    else:
        raise click.UsageError(
            _("Name the contest with --rules (`arbitro rules` lists them), or give --from.")
        )
    with event:
        warn(
            "\n".join([_("Created {path} for {contest}.", path=path, contest=event.rulebook.title), *carried])
        )
        if wanted := [
            list_title(name) for name in event.rulebook.lists_used if name not in event.lists.tables
        ]:
            warn(
                _(
                    "Lists still to load, with `arbitro load` or at the desk: {lists}.",
                    lists=", ".join(wanted),
                )
            )
