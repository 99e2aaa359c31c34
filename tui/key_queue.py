"""Keys in the order in which they were pressed.

Textual sends each key to whatever has the focus as it arrives, and acts on Enter some messages later. In a
burst the next row overtakes that Enter, and what was meant for a dialog reaches the screen beneath it.
"""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any

from textual.app import App
from textual.events import Event
from textual.message_pump import MessagePump

# A widget that redraws without end must not hold up the keyboard.
_MOST_PASSES = 8


class KeyQueue:
    """Lets one key through at a time, each when all that the one before set off has been handled."""

    def __init__(self, app: App[Any], deliver: Callable[[Event], Awaitable[None]]) -> None:
        self._app = app
        self._deliver = deliver
        self._keys: asyncio.Queue[Event] = asyncio.Queue()
        self.waiting = 0

    def add(self, key: Event) -> None:
        self.waiting += 1
        self._keys.put_nowait(key)

    async def run(self) -> None:
        while True:
            key = await self._keys.get()
            await self.settle()
            self._app.call_later(self._deliver, key)
            await _caught_up(self._app)
            await self.settle()
            self.waiting -= 1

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


async def _caught_up(node: MessagePump) -> None:
    """Returns when the node has handled what it holds now, or has closed."""
    reached: asyncio.Future[None] = asyncio.get_running_loop().create_future()
    if node.call_later(reached.set_result, None):
        while not reached.done():
            await asyncio.wait([reached], timeout=0.02)
            if not (node.is_running or node.is_attached):
                return
