"""Lists the names that programs may rely on: commands, flags, the keys of rows, and rulebook keys.

python -m tools.surface      adds the new ones to tests/released/names.txt, and never removes any
"""

import io
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import is_dataclass
from pathlib import Path
from typing import Any, Literal, get_args, get_origin, get_type_hints

import click

from scoring.rulebook.model import Rules
from transcription.simulation.demo import build_demo
from tui.cli import main as arbitro
from tui.cli import root

RELEASED = Path(__file__).parent.parent / "tests" / "released" / "names.txt"

# What makes a command print rows of another kind.
_VARIANTS = {"results": ["--round 1", "--clubs"], "list": ["--unlisted", "members"]}
_ARGUMENTS = {
    "merge": "{event} {event}.copy",
    "round changes": "{event} --round 2",
    "round unfinished": "{event} --round 3",
    "rules list": "",
}


def commands(group: click.Group | None = None, above: str = "") -> Iterator[tuple[str, click.Command]]:
    group = group or root()
    context = click.Context(group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        if isinstance(command, click.Group):
            yield from commands(command, f"{above}{name} ")
        elif command:
            yield above + name, command


def flags(command: click.Command) -> list[str]:
    return [flag for own in command.params if isinstance(own, click.Option) for flag in own.opts]


def tables(event: Path, language: str = "en") -> dict[str, str]:
    """What each command that has rows prints with `--csv`."""
    found = {}
    for name, command in commands():
        for variant in ["", *_VARIANTS.get(name, ())] if "--csv" in flags(command) else ():
            arguments = _ARGUMENTS.get(name, "{event}").split()
            words = [*name.split(), *(own.format(event=event) for own in arguments), *variant.split()]
            found[f"{name} {variant}".strip()] = _printed([*words, "--csv", "--lang", language])
    return found


def row_keys(event: Path) -> dict[str, list[str]]:
    shutil.copy(event, f"{event}.copy")
    return {name: text.splitlines()[0].split(",") for name, text in tables(event).items()}


def _printed(words: list[str]) -> str:
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()), suppress(SystemExit):
        arbitro(words)
    return out.getvalue()


def rulebook_keys(kind: Any = Rules, key: str = "") -> Iterator[str]:
    """With each word that a key may take."""
    if is_dataclass(kind):
        for name, inner in get_type_hints(kind).items():
            yield (path := f"{key}.{name}".lstrip("."))
            yield from rulebook_keys(inner, path)
    elif get_origin(kind) is Literal:
        yield from (f"{key} = {word}" for word in get_args(kind))
    else:
        for inner in get_args(kind):
            yield from rulebook_keys(inner, key)


def names(rows: dict[str, list[str]]) -> set[str]:
    return {
        *(f"command {name}" for name, _command in commands()),
        *(f"flag {name} {flag}" for name, command in commands() for flag in flags(command)),
        *(f"row {name}: {key}" for name, keys in rows.items() for key in keys),
        *(f"rulebook {key}" for key in rulebook_keys()),
    }


def released() -> set[str]:
    return set(RELEASED.read_text(encoding="utf-8").splitlines())


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        os.environ["ARBITRO_HOME"] = home
        known = released() | names(row_keys(build_demo(Path(home) / "demo.arbitro").path))
    RELEASED.write_text("".join(f"{name}\n" for name in sorted(known)), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
