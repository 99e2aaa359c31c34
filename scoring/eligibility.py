"""Whether an entry is ranked, a checklog or disqualified, and why."""

from collections.abc import Iterator, Sequence

from scoring.calls import licensee
from scoring.categories import Category
from scoring.crosscheck import CrossCheck
from scoring.lists import Lists
from scoring.outcome import Reason, Verdict
from scoring.records import Log
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.rulebook.model import EntryStatus, Requirement
from scoring.rulings import Ruling

Objection = tuple[EntryStatus, Reason]


def entry_status(
    check: CrossCheck,
    lists: Lists,
    log: Log,
    category: Category,
    verdicts: Sequence[Verdict],
    rulings: Sequence[Ruling],
) -> tuple[EntryStatus, tuple[Reason, ...]]:
    """`rulings` are all of the station's, on any round."""
    ruled, pardoned = _ruled(check.rulebook, check.round.number, rulings)
    objections = list(ruled)
    if not pardoned:
        if log.header.operator == "checklog":
            objections.append(("checklog", Reason("declared-checklog")))
        objections += lateness(check.rulebook, check.round, log, rulings)
        waived = _waived(check.round.number, rulings)
        for requirement in check.rulebook.requirement:
            if requirement.kind not in waived and (
                reason := _unmet(requirement, check, lists, log, category, verdicts)
            ):
                objections.append((requirement.otherwise, reason))
    statuses = {status for status, _reason in objections}
    worst: EntryStatus = (
        "disqualified" if "disqualified" in statuses else "checklog" if "checklog" in statuses else "ranked"
    )
    return worst, tuple(reason for status, reason in objections if status != "ranked")


def lateness(
    rulebook: Rulebook, round: Round, log: Log, rulings: Sequence[Ruling] = ()
) -> Iterator[Objection]:
    """A log with no known date is in time."""
    waived = _waived(round.number, rulings)
    for deadline in rulebook.deadline:
        day = log.postmark if deadline.of == "postmark" else log.received
        if (
            day
            and day > round.due(deadline)
            and waived.isdisjoint(("", deadline.of))
            and deadline.late != "ranked"
        ):
            facts = {"day": day, "due": round.due(deadline)}
            yield deadline.late, Reason(f"late-{deadline.of}", deadline.clause, facts)


def _waived(round_number: int, rulings: Sequence[Ruling]) -> set[str]:
    return {
        ruling.value for ruling in rulings if ruling.kind == "waive" and ruling.round in (None, round_number)
    }


def _ruled(rulebook: Rulebook, round_number: int, rulings: Sequence[Ruling]) -> tuple[list[Objection], bool]:
    """The rulings against the entry that still stand, and whether the rules' own objections were set aside.

    Reinstating lifts the committee's own rulings. Only where there is none to lift does it overrule the
    rules, so that lifting a disqualification does not also forgive a late log.
    """
    standing: list[Ruling] = []
    pardoned = False
    for ruling in rulings:
        if ruling.kind in ("checklog", "disqualify"):
            standing.append(ruling)
        elif ruling.kind == "reinstate" and ruling.round is None:
            pardoned = pardoned or not standing
            seasonal = any(own.round is None for own in standing)
            standing = [own for own in standing if seasonal and own.round is not None]
        elif ruling.kind == "reinstate":
            lifted = [own for own in standing if own.round in (None, ruling.round)]
            here = ruling.round == round_number
            pardoned = pardoned or (here and not lifted)
            standing = [own for own in standing if own not in lifted or (own.round is None and not here)]
    objections: list[Objection] = []
    for ruling in standing:
        if ruling.round in (None, round_number):
            facts = {"reason": ruling.reason, "author": ruling.author}
            if ruling.kind == "disqualify":
                objections.append(
                    ("disqualified", Reason("ruled-disqualified", rulebook.clauses.disqualification, facts))
                )
            else:
                objections.append(("checklog", Reason("ruled-checklog", rulebook.clauses.committee, facts)))
    return objections, pardoned


def _unmet(
    requirement: Requirement,
    check: CrossCheck,
    lists: Lists,
    log: Log,
    category: Category,
    verdicts: Sequence[Verdict],
) -> Reason | None:
    needed, clause = requirement.at_least, requirement.clause
    if requirement.kind == "cabrillo":
        return None if log.form == "cabrillo" else Reason("not-cabrillo", clause)
    if requirement.kind == "validated":
        missing = "validated" in lists.tables and licensee(log.call) not in lists.calls("validated")
        return Reason("not-validated", clause) if category.traits.reference and missing else None
    if requirement.kind == "in-logs":
        logs = check.holders[check.index.key(log.call)]
        too_few = logs < needed and not category.listener
        return Reason("in-too-few-logs", clause, {"logs": logs, "needed": needed}) if too_few else None
    if category.rule.operator != "multi":
        return None
    # A miscopied contact still shows that the band was worked.
    bands = {
        own.contact.line.band for own in verdicts if own.status not in ("excluded", "voided", "off-time")
    }
    worked = len(bands.intersection(check.rulebook.bands))
    return Reason("too-few-bands", clause, {"needed": needed}) if worked < needed else None
