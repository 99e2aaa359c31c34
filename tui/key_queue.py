"""Keys in the order in which they were pressed.

Textual sends each key to whatever has the focus as it arrives, and acts on Enter some messages later. In a
burst the next row overtakes that Enter, and what was meant for a dialog reaches the screen beneath it.
"""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from typing import Any

from textual.app import App
from textual.events import Event, Key
from textual.message_pump import MessagePump
from textual.widgets import Input

# A widget that redraws without end must not hold up the keyboard.
_MOST_PASSES = 8


class KeyQueue:
    """Lets one key through at a time, each when all that the one before set off has been handled."""

    def __init__(self, app: App[Any], deliver: Callable[[Event], Awaitable[None]]) -> None:
        self._app = app
        self._deliver = deliver
        self._keys: deque[Event] = deque()
        self._arrived = asyncio.Event()
        self._latest = ""
        self.waiting = 0

    def add(self, key: Event) -> None:
        keys = self._as_meant(key)
        self.waiting += len(keys)
        self._keys += keys
        if keys:
            self._arrived.set()

    def _as_meant(self, event: Event) -> list[Event]:
        """A terminal cannot tell some keys apart, and the desk uses only one of each pair."""
        if not isinstance(event, Key):
            return [event]
        before, self._latest = self._latest, event.key
        # Enter arrives as a line feed when it is pressed while the desk is starting.
        if event.key == "ctrl+j":
            return [] if before == "enter" else [Key("enter", "\r")]
        # Esc and a letter, close together, arrive as Alt and that letter.
        if event.key.startswith("alt+") and event.character and event.is_printable:
            return [Key("escape", None), Key(event.character, event.character)]
        return [event]

    async def run(self) -> None:
        while True:
            await self._arrived.wait()
            await self.settle()
            keys = self._next_keys()
            self._app.call_later(self._deliver_all, keys)
            await _caught_up(self._app)
            await self.settle()
            self.waiting -= len(keys)

    def _next_keys(self) -> list[Event]:
        """One key; or a run of letters for an input, which cannot overtake each other and are drawn once."""
        keys = [self._keys.popleft()]
        if self._app.screen_stack and isinstance(self._app.focused, Input) and _is_letter(keys[0]):
            while self._keys and _is_letter(self._keys[0]):
                keys.append(self._keys.popleft())
        if not self._keys:
            self._arrived.clear()
        return keys

    async def _deliver_all(self, keys: list[Event]) -> None:
        for key in keys:
            await self._deliver(key)

    async def settle(self) -> None:
        for _pass in range(_MOST_PASSES):
            path = self._path()
            for node in path:
                await _caught_up(node)
            if path == self._path() and not any(node.message_queue_size for node in path):
                return

    def _path(self) -> list[MessagePump]:
        """The way by which a key bubbles up."""
        if not self._app.screen_stack:
            return [self._app]
        return list((self._app.focused or self._app.screen).ancestors_with_self)


def _is_letter(event: Event) -> bool:
    return isinstance(event, Key) and event.is_printable


async def _caught_up(node: MessagePump) -> None:
    """Returns when the node has handled what it holds now, or has closed."""
    reached: asyncio.Future[None] = asyncio.get_running_loop().create_future()

    def reach() -> None:
        reached.set_result(None)

    # Textual inspects each callback's signature, which is very slow for a built-in method.
    if node.call_later(reach):
        while not reached.done():
            await asyncio.wait([reached], timeout=0.02)
            if not (node.is_running or node.is_attached):
                return
