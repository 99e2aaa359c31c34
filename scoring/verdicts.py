"""The verdict on one line. The first that applies wins, in the order of `Status`."""

from functools import cache

from scoring.calls import licensee
from scoring.categories import Category
from scoring.crosscheck import CrossCheck
from scoring.locators import six_characters
from scoring.outcome import Contact, NearMatch, Reason, Status
from scoring.records import UNREADABLE, Exchange, Line
from scoring.rulebook.calendar import Window

Finding = tuple[Status, Reason, Contact | None]
"""A status, why, and the line that shows it."""


def miscopy(logged: str, near: NearMatch, clause: str) -> Reason:
    facts = {"logged": logged, "call": near.station, "sureness": near.sureness, "slips": near.slips}
    return Reason("busted-call", clause, facts)


class Examiner:
    """Examines the lines of one round: `by_itself` first, then for dupes, then `against_others`."""

    def __init__(self, check: CrossCheck) -> None:
        self.check = check
        self.rulebook = rulebook = check.rulebook
        self.clauses = rulebook.clauses
        self._contacts = rulebook.contacts
        self._miscopied = check.comparer.miscopied
        self._confirmed = Reason("confirmed", self.clauses.confirmation)
        self._team_of = {
            operator: log.call
            for log in check.index.logs.values()
            if log.header.operator == "multi"
            for operator in map(licensee, log.header.operators)
            if operator != licensee(log.call)
        }
        self._open = cache(self._open_windows)
        self._sites = rulebook.expeditions.sites if rulebook.expeditions else 1
        self._locator_at = rulebook.field_at("locator")
        self._legible: set[Exchange] = set()
        self._without_log = cache(self._judge_absent)

    def by_itself(self, contact: Contact, category: Category) -> Finding | None:
        """What can be told from the line and the rules alone."""
        line, time, legible = contact.line, contact.time, self._legible
        if line.withdrawn:
            return "excluded", Reason("withdrawn"), contact.partner
        usual = (
            line.received in legible and line.sent in legible and line.band and line.mode and not line.marks
        )
        if not (usual and line.call.isalnum()) and (flaw := self._flaw(line)):
            return "illegible", Reason(flaw, self.clauses.legibility), contact.partner
        if time is None:
            return "illegible", Reason("incomplete", self.clauses.legibility), contact.partner
        for window in self._open(line.band, line.mode, category.only_band, category.only_mode):
            if window.first <= time <= window.last or self._both_wrote_inside(contact, window):
                return self._barred(contact) if self.rulebook.barred else None
        windows = self.check.round.windows_for(line.band, line.mode)
        inside = [window for window in windows if window.first <= time <= window.last]
        return (
            self._off_band(contact, category, inside[0]) if inside else self._off_time(contact, time, windows)
        )

    def _both_wrote_inside(self, contact: Contact, window: Window) -> bool:
        """A correction of a few minutes is an estimate, and does not outweigh what both logs say."""
        written, theirs = contact.line.time, contact.partner.time if contact.partner else None
        if written is None or theirs is None or abs((contact.time or 0) - written) > self._contacts.tolerance:
            return False
        return window.first <= min(written, theirs) and max(written, theirs) <= window.last

    def _flaw(self, line: Line) -> str:
        """Why a line is illegible, if it is. Exchanges with nothing wrong are remembered."""
        compared = self.check.comparer.compared
        if UNREADABLE in line.marks:
            return "unreadable"
        if "?" in "".join((line.call, *line.sent, *line.received)):
            return "unread-character"
        whole = [values for values in (line.sent, line.received) if all(values[at] for at in compared)]
        self._legible.update(whole)
        return (
            ""
            if line.received in whole and line.call and line.mode and (line.band or line.khz)
            else "incomplete"
        )

    def _open_windows(self, band: str, mode: str, only_band: str, only_mode: str) -> tuple[Window, ...]:
        """The periods in which a band and mode count, for a category with these limits."""
        in_contest = band in self.rulebook.bands and mode in self.rulebook.modes
        if not (in_contest and only_band in ("", band) and only_mode in ("", mode)):
            return ()
        return tuple(window for window in self.check.round.windows if window.serves(band, mode))

    def _off_time(self, contact: Contact, time: int, windows: tuple[Window, ...]) -> Finding:
        window = min(windows, key=lambda own: min(abs(time - own.first), abs(time - own.last)))
        facts = {"moment": time, "band": contact.line.band, "first": window.first, "last": window.last}
        return (
            "off-time",
            Reason("off-time", window.period.clause or self.rulebook.calendar.clause, facts),
            contact.partner,
        )

    def _off_band(self, contact: Contact, category: Category, window: Window) -> Finding:
        band, mode = contact.line.band, contact.line.mode
        facts = {"band": band, "mode": mode, "khz": contact.line.khz, "category": category.name}
        if band not in self.rulebook.bands:
            reason = Reason("band-outside" if band else "frequency-outside", self.clauses.bands, facts)
        elif mode not in self.rulebook.modes:
            reason = Reason("mode-outside", self.clauses.bands, facts)
        elif category.admits(band, mode):
            reason = Reason("not-this-round", window.period.clause, facts)
        else:
            reason = Reason("outside-category", category.rule.clause, facts)
        return "off-band", reason, contact.partner

    def _barred(self, contact: Contact) -> Finding | None:
        line, worked = contact.line, contact.near.station if contact.near else contact.worked
        for bar in self.rulebook.barred:
            reason = None
            if bar.kind == "foreign":
                foreign = [call for call in (worked, contact.station) if self.rulebook.is_foreign(call)]
                if (foreign and contact.station not in self.check.index.listeners) or worked in foreign:
                    reason = Reason("foreign", bar.clause, {"call": foreign[0]})
            elif bar.kind == "team-operator":
                if team := self._team_of.get(licensee(worked)):
                    reason = Reason("team-operator", bar.clause, {"call": worked, "team": team})
            elif bar.from_khz <= line.khz <= bar.to_khz and (not bar.modes or line.mode in bar.modes):
                facts = {"mode": line.mode, "khz": line.khz, "low": bar.from_khz, "high": bar.to_khz}
                reason = Reason("segment", bar.clause, facts)
            if reason:
                return "not-allowed", reason, contact.partner
        return None

    def against_others(self, contact: Contact) -> Finding:
        """What the other logs say of it."""
        partner, line = contact.partner, contact.line
        if partner is None or partner.station not in self.check.index.witnesses:
            if self.check.has_log(contact.worked):
                return self._missing(contact)
            found = self._without_log(contact.worked, line.received)
            if self._sites > 1 and found[1].code == "against-majority" and self._at_another_site(contact):
                return self._counted(contact.worked)
            return found
        if near := contact.near:
            return "busted-call", miscopy(line.call, near, self.clauses.confirmation), partner
        if line.received != partner.line.sent and (
            wrong := self._miscopied(line.received, partner.line.sent)
        ):
            facts = self.difference(contact.worked, line.received, partner.line.sent, wrong)
            return "busted-exchange", Reason("busted-exchange", self.clauses.exchange, facts), partner
        if self._contacts.who_loses == "both" and (reason := self._partner_error(contact, partner)):
            return "partner-error", reason, partner
        if self._contacts.min_logs and (reason := self._too_few(contact.worked, self._contacts.min_logs)):
            return "unique", reason, partner
        return "ok", self._confirmed, partner

    @staticmethod
    def difference(
        call: str, received: Exchange, sent: Exchange, wrong: tuple[int, ...]
    ) -> dict[str, object]:
        return {
            "call": call,
            "logged": " ".join(received[at] for at in wrong),
            "real": " ".join(sent[at] for at in wrong),
        }

    def _missing(self, contact: Contact) -> Finding:
        """Shows the other log's nearest line with this station, where it has one to spare."""
        clause, time = self.clauses.confirmation, contact.time or 0
        if contact.worked == contact.station:
            return "not-in-log", Reason("own-call", clause), None
        theirs = self.check.index.contacts[contact.worked]
        spare = [
            own
            for own in theirs
            if own.worked == contact.station and not own.partner and own.time is not None
        ]
        if not spare:
            return "not-in-log", Reason("not-in-log", clause, {"call": contact.worked}), None
        other = min(spare, key=lambda own: abs((own.time or 0) - time))
        gap = abs((other.time or 0) - time)
        alike = (other.line.band, other.line.mode) == (contact.line.band, contact.line.mode)
        facts = {"call": contact.worked, "span": gap, "tolerance": self._contacts.tolerance}
        return "not-in-log", Reason("times-differ" if alike else "bands-differ", clause, facts), other

    def _judge_absent(self, call: str, received: Exchange) -> Finding:
        if log := self.check.signed_otherwise(call):
            return "not-in-log", Reason("not-in-log", self.clauses.confirmation, {"call": log}), None
        majority = self.check.majority(call)
        if wrong := self._miscopied(received, majority):
            agreeing = (
                own for own in self.check.claims(call) if not self._miscopied(own.line.received, majority)
            )
            facts = self.difference(call, received, majority, wrong)
            return (
                "busted-exchange",
                Reason("against-majority", self.clauses.exchange, facts),
                next(agreeing, None),
            )
        at = self._locator_at
        if at is not None and at in self.check.comparer.compared and not six_characters(received[at]):
            facts = {"logged": received[at], "call": call}
            return "busted-exchange", Reason("no-locator", self.clauses.exchange, facts), None
        return self._counted(call)

    def _at_another_site(self, contact: Contact) -> bool:
        """An expedition may move between periods, so its own period's majority can bear a line out."""
        majority = self.check.majority_meanwhile(contact)
        return any(majority) and not self._miscopied(contact.line.received, majority)

    def _counted(self, call: str) -> Finding:
        """Whether a station without a log is in enough of the others."""
        if self._contacts.need_both_logs:
            return "unique", Reason("needs-both-logs", self.clauses.unique, {"call": call}), None
        if reason := self._too_few(call, max(self._contacts.min_logs, self._contacts.min_logs_without_log)):
            return "unique", reason, None
        return (
            "no-log",
            Reason("no-log", self.clauses.unique, {"call": call, "logs": self.check.holders[call]}),
            None,
        )

    def _too_few(self, call: str, needed: int) -> Reason | None:
        logs = self.check.holders[call]
        return (
            Reason("unique", self.clauses.unique, {"call": call, "logs": logs, "needed": needed})
            if logs < needed
            else None
        )

    def _partner_error(self, contact: Contact, partner: Contact) -> Reason | None:
        clause = self.clauses.confirmation
        if partner.near and partner.near.miscopied:
            return Reason(
                "partner-error",
                clause,
                {"call": partner.station, "logged": partner.line.call, "real": contact.station},
            )
        if wrong := self._miscopied(partner.line.received, contact.line.sent):
            return Reason(
                "partner-error",
                clause,
                self.difference(partner.station, partner.line.received, contact.line.sent, wrong),
            )
        return None
