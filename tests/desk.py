"""Drives the desk as a volunteer would, and reads its screen as text.

async def sit(desk):
    await desk.press("r", "a")
    await desk.type("Seen on the paper\n")
    assert "No doubts" in desk.text

at_desk(path, sit)
"""

import asyncio
import time

from textual import events
from textual.geometry import Region

from tui.app import Desk
from tui.sitting import Sitting

_PATIENCE = 60


class _StrictDesk(Desk):
    """An unexpected error fails the test, where the real desk would report it and go on."""

    def mishap(self, error):
        raise error


class Volunteer:
    def __init__(self, app, pilot):
        self.app = app
        self.pilot = pilot

    @property
    def event(self):
        return self.app.event

    @property
    def screen(self):
        return self.app.screen

    @property
    def lines(self):
        """What the top screen or dialog shows, row by row."""
        width, height = self.app.size
        rows = [[" "] * width for _row in range(height)]
        for widget in self.screen.query("*"):
            if not (widget.is_on_screen and widget.visible):
                continue
            region, seen = widget.region, self.screen.find_widget(widget).visible_region
            strips = widget.render_lines(Region(0, 0, region.width, region.height))
            for y in seen.line_range:
                text = strips[y - region.y].crop(seen.x - region.x, seen.right - region.x).text
                rows[y][seen.x : seen.right] = text.ljust(seen.width)
        return ["".join(row).rstrip() for row in rows]

    @property
    def text(self):
        return "\n".join(self.lines)

    @property
    def words(self):
        """The same on one line, with single spaces and no borders: for sentences that may wrap."""
        return " ".join(self.text.replace("│", " ").split())

    def row(self, holding):
        """The first row that holds this text, with single spaces."""
        found = [" ".join(row.split()) for row in self.lines if holding in row]
        assert found, f"{holding!r} is not on the screen:\n{self.text}"
        return found[0]

    async def press(self, *keys):
        """One after another, each when the desk has finished with the one before."""
        for key in keys:
            await self.burst(key)

    async def burst(self, *keys):
        """All at once."""
        for key in keys:
            character = " " if key == "space" else key if len(key) == 1 else None
            self.app.post_message(events.Key(key, character))
        await self.settle()

    async def type(self, text):
        """In one burst. A line break is Enter."""
        await self.burst(*({"\n": "enter", "\t": "tab", " ": "space"}.get(c, c) for c in text))

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def click(self, holding):
        """On the first place where the screen shows this text."""
        self.row(holding)
        y, row = next((y, row) for y, row in enumerate(self.lines) if holding in row)
        await self.pilot.click(offset=(row.index(holding), y))
        await self.settle()

    async def do(self, name, **arguments):
        """One of `tui.actions`."""
        self.app.call_later(self.app.attempt, lambda: self.app.perform(name, **arguments))
        await self.settle()

    async def open(self, page):
        self.app.open(page)
        await self.settle()

    async def settle(self):
        """Until the keys are handled, the work is done and the screen is drawn."""
        limit = time.monotonic() + _PATIENCE
        calm = 0
        while calm < 2 and self.app.is_running and self.app.return_code is None:
            assert time.monotonic() < limit, f"the desk never came to rest:\n{self.text}"
            if self._busy:
                calm = 0
                await asyncio.sleep(0.005)
            else:
                await self.pilot.pause(0.001)
                calm = 0 if self._busy else calm + 1

    @property
    def _busy(self):
        working = any(worker.group != "keys" and not worker.is_finished for worker in self.app.workers)
        return working or self.app.key_queue.waiting or self.app.jobs.running or self.app.message_queue_size


def at_desk(path, sit, *, by="Ana", size=(80, 24), round_number=None, start=None):
    """Opens the desk on an event file (None for the welcome), and awaits `sit(volunteer)`."""

    async def run():
        app = _StrictDesk(by, Sitting(path, by, round_number) if path else None, start)
        try:
            async with app.run_test(size=size) as pilot:
                volunteer = Volunteer(app, pilot)
                await volunteer.settle()
                return await sit(volunteer)
        finally:
            app.release()

    return asyncio.run(run())
