"""How a round's score is made."""

from collections.abc import Iterator

from scoring.exchange import label
from scoring.language import Translator
from scoring.names import STATUSES
from scoring.rulebook import Rulebook
from scoring.rulebook.explanation.phrases import (
    all_of,
    any_of,
    bands_text,
    lists_text,
    once_text,
    points_text,
    sentence,
)
from scoring.rulebook.model import ErrorPenalty, ExchangeField, Multiplier, Points

_ = Translator(__package__)

_PARTS = {
    "value": _.later("each different value of “{field}”"),
    "province": _.later("each different province of “{field}”"),
    "square": _.later("each different square (the first four characters of “{field}”)"),
    "prefix": _.later("each different prefix"),
    "call": _.later("each different station"),
}
_STANDINGS = {
    "both": _.later("A station that is an expedition in some rounds only stands in both tables"),
    "expedition": _.later(
        "A station that is an expedition in any round stands among the expeditions with all its rounds"
    ),
    "usual": _.later(
        "A station that is an expedition in some rounds only stands in its usual table with all of them"
    ),
}


def score(rules: Rulebook) -> Iterator[str]:
    fields = {field.name: field for field in rules.exchange}
    ordinary = [rule for rule in rules.points if not rule.extra]
    for rule in ordinary:
        conditions, worth = _conditions(rule, fields), _worth(rule)
        if conditions:
            text = _("A contact {conditions} is worth {worth}", conditions=conditions, worth=worth)
        elif len(ordinary) > 1:
            text = _("Any other contact is worth {worth}", worth=worth)
        else:
            text = _("Each contact is worth {worth}", worth=worth)
        yield sentence(text, rule.clause)
    if len({tuple(map(bool, _tests(rule))) for rule in ordinary if any(_tests(rule))}) > 1:
        yield sentence(_("Where several of these fit a contact, the first applies"))
    for rule in (rule for rule in rules.points if rule.extra):
        text = _(
            "Each contact {conditions} earns {worth} more",
            conditions=_conditions(rule, fields),
            worth=_worth(rule),
        )
        yield sentence(" ".join(text.split()), rule.clause)
    yield from (sentence(_multiplier(own, fields), own.clause) for own in rules.multiplier)
    if rules.multiplier:
        text = _("A round's score is the sum of the points times the number of multipliers")
    else:
        text = _("A round's score is the sum of the points; there are no multipliers")
    yield sentence(text, rules.clauses.score)


def _tests(rule: Points) -> tuple[object, ...]:
    return (rule.bands, rule.modes, rule.lists, rule.prefixes, rule.foreign is not None, rule.field)


def _worth(rule: Points) -> str:
    by_distance = _("{points} a kilometre", points=points_text(rule.per_km))
    if rule.per_km and rule.points:
        return _("{points} plus {by_distance}", points=points_text(rule.points), by_distance=by_distance)
    return by_distance if rule.per_km else points_text(rule.points)


def _conditions(rule: Points, fields: dict[str, ExchangeField]) -> str:
    words = []
    if rule.bands:
        words.append(_("on {bands}", bands=any_of(bands_text(rule.bands))))
    if rule.modes:
        words.append(_("in {modes}", modes=any_of(rule.modes)))
    if traits := list(_traits(rule, fields)):
        words.append(_("with a station that {traits}", traits=all_of(traits)))
    return " ".join(words)


def _traits(rule: Points, fields: dict[str, ExchangeField]) -> Iterator[str]:
    if rule.foreign is not None:
        yield _("is foreign") if rule.foreign else _("is not foreign")
    if rule.lists:
        yield _("is on the list of {lists}", lists=lists_text(rule.lists))
    if rule.prefixes:
        yield _("has a prefix starting with {prefixes}", prefixes=any_of(rule.prefixes))
    if rule.values:
        yield _("sends {values} as “{field}”", values=any_of(rule.values), field=label(fields[rule.field]))
    if rule.provinces:
        yield _("is in the province of {provinces}", provinces=any_of(rule.provinces))
    if rule.field and not (rule.values or rule.provinces):
        yield _("sends “{field}”", field=label(fields[rule.field]))


