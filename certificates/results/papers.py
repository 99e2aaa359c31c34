"""The results away from a browser: a PDF, and a plain-text bulletin."""

import textwrap
from collections.abc import Iterator

from certificates.designs import design_of
from certificates.paper.listing import Listing
from certificates.paper.page import PAPERS, Page, landscape
from certificates.results.layout import Section
from certificates.results.sections import Results
from certificates.tables import text_file, text_lines, titled
from scoring.language import Translator

_ = Translator(__package__)

BULLETIN_WIDTH = 78


def _heading(results: Results, section: Section) -> str:
    return f"{section.title} · {results.stage_text(section.round)}" if section.round else section.title


def results_pdf(results: Results) -> bytes:
    edition, title = results.edition, results.edition.rulebook.title
    wide = any(table.is_wide for table in results.standings.tables)
    size = landscape(edition.paper) if wide else PAPERS[edition.paper]
    page = Page(size, f"{title} · {results.stage_text()}", edition.organiser)
    footer = " · ".join(filter(None, (title, results.stage_text(), edition.demonstration)))
    listing = Listing(page, *design_of(edition).palette(edition.look), footer)
    listing.masthead(results.discretion.text(edition.organiser), title, results.stage_text())
    for notice in results.notices:
        listing.notice(notice)
    for section in results.sections:
        listing.section(_heading(results, section), section.tables, section.notes)
    return listing.pdf()


def masthead_lines(results: Results) -> Iterator[str]:
    edition, width = results.edition, BULLETIN_WIDTH
    yield from ("=" * width, edition.rulebook.title.upper())
    yield from textwrap.wrap(results.discretion.text(edition.organiser), width)
    yield from (results.stage_text(), "=" * width)
    for notice in results.notices:
        yield from ("", *textwrap.wrap(notice, width, initial_indent="*** ", subsequent_indent="    "))


def bulletin(results: Results) -> bytes:
    """To paste into a message, or to read on the air: the year so far, and the latest round."""
    lines = list(masthead_lines(results))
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
