import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

import click

from certificates.filenames import safe
from scoring.language import Refusal, Translator
from scoring.rulebook import Rulebook
from transcription.event import Event
from transcription.intake.importing import import_paths
from transcription.intake.year import year_of_logs
from transcription.readers.recognition import is_clutter
from transcription.setup.rulebooks import rulebook_from
from transcription.store.schema import SUFFIX
from transcription.store.trouble import command_line
from tui.commands._account import report
from tui.commands._arguments import PATH, Number, by_option, subcommand
from tui.commands._delivering import deliver, out_option, show_progress
from tui.commands._output import say, warn
from tui.preferences import author
from tui.safety.automatic import back_up_first

_ = Translator(__package__)


@subcommand(_("From logs to results and diplomas in one step: new, import, print and publish."))
@click.argument("sources", metavar=_("PATH…"), nargs=-1, required=True, type=PATH)
@click.option("--rules", required=True, metavar=_("RULES"), help=_("A built-in contest, or a .toml file."))
@click.option(
    "--year", type=Number(), metavar=_("YEAR"), help=_("By default, the rulebook's own, or else the logs'.")
)
@out_option
@by_option
def command(sources: tuple[Path, ...], rules: str, year: int | None, folder: Path, by: str | None) -> None:
    rulebook = rulebook_from(rules, year)
    if folder.exists() and not folder.is_dir():
        raise Refusal(_("{path} is a file. Name a folder.", path=folder))
    sources = tuple(own for source in sources for own in _apart_from(folder, source))
    if year is None:
        rulebook = _in_the_logs_year(rulebook, rules, sources, folder)
    path = folder / f"{safe(rulebook.id)}-{rulebook.year}{SUFFIX}"
    if (others := sorted(folder.glob(f"*{SUFFIX}"))) and path not in others:
        raise Refusal(
            _(
                "{folder} holds another event, {name}. Choose another folder.",
                folder=folder,
                name=others[0].name,
            )
        )
    new_folder, new_event = not folder.exists(), not os.path.lexists(path)
    with _event(path, rulebook, rules, author(by)) as event:
        if not new_event:
            back_up_first(event.journal, warn)
        account = import_paths(event, sources, progress=partial(show_progress, _("Importing")))
        report(account, event)
        in_vain = new_event and not (account.changed or any(own.held for own in account.refusals))
        if not in_vain:
            _mind_the_year(event)
            delivered = deliver(event, folder, ["print", "publish"])
    if in_vain:
        # An empty event would stand in the way of the next try, with other rules or another year.
        path.unlink()
        if new_folder:
            with suppress(OSError):
                folder.rmdir()
        raise Refusal(_("No log could be read, so nothing was written. Check the files, and try again."))
    say(_("To go through the doubts and make rulings: {command}", command=command_line(path)))
    if account.refused or not delivered:
        sys.exit(1)


def _apart_from(folder: Path, source: Path) -> list[Path]:
    """As in `judge . --out results`, where the results must not be taken for logs the next time."""
    out, real = (Path(os.path.realpath(own)) for own in (folder, source))
    if not (source.is_dir() and out.is_relative_to(real)):
        return [source]
    if out == real:
        text = _(
            "{folder} holds the logs, and the results would be taken for more of them. "
            "Choose another folder.",
            folder=folder,
        )
        raise Refusal(text)
    inside = [own for own in sorted(source.iterdir()) if Path(os.path.realpath(own)) != out]
    wanted = [own for own in inside if not (is_clutter(own.name) or SUFFIX in own.name)]
    return [path for own in wanted for path in _apart_from(folder, own)]


def _in_the_logs_year(rulebook: Rulebook, rules: str, sources: Sequence[Path], folder: Path) -> Rulebook:
    """December's logs are judged in January. A rulebook with fixed dates refuses any other year."""
    begun = next(folder.glob(f"{safe(rulebook.id)}-[0-9][0-9][0-9][0-9]{SUFFIX}"), None)
    year = int(begun.stem[-4:]) if begun else year_of_logs(sources, rulebook, folder / SUFFIX)
    if year != rulebook.year:
        with suppress(Refusal):
            return rulebook_from(rules, year)
    return rulebook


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
