"""Saving a reply or the minutes from the desk."""

import os
import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from scoring.document import Document
from scoring.language import Translator, language, speaking
from transcription.history.minutes import minutes
from tui.disputes.saving import checked_path, lacking_in, save_document
from tui.keys import Key
from tui.viewer import open_in_viewer
from tui.widgets.dialog import Notice
from tui.widgets.fields import ChoiceField, PathField, TextField, Values, yes_or_no
from tui.widgets.form import Form
from tui.widgets.progress import Working

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def ask_to_save(
    desk: "Desk", title: str, name: str, make: Callable[[Values], Document], more: Sequence[TextField] = ()
) -> None:
    """`make` runs in the language chosen."""
    event = desk.event
    usual = event.path.absolute().with_name(re.sub(r"[^\w-]+", "-", name) + ".pdf")
    hint = _("End the name in .pdf to print it, or in .txt to paste it into an e-mail.")
    fields = [
        *more,
        ChoiceField("language", _("Language"), language(), options={"es": "Español", "en": "English"}),
        PathField("path", _("File"), usual, kind="new", convert=checked_path, hint=hint),
    ]

    def write(values: Values) -> tuple[Path, list[str]]:
        with speaking(values["language"]):
            document = make(values)
            path = save_document(event, document, values["path"])
        return path, lacking_in(document, path)

    def written(result: tuple[Path, list[str]]) -> None:
        path, warnings = result
        offer = Key("enter", _("open it"), partial(open_in_viewer, path))
        desk.open(Notice(title, "\n\n".join([_("Written to {path}.", path=path), *warnings]), [offer]))

    def submit(values: Values) -> None:
        desk.open(Working(title, lambda _progress: write(values), written))

    desk.open(Form(title, fields, submit, preview=_replacing))


def _replacing(values: Values) -> str:
    there = values["path"] and os.path.lexists(values["path"])
    return _("That file exists, and will be replaced.") if there else ""


def save_minutes(desk: "Desk") -> None:
    event = desk.event
    rounds = event.rulebook.rounds
    covering = {0: _("The whole event")} | {own.number: own.name for own in rounds}
    fields = [
        *([ChoiceField("round", _("Covering"), options=covering)] if len(rounds) > 1 else []),
        yes_or_no(
            "all", _("With logs and lists"), hint=_("Also each log, list and keyed sheet that came in.")
        ),
    ]
    name = _("minutes-{event}", event=event.path.stem)
    ask_to_save(
        desk,
        _("Minutes"),
        name,
        lambda v: minutes(event, v.get("round") or None, everything=v["all"]),
        fields,
    )
