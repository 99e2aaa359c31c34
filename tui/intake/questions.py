"""Puts a held file's questions, one after another, until it can go in."""

from collections.abc import Callable
from dataclasses import replace

from scoring.language import Translator
from scoring.times import day_text
from transcription.intake.account import Account, Given
from transcription.intake.held import HeldFile
from transcription.intake.importing import import_held, question_of
from transcription.paper.folder import clean_call
from transcription.readers.reading import Question
from transcription.readers.table.roles import UnclearColumns
from tui.app import Desk
from tui.intake.columns import ColumnsScreen
from tui.widgets.chooser import Chooser, Option
from tui.widgets.fields import TextField
from tui.widgets.form import Form
from tui.widgets.ink import Words, ink, lines
from tui.widgets.progress import Working

_ = Translator(__package__)


def choose_round(desk: Desk, intro: Words, then: Callable[[int], object]) -> None:
    options = [Option(own.number, own.name, day_text(own.day)) for own in desk.event.rulebook.rounds]
    desk.open(Chooser(_("Which round?"), options, then, current=desk.round_number, intro=intro))


def _shown(question: Question, count: int) -> Words:
    return lines([str(question), *(ink(f"  {line}", "faint") for line in question.glimpse[:count])])


def ask(desk: Desk, held: HeldFile, then: Callable[[Account], object], answers: Given | None = None) -> None:
    event, given = desk.event, answers or Given()

    def go_on(more: Given) -> None:
        ask(desk, held, then, more)

    def put(found: Question | Account) -> None:
        if isinstance(found, Account):
            then(found)
        elif isinstance(found, UnclearColumns):
            desk.open(ColumnsScreen(found, lambda roles: go_on(replace(given, columns=roles))))
        elif found.about == "round":
            choose_round(desk, _shown(found, 3), lambda number: go_on(replace(given, round=number)))
        else:
            field = TextField("call", _("Call sign"), convert=clean_call)
            desk.open(
                Form(
                    _("Whose log is it?"),
                    [field],
                    lambda values: go_on(replace(given, **values)),
                    verb=_("import"),
                    intro=_shown(found, 5),
                )
            )

    desk.open(
        Working(
            _("Reading"),
            lambda progress: question_of(event, held, given) or import_held(event, held, given),
            put,
        )
    )
