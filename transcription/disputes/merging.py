"""Bringing two copies together. The result is the union of their records, so order does not matter."""

import difflib
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from scoring.document import Passage
from scoring.language import Refusal, Translator
from scoring.rulings import Ruling, conflicts, in_force
from transcription.disputes.claims import Claim, claims_of
from transcription.disputes.merge_account import Merged, arrivals, warnings
from transcription.disputes.publications import own_changes_since
from transcription.disputes.snapshots import Difference, between
from transcription.event import LIST, Event
from transcription.setup.fit import misfits
from transcription.store.backups import back_up
from transcription.store.journal import Journal

_ = Translator(__package__)


class Account(NamedTuple):
    merged: Merged
    arrivals: list[Passage]
    warnings: list[Passage]


class _OnlyLooking(Exception):
    pass


@contextmanager
def _transaction(event: Event, *, keep: bool) -> Iterator[None]:
    with suppress(_OnlyLooking), event.journal.atomic():
        yield
        if not keep:
            raise _OnlyLooking


def merge(event: Event, path: Path, *, preview: bool = False) -> Account:
    """All or nothing, after a backup. The other file is only read."""
    if not os.path.lexists(path):
        raise Refusal(_("{path} does not exist. Check the name of the other volunteer's copy.", path=path))
    with Event(Journal(path, "", untouched=True)) as other:
        _check(event, other, path)
        event.journal.refresh()
        news = _ids(other) - _ids(event)
        backup = back_up(event.journal, "merge") if news and not preview else None
        with _transaction(event, keep=not preview):
            merged = _absorb(event, other, path, backup)
            # Worded here, while a preview still has the other copy's records.
            return Account(merged, list(arrivals(event, merged)), list(warnings(event, merged)))


def _ids(event: Event) -> set[str]:
    return {record.id for record in event.journal.records}


def _check(event: Event, other: Event, path: Path) -> None:
    ours, theirs = event.rulebook, other.rulebook
    if (ours.id, ours.year) != (theirs.id, theirs.year):
        text = _(
            "{path} is a copy of {theirs}, and this event is {ours}. "
            "Only copies of one contest and year can be merged.",
            path=path,
            theirs=f"{theirs.title} ({theirs.id})",
            ours=f"{ours.title} ({ours.id})",
        )
        raise Refusal(text)
    if event.invented != other.invented:
        demo = event.path if event.invented else path
        raise Refusal(
            _(
                "{path} is a demonstration with invented logs, and cannot be merged with a real event.",
                path=demo,
            )
        )
    if ours.text != theirs.text:
        _check_rulebooks(event, other, path)


def _check_rulebooks(event: Event, other: Event, path: Path) -> None:
    """One rulebook will stand, and each copy's logs must mean the same under it."""
    with _transaction(event, keep=False):
        event.journal.absorb(other.journal)
        stands = event.rulebook
    if any(next(misfits(copy, copy.rulebook, stands), None) for copy in (event, other)):
        text = _(
            "The rulebook in {path} has another exchange or other rounds, so logs would be misread. "
            "Import that copy's original files into this event instead.",
            path=path,
        )
        raise Refusal(text)


def _absorb(event: Event, other: Event, path: Path, backup: Path | None) -> Merged:
    before, our_text = event.outcome(), event.rulebook.text
    lacking, logs = len(_ids(event) - _ids(other)), {log.id for log in event.logs}
    known, disputed, keyed = set(_conflicts(event)), _disputed(event), _keyings(event)
    drifted, lists = _drifted(event), list(_rival_lists(event, other))
    records = event.journal.absorb(other.journal)
    stands = event.rulebook.text
    return Merged(
        other=path,
        records=records,
        lacking=lacking,
        logs=len({log.id for log in event.logs} - logs),
        changes=between(before, event.outcome()),
        conflicts=[pair for pair in _conflicts(event) if pair not in known],
        claims=[claim for key, claim in _disputed(event).items() if key not in disputed],
        double_keyings=[key for key, count in _keyings(event).items() if count > max(1, keyed.get(key, 0))],
        lists=lists,
        rulebook=_differing(other.rulebook.text if stands == our_text else our_text, stands)
        if records
        else [],
        rulebook_replaced=stands != our_text,
        final_rounds={n: found for n, found in _drifted(event).items() if found != drifted.get(n)},
        backup=backup,
    )


def _conflicts(event: Event) -> list[tuple[Ruling, Ruling]]:
    return list(conflicts(in_force(event.rulings)))


def _disputed(event: Event) -> dict[str, Claim]:
    return {claim.id: claim for claim in claims_of(event) if claim.state == "disputed"}


def _keyings(event: Event) -> dict[tuple[int, str], int]:
    return {(paper.round, paper.call): len(paper.keyings) for paper in event.papers.values()}


def _drifted(event: Event) -> dict[int, list[Difference]]:
    final = [own.number for own in event.rulebook.rounds if event.stage(own.number) == "final"]
    return {number: found for number in final if (found := own_changes_since(event, number))}


def _rival_lists(event: Event, other: Event) -> Iterator[str]:
    """Those that both copies changed, where a whole list loaded on one may replace the other's work."""
    shared = _ids(event) & _ids(other)
    ours, theirs = (
        [own for own in copy.journal.live(LIST) if own.id not in shared] for copy in (event, other)
    )
    for name in sorted({own.body["name"] for own in ours} & {own.body["name"] for own in theirs}):
        replaced = any("rows" in own.body for own in ours + theirs if own.body["name"] == name)
        if replaced and event.lists.tables[name] != other.lists.tables[name]:
            yield name


def _differing(set_aside: str, stands: str) -> list[str]:
    lines = difflib.unified_diff(set_aside.splitlines(), stands.splitlines(), n=0, lineterm="")
    return [
        f"{line[0]} {line[1:].strip()}" for line in list(lines)[2:] if line[0] != "@" and line[1:].strip()
    ]
