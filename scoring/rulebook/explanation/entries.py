"""Categories, and what a log needs in order to be ranked."""

from collections.abc import Iterator
from itertools import product

from scoring.language import Translator
from scoring.names import OPERATORS
from scoring.rulebook import Rulebook
from scoring.rulebook.explanation.phrases import any_of, bands_text, sentence
from scoring.rulebook.model import CategoryRule, Deadline, Requirement

_ = Translator(__package__)

_FATES = {
    "ranked": _.later("is ranked all the same"),
    "checklog": _.later("becomes a checklog"),
    "disqualified": _.later("is disqualified in that round"),
}


def categories(rules: Rulebook) -> Iterator[str]:
    for rule in rules.category:
        choices = product(rule.bands or [""], rule.powers or [""], rule.modes or [""])
        names = dict.fromkeys(
            rule.name.format(band=band, power=power, mode=mode) for band, power, mode in choices
        )
        yield sentence(f"{', '.join(names)}: {'; '.join(_traits(rule)) or _('every station')}", rule.clause)
    if len(rules.category) > 1 or "{" in rules.category[0].name:
        yield sentence(
            _(
                "A log that declares none of these is judged in the widest single-operator one "
                "that fits, and is put before the committee"
            )
        )


def _traits(rule: CategoryRule) -> Iterator[str]:
    if rule.operator:
        yield str(OPERATORS[rule.operator])
    if rule.expedition is not None:
        yield _("on an expedition") if rule.expedition else _("not on an expedition")
    if rule.foreign is not None:
        yield _("foreign stations") if rule.foreign else _("stations that are not foreign")
    if rule.reference is not None:
        yield _("sending a reference") if rule.reference else _("sending no reference")
    if rule.powers:
        yield _("power {powers}", powers=any_of(rule.powers))
    if rule.bands:
        single = bands_text(band for band in rule.bands if band != "ALL")
        yield _wide_or_narrow(_("all bands") if "ALL" in rule.bands else "", single)
    if rule.modes:
        single = [mode for mode in rule.modes if mode != "MIXED"]
        yield _wide_or_narrow(_("all modes") if "MIXED" in rule.modes else "", single)


def _wide_or_narrow(wide: str, narrow: list[str]) -> str:
    only = _("{choices} only", choices=any_of(narrow)) if narrow else ""
    return _("{wide}, or {only}", wide=wide, only=only) if wide and only else wide or only


def logs(rules: Rulebook) -> Iterator[str]:
    yield from (sentence(_deadline(own), own.clause) for own in rules.deadline)
    yield from (sentence(_requirement(own), own.clause) for own in rules.requirement)
    if rules.teams and rules.teams.one_entry:
        yield sentence(_("An operator who is in two entries is put before the committee"), rules.teams.clause)
    if rules.teams and rules.teams.one_reference:
        yield sentence(
            _("A team that sends two references, or none, is put before the committee"), rules.teams.clause
        )
    yield sentence(_("A checklog is not ranked, but confirms the contacts of others"))


def _deadline(deadline: Deadline) -> str:
    days = _.plural("{n} day", "{n} days", deadline.days)
    if deadline.time_zone:
        days = _("{days} (by the calendar of {zone})", days=days, zone=deadline.time_zone)
    facts = {"days": days, "fate": _FATES[deadline.late]}
    if deadline.of == "postmark":
        return _("A log postmarked more than {days} after the round {fate}", **facts)
    return _("A log that arrives more than {days} after the round {fate}", **facts)


def _requirement(requirement: Requirement) -> str:
    text = {
        "in-logs": _.later("An entry whose station is in fewer than {n} logs {fate}"),
        "multi-bands": _.later("A multi-operator entry that worked fewer than {n} bands {fate}"),
        "cabrillo": _.later("A log that is not in Cabrillo {fate}"),
        "validated": _.later(
            "Once the list of validated activations is loaded, an activation that is not on it {fate}"
        ),
    }[requirement.kind]
    return text.fill(n=requirement.at_least, fate=_FATES[requirement.otherwise])


def claims(rules: Rulebook) -> Iterator[str]:
    rule = rules.claims
    if rule.days is None:
        yield sentence(_("The rules set no time limit for claims"), rule.clause)
    else:
        days = _.plural("{n} day", "{n} days", rule.days)
        yield sentence(_("Claims are taken for {days} after the provisional results", days=days), rule.clause)
    if rule.needs_receipt:
        yield sentence(_("A claim needs the receipt of the log"), rule.clause)
