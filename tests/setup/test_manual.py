"""The manual's pages on rulebooks say what the product does."""

import re
import shlex
import tomllib
from dataclasses import MISSING, fields
from pathlib import Path
from typing import Literal, get_args, get_origin, get_type_hints

import pytest

from scoring.bands import BANDS, MODES
from scoring.lists import COLUMNS
from scoring.rulebook import builtin_names, builtin_text, parse_rulebook
from scoring.rulebook.idle import HEEDED
from scoring.rulebook.keys import tables

DOCS = Path(__file__).parents[2] / "docs"
RULE_TEXTS_WITH_NUMBERS = ("scc", "scc-expediciones", "5-de-septiembre")


def page(name):
    return (DOCS / f"{name}.md").read_text("utf-8")


def section(name, heading):
    return re.search(rf"^## {heading}\n(.*?)(?=^## |\Z)", page(name), re.M | re.S)[1]


def reference_for(table):
    return section("rulebook", rf"`\[+{table}\]+`" if table else "The top of the file")


def choices(hint):
    return (
        get_args(hint) if get_origin(hint) is Literal else [c for own in get_args(hint) for c in choices(own)]
    )


def as_written(default):
    if default is MISSING:
        return "required"
    if isinstance(default, bool | int):
        return f"`{str(default).lower()}`"
    shown = list(default) if isinstance(default, tuple) else default
    return "`" + repr(shown).replace("'", '"') + "`" if default else "—"


@pytest.mark.parametrize("table", tables())
def test_the_reference_has_every_key_with_its_default_and_its_choices_and_no_other(table):
    text, hints = reference_for(table), get_type_hints(tables()[table])
    keys = [
        own for own in fields(tables()[table]) if own.name != "clause" and (table or own.name not in tables())
    ]
    written = dict(re.findall(r"^\| `(\w+)` \| (.*?) \|", text, re.M))
    assert written == {own.name: as_written(own.default) for own in keys}
    for choice in (choice for own in keys for choice in choices(hints[own.name])):
        assert (f'"{choice}"' if isinstance(choice, str) else f"`{choice}`") in text


def test_the_reference_says_which_tables_take_a_clause():
    without = [name for name, kind in tables().items() if name and "clause" not in get_type_hints(kind)]
    assert "Every table but " + " and ".join(f"`[{name}]`" for name in without) in page("rulebook")


def test_the_reference_says_which_keys_each_kind_of_award_takes():
    rows = re.findall(r'^\| `"([\w-]+)"` \|.*\|(.*)\|', reference_for("award"), re.M)
    assert {kind: set(re.findall(r"\w+", keys)) for kind, keys in rows} == {
        kind: set(keys) for kind, keys in HEEDED["award"].items()
    }


def test_the_reference_has_every_band_mode_and_list():
    assert set(re.findall(r'`"?([\w.]+)"?`', section("rulebook", "Writing values"))) >= {*BANDS, *MODES}
    for name, columns in COLUMNS.items():
        [row] = re.findall(rf"^\|.*`{name}`.*", section("rulebook", "Lists"), re.M)
        assert all(column in row for column in columns)


@pytest.mark.parametrize("example", re.findall(r"```toml\n(.*?)```", page("rulebook"), re.S))
def test_the_reference_s_examples_can_be_pasted_into_a_rulebook(example):
    start = builtin_text("scc").partition("[[points]]")[0]
    parse_rulebook(start + example + ("" if "[[points]]" in example else "[[points]]\npoints = 1"))


def test_the_tutorial_runs_as_it_is_printed(arbitro, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("logs").mkdir()
    for name, content in re.findall(r"Save this as `(.+?)`.*?```\w+\n(.*?)```", page("tutorial"), re.S):
        Path(name).write_text(content, "utf-8")
    assert len(Path("winter.toml").read_text("utf-8").splitlines()) < 40
    sessions = "".join(re.findall(r"```console\n(.*?)```", page("tutorial"), re.S))
    steps = re.findall(r"^\$ arbitro (.*)\n([^$]*)", sessions, re.M)
    assert len(steps) == 7
    for command, shown in steps:
        run = arbitro(*shlex.split(command))
        assert run.status == 0, run.err
        for passage in shown.split("…"):
            assert " ".join(passage.split()) in " ".join((run.out + run.err).split())


@pytest.mark.parametrize("name", builtin_names())
def test_each_contest_s_page_names_every_setting_and_every_clause_of_its_rulebook(name):
    text, own = builtin_text(name), section("contests", f"`{name}`")
    settings = re.findall(r"^\| `[\w.]*?(\w+)` \|", own + section("contests", "All contests"), re.M)
    assert set(re.findall(r"^(\w+) = .*# ⚙", text, re.M)) <= set(settings)
    clauses = " ".join(re.findall(r"^\| (.*?) \|", own, re.M))
    for cited in re.findall(r'^clause = "(.*)"', text, re.M):
        parts = re.findall(r"\d[\d.]*", cited) if name in RULE_TEXTS_WITH_NUMBERS else cited.split("; ")
        assert all(part in clauses for part in parts), cited


@pytest.mark.parametrize("name", builtin_names())
def test_the_settings_on_a_contest_s_page_have_the_values_that_it_gives(name):
    rulebook = tomllib.loads(builtin_text(name))
    rows = re.findall(r"^\| `(\w+)\.(\w+)` \| `(.*?)` \|", section("contests", f"`{name}`"), re.M)
    assert rows
    for table, key, value in rows:
        parts = rulebook[table] if isinstance(rulebook[table], list) else [rulebook[table]]
        assert tomllib.loads(f"value = {value}")["value"] in [part.get(key) for part in parts]


@pytest.mark.parametrize("name", RULE_TEXTS_WITH_NUMBERS)
def test_every_numbered_clause_of_a_rule_text_is_accounted_for(name, shared):
    rules = (shared / "rules" / f"{name}.txt").read_text("utf-8")
    listed = re.findall(
        r"\d[\d.]*", " ".join(re.findall(r"^\| (\d.*?) \|", section("contests", f"`{name}`"), re.M))
    )
    assert set(re.findall(r"^(\d+(?:\.\d+)+)[ -]", rules, re.M)) <= set(listed)
