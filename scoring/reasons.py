"""Puts reasons into words, in the reader's language."""

from collections.abc import Callable
from datetime import date
from typing import Any

from scoring.bands import band_text
from scoring.exchange import gaps
from scoring.language import Translator
from scoring.names import LISTS, STATUSES, SURENESS, TRAITS
from scoring.outcome import Contact, Reason, Verdict
from scoring.rulebook.calendar import Round
from scoring.rulebook.model import Rules
from scoring.text import printable
from scoring.times import day_text, hour_text, moment_text, span_text

_ = Translator(__package__)

_SHOWN = 12
_MEASURED: dict[str, Callable[[Any], str]] = {"moment": moment_text, "span": span_text, "band": band_text}

TEXTS = {
    # Lines
    "accepted": _.later("Accepted by the committee: {reason}"),
    "voided": _.later("Voided by the committee: {reason}"),
    "withdrawn": _.later("The entrant withdrew this line (X-QSO)"),
    "incomplete": _.later("The line is incomplete"),
    "unreadable": _.later("The line cannot be read"),
    "unread-character": _.later("The line has a character that cannot be read"),
    "off-time": _.later("{moment} is outside the period on {band}, from {first} to {last} UTC"),
    "band-outside": _.later("{band} is not a band of this contest"),
    "frequency-outside": _.later("{khz} kHz is on no band of this contest"),
    "mode-outside": _.later("{mode} is not a mode of this contest"),
    "not-this-round": _.later("{band} {mode} has no period in this round"),
    "outside-category": _.later("{band} {mode} is outside the category {category}"),
    "foreign": _.later("{call} is a foreign station, and contacts with those do not count"),
    "team-operator": _.later("{call} is an operator on the team of {team}"),
    "segment": _.later("{mode} is not allowed on {khz} kHz, in the segment from {low} to {high}"),
    "same-correspondent": _.later(
        "{call} was the correspondent {run} times running, and {gap} other reports must pass"
    ),
    "dupe": _.later("{call} counts already, in line {n} at {time}"),
    "too-soon": _.later("{call} counts in line {n} at {time}, less than {span} before"),
    "busted-call": _.later("{logged} was logged, but the contact was with {call} ({sureness}): {slips}"),
    "own-call": _.later("The call logged is the entrant's own"),
    "not-in-log": _.later("The log of {call} does not hold this contact"),
    "times-differ": _.later("The log of {call} has it {span} away, and the limit is {tolerance} min"),
    "bands-differ": _.later(
        "The log of {call} has a spare contact with this station, but on another band or mode"
    ),
    "not-heard": _.later("No log holds this contact between {call} and {correspondent}"),
    "busted-exchange": _.later("{logged} was logged, but {call} sent {real}"),
    "against-majority": _.later("{logged} was logged, but most logs have {real} from {call}"),
    "no-locator": _.later("{logged} was logged from {call}, and that is not a whole locator"),
    "partner-error": _.later("{call} logged {logged} for {real}, and both sides lose the contact"),
    "unique": _.later("Logs that hold {call}: {logs}, of the {needed} needed"),
    "needs-both-logs": _.later("{call} sent no log, and a contact must be in both"),
    "no-log": _.later("{call} sent no log, but is in enough of them: {logs}"),
    "confirmed": _.later("The other log confirms it"),
    # Slips
    "slip-morse": _.later("{logged} {logged_morse} and {real} {real_morse} differ by one element in Morse"),
    "slip-phone": _.later("{logged} and {real} sound alike"),
    "slip-writing": _.later("{logged} and {real} look alike in writing"),
    "slip-prefix": _.later("{logged} for {real} in the prefix"),
    "slip-swap": _.later("{real} swapped to {logged}"),
    "slip-dropped": _.later("{real} is missing"),
    "slip-added": _.later("{logged} is one too many"),
    "slip-suffix": _.later("the portable suffix differs"),
    "slip-unread": _.later("{logged} stands for {real}"),
    "slip-other": _.later("{logged} for {real}"),
    # Entries
    "declared-checklog": _.later("The entrant sent it as a checklog"),
    "late-postmark": _.later("The postmark is of {day}, and the last day was {due}"),
    "late-arrival": _.later("It arrived on {day}, and the last day was {due}"),
    "not-cabrillo": _.later("It did not come in Cabrillo, the only format accepted"),
    "not-validated": _.later("The activation is not on the list of validated ones"),
    "in-too-few-logs": _.later("Logs that hold this station: {logs}, of the {needed} needed"),
    "too-few-bands": _.later("A multi-operator station must work {needed} bands or more"),
    "ruled-checklog": _.later("Made a checklog by the committee: {reason}"),
    "ruled-disqualified": _.later("Disqualified by the committee: {reason}"),
    "ruled-penalty": _.later("Penalty by the committee: {reason}"),
    "error-penalty": _.later("Penalty for lines judged “{status}”: {lines}"),
    "members-heard": _.later("Different members heard"),
    "locator-bonus": _.later("Activation of the locator {locator}"),
    "municipality-bonus": _.later("Activation of the municipality {code}"),
    # Notices
    "list-missing": _.later("The list of {list} has not been loaded, so these results may change"),
    "list-short": _.later("The list of {list} is incomplete. Rows in it: {rows}"),
    "codes-unlisted": _.later("The list of municipalities lacks codes that the logs use: {codes}"),
    "homes-unlisted": _.later("The list of homes lacks these expeditions, which get no bonus yet: {calls}"),
    "logs-waiting": _.later("{round}: logs on paper are waiting to be keyed in: {calls}"),
    "logs-unplaced": _.later("Logs that fit no round are waiting for the committee: {calls}"),
    "club-spans-provinces": _.later("The club {club} has stations in more than one province: {provinces}"),
}


