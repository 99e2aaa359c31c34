"""A section of the results: its tables and notes, with no address in them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from certificates.categories import category_words
from certificates.edition import Edition
from certificates.tables import Cell, Column, Table
from scoring.language import Translator
from scoring.reasons import cited
from scoring.times import day_text

_ = Translator(__package__)

OF_CLUBS = "club-spans-provinces"


class Section(NamedTuple):
    name: str  # of its page and its spreadsheet
    title: str
    tables: Sequence[Table]
    round: int | None = None
    notes: Sequence[str] = ()  # sentences that go before its tables


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def claims_text(edition: Edition, round_number: int) -> str:
    """Until when a provisional round can be disputed, or ""."""
    if not (day := edition.claims_close.get(round_number)):
        return ""
    text = _("The last day for claims is {day}", day=day_text(day))
    return cited(text, edition.rulebook.claims.clause)


def sentences(edition: Edition, texts: Iterable[str]) -> list[str]:
    return [f"{edition.discretion.text(text)}." for text in texts if text]


def section(
    edition: Edition,
    name: str,
    title: str,
    tables: Iterable[Table],
    round_number: int | None = None,
    notes: Iterable[str] = (),
) -> Section:
    shown = [edition.discretion.table(table) for table in tables if table.rows]
    return Section(name, title, shown, round_number, sentences(edition, notes))


def category_table(edition: Edition, name: str, columns: Sequence[Column], rows: list[list[Cell]]) -> Table:
    return Table(name, columns, rows, category_words(edition.rulebook, name))
