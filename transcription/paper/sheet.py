"""A whole typed sheet: a header of labelled lines, then a row to a line."""

import re
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from scoring.language import Translator
from scoring.records import Header, Line
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.times import moment_of
from transcription.paper.columns import full_time, looks_like_call, words_of
from transcription.paper.dates import days_of, only_month_first_fits
from transcription.paper.labels import HeaderReader, labelled, meaning_of, misshapen
from transcription.paper.rows import Context, RowReader

_ = Translator(__package__)

_SITE = ("municipality", "locator")

Numbered = list[tuple[int, str]]
"""Lines that say something, each with its number in the file."""


class Problem(NamedTuple):
    number: int  # the line in the file, from 1; 0 when it concerns the whole sheet
    text: str


@dataclass(frozen=True)
class Sheet:
    header: Header  # its call is "" when the sheet gives none
    lines: tuple[Line, ...]
    postmark: date | None
    received: date | None
    problems: tuple[Problem, ...]


def text_lines(text: str) -> list[str]:
    """Numbered as an editor numbers them, whatever the line ends."""
    return re.split(r"\r*\n|\r", text.lstrip("\ufeff"))


def _meaning(text: str) -> tuple[str | None, str]:
    label, value = labelled(text) or ("", "")
    return meaning_of(label), value


def is_row(text: str, *, among_rows: bool) -> bool:
    """A row names a station near its start. Among rows, whatever starts with a number is one too."""
    words = words_of(text)
    if not words or labelled(text):
        return False
    prose = next((at for at, word in enumerate(words) if word.isalpha() and len(word) > 4), len(words))
    starts_with_number = (
        words[0][0].isdecimal() and len(words) > 1 and (words[0] != "73" or prose == len(words))
    )
    # The first row may have lost its call, and still give the day and the hour to those after it.
    opening = prose == len(words) > 3 and any(map(full_time, words[1:]))
    if starts_with_number and (among_rows or opening):
        return True
    return any(map(looks_like_call, words[:prose])) and len(words) > 1 - among_rows and words[0] != "73"


def read_numbered(
    numbered: Numbered, rulebook: Rulebook, round_number: int | None = None, header: Header | None = None
) -> Sheet:
    """Every row is kept, readable or not. `round_number` dates the rows of a sheet that gives no date.

    `header` replaces the sheet's own, where more is known of the entrant than the sheet says.
    """
    rounds = [rulebook.round(round_number)] if round_number else rulebook.rounds
    dates = [word for _n, line in numbered if not labelled(line) for word in words_of(line)]
    month_first = only_month_first_fits(dates, rulebook.year, days_of(rounds))
    labels = HeaderReader(rulebook, month_first)
    problems: list[Problem] = []
    body = _take_header(numbered, labels, problems)
    header = header or labels.header
    known = rounds[0] if len(rounds) == 1 else None
    reader = RowReader(rulebook, header, known, month_first=month_first)
    lines = _read_rows(body, reader, reader.start(labels.day("day")), problems)
    times = [line.time for line in lines if line.time is not None]
    if lines and not times and not known:
        advice = _("no row has a date; write it in the first row, or name the round when importing")
        problems.append(Problem(lines[0].source_line, advice))
    if not header.call:
        problems.append(Problem(0, _("the call sign is missing; add a line such as `Call sign: CO3ZZA`")))
    since = _first_day(times, known)
    postmark, received = labels.day("postmark", since), labels.day("received", since)
    return Sheet(header, tuple(lines), postmark, received, tuple(sorted(problems)))


def _first_day(times: list[int], round: Round | None) -> date | None:
    return moment_of(times[0]).date() if times else round.day if round else None


def _take_header(numbered: Numbered, labels: HeaderReader, problems: list[Problem]) -> Numbered:
    """Reads the labelled lines, wherever they stand. Returns the rows, and the changes among them."""
    body: Numbered = []
    for number, line in numbered:
        meaning, value = _meaning(line)
        problem = None
        if body and (meaning == "day" or (meaning in _SITE and meaning in labels.values)):
            body.append((number, line))
        elif meaning and meaning in labels.values and value:
            before = labels.values[meaning]
            problem = labels.take(meaning, value)
            if labels.values[meaning] != before:
                labels.values[meaning] = before
                problem = _("`{text}` contradicts an earlier line, which stands", text=line)
        elif meaning:
            problem = labels.take(meaning, value)
        elif is_row(line, among_rows=bool(body)) and (body or labels.values or line[0].isdecimal()):
            body.append((number, line))
        else:
            problem = _("`{text}` is neither a row nor a known label, and was left out", text=line[:60])
        if problem:
            problems.append(Problem(number, problem))
    return body


def _read_rows(body: Numbered, reader: RowReader, context: Context, problems: list[Problem]) -> list[Line]:
    lines: list[Line] = []
    for number, text in body:
        meaning, value = _meaning(text)
        notes: list[str | None]
        if moved := reader.moved(text, context):
            context = moved
            notes = [
                misshapen(reader.rulebook, name, getattr(moved, name)) for name in _SITE if name == meaning
            ]
        elif meaning == "day":
            dated = HeaderReader(reader.rulebook)
            notes = [dated.take(meaning, value)]
            context = replace(context, time=None, day=day) if (day := dated.day(meaning)) else context
        else:
            reading = reader.read(text, context)
            lines.append(reading.line._replace(source_line=number))
            context = reader.after([reading.line], context)
            notes = list(reading.notes)
        problems += [Problem(number, note) for note in notes if note]
    return lines
