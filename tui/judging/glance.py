"""Keeps a key from deciding what the volunteer has not seen."""

from collections.abc import Hashable

from textual.message import Message

SHORTEST = 0.25
"""Seconds. Nobody reads a doubt faster, so keys closer than this are one key that bounced or is held down."""


def now() -> float:
    """By the clock that stamps each key as it arrives."""
    return Message().time


class Repeats:
    def __init__(self) -> None:
        self._last = float("-inf")

    def is_one(self, pressed: float) -> bool:
        last, self._last = self._last, pressed
        return pressed - last < SHORTEST


class Glance:
    def __init__(self) -> None:
        self._subject: Hashable = None
        self._since = now()
        self._repeats = Repeats()

    def showing(self, subject: Hashable) -> bool:
        """True if it is not what was shown before."""
        if new := subject != self._subject:
            self._subject, self._since = subject, now()
        return new

    def allows(self, pressed: float) -> bool:
        return not self._repeats.is_one(pressed) and self._subject is not None and pressed >= self._since
