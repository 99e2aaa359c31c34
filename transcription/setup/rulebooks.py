"""Finding the rulebook that a user names: a built-in contest, a file, or an event's."""

from contextlib import suppress
from pathlib import Path

from scoring.language import Refusal, Translator
from scoring.rulebook import Rulebook, builtin_names, builtin_text, parse_rulebook
from scoring.text import nearest
from transcription.event import Event
from transcription.readers.cells import read_text
from transcription.readers.limits import file_bytes
from transcription.store.drafts import new_file
from transcription.store.trouble import plain_errors

_ = Translator(__package__)

_DATABASE = b"SQLite format 3"


def rulebook_from(rules: str | Path, year: int | None = None) -> Rulebook:
    """What `--rules R [--year Y]` means. An event stands for its present rulebook, in its own year."""
    if year is None and rules not in builtin_names() and Path(rules).is_file() and is_event(Path(rules)):
        with Event.open(Path(rules)) as event:
            return event.rulebook
    return parse_rulebook(rulebook_text(rules), year, str(rules))


def rulebook_text(rules: str | Path) -> str:
    """A built-in's name outranks a file of that name, which `./name` still reaches."""
    if isinstance(rules, str) and (name := rules.strip().lower()) in builtin_names():
        return builtin_text(name)
    path = Path(rules)
    if not path.is_file():
        raise Refusal(_unknown(str(rules)))
    if is_event(path):
        with Event.open(path) as event:
            return event.rulebook.text
    # Word processors and web pages put no-break spaces where TOML allows only plain ones.
    return read_text(str(path), file_bytes(path)).text.replace("\xa0", " ")


def is_event(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return file.read(len(_DATABASE)) == _DATABASE
    return False


def save_rulebook(text: str, path: Path) -> None:
    """Never overwrites."""
    with new_file(path) as draft, plain_errors(path):
        draft.write_text(text, encoding="utf-8")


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
