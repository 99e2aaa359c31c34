"""A listener's reports, checked against the logs of the stations heard."""

from collections.abc import Iterable

from scoring.calls import licensee
from scoring.crosscheck.slips import likeness, may_be_near
from scoring.exchange import could_be
from scoring.outcome import Contact, NearMatch, Reason
from scoring.rulebook.model import Listeners
from scoring.verdicts import Examiner, Finding, miscopy


class Hearing:
    """Examines one listener's log."""

    def __init__(self, examiner: Examiner, rule: Listeners, reports: Iterable[Contact]) -> None:
        self.examiner = examiner
        self.check = examiner.check
        self.rule = rule
        self._repeats = _repeats(rule, [report for report in reports if not report.line.withdrawn])

    def by_itself(self, report: Contact, found: Finding | None) -> Finding | None:
        """Adds a listener's own rules to what was `found` as for any line."""
        correspondent = report.line.correspondent
        clause = self.examiner.clauses.legibility
        if found and found[0] in ("excluded", "illegible") and found[1].code != "incomplete":
            return found
        if not correspondent or (found and found[0] == "illegible"):
            return "illegible", Reason("incomplete", clause, {"listener": True}), None
        if "?" in correspondent:
            return "illegible", Reason("unread-character", clause), None
        if found or report not in self._repeats:
            return found
        facts = {"call": report.line.correspondent, "run": self.rule.run, "gap": self.rule.gap}
        return "not-allowed", Reason("same-correspondent", self.rule.run_clause, facts), None

    def against_others(self, report: Contact) -> Finding:
        """The heard station's own line says best what it sent; its correspondent's is the next best."""
        heard, correspondent = report.worked, self.check.index.key(report.line.correspondent)
        own = _with(self._meanwhile(heard, report), correspondent)
        other = _with(self._meanwhile(correspondent, report), heard)
        if own:
            # What cannot be read in the heard station's line, its correspondent may have copied.
            copied = other.line.received if other else own.line.sent
            pairs = zip(own.line.sent, copied, strict=True)
            witness, sent = own, tuple(copy if "?" in value and copy else value for value, copy in pairs)
        elif other:
            witness, sent = other, self._sent_by(heard, report) or other.line.received
        else:
            return self._unconfirmed(report, correspondent)
        fields = self.check.rulebook.exchange
        wrong = self.check.comparer.miscopied(report.line.received, sent)
        if wrong := tuple(at for at in wrong if fields[at].kind != "report"):
            facts = self.examiner.difference(heard, report.line.received, sent, wrong)
            return "busted-exchange", Reason("busted-exchange", self.rule.clause, facts), witness
        return "ok", Reason("confirmed", self.rule.clause), witness

    def _meanwhile(self, station: str, report: Contact) -> list[Contact]:
        """The station's lines on the report's band at its time, the nearest first, then the untimed."""
        index, time = self.check.index, report.time or 0
        lines = index.contacts[station] if station in index.witnesses else []
        near = [
            own
            for own in lines
            if own.time is None or abs(own.time - time) <= index.tolerance
            if (own.line.band, own.line.mode) == (report.line.band, report.line.mode)
        ]
        return sorted(near, key=lambda own: abs((own.time or 0) - time))

    def _sent_by(self, heard: str, report: Contact) -> tuple[str, ...] | None:
        """What the station was sending then, serial numbers aside, by its own log or by the majority."""
        if not self.check.has_log(heard) or not self.check.index.contacts[heard]:
            majority = self.check.majority(heard)
            return majority if any(majority) else None
        nearest = min(
            self.check.index.contacts[heard], key=lambda own: abs((own.time or 0) - (report.time or 0))
        )
        fields = self.check.rulebook.exchange
        return tuple(
            "" if field.kind == "serial" else value
            for field, value in zip(fields, nearest.line.sent, strict=True)
        )

    def _unconfirmed(self, report: Contact, correspondent: str) -> Finding:
        paper = self.check.index.logs[report.station].form in ("paper", "sheet")
        for line in self._meanwhile(correspondent, report):
            real = line.near.station if line.near else line.worked
            if line.time is None or "?" in real:
                continue
            if may_be_near(report.worked, real, 1) and not self.check.comparer.miscopied(
                report.line.received, line.line.received
            ):
                slips = likeness(report.worked, real, report.line.mode, paper=paper).slips
                report.near = NearMatch(real, slips, "likely")
                return "busted-call", miscopy(report.line.call, report.near, self.rule.clause), line
        facts = {"call": report.worked, "correspondent": correspondent}
        return "not-in-log", Reason("not-heard", self.rule.clause, facts), None


def _with(lines: list[Contact], station: str) -> Contact | None:
    """The line with this station or, failing that, one whose call has a `?` and could be it."""
    sure = (own for own in lines if station in (own.worked, own.partner and own.partner.station))
    unread = (
        own for own in lines if not own.partner and own.worked.strip("?") and could_be(own.worked, station)
    )
    return next(sure, None) or next(unread, None)


def _repeats(rule: Listeners, reports: list[Contact]) -> set[Contact]:
    """After a full run with one correspondent, it is barred until `gap` other reports have passed."""
    barred = set()
    resting: dict[str, int] = {}
    last, run = "", 0
    for report in reports if rule.run else ():
        correspondent = licensee(report.line.correspondent)
        resting = {call: left - (call != correspondent) for call, left in resting.items() if left > 0}
        if correspondent in resting:
            barred.add(report)
            last, run = "", 0
            continue
        last, run = correspondent, run + 1 if correspondent == last else 1
        if run == rule.run:
            resting[correspondent] = rule.gap
            last, run = "", 0
    return barred
