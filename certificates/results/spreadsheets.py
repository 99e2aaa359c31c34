"""The results for a spreadsheet: one table a file, and one fact a column."""

from certificates.results.honours import awards_table
from certificates.results.rounds import absent_table, entries_table
from certificates.results.sections import Results
from certificates.tables import Column, Table
from scoring.language import Translator

_ = Translator(__package__)


def spreadsheets(results: Results) -> dict[str, Table]:
    """By the name of the file. Each one's title says what it holds."""
    edition = results.edition
    tables = (
        ("standings", _("Standings"), [_standings(results)]),
        ("rounds", _("Rounds") if edition.has_rounds else _("Scores in detail"), [entries_table(edition)]),
        ("awards", _("Awards"), [awards_table(edition)]),
        ("clubs", _("Clubs"), results.clubs.tables[:1]),
        ("references", _("References"), results.references.tables),
        ("no-log", _("No log"), [absent_table(edition)]),
    )
    return {
        name: edition.marked(table._replace(title=title))
        for name, title, found in tables
        for table in found
        if table.rows
    }


def _standings(results: Results) -> Table:
    tables = results.standings.tables
    columns = [Column(_("Category")), *(tables[0].columns if tables else ())]
    return Table("", columns, [[table.title, *row] for table in tables for row in table.rows])
