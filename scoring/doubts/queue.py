"""What each choice would do, and so which doubts matter most."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scoring.doubts.model import Doubt
from scoring.outcome import Award, Outcome
from scoring.rulebook.model import EntryStatus
from scoring.rulings import Ruling

Suppose = Callable[[Sequence[Ruling]], Outcome]
"""The event's outcome as it would be with these rulings added."""


class Position(NamedTuple):
    """A station's standing. The first four are those of its entry, and empty for a doubt about the year."""

    status: EntryStatus | None
    category: str
    score: int | None
    place: int | None
    season_category: str
    season_score: int | None
    season_place: int | None


@dataclass(frozen=True)
class Preview:
    before: Position | None  # of the doubt's own station, where it has one
    after: Position | None
    gained: tuple[Award, ...]
    lost: tuple[Award, ...]
    stake: int  # the points that would move, over all entries
    entries: int  # how many entries they belong to
    clubs: tuple[tuple[str, int, int], ...] = ()  # name, points before and after


@dataclass(frozen=True)
class Item:
    doubt: Doubt
    previews: Mapping[str, Preview]  # by the choice's code

    @property
    def changes_award(self) -> bool:
        return any(preview.gained or preview.lost for preview in self.previews.values())

    @property
    def stake(self) -> int:
        return max((preview.stake for preview in self.previews.values()), default=0)


def position(outcome: Outcome, call: str, round_number: int | None) -> Position | None:
    station = outcome.station(call) if call else None
    if station is None:
        return None
    entry = next((own for own in station.entries if own.round == round_number), None)
    standings = [own for own in outcome.standings if own.station is station]
    standing = next((own for own in standings if entry in own.entries), standings[0] if standings else None)
    season = (standing.category, standing.score, standing.place) if standing else ("", None, None)
    if entry is None:
        return Position(None, "", None, None, *season)
    return Position(entry.status, entry.category.name, entry.score, entry.place, *season)


def compare(before: Outcome, after: Outcome, call: str = "", round_number: int | None = None) -> Preview:
    moved = []
    for number, round in after.rounds.items():
        if round is not (earlier := before.rounds[number]):
            old, new = (
                {e.call: e.score if e.status == "ranked" else 0 for e in own.entries}
                for own in (earlier, round)
            )
            moved += [
                abs(new.get(own, 0) - old.get(own, 0)) for own in {*old, *new} if new.get(own) != old.get(own)
            ]
    had, has = ({award.key: award for award in own.awards} for own in (before, after))
    was, now = ({club.name: club.figures["points"] for club in own.clubs} for own in (before, after))
    clubs = (
        (name, was.get(name, 0), now.get(name, 0))
        for name in {**now, **was}
        if was.get(name) != now.get(name)
    )
    return Preview(
        position(before, call, round_number),
        position(after, call, round_number),
        tuple(award for key, award in has.items() if key not in had),
        tuple(award for key, award in had.items() if key not in has),
        sum(moved),
        len(moved),
        tuple(clubs),
    )


def weigh(doubt: Doubt, suppose: Suppose) -> Item:
    now = suppose(())
    previews = {
        choice.code: compare(now, suppose(choice.rulings) if choice.rulings else now, doubt.call, doubt.round)
        for choice in doubt.choices
    }
    return Item(doubt, previews)


def in_order(items: Iterable[Item]) -> list[Item]:
    """Those that could change an award first, then by the points at stake."""
    return sorted(
        items,
        key=lambda item: (
            not item.changes_award,
            -item.stake,
            item.doubt.round or 0,
            item.doubt.call,
            item.doubt.id,
        ),
    )


def review_queue(
    doubts: Sequence[Doubt], suppose: Suppose, progress: Callable[[int, int], None] | None = None
) -> list[Item]:
    items = []
    for doubt in doubts:
        items.append(weigh(doubt, suppose))
        if progress:
            progress(len(items), len(doubts))
    return in_order(items)
