"""Asks what to import, and imports it."""

from collections import Counter
from functools import partial

from scoring.language import Translator
from transcription.intake.account import Account, Given
from transcription.intake.importing import import_paths
from tui.app import Desk
from tui.intake.account import AccountScreen, Item, items_of
from tui.widgets.fields import ChoiceField, DateField, PathField, TextField, Values
from tui.widgets.form import Form
from tui.widgets.progress import Progress, Working

_ = Translator(__package__)


def import_logs(desk: Desk) -> None:
    intro = _(
        "Cabrillo, ADIF, tables, typed sheets, zip files, mail, scans and photos. Nothing goes in twice."
    )
    desk.open(Form(_("Import logs"), _fields(desk), partial(_start, desk), verb=_("import"), intro=intro))


def _fields(desk: Desk) -> list[TextField]:
    rulebook = desk.event.rulebook
    near = rulebook.round(desk.round_number).last_day
    fields: list[TextField] = [
        PathField(
            "path", _("File or folder"), kind="any", hint=_("Press Enter to look for it, or type its path.")
        ),
        DateField(
            "received",
            _("Arrived on"),
            optional=True,
            near=near,
            hint=_("Leave it empty if it came in time, or if it is a mail message, which has its own date."),
        ),
    ]
    if any(deadline.of == "postmark" for deadline in rulebook.deadline):
        hint = _("Only for what came by post.")
        fields.append(DateField("postmark", _("Postmark"), optional=True, near=near, hint=hint))
    if len(rulebook.rounds) > 1:
        options = {0: _("by each log's dates")} | {own.number: own.name for own in rulebook.rounds}
        hint = _("Name one only for scans, or for logs whose dates are missing or wrong.")
        fields.append(ChoiceField("round", _("Round"), 0, options=options, hint=hint))
    return fields


def _start(desk: Desk, values: Values) -> None:
    event = desk.event
    given = Given(values["received"], values.get("postmark"), values.get("round") or None)

    def job(progress: Progress) -> tuple[Account, list[Item]]:
        account = import_paths(event, [values["path"]], given, progress)
        return account, items_of(account, event)

    def show(done: tuple[Account, list[Item]]) -> None:
        # Going back should lead to the logs that have just come.
        rounds = Counter(own.round for own in done[0].taken if own.round)
        if rounds and desk.round_number not in rounds:
            desk.round_number = rounds.most_common(1)[0][0]
        desk.open(AccountScreen(*done))

    desk.open(Working(_("Importing"), job, show, stoppable=True))
