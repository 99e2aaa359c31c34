"""An import's account in words, for the command line and the desk alike."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from typing import Literal, NamedTuple

from scoring.language import Translator
from transcription.event import Event
from transcription.intake.account import Account, Attached, Taken
from transcription.intake.differences import differences
from transcription.intake.receipts import code_of
from transcription.intake.versions import (
    Versions,
    replaced,
    rulings_left_behind,
    versions_by_log,
    why_set_aside,
)
from transcription.readers.reading import Note

_ = Translator(__package__)

_NOTES = 25
_DIFFERENCES = 8
_RANGES = 40


class Remark(NamedTuple):
    level: Literal["repaired", "warning", "plain"]
    text: str


def summary(account: Account) -> list[str]:
    """The short account: a sentence for each thing that happened."""
    taken = account.taken
    lines = _.plural("{n} line", "{n} lines", sum(own.lines for own in taken))
    warned = sum(own.resent or own.round is None or _has(own, "warning") for own in taken)
    repaired = sum(_has(own, "repaired") for own in taken)
    unplaced = sum(own.round is None for own in taken)
    held = sum(bool(own.held) for own in account.refusals)
    known, pictures = len(account.known) + account.known_pictures, len(account.attached)
    refused, passed = len(account.refusals) - held, len(account.passed_over)
    sentences = (
        (
            len(taken),
            _.plural(
                "{n} log went in, with {lines}.", "{n} logs went in, with {lines}.", len(taken), lines=lines
            ),
        ),
        (not account.changed, _("Nothing went in.")),
        (repaired, _.plural("{n} needed repairs.", "{n} of them needed repairs.", repaired)),
        (warned, _.plural("{n} has warnings.", "{n} have warnings.", warned)),
        (unplaced, _.plural("{n} fits no round.", "{n} fit no round.", unplaced)),
        (pictures, _.plural("{n} scan waits to be keyed.", "{n} scans wait to be keyed.", pictures)),
        (known, _.plural("{n} was in already.", "{n} were in already.", known)),
        (held, _.plural("{n} file waits for an answer.", "{n} files wait for an answer.", held)),
        (refused, _.plural("{n} file was refused.", "{n} files were refused.", refused)),
        (passed, _.plural("{n} other file was passed over.", "{n} other files were passed over.", passed)),
    )
    return [text for count, text in sentences if count]


def _has(taken: Taken, level: str) -> bool:
    return any(note.level == level for note in taken.notes)


def title(taken: Taken, event: Event) -> str:
    return _(
        "{call}, {round}, {lines}, receipt {code}",
        call=taken.call,
        round=round_name(event, taken.round),
        lines=_.plural("{n} line", "{n} lines", taken.lines),
        code=code_of(taken.log),
    )


def round_name(event: Event, number: int | None) -> str:
    rounds = event.rulebook.rounds
    return rounds[number - 1].name if number and number <= len(rounds) else _("no round")


def versions_for(account: Account, event: Event) -> dict[str, Versions]:
    """Worked out only when a log came again, since it means loading them all."""
    return versions_by_log(event) if any(own.resent for own in account.taken) else {}


def remarks(taken: Taken, event: Event, versions: dict[str, Versions]) -> list[Remark]:
    """What there is to say of one log, warnings first."""
    said = []
    if taken.round is None:
        text = _(
            "it fits no period of the contest; it is kept, and waits for the committee to give it a round"
        )
        said.append(Remark("warning", text))
    if taken.resent and taken.log in versions:
        said += _of_resending(taken.log, event, versions[taken.log])
    notes = sorted(taken.notes, key=lambda note: note.level != "warning")
    said += [Remark(note.level, note_text(note)) for note in notes[:_NOTES]]
    if rest := notes[_NOTES:]:
        numbers = tuple(sorted({number for note in rest for number in note.lines}))
        said.append(Remark(rest[0].level, note_text(Note("warning", _("more of the like"), numbers))))
    return said


def _of_resending(log_id: str, event: Event, versions: Versions) -> Iterator[Remark]:
    if not versions.set_aside:
        return
    if versions.standing.id == log_id:
        old, new = replaced(event, versions), versions.standing
        text = _("it replaces {source}, which stays in the history", source=old.source or code_of(old.id))
        left = rulings_left_behind(event, old, new)
    else:
        old, new = versions.standing, next(log for log in versions.set_aside if log.id == log_id)
        text = _(
            "it does not replace {source}: {why}",
            source=old.source or code_of(old.id),
            why=why_set_aside(event, new),
        )
        left = 0
    found = differences(old, new)
    yield Remark("warning", f"{text} ({found.summary})")
    details = list(islice(found.details(), _DIFFERENCES + 1))
    yield from (Remark("plain", line) for line in details[:_DIFFERENCES])
    if details[_DIFFERENCES:]:
        yield Remark("plain", "…")
    if left:
        yield Remark(
            "warning",
            _.plural(
                "{n} ruling is on a line that changed, and no longer applies",
                "{n} rulings are on lines that changed, and no longer apply",
                left,
            ),
        )


def note_text(note: Note) -> str:
    if not note.lines:
        return note.text
    return _.plural(
        "line {numbers}: {text}",
        "lines {numbers}: {text}",
        len(note.lines),
        numbers=_ranges(note.lines),
        text=note.text,
    )


def _ranges(numbers: Sequence[int]) -> str:
    runs = [
        [n for _at, n in run] for _key, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    ]
    texts = [str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs[:_RANGES]]
    return ", ".join(texts) + ("…" if runs[_RANGES:] else "")


def attached_text(attached: Attached, event: Event) -> str:
    if attached.call and attached.round:
        where = round_name(event, attached.round)
        return _(
            "attached to the envelope of {call}, {round}; it waits to be keyed",
            call=attached.call,
            round=where,
        )
    if attached.call:
        return _(
            "kept, and waits to be keyed; it seems to be from {call}, but its round is unknown",
            call=attached.call,
        )
    return _("kept, and waits to be keyed; whose it is cannot be told")
