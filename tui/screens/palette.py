"""Ctrl+P: all that can be done now, found by typing a word."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from scoring.language import Translator
from tui.actions import ACTIONS
from tui.keys import ANYWHERE, key_name
from tui.widgets.chooser import Chooser, Option
from tui.widgets.page import Page

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

Deed = Callable[[], object]


def palette(desk: "Desk", page: Page) -> Chooser[Deed]:
    """The screen's own keys come first, and then the desk's actions."""
    options: dict[str, Option[Deed]] = {}
    for key in page.all_keys():
        options.setdefault(key.title, Option(key.run, key.title, key_name(key.key), key.label))
    for action in ACTIONS.values():
        if desk.sitting or not action.needs_event:
            deed, shortcut = partial(desk.perform, action.name), key_name(ANYWHERE.get(action.name, ""))
            options.setdefault(str(action.about), Option(deed, action.about, shortcut, str(action.label)))
    return Chooser(_("What do you want to do?"), list(options.values()), lambda deed: deed())
