"""Follows the guide on the demo in each language, and saves its screenshots and the key card."""

import os
import tempfile
from contextlib import chdir
from pathlib import Path

from scoring.language import set_language
from tools.guide.key_card import key_card
from tools.guide.screenshot import screenshot
from tools.guide.walk import walk
from tui.app import Desk
from tui.demo import fresh_demo
from tui.keys import Key
from tui.widgets.page import Page

DOCS = Path(__file__).resolve().parents[2] / "docs"
CARDS = {"es": "teclas.pdf", "en": "keys.pdf"}


def illustrate(language: str) -> None:
    keys: dict[str, list[Key]] = {}

    def look(name: str, desk: Desk) -> None:
        if isinstance(desk.screen, Page):
            keys[name] = desk.screen.all_keys()
        path = DOCS / "pictures" / f"{name}-{language}.svg"
        path.write_text(screenshot(desk), encoding="utf-8", newline="\n")

    set_language(language)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        os.environ["ARBITRO_HOME"] = folder
        walk(fresh_demo(), look)
    (DOCS / CARDS[language]).write_bytes(key_card(keys))


if __name__ == "__main__":
    for code in CARDS:
        illustrate(code)
