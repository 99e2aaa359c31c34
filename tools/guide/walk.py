"""The guide's steps, pressed on the demo just as the guide gives them."""

import asyncio
from collections.abc import Callable
from functools import partial
from typing import Any

from tests.desk import at_desk
from transcription.simulation.demo import Demo
from tui.app import Desk
from tui.demo import introduce
from tui.judging.glance import SHORTEST

ROWS = (
    "20 1923 kp4jzp dx",
    "29 co8zhz bm",
    "31 cm2egk vh",
    "49 cm5szx ix",
    "40 2004 co5mrz dp",
    "8 cl6izj bx",
    "25 cm6mzy ps",
    "80 2116 cl2zzl ga",
)

Look = Callable[[str, Desk], None]


def walk(demo: Demo, look: Look) -> None:
    """Calls `look` with a name at each screen that the guide shows."""

    async def sit(desk: Any) -> None:
        async def then(name: str, *keys: str) -> None:
            await desk.press(*keys)
            look(name, desk.app)

        async def decide(key: str) -> None:
            await asyncio.sleep(SHORTEST * 2)
            await desk.press(key)

        await then("round", "enter")
        await desk.press("s", "n")
        await desk.type(f"{demo.call.lower()}\n4/3\n15/3\n")
        look("envelope", desk.app)
        await desk.press("enter", "escape", "enter", "ctrl+s")
        await desk.type("".join(f"{row}\n" for row in ROWS[:3]))
        look("keying", desk.app)
        for rows in (ROWS[3:6], ROWS[6:]):
            await desk.press("f3")
            await desk.type("".join(f"{row}\n" for row in rows))
        await desk.press("f9", "enter", "escape", "i", "enter", "enter", "ctrl+s", "escape")
        await desk.press("r")
        await decide("m")
        await then("review", "down")
        await decide("a")
        await then("standings", "escape", "c")
        await then("entry", "enter")
        await desk.press("escape", "escape", "e", "p", "enter", "escape")
        await then("print", "p")
        await desk.press("enter", "enter")

    at_desk(demo.path, sit, round_number=demo.round, start=partial(introduce, demo))
