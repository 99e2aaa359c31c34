import os
import sys
from functools import partial
from pathlib import Path

import click

from certificates.filenames import safe
from scoring.language import Refusal, Translator
from scoring.rulebook import Rulebook
from transcription.event import Event
from transcription.intake.importing import import_paths
from transcription.setup.rulebooks import rulebook_from
from transcription.store.schema import SUFFIX
from tui.commands._account import report
from tui.commands._arguments import PATH, Number, by_option, subcommand
from tui.commands._delivering import deliver, out_option, show_progress
from tui.commands._output import say, warn
from tui.preferences import author

_ = Translator(__package__)


@subcommand(_("From logs to results and diplomas in one step: new, import, print and publish."))
@click.argument("sources", metavar=_("PATH…"), nargs=-1, required=True, type=PATH)
@click.option("--rules", required=True, metavar=_("RULES"), help=_("A built-in contest, or a .toml file."))
@click.option(
    "--year", type=Number(), metavar=_("YEAR"), help=_("By default, the rulebook's own, or else this one.")
)
@out_option
@by_option
def command(sources: tuple[Path, ...], rules: str, year: int | None, folder: Path, by: str | None) -> None:
    rulebook = rulebook_from(rules, year)
    if folder.exists() and not folder.is_dir():
        raise Refusal(_("{path} is a file. Name a folder.", path=folder))
    for source in sources:
        if source.is_dir() and folder.resolve().is_relative_to(source.resolve()):
            text = _(
                "{folder} is inside {source}, so the results would be taken for logs. "
                "Choose a folder outside it.",
                folder=folder,
                source=source,
            )
            raise Refusal(text)
    path = folder / f"{safe(rulebook.id)}-{rulebook.year}{SUFFIX}"
    if (others := sorted(folder.glob(f"*{SUFFIX}"))) and path not in others:
        raise Refusal(
            _(
                "{folder} holds another event, {name}. Choose another folder.",
                folder=folder,
                name=others[0].name,
            )
        )
    with _event(path, rulebook, rules, author(by)) as event:
        account = import_paths(event, sources, progress=partial(show_progress, _("Importing")))
        report(account, event)
        _mind_the_year(event)
        delivered = deliver(event, folder, ["print", "publish"])
    say(_("To go through the doubts and make rulings: arbitro {path}", path=path))
    if account.refused or not delivered:
        sys.exit(1)


def _event(path: Path, rulebook: Rulebook, rules: str, by: str) -> Event:
    """A second run adds to the first one's event, so its rulings stand."""
    if not os.path.lexists(path):
        return Event.create(path, rulebook, by)
    event = Event.open(path, by)
    warn(_("Going on with {path}: its logs and rulings are kept.", path=path))
    if event.rulebook.text.split() != rulebook.text.split():
        text = _(
            "Warning: the event's own rulebook is used, and it differs from {rules}. "
            "To change it, use `arbitro amend`.",
            rules=rules,
        )
        warn(text)
    return event


def _mind_the_year(event: Event) -> None:
    outcome = event.outcome()
    if outcome.unplaced and not outcome.stations:
        warn(
            _(
                "No log fits {contest}. If they are of another year, give --year and a new folder.",
                contest=event.rulebook.title,
            )
        )
