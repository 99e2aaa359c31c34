"""Narrows the review to a station, a kind of doubt or a round."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

from scoring.doubts import open_doubts
from scoring.doubts.words import KINDS
from scoring.language import Translator
from scoring.outcome import Outcome
from tui.judging.queue import Scope
from tui.widgets.chooser import Chooser, Option

_ = Translator(__package__)


def filter_chooser(outcome: Outcome, scope: Scope, then: Callable[[Scope], object]) -> Chooser[Scope]:
    intro = _("A kind of doubt, a station or a round. Choose again to combine them.")
    return Chooser(_("Show only…"), list(_options(outcome, scope)), then, intro=intro)


def _options(outcome: Outcome, scope: Scope) -> Iterator[Option[Scope]]:
    doubts = open_doubts(outcome, scope.round)
    if scope.call or scope.kind:
        yield Option(Scope(scope.round), _("Every kind and station"), _count(len(doubts)))
    if len(outcome.rounds) > 1 and scope.round:
        yield Option(replace(scope, round=None), _("All the rounds"))
    kinds = Counter(own.kind for own in doubts if replace(scope, kind="").admits(own))
    for kind, n in kinds.most_common():
        yield Option(replace(scope, kind=kind), str(KINDS[kind]).capitalize(), _count(n))
    for number, own in outcome.rounds.items():
        if own.entries and len(outcome.rounds) > 1 and number != scope.round:
            yield Option(replace(scope, round=number), own.round.name, _("another round"))
    calls = Counter(own.call for own in doubts if own.call and replace(scope, call="").admits(own))
    for call, n in sorted(calls.items()):
        name = station.name if (station := outcome.station(call)) else ""
        yield Option(replace(scope, call=call), call, " · ".join(filter(None, (_count(n), name))))


def _count(n: int) -> str:
    return _.plural("{n} doubt", "{n} doubts", n)
