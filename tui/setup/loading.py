"""Loading a list from a file."""

from typing import TYPE_CHECKING

from scoring.language import Translator
from transcription.setup.list_rows import HEADINGS, columns_of, list_title
from transcription.setup.lists import load_list
from tui.widgets.dialog import Notice
from tui.widgets.fields import ChoiceField, PathField, TextField, Values
from tui.widgets.form import Form

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def loading_form(desk: "Desk", name: str) -> Form:
    title = _("Load the list of {list}", list=list_title(name))
    fields: list[TextField] = [PathField("file", _("File"), hint=_("Enter or F2 looks for it."))]
    if desk.event.lists.tables.get(name):
        options = {True: _("Add to the list"), False: _("Replace the list")}
        fields.append(ChoiceField("adding", _("Its rows"), True, options=options))

    def load(values: Values) -> None:
        loading = load_list(desk.event, name, values["file"], adding=bool(values.get("adding")))
        if loading.faults or loading.remarks:
            refused = [_("These rows were left out:"), *loading.faults] if loading.faults else []
            parts = (loading.summary, "\n".join(refused), "\n".join(loading.remarks))
            desk.open(Notice(title, "\n\n".join(filter(None, parts))))
        else:
            desk.say(loading.summary, "good")

    columns = ", ".join(str(HEADINGS[column]) for column in columns_of(name))
    intro = _("A spreadsheet, a document or a text file. Its columns: {columns}.", columns=columns)
    return Form(title, fields, load, verb=_("load"), intro=intro)
