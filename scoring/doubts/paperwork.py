"""Doubts about a log as a whole: when and how it came, and what its header leaves open."""

from collections.abc import Iterator

from scoring.calls import licensee
from scoring.categories import alternatives
from scoring.crosscheck import CrossCheck
from scoring.crosscheck.corrections import UNKNOWN_SITE
from scoring.doubts.model import KEEP, Choice, Doubt, ruled_apart, sanctions
from scoring.eligibility import lateness
from scoring.entries import declared_traits
from scoring.outcome import Entry, Outcome, Reason, RoundOutcome
from scoring.records import Log
from scoring.rulings import Ruling, RulingKind
from scoring.times import day_text

_MOST_CHOICES = 4
WAIVED_AS = {
    "late-postmark": "postmark",
    "late-arrival": "arrival",
    "not-cabrillo": "cabrillo",
    "not-validated": "validated",
    "in-too-few-logs": "in-logs",
    "too-few-bands": "multi-bands",
}


def not_ranked(_check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    """What the rules alone took out of the standings, which the committee may waive."""
    for reason in entry.reasons:
        if what := WAIVED_AS.get(reason.code):
            waive = Choice("waive", (Ruling("waive", entry.call, entry.round, value=what),))
            late = reason.code.startswith("late")
            basis = str(reason.facts.get("day", ""))
            yield Doubt(
                "late" if late else "not-eligible",
                entry.round,
                entry.call,
                what,
                reason,
                (waive, KEEP),
                basis=basis,
            )


def foreign_entrant(check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    """None of its contacts counts, yet a small category would give it a place and a diploma."""
    bar = next((own for own in check.rulebook.barred if own.kind == "foreign"), None)
    if bar and entry.status == "ranked" and entry.category.traits.foreign and not entry.category.listener:
        reason = Reason("foreign-entrant", bar.clause, {"call": entry.call})
        yield Doubt("not-eligible", entry.round, entry.call, "foreign", reason, (*sanctions(entry), KEEP))


def assumed_category(check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    header = entry.log.header
    if not entry.category.assumed or header.operator == "checklog":
        return
    names = alternatives(check.rulebook, declared_traits(check.rulebook, entry.log))
    choices = [
        Choice(
            f"category:{name}", (Ruling("category", entry.call, entry.round, value=name),), {"category": name}
        )
        for name in names
        if name != entry.category.name
    ]
    traits = tuple(filter(None, (header.operator, header.band, header.power, header.mode)))
    declared = header.category_text or " ".join(traits)
    facts = {"declared": header.category_text or traits, "category": entry.category.name}
    reason = Reason("category-unclear" if declared else "category-missing", entry.category.rule.clause, facts)
    yield Doubt(
        "category", entry.round, entry.call, "", reason, (*choices[:_MOST_CHOICES], KEEP), basis=declared
    )


def second_site(check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    """An expedition's file has room for one locator only. A `site` ruling gives the other."""
    rule = check.rulebook.expeditions
    if rule is None or rule.sites < 2 or not entry.category.traits.expedition:
        return
    lines = [verdict.contact for verdict in entry.verdicts if verdict.contact.time is not None]
    unknown = [contact for contact in lines if contact.line.locator == UNKNOWN_SITE]
    last_period = max(window.first for window in check.round.windows)
    later = [contact for contact in lines if (contact.time or 0) >= last_period]
    may_have_moved = entry.log.form in ("cabrillo", "adif") and 0 < len(later) < len(lines)
    if unknown or (may_have_moved and not any(contact.line.locator for contact in lines)):
        since = (unknown or later)[0]
        facts = {"n": since.n, "time": since.line.time, "locator": entry.log.header.locator or "—"}
        reason = Reason("site-unknown" if unknown else "site-unstated", rule.sites_clause, facts)
        yield Doubt("second-site", entry.round, entry.call, "", reason, (KEEP,), (since,), basis=reason.code)


def sent_again(round: RoundOutcome) -> Iterator[Doubt]:
    check = round.check
    for log in round.set_aside:
        stands = check.index.logs[check.index.key(log.call)]
        ours, theirs = _contents(stands), _contents(log)
        if ours == theirs and _declared(log) == _declared(stands):
            continue
        late = any(lateness(check.rulebook, round.round, log))
        facts = {
            "source": _told_apart(log, stands),
            "other": _told_apart(stands, log),
            "gained": len(theirs - ours),
            "lost": len(ours - theirs),
        }
        choose = Choice(
            "choose-log",
            (Ruling("choose-log", log.call, log.round, value=log.id),),
            {"source": facts["source"]},
        )
        entry = round.entry(stands.call)
        chosen = [
            own
            for own in (entry.rulings if entry else ())
            if own.kind == "choose-log" and own.at >= log.entered
        ]
        reason = Reason("resent-late" if late else "resent", "", facts)
        yield Doubt(
            "resent",
            log.round,
            stands.call,
            log.id,
            reason,
            (choose, KEEP),
            basis=stands.id,
            decided_by=chosen[-1] if chosen else None,
        )


def sent_under_two_calls(round: RoundOutcome) -> Iterator[Doubt]:
    """A log sent again with `/P` added stands beside the first, because a station may sign both ways."""
    stations: dict[str, list[Entry]] = {}
    for entry in round.entries:
        stations.setdefault(licensee(entry.call), []).append(entry)
    for call, entries in stations.items():
        if len(entries) < 2:
            continue
        entries.sort(key=lambda own: own.call)
        kinds: tuple[RulingKind, ...] = ("strike", "checklog")
        choices = [
            Choice(
                f"set-aside:{own.call}",
                tuple(Ruling(kind, own.call, own.round) for kind in kinds),
                {"call": own.call},
            )
            for own in entries
        ]
        calls = [own.call for own in entries]
        decided = [
            ruling for own in entries if (ruling := ruled_apart(own, "strike", "checklog", "disqualify"))
        ]
        yield Doubt(
            "resent",
            round.round.number,
            calls[0],
            call,
            Reason("two-calls", "", {"calls": calls}),
            (*choices, KEEP),
            basis=" ".join(calls),
            decided_by=next(iter(decided), None),
        )


def _told_apart(log: Log, other: Log) -> str:
    """A log that is sent again often keeps its file's name."""
    if log.source != other.source:
        return log.source or "—"
    mark = day_text(log.received) if log.received and log.received != other.received else log.id[:8]
    return f"{log.source} ({mark})".strip()


def _contents(log: Log) -> set[tuple[object, ...]]:
    return {
        (own.time, own.band, own.mode, own.call, own.sent, own.received, own.withdrawn) for own in log.lines
    }


def _declared(log: Log) -> tuple[object, ...]:
    header = log.header
    return (
        header.operator,
        header.power,
        header.band,
        header.expedition,
        header.locator.upper(),
        header.club,
    )


def unplaced(outcome: Outcome) -> Iterator[Doubt]:
    """Offers the rounds whose logs bear out most of its contacts."""
    for log in outcome.unplaced:
        worked = {(line.call, line.band) for line in log.lines}
        support = {
            number: len(
                worked
                & {
                    (own.station, own.line.band)
                    for own in round.check.claims(round.check.index.key(log.call))
                }
            )
            for number, round in outcome.rounds.items()
        }
        first = min((line.time for line in log.lines if line.time is not None), default=None)
        rounds = sorted(
            outcome.rulebook.rounds, key=lambda own: (-support[own.number], abs(own.first - (first or 0)))
        )
        choices = [
            Choice(
                f"place-log:{own.number}",
                (Ruling("place-log", log.call, own.number, value=log.id),),
                {"round": own, "contacts": support[own.number]},
            )
            for own in rounds[:_MOST_CHOICES]
        ]
        facts = {"source": log.source or "—", "moment": first, "lines": len(log.lines)}
        reason = Reason("unplaced" if first else "undated", outcome.rulebook.calendar.clause, facts)
        yield Doubt("unplaced", None, log.call, log.id, reason, (*choices, KEEP))