def describe(reason: Reason, *, cite: bool = True) -> str:
    """One sentence with no full stop, and its clause in brackets."""
    text = TEXTS[reason.code].fill(**{name: fact_text(name, value) for name, value in reason.facts.items()})
    return cited(text, reason.clause) if cite else text


def cited(text: str, clause: str) -> str:
    return _("{text} (rules: {clause})", text=text, clause=printable(clause)) if clause else text


def fact_text(name: str, value: Any) -> str:
    """A fact's name says what it is, where its type does not."""
    if name == "slips":
        return "; ".join(map(describe, value))
    if name == "reason":
        # It stands inside a sentence, before the clause.
        return printable(value if value.endswith("..") else value.removesuffix("."))
    if name in ("time", "first", "last"):
        return hour_text(value)
    if name in ("sureness", "status", "list"):
        return printable(str({**SURENESS, **STATUSES, **LISTS}.get(value, value)))
    if value is not None and name in _MEASURED:
        return _MEASURED[name](value)
    if name == "declared" and isinstance(value, tuple):
        return printable(", ".join(str(TRAITS.get(own, own)) for own in value))
    if isinstance(value, list):
        return printable(", ".join(map(str, value[:_SHOWN])) + ("…" if len(value) > _SHOWN else ""))
    if isinstance(value, date):
        return day_text(value)
    return printable(value.name if isinstance(value, Round) else str(value))


def line_text(contact: Contact) -> str:
    """A line as evidence: whose it is, and what it says."""
    line = contact.line
    parts = [band_text(line.band), line.mode, hour_text(contact.time), line.call]
    if contact.time != line.time:
        parts[2] = _("{time} (logged as {written})", time=parts[2], written=hour_text(line.time))
    text = _(
        "{station}, line {n}: {contact}, sent {sent}, received {received}",
        station=contact.station,
        n=contact.n,
        contact=" ".join(filter(None, parts)),
        sent=" ".join(line.sent).strip() or "—",
        received=" ".join(line.received).strip() or "—",
    )
    return printable(text)


def why(verdict: Verdict, rules: Rules) -> str:
    """A verdict's reason, with what its line lacks and what the committee overruled."""
    line, reason = verdict.contact.line, verdict.reason
    text = describe(reason)
    if reason.code == "incomplete":
        lacking = gaps(line, rules, listener="listener" in reason.facts)
        text = cited(_("The line lacks {parts}", parts=", ".join(lacking)), reason.clause)
    if reason.code in ("incomplete", "unreadable") and line.text:
        text += f": “{printable(line.text).strip()}”"
    if verdict.overruled:
        text += ". " + _("The check had found: {finding}", finding=why(verdict.overruled, rules))
    return text


def explain(verdict: Verdict, rules: Rules) -> str:
    """All of it: the reason, the clause, and the other log's line."""
    text = why(verdict, rules)
    return f"{text}. {line_text(verdict.evidence)}." if verdict.evidence else f"{text}."
