"""What makes a volunteer look at the paper again. Flags are worked out afresh; only answers are stored."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from scoring.bands import band_text
from scoring.calls import licensee
from scoring.entries import EntryJudge
from scoring.exchange import Comparer, fits, gaps, label
from scoring.language import Translator
from scoring.outcome import Entry, Verdict
from scoring.reasons import describe
from scoring.records import TIME_JUMP, TWO_READINGS, UNREADABLE, Line, Log
from scoring.rulings import EVIDENCE_KINDS, Ruling
from scoring.times import hour_text, moment_text
from scoring.worth import Occasion, Valuers
from transcription.event import Event
from transcription.paper.columns import looks_like_call
from transcription.paper.completion import KnownStations
from transcription.paper.live_check import LiveCheck
from transcription.paper.model import PaperLog, Row
from transcription.paper.rows import RowReader

_ = Translator(__package__)

NEAR, UNKNOWN_CODE, BACKWARDS, LONE = "busted-call", "unknown-code", "backwards", "unique"
ODD_CALL = "odd-call"

# A cause comes before its effects. Records hold these names. Those that are also a verdict's mean the same.
FLAG_NAMES = {
    UNREADABLE: _.later("cannot be read"),
    NEAR: _.later("near match"),
    ODD_CALL: _.later("no call sign"),
    "busted-exchange": _.later("busted exchange"),
    "dupe": _.later("dupe"),
    TWO_READINGS: _.later("two readings"),
    TIME_JUMP: _.later("the time jumps"),
    BACKWARDS: _.later("time runs backwards"),
    "off-time": _.later("outside the period"),
    "off-band": _.later("wrong band or mode"),
    "not-in-log": _.later("not in the other log"),
    LONE: _.later("in no other log"),
    UNKNOWN_CODE: _.later("unknown code"),
}


class Flag(NamedTuple):
    kind: str
    text: str  # one sentence, with no full stop
    suggested: str = ""  # the call that was probably meant


@dataclass(frozen=True)
class Review:
    """A log as it stands. It is good until the next review."""

    entry: Entry
    flags: Mapping[str, tuple[Flag, ...]]  # by row, in the order of FLAG_NAMES; answered ones too

    def unanswered(self, row: Row) -> list[Flag]:
        return [flag for flag in self.flags[row.id] if flag.kind not in row.confirmed]


class Flagger:
    """Checks one paper log against the rest of its round, as often as it changes."""

    def __init__(self, event: Event, paper: PaperLog) -> None:
        self._event, self._round = event, paper.round
        self._basis: object = None
        self._catch_up(paper.log)

    def review(self, log: Log, rows: Sequence[Row]) -> Review:
        self._catch_up(log)
        log = replace(log, lines=tuple(row.line for row in rows))
        judge = EntryJudge(self._check.including(log), self._event.lists, self._valuers)
        entry = judge.entry(log, self._rulings)
        reader = RowReader(self._check.rulebook, log.header, self._check.round)
        flags, previous = {}, None
        for at, (row, verdict) in enumerate(zip(rows, entry.verdicts, strict=True)):
            found = [*_of_reading(reader, log.lines, at), *self._of_verdict(verdict, log.call)]
            time = row.line.time
            if time is not None and previous is not None and time < previous:
                found.append(_backwards(time, previous))
            previous = previous if time is None else time
            flags[row.id] = tuple(sorted(found, key=lambda flag: list(FLAG_NAMES).index(flag.kind)))
        return Review(entry, flags)

    def _catch_up(self, log: Log) -> None:
        """Indexes the round again when anything has changed but this log."""
        event, rulebook = self._event, self._event.rulebook
        others = [own for own in event.logs if own.id != log.id]
        basis = (rulebook, event.lists, event.rulings, others, log.call)
        if basis == self._basis:
            return
        outcome = event.outcome()
        judged, key = outcome.rounds[self._round], outcome.rounds[self._round].check.index.key
        entries = [own for own in judged.entries if key(own.call) != key(log.call)]
        self._rulings = [own for own in outcome.rulings if licensee(own.call) == licensee(log.call)]
        rulings: dict[str, Sequence[Ruling]] = {own.call: own.rulings for own in entries}
        evidence = {
            call: [r for r in own if r.kind in EVIDENCE_KINDS and r.round in (None, self._round)]
            for call, own in (rulings | {log.call: self._rulings}).items()
        }
        self._check = LiveCheck(rulebook, judged.round, [own.log for own in entries], evidence)
        self._valuers = Valuers(rulebook, event.lists, Comparer(rulebook))
        self._valuer = self._valuers.of(self._round, listening=False)
        self.known = KnownStations.of(self._check, judged.waiting, log.call)
        self._basis = basis

    def _of_verdict(self, verdict: Verdict, own_call: str) -> Iterator[Flag]:
        contact, status = verdict.contact, verdict.status
        if status in ("accepted", "voided", "excluded"):
            return
        if contact.near:
            yield _near(verdict, contact.near.station, own_call)
        elif not contact.partner and (call := contact.line.call) and not looks_like_call(call):
            yield Flag(ODD_CALL, _("{call} does not look like a call sign", call=call))
        if status in ("busted-exchange", "dupe", "off-time", "off-band", "not-in-log"):
            yield Flag(status, describe(verdict.reason, cite=False) + _other_line(verdict))
        if status in ("unique", "no-log") and not contact.partner:
            yield from self._lone(contact.worked)
        # What the sender's own log confirms is no slip, whatever the list says.
        if status not in ("ok", "busted-exchange"):
            yield from self._unknown_code(contact.line)

    def _lone(self, call: str) -> Iterator[Flag]:
        """A station with no log cannot show a miscopy of its call, but the logs that worked it can."""
        if call in self.known.logs:
            return
        alike = process.extract(call, self.known.active, scorer=OSA.distance, score_cutoff=1, limit=1)
        for other, _distance, _at in alike:
            text = _(
                "No other log holds {call}, and {n} hold {other}",
                call=call,
                other=other,
                n=self.known.logs[other],
            )
            yield Flag(LONE, text, other)

    def _unknown_code(self, line: Line) -> Iterator[Flag]:
        fields = self._check.rulebook.exchange
        misshapen = [(own, word) for own, word in zip(fields, line.received, strict=True) if word]
        misshapen = [(own, word) for own, word in misshapen if not fits(own, word)]
        unvouched = ("",) * len(fields)
        worth = self._valuer.appraise(
            *Occasion(line.band, line.mode, 0, line.call, line.received, unvouched, "")
        )
        if misshapen:
            field, word = misshapen[0]
            yield Flag(
                UNKNOWN_CODE, _("{word} does not suit the column “{field}”", word=word, field=label(field))
            )
        elif worth.unknown_codes:
            yield Flag(UNKNOWN_CODE, _("{code} is not on the list of codes", code=worth.unknown_codes[0]))


def _near(verdict: Verdict, station: str, own_call: str) -> Flag:
    other = verdict.contact.partner or verdict.evidence or verdict.contact
    text = _(
        "{station} logged {call} at {time} on {band}",
        station=other.station,
        call=other.line.call or own_call,
        time=hour_text(other.time),
        band=band_text(other.line.band),
    )
    return Flag(NEAR, text, station)


def _other_line(verdict: Verdict) -> str:
    other = verdict.evidence
    if verdict.status != "not-in-log" or other is None:
        return ""
    return f" ({band_text(other.line.band)} {other.line.mode} {hour_text(other.time)})"


def _backwards(time: int, previous: int) -> Flag:
    text = hour_text if moment_text(time)[:10] == moment_text(previous)[:10] else moment_text
    return Flag(
        BACKWARDS, _("The time goes back from {before} to {now}", before=text(previous), now=text(time))
    )


def _of_reading(reader: RowReader, lines: Sequence[Line], at: int) -> Iterator[Flag]:
    """What the grammar could not settle, and the columns that are empty."""
    line = lines[at]
    notes: dict[str, list[str]] = {mark: [] for mark in line.marks if mark in FLAG_NAMES}
    if notes:
        # A row was settled at Enter; if those before it have changed since, the reason may be gone.
        for mark, note in reader.read(line.text, reader.after(lines[:at])).marked:
            notes.get(mark, []).append(note)
    if UNREADABLE not in notes and (lacking := lacks(reader, line)):
        notes[UNREADABLE] = [lacking]
    for mark, own in notes.items():
        text = "; ".join(own) or str(FLAG_NAMES[mark])
        yield Flag(mark, text[:1].upper() + text[1:])


def lacks(reader: RowReader, line: Line) -> str:
    """The columns that a row leaves empty, in words. What the header lacks is no fault of the row's."""
    whole = line._replace(sent=("?",) * len(line.sent))
    if whole.time is not None and all(
        (*whole[1:4], *whole.received, whole.correspondent or not reader.listener)
    ):
        return ""
    parts = gaps(whole, reader.rulebook, listener=reader.listener)
    return _("the row lacks {parts}", parts=", ".join(parts)) if parts else ""
