"""An entrant's report: each line's points, why any was lost, and how the score adds up."""

from functools import cached_property
from typing import NamedTuple

from certificates.citation import place_title, prize_text, quantity, result_text
from certificates.discretion import HIDDEN
from certificates.results.layout import capitalised, claims_text
from certificates.results.public_lines import is_prose, public, public_verdict
from certificates.results.sections import Results
from certificates.tables import Cell, Column, Table
from scoring.bands import band_text
from scoring.calls import licensee
from scoring.language import Translator
from scoring.names import ENTRY_STATUSES, STATUSES
from scoring.outcome import Entry, Standing, Station, Verdict
from scoring.reasons import cited, describe, line_text, why
from scoring.ruling_words import deed_text, when_text
from scoring.rulings import Ruling
from scoring.times import hour_text, span_text
from scoring.working import Step, season_working, working

_ = Translator(__package__)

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
    note: str = ""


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


class Reporter:
    def __init__(self, results: Results) -> None:
        self.results = results
        self.edition = results.edition
        self.rulebook = results.edition.rulebook
        self._text = results.discretion.text

    def report(self, station: Station) -> Report:
        outcome = self.edition.outcome
        sums = [
            self._year(own)
            for own in self.edition.standings_of(station)
            if len(self.edition.held) > 1 or own.penalty or self.rulebook.standing.ladder
        ]
        own = licensee(station.call)
        return Report(
            self._text(station.call),
            self._text(station.name),
            self._text(station.club),
            [
                " · ".join(filter(None, (prize_text(self.edition, a), result_text(a))))
                for a in outcome.awards
                if a.recipient == station.call and a.rule.kind != "card"
            ],
            sums,
            [self._ruling(r) for r in outcome.rulings if r.round is None and licensee(r.call) == own],
            [self._round(entry) for entry in station.entries],
        )

    def _year(self, standing: Standing) -> Sum:
        note, rule = "", self.rulebook.standing
        if others := {entry.category.name for entry in standing.entries} - {standing.category}:
            text = _(
                "The rounds in {others} count in {category}, which covers all that the station entered",
                others=", ".join(sorted(others)),
                category=standing.category,
            )
            note = f"{cited(text, rule.category_clause)}."
        heading = f"{place_title(standing.place)} · {standing.category}"
        return Sum(heading, season_working(standing, self.rulebook), note)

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
        unranked = _("This score is given for information. It does not count in the standings.")
        mistakes = self._mistakes.get((entry.round, licensee(entry.call)), [])
        return RoundReport(
            entry.round,
            self.rulebook.round(entry.round).name if self.edition.has_rounds else "",
            self.results.stage_text(entry.round),
            notes,
            Sum(f"{status} · {entry.category.name}", steps, "" if entry.place else unranked),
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
        written, verdict = verdict.contact, public_verdict(verdict)
        line, reason = verdict.contact.line, why(verdict, self.rulebook)
        if is_prose(written):
            reason = reason.replace(written.line.call, HIDDEN)
        parts = [band_text(line.band), line.mode, hour_text(verdict.contact.time), line.call, *line.received]
        if line.correspondent:
            parts.append(_("with {call}", call=line.correspondent))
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
            Column(_("Received"), "note"),
            Column(_("Correspondent"), "call", minor=True),
            Column(_("Pts"), "number"),
            Column(_("New multiplier"), minor=True),
            Column(_("Verdict"), minor=True),
        ]
        names = {status: str(name) for status, name in STATUSES.items()}
        bands, modes, rows = len(self.rulebook.bands) > 1, len(self.rulebook.modes) > 1, []
        for verdict in entry.verdicts:
            contact = verdict.contact
            if contact.line.marks or is_prose(contact):
                contact = public(contact)
            line = contact.line
            row: list[Cell] = [
                contact.n,
                hour_text(contact.time),
                band_text(line.band) if bands else "",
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
