"""The kinds of field in a form, and how each reads what was typed."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass
from datetime import date
from pathlib import Path
from typing import Any, Literal

from scoring.language import Refusal, Translator
from scoring.times import day_text
from tui.widgets.ink import Words

_ = Translator(__package__)

Values = Mapping[str, Any]
PathKind = Literal["file", "folder", "any", "new"]


@dataclass
class TextField:
    """Gives the text without its outer spaces; "" when it is optional and left empty."""

    name: str
    label: Words
    value: Any = None
    _named: KW_ONLY
    hint: Words = ""
    optional: bool = False
    convert: Callable[[Any], Any] | None = None  # gives the value to keep, or raises a `Refusal`
    when: Callable[[Values], bool] | None = None  # whether to ask it, given the fields above
    default: Callable[[Values], Any] | None = None  # follows the fields above, until it is typed in

    def text_of(self, value: Any) -> str:
        return "" if value is None else str(value)

    def read(self, text: str) -> Any:
        if not text.strip():
            if self.optional:
                return "" if type(self) is TextField else None
            raise Refusal(_("This cannot be left empty."))
        value = self.parse(text.strip())
        return self.convert(value) if self.convert else value

    def parse(self, text: str) -> Any:
        return text


@dataclass
class NumberField(TextField):
    _named: KW_ONLY
    least: int | None = 0
    most: int | None = None

    def parse(self, text: str) -> int:
        if not re.fullmatch(r"[-+]?[0-9]{1,9}", text):
            raise Refusal(_("Write a whole number."))
        if self.least is not None and int(text) < self.least:
            raise Refusal(_("The least is {least}.", least=self.least))
        if self.most is not None and int(text) > self.most:
            raise Refusal(_("The most is {most}.", most=self.most))
        return int(text)


@dataclass
class DateField(TextField):
    _named: KW_ONLY
    near: date | None = None  # a date typed with no year takes the one that brings it nearest to this

    def text_of(self, value: Any) -> str:
        return day_text(value) if isinstance(value, date) else super().text_of(value)

    def parse(self, text: str) -> date:
        found = re.fullmatch(r"([0-9]{1,2})[-/. ]([0-9]{1,2})(?:[-/. ]([0-9]{4}|[0-9]{2}))?", text)
        with suppress(ValueError):
            if not found:
                return date.fromisoformat(text)
            day, month = int(found[1]), int(found[2])
            if found[3]:
                return date(int(found[3]) + (2000 if len(found[3]) == 2 else 0), month, day)
            near = self.near or date.today()
            months = month - near.month
            return date(near.year + (months < -6) - (months > 6), month, day)
        raise Refusal(_("Write the date with the day first, as in 28/03/2026."))


@dataclass
class PathField(TextField):
    """F2 opens the picker. `new` is a file to be written; a `folder` need not exist yet."""

    _named: KW_ONLY
    kind: PathKind = "file"
    suffixes: Sequence[str] = ()

    def parse(self, text: str) -> Path:
        path = typed_path(text)
        if self.kind in ("file", "any") and not os.path.lexists(path):
            raise Refusal(_("There is no such file. Press F2 to look for it."))
        if self.kind in ("file", "new") and os.path.isdir(path):  # noqa: PTH112 (it never raises)
            raise Refusal(_("That is a folder, and a file is needed."))
        if self.kind == "folder" and os.path.isfile(path):  # noqa: PTH113
            raise Refusal(_("That is a file, and a folder is needed."))
        return path


@dataclass
class ChoiceField(TextField):
    """`options` maps each value to its label."""

    _named: KW_ONLY
    options: Mapping[Any, Words]


def yes_or_no(name: str, label: Words, value: bool = False, **more: Any) -> ChoiceField:
    return ChoiceField(name, label, value, options={False: _("No"), True: _("Yes")}, **more)


def typed_path(text: str) -> Path:
    """A file dragged onto a terminal arrives in quotes."""
    text = text.strip()
    if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'":
        text = text[1:-1]
    return Path(os.path.expanduser(text))  # noqa: PTH111 (`Path.expanduser` raises on an unknown user)
