"""A committee's own look: the settings that there are, and what each may hold."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from certificates.pictures import Picture, logo, photograph, signature
from scoring.language import LANGUAGES, Message, Refusal, Translator
from scoring.text import fold, nearest, printable

_ = Translator(__package__)

SIGNATORIES = (1, 2, 3)
PLACEHOLDERS = ("contest", "year", "round", "category", "place", "result")
LONGEST_TEXT = 240

_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_SPANISH_PLACEHOLDERS = dict(
    zip(("concurso", "ano", "prueba", "categoria", "puesto", "resultado"), PLACEHOLDERS, strict=True)
)


class NamedColour(NamedTuple):
    name: Message
    typed: tuple[str, ...]


COLOURS = {
    "#1b3157": NamedColour(_.later("Blue"), ("navy", "blue", "azul")),
    "#1f4a38": NamedColour(_.later("Green"), ("green", "verde")),
    "#9b1c1c": NamedColour(_.later("Red"), ("red", "rojo")),
    "#661a22": NamedColour(_.later("Maroon"), ("maroon", "granate")),
    "#47265e": NamedColour(_.later("Purple"), ("purple", "morado")),
    "#54371f": NamedColour(_.later("Brown"), ("brown", "marron")),
    "#1c1c1c": NamedColour(_.later("Black"), ("black", "negro")),
    "#c39a32": NamedColour(_.later("Gold"), ("gold", "oro", "dorado")),
}
CHOICES: dict[str, Message | str] = {
    "general": _.later("General"),
    "telegraphy": _.later("Telegraphy"),
    "vertex": _.later("Geodetic vertex"),
    "colour": _.later("In colour"),
    "white": _.later("White"),
    "a4": "A4",
    "letter": _.later("Letter"),
    "es": "Español",
    "en": "English",
}


class Setting(NamedTuple):
    kind: Literal["choice", "colour", "text", "signatory", "picture"]
    label: Message
    advice: Message
    choices: tuple[str, ...] = ()


_SIGNATORY = _.later("A name and an office, with a semicolon between: Ana Gil, CO2ZZB; Chair")
_SIGNATURE = _.later(
    "A scan or a photograph of it. The paper is taken away, and the ink goes above its line."
)

SETTINGS: dict[str, Setting] = {
    "design": Setting(
        "choice",
        _.later("Design"),
        _.later("The border and the emblem of the diplomas and cards. By default, the rulebook's."),
        ("general", "telegraphy", "vertex"),
    ),
    "paper": Setting(
        "choice",
        _.later("Paper"),
        _.later("For the diplomas and for every other sheet. By default, A4."),
        ("a4", "letter"),
    ),
    "language": Setting(
        "choice",
        _.later("Language"),
        _.later("That of all that goes to the entrants. By default, that of the desk."),
        LANGUAGES,
    ),
    "colour": Setting(
        "colour", _.later("Colour"), _.later("Of the border and the call: a code such as #1b3157, or a name.")
    ),
    "accent": Setting(
        "colour",
        _.later("Second colour"),
        _.later("Of the ornaments. The first three places keep their gold, silver and bronze."),
    ),
    "logo": Setting("picture", _.later("Logo"), _.later("Takes the place of the design's emblem.")),
    "background": Setting(
        "picture", _.later("Background"), _.later("Goes behind a diploma's text, made pale so that it reads.")
    ),
    "card-picture": Setting(
        "picture", _.later("Card's picture"), _.later("Fills the front of the QSL card.")
    ),
    "card-ground": Setting(
        "choice",
        _.later("Card's ground"),
        _.later("A white front takes far less ink, when you print the cards yourselves."),
        ("colour", "white"),
    ),
    "organiser": Setting("text", _.later("Organiser"), _.later("By default, the rulebook's.")),
    "heading": Setting("text", _.later("Heading"), _.later("In place of the word Diploma.")),
    "wording": Setting(
        "text",
        _.later("Wording"),
        _.later(
            "The sentence under the award. It may hold {names}. "
            "An award that lacks one of those used keeps its usual sentence.",
            names="{contest} {year} {round} {category} {place} {result}",
        ),
    ),
    "card-message": Setting(
        "text", _.later("Card's message"), _.later("The greeting on the back of the card.")
    ),
    "town": Setting("text", _.later("Town"), _.later("Stands before the date.")),
    "date": Setting(
        "text", _.later("Date"), _.later("As it is to be printed. By default, the contest's last day.")
    ),
    **{
        key: setting
        for n in SIGNATORIES
        for key, setting in (
            (f"signatory-{n}", Setting("signatory", _.later("Signatory {n}", n=n), _SIGNATORY)),
            (f"signature-{n}", Setting("picture", _.later("Signature {n}", n=n), _SIGNATURE)),
        )
    },
    "sender": Setting("text", _.later("Sender"), _.later("The e-mail address that the drafts come from.")),
}


class Signatory(NamedTuple):
    name: str
    office: str
    signature: Picture | None = None


@dataclass(frozen=True)
class Look:
    """Each key is one of `SETTINGS`. What is absent takes its default."""

    texts: Mapping[str, str] = field(default_factory=dict)
    pictures: Mapping[str, Picture] = field(default_factory=dict)

    def __getitem__(self, key: str) -> str:
        return self.texts.get(key, "")

    @property
    def names_signatories(self) -> bool:
        return any(self[f"signatory-{n}"] for n in SIGNATORIES)

    @property
    def signatories(self) -> list[Signatory]:
        """Until somebody is named, the chair and the secretary, each with a signature if there is one."""
        usual = {1: _("Chair of the committee"), 2: _("Secretary of the committee")}
        named = []
        for n in SIGNATORIES:
            name, _semicolon, office = self[f"signatory-{n}"].partition(";")
            office = office if self.names_signatories else usual.get(n, "")
            named.append(Signatory(name.strip(), office.strip(), self.pictures.get(f"signature-{n}")))
        return [own for own in named if any(own)]


def setting_named(key: str) -> Setting:
    if key not in SETTINGS:
        known = nearest(key, SETTINGS) or ", ".join(SETTINGS)
        raise Refusal(_("The look has no setting `{key}`. Try: {known}.", key=key, known=known))
    return SETTINGS[key]


def checked(key: str, given: str) -> str | bytes:
    """What to store for a setting, from what a person typed: text, or a picture's content. "" clears it."""
    setting, text = setting_named(key), " ".join(printable(given).split())
    if not text:
        return ""
    if setting.kind == "picture":
        return _picture(key, Path(given.strip()).expanduser())
    if setting.kind == "colour":
        return _colour(key, text)
    if setting.kind == "choice":
        choice = {"carta": "letter", "color": "colour", "blanco": "white"}.get(text.lower(), text.lower())
        if choice not in setting.choices:
            choices = ", ".join(setting.choices)
            raise Refusal(
                _("{key} cannot be `{text}`. Choose among: {choices}.", key=key, text=text, choices=choices)
            )
        return choice
    if len(text) > LONGEST_TEXT:
        raise Refusal(_("{key} is too long to print. Keep it to {most} letters.", key=key, most=LONGEST_TEXT))
    if key == "sender" and not is_mailbox(text):
        raise Refusal(_("`{text}` is not an e-mail address. Write one such as ana@example.org.", text=text))
    for name in _PLACEHOLDER.findall(text) if key == "wording" else ():
        if _placeholder(name) not in PLACEHOLDERS:
            known = " ".join(f"{{{own}}}" for own in PLACEHOLDERS)
            raise Refusal(
                _("The wording cannot hold {name}. It may hold {known}.", name=f"{{{name}}}", known=known)
            )
    return text


