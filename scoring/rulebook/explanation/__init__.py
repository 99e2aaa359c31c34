"""A rulebook in plain words, to be read beside the rule text."""

from typing import NamedTuple

from scoring.language import Translator
from scoring.rulebook import Rulebook
from scoring.rulebook.explanation import contacts, entries, outline, prizes, scores
from scoring.text import printable

_ = Translator(__package__)


class Section(NamedTuple):
    title: str
    sentences: tuple[str, ...]


def explain(rulebook: Rulebook) -> list[Section]:
    """Every rule in force, each with its clause. A section with nothing to say is left out."""
    parts = [
        (rulebook.title, outline.contest),
        (_("Dates"), outline.dates),
        (_("Exchange"), contacts.exchange),
        (_("Contacts that count"), contacts.validity),
        (_("Score"), scores.score),
        (_("Penalties"), scores.penalties),
        (_("Categories"), entries.categories),
        (_("Logs"), entries.logs),
        (_("Listeners"), scores.listeners),
        (_("Expeditions"), scores.expeditions),
        (_("Standings"), prizes.standings),
        (_("Clubs"), prizes.clubs),
        (_("Awards"), prizes.awards),
        (_("Claims"), entries.claims),
    ]
    sections = (Section(title, tuple(map(printable, tell(rulebook)))) for title, tell in parts)
    return [section for section in sections if section.sentences]
