"""The committee's own look, a setting at a time."""

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from textual.app import ComposeResult
from textual.content import Content

from certificates.citation import long_date
from certificates.edition import Edition
from certificates.lettering import look_warnings
from certificates.look import CHOICES, COLOURS, SETTINGS, checked
from certificates.pictures import SUFFIXES
from certificates.preview import preview_pdf
from scoring.language import Translator
from scoring.outcome import Outcome
from tui.keys import Key
from tui.printing.edition import change_look, edition_of, look_value
from tui.printing.showing import show_file
from tui.widgets.chooser import Chooser, Option
from tui.widgets.fields import TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Note, Words, ink, line, lines
from tui.widgets.picker import Picker
from tui.widgets.progress import Working
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)


class LookScreen(DeskScreen):
    DEFAULT_CSS = "LookScreen #advice { height: 4; padding: 0 1; border-top: solid $panel; }"
    OF_ROUND = False
    EXPLANATION = _.later(
        "The diplomas and cards are finished as they are, so change only what you wish. "
        "Enter changes a setting, and Del gives it back its default. What is in brackets is a default.\n\n"
        "V opens sample pages in this computer's PDF viewer.\n\n"
        "Each change is saved at once, inside the event, pictures too. So it reaches every copy "
        "that is merged with this one, and Ctrl+Z undoes it."
    )

    def __init__(self) -> None:
        super().__init__()
        self._table: Table[str] = Table([Column(), Column(grow=True)], self._cells)
        self._advice = Note(" ", id="advice")
        self._edition: Edition | None = None

    def body(self) -> ComposeResult:
        yield self._table
        yield self._advice

    def trail(self) -> Sequence[Words]:
        return [_("Look of the diplomas")]

    def show(self, outcome: Outcome) -> None:
        self.in_background(partial(edition_of, self.event), self._take)

    def _take(self, edition: Edition) -> None:
        self._edition = edition
        self._table.show(list(SETTINGS))

    def on_table_moved(self) -> None:
        if self._edition and (key := self._table.current):
            warnings = [ink(text, "warn") for text in look_warnings(self._edition.look, key)]
            signs = _("Who signs, and their office. Once one is named, only those named get a line.")
            advice = signs if SETTINGS[key].kind == "signatory" else SETTINGS[key].advice
            self._advice.show(lines(warnings or [advice]))

    def _cells(self, key: str) -> Sequence[Words]:
        assert self._edition
        setting, value = SETTINGS[key], look_value(self._edition.look, key)
        if not value:
            return setting.label, ink(f"({_default(self._edition, key)})", "faint")
        if setting.kind == "colour":
            return setting.label, _swatch(value)
        return setting.label, ink(CHOICES.get(value, value) if setting.kind == "choice" else value, "strong")

    def keys(self) -> Iterable[Key]:
        edition, key = self._edition, self._table.current
        if edition and key:
            yield Key("enter", _("change"), partial(self._ask, edition, key), _("Change this setting"))
            yield Key("v", _("preview"), self._preview, _("Open sample diplomas and a card"))
            if look_value(edition.look, key):
                clear = partial(self._set, key, "")
                yield Key("delete", _("default"), clear, _("Give this setting back its default"))

    def _preview(self) -> None:
        event = self.event
        show_file(self.desk, "preview.pdf", lambda: preview_pdf(edition_of(event)))

    def _ask(self, edition: Edition, key: str) -> None:
        setting, value = SETTINGS[key], edition.look[key]
        if setting.kind == "picture":
            self.desk.open(Picker(setting.label, partial(self._take_picture, key), suffixes=SUFFIXES))
        elif setting.kind == "choice":
            options = [Option(choice, CHOICES[choice]) for choice in setting.choices]
            self.desk.open(Chooser(setting.label, options, partial(self._set, key), current=value))
        elif setting.kind == "colour":
            self._ask_colour(key, value)
        elif setting.kind == "signatory":
            self._ask_signatory(key, value)
        else:
            self._ask_text(key, value)

    def _ask_text(self, key: str, value: str) -> None:
        setting = SETTINGS[key]
        field = TextField(
            key, setting.label, value, optional=True, hint=setting.advice, convert=partial(checked, key)
        )
        self.desk.open(Form(setting.label, [field], lambda values: self._set(key, values[key])))

    def _ask_colour(self, key: str, value: str) -> None:
        def take(code: str) -> None:
            (self._set if code else self._ask_text)(key, code or value)

        options = [Option(code, _swatch(code)) for code in COLOURS]
        options.append(Option("", _("Another, by its code")))
        self.desk.open(Chooser(SETTINGS[key].label, options, take, current=value or None))

    def _ask_signatory(self, key: str, value: str) -> None:
        def submit(values: Values) -> None:
            name = values["name"].replace(";", ",")
            self._set(key, f"{name}; {values['office']}" if values["office"] else name)

        name, _semicolon, office = (part.strip() for part in value.partition(";"))
        fields = [
            TextField("name", _("Name"), name, optional=True, hint=_("With the call, if you wish.")),
            TextField("office", _("Office"), office, optional=True, hint=_("It goes under the name.")),
        ]
        self.desk.open(Form(SETTINGS[key].label, fields, submit))

    def _take_picture(self, key: str, path: Path) -> None:
        change = partial(change_look, self.event, {key: str(path)})
        self.desk.open(Working(_("Reading the picture"), lambda _progress: change(), self._saved))

    def _set(self, key: str, text: str) -> None:
        self._saved(change_look(self.event, {key: text}))

    def _saved(self, changed: list[str]) -> None:
        if changed:
            self.desk.say(_("Saved. V shows how it looks."), "good")


def _swatch(code: str) -> Content:
    """On white, as it will print."""
    return line(
        Content(" ██ ").stylize(f"{code} on #ffffff"),
        COLOURS[code].name if code in COLOURS else code,
        between=" ",
    )


def _default(edition: Edition, key: str) -> str:
    defaults = {
        "design": str(CHOICES[edition.rulebook.design]),
        "paper": str(CHOICES[edition.paper]),
        "language": _("that of the desk"),
        "colour": _("the design's own"),
        "accent": _("the design's own"),
        "card-ground": str(CHOICES["colour"]),
        "organiser": edition.organiser,
        "heading": _("Diploma"),
        "wording": _("worded for each award"),
        "card-message": _("a word of thanks"),
        "date": long_date(edition.last_day()),
    }
    if not edition.look.names_signatories:
        defaults |= {f"signatory-{n}": own.office for n, own in enumerate(edition.look.signatories, 1)}
    return defaults.get(key) or _("none")
