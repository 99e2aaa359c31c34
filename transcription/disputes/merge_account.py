"""A merge in words: what came in, and what now needs a person."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from scoring.document import Passage
from scoring.language import Translator
from scoring.names import LISTS
from scoring.ruling_words import SHORT_ID, signed_text
from scoring.rulings import Ruling
from transcription.disputes.claims import CLAIM, Claim
from transcription.disputes.snapshots import Difference, summary
from transcription.event import RULING, Event
from transcription.store.journal import Record

_ = Translator(__package__)

_MOST = 12


@dataclass(frozen=True)
class Merged:
    """What taking in another copy did. Of what needs a person, only what this merge brought about."""

    other: Path
    records: list[Record]  # those that came in
    lacking: int  # the records that the other copy lacks
    logs: int  # new logs: one that both had imported is not
    changes: list[Difference]
    conflicts: list[tuple[Ruling, Ruling]]
    claims: list[Claim]  # upheld on one copy and rejected on another
    double_keyings: list[tuple[int, str]]  # round and call
    lists: list[str]  # loaded differently on the two copies
    rulebook: list[str]  # the lines that differ: `+` stands, `-` is set aside
    rulebook_replaced: bool
    final_rounds: dict[int, list[Difference]]  # those that no longer match what was published
    backup: Path | None = None


def arrivals(event: Event, merged: Merged) -> Iterator[Passage]:
    name = merged.other.name
    if not merged.records:
        yield Passage(_("{file} holds nothing new.", file=name))
    else:
        kinds = Counter(record.kind for record in merged.records)
        authors = ", ".join(dict.fromkeys(record.author or "—" for record in merged.records))
        counts = [
            _("New logs: {n}", n=merged.logs),
            _("Rulings: {n}", n=kinds[RULING]),
            _("Claims: {n}", n=kinds[CLAIM]),
            _("Records in all: {n}", n=len(merged.records)),
        ]
        yield Passage(
            _("From {file}, the work of {authors}:", file=name, authors=authors), [" · ".join(counts)]
        )
        yield Passage(_("In the results:"), summary(merged.changes, event.rulebook, most=6))
    if merged.lacking:
        yield Passage(
            _("{file} lacks work that is here. To bring it up to date, merge the other way too.", file=name)
        )
    if merged.backup:
        yield Passage(_("The event as it was before is kept in {path}.", path=merged.backup))


def warnings(event: Event, merged: Merged) -> Iterator[Passage]:
    rulebook, outcome = event.rulebook, event.outcome()
    for number, found in merged.final_rounds.items():
        text = _(
            "{round} is final, but its results now differ from those published. "
            "Reopen it; then publish it again, or undo what changed it.",
            round=rulebook.round(number).name,
        )
        yield Passage(text, summary(found, rulebook))
    for pair in merged.conflicts:
        text = _("Two rulings conflict. Both are kept, and the review asks which is to stand:")
        yield Passage(text, [signed_text(ruling, outcome, event.rulings) for ruling in pair])
    for claim in merged.claims:
        text = _(
            "The claim of {call} was upheld on one copy and rejected on another. Undo one of the outcomes.",
            call=claim.call,
        )
        yield Passage(text, [f"{own.id[:SHORT_ID]} {own.author}: {own.reason}" for own in claim.settlements])
    if merged.double_keyings:
        text = _(
            "These sheets were keyed on both copies, and are now double keyings. "
            "Compare each pair under Envelopes at the desk, or with `arbitro keyings`:"
        )
        yield Passage(text, [f"{call}, {rulebook.round(n).name}" for n, call in merged.double_keyings])
    for name in merged.lists:
        text = _(
            "The list of {list} differed in the two copies. The later one stands; undo it to have the other.",
            list=LISTS.get(name, name),
        )
        yield Passage(text)
    if merged.rulebook:
        whose = (
            _("The other copy's now stands (+).")
            if merged.rulebook_replaced
            else _("This copy's stands (+).")
        )
        text = _("The two rulebooks differ. {whose} The history keeps the other (-).", whose=whose)
        yield Passage(text, merged.rulebook[:_MOST] + ["…"] * (len(merged.rulebook) > _MOST))
