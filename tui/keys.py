"""Keys: what one does on a screen, how it is named to the reader, and which one starts each action."""

from collections.abc import Callable
from dataclasses import dataclass

from scoring.language import Translator

_ = Translator(__package__)

ANYWHERE = {"search": "ctrl+f", "undo": "ctrl+z", "quit": "ctrl+q"}
ON_THE_ROUND = {
    "import": "i",
    "key": "t",
    "envelopes": "s",
    "missing": "f",
    "held": "a",
    "keyings": "x",
    "review": "r",
    "standings": "c",
    "claims": "q",
    "stage": "e",
    "print": "p",
    "dispatch": "d",
    "round": "o",
    "lists": "l",
    "codes": "m",
    "history": "h",
    "merge": "u",
    "usb": "g",
    "new": "n",
}
"""The same in both languages, so that one key card serves a whole committee."""

ON_THE_WELCOME = {"new": "n", "open": "a", "demo": "d", "language": "i", "theme": "c", "author": "v"}

_NAMES = {
    "escape": "Esc",
    "enter": "Enter",
    "up": "↑",
    "down": "↓",
    "left": "←",
    "right": "→",
    "plus": "+",
    "minus": "-",
    "slash": "/",
    "question_mark": "?",
    "space": _.later("Space"),
    "shift": _.later("Shift"),
    "delete": _.later("Del"),
    "backspace": _.later("Backspace"),
    "home": _.later("Home"),
    "end": _.later("End"),
    "pageup": _.later("PgUp"),
    "pagedown": _.later("PgDn"),
}


@dataclass(frozen=True)
class Key:
    """Something that can be done now. The footer, F1 and the palette all show it."""

    key: str  # as Textual names it; "" for what only the palette offers
    label: str  # a word or two, in lower case
    run: Callable[[], object]
    about: str = ""  # one short sentence, with no full stop
    footer: bool = True

    @property
    def title(self) -> str:
        return self.about or self.label[:1].upper() + self.label[1:]


def key_name(key: str) -> str:
    """As it is printed on the reader's keyboard."""
    return "+".join(str(_NAMES.get(part, part.capitalize())) for part in key.split("+"))
