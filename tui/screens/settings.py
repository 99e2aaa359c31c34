"""What belongs to the desk and to no event: its language, its colours, who sits at it, and leaving it."""

from functools import partial
from typing import TYPE_CHECKING

from scoring.language import LANGUAGES, Translator, language, set_language
from tui.keys import ON_THE_ROUND, Key
from tui.preferences import author, remember
from tui.theme import DARK, LIGHT
from tui.widgets.dialog import Notice
from tui.widgets.fields import TextField, Values
from tui.widgets.form import Form

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def switch_language(desk: "Desk") -> None:
    other = next(code for code in LANGUAGES if code != language())
    set_language(other)
    remember("language", other)
    # Open screens hold words in the old language.
    desk.call_later(desk.go_home)


def switch_theme(desk: "Desk") -> None:
    desk.theme = (LIGHT if desk.theme == DARK.name else DARK).name
    remember("theme", desk.theme)


def name_field(desk: "Desk") -> TextField:
    hint = _("Your name or your call. The history shows it beside all that you do.")
    return TextField("by", _("Your name"), desk.by, hint=hint)


def take_name(desk: "Desk", name: str) -> None:
    desk.by = author(name)
    if desk.sitting:
        desk.event.journal.author = desk.by


def ask_name(desk: "Desk") -> None:
    def submit(values: Values) -> None:
        take_name(desk, values["by"])
        desk.say(_("From now on, the work goes under the name {name}.", name=desk.by), "good")

    desk.open(Form(_("Who is at the desk?"), [name_field(desk)], submit))


def close_event(desk: "Desk") -> None:
    desk.close_event()


def leave(desk: "Desk") -> None:
    desk.exit()


def ask_to_leave(desk: "Desk") -> None:
    """Esc pressed once too often must not close the program."""
    offers = [Key("enter", _("leave"), partial(leave, desk))]
    text = _("No event is open.")
    if desk.sitting:
        text = _(
            "All your work is saved in {path}\n\nAt the end of the day, copy it to a USB stick.",
            path=desk.event.path.absolute(),
        )
        offers += [
            Key(ON_THE_ROUND["usb"], _("copy to USB"), partial(desk.perform, "usb")),
            Key("b", _("another event"), desk.close_event, _("Close this event, and go to the welcome")),
        ]
    desk.open(_Leaving(_("Leave the desk?"), text, offers))


class _Leaving(Notice):
    def fixed_keys(self) -> list[Key]:
        return [Key("escape", _("stay"), self.close)]
