"""The lines of a rulebook that are marked ⚙, offered in plain words so that nobody has to edit the text."""

import json
import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations
from typing import Any, Literal, get_args, get_origin, get_type_hints

from scoring.language import Refusal, Translator
from scoring.rulebook import Rulebook, parse_rulebook
from scoring.rulebook.keys import tables
from transcription.setup.amending import rule_changes

_ = Translator(__package__)

MARK = "# ⚙"
_DATE = re.compile(r"\d\d/\d\d/\d{4}")  # the rounds' dates follow from a rule, and do not name it
_HEADING = re.compile(r"\s*\[\[?\s*(\w+)\s*\]")
_SETTING = re.compile(rf"(\s*(\w+)\s*=\s*)(.*?)(\s*{MARK}.*)")
_TOPICS = {
    "closing_minute": _.later("Closing minute"),
    "compared": _.later("Exchange"),
    "tolerance": _.later("Times"),
    "once_per": _.later("Dupes"),
    "who_loses": _.later("Miscopies"),
    "min_logs_without_log": _.later("In how many logs"),
    "need_both_logs": _.later("In both logs"),
    "late": _.later("Deadline"),
    "otherwise": _.later("Requirement"),
    "run": _.later("Listeners' runs"),
    "multipliers_per": _.later("Listeners' score"),
    "standing": _.later("Expeditions"),
    "grids_per": _.later("Locators"),
    "figures": _.later("Clubs"),
    "ladder_steps": _.later("Ladder"),
    "overall": _.later("Places"),
    "barred_places": _.later("Special prize"),
}


@dataclass(frozen=True)
class Setting:
    line: int  # from 0
    topic: str
    value: Any
    words: str  # the rule as it stands
    alternatives: dict[str, str]  # each other reading in words, with its rulebook; none for numbers


def settings_of(rulebook: Rulebook) -> Iterator[Setting]:
    """The words are those of the explanation that change with the value, so they are never out of date."""
    table = ""
    for at, row in enumerate(rulebook.text.split("\n")):
        if heading := _HEADING.match(row):
            table = heading[1]
        elif (found := _SETTING.fullmatch(row)) and table in tables():
            kind = get_type_hints(tables()[table]).get(found[2])
            # A value that spans lines is left to the editor.
            with suppress(tomllib.TOMLDecodeError):
                yield from _setting(
                    rulebook, at, found[2], tomllib.loads(f"value = {found[3]}")["value"], kind
                )


def with_value(rulebook: Rulebook, line: int, value: object) -> str:
    """The rulebook's text, with every comment in its place."""
    rows = rulebook.text.split("\n")
    rows[line] = _SETTING.sub(lambda found: found[1] + json.dumps(value) + found[4], rows[line], 1)
    return "\n".join(rows)


def numbers_in(text: str) -> list[int]:
    words = text.replace(",", " ").split()
    if not (words and all(re.fullmatch("[0-9]{1,6}", word) for word in words)):
        raise Refusal(_("Write whole numbers, with commas between them."))
    return [int(word) for word in words]


def _setting(rulebook: Rulebook, line: int, key: str, value: Any, kind: Any) -> Iterator[Setting]:
    numeric = int in (kind, *get_args(kind))
    trials = [[*value, 0] if isinstance(value, list) else value + 1] if numeric else _choices(kind)
    words, alternatives = "", {}
    for other in trials:
        text = with_value(rulebook, line, other)
        with suppress(Refusal):
            changes = rule_changes(rulebook, parse_rulebook(text, rulebook.year))
            changes = [own for own in changes if not _DATE.search(own)]
            gone, come = ([own[2:] for own in changes if own[0] == sign] for sign in "-+")
            if changes:
                words = words or (gone[0] if gone else _("Not applied: {rule}", rule=come[0]))
                alternatives[come[0] if come else _("This rule does not apply.")] = text
    if words:
        yield Setting(line, str(_TOPICS.get(key, key)), value, words, {} if numeric else alternatives)


def _choices(kind: Any) -> list[object]:
    if bool in (kind, *get_args(kind)):
        return [True, False]
    if get_origin(kind) is Literal:
        return list(get_args(kind))
    inner = [choice for own in get_args(kind) if get_origin(own) is Literal for choice in get_args(own)]
    if get_origin(kind) is tuple and inner:
        return [list(own) for size in range(len(inner) + 1) for own in combinations(inner, size)]
    return inner
