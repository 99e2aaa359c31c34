"""Work off the UI thread. Its result, or its failure, always comes back to the desk."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from textual.message_pump import MessagePump

T = TypeVar("T")


class Jobs:
    def __init__(self, app: MessagePump, attempt: Callable[[Callable[[], object]], object]) -> None:
        self._app = app
        self._attempt = attempt
        self._threads = ThreadPoolExecutor(thread_name_prefix="desk")
        self._latest: dict[tuple[object, str], object] = {}
        self.running = 0

    def start(
        self,
        owner: object,
        job: Callable[[], T],
        then: Callable[[T], object],
        group: str,
        failed: Callable[[], object] | None = None,
    ) -> None:
        """Of an owner's jobs in one group, only the latest is answered."""
        loop = asyncio.get_running_loop()
        future = self._threads.submit(job)
        self._latest[owner, group] = future
        self.running += 1

        def answer() -> None:
            if failed and future.exception():
                failed()
            then(future.result())

        def finish() -> None:
            self.running -= 1
            if self._latest.get((owner, group)) is future:
                del self._latest[owner, group]
                # A desk that is being left has no screens to show it on.
                if self._app.is_running and not future.cancelled():
                    self._attempt(answer)

        def hand_over(_done: Future[T]) -> None:
            if not loop.is_closed():
                loop.call_soon_threadsafe(partial(self._app.call_later, finish))

        future.add_done_callback(hand_over)

    def finish(self) -> None:
        """Waits for the jobs that have begun, since the event is about to be closed under them."""
        self._threads.shutdown(cancel_futures=True)
