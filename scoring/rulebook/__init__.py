"""A contest as data: a TOML file, checked, and set in one year."""

import re
import tomllib
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from importlib.resources import files

from scoring.calls import prefix
from scoring.language import Refusal, Translator
from scoring.rulebook.calendar import Round, rounds_of
from scoring.rulebook.coherence import incoherences
from scoring.rulebook.keys import Key, Mistake, build
from scoring.rulebook.model import Rules

_ = Translator(__package__)

_YEARS = range(1950, 2200)
_BUILTIN = files(__name__) / "builtin"


@dataclass(frozen=True, eq=False, kw_only=True)
class Rulebook(Rules):
    """The rules, with the text that they came from and the year's rounds."""

    text: str
    year: int
    rounds: tuple[Round, ...]

    @property
    def title(self) -> str:
        return f"{self.name} {self.year}"

    def round(self, number: int) -> Round:
        if not 1 <= number <= len(self.rounds):
            text = _(
                "There is no round {number}; the rounds go from 1 to {last}.",
                number=number,
                last=len(self.rounds),
            )
            raise Refusal(text)
        return self.rounds[number - 1]

    def field_at(self, kind: str) -> int | None:
        """The position in the exchange of the first field of a kind."""
        return next((index for index, field in enumerate(self.exchange) if field.kind == kind), None)

    def is_foreign(self, call: str) -> bool:
        return bool(self.home_prefixes) and not prefix(call).startswith(self._home)

    @cached_property
    def _home(self) -> tuple[str, ...]:
        return tuple(start.upper() for start in self.home_prefixes)

    @cached_property
    def lists_used(self) -> tuple[str, ...]:
        """The lists that a score or an award depends on, and that a committee must supply."""
        names = [field.list for field in self.exchange if field.list == "municipalities"]
        called = [name for rule in self.points for name in rule.lists]
        called += [name for rule in self.multiplier for name in rule.lists]
        called += self.listeners.lists if self.listeners else ()
        called += [award.list for award in self.award if award.list]
        called += ["homes"] if self.expeditions else []
        called += ["validated" for requirement in self.requirement if requirement.kind == "validated"]
        return tuple(dict.fromkeys([*names, *called]))


def builtin_names() -> list[str]:
    return sorted(
        file.name.removesuffix(".toml") for file in _BUILTIN.iterdir() if file.name.endswith(".toml")
    )


def builtin_text(name: str) -> str:
    return (_BUILTIN / f"{name}.toml").read_text(encoding="utf-8")


def parse_rulebook(text: str, year: int | None = None, source: str = "rulebook") -> Rulebook:
    """Raises a `Refusal` that lists every mistake. With no `year`: that of its dates, or else this one."""
    try:
        table = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise Refusal(_syntax_error(text, source, error)) from error
    mistakes: list[Mistake] = []
    rules: Rules = build(Rules, table, (), mistakes)
    if mistakes := mistakes or list(incoherences(rules)):
        raise Refusal("\n".join(_located(mistake, text, source) for mistake in mistakes))
    year = _year(rules, year, source)
    return Rulebook(**vars(rules), text=text, year=year, rounds=rounds_of(rules, year))


def _year(rules: Rules, asked: int | None, source: str) -> int:
    fixed = rules.calendar.dates[0].year if rules.calendar.dates else None
    year = asked if asked is not None else fixed or date.today().year
    if year not in _YEARS:
        raise Refusal(_("{year} cannot be the year; write it with four digits, as in 2026.", year=year))
    if fixed and year != fixed:
        text = _(
            "{source} has fixed dates in {fixed}. For {year}, copy it with `arbitro rules copy`, "
            "change `calendar.dates`, and use the copy.",
            source=source,
            fixed=fixed,
            year=year,
        )
        raise Refusal(text)
    return year


def _syntax_error(text: str, source: str, error: tomllib.TOMLDecodeError) -> str:
    lines = text.splitlines() or [""]
    found = re.search(r"line (\d+)", str(error))
    number = min(int(found[1]), len(lines)) if found else len(lines)
    if re.search("overwrite|twice|Duplicate|redefine", str(error)):
        advice = _("this key or table stands twice; keep one. A table that repeats is written [[name]].")
    else:
        advice = _('write `key = value`, with text in straight quotes ("…") and every bracket closed.')
    return _(
        "{source}, line {number}: cannot read `{line}`: {advice}",
        source=source,
        number=number,
        line=lines[number - 1].strip(),
        advice=advice,
    )


def _located(mistake: Mistake, text: str, source: str) -> str:
    key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in mistake.key)[1:]
    number = _line_of(mistake.key, text)
    where = _("{source}, line {number}", source=source, number=number) if number else source
    return f"{where}: {key}: {mistake.text}"


def _line_of(key: Key, text: str) -> int | None:
    """The line of the key, or of the nearest table that holds it. tomllib keeps no positions."""
    starts: dict[Key, int] = {}
    table: Key = ()
    for number, line in enumerate(text.splitlines(), 1):
        if heading := re.match(r"\s*(\[\[?)\s*([\w-]+)\s*\]", line):
            table = (heading[2],)
            starts.setdefault(table, number)
            if heading[1] == "[[":
                table = (*table, sum(len(known) == 2 and known[0] == heading[2] for known in starts))
                starts[table] = number
        elif assignment := re.match(r"\s*([\w-]+)\s*=", line):
            starts.setdefault((*table, assignment[1]), number)
    return next((starts[key[:size]] for size in range(len(key), 0, -1) if key[:size] in starts), None)
