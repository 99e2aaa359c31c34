from pathlib import Path

import click

from scoring.language import Translator
from transcription.setup.amending import amend, changes_nothing, propose
from transcription.setup.rulebooks import rulebook_text
from tui.commands._arguments import by_option, event_argument, open_event, subcommand
from tui.commands._output import warn
from tui.commands._sections import print_sections

_ = Translator(__package__)


@subcommand(_("Show what another rulebook would change in an event and, with --apply, amend it."))
@event_argument
@click.argument("rules", metavar=_("RULES"))
@click.option("--apply", "applying", is_flag=True, help=_("Make the change, instead of only showing it."))
@click.option("--reason", metavar=_("TEXT"), default="", help=_("Why, for the history. --apply needs it."))
@by_option
def command(path: Path, rules: str, applying: bool, reason: str, by: str | None) -> None:
    if applying and not reason.strip():
        raise click.UsageError(_("An amendment needs a reason: add --reason."))
    event, text = open_event(path, by), rulebook_text(rules)
    if changes_nothing(event, text):
        warn(_("The event has this very rulebook; there is nothing to amend."))
        return
    proposal = propose(event, text, rules)
    print_sections(proposal.account())
    if applying:
        amend(event, proposal, reason)
        warn(_("The rulebook is amended. `arbitro undo` takes it back."))
    else:
        warn(_("Nothing has changed yet. To amend the rulebook, repeat this with --apply and --reason."))
