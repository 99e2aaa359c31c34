"""No English is left in what the command line says to a reader of Spanish."""

import re

import pytest

from tools.surface import commands

ENGLISH = re.compile(
    r"\b(the|and|of|is|with|for|this|to|usage|options?|commands?|missing|invalid|try|default|required|"
    r"text|file|folder|date|name|event|call|value|integer|path|argument|such|not|did|choose)\b",
    re.IGNORECASE,
)
# Flags, the words that a command takes, and what is to be typed are the same in both languages.
TYPED = re.compile(r"--[\w-]+|`[^`]*`|\b[a-z_:-]+=\S*|\[[a-z|-]+\]|\b[a-z]+(-[a-z]+)+\b")
COMMANDS = ["", *dict.fromkeys(part for name, _command in commands() for part in (name.split()[0], name))]


def english_in(text):
    return [found[0] for found in ENGLISH.finditer(TYPED.sub(" ", text))]


def test_the_search_finds_english(arbitro):
    assert {"Usage", "the", "EVENT"} <= set(english_in(arbitro("results", "--help").out))


@pytest.mark.parametrize("command", COMMANDS)
def test_help(arbitro, command):
    run = arbitro("--lang", "es", *command.split(), "--help")
    assert (run.status, english_in(run.out)) == (0, [])


@pytest.mark.parametrize(
    "words",
    [
        "results",
        "results a b",
        "results a --rond 1",
        "results a --round",
        "results a --round x",
        "results a --json=1",
        "reslts",
        "round",
        "round fnal a",
        "decide a premiar CO3ZZA --reason r",
        "decide a",
        "print a",
        "import a b --received ayer",
    ],
)
def test_wrong_usage(arbitro, words):
    run = arbitro("--lang", "es", *words.split())
    assert run.status == 2
    assert english_in(run.out + run.err) == []
