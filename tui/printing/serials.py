"""Looks up the number on a diploma or a card."""

from functools import partial
from typing import TYPE_CHECKING

from certificates.dispatch import finding_lines
from certificates.serials import tidy_serial
from scoring.language import Refusal, Translator
from transcription.event import Event
from tui.keys import Key
from tui.printing.edition import edition_of
from tui.widgets.dialog import Notice
from tui.widgets.fields import TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import BAD, GOOD, Words, ink, lines
from tui.widgets.progress import Working

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def look_up(desk: "Desk") -> None:
    event, title = desk.event, _("Look up a serial number")

    def tell(answer: Words) -> None:
        desk.open(Notice(title, answer, [Key("n", _("another number"), partial(look_up, desk))]))

    def submit(values: Values) -> None:
        desk.open(Working(title, lambda _progress: _answer(event, values["serial"]), tell))

    hint = _("It is at the bottom right of a diploma, and of the back of a card: 7K3M-Q9TD2X.")
    field = TextField("serial", _("Number"), convert=tidy_serial, hint=hint)
    desk.open(Form(title, [field], submit, verb=_("look up")))


def _answer(event: Event, serial: str) -> Words:
    try:
        valid, (verdict, *rest) = finding_lines(edition_of(event), serial)
    except Refusal as refusal:
        return ink(f"{BAD} {refusal}", "bad")
    return lines([ink(f"{GOOD if valid else BAD} {verdict}", "good" if valid else "bad"), "", *rest])
