"""F1: what the present screen is for, and the keys that work on it now."""

from collections.abc import Iterable

from textual.content import Content

from scoring.language import Translator
from tui.actions import ACTIONS
from tui.keys import ANYWHERE, Key, key_name
from tui.widgets.dialog import Notice
from tui.widgets.ink import fitted, hanging, ink, lines, prose
from tui.widgets.page import Page
from tui.widgets.screen import DeskScreen

_ = Translator(__package__)

_WIDTH = 70


class Help(Notice):
    def __init__(self, page: Page) -> None:
        keys = {key.key: key.title for key in page.all_keys() if key.key not in ("", "f1", "ctrl+p")}
        parts = [prose(page.explanation()), _listed(_("Keys here"), keys)]
        if isinstance(page, DeskScreen):
            everywhere = {"ctrl+p": _("List all that can be done")} | {
                key: str(ACTIONS[name].about)
                for name, key in ANYWHERE.items()
                if name in ACTIONS
                and key not in keys
                and (page.desk.sitting or not ACTIONS[name].needs_event)
            }
            parts.append(_listed(_("Keys on every screen"), everywhere))
        super().__init__(_("Help"), Content("\n\n").join(filter(None, parts)))

    def keys(self) -> Iterable[Key]:
        yield from super().keys()
        yield Key("f1", _("close"), self.close, footer=False)


def _listed(title: str, keys: dict[str, str]) -> Content:
    rows = [hanging(fitted(ink(key_name(key), "key"), 12), about, _WIDTH) for key, about in keys.items()]
    return lines([ink(title, "strong"), *rows] if rows else [])
