"""What to do next in a round, from an empty event to the diplomas in the post."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from scoring.language import Translator
from scoring.names import LISTS
from scoring.times import day_text
from tui.screens.overview import Overview, has_logs

_ = Translator(__package__)

_LISTS_NAMED = 2  # more would not fit on the line


class Step(NamedTuple):
    action: str  # one of `tui.keys.ON_THE_ROUND`
    text: str


def next_steps(now: Overview, today: date, *, printed: bool) -> list[Step]:
    """Never empty, and the most pressing first. `printed` is since the round was last published."""
    if now.stage == "final":
        return list(_after_the_final(now, printed))
    if now.stage == "provisional":
        return list(_while_provisional(now, today, printed))
    return list(_while_open(now, today))


def _while_open(now: Overview, today: date) -> Iterator[Step]:
    yield from _logs_waiting(now)
    if not has_logs(now.judged):
        if any(notice.code == "logs-unplaced" for notice in now.notices):
            yield Step("review", _("Say which round the logs that fit none belong to."))
        if today < now.round.day:
            yield from _lists(now)
        yield Step("import", _("Import the logs that came as files."))
        yield Step("key", _("Key in the logs that came on paper."))
        return
    yield from _lists(now)
    yield from _judging(now)
    if now.last_day and today <= now.last_day:
        yield Step("import", _("Bring in the logs that come by {day}.", day=day_text(now.last_day)))
    yield Step("stage", _("Publish the provisional results."))


def _while_provisional(now: Overview, today: date, printed: bool) -> Iterator[Step]:
    if not (printed or now.changed):
        yield Step("print", _("Write the results pages, and each entrant's report."))
    yield from _logs_waiting(now)
    yield from _judging(now)
    if now.claims_close and today <= now.claims_close:
        if now.changed:
            yield Step("stage", _("The results have changed since they were published: see how."))
        yield Step("claims", _("Record the claims that come by {day}.", day=day_text(now.claims_close)))
    yield Step("stage", _("Publish the final results."))


def _after_the_final(now: Overview, printed: bool) -> Iterator[Step]:
    if not printed:
        yield Step("print", _("Print the diplomas and the cards, and write the final results."))
    yield from _claims(now)
    if now.following:
        yield Step("round", _("This round is done. Go on to {round}.", round=now.following.name))
        return
    if now.unsent:
        yield Step("dispatch", _("Send the awards, and mark each as it goes out."))
    yield Step("usb", _("The year is done. Keep a copy of it on a USB stick."))
    yield Step("new", _("Start next year's event from this one."))


def _logs_waiting(now: Overview) -> Iterator[Step]:
    if n := now.held:
        text = _.plural(
            "Answer the question about {n} held file.", "Answer the questions about {n} held files.", n
        )
        yield Step("held", text)
    if waiting := now.judged.waiting:
        text = _.plural(
            "Key in the paper log of {call}.",
            "Key in the {n} paper logs that wait, such as {call}'s.",
            len(waiting),
            call=waiting[0].call,
        )
        yield Step("key", text)
    if now.unsettled:
        yield Step("keyings", _("Settle what differs between the keyings of {call}.", call=now.unsettled[0]))
    if n := now.scans:
        yield Step("envelopes", _.plural("Say whose {n} scan is.", "Say whose {n} scans are.", n))


def _lists(now: Overview) -> Iterator[Step]:
    names = [str(own.facts["list"]) for own in now.notices if own.code == "list-missing"]
    if len(names) > _LISTS_NAMED:
        yield Step("lists", _("Load the {n} lists that the score needs.", n=len(names)))
    elif names:
        lists = ", ".join(str(LISTS.get(name, name)) for name in names)
        yield Step("lists", _("Load the lists that the score needs: {lists}.", lists=lists))
    if any(own.code == "codes-unlisted" for own in now.notices):
        yield Step("codes", _("Give their municipality to the codes that the list lacks."))


def _judging(now: Overview) -> Iterator[Step]:
    if n := sum(now.doubts.values()):
        yield Step("review", _.plural("Review {n} doubt.", "Review {n} doubts.", n))
    yield from _claims(now)


def _claims(now: Overview) -> Iterator[Step]:
    if n := now.claims:
        yield Step("claims", _.plural("Settle {n} claim.", "Settle {n} claims.", n))
