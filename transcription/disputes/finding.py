"""Finds what a person names: a station, its entry, a line, a log, a ruling. A refusal says what there is."""

from collections.abc import Iterable, Sequence

from scoring.calls import licensee, signed
from scoring.language import Refusal, Translator
from scoring.outcome import Entry, Outcome, Station
from scoring.records import Log
from scoring.ruling_words import SHORT_ID, logs_of
from scoring.rulings import Ruling
from scoring.text import nearest

_ = Translator(__package__)

_LEAST_ID = 4


def station_named(outcome: Outcome, call: str) -> Station:
    call = call.strip()
    if station := outcome.station(call):
        return station
    if any(licensee(log.call) == licensee(call) for log in logs_of(outcome)):
        text = _(
            "The log of {call} is not judged yet: it waits to be keyed in, or to be put in a round.",
            call=signed(call),
        )
        raise Refusal(text)
    raise _no_log(call, outcome.stations)


def entry_named(outcome: Outcome, call: str, round_number: int | None) -> Entry:
    """With no round, the station's only entry."""
    if round_number is not None:
        outcome.rulebook.round(round_number)
    station = station_named(outcome, call)
    fitting = [entry for entry in station.entries if round_number in (None, entry.round)]
    if len(fitting) == 1:
        return fitting[0]
    rounds = ", ".join(f"{own.round} ({outcome.rulebook.round(own.round).name})" for own in station.entries)
    if round_number is None:
        text = _("{call} has logs in several rounds. Say which: {rounds}.", call=station.call, rounds=rounds)
    else:
        text = _(
            "{call} has no log in round {number}. Its rounds are: {rounds}.",
            call=station.call,
            number=round_number,
            rounds=rounds,
        )
    raise Refusal(text)


def line_named(entry: Entry, qso: int | None) -> str:
    """The identity of the line at that position, from 1."""
    last = len(entry.log.lines)
    if not last:
        raise Refusal(_("The log of {call} has no lines.", call=entry.call))
    if qso is None:
        raise Refusal(_("Say which line of {call}, from 1 to {last}.", call=entry.call, last=last))
    if not 1 <= qso <= last:
        text = _(
            "The log of {call} has no line {n}; they go from 1 to {last}.", call=entry.call, n=qso, last=last
        )
        raise Refusal(text)
    return entry.log.identities[qso - 1]


def logs_sent(outcome: Outcome, call: str) -> list[Log]:
    """All of a station's logs: those that stand, those set aside and those that wait."""
    logs = list(logs_of(outcome))
    if own := [log for log in logs if licensee(log.call) == licensee(call.strip())]:
        return own
    raise _no_log(call.strip(), {log.call for log in logs})


def log_named(logs: Sequence[Log], name: str) -> Log:
    """By its file's name or the start of its id. With no name, the only one."""
    name = name.strip().casefold()
    fitting = [log for log in logs if name == log.source.casefold() or starts(log.id, name) or not name]
    if len(fitting) == 1:
        return fitting[0]
    listed = "; ".join(
        f"{log.id[:SHORT_ID]} {log.source} ({_.plural('{n} line', '{n} lines', len(log.lines))})"
        for log in fitting or logs
    )
    raise Refusal(_("Say which log, by its id or its file's name: {logs}.", logs=listed))


def ruling_named(rulings: Iterable[Ruling], name: str) -> Ruling:
    fitting = [ruling for ruling in rulings if starts(ruling.id, name)]
    if len(fitting) != 1:
        raise Refusal(_("No ruling in force has the id “{id}”. The history shows each one's.", id=name))
    return fitting[0]


def starts(whole: str, start: str) -> bool:
    """Whether this is enough of an id to name it."""
    start = start.strip().casefold()
    return len(start) >= _LEAST_ID and whole.startswith(start)


def _no_log(call: str, known: Iterable[str]) -> Refusal:
    if not call:
        return Refusal(_("Say which station, by its call sign."))
    if meant := nearest(call, known):
        return Refusal(
            _("There is no log from {call}. Did you mean {meant}?", call=signed(call), meant=meant)
        )
    return Refusal(_("There is no log from {call}. Check the call, or bring its log in.", call=signed(call)))
