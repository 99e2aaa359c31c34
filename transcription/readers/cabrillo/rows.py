"""The careful way through contacts: wrapped rows, fused or missing fields, and a transmitter column."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from scoring.calls import is_call, licensee
from scoring.exchange import fits, is_serial
from scoring.language import Translator
from scoring.records import TWO_READINGS, Header, Line
from scoring.times import midnight_of
from transcription.readers import limits
from transcription.readers.alignment import Aligner, Alignment, Words, aligner
from transcription.readers.cabrillo.layout import Section
from transcription.readers.cabrillo.opening import Opening, read_opening
from transcription.readers.finishing import Finisher
from transcription.readers.moments import Dates, orders
from transcription.readers.radio import call_shaped
from transcription.readers.reading import Setting, excerpt

_ = Translator(__package__)

_TRANSMITTERS = ("0", "1", "2")
_FUSED_REPORT = re.compile(r"(?<=[A-Z])[0-9]{2,3}$")
_LIKELY_REPORT = re.compile(r"5[5-9]?9|5NN")
_SAMPLE = 200
_WRAPS = 12
_LACKING = 10
_opening = lru_cache(1024)(read_opening)


def own_calls(rows: Sequence[str], setting: Setting) -> Counter[str]:
    """The calls that stand where the entrant's own should. The counts are scaled up from a sample."""
    openings = (_opening(row, setting.rulebook.year) for row in rows[:_SAMPLE])
    calls = Counter(
        _FUSED_REPORT.sub("", own.rest[0]) for own in openings if own.rest[2:] and is_call(own.rest[0])
    )
    return Counter({call: times * len(rows) // len(rows[:_SAMPLE]) for call, times in calls.items()})


def read_rows(
    name: str, section: Section, regular: Sequence[Line | None], header: Header, setting: Setting
) -> Iterator[Line]:
    """Every row as a line. `regular` holds those that are read already."""
    reader = _RowReader(name, section, header, setting)
    for at, line in enumerate(regular):
        yield line or reader.line(at)


class _RowReader:
    """A row is read in the light of its log's habits."""

    def __init__(self, name: str, section: Section, header: Header, setting: Setting) -> None:
        self.section, self.header, self.notes = section, header, section.notes
        self.fields, self.year = setting.rulebook.exchange, setting.rulebook.year
        self.finisher = Finisher(name, header, setting, self.notes)
        self.bare = self.transmitter = False
        self.remarks, self.sampling = 0, True
        step = len(section.rows) // _SAMPLE + 1
        sample = [self._unwrapped(at)[0] for at in range(0, len(section.rows), step)]
        openings = [_opening(text, self.year) for text in sample]
        # Garbage is slow to read, and a sample tells it.
        if all(own.time is None or not orders(own.date, self.year) for own in openings):
            limits.check_unreadable(name, len(section.rows))
        self.dates = Dates((own.date for own in openings), setting, self.notes)
        self.transmitter = self._has_transmitter(openings)
        self.sampling = False
        if self.transmitter:
            self.notes.repaired(_("the transmitter column was left out"))
        self.bare = 2 * sum(map(self._lacks_reports, openings)) > len(openings)
        self.habits = Counter(self._habit(option) for own in openings for option in self._alignments(own))

    def line(self, at: int) -> Line:
        number = self.section.numbers[at]
        text, used = self._unwrapped(at)
        if used:
            self.notes.repaired(_("wrapped rows were joined"), number)
        for loose_number, remark in self.section.loose.get(at, [])[used:]:
            self._note_remark(loose_number, remark)
        opening = _opening(text, self.year)
        best, *others = sorted(self._alignments(opening), key=lambda own: -self.habits[self._habit(own)])
        rivals = [own for own in others if self.habits[self._habit(own)] == self.habits[self._habit(best)]]
        if rivals:
            text_of_doubt = _(
                "can be read in two ways, with `{call}` or with `{other}` as the call; the first was taken",
                call=best.call,
                other=rivals[0].call,
            )
            self.notes.warn(text_of_doubt, number)
        self.finisher.note_fit(best.sent._replace(recut=best.recut), number)
        self.finisher.note_fit(best.received, number)
        day = self.dates.day(opening.date)
        line = Line(
            midnight_of(day) + opening.time if day and opening.time is not None else None,
            opening.band,
            opening.mode,
            best.call,
            best.sent.values,
            best.received.values,
            opening.khz,
            text,
            number,
            self._heard(opening)[1] if self.header.operator == "listener" else "",
            withdrawn=opening.withdrawn,
            marks=(TWO_READINGS,) if rivals else (),
        )
        return self.finisher.finished(line)

    def _note_remark(self, number: int, remark: str) -> None:
        self.remarks += 1
        if self.remarks <= limits.UNREADABLE_LINES:
            self.notes.warn(
                _("`{text}` is no tag and no contact, and was left out", text=excerpt(remark)), number
            )
        else:
            self.notes.warn(_("is no contact, and was left out"), number)

    def _unwrapped(self, at: int) -> tuple[str, int]:
        """A row with those of the lines after it that make it read better, and how many they are."""
        if at not in self.section.loose:
            return self.section.rows[at], 0
        options = [*self._joinings(at, frozenset())]
        # A program that wraps at a fixed column cuts words in two.
        if self.section.cut and self._wraps_evenly():
            options[:0] = self._joinings(at, self.section.cut)
        return min(reversed(options), key=lambda option: (self._price(option[0]), -option[1]))

    def _joinings(self, at: int, cut: frozenset[int]) -> Iterator[tuple[str, int]]:
        text = self.section.rows[at]
        yield text, 0
        for used, (number, more) in enumerate(self.section.loose[at][:_WRAPS], 1):
            if not self._price(text) and len(more) > 3 and number - 1 not in cut:
                return
            text += more if number - 1 in cut else f" {more}"
            if more.split()[0] != "73" or at + 1 < len(self.section.rows):
                yield text, used

    def _wraps_evenly(self) -> bool:
        return 2 * len(self.section.loose) > len(self.section.rows) > 1

    def _price(self, text: str) -> int:
        opening = _opening(text, self.year)
        lacking = (not opening.date) + (opening.time is None) + (not opening.band)
        # Until the log's habits are known, a last 0 or 1 may be the transmitter.
        unsure = self.sampling and opening.rest[-1:] in (("0",), ("1",))
        options = [opening.rest, *([opening.rest[:-1]] if unsure else [])]
        return _LACKING * lacking + min(
            self._alignments(opening._replace(rest=own))[0].price for own in options
        )

    def _has_transmitter(self, openings: list[Opening]) -> bool:
        ending = [own for own in openings if own.rest and own.rest[-1] in _TRANSMITTERS]
        gain = sum(
            self._alignments(own)[0].price - self._alignments(own._replace(rest=own.rest[:-1]))[0].price
            for own in ending
        )
        return 2 * len(ending) > len(openings) and gain > 0

    def _lacks_reports(self, opening: Opening) -> bool:
        best = self._alignments(opening)[0]
        values = best.sent.values + best.received.values
        return values.count("") >= 2 and not any(map(_LIKELY_REPORT.fullmatch, values))

    def _habit(self, option: Alignment) -> Words:
        pairs = zip(self.fields, option.sent.values, strict=True)
        return tuple(
            value for field, value in pairs if field.kind != "report" and not is_serial(field, value)
        )

    def _aligner(self, opening: Opening) -> Aligner:
        return aligner(self.fields, self.finisher.mode(opening.mode), self.bare)

    def _words(self, opening: Opening) -> Words:
        words = opening.rest
        # A lone dash stands for a missing field, unless the row is full without it.
        if len(written := tuple(word for word in words if word not in ("-", "/"))) > 2 * len(self.fields) + 1:
            words = written
        return words[:-1] if self.transmitter and words and words[-1] in _TRANSMITTERS else words

    def _alignments(self, opening: Opening) -> list[Alignment]:
        if self.header.operator == "listener":
            return [self._heard(opening)[0]]
        words, align, own = self._words(opening), self._aligner(opening).align, self.header.call
        first = words[0] if words else ""
        if licensee(first) == licensee(own):
            return align(words[1:])
        if own and first.startswith(own) and first[len(own)].isdecimal():
            return align((first[len(own) :], *words[1:]))
        if (
            len(first) < 3
            or first.isdecimal()
            or (self.fields and fits(self.fields[0], first) and not is_call(first))
        ):
            return align(words)
        # The first word is the entrant's call misspelt, unless the row leaves that out.
        return min(align(words[1:]), align(words), key=lambda options: options[0].price)

    def _heard(self, opening: Opening) -> tuple[Alignment, str]:
        """A listener's row: the station heard, what it sent, and its correspondent."""
        words, fit = self._words(opening), self._aligner(opening).fit
        if words and (words[0] == self.header.call or not call_shaped(words[0])):
            words = words[1:]
        locators = [field for field in self.fields if field.kind in ("locator", "reference")]
        calls = [
            at
            for at, word in enumerate(words)
            if call_shaped(word) and not any(fits(own, word) for own in locators)
        ]
        first, second = [*calls, len(words), len(words)][:2]
        received = fit(words[first + 1 : second] or words[second + 1 :])
        price = received.price + _LACKING * max(2 - len(calls), 0)
        heard, correspondent = ("".join(words[at : at + 1]) for at in (first, second))
        return Alignment(price, fit(()), heard, received), correspondent
