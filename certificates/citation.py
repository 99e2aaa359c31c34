"""What a diploma says, worded for what was won."""

from dataclasses import dataclass
from datetime import date

from certificates.categories import category_words
from certificates.edition import Edition
from certificates.look import filled
from certificates.serials import serial_of
from scoring.exchange import canonical, reference_parts
from scoring.language import Translator, language
from scoring.names import award_title, ordinal
from scoring.outcome import Award
from scoring.rulebook.calendar import MONTHS
from scoring.rulebook.model import Measure

_ = Translator(__package__)

_PLACES = (
    _.later("First place"),
    _.later("Second place"),
    _.later("Third place"),
    _.later("Fourth place"),
    _.later("Fifth place"),
    _.later("Sixth place"),
    _.later("Seventh place"),
    _.later("Eighth place"),
    _.later("Ninth place"),
    _.later("Tenth place"),
)
_CLUB_TITLES = {
    "points": _.later("Club with the highest score"),
    "contacts": _.later("Club with the most contacts"),
    "municipalities": _.later("Club with the most municipalities"),
    "grids": _.later("Club with the most grid locators"),
    "distance": _.later("Club with the greatest distance"),
    "references": _.later("Club with the most references"),
}
_FEATS = {
    "points": _.later("for making the highest score"),
    "contacts": _.later("for making the greatest number of contacts"),
    "municipalities": _.later("for working the greatest number of municipalities"),
    "grids": _.later("for working the greatest number of grid locators"),
    "distance": _.later("for covering the greatest total distance"),
    "references": _.later("for working the greatest number of references"),
}


@dataclass(frozen=True)
class Citation:
    organiser: str
    contest: str
    year: int
    heading: str
    lead: str  # the words before the recipient
    recipient: str
    is_call: bool
    name: str
    title: str
    sentence: str
    facts: tuple[str, ...]
    place: int | None
    dateline: str
    serial: str
    provisional: bool


def citation_of(edition: Edition, award: Award) -> Citation:
    look, rulebook = edition.look, edition.rulebook
    values = {
        "contest": rulebook.name,
        "year": str(rulebook.year),
        "round": rulebook.round(award.round).name if award.round else "",
        "category": _category(edition, award),
        "place": ordinal(award.place) if award.place else "",
        "result": result_text(award),
    }
    day = look["date"] or long_date(edition.last_day(award.round))
    category = _("Category {category}", category=values["category"]) if values["category"] else ""
    if words := category_words(rulebook, values["category"]):
        category = f"{category} ({words})"
    recipient = edition.recipient(award)
    unnamed_club = award.station is None and "club" not in recipient.casefold()
    return Citation(
        organiser=edition.organiser,
        contest=rulebook.title,
        year=rulebook.year,
        heading=look["heading"] or _("Diploma"),
        lead=_("awarded to the club") if unnamed_club else _("awarded to"),
        recipient=recipient,
        is_call=award.station is not None,
        name=holder_name(edition, award),
        title=" · ".join(filter(None, (prize_title(award), values["round"]))),
        sentence=filled(look["wording"], values) or _sentence(edition, award),
        facts=tuple(filter(None, (category, values["result"]))),
        place=award.place,
        dateline=", ".join(filter(None, (look["town"], day))),
        serial=serial_of(rulebook, award),
        provisional=edition.provisional(award.round),
    )


def long_date(day: date) -> str:
    month = str(MONTHS[day.month - 1])
    return _(
        "{day} {month} {year}",
        day=day.day,
        month=month.lower() if language() == "es" else month,
        year=day.year,
    )


def place_title(place: int) -> str:
    return str(_PLACES[place - 1]) if place <= len(_PLACES) else _("{place} place", place=ordinal(place))


def prize_title(award: Award) -> str:
    rule = award.rule
    if award.place:
        return " · ".join(filter(None, (str(rule.title), place_title(award.place))))
    return str(_CLUB_TITLES[rule.measure]) if rule.kind == "club" and not rule.title else award_title(rule)


def prize_text(edition: Edition, award: Award) -> str:
    """A prize in one line, for a list."""
    of_round = edition.rulebook.round(award.round).name if award.round else ""
    return " · ".join(filter(None, (prize_title(award), award.category, of_round)))


def result_text(award: Award) -> str:
    return "" if award.figure is None else quantity(award.figure, measure_of(award))


def measure_of(award: Award) -> Measure:
    return award.rule.measure if award.rule.kind in ("most", "club", "reach") else "points"


def quantity(n: int, measure: Measure) -> str:
    return {
        "points": _.plural("{n} point", "{n} points", n),
        "contacts": _.plural("{n} contact", "{n} contacts", n),
        "municipalities": _.plural("{n} municipality", "{n} municipalities", n),
        "grids": _.plural("{n} grid locator", "{n} grid locators", n),
        "distance": _.plural("{n} kilometre", "{n} kilometres", n),
        "references": _.plural("{n} reference", "{n} references", n),
    }[measure]


def _category(edition: Edition, award: Award) -> str:
    if award.category or not award.station:
        return award.category or ""
    if award.round:
        return next((own.category.name for own in award.station.entries if own.round == award.round), "")
    return ", ".join(own.category for own in edition.standings_of(award.station))


def holder_name(edition: Edition, award: Award) -> str:
    """What stands under the call. A log gives its operators' calls, but not their names."""
    if award.station is None:
        return ""
    if award.is_operator:
        return _("as an operator of {call}", call=award.station.call)
    return edition.discretion.name(award.station.name)


def _sentence(edition: Edition, award: Award) -> str:
    if award.round:
        return _("in the round held on {day}", day=long_date(edition.rulebook.round(award.round).day))
    return _("{merit} in the {year} edition", merit=_merit(edition, award), year=edition.rulebook.year)


def _merit(edition: Edition, award: Award) -> str:
    rule = award.rule
    match rule.kind:
        case "place":
            return _("among all entrants") if rule.overall else _("within its category")
        case "most":
            feat = str(_FEATS[rule.measure])
            return _("{feat} within its category", feat=feat) if award.category or rule.categories else feat
        case "club":
            n = next(len(own.stations) for own in edition.outcome.clubs if own.name == award.recipient)
            return _.plural("for the effort of its station", "for the joint effort of its {n} stations", n)
        case "best-listed":
            return _("for an outstanding score")
        case "share":
            return _("for reaching at least {percent}% of the winner's score", percent=rule.percent)
        case "reach":
            return _("for reaching the goal of {goal}", goal=quantity(rule.at_least, rule.measure))
    if references := _activated(edition, award):
        return _.plural(
            "for putting the reference {names} on the air",
            "for putting the references {names} on the air",
            len(references),
            names=", ".join(references),
        )
    return _("with thanks for taking part")


def _activated(edition: Edition, award: Award) -> list[str]:
    """The reference that each of the station's entries sent most often."""
    at = edition.rulebook.field_at("reference")
    if at is None or award.station is None:
        return []
    field, usual = edition.rulebook.exchange[at], []
    for entry in award.station.ranked:
        values = [verdict.contact.line.sent[at] for verdict in entry.verdicts] or [entry.log.header.reference]
        if sent := [canonical(field, value) for value in values if reference_parts(field, value)]:
            usual.append(max(dict.fromkeys(sent), key=sent.count))
    return list(dict.fromkeys(usual))
