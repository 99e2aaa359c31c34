"""An entrant's report: each line's points, why any was lost, and how the score adds up."""

import copy
import textwrap
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from certificates.citation import place_title, prize_text, quantity
from certificates.discretion import HIDDEN
from certificates.results.layout import capitalised, claims_text
from certificates.results.papers import BULLETIN_WIDTH, masthead_lines
from certificates.results.sections import Results
from certificates.tables import Cell, Column, Table, text_file, text_lines
from scoring.bands import band_text
from scoring.calls import licensee
from scoring.language import Translator
from scoring.names import ENTRY_STATUSES, STATUSES
from scoring.outcome import Contact, Entry, Station, Verdict
from scoring.reasons import describe, line_text, why
from scoring.records import UNREADABLE, Line
from scoring.ruling_words import deed_text, when_text
from scoring.rulings import Ruling
from scoring.times import hour_text, span_text
from scoring.working import Step, season_working, working

_ = Translator(__package__)

_LONGEST_CODE = 3
_MISTAKES = ("busted-call", "busted-exchange", "not-in-log")


class Remark(NamedTuple):
    """What there is to say about one line."""

    heading: str
    status: str
    reason: str
    evidence: str = ""
    counts: bool = False


class Sum(NamedTuple):
    heading: str
    steps: list[Step]


class RoundReport(NamedTuple):
    number: int
    title: str
    stage: str
    notes: list[str]
    sum: Sum
    lost: list[Remark]
    others: list[Remark]  # the errors that others made with this station
    rulings: list[str]
    lines: Table
    counting: list[bool]  # for each of `lines`


class Report(NamedTuple):
    call: str
    name: str
    club: str
    awards: list[str]
    sums: list[Sum]
    rulings: list[str]  # on the whole year
    rounds: list[RoundReport]


def _is_prose(contact: Contact) -> bool:
    """A word stands for the call, no other log suggests which was meant, and the exchange is words too."""
    line = contact.line
    if not line.call.isalpha() or contact.near:
        return False
    return any(word.isalpha() and len(word) > _LONGEST_CODE for word in (*line.sent, *line.received))


def _public(contact: Contact) -> Contact:
    """Without the line as it was written, which may be anything that stood in the file: an address, say."""
    line, shown = contact.line, copy.copy(contact)
    if UNREADABLE in line.marks and line.time is None:
        line = Line(None, "", "", "", ("",) * len(line.sent), ("",) * len(line.received))
    elif _is_prose(contact):
        line = line._replace(call=HIDDEN, sent=("",) * len(line.sent), received=("",) * len(line.received))
    shown.line = line._replace(text="")
    return shown


def _public_verdict(verdict: Verdict) -> Verdict:
    return verdict._replace(
        contact=_public(verdict.contact),
        evidence=verdict.evidence and _public(verdict.evidence),
        overruled=verdict.overruled and _public_verdict(verdict.overruled),
    )


