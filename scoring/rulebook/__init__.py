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
from scoring.rulebook.coherence import YEARS, incoherences
from scoring.rulebook.idle import idle_keys
from scoring.rulebook.keys import Key, Mistake, build
from scoring.rulebook.model import Rules
from scoring.text import printable

_ = Translator(__package__)

_MOST_QUOTED = 100
_BUILTIN = files(__name__) / "builtin"


class Mistaken(Refusal):
    """A rulebook's mistakes, one to a line. `line` is where the first of them is, if it is on one."""

    def __init__(self, mistakes: list[tuple[int | None, str]]) -> None:
        super().__init__("\n".join(printable(text) for _line, text in mistakes))
        self.line = mistakes[0][0]


@dataclass(frozen=True, eq=False, kw_only=True)
class Rulebook(Rules):
    """The rules, with the text that they came from and the year's rounds."""

    text: str
    year: int
    rounds: tuple[Round, ...]

    @property
    def title(self) -> str:
        return self.name if str(self.year) in self.name else f"{self.name} {self.year}"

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
        raise Mistaken([_syntax_error(text, source, error)]) from error
    except (RecursionError, ValueError) as error:
        text = _("{source} is no rulebook. Start from a copy: `arbitro rules copy`.", source=source)
        raise Refusal(text) from error
    mistakes: list[Mistake] = []
    rules: Rules = build(Rules, table, (), mistakes)
    if mistakes := mistakes or list(incoherences(rules)) or list(idle_keys(rules)):
        raise Mistaken([_located(mistake, text, source) for mistake in mistakes])
    year = _year(rules, year, source)
    return Rulebook(**vars(rules), text=text, year=year, rounds=rounds_of(rules, year))


def _year(rules: Rules, asked: int | None, source: str) -> int:
    fixed = rules.calendar.dates[0].year if rules.calendar.dates else None
    year = asked if asked is not None else fixed or date.today().year
    if year not in YEARS:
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


def _syntax_error(text: str, source: str, error: tomllib.TOMLDecodeError) -> tuple[int, str]:
    lines = text.rstrip().split("\n")
    found = re.search(r"line (\d+)", str(error))
    number = min(int(found[1]), len(lines)) if found else len(lines)
    if re.search("overwrite|twice|Duplicate|redefine", str(error)):
        advice = _("this key or table stands twice; keep one. A table that repeats is written [[name]].")
    elif re.search("[“”‘’«»]", lines[number - 1].partition("#")[0]) and '"' not in lines[number - 1]:
        advice = _('a word processor has curled the quotes; type straight ones ("…").')
    elif re.search(r"=\s*\[?\s*\d+([:/]|-\d+-)", lines[number - 1]):
        advice = _('write an hour as "20:00", in quotes, and a date as 2026-03-01.')
    else:
        advice = _('write `key = value`, with text in straight quotes ("…") and every bracket closed.')
    return number, _(
        "{source}, line {number}: cannot read `{line}`: {advice}",
        source=source,
        number=number,
        line=lines[number - 1].strip()[:_MOST_QUOTED],
        advice=advice,
    )


def _located(mistake: Mistake, text: str, source: str) -> tuple[int | None, str]:
    key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in mistake.key)[1:]
    number = _line_of(mistake.key, text)
    where = _("{source}, line {number}", source=source, number=number) if number else source
    return number, f"{where}: {key}: {mistake.text}"


def _line_of(key: Key, text: str) -> int | None:
    """The line of the key, or of the nearest table that holds it. tomllib keeps no positions."""
    starts: dict[Key, int] = {}
    table: Key = ()
    for number, line in enumerate(text.split("\n"), 1):
        if heading := re.match(r"\s*(\[\[?)\s*([\w-]+)\s*\]", line):
            table = (heading[2],)
            starts.setdefault(table, number)
            if heading[1] == "[[":
                table = (*table, sum(len(known) == 2 and known[0] == heading[2] for known in starts))
                starts[table] = number
        elif assignment := re.match(r"\s*([\w-]+)[\w.-]*\s*=", line):
            starts.setdefault((*table, assignment[1]), number)
    return next((starts[key[:size]] for size in range(len(key), 0, -1) if key[:size] in starts), None)
