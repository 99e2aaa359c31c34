"""The year's standings, as tables."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from certificates.edition import Edition
from certificates.results.charts import short_name
from certificates.results.layout import Section, category_table, claims_text, section
from certificates.tables import Cell, Column, Uncounted
from scoring.language import Translator
from scoring.outcome import Standing
from scoring.reasons import cited

_ = Translator(__package__)


def _standing_notes(edition: Edition) -> Iterator[str]:
    standings, rule = edition.outcome.standings, edition.rulebook.standing
    if any(len(own.counted) < len(own.entries) for own in standings):
        yield cited(_("The best {n} rounds count; the others are in brackets", n=rule.best), rule.clause)
    for above, below in pairwise(standings):
        if (above.category, above.score) == (below.category, below.score) and above.place != below.place:
            facts = {"above": above.call, "below": below.call, "a": above.tie_break, "b": below.tie_break}
            if rule.tie_break == "longest-contact":
                text = _("{above} goes before {below} by its longest contact: {a} km to {b}", **facts)
            else:
                text = _("{above} goes before {below} by its contacts: {a} to {b}", **facts)
            yield cited(text, rule.clause)
    if not edition.has_rounds:
        yield from (claims_text(edition, own.round.number) for own in edition.held)


def standings_section(edition: Edition) -> Section:
    rounds = [own.round for own in edition.held] if len(edition.held) > 1 else []
    penalised = any(own.penalty for own in edition.outcome.standings)
    columns = [
        Column(_("Place"), "place"),
        Column(_("Station"), "call"),
        Column(_("Name"), "name"),
        *(Column(short_name(own), "number", minor=True) for own in rounds),
        *([] if rounds else [Column("QSO", "number", minor=True)]),
        *([Column(_("Penalty"), "number", minor=True)] if penalised else []),
        Column(_("Score"), "score"),
    ]

    def row(own: Standing) -> list[Cell]:
        points = {
            entry.round: (int if entry.round in own.counted else Uncounted)(entry.standing_points)
            for entry in own.entries
        }
        parts: list[Cell] = [points.get(held.number) for held in rounds] or [sum(e.qsos for e in own.entries)]
        return [
            own.place,
            own.call,
            own.name,
            *parts,
            *([own.penalty or None] if penalised else []),
            own.score,
        ]

    by_category = groupby(edition.outcome.standings, lambda own: own.category)
    tables = (category_table(edition, name, columns, [*map(row, own)]) for name, own in by_category)
    return section(edition, "standings", _("Standings"), tables, notes=_standing_notes(edition))
