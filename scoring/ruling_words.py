"""Puts rulings into words, for the history, the desk and the entrants' reports."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime

from scoring.bands import BANDS, band_text
from scoring.calls import licensee
from scoring.exchange import label
from scoring.language import Message, Translator
from scoring.outcome import Outcome
from scoring.records import Log
from scoring.rulebook import Rulebook
from scoring.rulings import Ruling, RulingKind
from scoring.text import printable
from scoring.times import day_text, hour_text, minute_of, moment_text, span_text

_ = Translator(__package__)

KINDS: dict[RulingKind, Message] = {
    "accept": _.later("Accept a line"),
    "void": _.later("Void a line"),
    "correct": _.later("Correct a line"),
    "penalty": _.later("Penalise"),
    "checklog": _.later("Make a CHECKLOG"),
    "disqualify": _.later("Disqualify"),
    "reinstate": _.later("Reinstate"),
    "category": _.later("Change the category"),
    "club": _.later("Change the club"),
    "waive": _.later("Waive a deadline or a requirement"),
    "clock": _.later("Set the log's clock"),
    "strike": _.later("Strike the log as evidence"),
    "site": _.later("Give a new site"),
    "dates": _.later("Set the dates of a log"),
    "choose-log": _.later("Choose which log stands"),
    "place-log": _.later("Put a log in a round"),
    "join-clubs": _.later("Join two spellings of a club"),
    "keep": _.later("Leave as it is"),
    "withdraw": _.later("Withdraw a ruling"),
}
WAIVED: dict[str, Message] = {
    "": _.later("every deadline"),
    "arrival": _.later("the deadline for arrival"),
    "postmark": _.later("the deadline for the postmark"),
    "in-logs": _.later("the need to be in enough logs"),
    "multi-bands": _.later("the need to work several bands"),
    "cabrillo": _.later("the need to send Cabrillo"),
    "validated": _.later("the need for a validated activation"),
}
PARTS: dict[str, Message] = {
    "call": _.later("call sign"),
    "time": _.later("time"),
    "band": _.later("band"),
    "mode": _.later("mode"),
    "correspondent": _.later("correspondent"),
    "received": _.later("date of arrival"),
    "postmark": _.later("postmark"),
}
_DEEDS: dict[RulingKind, Message] = {
    "accept": _.later("{line} is accepted"),
    "void": _.later("{line} is voided"),
    "correct": _.later("{line} is corrected to {changes}"),
    "penalty": _.later("a penalty of {points}"),
    "checklog": _.later("made a CHECKLOG"),
    "disqualify": _.later("is disqualified"),
    "reinstate": _.later("is reinstated"),
    "category": _.later("moves to the category {value}"),
    "club": _.later("moves to the club {value}"),
    "waive": _.later("is excused from {waived}"),
    "clock": _.later("the log's times are moved by {span}"),
    "strike": _.later("the log is struck as evidence, and confirms no other"),
    "site": _.later("operated from {value} since {moment} UTC"),
    "dates": _.later("{log} is given {changes}"),
    "choose-log": _.later("{log} is the one that stands"),
    "place-log": _.later("{log} belongs to this round"),
    "join-clubs": _.later("Clubs joined: {spellings}"),
    "keep": _.later("a doubt was looked at, and nothing changes"),
    "withdraw": _.later("a ruling is withdrawn"),
}
_WHOLE_YEAR = frozenset({"penalty", "checklog", "disqualify", "reinstate", "category", "waive", "strike"})
SHORT_ID = 8


def ruling_text(ruling: Ruling, outcome: Outcome, among: Iterable[Ruling] = ()) -> str:
    """Whom it is about and what it does, with no full stop. `among` holds what it may withdraw."""
    if ruling.kind == "withdraw" and (target := next((r for r in among if r.id == ruling.value), None)):
        return _("Withdrawn: “{ruling}”", ruling=ruling_text(target, outcome, among))
    where = [ruling.call] if ruling.call else []
    if len(outcome.rounds) > 1 and ruling.round and ruling.round in outcome.rounds:
        where.append(outcome.rulebook.round(ruling.round).name)
    elif len(outcome.rounds) > 1 and ruling.round is None and ruling.kind in _WHOLE_YEAR:
        where.append(_("the whole year"))
    deed = deed_text(ruling, outcome)
    return printable(f"{', '.join(where)}: {deed}" if where else deed[:1].upper() + deed[1:])


def deed_text(ruling: Ruling, outcome: Outcome) -> str:
    """What it does, for a page that already says whose it is."""
    number = ruling.number or 0
    if ruling.kind == "clock" and not number:
        return _("the log's times stay as written")
    if ruling.kind == "club" and not ruling.value:
        return _("belongs to no club")
    if ruling.kind == "keep" and ruling.line:
        return _("{line} was looked at, and stays as it is", line=line_name(ruling.line, ruling, outcome))
    facts: dict[str, object] = {"value": ruling.value}
    if ruling.line:
        facts["line"] = line_name(ruling.line, ruling, outcome)
    if ruling.kind in ("correct", "dates"):
        facts["changes"] = ", ".join(_change(*change, outcome.rulebook) for change in ruling.changes)
    if ruling.kind in ("dates", "choose-log", "place-log"):
        log = next((own for own in logs_of(outcome) if own.id == ruling.value), None)
        facts["log"] = log_name(log) if log else _("the log {name}", name=ruling.value[:SHORT_ID])
    facts |= {
        "points": _.plural("{n} point", "{n} points", number),
        "span": ("−" if number < 0 else "+") + span_text(number),
        "moment": moment_text(number) if ruling.kind == "site" else "",
        "waived": WAIVED.get(ruling.value, ruling.value),
        "spellings": ", ".join(f"“{spelling}” → “{name}”" for spelling, name in ruling.changes),
    }
    return printable(_DEEDS[ruling.kind].fill(**facts))


def signed_text(ruling: Ruling, outcome: Outcome, among: Iterable[Ruling] = ()) -> str:
    """The ruling with its reason, its author and its time."""
    text = _(
        "{ruling}. Reason: {reason} ({author}, {when})",
        ruling=ruling_text(ruling, outcome, among),
        reason=ruling.reason,
        author=ruling.author or "—",
        when=when_text(ruling.at),
    )
    return printable(text)


def when_text(at: str) -> str:
    """An ISO time, as people write it."""
    return f"{moment_text(minute_of(datetime.fromisoformat(at)))} UTC" if at else "—"


def logs_of(outcome: Outcome) -> Iterator[Log]:
    """Every log, as the rulings have dated and placed it. In each round, those that stand come first."""
    for judged in outcome.rounds.values():
        standing = [entry.log for entry in judged.entries]
        yield from {log.id: log for log in (*standing, *judged.set_aside, *judged.waiting)}.values()
    yield from outcome.unplaced


def log_name(log: Log) -> str:
    return printable(_("the log {name}", name=log.source or log.id[:SHORT_ID]))


def line_name(identity: str, about: Ruling, outcome: Outcome) -> str:
    """`line 3 (40 m 20:12 CO8ZZH)`, as written in the log of the ruling's station and round."""
    for log in logs_of(outcome):
        if log.round == about.round and licensee(log.call) == licensee(about.call):
            if (at := log.position(identity)) is None:
                break
            line = log.lines[at]
            contact = f"{band_text(line.band)} {hour_text(line.time)} {line.call}" if line.call else line.text
            return printable(_("line {n} ({contact})", n=at + 1, contact=contact.strip()))
    words = identity.partition("@")[2].split()[:-1]
    if len(words) > 2 and words[0].isdecimal() and words[1] in BANDS:
        words = [band_text(words[1]), hour_text(int(words[0])), *words[2:]]
    return printable(_("a line that is no longer in the log ({contact})", contact=" ".join(words)))


def part_name(part: str, rulebook: Rulebook) -> str:
    """What a correction's key stands for."""
    side, _colon, name = part.partition(":")
    if not name:
        return str(PARTS.get(part, part))
    field = next((label(own).lower() for own in rulebook.exchange if own.name == name), name)
    return _("{field} sent", field=field) if side == "sent" else _("{field} received", field=field)


def _change(part: str, value: str, rulebook: Rulebook) -> str:
    if part == "time":
        value = moment_text(int(value))
    elif part == "band":
        value = band_text(value)
    elif part in ("received", "postmark"):
        value = day_text(date.fromisoformat(value)) if value else _("unknown")
    return f"{part_name(part, rulebook)} {value}"
