"""The mistakes in a rulebook that no single key shows: parts that do not agree with each other."""

import calendar
import re
from collections.abc import Iterator
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError, available_timezones

from scoring.language import Translator
from scoring.lists import CALL_LISTS, COLUMNS, spain_provinces
from scoring.rulebook.keys import Key, Mistake
from scoring.rulebook.model import AwardRule, Rules
from scoring.text import fold, nearest

_ = Translator(__package__)

_NAME = re.compile(r"[a-z0-9][a-z0-9_-]*")
_LONGEST_SPAN = 366
_MOST_DIGITS = 9
YEARS = range(1950, 2200)


def incoherences(rules: Rules) -> Iterator[Mistake]:
    for name in ("bands", "modes", "period", "exchange", "points", "category"):
        if not getattr(rules, name):
            yield Mistake((name,), _("this list is empty; give at least one."))
    for name in ("bands", "modes"):
        if len(set(getattr(rules, name))) < len(getattr(rules, name)):
            yield Mistake((name,), _("one of these stands twice; write each once."))
    for check in (
        _names,
        _calendar,
        _periods,
        _bands_and_modes,
        _lists,
        _points,
        _multipliers,
        _categories,
        _entries,
    ):
        yield from check(rules)
    for index, award in enumerate(rules.award):
        yield from _award(rules, award, ("award", index))


def _one_of(key: Key, value: object, known: list[str]) -> Iterator[Mistake]:
    if not known:
        yield Mistake(key, _('"{value}" is not in this rulebook; leave it out.', value=value))
    elif value not in known:
        text = _(
            '"{value}" is not in this rulebook; write one of: {known}.', value=value, known=", ".join(known)
        )
        yield Mistake(key, text)


def _needs(key: Key, what: str) -> Mistake:
    return Mistake(key, _("this needs {what} too; add it.", what=what))


def _names(rules: Rules) -> Iterator[Mistake]:
    rule = _("use lower-case letters, digits and hyphens only, as in `my-contest`.")
    if not _NAME.fullmatch(rules.id):
        yield Mistake(("id",), rule)
    if not rules.name:
        yield Mistake(("name",), _("this name is empty; write one."))
    if not all(start.isalnum() for start in rules.home_prefixes):
        yield Mistake(("home_prefixes",), _('write each prefix by itself, as in ["CM", "CO"].'))
    for index, name in enumerate(rules.own_lists):
        if not _NAME.fullmatch(name):
            yield Mistake(("own_lists", index), rule)
        elif name in COLUMNS:
            yield Mistake(("own_lists", index), _('"{name}" is used twice; choose another name.', name=name))
    for table in ("exchange", "award"):
        names = [part.name for part in getattr(rules, table)]
        for index, name in enumerate(names):
            if not _NAME.fullmatch(name):
                yield Mistake((table, index, "name"), rule)
            elif name in names[:index]:
                yield Mistake(
                    (table, index, "name"), _('"{name}" is used twice; choose another name.', name=name)
                )


def _zone(key: Key, name: str) -> Iterator[Mistake]:
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        example = nearest(name, available_timezones()) or "America/Havana"
        yield Mistake(
            key, _('"{name}" is no time zone; write one such as "{example}".', name=name, example=example)
        )


def _calendar(rules: Rules) -> Iterator[Mistake]:
    rule = rules.calendar
    yield from _zone(("calendar", "time_zone"), rule.time_zone)
    given = [key for key in ("dates", "months", "weekday", "nth", "day_of_month") if getattr(rule, key)]
    if given not in (["dates"], ["months", "weekday", "nth"], ["months", "day_of_month"]):
        text = _("give `dates`; or `months`, `weekday` and `nth`; or `months` and `day_of_month`.")
        yield Mistake(("calendar",), text)
    if not all(1 <= month <= 12 for month in rule.months) or list(rule.months) != sorted(set(rule.months)):
        yield Mistake(("calendar", "months"), _("write months from 1 to 12, in order, each once."))
    elif any((rule.day_of_month or 0) > calendar.monthrange(2001, month)[1] for month in rule.months):
        yield Mistake(
            ("calendar", "day_of_month"), _("one of the months lacks this day; choose an earlier one.")
        )
    if list(rule.dates) != sorted(rule.dates):
        yield Mistake(("calendar", "dates"), _("write the dates in order, the earliest first."))
    elif rule.dates and not (rule.dates[0].year in YEARS and rule.dates[-1].year - rule.dates[0].year <= 1):
        yield Mistake(("calendar", "dates"), _("write the dates of one season, each as 2026-03-01."))
    count = len(rule.dates or rule.months)
    if rule.round_names and len(rule.round_names) != count:
        yield Mistake(
            ("calendar", "round_names"), _("give one name for each of the {count} rounds.", count=count)
        )