class Reporter:
    def __init__(self, results: Results) -> None:
        self.results = results
        self.edition = results.edition
        self.rulebook = results.edition.rulebook
        self._text = results.discretion.text

    def report(self, station: Station) -> Report:
        outcome = self.edition.outcome
        sums = [
            Sum(f"{place_title(own.place)} · {own.category}", season_working(own, self.rulebook))
            for own in self.edition.standings_of(station)
            if len(self.edition.held) > 1 or own.penalty or self.rulebook.standing.ladder
        ]
        own = licensee(station.call)
        return Report(
            self._text(station.call),
            self._text(station.name),
            self._text(station.club),
            [
                prize_text(self.edition, a)
                for a in outcome.awards
                if a.recipient == station.call and a.rule.kind != "card"
            ],
            sums,
            [self._ruling(r) for r in outcome.rulings if r.round is None and licensee(r.call) == own],
            [self._round(entry) for entry in station.entries],
        )

    def _round(self, entry: Entry) -> RoundReport:
        status = place_title(entry.place) if entry.place else capitalised(str(ENTRY_STATUSES[entry.status]))
        notes = [f"{self._text(describe(reason))}." for reason in entry.reasons]
        if entry.clock:
            shift = ("−" if entry.clock < 0 else "+") + span_text(entry.clock)
            notes.append(
                _(
                    "The log's clock was off, so its times were judged with a correction of {shift}.",
                    shift=shift,
                )
            )
        if (claimed := entry.log.header.claimed_score) not in (None, entry.score):
            notes.append(_("The log claimed {points}.", points=quantity(claimed or 0, "points")))
        if claims := claims_text(self.edition, entry.round):
            notes.append(f"{claims}.")
        steps = [step._replace(text=self._text(step.text)) for step in working(entry, self.rulebook)]
        mistakes = self._mistakes.get((entry.round, licensee(entry.call)), [])
        return RoundReport(
            entry.round,
            self.rulebook.round(entry.round).name if self.edition.has_rounds else "",
            self.results.stage_text(entry.round),
            notes,
            Sum(f"{status} · {entry.category.name}", steps),
            [
                self._remark(own, _("Line {n}", n=own.contact.n))
                for own in entry.verdicts
                if not own.counts or own.overruled
            ],
            [self._remark(own, own.contact.station)._replace(evidence="") for own in mistakes],
            [self._ruling(ruling) for ruling in entry.rulings if ruling.round is not None],
            self._lines(entry),
            [verdict.counts for verdict in entry.verdicts],
        )

    @cached_property
    def _mistakes(self) -> dict[tuple[int, str], list[Verdict]]:
        """By round, and by the station that was really worked."""
        found: dict[tuple[int, str], list[Verdict]] = {}
        for held in self.edition.held:
            for entry in held.entries:
                for verdict in entry.verdicts:
                    if (verdict.overruled or verdict).status in _MISTAKES:
                        worked = licensee(verdict.suggested or verdict.contact.worked)
                        if worked != licensee(entry.call):
                            found.setdefault((entry.round, worked), []).append(verdict)
        return found

    def _remark(self, verdict: Verdict, whose: str) -> Remark:
        written, verdict = verdict.contact, _public_verdict(verdict)
        line, reason = verdict.contact.line, why(verdict, self.rulebook)
        if _is_prose(written):
            reason = reason.replace(written.line.call, HIDDEN)
        parts = [band_text(line.band), line.mode, hour_text(verdict.contact.time), line.call, *line.received]
        logged = " ".join(filter(None, parts)) if line.call else ""
        return Remark(
            self._text(" · ".join(filter(None, (whose, logged)))),
            str(STATUSES[verdict.status]),
            f"{self._text(reason)}.",
            self._text(line_text(verdict.evidence)) if verdict.evidence else "",
            verdict.counts,
        )

    def _ruling(self, ruling: Ruling) -> str:
        """A ruling is the committee's, so it does not name the volunteer who entered it."""
        deed = capitalised(deed_text(ruling, self.edition.outcome))
        return self._text(
            _("{deed}. Reason: {reason} ({when})", deed=deed, reason=ruling.reason, when=when_text(ruling.at))
        )

    def _lines(self, entry: Entry) -> Table:
        columns = [
            Column("#", "number"),
            Column("UTC"),
            Column(_("Band")),
            Column(_("Mode"), minor=True),
            Column(_("Sent"), minor=True),
            Column(_("Station"), "call"),
            Column(_("Received")),
            Column(_("Correspondent"), "call", minor=True),
            Column(_("Pts"), "number"),
            Column(_("New multiplier"), minor=True),
            Column(_("Verdict"), minor=True),
        ]
        names = {status: str(name) for status, name in STATUSES.items()}
        modes, rows = len(self.rulebook.modes) > 1, []
        for verdict in entry.verdicts:
            contact = verdict.contact
            if contact.line.marks or _is_prose(contact):
                contact = _public(contact)
            line = contact.line
            row: list[Cell] = [
                contact.n,
                hour_text(contact.time),
                band_text(line.band),
                line.mode if modes else "",
            ]
            row += [
                " ".join(line.sent).strip(),
                line.call,
                " ".join(line.received).strip(),
                line.correspondent,
            ]
            rows.append([*row, verdict.points, ", ".join(verdict.multipliers), names[verdict.status]])
        return self.results.discretion.table(Table("", columns, rows).without_blank_columns())


def report_text(results: Results, report: Report) -> bytes:
    lines = [*masthead_lines(results, BULLETIN_WIDTH), "", _("Report for {call}", call=report.call).upper()]
    lines += filter(None, (report.name, report.club))
    lines += _listed(_("Awards"), report.awards)
    for own in report.sums:
        lines += _sum_lines(own)
    lines += _listed(_("The committee's rulings"), report.rulings)
    for held in report.rounds:
        lines += ["", "", " · ".join(filter(None, (held.title, held.stage))).upper(), "=" * BULLETIN_WIDTH]
        lines += [line for note in held.notes for line in textwrap.wrap(note, BULLETIN_WIDTH)]
        lines += _sum_lines(held.sum)
        lines += _listed(_("Lines lost or ruled on"), [*map(_remark_text, held.lost)])
        lines += _listed(_("The committee's rulings"), held.rulings)
        lines += _listed(_("Errors that others made with this station"), [*map(_remark_text, held.others)])
        if held.lines.rows:
            lines += ["", _("Every line"), *text_lines(held.lines, 200)]
    return text_file(lines)


def _remark_text(remark: Remark) -> str:
    return "\n".join(filter(None, (f"{remark.heading}: {remark.status}", remark.reason, remark.evidence)))


def _listed(heading: str, items: list[str]) -> Iterator[str]:
    if items:
        yield from ("", heading)
    for item in items:
        for n, paragraph in enumerate(item.split("\n")):
            yield from textwrap.wrap(
                paragraph, BULLETIN_WIDTH, initial_indent="    " if n else "  - ", subsequent_indent="    "
            )


def _sum_lines(own: Sum) -> Iterator[str]:
    yield from ("", own.heading)
    for step in own.steps:
        yield from textwrap.wrap(
            step.text,
            BULLETIN_WIDTH,
            initial_indent=f"{step.sign:>3} {step.number:>8}  ",
            subsequent_indent=" " * 14,
        )
