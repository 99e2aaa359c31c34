import pytest

from tests.contests import event_with, rulebook
from tests.desk import at_desk


@pytest.fixture(autouse=True)
def quick_reader(monkeypatch):
    """A test reads a doubt faster than any volunteer."""
    monkeypatch.setattr("tui.judging.glance.SHORTEST", 0)


@pytest.fixture
def sit(tmp_path):
    """`sit(contest, volunteer)` opens the desk on a tiny contest. `more` are `Log`s that it cannot spell."""

    def run(contest, volunteer, rules="scc", more=(), **options):
        path = tmp_path / "e.arbitro"
        with event_with(path, contest, rulebook(rules)) as event:
            for log in more:
                event.add_log(log.round, log.header, log.lines, source=log.source)
        return at_desk(path, volunteer, **{"round_number": 1, **options})

    return run
