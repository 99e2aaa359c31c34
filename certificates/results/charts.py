"""The season's charts, laid out for the site to draw as SVG."""

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from certificates.edition import Edition
from scoring.bands import band_text
from scoring.language import Translator
from scoring.outcome import Standing
from scoring.rulebook.calendar import Round
from scoring.times import hour_text

_ = Translator(__package__)

WIDTH, HEIGHT = 400, 230
_LEFT, _TOP, _BOTTOM = 46, 16, 204
_LEADERS = 5
_LABEL_HEIGHT = 15
_LETTER = 10  # a bold capital's width
_MOST_BARS = 30


class Mark(NamedTuple):
    x: float
    y: float
    text: str


class Bar(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    label: str
    value: int


class Trace(NamedTuple):
    points: list[tuple[float, float]]
    label: Mark


@dataclass
class Chart:
    title: str
    labels: list[str]
    highest: int
    right: float = WIDTH - 4
    bars: list[Bar] = field(default_factory=list)
    traces: list[Trace] = field(default_factory=list)

    @property
    def _step(self) -> int:
        """A round number, of which four or fewer reach the highest value."""
        rough = max(1.0, self.highest / 4)
        unit = int(10 ** math.floor(math.log10(rough)))
        return next(unit * n for n in (1, 2, 5, 10) if unit * n >= rough)

    @property
    def _top(self) -> int:
        return self._step * max(1, math.ceil(self.highest / self._step))

    @property
    def pitch(self) -> float:
        return (self.right - _LEFT) / len(self.labels)

    def x(self, n: int) -> float:
        return round(_LEFT + (n + 0.5) * self.pitch, 1)

    def y(self, value: int) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * value / self._top, 1)

    @property
    def levels(self) -> list[Mark]:
        return [
            Mark(_LEFT, self.y(value), f"{value / 1000:g}k" if value and self._step >= 10_000 else str(value))
            for value in range(0, self._top + 1, self._step)
        ]

    @property
    def ticks(self) -> list[Mark]:
        every = math.ceil((max(map(len, self.labels)) * 7.5 + 4) / self.pitch)
        return [Mark(self.x(n), _BOTTOM + 17, text) for n, text in enumerate(self.labels) if n % every == 0]


def short_name(held: Round) -> str:
    return held.name[:3] if held.monthly and not held.title else f"#{held.number}"


def charts_of(edition: Edition) -> list[Chart]:
    """With several rounds, the race and the turnout; with one, its hours and its bands."""
    if len(edition.held) > 1:
        logs = [(short_name(own.round), len(own.entries)) for own in edition.held]
        charts = [_race(edition), _bars(_("Logs in each round"), logs)]
    else:
        counting = [v.contact for own in edition.held for e in own.entries for v in e.verdicts if v.counts]
        bands = Counter(contact.line.band for contact in counting)
        by_band = [(band_text(band), bands[band]) for band in edition.rulebook.bands]
        times = [contact.time for contact in counting if contact.time is not None]
        charts = [_hours(edition.held[0].round, times)] if times else []
        charts += [_bars(_("Valid contacts on each band"), by_band)] if len(by_band) > 1 else []
    return [chart for chart in charts if chart.highest]


def _bars(title: str, values: list[tuple[str, int]]) -> Chart:
    chart = Chart(title, [label for label, _value in values], max(value for _label, value in values))
    width = round(min(46, chart.pitch * 0.72), 1)
    for n, (label, value) in enumerate(values):
        top = chart.y(value)
        chart.bars.append(
            Bar(round(chart.x(n) - width / 2, 1), top, width, round(_BOTTOM - top, 1), label, value)
        )
    return chart


def _hours(held: Round, times: list[int]) -> Chart:
    length = max(1, held.last - held.first)
    span = next(
        (n for n in (5, 10, 15, 30, 60, 120) if length / n <= _MOST_BARS), math.ceil(length / _MOST_BARS)
    )
    slots = math.ceil(length / span)
    counts = Counter(min(slots - 1, max(0, (time - held.first) // span)) for time in times)
    values = [(hour_text(held.first + n * span), counts[n]) for n in range(slots)]
    return _bars(_("Valid contacts every {span} minutes (UTC)", span=span), values)


def _race(edition: Edition) -> Chart:
    leaders = sorted(edition.outcome.standings, key=lambda own: -own.score)[:_LEADERS]
    runs = [_running(edition, own) for own in leaders]
    labels = [short_name(own.round) for own in edition.held]
    right = WIDTH - min(WIDTH / 3, 9 + _LETTER * max((len(own.call) for own in leaders), default=0))
    chart = Chart(_("The highest scores, round by round"), labels, max(map(max, runs), default=0), right)
    heights: list[float] = []
    for run in runs:
        heights.append(max([chart.y(run[-1]), *(above + _LABEL_HEIGHT for above in heights[-1:])]))
    for n, (own, run) in enumerate(zip(leaders, runs, strict=True)):
        y = min(heights[n], _BOTTOM - (len(runs) - 1 - n) * _LABEL_HEIGHT)
        points = [(chart.x(at), chart.y(score)) for at, score in enumerate(run)]
        chart.traces.append(Trace(points, Mark(points[-1][0] + 9, round(y + 4, 1), own.call)))
    return chart


def _running(edition: Edition, standing: Standing) -> list[int]:
    """The year's score as it stood after each round."""
    scores = []
    for held in edition.held[:-1]:
        so_far = [entry.standing_points for entry in standing.entries if entry.round <= held.round.number]
        scores.append(sum(sorted(so_far, reverse=True)[: edition.rulebook.standing.best]))
    return [*scores, standing.score]
