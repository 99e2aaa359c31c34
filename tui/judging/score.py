"""An entry in words and figures: what it is, and how its score is worked out."""

from collections import Counter
from collections.abc import Iterator, Sequence

from textual.content import Content

from scoring.language import Translator
from scoring.names import ENTRY_STATUSES, FORMS, STATUSES, ordinal
from scoring.outcome import Entry, Outcome, Standing
from scoring.reasons import describe
from scoring.ruling_words import deed_text, when_text
from scoring.times import day_text, span_text
from scoring.working import Step, season_working, working
from transcription.disputes.snapshots import award_text
from tui.judging.pane import wrapped
from tui.widgets.ink import ALERT, AWARD, fitted, ink, line

_ = Translator(__package__)


def heading_rows(outcome: Outcome, entry: Entry, width: int, *, warnings: bool = True) -> list[Content]:
    """The score in one sum, against the one claimed; and whatever sets the entry apart."""
    rivals = sum(
        own.category.name == entry.category.name and bool(own.place)
        for own in outcome.rounds[entry.round].entries
    )
    stands = (
        ink(_("{place} of {n}", place=ordinal(entry.place), n=rivals), "strong")
        if entry.place
        else ink(ENTRY_STATUSES[entry.status], "bad")
    )
    station, log = outcome.station(entry.call), entry.log
    postmark = _("postmark {day}", day=day_text(log.postmark)) if log.postmark else ""
    about = (
        entry.category.name,
        FORMS[log.form],
        postmark,
        log.header.locator.upper(),
        station and station.club,
    )
    total = sum_text(working(entry, outcome.rulebook))
    valid = _("{n} of {all} lines count", n=entry.qsos, all=len(entry.verdicts))
    rows = [
        line(stands, *about, between=" · "),
        line(valid, total, ink(_claim(entry), "faint"), between=" · "),
    ]
    for text in _warnings(entry) if warnings else ():
        rows += wrapped(ink(text, "warn"), width, ink(f"{ALERT} ", "warn"))
    return rows


def sum_text(steps: Sequence[Step]) -> Content:
    """`96 × 12 − 100 = 1052`."""
    *terms, total = steps
    if len(terms) == 1:
        return ink(_.plural("{n} point", "{n} points", total.number), "strong")
    return line(*(step.figure for step in terms), "=", ink(total.number, "strong"), between=" ")


def score_rows(outcome: Outcome, entry: Entry, width: int) -> list[Content]:
    rulebook = outcome.rulebook
    rows = [ink(rulebook.round(entry.round).name if len(outcome.rounds) > 1 else _("Score"), "key")]
    rows += _step_rows(working(entry, rulebook), width)
    if (claimed := entry.log.header.claimed_score) is not None:
        steps = [
            Step(_("Claimed by the entrant"), "", claimed),
            Step(_("Difference"), "", entry.score - claimed),
        ]
        rows += _step_rows(steps, width)
    if lost := Counter(own.status for own in entry.verdicts if not own.counts):
        rows += [Content(), ink(_("Lines that do not count"), "key")]
        rows += _step_rows([Step(str(STATUSES[status]), "", n) for status, n in lost.most_common()], width)
    for standing in outcome.standings:
        if entry in standing.entries and (len(outcome.rounds) > 1 or standing.score != entry.score):
            rows += [Content(), *standing_rows(outcome, standing, width)]
    if won := awards_of(outcome, entry.call):
        rows += [Content(), ink(_("Awards, as things stand"), "key")]
        rows += [row for text in won for row in wrapped(text, width, f"{AWARD} ")]
    if earned := sorted(name for own in entry.verdicts for name in own.multipliers):
        rows += [Content(), ink(_("Multipliers"), "key"), *wrapped(", ".join(earned), width)]
    return rows


def ruling_rows(outcome: Outcome, entry: Entry, width: int) -> list[Content]:
    rows = [ink(_("Rulings"), "key")] if entry.rulings else []
    for own in reversed(entry.rulings):
        rows += wrapped(deed_text(own, outcome), width, "· ")
        rows += wrapped(ink(f"{own.reason} ({own.author}, {when_text(own.at)})", "faint"), width, "  ")
    return rows


def standing_rows(outcome: Outcome, standing: Standing, width: int) -> list[Content]:
    title = _("The year: {place} in {category}", place=ordinal(standing.place), category=standing.category)
    return [
        *wrapped(ink(title, "key"), width),
        *_step_rows(season_working(standing, outcome.rulebook), width),
    ]


def awards_of(outcome: Outcome, call: str) -> list[str]:
    """The card that everyone gets is left out."""
    station = outcome.station(call)
    return [
        award_text(own.key, outcome.rulebook)
        for own in outcome.awards
        if station and own.station is station and own.rule.kind != "card" and not own.is_operator
    ]


def _claim(entry: Entry) -> str:
    claimed = entry.log.header.claimed_score
    if claimed is None:
        return _("no score claimed")
    if claimed == entry.score:
        return _("as claimed")
    return _("claimed {score} ({difference})", score=claimed, difference=f"{entry.score - claimed:+}")


def _warnings(entry: Entry) -> Iterator[str]:
    yield from map(describe, entry.reasons)
    if entry.log.unfinished:
        yield _("The sheet is not keyed to its end")
    if entry.clock:
        span = ("−" if entry.clock < 0 else "+") + span_text(entry.clock)
        yield _("Judged with its clock corrected by {span}", span=span)
    if any(own.kind == "strike" for own in entry.rulings):
        yield _("Struck as evidence: it confirms no other log")


def _step_rows(steps: Sequence[Step], width: int) -> list[Content]:
    room = max(7, *(len(step.figure) for step in steps))
    rows = []
    for step in steps:
        figure = fitted(ink(step.figure, "strong" if step.sign == "=" else ""), room, right=True)
        rows += wrapped(step.text, width, line(figure, "  "))
    return rows
