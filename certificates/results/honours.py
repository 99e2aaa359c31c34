"""The awards, the clubs and the references credited, as tables."""

from certificates.categories import category_words
from certificates.citation import holder_name, measure_of, prize_title, result_text
from certificates.edition import Edition
from certificates.results.layout import OF_CLUBS, Section, capitalised, section
from certificates.serials import serial_of
from certificates.tables import Cell, Column, Table
from scoring.awards import references_credited
from scoring.language import Translator
from scoring.names import DELIVERIES, MEASURES
from scoring.outcome import Award
from scoring.reasons import describe
from scoring.rulebook.model import Measure
from scoring.standings import placed

_ = Translator(__package__)

_FOR_ALL_WHO_QUALIFY = ("share", "reach", "taking-part")


def clubs_section(edition: Edition) -> Section:
    rules = edition.rulebook.award
    measures: list[Measure] = list(
        dict.fromkeys(r.measure for r in rules if r.kind == "club" and r.measure != "points")
    )
    columns = [
        Column(_("Place"), "place"),
        Column(_("Club"), "name"),
        Column(_("Stations"), "number"),
        *(Column(capitalised(str(MEASURES[measure])), "number", minor=True) for measure in measures),
        Column(_("Points"), "score"),
    ]
    clubs = list(placed(edition.outcome.clubs, lambda club: (club.figures["points"],)))
    rows: list[list[Cell]] = [
        [
            place,
            club.name,
            len(club.stations),
            *(club.figures[measure] for measure in [*measures, "points"]),
        ]
        for place, club in clubs
    ]
    members = [[club.name, ", ".join(own.call for own in club.stations)] for _place, club in clubs]
    roll = Table(
        _("Each club's stations"), [Column(_("Club"), "name"), Column(_("Stations"), "note")], members
    )
    notes = (describe(own) for own in edition.outcome.notices if own.code == OF_CLUBS)
    return section(edition, "clubs", _("Clubs"), [Table("", columns, rows), roll], notes=notes)


def awards_section(edition: Edition) -> Section:
    groups: dict[str, list[Award]] = {}
    for award in _diplomas(edition):
        groups.setdefault(_group(edition, award), []).append(award)
    tables = (_group_table(edition, name, awards) for name, awards in groups.items())
    return section(edition, "awards", _("Awards"), tables)


def _diplomas(edition: Edition) -> list[Award]:
    return [award for award in edition.outcome.awards if award.rule.kind != "card"]


def _group(edition: Edition, award: Award) -> str:
    if award.place:
        of_round = edition.rulebook.round(award.round).name if award.round else ""
        return " · ".join(filter(None, (of_round, award.category))) or _("Overall")
    if award.rule.kind in _FOR_ALL_WHO_QUALIFY:
        return prize_title(award)
    return _("Special awards") if award.station else _("Clubs")


def _group_table(edition: Edition, name: str, awards: list[Award]) -> Table:
    first = awards[0]
    columns = [
        Column(_("Award")),
        Column(_("Recipient"), "call" if first.station else "name"),
        Column(_("Name"), "name", minor=True),
        Column(_("Result"), "number"),
        Column(_("Number"), "call", minor=True),
    ]
    rows = [
        [
            _prize(own),
            own.recipient,
            holder_name(edition, own),
            result_text(own),
            serial_of(edition.rulebook, own),
        ]
        for own in awards
    ]
    words = category_words(edition.rulebook, first.category) if first.place and first.category else ""
    return Table(name, columns, rows, words).without_blank_columns()


def _prize(award: Award) -> str:
    """What its group's heading leaves unsaid. A trophy is named, as it may pass to a lower place."""
    parts = (
        None if award.rule.kind in _FOR_ALL_WHO_QUALIFY else prize_title(award),
        None if award.place else award.category,
        str(DELIVERIES["trophy"]) if award.delivery == "trophy" else None,
    )
    return " · ".join(filter(None, parts))


def awards_table(edition: Edition) -> Table:
    """For a spreadsheet: one fact a column, and figures that are numbers."""
    prize = (_("Award"), _("Round"), _("Category"), _("Place"))
    headings = (*prize, _("Recipient"), _("Name"), _("Result"), _("Unit"), _("Delivery"), _("Number"))
    rows: list[list[Cell]] = [
        [
            prize_title(own),
            edition.rulebook.round(own.round).name if own.round else "",
            own.category,
            own.place,
            own.recipient,
            holder_name(edition, own),
            own.figure,
            str(MEASURES[measure_of(own)]),
            str(DELIVERIES[own.delivery]),
            serial_of(edition.rulebook, own),
        ]
        for own in _diplomas(edition)
    ]
    table = Table("", [*map(Column, headings)], rows)
    return edition.discretion.table(table).without_blank_columns()


def references_section(edition: Edition) -> Section:
    columns = [
        Column(_("Station or operator"), "call"),
        Column(_("Total"), "number"),
        Column(_("References"), "note"),
    ]
    credited = references_credited(edition.outcome.stations.values())
    rows: list[list[Cell]] = [[call, len(worked), ", ".join(worked)] for call, worked in credited.items()]
    return section(edition, "references", _("References credited"), [Table("", columns, rows)])
