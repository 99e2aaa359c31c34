"""Settling doubts: one with a key, or one or many with a reason of the volunteer's own."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from scoring.doubts.model import Choice, Doubt
from scoring.doubts.words import KINDS, choice_text
from scoring.language import Refusal, Translator
from scoring.reasons import fact_text
from scoring.rulings import Ruling
from transcription.store.journal import Record
from tui.judging.asking import reason_field
from tui.judging.choices import usual_reason
from tui.judging.doubt_view import subject_text
from tui.judging.effects import Foresight, record
from tui.judging.queue import Queue
from tui.widgets.fields import ChoiceField, Values
from tui.widgets.form import Form

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

Chosen = Sequence[tuple[Doubt, Choice]]

_FOR_MANY = {
    "correct": _.later("Correct to what the other logs show"),
    "correct-all": _.later("Correct to what the other logs show"),
    "void-all": _.later("Void the lines"),
    "set-clock": _.later("Apply the correction found"),
    "choose-log": _.later("Use the other log instead"),
}


def settle(desk: "Desk", queue: Queue, chosen: Chosen, reason: str = "") -> list[Record]:
    """With no reason, each doubt gets its usual one."""
    if not queue.is_current(desk.event):
        raise Refusal(_("The event has just changed, so nothing was decided. Press Esc and look again."))
    doubt, choice = chosen[0]
    deed = f"{subject_text(doubt) or KINDS[doubt.kind]}: {choice_text(choice)}"
    if len(chosen) > 1:
        deed = _("Doubts decided: {n}", n=len(chosen))
    return record(desk, _rulings(queue, chosen, reason), deed)


def ask_to_settle(
    desk: "Desk", queue: Queue, doubts: Sequence[Doubt], done: Callable[[list[Record]], object]
) -> None:
    """All are of one kind. One that lacks the choice made stays open."""
    ways = _ways(doubts)
    foresight, kind = Foresight(desk.event), KINDS[doubts[0].kind]

    def usual(values: Values) -> str:
        reasons = {usual_reason(*pair, queue.judged.outcome) for pair in ways[values["choice"]]}
        return reasons.pop() if len(reasons) == 1 else ""

    if len(doubts) > 1:
        title = _("Decide together: {kind}", kind=kind)
        calls = fact_text("calls", sorted({doubt.call for doubt in doubts} - {""}))
        intro = _("All {n} of this kind in the list. {calls}", n=len(doubts), calls=calls)
        options = {
            way: _("{choice} ({n} of {all})", choice=way, n=len(ways[way]), all=len(doubts)) for way in ways
        }
    else:
        title, intro, options = f"{subject_text(doubts[0])} · {kind}", "", {way: way for way in ways}
    reason = reason_field()
    reason.default = usual
    form = Form(
        title,
        [ChoiceField("choice", _("Decision"), choice_text(doubts[0].choices[-1]), options=options), reason],
        lambda values: done(settle(desk, queue, ways[values["choice"]], values["reason"])),
        verb=_("decide"),
        intro=intro,
        preview=lambda values: foresight.text(_rulings(queue, ways[values["choice"]], "—")),
    )
    desk.open(form)


def _ways(doubts: Sequence[Doubt]) -> dict[str, list[tuple[Doubt, Choice]]]:
    """By the words of each choice. Leaving things as they are comes last."""
    ways: dict[str, list[tuple[Doubt, Choice]]] = {}
    pairs = [(doubt, choice) for doubt in doubts for choice in doubt.choices]
    for doubt, choice in sorted(pairs, key=lambda pair: not pair[1].rulings):
        general = _FOR_MANY.get(choice.code) if len(doubts) > 1 else None
        ways.setdefault(str(general or choice_text(choice)), []).append((doubt, choice))
    return ways


def _rulings(queue: Queue, chosen: Chosen, reason: str) -> list[Ruling]:
    return [
        ruling
        for doubt, choice in chosen
        for ruling in doubt.rulings_for(choice, reason or usual_reason(doubt, choice, queue.judged.outcome))
    ]
