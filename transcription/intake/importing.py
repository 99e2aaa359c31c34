"""Imports files into an event. Each file is one step; one that is refused never stops the others."""

import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from scoring.adjudication import collector_paused
from scoring.calls import licensee
from scoring.language import Refusal, Translator
from scoring.placing import split_by_round
from scoring.records import Line
from scoring.rulings import Ruling, in_force
from scoring.text import fold
from scoring.times import day_text, moment_of, moment_text
from transcription.event import Event
from transcription.intake.account import Account, Attached, Given, Refused, Taken
from transcription.intake.folders import Listed, files_under
from transcription.intake.held import HeldFile, held_files, hold
from transcription.intake.opening import findings_in, opened
from transcription.intake.register import Known, Register, blob_id
from transcription.intake.versions import arrival_of, reinstate
from transcription.paper.dates import days_of
from transcription.paper.envelopes import attach, objections, oddities
from transcription.paper.model import Envelope
from transcription.readers.radio import as_call
from transcription.readers.reading import Note, Question, Reading, Setting, Source, named_call
from transcription.readers.recognition import Finding, NoLog
from transcription.readers.table.roles import checked_roles
from transcription.store.trouble import FileTrouble

_ = Translator(__package__)

Progress = Callable[[int, int], None]

# Files are read for so long, then stored together: each transaction waits for the disk.
_BATCH_SECONDS = 0.3
_BATCH_BYTES = 32 << 20


def import_paths(
    event: Event, paths: Sequence[Path], given: Given | None = None, progress: Progress | None = None
) -> Account:
    """Raises a `Refusal` only for a wrong `given`, or for trouble with the event's own file."""
    intake = _Intake(event, given or Given())
    files = files_under(paths, event.path)
    with collector_paused():
        for batch in intake.batches(files, progress):
            with event.journal.atomic():
                for findings in batch:
                    intake.store(findings)
    return intake.account


def import_held(event: Event, held: HeldFile, answer: Given) -> Account:
    """Reads a held file again, with the answer to its question."""
    intake = _Intake(event, answer)
    intake.store(findings_in(held.source(event), intake.setting))
    return intake.account


def question_of(event: Event, held: HeldFile, answer: Given) -> Question | None:
    """What still keeps a held file out, given these answers."""
    findings = findings_in(held.source(event), _setting(event, answer))
    return next((finding.found for finding in findings if isinstance(finding.found, Question)), None)


def place(event: Event, taken: Taken) -> bool:
    """Gives a log that fitted no round the one that `taken` names. False if it was given it already."""
    reason = _("Its round was named at the import")
    ruling = Ruling("place-log", taken.call, taken.round, value=taken.log, reason=reason)
    if any(own.effect == ruling.effect for own in in_force(event.rulings)):
        return False
    event.decide(ruling)
    return True


def _setting(event: Event, given: Given) -> Setting:
    rulebook = event.rulebook
    if given.round is not None:
        rulebook.round(given.round)
    places = event.lists.places("municipalities") or {}
    namesakes = Counter(fold(place.name) for place in places.values())
    codes = {name: code for code, place in places.items() if namesakes[name := fold(place.name)] == 1}
    columns = checked_roles(given.columns, rulebook) if given.columns else ()
    return Setting(rulebook, given.round, as_call(given.call), columns, codes)


def _round_if_swapped(setting: Setting, time: int) -> str:
    """2026-04-01 may be meant as 4 January, but it may as well be a wrong date: the committee says."""
    day = moment_of(time).date()
    swapped = day.replace(month=day.day, day=day.month) if day.day <= 12 else None
    return next((own.name for own in setting.rulebook.rounds if swapped in days_of([own])), "")


