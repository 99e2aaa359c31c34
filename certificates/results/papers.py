"""The results away from a browser: a PDF, a plain-text bulletin, and spreadsheets."""

import textwrap
from collections.abc import Iterator

from certificates.designs import design_of
from certificates.paper.listing import Listing
from certificates.paper.page import PAPERS, Page
from certificates.results.layout import Section
from certificates.results.rounds import absent_from
from certificates.results.sections import Results
from certificates.tables import Cell, Column, Table, text_file, text_lines, titled
from scoring.language import Translator

_ = Translator(__package__)

BULLETIN_WIDTH = 78
_MOST_UPRIGHT = 11  # columns; more than these need the page on its side


def _heading(results: Results, section: Section) -> str:
    return f"{section.title} · {results.stage_text(section.round)}" if section.round else section.title


def results_pdf(results: Results) -> bytes:
    edition, title = results.edition, results.edition.rulebook.title
    short, long = PAPERS[edition.paper]
    wide = any(len(table.columns) > _MOST_UPRIGHT for table in results.standings.tables)
    page = Page(
        (long, short) if wide else (short, long), f"{title} · {results.stage_text()}", edition.organiser
    )
    footer = " · ".join(filter(None, (title, results.stage_text(), edition.demonstration)))
    listing = Listing(page, *design_of(edition).palette(edition.look), footer)
    listing.masthead(results.discretion.text(edition.organiser), title, results.stage_text())
    for notice in results.notices:
        listing.notice(notice)
    for section in results.sections:
        listing.section(_heading(results, section), section.shown, section.notes)
    return listing.pdf()


def masthead_lines(results: Results, width: int) -> Iterator[str]:
    edition = results.edition
    yield from ("=" * BULLETIN_WIDTH, edition.rulebook.title.upper())
    yield from textwrap.wrap(results.discretion.text(edition.organiser), width)
    yield from (results.stage_text(), "=" * BULLETIN_WIDTH)
    for notice in results.notices:
        yield from ("", *textwrap.wrap(notice, width, initial_indent="*** ", subsequent_indent="    "))


def bulletin(results: Results) -> bytes:
    """To paste into a message, or to read on the air: the year so far, and the latest round."""
    lines = list(masthead_lines(results, BULLETIN_WIDTH))
    latest = results.rounds[-1:]
    if not results.edition.has_rounds:
        latest = [
            own._replace(tables=[t for t in own.tables if t.columns[0].kind != "place"]) for own in latest
        ]
    for section in (
        results.standings,
        *latest,
        results.clubs._replace(tables=results.clubs.tables[:1]),
        results.awards,
    ):
        if section.tables:
            lines += ["", "", _heading(results, section).upper()]
            lines += [line for note in section.notes for line in textwrap.wrap(note, BULLETIN_WIDTH)]
        for table in section.tables:
            lines += ["", titled(table)] if table.title else [""]
            lines += text_lines(table.keeping(not column.minor for column in table.columns), BULLETIN_WIDTH)
    return text_file([*lines, "", "73"])


def _joined(section: Section, heading: str) -> Table:
    """A section's tables as one, each row under its table's title."""
    columns = section.tables[0].columns if section.tables else []
    return Table(
        "",
        [Column(heading), *columns],
        [[table.title, *row] for table in section.tables for row in table.rows],
    )


def spreadsheets(results: Results) -> dict[str, Table]:
    absent: list[list[Cell]] = [
        [held.round.name, call, logs] for held in results.edition.held for call, logs in absent_from(held)
    ]
    tables = {
        "standings": _joined(results.standings, _("Category")),
        "rounds": results.entries,
        "awards": _joined(results.awards, _("Category")),
        **{own.name: own.tables[0] for own in (results.clubs, results.references) if own.tables},
        "no-log": results.discretion.table(
            Table("", [Column(_("Round")), Column(_("Station")), Column(_("Logs that hold it"))], absent)
        ),
    }
    return {name: results.edition.marked(table) for name, table in tables.items() if table.rows}
