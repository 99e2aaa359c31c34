"""The four tables of results, each row with what has moved since an earlier judgement."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from textual.content import Content

from scoring.language import Translator
from scoring.names import DELIVERIES, ENTRY_STATUSES, MEASURES, award_title
from scoring.outcome import Award, Club, Entry, Outcome, Standing
from scoring.reasons import describe
from scoring.standings import placed
from scoring.working import Step, season_working, working
from tui.judging.score import awards_of, sum_text
from tui.widgets.columns import Column
from tui.widgets.ink import AWARD, DOWN, UP, Words, ink, line

_ = Translator(__package__)

_FOR_ALL = ("card", "taking-part")
_Figures = tuple[int | None, int]  # place and score


class Row(NamedTuple):
    """Its words are made only when it is in sight."""

    key: Hashable
    category: str
    entry: Entry | None  # the one that Enter opens
    cells: Callable[[], Sequence[Words]]
    detail: Callable[[], Words]
    club: Club | None = None


@dataclass(frozen=True)
class Results:
    outcome: Outcome
    earlier: Outcome
    round_number: int

    def year(self) -> tuple[list[Column], list[Row]]:
        had = {(own.category, own.call): (own.place, own.score) for own in self.earlier.standings}
        prizes = (own for own in self.outcome.awards if own.rule.kind not in _FOR_ALL and not own.round)
        winners = {own.recipient for own in prizes}
        several = len(self.outcome.rounds) > 1

        def row(own: Standing) -> Row:
            key = (own.category, own.call)

            def cells() -> Sequence[Words]:
                call = line(own.call, ink(f" {AWARD}", "warn") if own.call in winners else "")
                count = len(own.entries) if several else own.entries[0].qsos
                moved = _moved(had.get(key), (own.place, own.score))
                return (
                    _category(own.category, own.place),
                    own.place,
                    call,
                    own.name,
                    count,
                    own.score,
                    moved,
                )

            def detail() -> Words:
                steps = season_working(own, self.outcome.rulebook) if several else self._steps(own.entries[0])
                return self._with_awards(own.call, sum_text(steps))

            return Row(key, own.category, self._nearest(own.entries), cells, detail)

        columns = [
            *_first_columns(),
            Column(_("Name"), grow=True),
            Column(_("Rounds") if several else "QSO", right=True),
            Column(_("Score"), right=True),
            Column(),
        ]
        return columns, list(map(row, self.outcome.standings))

    def round(self) -> tuple[list[Column], list[Row]]:
        rulebook, before = self.outcome.rulebook, self.earlier.rounds.get(self.round_number)
        had = {own.call: (own.place, own.score) for own in (before.entries if before else ())}

        def row(own: Entry) -> Row:
            def cells() -> Sequence[Words]:
                status = ink(ENTRY_STATUSES[own.status], "bad")
                extra = own.bonus - own.penalty
                return (
                    _category(own.category.name, own.place) if own.place else status,
                    own.place,
                    own.call,
                    own.name,
                    own.qsos,
                    own.points,
                    own.multipliers,
                    f"{extra:+}" if extra else "",
                    own.score,
                    own.standing_points if rulebook.standing.ladder and own.place else "",
                    _moved(had.get(own.call), (own.place, own.score)),
                )

            def detail() -> Words:
                steps = sum_text(self._steps(own))
                return line(
                    own.name, steps, *(ink(describe(why), "warn") for why in own.reasons), between=" · "
                )

            return Row(own.call, own.category.name, own, cells, detail)

        columns = [
            *_first_columns(),
            Column(_("Name"), grow=True, optional=True),
            Column("QSO", right=True),
            Column(_("Pts"), right=True),
            Column(_("Mult.") if rulebook.multiplier else "", right=True),
            Column(right=True),
            Column(_("Score"), right=True),
            Column(_("Ladder") if rulebook.standing.ladder else "", right=True),
            Column(),
        ]
        return columns, list(map(row, self.outcome.rounds[self.round_number].entries))

    def clubs(self) -> tuple[list[Column], list[Row]]:
        awarded = [rule.measure for rule in self.outcome.rulebook.award if rule.kind == "club"]
        measures = list(dict.fromkeys(["points", *awarded]))
        had = {club.name: (place, club.figures["points"]) for place, club in _club_places(self.earlier)}
        won = {
            (own.recipient, str(own.rule.measure)) for own in self.outcome.awards if own.rule.kind == "club"
        }

        def row(place: int, club: Club) -> Row:
            def cells() -> Sequence[Words]:
                figures = (
                    line(ink(f"{AWARD} ", "warn") if (club.name, own) in won else "", club.figures[own])
                    for own in measures
                )
                moved = _moved(had.get(club.name), (place, club.figures["points"]))
                return (place, club.name, len(club.stations), *figures, moved)

            return Row(club.name, "", None, cells, lambda: ", ".join(own.call for own in club.stations), club)

        columns = [
            Column("#", right=True),
            Column(_("Club"), width=26, grow=True),
            Column(_("Stations"), right=True, optional=True),
            *(Column(str(MEASURES[own]).capitalize(), right=True) for own in measures),
            Column(),
        ]
        return columns, [row(*pair) for pair in _club_places(self.outcome)]

    def awards(self) -> tuple[list[Column], list[Row]]:
        had = {own.key for own in self.earlier.awards}

        def row(own: Award) -> Row:
            held = self.outcome.rounds[own.round].round.name if own.round else ""
            title = line(award_title(own.rule), held, between=" · ")

            def cells() -> Sequence[Words]:
                new = "" if own.key in had else ink(_("new"), "good")
                return (
                    title,
                    own.category,
                    own.place,
                    own.recipient,
                    own.figure,
                    DELIVERIES[own.delivery],
                    new,
                )

            def detail() -> Words:
                whose = own.station and (
                    _("operator at {call}", call=own.station.call) if own.is_operator else own.station.name
                )
                clause = _("rules: {clause}", clause=own.rule.clause) if own.rule.clause else ""
                return line(title, own.recipient, whose, clause, between=" · ")

            entry = self._nearest(own.station.entries, own.round) if own.station else None
            club = next((club for club in self.outcome.clubs if club.name == own.recipient), None)
            return Row(own.key, own.category or "", entry, cells, detail, None if entry else club)

        columns = [
            Column(_("Award"), width=21, grow=True),
            Column(_("Category")),
            Column("#", right=True),
            Column(_("For"), width=9, grow=True),
            Column(_("Figure"), right=True),
            Column(_("Delivery"), optional=True),
            Column(),
        ]
        return columns, list(map(row, self.outcome.awards))

    def _steps(self, entry: Entry) -> list[Step]:
        return working(entry, self.outcome.rulebook)

    def _nearest(self, entries: Sequence[Entry], number: int | None = None) -> Entry:
        return min(entries, key=lambda own: abs(own.round - (number or self.round_number)))

    def _with_awards(self, call: str, text: Words) -> Content:
        won = (line(ink(f"{AWARD} ", "warn"), own) for own in awards_of(self.outcome, call))
        return line(text, *won, between="  ")


def _first_columns() -> list[Column]:
    return [Column(_("Category")), Column("#", right=True), Column(_("Station"))]


def _category(name: str, place: int | None) -> Content:
    return ink(name, "key" if place == 1 else "faint")


def _club_places(outcome: Outcome) -> list[tuple[int, Club]]:
    return list(placed(outcome.clubs, lambda club: (club.figures["points"],)))


def _moved(before: _Figures | None, now: _Figures) -> Content:
    if before is None:
        return ink(_("new"), "good")
    (old_place, old_score), (place, score) = before, now
    climb = old_place - place if old_place and place else 0
    arrow = ink(f"{UP}{climb}", "good") if climb > 0 else ink(f"{DOWN}{-climb}", "bad") if climb else ""
    if bool(old_place) != bool(place):
        arrow = ink(UP, "good") if place else ink(DOWN, "bad")
    return line(arrow, f"{score - old_score:+}" if score != old_score else "", between=" ")
