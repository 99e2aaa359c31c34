"""The words and options that ask for a ruling, shared by `decide` and `claim uphold`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import click

from scoring.language import Translator
from scoring.rulings import RulingKind
from transcription.disputes.changes import pairs_in
from transcription.disputes.requests import TAKES, Request
from tui.commands._arguments import F, Number

_ = Translator(__package__)

KIND = click.Choice(list(TAKES), case_sensitive=False)


def request_options(function: F) -> F:
    """Passes `qso`, `points`, `minutes`, `log` and `season`."""
    options = [
        click.option("--qso", type=Number(), help=_("The line's position in the log, from 1.")),
        click.option("--points", type=Number(), help=_("A penalty's size. By default, the rulebook's.")),
        click.option("--minutes", type=Number(None), help=_("What `clock` adds to the log's times.")),
        click.option(
            "--log", metavar="ID", help=_("Which of the station's logs: its id or its file's name.")
        ),
        click.option("--season", is_flag=True, help=_("Rule on the station's whole year.")),
    ]
    for option in reversed(options):
        function = option(function)
    return function


def reason_option(function: F) -> F:
    """Passes `reason`."""
    text = _("Why, in words that the entrant could be shown.")
    return click.option("--reason", required=True, metavar=_("TEXT"), help=text)(function)


def request_from(kind: RulingKind, words: Sequence[str], reason: str, **options: Any) -> Request:
    """`words` follow the kind: the call, and then the value or the changes."""
    takes = TAKES[kind]
    given = {name: value for name, value in options.items() if value is not None and value is not False}
    if extra := [name for name in given if name not in takes]:
        raise click.UsageError(_("`{kind}` does not take --{option}.", kind=kind, option=extra[0]))
    if missing := [name for name in ("qso", "minutes") if name in takes and name not in given]:
        raise click.UsageError(_("`{kind}` needs --{option}.", kind=kind, option=missing[0]))
    request, rest = Request(kind, reason=reason, **given), list(words)
    if "call" in takes:
        if not rest:
            raise click.UsageError(_("`{kind}` needs the station's call sign.", kind=kind))
        request = replace(request, call=rest.pop(0))
    if kind == "join-clubs":
        if len(rest) != 2:
            raise click.UsageError(
                _("`join-clubs` needs two names, each in quotes: the spelling and the club.")
            )
        return replace(request, changes={rest[0]: rest[1]})
    if "changes" in takes:
        return replace(request, changes=pairs_in(rest))
    if rest and "value" not in takes:
        raise click.UsageError(_("`{kind}` does not take “{word}”.", kind=kind, word=rest[0]))
    return replace(request, value=" ".join(rest))
