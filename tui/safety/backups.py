"""An event's backups, and the way back to one. It works with no event open, for one that will not open."""

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from textual.app import ComposeResult

from scoring.language import Refusal, Translator
from transcription.store.backups import Backup, back_up, backups_of, folder_of
from transcription.store.restore import contents_of, restore
from transcription.store.schema import SUFFIX
from tui.keys import Key
from tui.safety import words
from tui.safety.usb import copy_to_usb
from tui.widgets.columns import Column
from tui.widgets.dialog import Confirm, Notice
from tui.widgets.ink import Note, Words
from tui.widgets.picker import Picker
from tui.widgets.progress import Working
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Table

_ = Translator(__package__)

Row = tuple[Backup, list[str | int]]


class BackupsScreen(DeskScreen):
    DEFAULT_CSS = "BackupsScreen #where { padding: 1; }"
    FOLLOWS_EVENT = False
    OF_ROUND = False
    EXPLANATION = _.later(
        "While you work, arbitro backs the event up every few minutes, on leaving, and before each merge. "
        "It keeps the latest backups, and one for each earlier day of work.\n\n"
        "Restore one if the event is damaged. The file that it replaces joins this list, so you can "
        "change your mind. For a mere mistake, undo it in the history instead.\n\n"
        "These backups are on the same disk as the event. Copy it to a USB stick at the end of each day."
    )

    def __init__(self, path: Path | None = None) -> None:
        """By default, the open event's."""
        super().__init__()
        self._given = path
        number, made, why, actions, author = words.headings()
        self._table: Table[Row] = Table(
            [
                Column(number, right=True),
                Column(made),
                Column(why),
                Column(actions, right=True),
                Column(author, grow=True),
            ],
            lambda row: [str(cell) for cell in row[1]],
            empty=_("There are no backups yet."),
        )

    @property
    def _path(self) -> Path:
        return self._given or self.event.path

    @property
    def _is_open(self) -> bool:
        return bool(self.desk.sitting) and self.event.path.resolve() == self._path.resolve()

    def trail(self) -> Sequence[Words]:
        return [_("Backups")]

    def body(self) -> ComposeResult:
        yield Note(_("They are in {folder}", folder=folder_of(self._path)), id="where")
        yield self._table

    def on_mount(self) -> None:
        self._given = self._path
        self._list()

    def keys(self) -> Iterable[Key]:
        if row := self._table.current:
            yield Key("enter", _("restore"), partial(self._ask, row[0].path), _("Restore this backup"))
        yield Key("a", _("from a file"), self._pick, _("Restore from a copy, such as one on a USB stick"))
        if self._is_open:
            yield Key("n", _("new"), self._back_up, _("Make a backup now"))
            yield Key("m", _("to USB"), partial(copy_to_usb, self.desk), _("Copy to a USB stick"))

    def _list(self) -> None:
        path = self._path
        self.in_background(lambda: [(own, words.cells(own)) for own in backups_of(path)], self._table.show)

    def _back_up(self) -> None:
        def done(made: Path) -> None:
            self._list()
            self.say(_("The backup was made, and read back whole."), "good")

        journal = self.event.journal
        self.desk.open(Working(_("Copying and checking"), lambda progress: back_up(journal, "manual"), done))

    def _pick(self) -> None:
        self.desk.open(Picker(_("The copy to restore"), self._ask, suffixes=[SUFFIX]))

    def _ask(self, backup: Path) -> None:
        contents = contents_of(backup)
        text = _(
            "{name} will go back to how it was on {when}, after an action by {author}.\n\n"
            "The present file is kept among the backups, so nothing is lost.",
            name=self._path.name,
            when=words.local_time(contents.last_at),
            author=contents.last_author,
        )
        self.desk.open(Confirm(_("Restore this backup?"), text, _("restore"), partial(self._restore, backup)))

    def _restore(self, backup: Path) -> None:
        desk, path, was_open = self.desk, self._path, self._is_open

        def attempt(progress: object) -> Path | Refusal | None:
            try:
                return restore(path, backup)
            except Refusal as refusal:
                return refusal

        def reopen(kept: Path | Refusal | None) -> None:
            if isinstance(kept, Refusal):
                if was_open:
                    desk.attempt(partial(desk.open_event, path))
                raise kept
            desk.open_event(path)
            desk.open(Notice(_("Restored"), words.restored(path, kept)))

        # Windows cannot replace a file that is open.
        if was_open:
            desk.close_event()
        desk.open(Working(_("Restoring"), attempt, reopen))
