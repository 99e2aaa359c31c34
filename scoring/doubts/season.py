"""Doubts that only the whole year shows, and rulings that conflict."""

from collections.abc import Iterator
from itertools import combinations

from rapidfuzz import fuzz

from scoring.clubs import ClubNames
from scoring.doubts.model import KEEP, Choice, Doubt
from scoring.locators import six_characters
from scoring.outcome import Entry, Outcome, Reason
from scoring.rulings import Ruling, conflicts, decision_of
from scoring.text import fold

# Words that most clubs' names share, and that tell none from another.
_GENERIC = frozenset(
    ("radio", "club", "radioclub", "rc", "r", "c", "grupo", "de", "del", "la", "el", "los", "las", "the")
)
_ALIKE = 85


def changes_between_rounds(outcome: Outcome) -> Iterator[Doubt]:
    rule = outcome.rulebook.standing
    for station in outcome.stations.values():
        names = list(dict.fromkeys(entry.category.name for entry in station.ranked))
        if rule.category == "each" and len(names) > 1:
            choices = [
                Choice(
                    f"category:{name}", (Ruling("category", station.call, value=name),), {"category": name}
                )
                for name in names
            ]
            reason = Reason("category-changed", rule.category_clause, {"categories": names})
            yield Doubt(
                "season-change", None, station.call, "category", reason, (*choices, KEEP), basis=repr(names)
            )
        locators = {
            entry.round: found
            for entry in station.ranked
            if rule.same_locator and (found := _locator(outcome, entry))
        }
        used = list(dict.fromkeys(locators.values()))
        if len(used) > 1:
            moved = tuple(
                Ruling("checklog", station.call, number) for number, own in locators.items() if own != used[0]
            )
            reason = Reason("locator-changed", rule.category_clause, {"locators": used})
            choice = Choice("checklog-moved", moved, {"locator": used[0]})
            yield Doubt(
                "season-change", None, station.call, "locator", reason, (choice, KEEP), basis=repr(used)
            )


def _locator(outcome: Outcome, entry: Entry) -> str:
    at = outcome.rulebook.field_at("locator")
    sent = entry.verdicts[0].contact.line.sent[at] if at is not None and entry.verdicts else ""
    return six_characters(sent) or six_characters(entry.log.header.locator)


def clubs(outcome: Outcome) -> Iterator[Doubt]:
    rule = outcome.rulebook.clubs
    if rule is None:
        return
    entries = [entry for station in outcome.stations.values() for entry in station.entries]
    names = ClubNames(outcome.rulebook, outcome.lists, entries, outcome.rulings)
    ruled = {ruling.call: ruling for ruling in outcome.rulings if ruling.kind == "club" and not ruling.doubt}
    known = {station.club for station in outcome.stations.values()} - {""}
    for station in outcome.stations.values():
        named = names.named_by(station.entries)
        known.update(named)
        if len(named) > 1:
            others = [name for name in named if name != station.club]
            choices = [
                Choice(f"club:{at}", (Ruling("club", station.call, value=name),), {"club": name})
                for at, name in enumerate(others, 1)
            ]
            reason = Reason("two-clubs", rule.clause, {"clubs": named, "club": station.club})
            yield Doubt(
                "two-clubs",
                None,
                station.call,
                "",
                reason,
                (*choices, KEEP),
                basis=repr(sorted(map(fold, named))),
                decided_by=ruled.get(station.call),
            )
    cores = {
        name: " ".join(sorted(set(fold(name).split()) - _GENERIC)) or fold(name)
        for name in sorted(known, key=fold)
    }
    for one, other in combinations(cores, 2):
        if fuzz.ratio(cores[one], cores[other]) >= _ALIKE:
            choices = [
                Choice(f"join:{at}", (Ruling("join-clubs", changes=((spelling, name),)),), {"club": name})
                for at, (spelling, name) in enumerate(((other, one), (one, other)), 1)
            ]
            reason = Reason("similar-clubs", rule.clause, {"club": one, "other": other})
            yield Doubt("similar-clubs", None, "", f"{fold(one)}|{fold(other)}", reason, (*choices, KEEP))


def conflicting_rulings(outcome: Outcome) -> Iterator[Doubt]:
    """Both stay in the history. Until one is withdrawn the later one holds, or both where they add up."""
    for first, second in conflicts(outcome.rulings):
        choices = [
            Choice(
                f"uphold:{at}",
                tuple(
                    Ruling("withdraw", own.call, own.round, value=own.id)
                    for own in decision_of(loser, outcome.rulings)
                ),
                {"author": winner.author, "n": at},
            )
            for at, (winner, loser) in enumerate(((first, second), (second, first)), 1)
        ]
        facts = {
            "author": first.author,
            "ruling": first,
            "other_author": second.author,
            "other_ruling": second,
        }
        reason = Reason("conflict", outcome.rulebook.clauses.committee, facts)
        number = first.round if first.round == second.round else None
        yield Doubt("conflict", number, first.call, f"{first.id} {second.id}", reason, (*choices, KEEP))
