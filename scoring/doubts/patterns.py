"""Doubts about a fault that runs through a log: one cause, and many lost lines."""

from collections.abc import Iterator
from itertools import groupby
from statistics import median_low

from scoring.crosscheck import CrossCheck
from scoring.crosscheck.clocks import SCATTER
from scoring.doubts.model import KEEP, Choice, Doubt, on_line, ruled_apart
from scoring.exchange import is_serial
from scoring.outcome import Contact, Entry, Reason, RoundOutcome
from scoring.records import Exchange
from scoring.rulings import Ruling

_SHOWN = 8
_LEAST_RUN = 3


def _contacts(entry: Entry) -> list[Contact]:
    return [verdict.contact for verdict in entry.verdicts]


def wrong_clock(check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    clock = check.clocks.get(check.index.key(entry.call))
    if clock is None or not clock.found:
        return
    code = "clock-behind" if clock.found > 0 else "clock-ahead"
    facts = {"span": clock.found, "contacts": clock.contacts, "lines": len(entry.verdicts)}
    other = 0 if clock.applied else clock.found
    change = Ruling("clock", entry.call, entry.round, number=other)
    choice = Choice("set-clock" if other else "refuse-clock", (change,), {"span": other})
    shown = [contact for contact in _contacts(entry) if contact.partner][:_SHOWN]
    yield Doubt(
        "clock",
        entry.round,
        entry.call,
        "",
        Reason(code, check.rulebook.calendar.clause, facts),
        (choice, KEEP),
        tuple(shown),
        tuple(contact.partner for contact in shown if contact.partner),
        # One more log may move the estimate by a minute, and that is no news.
        str(round(clock.found / 15)),
        ruled_apart(entry, "clock"),
    )


def wrong_times(check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    """Unconfirmed lines in a row that several partners have at one distance in time.

    A clock was set in mid-contest, or the date was not moved on at midnight. The log as a whole is not off by
    a constant, so only the committee can correct it.
    """
    clock = check.clocks.get(check.index.key(entry.call))
    if entry.category.listener or (clock and clock.applied != clock.found):
        return
    for paired, run in groupby(_contacts(entry), lambda own: bool(own.partner)):
        stretch = [] if paired else [own for own in run if own.time is not None]
        pairs = [
            (own, *other) for own in stretch if len(stretch) > 1 and (other := _at_another_time(check, own))
        ]
        if not pairs:
            continue
        usual = median_low(gap for _own, _other, gap in pairs)
        agreeing = [(own, other) for own, other, gap in pairs if abs(gap - usual) <= SCATTER]
        logs = len({other.station for _own, other in agreeing})
        if logs < 2:
            continue
        if abs(usual - (hours := round(usual / 60) * 60)) <= SCATTER:
            usual = hours
        lines = [
            own
            for own in stretch
            if agreeing[0][0].n <= own.n <= agreeing[-1][0].n or _brought_inside(check, own, usual)
        ]
        rulings = tuple(
            on_line("correct", entry, own, {"time": str((own.line.time or 0) + usual)}) for own in lines
        )
        facts = {"from_line": lines[0].n, "to_line": lines[-1].n, "logs": logs, "span": abs(usual)}
        yield Doubt(
            "clock",
            entry.round,
            entry.call,
            entry.log.identities[lines[0].n - 1],
            Reason("stretch-behind" if usual > 0 else "stretch-ahead", check.rulebook.calendar.clause, facts),
            (Choice("correct-all", rulings, {"lines": len(lines)}), KEEP),
            tuple(lines),
            tuple(other for _own, other in agreeing),
            f"{round(usual / 15)} {len(lines)}",
        )


def _at_another_time(check: CrossCheck, contact: Contact) -> tuple[Contact, int] | None:
    """The other log's one spare line with this station on this band and mode, and how much later it is."""
    if contact.worked == contact.station or not check.has_log(contact.worked):
        return None
    spare = [
        (other, other.time - (contact.time or 0))
        for other in check.index.contacts[contact.worked]
        if other.worked == contact.station and other.partner is None and other.time is not None
        if (other.line.band, other.line.mode) == (contact.line.band, contact.line.mode)
    ]
    return spare[0] if len(spare) == 1 else None


def _brought_inside(check: CrossCheck, contact: Contact, minutes: int) -> bool:
    time, band, mode = contact.time or 0, contact.line.band, contact.line.mode
    return check.round.holds(time + minutes, band, mode) and not check.round.holds(time, band, mode)


def wrong_band(check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    """Unconfirmed lines in a row that several partners have, at that time, on one other band or mode."""
    for (paired, band, mode), run in groupby(
        _contacts(entry), lambda own: (bool(own.partner), own.line.band, own.line.mode)
    ):
        stretch = list(run)
        if paired or len(stretch) < 2:
            continue
        elsewhere: dict[tuple[str, str], list[tuple[Contact, Contact]]] = {}
        for contact in stretch:
            if other := _on_another_band(check, contact):
                elsewhere.setdefault((other.line.band, other.line.mode), []).append((contact, other))
        for (real_band, real_mode), pairs in elsewhere.items():
            if len({other.station for _own, other in pairs}) < 2:
                continue
            lines = [own for own in stretch if pairs[0][0].n <= own.n <= pairs[-1][0].n]
            changes = {"band": real_band} if real_mode == mode else {"band": real_band, "mode": real_mode}
            facts = {"from_line": lines[0].n, "to_line": lines[-1].n, "band": band, "mode": mode}
            facts |= {"real_band": real_band, "real_mode": real_mode, "logs": len(pairs)}
            fix = Choice(
                "correct-all",
                tuple(on_line("correct", entry, own, changes) for own in lines),
                {"lines": len(lines)},
            )
            reason = Reason("wrong-band", check.rulebook.clauses.confirmation, facts)
            evidence = tuple(other for _own, other in pairs)
            subject, basis = entry.log.identities[lines[0].n - 1], f"{real_band} {real_mode} {len(lines)}"
            yield Doubt(
                "wrong-band",
                entry.round,
                entry.call,
                subject,
                reason,
                (fix, KEEP),
                tuple(lines),
                evidence,
                basis,
            )


def _on_another_band(check: CrossCheck, contact: Contact) -> Contact | None:
    if contact.time is None or contact.worked == contact.station or not check.has_log(contact.worked):
        return None
    for other in check.index.contacts[contact.worked]:
        spare = other.worked == contact.station and other.partner is None and other.time is not None
        if spare and abs((other.time or 0) - contact.time) <= check.index.tolerance and other.line.band:
            return other
    return None


def senders_own_error(check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    """Most stations "miscopy" this sender in the same way, so its own log is the likelier to be wrong."""
    paired = [(own, own.partner) for own in _contacts(entry) if own.partner]
    alike: dict[tuple[int, str, str], list[tuple[Contact, Contact]]] = {}
    for own, other in paired:
        for at in check.comparer.miscopied(other.line.received, own.line.sent):
            alike.setdefault((at, *_discrepancy(check, at, own, other)), []).append((own, other))
    for (at, logged, copied), pairs in alike.items():
        field = check.rulebook.exchange[at]
        if logged:
            lines = [own for own in _contacts(entry) if check.comparer.canonical(own.line.sent)[at] == logged]
            fixes = dict.fromkeys(lines, copied)
        else:
            lines = [own for own in _contacts(entry) if pairs[0][0].n <= own.n <= pairs[-1][0].n]
            fixes = {own: other.line.received[at] for own, other in pairs}
        logs = len({other.station for _own, other in pairs})
        if logs < (2 if logged else _LEAST_RUN) or 2 * len(pairs) <= sum(bool(own.partner) for own in lines):
            continue
        facts = {"call": entry.call, "logged": logged, "real": copied, "logs": logs}
        reason = Reason(
            "sender-exchange" if logged else "sender-serials", check.rulebook.clauses.exchange, facts
        )
        rulings = tuple(
            on_line("correct", entry, own, {f"sent:{field.name}": value}) for own, value in fixes.items()
        )
        choices = (Choice("correct-all", rulings, {"lines": len(rulings)}), KEEP)
        own_lines, evidence = zip(*pairs, strict=True)
        subject = f"{field.name} {logged} {copied}"
        yield Doubt(
            "sender-exchange", entry.round, entry.call, subject, reason, choices, own_lines, evidence, subject
        )


def senders_own_call(round: RoundOutcome) -> Iterator[Doubt]:
    """Most stations "miscopy" one call in the same way, so the log's header is the likelier to be wrong."""
    entries = {round.check.index.key(entry.call): entry for entry in round.entries}
    for entry in round.entries:
        paired = [(own, own.partner) for own in _contacts(entry) if own.partner]
        alike: dict[str, list[tuple[Contact, Contact]]] = {}
        for own, other in paired:
            if other.near and other.near.miscopied:
                alike.setdefault(other.worked, []).append((own, other))
        for logged, pairs in alike.items():
            logs = len({other.station for _own, other in pairs})
            if logs < 2 or 2 * len(pairs) <= len(paired):
                continue
            lines, evidence = zip(*pairs, strict=True)
            rulings = tuple(
                on_line("correct", entries[own.station], own, {"call": entry.call}) for own in evidence
            )
            facts = {"call": entry.call, "logged": logged, "logs": logs}
            reason = Reason("sender-call", round.check.rulebook.clauses.confirmation, facts)
            choices = (Choice("same-station", rulings, facts), KEEP)
            yield Doubt(
                "sender-exchange", entry.round, entry.call, logged, reason, choices, lines, evidence, logged
            )


def _discrepancy(check: CrossCheck, at: int, own: Contact, other: Contact) -> tuple[str, str]:
    """What was logged as sent, and what was copied. Of serial numbers, only how far apart they are."""
    sent, copied = (check.comparer.canonical(values)[at] for values in (own.line.sent, other.line.received))
    if is_serial(check.rulebook.exchange[at], sent) and (sent + copied).isdecimal():
        return "", f"{int(copied) - int(sent):+}"
    return sent, copied


def slipped_rows(check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    """Rows in a run whose exchange is that of the station one row above, or one row below."""
    busted = {own.contact for own in entry.verdicts if (own.overruled or own).status == "busted-exchange"}
    if len(busted) < 2 or entry.category.listener:
        return
    contacts = _contacts(entry)
    truths = [own.partner.line.sent if own.partner else check.majority(own.worked) for own in contacts]
    for step, code in ((1, "slipped-up"), (-1, "slipped-down")):
        moves = [
            (contacts[at], contacts[at + step])
            for at in range(len(contacts))
            if 0 <= at + step < len(contacts)
        ]
        for fits, run in groupby(
            moves, lambda move: not check.comparer.miscopied(move[0].line.received, truths[move[1].n - 1])
        ):
            proven = [(source, target) for source, target in run if fits and target in busted]
            if len(proven) < 2:
                continue
            rulings = tuple(
                on_line("correct", entry, target, _taking(check, source.line.received))
                for source, target in proven
            )
            lines = tuple(target for _source, target in proven)
            reason = Reason(
                code, check.rulebook.clauses.exchange, {"from_line": lines[0].n, "to_line": lines[-1].n}
            )
            choices = (Choice("correct-all", rulings, {"lines": len(rulings)}), KEEP)
            evidence = tuple(own.partner for own in lines if own.partner)
            subject = entry.log.identities[lines[0].n - 1]
            yield Doubt(
                "slipped-rows",
                entry.round,
                entry.call,
                subject,
                reason,
                choices,
                lines,
                evidence,
                f"{code} {len(lines)}",
            )


def _taking(check: CrossCheck, received: Exchange) -> dict[str, str]:
    return {f"received:{check.rulebook.exchange[at].name}": received[at] for at in check.comparer.compared}
