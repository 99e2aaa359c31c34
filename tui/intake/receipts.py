"""Showing a receipt, and saving receipts to send."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from scoring.language import Translator
from scoring.records import Log
from transcription.intake.receipts import receipt_text, save_receipts
from tui.app import Desk
from tui.keys import Key
from tui.widgets.dialog import Notice
from tui.widgets.fields import PathField, Values
from tui.widgets.form import Form
from tui.widgets.progress import Working

_ = Translator(__package__)


def show_receipt(desk: Desk, log: Log) -> None:
    saving = Key("g", _("save as a file"), partial(save_all, desk, [log]))
    desk.open(Notice(_("Receipt"), receipt_text(desk.event, log).rstrip(), [saving]))


def save_all(desk: Desk, logs: Sequence[Log]) -> None:
    event = desk.event

    def saved(paths: list[Path]) -> None:
        folder = paths[0].parent
        desk.say(
            _.plural(
                "{n} receipt is in {folder}.", "{n} receipts are in {folder}.", len(paths), folder=folder
            ),
            "good",
        )

    def save(values: Values) -> None:
        desk.open(Working(_("Saving"), lambda progress: save_receipts(event, logs, values["folder"]), saved))

    usual = event.path.absolute().parent / _("receipts")
    field = PathField(
        "folder",
        _("Folder"),
        usual,
        kind="folder",
        hint=_("A text file for each log, to paste into a message."),
    )
    desk.open(Form(_("Save receipts"), [field], save))
