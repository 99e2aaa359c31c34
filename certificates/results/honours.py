"""The awards, the clubs and the references credited, as tables."""

from certificates.citation import prize_title, result_text
from certificates.edition import Edition
from certificates.results.layout import OF_CLUBS, Section, capitalised, section
from certificates.serials import serial_of
from certificates.tables import Cell, Column, Table
from scoring.awards import references_credited
from scoring.language import Translator
from scoring.names import MEASURES
from scoring.reasons import describe
from scoring.rulebook.model import Measure
from scoring.standings import placed

_ = Translator(__package__)


def clubs_section(edition: Edition) -> Section:
    rules = edition.outcome.rulebook.award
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
    rulebook = edition.outcome.rulebook
    columns = [
        Column(_("Award")),
        Column(_("Recipient"), "call"),
        Column(_("Name"), "name", minor=True),
        Column(_("Result"), "number"),
        Column(_("Number"), "call", minor=True),
    ]
    groups: dict[str, list[list[Cell]]] = {}
    for award in edition.outcome.awards:
        if award.rule.kind != "card":
            of_round = rulebook.round(award.round).name if award.round else ""
            where = " · ".join(filter(None, (of_round, award.category)))
            group = (
                (where or _("Overall"))
                if award.place
                else _("Special awards")
                if award.station
                else _("Clubs")
            )
            title = " · ".join(filter(None, (prize_title(award), None if award.place else award.category)))
            name = award.station.name if award.station and not award.is_operator else ""
            groups.setdefault(group, []).append(
                [title, award.recipient, name, result_text(award), serial_of(rulebook, award)]
            )
    return section(
        edition, "awards", _("Awards"), (Table(name, columns, rows) for name, rows in groups.items())
    )


def references_section(edition: Edition) -> Section:
    columns = [
        Column(_("Station or operator"), "call"),
        Column(_("Total"), "number"),
        Column(_("References"), "note"),
    ]
    credited = references_credited(edition.outcome.stations.values())
    rows: list[list[Cell]] = [[call, len(worked), ", ".join(worked)] for call, worked in credited.items()]
    return section(edition, "references", _("References credited"), [Table("", columns, rows)])
