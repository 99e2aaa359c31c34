"""Reports the letters that the typefaces lack, with whose they are."""

from collections.abc import Iterable

from certificates.dispatch import Parcel
from certificates.edition import Edition
from certificates.look import SETTINGS, Look
from certificates.paper.typefaces import lacking_letters
from scoring.language import Translator
from scoring.reasons import describe
from scoring.text import printable

_ = Translator(__package__)


def lettering_warnings(edition: Edition, parcels: Iterable[Parcel] = ()) -> list[str]:
    rulebook, outcome = edition.rulebook, edition.outcome
    ours = [rulebook.name, edition.organiser, *edition.look.texts.values()]
    ours += [own.name for own in rulebook.rounds] + [own.name for own in rulebook.category]
    ours += [text for rule in rulebook.award for text in (rule.title.es, rule.title.en)]
    texts = [(rulebook.title, text) for text in ours] + [(_("Club"), club.name) for club in outcome.clubs]
    texts += [(own.call, text) for own in outcome.stations.values() for text in (own.call, own.name)]
    texts += [(own.addressee, own.address) for own in parcels]
    texts += [(own.recipient, own.recipient) for own in outcome.awards if own.is_operator]
    texts += [
        (entry.call, describe(reason))
        for station in outcome.stations.values()
        for entry in station.entries
        if not entry.place
        for reason in entry.reasons
    ]
    return _warnings(texts)


def look_warnings(look: Look, key: str) -> list[str]:
    return _warnings([(str(SETTINGS[key].label), look[key])])


def document_warnings(name: str, text: str) -> list[str]:
    """Of a long text, only the words in question are quoted."""
    return _warnings((name, word) for word in text.split())


def _warnings(texts: Iterable[tuple[str, str]]) -> list[str]:
    return [
        _(
            "{whose}: the typeface lacks {letters} in “{text}”, so a plain letter or ? is printed instead.",
            whose=whose,
            letters=", ".join(f"{letter} (U+{ord(letter):04X})" for letter in lacking),
            text=printable(text),
        )
        for whose, text in dict.fromkeys(texts)
        if (lacking := lacking_letters(text))
    ]
