"""The lines above a round's logs: its dates, what has come in, who is missing, and what is amiss."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from textual.content import Content

from scoring.language import Translator
from scoring.outcome import Reason, RoundOutcome
from scoring.reasons import describe
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.times import day_text
from tui.widgets.ink import ALERT, Words, fitted, hanging, ink, line, lines

_ = Translator(__package__)

_LABEL = 8
_NAMED = 30


def facts(
    rulebook: Rulebook,
    round: Round,
    judged: RoundOutcome | None,
    absent: Sequence[tuple[str, int]] | None,
    today: date,
) -> Iterator[Content]:
    """What is not known yet keeps its line, so that nothing jumps when it comes."""
    days = " – ".join(dict.fromkeys(map(day_text, (round.day, round.last_day))))
    yield _fact(_("Date"), days)
    if rulebook.deadline:
        yield _fact(_("Due"), *_deadlines(rulebook, round, today))
    yield _fact(_("Logs"), *(_counts(judged) if judged else ["…"]))
    yield _fact(_("Missing"), "…" if absent is None else _missing(absent))


def warnings(notices: Iterable[Reason], round: Round) -> list[str]:
    """This round's envelopes need none: they are in its table."""
    shown = (own for own in notices if not (own.code == "logs-waiting" and own.facts["round"] == round))
    return [*map(describe, shown)]


def listed(troubles: Sequence[str], warnings: Sequence[str], width: int, height: int) -> Content:
    """A trouble with the file is given whole. The warnings are too, if they fit, and else a line each."""
    mark = f"{ALERT} "
    alarms = [hanging(ink(mark, "bad"), ink(own, "bad"), width) for own in troubles]
    rows = [row for own in warnings for row in hanging(mark, own, width).split("\n")]
    if len(rows) > height:
        rows = [fitted(mark + own, width) for own in warnings[:height]]
        unshown = len(warnings) - len(rows)
        rest = ink(f" (+{unshown}, F1)" if unshown else " (F1)")
        rows[-1] = line(fitted(mark + warnings[len(rows) - 1], width - rest.cell_length), rest)
    return lines([*alarms, *(ink(row, "warn") for row in rows)])


def _fact(label: str, *parts: Words) -> Content:
    return line(fitted(ink(label, "faint"), _LABEL), line(*parts, between=", "))


def _deadlines(rulebook: Rulebook, round: Round, today: date) -> Iterator[Words]:
    """Each without its year, for room; then how long the last of them has to run."""
    for deadline in rulebook.deadline:
        day = f"{round.due(deadline):%d/%m}"
        yield _("postmark {day}", day=day) if deadline.of == "postmark" else _("arrival {day}", day=day)
    days = (max(map(round.due, rulebook.deadline)) - today).days
    if days < 0:
        yield ink(_("closed"), "faint")
    elif today >= round.day:
        yield ink(_.plural("{n} day left", "{n} days left", days) if days else _("ends today"), "warn")


def _counts(judged: RoundOutcome) -> list[Words]:
    if not (judged.entries or judged.waiting):
        return [_("none yet")]
    logs = {entry.log.id: entry.log for entry in judged.entries} | {log.id: log for log in judged.waiting}
    written, waiting = sum(len(log.lines) for log in logs.values()), len(judged.waiting)
    return [
        line(ink(len(logs), "strong"), " (", _.plural("{n} line", "{n} lines", written), ")"),
        ink(_.plural("{n} to key", "{n} to key", waiting), "warn") if waiting else "",
    ]


def _missing(absent: Sequence[tuple[str, int]]) -> Words:
    calls = ", ".join(call for call, _logs in absent[:_NAMED])
    return line(ink(len(absent), "strong"), ": ", calls) if absent else "—"
