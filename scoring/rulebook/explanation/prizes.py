"""The year's standings, the clubs and the awards."""

from collections.abc import Iterator
from itertools import groupby

from scoring.language import Translator
from scoring.names import MEASURES, award_title, ordinal
from scoring.rulebook import Rulebook
from scoring.rulebook.explanation.phrases import (
    all_of,
    any_of,
    lists_text,
    points_text,
    scopes_text,
    sentence,
)
from scoring.rulebook.model import AwardRule, StandingRule

_ = Translator(__package__)

_TIES = {
    None: _.later("Equal scores share a place, and an award that ties goes to all who tie"),
    "longest-contact": _.later("The longest contact that counts breaks a tie"),
    "most-contacts": _.later("The number of contacts that count breaks a tie"),
}
_DELIVERIES = {
    "trophy": _.later("a trophy"),
    "printed": _.later("on paper"),
    "digital": _.later("in digital form"),
}
_WINNERS = {
    "place": _.later("for {places} {where}"),
    "round-place": _.later("for {places} {where}, in each round"),
    "most": _.later("for the station with the most {measure}"),
    "club": _.later("for the club with the most {measure}"),
    "best-listed": _.later("for the best station on the list of {list}"),
    "share": _.later("for each station with {percent}% or more of the winner's score {where}"),
    "reach": _.later("for each station with {at_least} {measure} or more"),
    "taking-part": _.later("for each ranked station"),
    "card": _.later("for everyone who sent a log, unless disqualified"),
}


def standings(rules: Rulebook) -> Iterator[str]:
    rule, several = rules.standing, len(rules.rounds) > 1
    if rule.ladder:
        yield sentence(_ladder(rule), rule.clause)
    if several and rule.best:
        text = _.plural(
            "The standing takes each station's best round",
            "The standing adds up each station's best {n} rounds",
            rule.best,
        )
        yield sentence(text, rule.clause)
    elif several:
        yield sentence(_("The standing adds up all the rounds"), rule.clause)
    yield sentence(str(_TIES[rule.tie_break]), rule.clause if rule.tie_break else "")
    if several and rule.category == "widest":
        text = _("A station that changes category stands in the widest one that it declared")
        yield sentence(text, rule.category_clause)
    elif several:
        text = _(
            "A station that changes category stands in each one with its rounds "
            "there, and is put before the committee"
        )
        yield sentence(text, rule.category_clause)
    if rule.same_locator:
        yield sentence(
            _("A change of locator between rounds is put before the committee"), rule.category_clause
        )
    if any(award.measure in ("grids", "distance") for award in rules.award):
        if rule.grids_per:
            yield sentence(
                _(
                    "For the awards, each locator worked counts once per {scopes} in the year",
                    scopes=scopes_text(rule.grids_per),
                )
            )
        else:
            yield sentence(_("For the awards, each locator worked counts once in the year"))


def _ladder(rule: StandingRule) -> str:
    text = _("The places in a round earn {ladder} points towards the standing", ladder=all_of(rule.ladder))
    *steps, last = rule.ladder_steps or (0,)
    if steps:
        return text + _(
            "; the next places go down by {steps}, and then by {last} each",
            steps=", ".join(map(str, steps)),
            last=last,
        )
    return text + _("; each further place earns {points} less", points=points_text(last))


def clubs(rules: Rulebook) -> Iterator[str]:
    if (rule := rules.clubs) is None:
        return
    if rule.figures == "added":
        yield sentence(_("A club adds up the figures of its ranked stations, listeners aside"), rule.clause)
    else:
        text = _(
            "A club adds up the points of its ranked stations, listeners aside; a municipality, a locator "
            "or a reference that several of them worked counts once"
        )
        yield sentence(text, rule.clause)
    yield sentence(_("A station that names two clubs keeps the first, and is put before the committee"))
    if rule.by_municipality:
        yield sentence(_("A station that names no club belongs to that of its municipality"))
    if rule.one_province:
        yield sentence(_("A club with stations in more than one province gets a warning"))


def awards(rules: Rulebook) -> Iterator[str]:
    for rule in rules.award:
        yield sentence(f"{award_title(rule)}: {'; '.join(_terms(rule))}", rule.clause)


def _terms(rule: AwardRule) -> Iterator[str]:
    yield _WINNERS[rule.kind].fill(
        places=_.plural("the first place", "the first {n} places", rule.places),
        where=_("in the whole contest") if rule.overall else _("in each category"),
        measure=MEASURES[rule.measure],
        list=lists_text([rule.list]),
        percent=rule.percent,
        at_least=rule.at_least,
    )
    if rule.by_power:
        yield _("one for each power class")
    if rule.categories:
        yield _("only in {categories}", categories=any_of(rule.categories))
    if rule.reference:
        yield _("only for stations that send a reference")
    if rule.min_rounds > 1 and rule.kind == "place":
        yield _("a trophy takes {n} ranked rounds, or passes to the next who has them", n=rule.min_rounds)
    elif rule.min_rounds > 1:
        yield _("it takes {n} ranked rounds", n=rule.min_rounds)
    if rule.barred_places:
        yield _.plural(
            "not for the winner of a category", "not for the first {n} of a category", rule.barred_places
        )
    if rule.operators:
        yield _("also for each of the station's operators")
    yield _delivery(rule)


def _delivery(rule: AwardRule) -> str:
    places = rule.places if rule.kind in ("place", "round-place") else 1
    runs, first = [], 1
    for how, run in groupby(rule.delivery[:places]):
        runs.append((how, first))
        first += len(list(run))
    if len(runs) == 1:
        return str(_DELIVERIES[runs[0][0]])
    ends = [start - 1 for _how, start in runs[1:]] + [places]
    return ", ".join(
        f"{ordinal(start)}{f'–{ordinal(end)}' if end > start else ''} {_DELIVERIES[how]}"
        for (how, start), end in zip(runs, ends, strict=True)
    )