def is_mailbox(text: str) -> bool:
    return re.fullmatch(r"[\w+'-]+(\.[\w+'-]+)*@[\w-]+(\.[\w-]+)+", text, re.ASCII) is not None


def filled(wording: str, facts: Mapping[str, str]) -> str:
    """Or "" if it names a fact that this award lacks, as a club's diploma lacks a place."""
    if not all(facts.get(_placeholder(name)) for name in _PLACEHOLDER.findall(wording)):
        return ""
    return _PLACEHOLDER.sub(lambda found: facts[_placeholder(found[1])], wording)


def _placeholder(name: str) -> str:
    return _SPANISH_PLACEHOLDERS.get(fold(name), fold(name))


def _picture(key: str, path: Path) -> bytes:
    if key == "background":
        return photograph(path, 1600, fade=0.8)
    if key == "card-picture":
        return photograph(path, 1400)
    return logo(path) if key == "logo" else signature(path)


def _colour(key: str, text: str) -> str:
    if found := re.fullmatch(r"#?([0-9a-f]{3}|[0-9a-f]{6})", text.lower()):
        return "#" + (found[1] if len(found[1]) == 6 else "".join(digit * 2 for digit in found[1]))
    if named := next((code for code, own in COLOURS.items() if fold(text) in own.typed), None):
        return named
    raise Refusal(
        _(
            "{key} cannot be `{text}`. Write a code such as #1b3157, "
            "or blue, green, red, maroon, purple, brown, black or gold.",
            key=key,
            text=text,
        )
    )
