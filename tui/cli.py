"""The `arbitro` command. Each file in `tui/commands` is one subcommand, loaded only when it is asked for."""

import errno
import os
import pkgutil
import re
import sys
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cache
from importlib import import_module, reload
from pathlib import Path
from typing import cast

import click

import tui.commands
from scoring.language import LANGUAGES, Refusal, Translator, language, set_language
from transcription.store.trouble import cause_of, command_line
from tui.commands._click_words import translate_click
from tui.commands._output import prepare_streams, silence, warn
from tui.preferences import usual_language

_ = Translator(__package__)


def _modules() -> dict[str, str]:
    """`import_.py` is `import`, and `second_keying.py` would be `second-keying`."""
    names = [found.name for found in pkgutil.iter_modules(tui.commands.__path__) if found.name[0] != "_"]
    return {name.rstrip("_").replace("_", "-"): f"tui.commands.{name}" for name in names}


@cache
def _command(module: str, _language: str) -> click.Command:
    """A command's help is worded as its module loads, so a second language in one process loads it again."""
    loaded = reload(sys.modules[module]) if module in sys.modules else import_module(module)
    return cast(click.Command, loaded.command)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(_modules())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        module = _modules().get(cmd_name)
        return _command(module, language()) if module else None

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """`arbitro` and `arbitro EVENT` are short for `arbitro desk`."""
        named, args = _take_author(args)
        if not args:
            args = ["desk"]
        elif not args[0].startswith("-") and args[0] not in _modules():
            if advice := _misplaced(args):
                ctx.fail(advice)
            args = ["desk", *args]
        end = args.index("--") if "--" in args else len(args)
        return super().parse_args(ctx, [*args[:end], *named, *args[end:]])


def _take_author(args: list[str]) -> tuple[list[str], list[str]]:
    """A `--by` that stands before the command belongs to the command."""
    size = 0 if not args else 2 if args[0] == "--by" else int(args[0].startswith("--by="))
    return args[:size], args[size:]


def _misplaced(args: list[str]) -> str:
    """What is wrong with a first word that is no command; "" if it is an event to open."""
    first = args[0]
    if args[1:] and args[1] in _modules():
        return _("The command goes first: {command}", command=command_line(args[1], first))
    if os.path.lexists(first) or Path(first).suffix or len(Path(first).parts) > 1:
        return ""
    meant = get_close_matches(first.lower(), _modules(), 1, 0.65) or ["--help"]
    return _("`{word}` is no command and no file. Try `arbitro {meant}`.", word=first, meant=meant[0])


def root() -> click.Group:
    """Built on each run, once the language is known."""

    @click.group(
        "arbitro",
        cls=_Commands,
        help=_("The desk at which a radio contest committee judges its logs. `arbitro [EVENT]` opens it."),
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        options_metavar=_("[OPTIONS]"),
        subcommand_metavar=_("[EVENT | COMMAND …]"),
    )
    @click.option(
        "--lang",
        type=click.Choice(LANGUAGES),
        expose_value=False,
        help=_("The language, here or after any command."),
    )
    @click.version_option(
        package_name="arbitro", message="arbitro %(version)s", help=_("Show the version and exit.")
    )
    def group() -> None: ...

    return group


def _take_language(arguments: list[str]) -> tuple[str | None, list[str]]:
    """`--lang` may stand anywhere, and is needed before any help text is made."""
    for at, word in enumerate(arguments):
        if word == "--":
            break
        if word == "--lang" or word.startswith("--lang="):
            value, size = (word[7:], 1) if "=" in word else ("".join(arguments[at + 1 : at + 2]), 2)
            rest = arguments[:at] + arguments[at + size :]
            # As a system names it too: `EN`, `es_CU.UTF-8`.
            if (short := re.split(r"[-_]", value.lower())[0]) in LANGUAGES:
                value = short
            if value not in LANGUAGES:
                return None, [f"--lang={value}", *rest]
            later, rest = _take_language(rest)
            return later or value, rest
    return None, arguments


def main(arguments: Sequence[str] | None = None) -> None:
    """Exits with 0 when all went well, 1 after a refusal, 2 for wrong usage, and 3 for a fault of its own."""
    chosen, rest = _take_language(list(sys.argv[1:] if arguments is None else arguments))
    set_language(chosen or usual_language())
    translate_click()
    prepare_streams()
    try:
        try:
            # A Windows shell does not expand `*.log`, and click does so only for `sys.argv`.
            if arguments is None:
                sys.argv[1:] = rest
            root().main(None if arguments is None else rest, prog_name="arbitro")
        finally:
            sys.stdout.flush()
    except Refusal as refusal:
        warn(str(refusal))
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(1)
    except Exception as error:
        if isinstance(error, OSError) and error.errno:
            _explain(error)
            sys.exit(1)
        _report(error, rest)
        sys.exit(3)


def _explain(error: OSError) -> None:
    try:
        sys.stdout.flush()
    except OSError:
        silence(sys.stdout)
    # A reader that has seen enough, such as `head`, is no fault. Windows calls that an invalid argument.
    if error.filename or error.errno not in (errno.EPIPE, errno.EINVAL):
        name = error.filename2 or error.filename or _unnamed(error)
        warn(f"{name}: {cause_of(error)}")


def _unnamed(error: OSError) -> str:
    """A stick that was pulled out takes the working folder with it."""
    return _("The current folder") if error.errno == errno.ENOENT else _("The output")


def _report(error: Exception, arguments: Sequence[str]) -> None:
    from transcription.store.file import looks_like_event
    from tui.safety.report import report

    warn(report(error, next(filter(looks_like_event, map(Path, arguments)), None)))
