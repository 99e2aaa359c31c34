"""Turns what a person asks for into a checked ruling. The desk and the command line both come here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from scoring.categories import category_names
from scoring.clubs import club_key
from scoring.language import Refusal, Translator
from scoring.locators import is_locator
from scoring.outcome import Entry, Outcome
from scoring.records import Log
from scoring.ruling_words import KINDS, WAIVED
from scoring.rulings import Ruling, RulingKind
from scoring.text import fold, nearest
from transcription.disputes.changes import date_changes, line_changes
from transcription.disputes.finding import (
    entry_named,
    line_named,
    log_named,
    logs_sent,
    ruling_named,
    station_named,
)

_ = Translator(__package__)

_LONGEST_SHIFT = 2 * 366 * 24 * 60
_SPANISH_DEADLINES = {"llegada": "arrival", "matasellos": "postmark"}


@dataclass(frozen=True)
class Request:
    """A ruling as a person asks for it. `TAKES` says which parts each kind uses."""

    kind: RulingKind
    call: str = ""
    round: int | None = None
    season: bool = False  # on all of the station's rounds
    qso: int | None = None  # a line's position, from 1
    points: int | None = None
    minutes: int | None = None  # to add to the log's times
    value: str = ""  # a category, a club, what is waived, a locator, or a ruling's id
    log: str = ""  # the start of a log's id, or its file's name
    changes: Mapping[str, str] = field(default_factory=dict)  # as typed; in `join-clubs`, spelling to name
    reason: str = ""


TAKES: dict[RulingKind, tuple[str, ...]] = {
    "accept": ("call", "round", "qso"),
    "void": ("call", "round", "qso"),
    "correct": ("call", "round", "qso", "changes"),
    "penalty": ("call", "round", "season", "points"),
    "checklog": ("call", "round", "season"),
    "disqualify": ("call", "round", "season"),
    "reinstate": ("call", "round", "season"),
    "category": ("call", "round", "season", "value"),
    "club": ("call", "season", "value"),
    "waive": ("call", "round", "season", "value"),
    "clock": ("call", "round", "minutes"),
    "strike": ("call", "round", "season"),
    "site": ("call", "round", "qso", "value"),
    "dates": ("call", "round", "log", "changes"),
    "choose-log": ("call", "round", "log"),
    "place-log": ("call", "round", "log"),
    "join-clubs": ("changes",),
    "withdraw": ("value",),
}


def ruling_for(outcome: Outcome, request: Request) -> Ruling:
    """Raises a `Refusal` that says what is wrong and what there is to choose from. Stores nothing."""
    if request.season and request.round is not None:
        raise Refusal(_("A ruling is on one round or on the whole year. Choose one of the two."))
    if request.round is not None:
        outcome.rulebook.round(request.round)
    return replace(_MAKERS[request.kind](outcome, request), reason=" ".join(request.reason.split()))


def values_for(outcome: Outcome, kind: RulingKind) -> dict[str, str]:
    """What `value` may be, each with its words. For `club` these are only the ones known so far."""
    rulebook = outcome.rulebook
    if kind == "category":
        return {name: name for name in category_names(rulebook)}
    if kind == "waive":
        names: list[str] = [""] if rulebook.deadline else []
        names += [own.of for own in rulebook.deadline] + [own.kind for own in rulebook.requirement]
        return {name: str(WAIVED[name]) for name in names}
    if kind in ("club", "join-clubs"):
        stations = outcome.stations.values()
        written = [entry.log.header.club for station in stations for entry in station.entries]
        clubs = {club_key(name): name for name in (*written, *(station.club for station in stations))}
        return {name: name for key, name in sorted(clubs.items()) if key}
    return {}


def _on_entry(outcome: Outcome, request: Request) -> Ruling:
    if request.season:
        return Ruling(request.kind, station_named(outcome, request.call).call)
    entry = entry_named(outcome, request.call, request.round)
    return Ruling(request.kind, entry.call, entry.round)


def _entry(outcome: Outcome, request: Request) -> Entry:
    return entry_named(outcome, request.call, request.round)


def _on_line(outcome: Outcome, request: Request) -> Ruling:
    entry = _entry(outcome, request)
    return Ruling(request.kind, entry.call, entry.round, line_named(entry, request.qso))


def _correction(outcome: Outcome, request: Request) -> Ruling:
    ruling = _on_line(outcome, request)
    changes = line_changes(outcome.rulebook, _entry(outcome, request), request.qso or 0, request.changes)
    return replace(ruling, changes=changes)


def _penalty(outcome: Outcome, request: Request) -> Ruling:
    ruling = _on_entry(outcome, request)
    points = outcome.rulebook.penalty.points if request.points is None else request.points
    if points is None:
        raise Refusal(
            _("These rules set no size for a penalty. Say how many points it takes off (--points).")
        )
    if points < 1:
        raise Refusal(_("A penalty takes off 1 point or more."))
    return replace(ruling, number=points)


def _disqualification(outcome: Outcome, request: Request) -> Ruling:
    """With no round it covers the event, and so does the ruling that lifts it."""
    return _on_entry(outcome, replace(request, season=request.round is None))


def _reinstatement(outcome: Outcome, request: Request) -> Ruling:
    """One with nothing to lift is refused, since it would forgive in advance a log that has yet to come."""
    ruling = _disqualification(outcome, request)
    entries = station_named(outcome, request.call).entries
    if all(entry.status == "ranked" for entry in entries if ruling.round in (None, entry.round)):
        text = _(
            "{call} is ranked, so there is nothing to lift. To take back a penalty, undo it.",
            call=ruling.call,
        )
        raise Refusal(text)
    return ruling


def _category(outcome: Outcome, request: Request) -> Ruling:
    ruling, names = _on_entry(outcome, request), category_names(outcome.rulebook)
    if name := next((own for own in names if fold(own) == fold(request.value)), None):
        return replace(ruling, value=name)
    text = _(
        "There is no category “{name}”. Choose among: {known}.", name=request.value, known=", ".join(names)
    )
    raise Refusal(text)


def _club(outcome: Outcome, request: Request) -> Ruling:
    _need_clubs(outcome)
    station = station_named(outcome, request.call)
    if not request.value.strip():
        raise Refusal(_("Give the club's name, or “none”."))
    known = {club_key(name): name for name in values_for(outcome, "club")}
    key = club_key(request.value)
    return Ruling("club", station.call, value=key and known.get(key, " ".join(request.value.split())))


def _joining(outcome: Outcome, request: Request) -> Ruling:
    _need_clubs(outcome)
    known = {club_key(name): name for name in values_for(outcome, "club")}
    pairs = [(spelling, " ".join(name.split())) for spelling, name in request.changes.items()]
    if not pairs or not all(club_key(name) for pair in pairs for name in pair):
        raise Refusal(_("Give the spelling to be joined, and then the club's name."))
    for spelling, _name in pairs:
        if club_key(spelling) not in known:
            meant = nearest(spelling, known.values())
            advice = _("Did you mean “{meant}”?", meant=meant) if meant else _("Check the spelling.")
            raise Refusal(f"{_('No log names the club “{name}”.', name=spelling)} {advice}")
    return Ruling("join-clubs", changes=tuple((known[club_key(spelling)], name) for spelling, name in pairs))


def _need_clubs(outcome: Outcome) -> None:
    if not outcome.rulebook.clubs:
        raise Refusal(_("This contest does not rank clubs."))


def _waiver(outcome: Outcome, request: Request) -> Ruling:
    ruling, known = _on_entry(outcome, request), values_for(outcome, "waive")
    asked = request.value.strip().lower()
    if not known:
        raise Refusal(_("These rules have no deadline and no requirement to waive."))
    if (value := _SPANISH_DEADLINES.get(asked, asked)) not in known:
        listed = ", ".join(f"{name} ({words})" for name, words in known.items() if name)
        raise Refusal(_("Say what is waived: {known}.", known=listed))
    return replace(ruling, value=value)


def _clock(outcome: Outcome, request: Request) -> Ruling:
    ruling = _on_entry(outcome, request)
    if request.minutes is None or abs(request.minutes) > _LONGEST_SHIFT:
        raise Refusal(
            _("Give the minutes to add to the log's times, as in 300 or -60; 0 leaves them as written.")
        )
    return replace(ruling, number=request.minutes)


def _site(outcome: Outcome, request: Request) -> Ruling:
    entry, locator = _entry(outcome, request), request.value.strip().upper()
    line_named(entry, request.qso)
    if not is_locator(locator):
        raise Refusal(_("“{value}” is not a locator. Write its six characters, as in EL82WX.", value=locator))
    since = entry.verdicts[(request.qso or 0) - 1].contact.line.time
    if since is None:
        raise Refusal(_("Line {n} has no time. Correct it first, or choose another line.", n=request.qso))
    return Ruling("site", entry.call, entry.round, number=since, value=locator)


def _log(outcome: Outcome, request: Request) -> Log:
    logs = logs_sent(outcome, request.call)
    if request.kind == "place-log":
        unplaced = [log for log in logs if log in outcome.unplaced]
        return log_named(logs if request.log else unplaced or logs, request.log)
    if own := [log for log in logs if request.round in (None, log.round)]:
        return log_named(own, request.log)
    raise Refusal(_("{call} has no log in round {number}.", call=logs[0].call, number=request.round))


def _on_log(outcome: Outcome, request: Request) -> Ruling:
    log = _log(outcome, request)
    number = request.round if request.kind == "place-log" else log.round
    if request.kind == "place-log" and len(outcome.rounds) == 1:
        number = 1
    if request.kind == "dates":
        return Ruling(
            "dates",
            log.call,
            number,
            value=log.id,
            changes=date_changes(request.changes, outcome.rulebook.year),
        )
    if number not in outcome.rounds:
        raise Refusal(
            _("Put the log in a round: choose “{action}”, and say which.", action=KINDS["place-log"])
        )
    return Ruling(request.kind, log.call, number, value=log.id)


def _withdrawal(outcome: Outcome, request: Request) -> Ruling:
    target = ruling_named(outcome.rulings, request.value)
    return Ruling("withdraw", target.call, target.round, value=target.id)


_MAKERS: dict[RulingKind, Callable[[Outcome, Request], Ruling]] = {
    "accept": _on_line,
    "void": _on_line,
    "correct": _correction,
    "penalty": _penalty,
    "checklog": _on_entry,
    "disqualify": _disqualification,
    "reinstate": _reinstatement,
    "category": _category,
    "club": _club,
    "waive": _waiver,
    "clock": _clock,
    "strike": _on_entry,
    "site": _site,
    "dates": _on_log,
    "choose-log": _on_log,
    "place-log": _on_log,
    "join-clubs": _joining,
    "withdraw": _withdrawal,
}