def _periods(rules: Rules) -> Iterator[Mistake]:
    numbers = range(1, len(rules.calendar.dates or rules.calendar.months) + 1)
    for index, period in enumerate(rules.period):
        for number in period.rounds:
            yield from _one_of(("period", index, "rounds"), str(number), [str(n) for n in numbers])
        if max(period.start_day, period.end_day or 0) > _LONGEST_SPAN:
            yield Mistake(
                ("period", index), _("count days from the round's date, up to {most}.", most=_LONGEST_SPAN)
            )
        elif period.end_day is not None and (period.end_day, period.end) <= (period.start_day, period.start):
            yield Mistake(
                ("period", index, "end_day"), _("the period ends before it starts; give a later day.")
            )
    for number in numbers:
        if rules.period and not any(not period.rounds or number in period.rounds for period in rules.period):
            yield Mistake(("period",), _("round {number} has no period; add one for it.", number=number))


def _bands_and_modes(rules: Rules) -> Iterator[Mistake]:
    for table in ("period", "points", "barred", "category"):
        for index, part in enumerate(getattr(rules, table)):
            for key, widest in (("bands", "ALL"), ("modes", "MIXED")):
                for value in getattr(part, key, ()):
                    if value != widest:
                        yield from _one_of((table, index, key), value, list(getattr(rules, key)))


def _lists(rules: Rules) -> Iterator[Mistake]:
    known = [*CALL_LISTS, *rules.own_lists]
    for table in ("points", "multiplier"):
        for index, part in enumerate(getattr(rules, table)):
            for name in part.lists:
                yield from _one_of((table, index, "lists"), name, known)
    for name in rules.listeners.lists if rules.listeners else ():
        yield from _one_of(("listeners", "lists"), name, known)


def _points(rules: Rules) -> Iterator[Mistake]:
    fields = {field.name: field for field in rules.exchange}
    for index, rule in enumerate(rules.points):
        key = ("points", index)
        if rule.field:
            yield from _one_of((*key, "field"), rule.field, list(fields))
        elif rule.values or rule.provinces:
            yield _needs(key, "`field`")
        if rule.provinces and rule.field in fields and not fields[rule.field].list:
            yield _needs((*key, "provinces"), "`exchange.list`")
        elif rule.field in fields and fields[rule.field].list == "provinces":
            known = {fold(place.province): place.province for place in spain_provinces().values()}
            for name in (name for name in rule.provinces if fold(name) not in known):
                meant = nearest(name, known.values()) or "Madrid"
                text = _('"{name}" is no province; write one such as "{example}".', name=name, example=meant)
                yield Mistake((*key, "provinces"), text)
        if not all(start.isalnum() for start in rule.prefixes):
            yield Mistake((*key, "prefixes"), _('write each prefix by itself, as in ["CM", "CO"].'))
        if rule.foreign is not None and not rules.home_prefixes:
            yield _needs((*key, "foreign"), "`home_prefixes`")
        if rule.per_km and not any(field.kind == "locator" for field in rules.exchange):
            yield _needs((*key, "per_km"), '`exchange.kind = "locator"`')
    for index, field in enumerate(rules.exchange):
        if field.kind == "reference" and not field.prefix:
            yield _needs(("exchange", index), "`prefix`")
        if not 1 <= field.digits <= _MOST_DIGITS:
            yield Mistake(
                ("exchange", index, "digits"), _("write a number from 1 to {most}.", most=_MOST_DIGITS)
            )


