"""Spanish and English.

Source text is English. Each folder of code keeps its Spanish in an `es.po` of its own, read on first use.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

LANGUAGES = ("es", "en")

_chosen = "en"
_override: ContextVar[str | None] = ContextVar("language", default=None)


def set_language(code: str) -> None:
    """Chooses the language for the whole process."""
    global _chosen
    _chosen = code


def language() -> str:
    return _override.get() or _chosen


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Uses another language for a while, in this thread alone: an English diploma from a Spanish desk."""
    token = _override.set(code)
    try:
        yield
    finally:
        _override.reset(token)


@cache
def _spanish(package: str) -> dict[str, tuple[str, ...]]:
    import polib

    source = files(package) / "es.po"
    if not source.is_file():
        return {}
    return {
        entry.msgid: tuple(entry.msgstr_plural.values()) or (entry.msgstr,)
        for entry in polib.pofile(source.read_text(encoding="utf-8")).translated_entries()
    }


@dataclass(frozen=True)
class Translator:
    """A folder's catalogue. A module starts with `_ = Translator(__package__)`."""

    package: str | None

    def __call__(self, text: str, /, **facts: object) -> str:
        return self._form((text,), 0, facts)

    def plural(self, one: str, many: str, n: int, /, **facts: object) -> str:
        """The form that suits `n`, which the text names as `{n}`."""
        return self._form((one, many), int(n != 1), {"n": n, **facts})

    def later(self, text: str, /, **facts: object) -> "Message":
        """Text for a table or a class body, where the language is not known yet."""
        return Message(self, text, facts)

    def _form(self, forms: tuple[str, ...], index: int, facts: Mapping[str, object]) -> str:
        if self.package and language() == "es":
            forms = _spanish(self.package).get(forms[0], forms)
        return forms[index].format_map(facts) if facts else forms[index]


@dataclass(frozen=True)
class Message:
    """Text that takes the reader's language when `str` or `fill` is called on it."""

    translator: Translator
    text: str
    facts: Mapping[str, object] = field(default_factory=dict, hash=False)

    def fill(self, **facts: object) -> str:
        return self.translator(self.text, **{**self.facts, **facts})

    def __str__(self) -> str:
        return self.fill()


class Refusal(Exception):
    """Something was not done. Its text, already translated, names the cause and the fix."""
