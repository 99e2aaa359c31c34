"""Everything that leaves the committee: diplomas, cards, the results and the reports."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from textual.app import ComposeResult

from certificates.citation import prize_text
from certificates.edition import Edition
from certificates.folder import Delivered
from certificates.printer.log_sheet import log_sheet_pdf
from scoring.document import Passage, Section
from scoring.language import Refusal, Translator
from scoring.outcome import Outcome
from scoring.reasons import describe
from transcription.store.trouble import plain_errors
from tui import viewer
from tui.actions import ACTIONS
from tui.disputes.reading import Reading
from tui.keys import Key
from tui.preferences import recall, remember
from tui.printing.edition import edition_of
from tui.printing.runs import RUNS, Run
from tui.printing.showing import show_award, show_file
from tui.widgets.chooser import Chooser, Option
from tui.widgets.fields import PathField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Words, ink
from tui.widgets.progress import Progress, Working
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)


class _Task(NamedTuple):
    title: str
    amount: str
    verb: str
    about: str
    start: Callable[[], object]
    run: Run | None = None


class PrintScreen(DeskScreen):
    DEFAULT_CSS = """
    PrintScreen Table { height: 4; margin-top: 1; }
    PrintScreen Reading { border-top: solid $panel; }
    """
    OF_ROUND = False
    EXPLANATION = _.later(
        "Choose with the arrows and press Enter. The desk asks for a folder, writes the files into it, "
        "and says what it wrote. O then opens the folder. Nothing is sent, and nothing goes to a printer "
        "by itself: open the PDF and print it from there.\n\n"
        "After a change, write into the same folder again. The earlier files are replaced, a former "
        "winner's diploma is removed, and your own files are left alone.\n\n"
        "Diplomas carry a small provisional mark until the results are published as final.\n\n"
        "A chooses the design, logo and signatures. E lists what has to be sent. "
        "N looks up the number on a diploma."
    )

    def __init__(self) -> None:
        super().__init__()
        self._table: Table[_Task] = Table(
            [Column(width=28), Column(grow=True)], lambda task: (task.title, ink(task.amount, "faint"))
        )
        self._reading = Reading()
        self._reading.can_focus = False
        self._edition: Edition | None = None
        self._done: dict[str, tuple[Delivered, int]] = {}  # each run's last, and the journal's length then

    def body(self) -> ComposeResult:
        yield self._table
        yield self._reading

    def trail(self) -> Sequence[Words]:
        return [_("Print")]

    def summary(self) -> Words:
        if not (self._edition and self._edition.held):
            return ""
        return _("provisional results") if self._edition.provisional() else _("final results")

    def show(self, outcome: Outcome) -> None:
        self.in_background(partial(edition_of, self.event), self._take)

    def _take(self, edition: Edition) -> None:
        self._edition = edition
        self._table.show(self._tasks(edition))

    def _tasks(self, edition: Edition) -> list[_Task]:
        awards, reports = edition.outcome.awards, len(edition.outcome.stations)
        cards = sum(award.rule.kind == "card" for award in awards)
        diplomas = _.plural("{n} diploma", "{n} diplomas", len(awards) - cards)
        amounts = {
            "print": " · ".join(
                [diplomas, *[_.plural("{n} QSL card", "{n} QSL cards", cards)] * (cards > 0)]
            ),
            "publish": _.plural("{n} entrant's report", "{n} entrants' reports", reports),
        }
        return [
            *(
                _Task(str(run.title), amounts[name], _("write"), str(run.about), partial(self._ask, run), run)
                for name, run in RUNS.items()
            ),
            _Task(
                _("One diploma or card"),
                "",
                _("choose"),
                _("Opens a single one, to check it or to print it again."),
                partial(self._choose_award, edition),
            ),
            _Task(
                _("Blank log sheet"),
                "",
                _("show"),
                _("For those who log on paper. Its columns come in the order in which they are keyed."),
                partial(show_file, self.desk, "log-sheet.pdf", partial(log_sheet_pdf, edition)),
            ),
        ]

    def keys(self) -> Iterable[Key]:
        if task := self._table.current:
            yield Key("enter", task.verb, task.start, task.title)
            if task.run and (folder := self._folder(task.run)).is_dir():
                opening = partial(viewer.open_in_viewer, folder)
                yield Key("o", _("open folder"), opening, _("Open the folder"))
                if (page := folder / task.run.front_page).is_file():
                    opening = partial(viewer.open_in_viewer, page)
                    yield Key("v", _("view"), opening, _("Open {name}", name=task.run.front_page))
        if self._reading.max_scroll_y:
            yield Key("space", _("more"), self._turn_page, _("Show more of the text"))
        for key, name in (("a", "look"), ("e", "dispatch"), ("n", "serial")):
            action = ACTIONS[name]
            yield Key(key, str(action.label), partial(self.desk.perform, name), str(action.about))

    def _turn_page(self) -> None:
        if self._reading.scroll_y < self._reading.max_scroll_y:
            self._reading.scroll_page_down(animate=False)
        else:
            self._reading.scroll_home(animate=False)

    def on_table_moved(self) -> None:
        if self._edition and (task := self._table.current):
            self._reading.show([own for own in self._sections(self._edition, task) if own.passages])

    def _sections(self, edition: Edition, task: _Task) -> list[Section]:
        notices = _notices(edition) if task.run else []
        if not (task.run and task.run.name in self._done):
            return [_section("", [task.about]), _section(_("Bear in mind"), notices)]
        delivered, records = self._done[task.run.name]
        if records != len(self.event.journal.records):
            notices.insert(0, _("The event has changed since these were written. Press Enter to renew them."))
        heading, *rest = task.run.summary(delivered)
        items = tuple(text.strip() for text in rest if text.startswith(" "))
        remarks = [Passage(text) for text in rest if not text.startswith(" ")]
        return [
            _section(_("Not written"), delivered.refusals),
            Section("", [Passage(heading, items), *remarks]),
            _section(_("Bear in mind"), [*notices, *delivered.warnings]),
        ]

    def _preference(self, run: Run) -> str:
        return f"{run.name} {self.event.path.absolute()}"

    def _folder(self, run: Run) -> Path:
        """The one used last time, while its disk is there; or else one beside the event file."""
        last = recall("folders", {}).get(self._preference(run))
        if isinstance(last, str) and Path(last).parent.is_dir():
            return Path(last)
        path = self.event.path.absolute()
        return path.with_name(f"{path.stem}-{run.folder}")

    def _ask(self, run: Run) -> None:
        event = self.event

        def write(folder: Path, progress: Progress) -> tuple[Delivered, int]:
            records = len(event.journal.records)
            with plain_errors(folder):
                return run.write(edition_of(event), folder, progress), records

        def submit(values: Values) -> None:
            job = partial(write, values["folder"].absolute())
            self.desk.open(Working(run.doing, job, partial(self._written, run), stoppable=True))

        hint = _("F2 looks for another folder, or a USB stick. Only what arbitro wrote there is replaced.")
        field = PathField("folder", _("Folder"), self._folder(run), kind="folder", hint=hint)
        self.desk.open(Form(run.title, [field], submit, verb=_("write")))

    def _written(self, run: Run, result: tuple[Delivered, int]) -> None:
        delivered = result[0]
        self._done[run.name] = result
        remember("folders", recall("folders", {}) | {self._preference(run): str(delivered.folder)})
        self.on_table_moved()
        if n := len(delivered.refusals):
            text = _.plural("{n} file could not be written.", "{n} files could not be written.", n)
            self.desk.say(text, "bad")
        else:
            if self.desk.sitting:
                self.desk.sitting.note_printed()
            self.desk.say(_("Done. O opens the folder."), "good")

    def _choose_award(self, edition: Edition) -> None:
        if not edition.outcome.awards:
            raise Refusal(_("Nobody has won anything yet. Bring in some logs first."))
        options = [
            Option(own, own.recipient, prize_text(edition, own), own.station.name if own.station else "")
            for own in edition.outcome.awards
        ]
        self.desk.open(Chooser(_("One diploma or card"), options, partial(show_award, self.desk, edition)))


def _section(title: str, sentences: Iterable[str]) -> Section:
    return Section(title, [Passage(text) for text in sentences])


def _notices(edition: Edition) -> list[str]:
    if not edition.held:
        return [_("There are no logs yet. Go back with Esc, and import or key some in.")]
    notices = [_("Warning: {notice}.", notice=describe(own)) for own in edition.outcome.notices]
    if unfinished := [own.round for own in edition.held if edition.provisional(own.round.number)]:
        text = _("The pages say that they are provisional until the results are published as final.")
        names = ", ".join(own.name for own in unfinished)
        notices.append(
            f"{text} {_('Not final yet: {rounds}.', rounds=names)}" if edition.has_rounds else text
        )
    elif edition.rounds_to_come:
        notices.append(_("The year's awards say that they are provisional, since rounds are still to come."))
    return notices
