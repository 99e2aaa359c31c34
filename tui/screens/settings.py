"""What belongs to the desk and to no event: its language, its colours, who sits at it, and leaving it."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tui.app import Desk


def leave(desk: "Desk") -> None:
    desk.exit()
