"""What the contest is, and when."""

from collections.abc import Iterator

from scoring.language import Translator, language
from scoring.names import LISTS
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import MONTHS, Round, Window
from scoring.rulebook.explanation.phrases import all_of, any_of, bands_text, sentence
from scoring.rulebook.model import Calendar, Period
from scoring.times import day_text, hour_text, moment_of

_ = Translator(__package__)

_WEEKDAYS = {
    "monday": _.later("Monday"),
    "tuesday": _.later("Tuesday"),
    "wednesday": _.later("Wednesday"),
    "thursday": _.later("Thursday"),
    "friday": _.later("Friday"),
    "saturday": _.later("Saturday"),
    "sunday": _.later("Sunday"),
}
_NTHS = {
    1: _.later("first"),
    2: _.later("second"),
    3: _.later("third"),
    4: _.later("fourth"),
    "last": _.later("last"),
}
_DESIGNS = {
    "general": _.later("Diplomas and cards have the general design"),
    "telegraphy": _.later("Diplomas and cards have the telegraphy design"),
    "vertex": _.later("Diplomas and cards have the geodetic vertex design"),
}


def contest(rules: Rulebook) -> Iterator[str]:
    if rules.about:
        yield sentence(str(rules.about))
    if rules.organiser:
        yield sentence(_("Organised by {organiser}", organiser=rules.organiser))
    bands, modes = all_of(bands_text(rules.bands)), all_of(rules.modes)
    yield sentence(_("It is worked on {bands}, in {modes}", bands=bands, modes=modes), rules.clauses.bands)
    if rules.home_prefixes:
        text = _(
            "A station is foreign unless its prefix starts with {prefixes}",
            prefixes=any_of(rules.home_prefixes),
        )
        yield sentence(text)
    if names := dict.fromkeys((*rules.lists_used, *rules.own_lists)):
        yield sentence(
            _(
                "Lists that the committee supplies: {lists}",
                lists=all_of(LISTS.get(name, name) for name in names),
            )
        )
    if rules.cabrillo_name:
        yield sentence(_("In Cabrillo, the contest is called {name}", name=rules.cabrillo_name))
    yield sentence(str(_DESIGNS[rules.design]))


def dates(rules: Rulebook) -> Iterator[str]:
    calendar = rules.calendar
    yield sentence(_days(calendar), calendar.clause)
    for period in rules.period:
        yield sentence(_period(period, calendar), period.clause)
    if calendar.closing_minute:
        yield sentence(_("A contact in the closing minute is inside the period"))
    else:
        yield sentence(_("A contact in the closing minute is outside the period"))
    for own in rules.rounds:
        yield sentence(_round(own, rules))


def _days(calendar: Calendar) -> str:
    if calendar.dates:
        return _("It is held on {days}", days=all_of(map(day_text, dict.fromkeys(calendar.dates))))
    names = [str(MONTHS[month - 1]) for month in calendar.months]
    months = _("every month") if len(names) == len(MONTHS) else all_of(names)
    months = months.lower() if language() == "es" else months
    if calendar.nth and calendar.weekday:
        nth, weekday = _NTHS[calendar.nth], _WEEKDAYS[calendar.weekday]
        return _("It is held on the {nth} {weekday} of {months}", nth=nth, weekday=weekday, months=months)
    return _("It is held on day {day} of {months}", day=calendar.day_of_month, months=months)


def _period(period: Period, calendar: Calendar) -> str:
    start = _hour(f"{period.start:%H:%M}", period.start_day)
    end = _hour(f"{period.end:%H:%M}", period.last_day)
    zone = "UTC" if calendar.time_zone == "UTC" else _("local time in {zone}", zone=calendar.time_zone)
    parts = [_("from {start} to {end}, {zone}", start=start, end=end, zone=zone)]
    if served := _served(period):
        parts.append(_("on {bands}", bands=served))
    if period.rounds:
        parts.append(
            _.plural(
                "in round {rounds}", "in rounds {rounds}", len(period.rounds), rounds=all_of(period.rounds)
            )
        )
    return ", ".join(parts)


def _hour(hour: str, days_later: int) -> str:
    if not days_later:
        return hour
    return _.plural("{hour} on the next day", "{hour}, {n} days later", days_later, hour=hour)


def _served(period: Period) -> str:
    return " ".join(filter(None, (all_of(bands_text(period.bands)), "/".join(period.modes))))


def _round(own: Round, rules: Rulebook) -> str:
    parts = [_window(window) for window in own.windows]
    for deadline in rules.deadline:
        if deadline.late != "ranked":
            day = day_text(own.due(deadline))
            parts.append(
                _("postmark by {day}", day=day) if deadline.of == "postmark" else _("logs by {day}", day=day)
            )
    name = f"{own.number}. {own.name}" if own.title or own.monthly else own.name
    return f"{name}: {'; '.join(parts)}"


def _window(window: Window) -> str:
    first, last = moment_of(window.first), moment_of(window.last)
    end = (
        hour_text(window.last)
        if first.date() == last.date()
        else f"{day_text(last)} {hour_text(window.last)}"
    )
    served = _served(window.period)
    return f"{day_text(first)} {hour_text(window.first)}–{end} UTC" + (f" ({served})" if served else "")
