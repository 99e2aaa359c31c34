"""Results as they stood at one moment, and what differs between two such moments."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Self

from scoring.language import Translator
from scoring.names import ENTRY_STATUSES, STATUSES, award_title, ordinal
from scoring.outcome import Outcome
from scoring.rulebook import Rulebook
from scoring.text import printable

_ = Translator(__package__)

Key = tuple[Any, ...]
Part = Literal["entry", "line", "standing", "club", "award"]
PARTS: tuple[Part, ...] = ("entry", "line", "standing", "club", "award")


class Difference(NamedTuple):
    """
    part      key                                        value
    entry     round, call                                category, status, place, score
    line      round, call, position                      call logged, status, points
    standing  category, call                             place, score
    club      name                                       points
    award     award, round, category, place, recipient   the place, if only that changes
    """

    part: Part
    key: Key
    before: Key | None  # None when it was not there
    after: Key | None

    @property
    def round(self) -> int | None:
        return self.key[0] if self.part in ("entry", "line") else None

    @property
    def who(self) -> str:
        return str(self.key[1] if self.part == "line" else self.key[-1])


@dataclass(frozen=True)
class Snapshot:
    tables: Mapping[Part, Mapping[Key, Key]]

    @classmethod
    def of(cls, outcome: Outcome, round_number: int | None = None) -> Self:
        """One round or all of them, with the year's standings and awards."""
        rounds = [own for number, own in outcome.rounds.items() if round_number in (None, number)]
        entries = [entry for own in rounds for entry in own.entries]
        return cls(
            {
                "entry": {(e.round, e.call): (e.category.name, e.status, e.place, e.score) for e in entries},
                "line": {
                    (entry.round, entry.call, own.contact.n): (own.contact.line.call, own.status, own.points)
                    for entry in entries
                    for own in entry.verdicts
                },
                "standing": {(own.category, own.call): (own.place, own.score) for own in outcome.standings},
                "club": {(club.name,): (club.figures["points"],) for club in outcome.clubs},
                "award": {award.key: () for award in outcome.awards},
            }
        )

    @classmethod
    def decoded(cls, content: bytes) -> Self:
        body = json.loads(content)
        return cls({part: {tuple(key): tuple(value) for key, value in body[part]} for part in PARTS})

    def encoded(self) -> bytes:
        body = {part: list(self.tables[part].items()) for part in PARTS}
        return json.dumps(body, separators=(",", ":")).encode()


def differences(before: Snapshot, after: Snapshot) -> list[Difference]:
    """The lines of a log that came or went are not listed: its entry is."""
    both = before.tables["entry"].keys() & after.tables["entry"].keys()
    found = [
        Difference(part, key, old.get(key), new.get(key))
        for part in PARTS
        for old, new in [(before.tables[part], after.tables[part])]
        for key in {**new, **old}
        if old.get(key) != new.get(key) and (part != "line" or key[:2] in both)
    ]
    awards = [own for own in found if own.part == "award"]
    return [*(own for own in found if own.part != "award"), *_moves(awards)]


def _moves(awards: list[Difference]) -> Iterator[Difference]:
    """Whoever falls from first to second has not gained an award and lost one: the award has moved."""
    lost = [own for own in awards if own.after is None]
    for gained in (own for own in awards if own.before is None):
        same = (own for own in lost if (own.key[:3], own.who) == (gained.key[:3], gained.who))
        if former := next(same, None):
            lost.remove(former)
            yield gained._replace(before=(former.key[3],), after=(gained.key[3],))
        else:
            yield gained
    yield from lost


def between(before: Outcome, after: Outcome) -> list[Difference]:
    return differences(Snapshot.of(before), Snapshot.of(after))


def difference_text(difference: Difference, rulebook: Rulebook) -> str:
    part, key, before, after = difference
    if part == "award" and before and after:
        award = award_text((*key[:3], None, ""), rulebook)
        move = " → ".join(ordinal(place) if place else "—" for place in (*before, *after))
        return printable(
            _("{who}'s award changes: {award}, {move}", who=difference.who, award=award, move=move)
        )
    if part == "award":
        award = award_text(key, rulebook)
        if before is None:
            return printable(_("{who} gains an award: {award}", who=difference.who, award=award))
        return printable(_("{who} loses an award: {award}", who=difference.who, award=award))
    where = [difference.who]
    if difference.round and 1 < len(rulebook.rounds) >= difference.round:
        where.append(rulebook.round(difference.round).name)
    if part == "line":
        where.append(_("line {n}", n=key[2]))
    elif part != "entry":
        where.append(_("standing in {category}", category=key[0]) if part == "standing" else _("club"))
    same = bool(before and after and before[0] == after[0])
    return printable(f"{', '.join(where)}: {_value(part, before, same)} → {_value(part, after, same)}")


def _value(part: Part, value: Key | None, same_start: bool) -> str:
    """An entry's category and a line's call are named only where they differ."""
    if value is None:
        return _("no log") if part == "entry" else "—"
    points = _.plural("{n} point", "{n} points", value[-1])
    if part == "club":
        return points
    if part == "standing":
        return f"{ordinal(value[0])}, {points}"
    start = "" if same_start else f"{value[0]} "
    if part == "line":
        return f"{start}{STATUSES[value[1]]}, {points}"
    return f"{start}{ordinal(value[2]) if value[2] else ENTRY_STATUSES[value[1]]}, {points}"


def award_text(key: Key, rulebook: Rulebook) -> str:
    name, number, category, place, _recipient = key
    title = next((award_title(rule) for rule in rulebook.award if rule.name == name), name)
    held = number and number <= len(rulebook.rounds) and rulebook.round(number).name
    return ", ".join(filter(None, (title, held, category, place and ordinal(place))))


def summary(found: list[Difference], rulebook: Rulebook, most: int | None = 12) -> list[str]:
    """What a step did, in at most so many lines for the awards and as many for the rest."""
    if not found:
        return [_("This changes no verdict, score, place or award.")]
    found, lines = without_repeats(found, rulebook), []
    for awards in (False, True):
        own = [change for change in found if (change.part == "award") == awards]
        lines += [difference_text(change, rulebook) for change in own[:most]]
        if more := len(own) - len(own[:most]):
            lines.append(_.plural("… and {n} more change", "… and {n} more changes", more))
    return lines


def without_repeats(found: list[Difference], rulebook: Rulebook) -> list[Difference]:
    """With one round, the standing mostly says again what the entry said."""
    if len(rulebook.rounds) > 1:
        return found
    entries = [own for own in found if own.part == "entry"]
    said = {(own.who, own.after[2:] if own.after and own.after[2] else None) for own in entries}
    return [own for own in found if own.part != "standing" or (own.who, own.after) not in said]
