"""Undoing and doing again, from any screen. Each asks first, since the step may be another volunteer's."""

from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from scoring.language import Translator
from scoring.ruling_words import when_text
from scoring.rulings import Ruling
from transcription.disputes.evidence import ruling_in
from transcription.event import RULING, Event
from transcription.history import undoing
from transcription.history.wording import is_keyed_row, record_text
from transcription.store.journal import Record
from tui.disputes.effect import effect_text
from tui.widgets.fields import TextField, Values, yes_or_no
from tui.widgets.form import Form

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

_MOST_PARTS = 3


def undo_last(desk: "Desk") -> None:
    turn_over(desk, undoing.last_step(desk.event))


def redo_last(desk: "Desk") -> None:
    turn_over(desk, undoing.last_undone(desk.event))


def turn_over(desk: "Desk", record: Record, *, divisible: bool = False) -> None:
    """Undoes a record's step, or does it again if it is undone. `divisible` offers the record alone."""
    event = desk.event
    step, undone = undoing.step_of(event, record), record.id in event.journal.undone
    if not undone:
        undoing.check_undoable(record)
    fields = [
        TextField("reason", _("Reason"), optional=True, hint=_("For the minutes. It may be left empty."))
    ]
    if divisible and not undone and undoing.is_divisible(step):
        fields.insert(0, yes_or_no("only", _("Only the row chosen")))

    made = [ruling_in(own) for own in step.records if own.kind == RULING]

    @cache
    def foreseen() -> str:
        supposed = [
            replace(own, id="") if undone else Ruling("withdraw", own.call, own.round, value=own.id)
            for own in made
        ]
        return effect_text(event, supposed)

    def effect(_values: Values) -> str:
        return foreseen()

    def submit(values: Values) -> None:
        if undone:
            desk.say(
                _("Done again: {step}.", step=undoing.redo(event, record, values["reason"]).text), "good"
            )
        else:
            done = undoing.undo(event, record, values["reason"], whole_step=not values.get("only"))
            desk.say(_("Undone: {step}.", step=done.text), "good")

    title, verb = (_("Do again"), _("do again")) if undone else (_("Undo"), _("undo"))
    intro = "\n".join([*_parts(event, step), f"{step.author} · {when_text(record.at)}"])
    desk.open(Form(title, fields, submit, verb=verb, intro=intro, preview=effect if made else None))


def _parts(event: Event, step: undoing.Step) -> list[str]:
    if len(step.records) > _MOST_PARTS or all(map(is_keyed_row, step.records)):
        return [f"{step.text}."]
    return [f"{record_text(record, event)}." for record in reversed(step.records)]