def _multipliers(rules: Rules) -> Iterator[Mistake]:
    fields = {field.name: field for field in rules.exchange}
    for index, rule in enumerate(rules.multiplier):
        key = ("multiplier", index)
        if rule.part not in ("prefix", "call"):
            yield from _one_of((*key, "field"), rule.field, list(fields))
        field = fields.get(rule.field)
        if field and rule.part == "province" and not field.list and field.kind != "reference":
            yield _needs((*key, "part"), "`exchange.list`")
        if field and rule.part == "square" and field.kind != "locator":
            yield _needs((*key, "part"), '`exchange.kind = "locator"`')
    for index, bar in enumerate(rules.barred):
        if bar.kind == "foreign" and not rules.home_prefixes:
            yield _needs(("barred", index), "`home_prefixes`")
        if bar.kind == "segment" and not 0 < bar.from_khz < bar.to_khz:
            yield _needs(("barred", index), "`from_khz` < `to_khz`")


def _categories(rules: Rules) -> Iterator[Mistake]:
    for index, rule in enumerate(rules.category):
        key = ("category", index)
        rest = rule.name
        if not rest:
            yield Mistake((*key, "name"), _("this name is empty; write one."))
        for word, choices in (("band", rule.bands), ("power", rule.powers), ("mode", rule.modes)):
            if f"{{{word}}}" in rest and not choices:
                yield _needs((*key, "name"), f"`{word}s`")
            rest = rest.replace(f"{{{word}}}", "")
        if "{" in rest or "}" in rest:
            yield Mistake((*key, "name"), _("between braces, write only band, power or mode."))
        if rule.operator == "listener" and not rules.listeners:
            yield _needs((*key, "operator"), "`[listeners]`")
        if rule.foreign is not None and not rules.home_prefixes:
            yield _needs((*key, "foreign"), "`home_prefixes`")
        if rule.reference and not any(field.kind == "reference" for field in rules.exchange):
            yield _needs((*key, "reference"), '`exchange.kind = "reference"`')
    if rules.listeners and not any(rule.operator == "listener" for rule in rules.category):
        yield _needs(("listeners",), '`category.operator = "listener"`')
    if rules.expeditions and not any(rule.expedition for rule in rules.category):
        yield _needs(("expeditions",), "`category.expedition = true`")


def _entries(rules: Rules) -> Iterator[Mistake]:
    for index, penalty in enumerate(rules.error_penalty):
        if not (penalty.points or penalty.times):
            yield _needs(("error_penalty", index), "`points`" + _(" or ") + "`times`")
    for index, deadline in enumerate(rules.deadline):
        if deadline.time_zone:
            yield from _zone(("deadline", index, "time_zone"), deadline.time_zone)
    for index, requirement in enumerate(rules.requirement):
        if requirement.kind in ("in-logs", "multi-bands") and not requirement.at_least:
            yield _needs(("requirement", index), "`at_least`")
        if requirement.kind == "validated" and not any(field.kind == "reference" for field in rules.exchange):
            yield _needs(("requirement", index), '`exchange.kind = "reference"`')
    if list(rules.standing.ladder) != sorted(rules.standing.ladder, reverse=True):
        yield Mistake(("standing", "ladder"), _("write the winner's points first, and go down from there."))
    if rules.standing.best == 0:
        yield Mistake(("standing", "best"), _("count at least one round, or leave the key out to count all."))


def _award(rules: Rules, award: AwardRule, key: Key) -> Iterator[Mistake]:
    from scoring.categories import category_names

    needed = {"best-listed": "list", "share": "percent", "reach": "at_least"}.get(award.kind, "delivery")
    for name in dict.fromkeys((needed, "delivery", "places")):
        if not getattr(award, name):
            yield _needs(key, f"`{name}`")
    if award.list:
        yield from _one_of((*key, "list"), award.list, [*CALL_LISTS, *rules.own_lists])
    if award.kind == "club" and not rules.clubs:
        yield _needs(key, "`[clubs]`")
    source = {"municipalities": "code", "references": "reference"}.get(award.measure)
    if source and not any(field.kind == source for field in rules.exchange):
        yield _needs((*key, "measure"), f'`exchange.kind = "{source}"`')
    for name in award.categories if not any(_categories(rules)) else ():
        yield from _one_of((*key, "categories"), name, list(category_names(rules)))
