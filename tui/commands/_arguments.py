"""The arguments and options that many commands share, worded in the user's language."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import click

from scoring.language import Translator
from transcription.event import Event
from tui.commands._output import warn
from tui.preferences import author
from tui.safety.automatic import backed_up

_ = Translator(__package__)

F = TypeVar("F", bound=Callable[..., Any])

PATH = click.Path(path_type=Path, readable=False)


class Number(click.ParamType[int]):
    name = "n"

    def __init__(self, least: int | None = 1) -> None:
        self.least = least

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        if not re.fullmatch(r"[-+]?[0-9]{1,9}", str(value).strip()):
            self.fail(_("{value} is not a whole number.", value=value), param, ctx)
        if self.least is not None and int(value) < self.least:
            self.fail(
                _("{value} is too small; the least is {least}.", value=value, least=self.least), param, ctx
            )
        return int(value)


class Day(click.ParamType[date]):
    name = "date"

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str:
        return _("DATE")

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> date:
        with suppress(ValueError):
            if found := re.fullmatch(r"(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})", str(value).strip()):
                return date(int(found[3]), int(found[2]), int(found[1]))
            return date.fromisoformat(str(value).strip())
        text = _("{value} is not a date. Write it as 28/03/2026 or 2026-03-28.", value=value)
        raise click.BadParameter(text, ctx, param)


_IDLE_BY = click.Option(["--by"], hidden=True, expose_value=False)


class _Command(click.Command):
    def __init__(self, name: str | None, **settings: Any) -> None:
        super().__init__(name, options_metavar=_("[OPTIONS]"), **settings)
        self.short_help = _first_sentence(self.help)

    def get_params(self, ctx: click.Context) -> list[click.Parameter]:
        """A script may say `--by` to every command. One that changes nothing has no use for it."""
        params = super().get_params(ctx)
        return params if any("--by" in own.opts for own in params) else [*params, _IDLE_BY]


class _Group(click.Group):
    command_class = _Command


def _first_sentence(help: str | None) -> str:
    """For the list of commands, where click would cut it off at the end of a line."""
    return re.split(r"(?<=\.)\s", help or "")[0]


def subcommand(help: str) -> Callable[[Callable[..., Any]], click.Command]:
    return click.command(cls=_Command, help=help)


def subgroup(help: str) -> Callable[[Callable[..., Any]], click.Group]:
    return click.group(
        cls=_Group,
        help=help,
        short_help=_first_sentence(help),
        options_metavar=_("[OPTIONS]"),
        subcommand_metavar=_("COMMAND …"),
    )


def event_argument(function: F) -> F:
    """Passes `path`."""
    return click.argument("path", metavar=_("EVENT"), type=PATH)(function)


def round_option(function: F) -> F:
    """Passes `round_number`."""
    return click.option("--round", "round_number", type=Number(), help=_("The round's number."))(function)


def by_option(function: F) -> F:
    """Passes `by`."""
    text = _("Who does it. By default, the last name used on this machine.")
    return click.option("--by", metavar=_("NAME"), help=text)(function)


def rows_options(function: F) -> F:
    """Passes `shape`, for `print_rows`."""
    flag = partial(click.option, is_flag=True, expose_value=False, callback=_take_shape)
    as_json = flag("--json", help=_("Print rows as JSON."))
    as_csv = flag("--csv", help=_("Print rows as CSV."))
    return as_json(as_csv(function))


def _take_shape(ctx: click.Context, param: click.Parameter, wanted: bool) -> None:
    if wanted and ctx.params.get("shape"):
        raise click.UsageError(_("Choose either --json or --csv."), ctx)
    ctx.params["shape"] = param.name if wanted else ctx.params.get("shape")


def open_event(path: Path, by: str | None = None) -> Event:
    """The event, backed up and closed when the command ends."""
    context = click.get_current_context()
    event = context.with_resource(Event.open(path, author(by)))
    context.with_resource(backed_up(event.journal, warn))
    return event
