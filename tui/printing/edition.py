"""Where the event meets the paper. The commands and the desk both come through here."""

from collections.abc import Mapping

from certificates.edition import Edition, Sent
from certificates.look import Look, checked
from certificates.pictures import Picture
from scoring.language import Translator
from scoring.text import printable
from transcription.dispatch import gone_out
from transcription.disputes.publications import claims_close
from transcription.event import Event
from transcription.look import set_look, stored_look

_ = Translator(__package__)


def edition_of(event: Event) -> Edition:
    texts, pictures = stored_look(event)
    records = list(event.journal.records)
    # Undone records count too: a diploma may have been printed while they stood.
    names = {record.body.get(key) for record in records for key in ("call", "recipient", "value")}
    stages = {own.number: event.stage(own.number) for own in event.rulebook.rounds}
    closing = {n: claims_close(event, n) for n, stage in stages.items() if stage == "provisional"}
    return Edition(
        event.outcome(),
        Look(texts, {key: Picture(content) for key, content in pictures.items()}),
        stages,
        event.invented,
        {serial: Sent(*mark) for serial, mark in gone_out(event).items()},
        frozenset(name for name in names if isinstance(name, str)),
        {number: day for number, day in closing.items() if day},
    )


def change_look(event: Event, typed: Mapping[str, str]) -> list[str]:
    """All of the settings or, if one is refused, none. Returns those that changed."""
    return set_look(event, {key: checked(key, text) for key, text in typed.items()})


def look_value(look: Look, key: str) -> str:
    """A setting as a list shows it; "" for the default."""
    if picture := look.pictures.get(key):
        kilobytes = max(1, round(len(picture.content) / 1000))
        return _(
            "picture, {width} × {height}, {size} KB",
            width=picture.width,
            height=picture.height,
            size=kilobytes,
        )
    return printable(look[key])
