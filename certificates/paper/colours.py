"""Colours, as red, green and blue from 0 to 1."""

from typing import NamedTuple


class Colour(NamedTuple):
    red: float
    green: float
    blue: float

    @classmethod
    def of(cls, code: str) -> "Colour":
        """From `#rrggbb`."""
        return cls(*(part / 255 for part in bytes.fromhex(code[1:])))

    @property
    def code(self) -> str:
        return "#" + bytes(round(255 * part) for part in self).hex()

    @property
    def lightness(self) -> float:
        """The grey that it prints as."""
        return 0.299 * self.red + 0.587 * self.green + 0.114 * self.blue

    def towards(self, other: "Colour", share: float) -> "Colour":
        return Colour(*(round(a + (b - a) * share, 3) for a, b in zip(self, other, strict=True)))

    def tint(self, share: float) -> "Colour":
        return self.towards(WHITE, share)

    def shade(self, share: float) -> "Colour":
        return self.towards(BLACK, share)

    def at_most(self, lightness: float) -> "Colour":
        """Darkened just enough to be read on white, or under white letters."""
        return self if self.lightness <= lightness else self.shade(1 - lightness / self.lightness)


WHITE = Colour(1, 1, 1)
BLACK = Colour(0, 0, 0)
TEXT = Colour.of("#23211f")
QUIET = Colour.of("#5d5a56")
RULE = Colour.of("#c4c0ba")
GOLD = Colour.of("#c39a32")
SILVER = Colour.of("#a4abb4")
BRONZE = Colour.of("#9c5a2d")
