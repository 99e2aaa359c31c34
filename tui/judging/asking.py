"""Asks for a ruling: which one, its details and its reason, showing meanwhile what it would change."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from scoring.doubts.model import Doubt
from scoring.language import Message, Refusal, Translator
from scoring.outcome import Entry, Outcome
from scoring.reasons import line_text
from scoring.ruling_words import KINDS, ruling_text
from scoring.rulings import Ruling, RulingKind
from transcription.disputes.requests import ruling_for
from tui.judging.effects import Foresight, record
from tui.judging.ruling_fields import Questions, set_aside
from tui.widgets.chooser import Chooser, Option
from tui.widgets.columns import Column
from tui.widgets.fields import TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import ALERT, Words, ink, lines

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

Then = Callable[[Sequence[Ruling]], object]

ON_A_LINE: tuple[RulingKind, ...] = ("accept", "void", "correct")
_ABOUT: dict[RulingKind, Message] = {
    "accept": _.later("it counts, whatever the check found"),
    "void": _.later("it does not count"),
    "correct": _.later("call, exchange, time or band"),
    "penalty": _.later("points off the round or the year"),
    "checklog": _.later("unranked; it still confirms others"),
    "disqualify": _.later("for the round or the year"),
    "reinstate": _.later("back into the standings"),
    "waive": _.later("a late log, for example"),
    "category": _.later("for the round or the year"),
    "club": _.later("for the whole year"),
    "join-clubs": _.later("they count as one club"),
    "clock": _.later("refuse a correction, or give one"),
    "dates": _.later("postmark and arrival"),
    "strike": _.later("it confirms no other log"),
    "site": _.later("another locator, from a line on"),
    "choose-log": _.later("it sent more than one"),
    "place-log": _.later("it belongs to another"),
}


def kinds_for(outcome: Outcome, entry: Entry, n: int | None) -> Iterator[RulingKind]:
    """Those that make sense for this entry, in this contest."""
    rulebook, station = outcome.rulebook, outcome.station(entry.call)
    conditions: dict[RulingKind, object] = {
        **dict.fromkeys(ON_A_LINE, n),
        "reinstate": station and len(station.ranked) < len(station.entries),
        "waive": rulebook.deadline or rulebook.requirement,
        "club": rulebook.clubs,
        "join-clubs": rulebook.clubs,
        "site": entry.verdicts and not entry.category.listener,
        "strike": not entry.category.listener,
        "choose-log": set_aside(outcome, entry),
        "place-log": len(rulebook.rounds) > 1,
    }
    return (kind for kind in _ABOUT if conditions.get(kind, True))


def choose_ruling(desk: "Desk", entry: Entry, n: int | None = None, *, then: Then | None = None) -> None:
    """`n` is a line, from 1. With `then` nothing is recorded, and it gets the rulings."""
    options = [Option(kind, KINDS[kind], _ABOUT[kind]) for kind in kinds_for(desk.outcome, entry, n)]
    ask = partial(ask_ruling, desk, entry=entry, n=n, then=then)
    chooser = Chooser(_("A ruling on {call}", call=f"{entry.call} #{n}" if n else entry.call), options, ask)
    chooser.table.columns = [Column(width=38), Column(grow=True)]
    desk.open(chooser)


def reason_field(value: str = "") -> TextField:
    return TextField(
        "reason", _("Reason"), value, hint=_("It goes into the minutes, and the entrant will see it.")
    )


def ask_ruling(
    desk: "Desk",
    kind: RulingKind,
    entry: Entry,
    n: int | None = None,
    *,
    settles: Doubt | None = None,
    reason: str = "",
    then: Then | None = None,
) -> None:
    outcome = desk.outcome
    # The outcome is kept, so that the ruling names the line that was shown even if the log changes meanwhile.
    questions, foresight = Questions(outcome, kind, _as_judged(outcome, entry), n), Foresight(desk.event)
    fields = questions.fields()

    def rulings(values: Values) -> list[Ruling]:
        made = [ruling_for(outcome, request) for request in questions.requests(values)]
        return [
            replace(own, doubt=settles.id, evidence=settles.fingerprint) if settles else own for own in made
        ]

    def preview(values: Values) -> str:
        try:
            return foresight.text(rulings(values))
        except Refusal:
            return ""

    def submit(values: Values) -> None:
        made = rulings(values)
        if then:
            then(made)
        else:
            record(desk, made, ruling_text(made[0], outcome))

    where = outcome.rulebook.round(entry.round).name if len(outcome.rounds) > 1 else ""
    title = (
        KINDS[kind]
        if kind == "join-clubs"
        else " · ".join(filter(None, (str(KINDS[kind]), entry.call, where)))
    )
    intro: Words = line_text(entry.verdicts[n - 1].contact) if n and kind in ("accept", "void") else ""
    if n and kind == "correct":
        verdict = entry.verdicts[n - 1]
        intro = line_text(verdict.evidence or verdict.contact)
        title = f"{title} · #{n}"
    if kind != "join-clubs" and desk.event.stage(entry.round) == "final":
        text = _("This round is final. Before changing it, reopen it: E on the round's screen.")
        intro = lines([ink(f"{ALERT} {text}", "warn"), *filter(None, [intro])])
    desk.open(
        Form(title, [*fields, reason_field(reason)], submit, verb=_("rule"), intro=intro, preview=preview)
    )


def _as_judged(outcome: Outcome, entry: Entry) -> Entry:
    now = outcome.rounds[entry.round].entry(entry.call)
    if now is None or now.log.lines != entry.log.lines:
        raise Refusal(_("The log of {call} has just changed. Look at it again.", call=entry.call))
    return now