def _multiplier(rule: Multiplier, fields: dict[str, ExchangeField]) -> str:
    what = _PARTS[rule.part].fill(field=label(fields[rule.field]) if rule.field in fields else "")
    text = _("Multiplier: {what}, {once}", what=what, once=once_text(rule.per))
    if rule.lists:
        text += _(", from stations on the list of {lists} only", lists=lists_text(rule.lists))
    return text


def penalties(rules: Rulebook) -> Iterator[str]:
    yield from (sentence(_error(rule), rule.clause) for rule in rules.error_penalty)
    if not rules.error_penalty:
        yield sentence(_("An error or a dupe costs the contact, and nothing further"))
    if rules.penalty.points is None:
        text = _("The committee may give a penalty, and sets its size each time")
    else:
        text = _("The committee may give a penalty of {points}", points=points_text(rules.penalty.points))
    yield sentence(text, rules.penalty.clause)
    yield sentence(_("That penalty comes off after multiplying, and no score goes below zero"))
    yield sentence(_("The committee may disqualify an entry"), rules.clauses.disqualification)
    text = _("It may also accept or void a line, and each of its rulings has a reason on record")
    yield sentence(text, rules.clauses.committee)


def _error(rule: ErrorPenalty) -> str:
    costs = [points_text(rule.points)] if rule.points else []
    if rule.times:
        costs.append(
            _.plural("the points that it claimed", "{n} times the points that it claimed", rule.times)
        )
    facts = {"status": STATUSES[rule.error], "cost": all_of(costs)}
    if rule.before_multiplying:
        return _("Each line judged “{status}” costs {cost}, before multiplying", **facts)
    return _("Each line judged “{status}” costs {cost}, off the round's score", **facts)


def listeners(rules: Rulebook) -> Iterator[str]:
    if (rule := rules.listeners) is None:
        return
    text = _(
        "A report counts when the log of the station heard, or its correspondent's, "
        "holds the contact, and the exchange is right"
    )
    yield sentence(text, rule.clause)
    if rules.multiplier:
        yield sentence(
            _(
                "The score is the reports times the multipliers, each of which counts {once}",
                once=once_text(rule.multipliers_per),
            )
        )
    else:
        yield sentence(_("The score is the number of reports"))
    if rule.lists:
        yield sentence(
            _(
                "A point is then added for each different station heard from the list of {lists}",
                lists=lists_text(rule.lists),
            )
        )
    if rule.run and rule.gap:
        text = _(
            "Reports running that may have the same correspondent: {run}. Other reports that "
            "must then pass before it comes again: {gap}",
            run=rule.run,
            gap=rule.gap,
        )
    else:
        text = _("A correspondent may stand in any number of reports running")
    yield sentence(text, rule.run_clause)


def expeditions(rules: Rulebook) -> Iterator[str]:
    if (rule := rules.expeditions) is None:
        return
    text = _.plural(
        "An expedition may use one site in a round",
        "An expedition may use {n} sites in a round, moving only between periods",
        rule.sites,
    )
    yield sentence(text, rule.sites_clause)
    if rule.locator_bonus:
        yield sentence(
            _(
                "A site earns {points} when its locator is not that of the station's home",
                points=points_text(rule.locator_bonus),
            ),
            rule.clause,
        )
    if rule.municipality_bonus:
        text = _.plural(
            "A site earns {points} when its municipality is not that of the station's "
            "home, once a year for each municipality",
            "A site earns {points} when its municipality is not that of the station's home, up "
            "to {n} times a year for each municipality",
            rule.municipality_times,
            points=points_text(rule.municipality_bonus),
        )
        yield sentence(text, rule.clause)
    if rule.locator_bonus or rule.municipality_bonus:
        yield sentence(
            _(
                "A bonus is added after multiplying. It takes a contact that counts, from a locator "
                "that the station has not yet used this year"
            )
        )
    if rules.standing.category == "widest":
        yield sentence(str(_STANDINGS[rule.standing]))
