"""What an amendment may not change, because the logs and rulings that are stored depend on it."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from scoring.language import Refusal, Translator
from scoring.placing import split_by_round
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round

if TYPE_CHECKING:
    from transcription.event import Event

_ = Translator(__package__)


def require_fit(event: "Event", old: Rulebook, new: Rulebook) -> None:
    if old.text != new.text and (found := list(misfits(event, old, new))):
        raise Refusal("\n".join(found))


def misfits(event: "Event", old: Rulebook, new: Rulebook) -> Iterator[str]:
    """Each reason, with the way forward, why the event cannot pass from one rulebook to the other."""
    if new.id != old.id:
        yield _(
            '`id` must stay "{id}": it is how copies of this event know each other. '
            "For another contest, create another event with `arbitro new`.",
            id=old.id,
        )
        return
    # Undone records count too, since they can be brought back.
    used = {record.round for record in event.journal.records if record.round}
    if used or event.logs:
        yield from _exchange(event, old, new)
    used |= {int(row["round"]) for row in event.lists.tables.get("special-stations", ()) if row.get("round")}
    used |= {log.round for log in event.logs if log.round}
    for own in old.rounds:
        if own.number in used and _renumbered(event, own, old, new):
            yield _(
                "Round {number} ({name}) has logs, rulings or special "
                "stations, and this calendar would leave "
                "them in another round or in none. Keep that round's number "
                "and date, and add or remove rounds "
                "only after it; or create a new event and import the logs again.",
                number=own.number,
                name=own.name,
            )
            return


def _exchange(event: "Event", old: Rulebook, new: Rulebook) -> Iterator[str]:
    was, now = ([field.name for field in rules.exchange] for rules in (old, new))
    # A field may take a new name, or a new kind, but with both it is another field.
    moved = len(was) != len(now) or any(
        after.name != before.name and (after.name in was or after.kind != before.kind)
        for before, after in zip(old.exchange, new.exchange, strict=True)
    )
    corrected = {
        part.partition(":")[2] for own in event.rulings if own.kind == "correct" for part, _to in own.changes
    }
    if moved:
        yield _(
            "The logs are stored with one value for each [[exchange]] field "
            "({fields}), so their number and order "
            "cannot change now. To stop comparing a field, give it `compared = false`. "
            "To add one, create a new event with the new rulebook and import the logs again.",
            fields=", ".join(was),
        )
    elif named := [name for name in was if name in corrected and name not in now]:
        yield _(
            "Rulings have corrected the field `{name}`, so keep its `name`; change its `label` instead.",
            name=named[0],
        )


def _renumbered(event: "Event", own: Round, old: Rulebook, new: Rulebook) -> bool:
    if own.number > len(new.rounds):
        return True
    heir = new.round(own.number)
    if (heir.first, heir.last) == (own.first, own.last):
        return False
    overlapping = [other for other in new.rounds if other.first <= own.last and own.first <= other.last]
    if overlapping and heir not in overlapping:
        return True
    return any(
        own.number in split_by_round(old, log.lines) and own.number not in split_by_round(new, log.lines)
        for log in event.logs
        if log.round == own.number
    )
