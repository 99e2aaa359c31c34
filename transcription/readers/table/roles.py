"""What a column can hold, by the names that `--columns` takes."""

from collections.abc import Sequence
from typing import NamedTuple

from scoring.exchange import label
from scoring.language import Refusal, Translator
from scoring.rulebook import Rulebook
from scoring.text import fold, nearest
from transcription.readers.reading import Question

_ = Translator(__package__)

UNUSED = "-"
SIDES = ("sent", "received")


class Columns(NamedTuple):
    """A table's columns as far as they can be told, with a few of its rows to judge by."""

    headings: tuple[str, ...]
    sample: tuple[tuple[str, ...], ...]
    roles: tuple[str, ...]


class UnclearColumns(Question):
    def __init__(self, text: str, columns: Columns) -> None:
        super().__init__("columns", text)
        self.columns = columns


def role_names(rulebook: Rulebook) -> dict[str, str]:
    """Each role, and what it is called."""
    names = {
        UNUSED: _("not used"),
        "band": _("Band or frequency"),
        "mode": _("Mode"),
        "date": _("Date"),
        "time": _("Time"),
        "call": _("Station worked"),
    }
    for field in rulebook.exchange:
        names[f"sent:{field.name}"] = _("{field} (sent)", field=label(field))
        names[f"received:{field.name}"] = _("{field} (received)", field=label(field))
    names |= {"sent": _("Whole exchange sent"), "received": _("Whole exchange received")}
    names |= {"own-call": _("Own call"), "own-locator": _("Own locator")}
    return names | ({"correspondent": _("Correspondent")} if rulebook.listeners else {})


def checked_roles(words: Sequence[str], rulebook: Rulebook) -> tuple[str, ...]:
    """The committee's answer, as roles. A field's bare name means the one received."""
    known = {fold(role): role for role in role_names(rulebook)}
    known |= {fold(field.name): f"received:{field.name}" for field in rulebook.exchange}
    for word in words:
        if fold(word) not in known:
            text = _(
                "No column can hold `{word}`. Did you mean `{meant}`? The choices are: {choices}.",
                word=word,
                meant=nearest(word, role_names(rulebook)) or UNUSED,
                choices=", ".join(role_names(rulebook)),
            )
            raise Refusal(text)
    roles = tuple(known[fold(word)] for word in words)
    if repeated := repeated_roles(roles, rulebook):
        raise Refusal(_("Two columns cannot both hold: {role}.", role=role_names(rulebook)[repeated[0]]))
    if "call" not in roles or not {"time", "date"}.intersection(roles):
        raise Refusal(_("One column must hold the station worked, and another the time."))
    return roles


def repeated_roles(roles: Sequence[str], rulebook: Rulebook) -> list[str]:
    """A band may stand beside its frequency, and a reference beside the serial that replaces it."""
    shared = {UNUSED, "", "band"}
    shared |= {f"{side}:{field.name}" for side in SIDES for field in rulebook.exchange if field.or_serial}
    return [role for role in dict.fromkeys(roles) if role not in shared and roles.count(role) > 1]
