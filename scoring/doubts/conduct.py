"""Signs of what only a person can judge: a made-up log, a moving station, two signals, a team's make-up."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, pairwise

from scoring.calls import licensee
from scoring.crosscheck import CrossCheck
from scoring.doubts.model import KEEP, Choice, Doubt, ruled_apart, sanctions
from scoring.exchange import is_serial
from scoring.outcome import Contact, Entry, Reason, RoundOutcome
from scoring.rulings import Ruling

_SHOWN = 5
_LEAST_LINES = 5
# A log stands out when this share of it has no witness, and that is several times what the others have.
_UNWITNESSED = 0.3
_TIMES_USUAL = 3
_COPIED = 0.6


def _transmitting(round: RoundOutcome) -> list[Entry]:
    return sorted((own for own in round.entries if not own.category.listener), key=lambda own: own.call)


def _on_forgery(entry: Entry) -> tuple[Choice, ...]:
    return (Choice("strike", (Ruling("strike", entry.call, entry.round),)), *sanctions(entry), KEEP)


def many_uniques(round: RoundOutcome) -> Iterator[Doubt]:
    check = round.check
    alone = {
        entry: [own.contact for own in entry.verdicts if _unwitnessed(check, own.contact)]
        for entry in _transmitting(round)
    }
    all_alone, all_lines = sum(map(len, alone.values())), sum(len(entry.verdicts) for entry in alone)
    for entry, lines in alone.items():
        others = all_lines - len(entry.verdicts)
        if len(lines) < _LEAST_LINES or not others:
            continue
        share, usual = len(lines) / len(entry.verdicts), (all_alone - len(lines)) / others
        if share >= max(_UNWITNESSED, _TIMES_USUAL * usual):
            facts = {"lines": len(lines), "total": len(entry.verdicts), "usual": int(100 * usual + 0.5)}
            reason = Reason("many-uniques", check.rulebook.clauses.disqualification, facts)
            decided = ruled_apart(entry, "strike", "checklog", "disqualify")
            yield Doubt(
                "many-uniques",
                entry.round,
                entry.call,
                "",
                reason,
                _on_forgery(entry),
                tuple(lines),
                (),
                entry.log.id,
                decided,
            )


def _unwitnessed(check: CrossCheck, contact: Contact) -> bool:
    return contact.partner is None and (check.has_log(contact.worked) or check.holders[contact.worked] <= 1)


def copied_logs(round: RoundOutcome) -> Iterator[Doubt]:
    """Two logs that have mostly the same calls in the same order, whatever their times say."""
    holders: dict[tuple[str, ...], dict[Entry, Contact]] = {}
    for entry in _transmitting(round):
        lines = [verdict.contact for verdict in entry.verdicts]
        for first, second, third in zip(lines, lines[1:], lines[2:], strict=False):
            holders.setdefault((first.line.band, first.worked, second.worked, third.worked), {})[entry] = (
                first
            )
    shared: dict[tuple[Entry, Entry], list[tuple[Contact, Contact]]] = {}
    for found in holders.values():
        # A run that many logs have is a net, taken in order by all of them.
        for one, other in combinations(found, 2) if len(found) <= _SHOWN else ():
            shared.setdefault((one, other), []).append((found[one], found[other]))
    for pair, lines_alike in shared.items():
        if len(lines_alike) >= max(_LEAST_LINES - 1, _COPIED * (min(len(own.verdicts) for own in pair) - 2)):
            # The one that fewer stations confirm is the likelier copy.
            suspect, model = sorted(pair, key=lambda own: sum(bool(v.contact.partner) for v in own.verdicts))
            ours, theirs = zip(
                *(two if suspect is pair[0] else two[::-1] for two in lines_alike), strict=True
            )
            facts = {"call": suspect.call, "other": model.call, "lines": len(lines_alike) + 2}
            reason = Reason("copied-logs", round.check.rulebook.clauses.disqualification, facts)
            basis, decided = (
                suspect.log.id + model.log.id,
                ruled_apart(suspect, "strike", "checklog", "disqualify"),
            )
            yield Doubt(
                "copied-logs",
                suspect.round,
                suspect.call,
                model.call,
                reason,
                _on_forgery(suspect),
                ours,
                theirs,
                basis,
                decided,
            )


def moving(check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    """A station that sends more than one place. An expedition may move, but only between periods."""
    rulebook = check.rulebook
    kinds = ("locator", "reference")
    places = [at for at, field in enumerate(rulebook.exchange) if field.kind in kinds or field.list]
    sites: dict[str, list[Contact]] = {}
    for contact in (verdict.contact for verdict in entry.verdicts if not entry.category.listener):
        sent = check.comparer.canonical(contact.line.sent)
        values = [sent[at] for at in places if not is_serial(rulebook.exchange[at], sent[at])]
        if all(values) and "?" not in "".join(values):
            sites.setdefault(" ".join(filter(None, [*values, contact.line.locator.strip("?")])), []).append(
                contact
            )
    sites.pop("", None)
    rule = rulebook.expeditions if entry.category.traits.expedition else None
    if len(sites) < 2 or (
        rule and len(sites) <= rule.sites and not _share_a_period(check, list(sites.values()))
    ):
        return
    team = rulebook.teams if rulebook.teams and rulebook.teams.one_reference else None
    clause = team.clause if team else rule.sites_clause if rule else rulebook.clauses.committee
    reason = Reason("several-sites", clause, {"sites": list(sites)})
    firsts = tuple(lines[0] for lines in sites.values())
    decided = ruled_apart(entry, "checklog", "disqualify", "penalty")
    yield Doubt(
        "team" if team else "moving",
        entry.round,
        entry.call,
        "sites",
        reason,
        (*sanctions(entry), KEEP),
        firsts,
        (),
        repr(sorted(sites)),
        decided,
    )


def _share_a_period(check: CrossCheck, sites: list[list[Contact]]) -> bool:
    return any(
        sum(any(window.first <= (own.time or 0) <= window.last for own in lines) for lines in sites) > 1
        for window in check.round.windows
    )


def two_signals(check: CrossCheck, entry: Entry) -> Iterator[Doubt]:
    """A single operator who is again and again on two bands in one minute."""
    if entry.category.traits.operator != "single":
        return
    lines = sorted((own.contact for own in entry.verdicts if own.contact.time), key=lambda own: own.time or 0)
    both = [
        (first, second)
        for first, second in pairwise(lines)
        if first.time == second.time and first.line.band != second.line.band
    ]
    if len(both) >= max(2 * _LEAST_LINES, _UNWITNESSED * len(lines)):
        reason = Reason("two-signals", entry.category.rule.clause, {"lines": len(both)})
        decided = ruled_apart(entry, "checklog", "disqualify", "penalty", "category")
        yield Doubt(
            "two-signals",
            entry.round,
            entry.call,
            "",
            reason,
            (*sanctions(entry), KEEP),
            tuple(dict.fromkeys(own for pair in both for own in pair)),
            (),
            entry.log.id,
            decided,
        )


def teams(round: RoundOutcome) -> Iterator[Doubt]:
    rule = round.check.rulebook.teams
    if rule is None:
        return
    crews = {
        entry: {licensee(call) for call in (entry.call, *entry.log.header.operators)}
        for entry in _transmitting(round)
    }
    entries_of = Counter(call for crew in crews.values() for call in crew)
    for entry, crew in crews.items():
        choices, decided = (*sanctions(entry), KEEP), ruled_apart(entry, "checklog", "disqualify", "category")
        for call in sorted(call for call in crew if entries_of[call] > 1 and rule.one_entry):
            calls = [other.call for other in crews if call in crews[other]]
            reason = Reason("operator-twice", rule.clause, {"call": call, "calls": calls})
            yield Doubt(
                "team", entry.round, entry.call, call, reason, choices, basis=repr(calls), decided_by=decided
            )
        if (
            rule.one_reference
            and entry.log.header.operator == "multi"
            and not entry.category.traits.reference
        ):
            reason = Reason("team-on-none", rule.clause, {"category": entry.category.name})
            yield Doubt("team", entry.round, entry.call, "none", reason, choices, decided_by=decided)
