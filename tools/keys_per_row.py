"""Counts the keys that a row takes, by typing the demo's logs into the real entry line.

    python -m tools.keys_per_row [--logs N]

The typist leaves out what the grammar allows. For a call, they type its suffix or else its beginning, a
letter at a time, and press Tab as soon as the screen offers the right call first. Enter counts. The header
does not, and nor do answers to flags. Each log is keyed against the rest of its round.
"""

import argparse
import asyncio
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from textual import events

from scoring.records import Log
from transcription.event import Event
from transcription.paper.completion import KnownStations, suffix
from transcription.paper.folder import allow_completion, paper_of, set_header
from transcription.paper.rows import RowReader
from transcription.paper.shorthand import typed_rows
from transcription.paper.spelling import same_contact
from transcription.paper.typist import Typist
from transcription.simulation.demo import demo_season
from transcription.simulation.season import Season
from tui.app import Desk
from tui.keying.entry_line import EntryLine
from tui.keying.screen import KeyingScreen
from tui.sitting import Sitting

_NAMES = {"\n": "enter", "\t": "tab", " ": "space"}


@dataclass
class Count:
    keys: int = 0
    rows: int = 0

    @property
    def per_row(self) -> float:
        return self.keys / self.rows


def count_keys(season: Season, logs: Sequence[Log], *, completion: bool) -> Count:
    """Raises `AssertionError` unless the rows that were stored are the log's."""
    count = Count()
    for log in logs:
        with tempfile.TemporaryDirectory() as folder:
            path = _round_without(Path(folder), season, log, completion)
            count.keys += asyncio.run(_key_in(path, log))
            count.rows += len(log.lines)
    return count


def _round_without(folder: Path, season: Season, log: Log, completion: bool) -> Path:
    with Event.create(folder / "keys.arbitro", season.rulebook) as event, event.journal.step():
        for other in season.logs:
            if other.round == log.round and other is not log:
                event.add_log(other.round, other.header, other.lines)
        set_header(event, paper_of(event, log.round or 1, log.call), log.header)
        allow_completion(event, completion)
        return event.path


async def _key_in(path: Path, log: Log) -> int:
    desk = Desk("typist", Sitting(path, "typist", log.round))
    try:
        async with desk.run_test() as pilot:
            typist = Typist.first(desk.event, desk.round_number, log.call)
            await desk.push_screen(KeyingScreen(typist))
            await pilot.pause()
            keys = keys_for(log, typist.reader, desk.screen.query_one(EntryLine).known)
            for key in keys:
                desk.post_message(events.Key(_NAMES.get(key, key), None if key in "\n\t" else key))
            while desk.message_queue_size or desk.key_queue.waiting:
                await asyncio.sleep(0.02)
            await pilot.pause()
            stored = typist.keying.lines
    finally:
        desk.release()
    if len(stored) != len(log.lines) or not all(map(same_contact, stored, log.lines)):
        raise AssertionError(f"what was stored is not the log of {log.call}")
    return len(keys)


def keys_for(log: Log, reader: RowReader, known: KnownStations | None) -> str:
    """All that is pressed, with a line break for Enter."""
    calls = {call.lower() for line in log.lines for call in (line.call, line.correspondent)}
    return "".join(_keys(text, calls, known) for text in typed_rows(reader, log.lines))


def _keys(text: str, calls: set[str], known: KnownStations | None) -> str:
    """Tab writes the space after the call, too."""
    words = [min(_ways(word, known), key=len) if word in calls else f"{word} " for word in text.split()]
    return "".join(words).rstrip(" ") + "\n"


def _ways(call: str, known: KnownStations | None) -> Iterator[str]:
    yield f"{call} "
    for whole in (suffix(call.upper()).lower(), call) if known else ():
        for size in range(1, len(whole) + 1):
            if known and known.matching(whole[:size])[:1] == [call.upper()]:
                yield f"{whole[:size]}\t"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--logs", type=int, help="how many logs to take, evenly spread; all by default")
    wanted = parser.parse_args().logs
    season = demo_season()
    logs = season.logs[:: max(1, len(season.logs) // wanted)][:wanted] if wanted else season.logs
    for completion in (True, False):
        count = count_keys(season, logs, completion=completion)
        way = "with completion" if completion else "without"
        print(
            f"{way:16} {count.per_row:5.2f} keys a row   ({count.rows} rows in {len(logs)} logs)", flush=True
        )


if __name__ == "__main__":
    main()
