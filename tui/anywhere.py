"""What a key does on every screen that has no use of its own for it."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from scoring.language import Translator
from tui.keys import ANYWHERE
from tui.widgets.page import Page
from tui.widgets.screen import DeskScreen

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

_ACTIONS = {key: name for name, key in ANYWHERE.items()}


def action_of(desk: "Desk", key: str) -> Callable[[], object] | None:
    page, name = desk.screen, _ACTIONS.get(key)
    if name == "quit":
        return partial(desk.perform, name)
    if key == "ctrl+c":
        return partial(desk.say, _("To leave the desk, press Ctrl+Q."))
    if key == "f1" and isinstance(page, Page) and _is_free(page, key):
        return desk.explain
    if not isinstance(page, DeskScreen):
        return None
    if key == "ctrl+p":
        return desk.offer_actions
    if name and desk.sitting and _is_free(page, key):
        return partial(desk.perform, name)
    return None


def _is_free(page: Page, key: str) -> bool:
    return all(own.key != key for own in page.all_keys())
