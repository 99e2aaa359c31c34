"""One typed row, read against the row before it. The desk's entry line and a typed sheet both come here."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from scoring.bands import band_text
from scoring.exchange import canonical, is_serial, usual_report
from scoring.language import Translator
from scoring.records import TIME_JUMP, TWO_READINGS, UNREADABLE, Exchange, Header, Line
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.text import printable
from scoring.times import DAY, hour_text, midnight_of, moment_text
from transcription.paper.columns import (
    REPORT,
    Given,
    after_call,
    before_call,
    full_time,
    looks_like_call,
    words_of,
)
from transcription.paper.dates import days_of, only_month_first_fits, read_day
from transcription.paper.labels import fixed_fields, fixed_values, labelled, meaning_of, read_mode, read_value

_ = Translator(__package__)

_JUMP = 30
_OVERRUN = 6 * 60


@dataclass(frozen=True)
class Context:
    """What a row may leave out, because the rows before it have said it."""

    time: int | None = None
    band: str = ""
    mode: str = ""
    serial: int = 0  # the last one given
    municipality: str = ""  # both empty while the station is at the header's site
    locator: str = ""
    day: date | None = None  # for a first row with no date


class Reading(NamedTuple):
    line: Line
    marked: tuple[tuple[str, str], ...] = ()  # each of its marks, and why it has it

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(note for _mark, note in self.marked)


class RowReader:
    def __init__(
        self, rulebook: Rulebook, header: Header, round: Round | None, *, month_first: bool | None = None
    ) -> None:
        """With no `month_first`, a date is month first when only that falls on the round."""
        self.rulebook, self.header, self.round = rulebook, header, round
        self.listener = header.operator == "listener"
        self._month_first = month_first
        self._declared = declared_exchange(rulebook, header)
        self.serial_at = next(
            (
                at
                for at, own in enumerate(rulebook.exchange)
                if (own.kind == "serial" or own.or_serial) and not self._declared[at] and not self.listener
            ),
            None,
        )

    def start(self, day: date | None = None) -> Context:
        """The first row needs no band or mode where the contest, the round or the header allows only one."""
        periods = [window.period for window in self.round.windows] if self.round else self.rulebook.period
        bands = {str(band) for own in periods for band in own.bands or self.rulebook.bands}
        modes = {str(mode) for own in periods for mode in own.modes or self.rulebook.modes}
        return Context(band=_only(bands, self.header.band), mode=_only(modes, self.header.mode), day=day)

    def after(self, lines: Iterable[Line], context: Context | None = None) -> Context:
        """The context that these lines leave for the next row."""
        context = context or self.start()
        fixed = fixed_fields(self.rulebook)
        usual = [self._declared[at] for at in fixed]
        for line in lines:
            serial = "" if self.serial_at is None else canonical(REPORT, line.sent[self.serial_at])
            if line.call:
                sent = [line.sent[at] for at in fixed]
                moved = "" if sent == usual else " ".join(sent).strip()
                context = replace(context, municipality=moved, locator=line.locator)
            context = replace(
                context,
                time=context.time if line.time is None else line.time,
                band=line.band or context.band,
                mode=line.mode or context.mode,
                serial=int(serial) if serial.isdecimal() else context.serial + 1,
            )
        return context

    def moved(self, text: str, context: Context) -> Context | None:
        """The context after `Municipio: PZ` or `Grid Locator: FL10LQ`; None for any other text."""
        label, value = labelled(text) or ("", "")
        meaning = meaning_of(label)
        if meaning == "municipality":
            code = read_value(meaning, value)
            return replace(context, municipality="" if code == self.header.municipality else code)
        if meaning == "locator":
            locator = read_value(meaning, value)
            return replace(context, locator="" if locator == self.header.locator.upper() else locator)
        return None

    def read(self, text: str, context: Context) -> Reading:
        """Never fails: what cannot be read is kept as typed, and marked."""
        text = as_typed(text)
        given, call, rest = self._split(self._without_own(words_of(text), context))
        notes: list[tuple[str, str]] = []
        if not call:
            notes.append((UNREADABLE, _("no word is a call sign")))
        band, mode = given.band or context.band, given.mode or context.mode
        time = self._time(given, context, notes)
        correspondent = self._correspondent(rest)
        received, left_over = after_call(rest, self.rulebook.exchange)
        if given.left_over and call:
            words = " ".join(given.left_over)
            notes.append((UNREADABLE, _("`{words}` is no band, mode, date, time or report", words=words)))
        if left_over:
            notes.append((TWO_READINGS, _("`{words}` is left over", words=" ".join(left_over))))
        if other := self._other_reading(given, context, rest):
            notes.append((TWO_READINGS, other))
        for at, own in enumerate(self.rulebook.exchange):
            if own.kind == "report" and not received[at]:
                received[at] = usual_report(mode)
        line = Line(
            time,
            band,
            mode,
            call,
            self._sent(given, context, mode),
            tuple(received),
            given.khz,
            text,
            correspondent=correspondent,
            locator=context.locator,
            marks=tuple(dict.fromkeys(mark for mark, _note in notes)),
        )
        return Reading(line, tuple(notes))

    def _without_own(self, words: list[str], context: Context) -> list[str]:
        """Some papers have columns for the entrant's own call and exchange, which the header gives too."""
        own = {self.header.call, context.municipality, context.locator, *self._declared}
        at = next((at for at, word in enumerate(words) if word not in own and looks_like_call(word)), 0)
        # The last word is the locator received, and the call before it is the station worked.
        if at == len(words) - 1 and self.rulebook.field_at("locator") is not None:
            return words
        # A listener's first call is the station heard, `8:03 PM` is a time, and a number may be anything.
        if self.listener or (words[at - 1 : at] == ["PM"] and ":" in "".join(words[at - 2 : at - 1])):
            return words
        return [
            word for word in words[:at] if word not in own or word.isdecimal() or read_mode(word)
        ] + words[at:]

    def _split(self, words: list[str]) -> tuple[Given, str, list[str]]:
        """At the first word shaped like a call, or at a call so miscopied that it has lost its shape."""
        at = next((at for at, word in enumerate(words) if looks_like_call(word)), len(words))
        given = before_call(words[:at], self.rulebook, numbered=self.serial_at is not None)
        stray = given.left_over[0] if given.left_over else ""
        shapeless = len(stray) > 3 and sum(map(str.isalpha, stray)) > 1 and stray.replace("/", "").isalnum()
        # A locator and a listener's correspondent are shaped like calls too, but they end the row.
        if shapeless and at >= len(words) - 1 and (at < len(words) or words[-1] != stray):
            at = words.index(stray)
            given = before_call(words[:at], self.rulebook, numbered=self.serial_at is not None)
        return given, "".join(words[at : at + 1]).replace("Ø", "0"), words[at + 1 :]

    def _correspondent(self, rest: list[str]) -> str:
        """Takes it off the end of a listener's row."""
        if self.listener and rest and (looks_like_call(rest[-1]) or len(rest) > len(self.rulebook.exchange)):
            return rest.pop().replace("Ø", "0")
        return ""

    def _sent(self, given: Given, context: Context, mode: str) -> Exchange:
        site = replace(
            self.header,
            municipality=context.municipality or self.header.municipality,
            locator=context.locator or self.header.locator,
        )
        sent = list(declared_exchange(self.rulebook, site))
        if (at := self.rulebook.field_at("report")) is not None and not self.listener:
            sent[at] = given.report or usual_report(mode)
        if self.serial_at is not None:
            sent[self.serial_at] = (given.serial or str(context.serial + 1)).zfill(3)
        return tuple(sent)

    def _time(self, given: Given, context: Context, notes: list[tuple[str, str]]) -> int | None:
        if "?" in given.date + given.time:
            notes.append((UNREADABLE, _("the date or the time holds a `?`")))
            return None
        day = self._day(given.date) if given.date else context.day if context.time is None else None
        if parts := full_time(given.time):
            minute = int(parts[0]) * 60 + int(parts[1])
            return midnight_of(day) + minute if day else self._dated(minute, context.time, notes)
        if context.time is None:
            return None
        time = context.time
        if given.time:
            time += (int(given.time) - time) % (10 if len(given.time) == 1 else 60)
        if time - context.time >= _JUMP:
            before, now = hour_text(context.time), hour_text(time)
            notes.append((TIME_JUMP, _("the time jumps from {before} to {now}", before=before, now=now)))
        return midnight_of(day) + time % DAY if day else time

    def _day(self, word: str) -> date | None:
        year, month_first = self.round.day.year if self.round else self.rulebook.year, self._month_first
        if month_first is None:
            days = days_of([self.round] if self.round else self.rulebook.rounds)
            month_first = only_month_first_fits([word], year, days)
        return read_day(word, year, month_first=month_first)

    def _dated(self, minute: int, previous: int | None, notes: list[tuple[str, str]]) -> int | None:
        """The day of a full time that has no date."""
        if previous is None:
            days = sorted(days_of([self.round])) if self.round else []
            return min((midnight_of(day) + minute for day in days), key=self._outside, default=None)
        same = previous // DAY * DAY + minute
        other = same + (DAY if same < previous else -DAY)
        if self._outside(same) and not self._outside(other):
            # A little after the row above is a contact after the close, rather than one of the day before.
            if not 0 <= same - previous < _OVERRUN:
                return other
            notes.append((TWO_READINGS, _("it could also be {moment}", moment=moment_text(other))))
            return same
        if previous - same > DAY // 2 and (self._outside(same) or not self._outside(other)):
            return other
        if previous - same >= _JUMP and not self._outside(other):
            notes.append((TWO_READINGS, _("it could also be {moment}", moment=moment_text(other))))
        return same

    def _outside(self, time: int) -> int:
        """By how many minutes it misses the round or, while that is unknown, the nearest round."""
        rounds = [self.round] if self.round else self.rulebook.rounds
        return min(max(own.first - time, time - own.last, 0) for own in rounds)

    def _other_reading(self, given: Given, context: Context, rest: list[str]) -> str:
        """Another reading that the grammar puts second, but that would make as much sense here."""
        previous = context.time
        if previous is None:
            return ""
        band = given.time if not (given.band or given.date or given.mode) else ""
        if len(band) == 2 and band in self.rulebook.bands and band != context.band:
            rounds = [self.round] if self.round else self.rulebook.rounds
            if any(own.holds(previous, band, context.mode) for own in rounds):
                return _(
                    "{word} was read as minutes; for {band}, type {word}m", word=band, band=band_text(band)
                )
        if not given.time and (parts := full_time(given.report)) and "?" not in given.report:
            hour = ":".join(parts)
            if (int(parts[0]) * 60 + int(parts[1]) - previous) % DAY < 2 * 60:
                return _(
                    "{word} was read as a report; for the time, type {hour}", word=given.report, hour=hour
                )
        if self.serial_at is not None and not given.serial and given.report == str(context.serial + 1):
            mode = given.mode or context.mode
            if given.report != usual_report(mode):
                return _("{word} was read as a report; for the serial, type #{word}", word=given.report)
        return self._report_as_serial(rest, given.mode or context.mode)

    def _report_as_serial(self, rest: list[str], mode: str) -> str:
        fields = self.rulebook.exchange
        if (
            len(rest) == len(fields) - 1 > 0
            and rest[0] == usual_report(mode)
            and is_serial(fields[1], rest[0])
        ):
            return _("{word} was read as the serial received, not as the report", word=rest[0])
        return ""


def as_typed(text: str) -> str:
    return " ".join(printable(text).split())


def declared_exchange(rulebook: Rulebook, header: Header) -> Exchange:
    """The part of the exchange given that comes from the header. A listener gives none."""
    if header.operator == "listener":
        return ("",) * len(rulebook.exchange)
    foreign, fixed = rulebook.is_foreign(header.call), fixed_values(rulebook, header.municipality)
    named = {"locator": header.locator.upper(), "reference": header.reference}
    return tuple(
        fixed.get(at) or named.get(own.kind) or (own.foreign if foreign and own.kind == "code" else "")
        for at, own in enumerate(rulebook.exchange)
    )


def _only(allowed: set[str], declared: str) -> str:
    return declared if declared in allowed else next(iter(allowed)) if len(allowed) == 1 else ""
