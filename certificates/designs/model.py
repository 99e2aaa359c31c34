"""What a design must supply."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from certificates.look import Look
from certificates.paper.colours import BRONZE, GOLD, SILVER, Colour
from certificates.paper.page import Page, Style
from certificates.paper.paths import Outline

_MEDALS = {1: GOLD, 2: SILVER, 3: BRONZE}


class Palette(NamedTuple):
    ink: Colour
    metal: Colour

    @property
    def deep_metal(self) -> Colour:
        """For letters and fine lines."""
        return self.metal.at_most(0.44)

    def wash(self, lightness: float) -> Colour:
        """The metal, paled to print as this grey whichever metal it is."""
        return self.metal.tint(1 - (1 - lightness) / (1 - self.metal.lightness))


class Column(NamedTuple):
    """Where a diploma's words go."""

    left: float
    right: float
    bottom: float
    top: float

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def width(self) -> float:
        return self.right - self.left


class Design(ABC):
    ink: Colour
    accent: Colour = GOLD
    emblem_height: float = 46
    heading_height: float = 26
    divider_height: float = 5

    def palette(self, look: Look, place: int | None = None) -> Palette:
        ink = Colour.of(look["colour"]).at_most(0.4) if look["colour"] else self.ink
        accent = Colour.of(look["accent"]).at_most(0.7) if look["accent"] else self.accent
        return Palette(ink, _MEDALS.get(place or 0, accent))

    @abstractmethod
    def column(self, page: Page) -> Column: ...

    @abstractmethod
    def frame(self, page: Page, palette: Palette, contest: str, *, plain: bool) -> None:
        """A `plain` one leaves the middle empty, for the committee's background."""

    @abstractmethod
    def emblem(self, page: Page, palette: Palette, paper: Colour) -> None:
        """Stands on the origin, about 46 points tall."""

    @abstractmethod
    def card_face(self, page: Page, palette: Palette, width: float, height: float) -> None:
        """Ornament on a ground of ink, quiet enough for white letters over it."""

    def heading(self, page: Page, palette: Palette, text: str, room: float) -> None:
        """Centred on the origin."""
        style = Style("capitals", 37, palette.ink, 0.09).fitted(text.upper(), room - 90)
        middle = self.heading_height / 2
        edge = page.write(text.upper(), 0, middle - style.size * 0.35, style, room) / 2 + 18
        taper = Outline().polygon((edge + 9, 0.7), (min(edge + 74, room / 2), 0), (edge + 9, -0.7))
        for mirror in (False, True):
            with page.at(0, middle, mirror=mirror):
                page.draw(taper, fill=palette.metal)
                page.draw(Outline().star((edge + 2, 0), 3.6, 2.5, 4), fill=palette.metal)

    def divider(self, page: Page, palette: Palette, call: str, room: float) -> None:
        """Goes under the recipient, centred on the origin. `call` is empty for a club."""
        reach = min(130, room / 2)
        tapers = (
            Outline().polygon((9, 0.6), (reach, 0), (9, -0.6)).polygon((-9, 0.6), (-reach, 0), (-9, -0.6))
        )
        page.draw(tapers.polygon((0, 3), (4.5, 0), (0, -3), (-4.5, 0)), fill=palette.metal)
