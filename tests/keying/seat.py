"""Sits a volunteer down to key in a log."""

from tests.desk import at_desk
from tests.paper.papers import brief
from transcription.paper.typist import Typist


def keying(path, sit, call="CO3ZZA", *, second=False, **more):
    return at_desk(
        path, sit, round_number=1, start=lambda desk: desk.perform("key", call=call, second=second), **more
    )


def stored(desk, call="CO3ZZA"):
    return Typist.first(desk.event, 1, call)


def rows(desk, call="CO3ZZA"):
    return brief(stored(desk, call).keying.lines)