class _Intake:
    def __init__(self, event: Event, given: Given) -> None:
        self.event, self.given = event, given
        self.setting = _setting(event, given)
        self.account = Account()
        self.held = {held.file: held for held in held_files(event)}
        self.register = Register(event)

    def batches(self, files: list[Listed], progress: Progress | None) -> Iterator[list[list[Finding]]]:
        batch, size, since = [], 0, time.monotonic()
        for done, source in enumerate(opened(files), 1):
            batch.append(findings := findings_in(source, self.setting))
            size += sum(len(finding.source.content) for finding in findings)
            if done == len(files) or size > _BATCH_BYTES or time.monotonic() - since > _BATCH_SECONDS:
                yield batch
                batch, size, since = [], 0, time.monotonic()
                if progress:
                    progress(done, len(files))

    def store(self, findings: list[Finding]) -> None:
        """What one file held."""
        with self.event.journal.step():
            for source, found in findings:
                if isinstance(found, Reading):
                    self._store_reading(source, found)
                elif isinstance(found, NoLog) and len(findings) > 1:
                    self.account.passed_over.append(source.name)
                elif isinstance(found, Refusal):
                    self._refuse(source, found)
                else:
                    self._attach(source, findings)

    def _refuse(self, source: Source, refusal: Refusal) -> None:
        file = blob_id(source.content) if isinstance(refusal, Question) else ""
        if file:
            if answered := self.register.read_from(file):
                self.account.known += [known.taken(source.name) for known in answered]
                return
            hold(self.event, source, self.given.postmark, self.given.received or source.received)
        self.account.refusals.append(Refused(source.name, refusal, file))

    def _attach(self, source: Source, findings: list[Finding]) -> None:
        # A picture that comes with a log is of the station or the operator, or is that same log printed.
        logs = {found.header.call for _source, found in findings if isinstance(found, Reading)}
        named = named_call(source.name, source.subject)
        if logs and named in ("", *logs):
            self.account.passed_over.append(source.name)
            return
        call = self.setting.call or named
        rounds = self.setting.rounds
        number = rounds[0].number if len(rounds) == 1 else None
        days = {"postmark": self.given.postmark, "received": self.given.received or source.received}
        try:
            if attach(self.event, call, number, source.name, source.content, **days):
                self.account.attached.append(Attached(source.name, call, number))
            else:
                self.account.known_pictures += 1
        except Refusal as refusal:
            self._not_stored(source, refusal)

    def _not_stored(self, source: Source, refusal: Refusal) -> None:
        if isinstance(refusal, FileTrouble):
            raise refusal
        self.account.refusals.append(Refused(source.name, Refusal(f"{source.name}: {refusal}")))

    def _store_reading(self, source: Source, reading: Reading) -> None:
        rounds = self._rounds(reading)
        file = blob_id(source.content)
        held = self.held.get(file)
        received = self.given.received or source.received or (held and held.received) or reading.received
        postmark = self.given.postmark or (held and held.postmark) or reading.postmark
        if times := [line.time for line in rounds.get(None, ()) if line.time is not None]:
            reading.notes.warn(_("its first contact is dated {moment}", moment=moment_text(times[0])))
            if swapped := _round_if_swapped(self.setting, times[0]):
                reading.notes.warn(
                    _("with the day and the month swapped, it would be of {round}", round=swapped)
                )
        dated = replace(reading, received=received, postmark=postmark) if received or postmark else reading
        notes = tuple(reading.notes)
        for number, lines in rounds.items():
            try:
                self._store_log(source, file, dated, number, lines, notes)
            except Refusal as refusal:
                self._not_stored(source, refusal)
            else:
                notes = ()

    def _rounds(self, reading: Reading) -> dict[int | None, tuple[Line, ...]]:
        """`--round` places a log that fits no other; it does not fold a season into one round."""
        rounds = split_by_round(self.setting.rulebook, reading.lines)
        named = self.given.round
        if named is None or named in rounds:
            return rounds
        if None not in rounds:
            names = ", ".join(self.setting.rulebook.round(number).name for number in rounds if number)
            reading.notes.warn(_("by its times it belongs to {rounds}, not to the round named", rounds=names))
        return {named: reading.lines} if len(rounds) == 1 else rounds

    def _store_log(
        self,
        source: Source,
        file: str,
        reading: Reading,
        number: int | None,
        lines: tuple[Line, ...],
        notes: tuple[Note, ...],
    ) -> None:
        known = self.register.find(file, reading, number, lines, reread=bool(self.given.columns))
        if known and self._met_again(known, source, reading):
            return
        record = self.event.add_log(
            number,
            reading.header,
            lines,
            form=reading.form,
            source=source.name,
            file=file,
            postmark=reading.postmark,
            received=reading.received,
        )
        self.event.journal.keep(source.content)
        call, log = reading.header.call, record.body["log"]
        resent = number is not None and self.register.has_log(number, call)
        self.register.add(Known(log, call, number, len(lines), reading.received, reading.postmark))
        if number and (reading.received or reading.postmark or reading.form != "cabrillo"):
            notes += self._objections(reading, number, resent=resent)
        self.account.taken.append(Taken(source.name, log, call, number, len(lines), notes, resent))

    def _objections(self, reading: Reading, number: int, *, resent: bool) -> tuple[Note, ...]:
        """What the rules make of its dates and its form. Of a late second log, the account says more."""
        rulebook, call = self.setting.rulebook, licensee(reading.header.call)
        round, envelope = rulebook.round(number), Envelope(reading.postmark, reading.received)
        rulings = [own for own in in_force(self.event.rulings) if licensee(own.call) == call]
        against = objections(rulebook, round, Envelope() if resent else envelope, rulings, reading.form)
        return tuple(Note("warning", str(own)) for own in (*against, *oddities(rulebook, round, envelope)))

    def _met_again(self, known: Known, source: Source, reading: Reading) -> bool:
        """Accounts for a log that the event has. False if this copy came earlier, and is to be recorded."""
        if known.round is None and self.given.round:
            self._place(known._replace(round=self.given.round).taken(source.name))
            return True
        if known.received and not self.given.received and (source.received or date.max) < known.received:
            return False
        sent_again = source.received if not self.given.received else None
        if sent_again and known.received and sent_again > known.received:
            if reinstate(self.event, known.log, sent_again):
                note = Note("warning", _("it is an earlier log sent again, and now it stands"))
                self.account.taken.append(known.taken(source.name)._replace(notes=(note,), resent=True))
                return True
            known = known._replace(received=arrival_of(self.event, known.log) or known.received)
        notes = [
            Note(
                "warning",
                _("it was in already, so its dates were kept; {day} was not recorded", day=day_text(day)),
            )
            for day, kept in ((reading.received, known.received), (reading.postmark, known.postmark))
            if day and day != kept
        ]
        self.account.known.append(known.taken(source.name)._replace(notes=tuple(notes)))
        return True

    def _place(self, taken: Taken) -> None:
        placed = place(self.event, taken)
        (self.account.taken if placed else self.account.known).append(taken)
