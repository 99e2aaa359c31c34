"""Finding the rulebook that a user names: a built-in contest, or a file."""

from pathlib import Path

from scoring.language import Refusal, Translator
from scoring.rulebook import Rulebook, builtin_names, builtin_text, parse_rulebook
from scoring.text import nearest
from transcription.setup.files import file_text

_ = Translator(__package__)


def rulebook_from(rules: str | Path, year: int | None = None) -> Rulebook:
    """What `--rules R [--year Y]` means."""
    return parse_rulebook(rulebook_text(rules), year, str(rules))


def rulebook_text(rules: str | Path) -> str:
    """A built-in's name outranks a file of that name, which `./name` still reaches."""
    if isinstance(rules, str) and (name := rules.strip().lower()) in builtin_names():
        return builtin_text(name)
    path = Path(rules)
    if not path.is_file():
        raise Refusal(_unknown(str(rules)))
    return file_text(path).replace("\r\n", "\n").replace("\r", "\n")


def builtin_rulebooks() -> dict[str, Rulebook]:
    """Each in its own year, or else in this one."""
    return {name: rulebook_from(name) for name in builtin_names()}


def _unknown(word: str) -> str:
    text = _("`{word}` is neither a built-in contest nor a file.", word=word)
    # Notepad adds .txt, and Windows hides it.
    files = (name for name in (f"{word}.toml", f"{word}.txt", f"{word}.toml.txt") if Path(name).is_file())
    if meant := next(files, None) or nearest(Path(word).stem, builtin_names()):
        text += " " + _("The nearest is `{meant}`.", meant=meant)
    return text + " " + _("The built-in contests are {names}.", names=", ".join(builtin_names()))
