"""What this machine remembers between runs: the volunteer's name, the language and the recent events."""

import getpass
import json
import locale
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from platformdirs import user_config_path

from scoring.language import LANGUAGES


def home() -> Path:
    """The folder for what belongs to this machine and to no event."""
    return Path(os.environ.get("ARBITRO_HOME") or user_config_path("arbitro", appauthor=False))


def recall(key: str, default: Any = None) -> Any:
    value = _stored().get(key, default)
    return value if default is None or isinstance(value, type(default)) else default


def remember(key: str, value: object) -> None:
    """A preference that cannot be saved is no reason to stop the work."""
    stored = _stored()
    if stored.get(key) != value:
        with suppress(OSError):
            home().mkdir(parents=True, exist_ok=True)
            draft = home() / f"preferences.{os.getpid()}.new"
            draft.write_text(json.dumps(stored | {key: value}, indent=1), encoding="utf-8")
            draft.replace(home() / "preferences.json")


def _stored() -> dict[str, Any]:
    with suppress(OSError, ValueError):
        stored = json.loads((home() / "preferences.json").read_text(encoding="utf-8"))
        if isinstance(stored, dict):
            return stored
    return {}


def author(given: str | None = None) -> str:
    """The name given, which is remembered; or the last one used here; or the system's user."""
    if given and given.strip():
        remember("author", given.strip())
        return given.strip()
    with suppress(OSError, KeyError, ImportError):
        return str(recall("author", "") or getpass.getuser())
    return "?"


def usual_language() -> str:
    """The one chosen at the desk, or else the system's. A system that names none gets Spanish."""
    if recall("language") in LANGUAGES:
        return str(recall("language"))
    names = [os.environ.get(name, "") for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")]
    with suppress(ValueError):
        # Windows says `Spanish_Cuba`.
        names.append(locale.getlocale()[0] or "")
    system = next((name.lower() for name in names if name), "c")
    return "es" if system.startswith(("es", "spanish")) or system.split(".")[0] in ("c", "posix") else "en"
