"""A score worked out step by step, as an entrant would check it with a pencil."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from scoring.language import Translator
from scoring.names import ordinal
from scoring.outcome import Entry, Reason, Standing
from scoring.reasons import cited, describe
from scoring.rulebook import Rulebook
from scoring.text import printable

_ = Translator(__package__)

# Past this many different values, as where kilometres are points, the list of them explains nothing.
_VALUES_SHOWN = 6


class Step(NamedTuple):
    text: str
    sign: str  # +, −, × or =; "" on the first step
    number: int

    @property
    def figure(self) -> str:
        return f"{self.sign} {self.number}".strip()


def working(entry: Entry, rulebook: Rulebook) -> list[Step]:
    """From the contacts that count to the round's score, which is the last step."""
    steps = [Step(_points_text(entry), "", entry.points)]
    if entry.multipliers is not None:
        clauses = ", ".join(dict.fromkeys(rule.clause for rule in rulebook.multiplier if rule.clause))
        steps.append(Step(cited(_("Multipliers"), clauses), "×", entry.multipliers))
    steps += [*_parts(entry.bonuses, "+"), *_parts(entry.penalties, "−")]
    product = entry.points * (1 if entry.multipliers is None else entry.multipliers)
    stopped = product + entry.bonus < entry.penalty
    text = _("Score, which stops at zero") if stopped else _("Score")
    return [*steps, Step(cited(text, rulebook.clauses.score), "=", entry.score)]


def season_working(standing: Standing, rulebook: Rulebook) -> list[Step]:
    """From the rounds to the year's score, which is the last step."""
    steps: list[Step] = []
    for entry in standing.entries:
        text = printable(rulebook.round(entry.round).name)
        if rulebook.standing.ladder and entry.place:
            text = _("{round}, {place} place", round=text, place=ordinal(entry.place))
        counted = entry.round in standing.counted
        if not counted:
            text = _(
                "{round}: {points}, not among the best {best}",
                round=text,
                points=entry.standing_points,
                best=rulebook.standing.best,
            )
        steps.append(Step(text, "+" if steps else "", entry.standing_points if counted else 0))
    if standing.penalty:
        steps.append(Step(cited(_("Penalties on the year"), rulebook.penalty.clause), "−", standing.penalty))
    return [*steps, Step(cited(_("The year's score"), rulebook.standing.clause), "=", standing.score)]


def _points_text(entry: Entry) -> str:
    if entry.category.listener:
        text = _.plural("Points from {n} valid report", "Points from {n} valid reports", entry.qsos)
    else:
        text = _.plural("Points from {n} valid contact", "Points from {n} valid contacts", entry.qsos)
    values = Counter(verdict.points for verdict in entry.verdicts if verdict.counts)
    if not 0 < len(values) <= _VALUES_SHOWN:
        return text
    return f"{text}: " + " + ".join(f"{count} × {points}" for points, count in sorted(values.items()))


def _parts(reasons: tuple[Reason, ...], sign: str) -> Iterator[Step]:
    for reason in reasons:
        if isinstance(points := reason.facts["points"], int):
            yield Step(describe(reason), sign, points)
