"""One process is started, stopped short at a seeded point, and what it left is examined."""

import multiprocessing
import shutil
import sqlite3
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.process import BaseProcess
from pathlib import Path
from random import Random
from typing import Any, Literal
from unittest.mock import patch

from scoring.language import Refusal
from tools.kills.work import EVENT, Work
from transcription.event import Event
from transcription.store.backups import backups_of
from transcription.store.drafts import rollback_journal
from transcription.store.file import open_file, pragma
from transcription.store.journal import Journal
from transcription.store.restore import is_sound

Blow = Literal["at any time", "in a commit", "full disk"]
BLOWS: list[Blow] = ["at any time", "in a commit"]
if sys.platform != "win32":
    BLOWS.append("full disk")

_PATIENCE = 120
_COMMIT_SECONDS = 0.004


@dataclass(frozen=True)
class Result:
    stopped: bool  # False when the work had ended before the blow
    mid_write: bool  # it left a write for SQLite to take back
    fault: str


class Trials:
    """Runs the work once undisturbed, to learn each state that it may be found in."""

    def __init__(self, work: Work, base: Path, scratch: Path) -> None:
        self._work, self._base, self._folder = work, base, scratch / "trial"
        event = self._lay_out()
        self._states = [_state(event)]
        self._states += [_state(event) for _part in (work.by_parts or work.actions)(self._folder)]
        self._sizes = ((base / EVENT).stat().st_size, event.stat().st_size)
        self._lay_out()
        with self._victim(None) as (_process, said):
            began = time.perf_counter()
            words = list(said)
            self._seconds = time.perf_counter() - began
        if words[-1:] != ["end"] or _state(event) != self._states[-1]:
            raise RuntimeError(f"{work.name} does not end the same way twice: {words}")
        self._commits = words.count("commit")
        self._parts = (len(self._states) - 1) // words.count("saved")

    def run(self, blow: Blow, chance: Random) -> Result:
        event = self._lay_out()
        limit = chance.randrange(min(self._sizes) // 2, max(self._sizes)) if blow == "full disk" else None
        words: list[str] = []
        with self._victim(limit) as (process, said):
            if blow == "in a commit" and self._commits:
                fatal = chance.randint(1, self._commits)
                while words.count("commit") < fatal:
                    words.append(next(said, "commit"))
                time.sleep(chance.uniform(0, _COMMIT_SECONDS))
                process.kill()
            elif blow != "full disk":
                time.sleep(chance.uniform(0, self._seconds))
                process.kill()
            words += said
        mid_write = rollback_journal(event).exists()
        fault = self._fault(event, words)
        if blow == "full disk" and words[-1:] not in (["end"], ["refused"]):
            fault = "a full disk got no plain message"
        return Result("end" not in words, mid_write, fault)

    def _fault(self, event: Path, words: list[str]) -> str:
        confirmed = words.count("saved") * self._parts
        try:
            state = _state(event)
            if state in self._states[:confirmed] and state not in self._states[confirmed:]:
                return "a confirmed action was lost"
            if state not in self._states[confirmed : confirmed + self._parts + 1]:
                return "half an action was saved"
            with self._work.release():
                if not all(map(is_sound, [event, *(backup.path for backup in backups_of(event))])):
                    return "the event or a backup is damaged"
                with closing(Journal(event, "Ana")) as journal:
                    journal.keep(b"The work goes on.")
        except Refusal as refusal:
            return str(refusal)
        return ""

    def _lay_out(self) -> Path:
        shutil.rmtree(self._folder, ignore_errors=True)
        return shutil.copytree(self._base, self._folder) / EVENT

    @contextmanager
    def _victim(self, limit: int | None) -> Iterator[tuple[BaseProcess, Iterator[str]]]:
        """The process, once it is about to begin, and what it says until it ends."""
        context: Any = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")
        context.set_forkserver_preload([__name__])
        ours, theirs = context.Pipe(duplex=False)
        process = context.Process(target=_do, args=(self._work, self._folder, limit, theirs))
        process.start()
        theirs.close()

        def said() -> Iterator[str]:
            with suppress(EOFError, BrokenPipeError):
                while ours.poll(_PATIENCE):
                    yield ours.recv()

        try:
            ours.recv()
            yield process, said()
        finally:
            process.kill()
            process.join()
            ours.close()


def _do(work: Work, folder: Path, limit: int | None, pipe: Any) -> None:
    if limit and sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
    with patch.object(sqlite3, "connect", _telling_of_commits(folder / EVENT, pipe.send)):
        pipe.send("ready")
        try:
            for _action in work.actions(folder):
                pipe.send("saved")
        except Refusal:
            pipe.send("refused")
        else:
            pipe.send("end")


def _telling_of_commits(event: Path, tell: Callable[[str], None]) -> Callable[..., sqlite3.Connection]:
    plain = sqlite3.connect

    def trace(statement: str) -> None:
        if statement == "COMMIT" and rollback_journal(event).exists():
            tell("commit")

    def connect(*arguments: Any, **options: Any) -> sqlite3.Connection:
        connection: sqlite3.Connection = plain(*arguments, **options)
        connection.set_trace_callback(trace)
        return connection

    return connect


def _state(path: Path) -> object:
    """All that the event holds, less the ids and times that differ from run to run."""
    with patch("transcription.store.schema.FORMAT", sys.maxsize), closing(open_file(path)) as db:
        version, tables = pragma(db, "user_version"), db.schema
    with patch("transcription.store.schema.FORMAT", version), Event.open(path) as event:
        return (
            version,
            tables,
            Counter((record.kind, record.round, record.author) for record in event.journal.records),
            event.journal.blob_ids(),
            [
                (log.round, log.header, log.postmark, [line._replace(id="") for line in log.lines])
                for log in event.logs
            ],
            [(ruling.effect, ruling.reason) for ruling in event.rulings],
        )
