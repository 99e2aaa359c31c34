from pathlib import Path

import click

from scoring.language import Translator
from scoring.rulebook.explanation import explain
from transcription.setup.rulebooks import builtin_rulebooks, rulebook_from, rulebook_text, save_rulebook
from tui.commands._arguments import PATH, Number, rows_options, subcommand
from tui.commands._output import print_rows, print_table, say, warn
from tui.commands._sections import print_sections

_ = Translator(__package__)

_rules_argument = click.argument("rules", metavar=_("RULES"))
_year_option = click.option(
    "--year", type=Number(), metavar=_("YEAR"), help=_("By default, the rulebook's own, or else this one.")
)


@click.group(
    help=_("List, copy, check and explain rulebooks. RULES is a built-in contest, a .toml file or an event."),
    options_metavar=_("[OPTIONS]"),
    subcommand_metavar=_("[COMMAND …]"),
    invoke_without_command=True,
)
@click.pass_context
def command(context: click.Context) -> None:
    if context.invoked_subcommand is None:
        context.invoke(_list, shape=None)


@subcommand(_("List the built-in contests."))
@rows_options
def _list(shape: str | None) -> None:
    contests = builtin_rulebooks()
    if shape:
        rows = ({"id": name, "name": own.name, "rounds": len(own.rounds)} for name, own in contests.items())
        print_rows(shape, ("id", "name", "rounds"), rows)
        return
    print_table(
        [_("Rules"), _("Contest")],
        (row for name, own in contests.items() for row in ([name, own.name], ["", f"  {own.about}"])),
    )
    warn(
        _("`arbitro rules explain NAME` explains one, and `arbitro rules copy NAME FILE` copies it to edit.")
    )


@subcommand(_("Copy a rulebook out to edit: into FILE, or else to the screen. Never overwrites."))
@_rules_argument
@click.argument("file", metavar=_("[FILE]"), type=PATH, required=False)
def _copy(rules: str, file: Path | None) -> None:
    text = rulebook_text(rules)
    if file is None:
        say(text.rstrip())
        return
    save_rulebook(text, file)
    warn(_("Copied to {file}. Edit it, then run `arbitro rules check {file}`.", file=file))


@subcommand(_("Check a rulebook, and name each mistake with its line."))
@_rules_argument
@_year_option
def _check(rules: str, year: int | None) -> None:
    rulebook = rulebook_from(rules, year)
    say(
        _.plural(
            "{rules} has no mistakes: {contest}, in {n} round.",
            "{rules} has no mistakes: {contest}, in {n} rounds.",
            len(rulebook.rounds),
            rules=rules,
            contest=rulebook.title,
        )
    )


@subcommand(_("Explain a rulebook in plain words, with the year's dates."))
@_rules_argument
@_year_option
def _explain(rules: str, year: int | None) -> None:
    print_sections(explain(rulebook_from(rules, year)))


for name, action in {"list": _list, "copy": _copy, "check": _check, "explain": _explain}.items():
    action.name = name
    command.add_command(action)
