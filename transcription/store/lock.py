"""One desk at a time on an event. Commands need no lock: the journal takes their records in."""

from contextlib import suppress
from pathlib import Path
from typing import Self

from scoring.language import Refusal, Translator

_ = Translator(__package__)


class DeskLock:
    """The system's own lock on a file beside the event. It ends with its process, so it is never stale."""

    def __init__(self, event: Path) -> None:
        from filelock import FileLock, Timeout

        place = event.resolve()
        # The library's fallback is the mere existence of a file, which a power cut would leave behind.
        self._lock = FileLock(
            place.with_name(f".{place.name}.lock"), timeout=0, thread_local=False, fallback_to_soft=False
        )
        # A read-only folder cannot hold a lock, and needs none.
        with suppress(OSError, NotImplementedError):
            try:
                self._lock.acquire()
            except Timeout:
                text = _(
                    "{path} is already open at another desk. Go to that window, or close it first.",
                    path=event,
                )
                raise Refusal(text) from None

    def release(self) -> None:
        with suppress(OSError):
            self._lock.release()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *raised: object) -> None:
        self.release()
