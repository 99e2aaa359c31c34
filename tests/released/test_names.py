import re
from pathlib import Path

import pytest

from tools.surface import commands, flags, names, released, row_keys, tables
from transcription.simulation.demo import build_demo

MANUAL = (Path(__file__).parents[2] / "docs" / "commands.md").read_text(encoding="utf-8")
EXPLAINED_ONCE = {"--by", "--json", "--csv"}


@pytest.fixture(scope="module")
def event(tmp_path_factory):
    return build_demo(tmp_path_factory.mktemp("demo") / "demo.arbitro").path


@pytest.fixture(scope="module")
def rows(event):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ARBITRO_HOME", str(event.parent))
        return row_keys(event)


def table_rows(start):
    return " ".join(re.findall(rf"^\| `{re.escape(start)}.*", MANUAL, re.MULTILINE))


def test_no_released_name_is_gone(rows):
    assert released() - names(rows) == set()


def test_each_new_name_is_recorded(rows):
    assert names(rows) - released() == set(), "run `python -m tools.surface`"


@pytest.mark.usefixtures("rows")
def test_rows_are_the_same_in_both_languages(event):
    assert tables(event, "es") == tables(event, "en")


def test_the_manual_has_every_command_with_its_flags():
    missing = [
        (name, word)
        for name, command in commands()
        for word in {name, *flags(command)} - EXPLAINED_ONCE
        if not re.search(rf"{word}(?![\w-])", table_rows(f"arbitro {name}"))
    ]
    assert missing == []


def test_the_manual_has_the_keys_of_every_row(rows):
    missing = [
        (name, key) for name, keys in rows.items() for key in keys if f"`{key}`" not in table_rows(f"{name}`")
    ]
    assert missing == []
