import pytest

from tests.contests import event_with
from tests.envelopes.sheets import OTHERS


@pytest.fixture
def event(tmp_path):
    with event_with(tmp_path / "scc.arbitro", OTHERS) as opened:
        yield opened


@pytest.fixture(autouse=True)
def viewed(monkeypatch):
    """The files that the system's viewer would have been given."""
    paths = []
    monkeypatch.setattr("tui.viewer._launch", paths.append)
    return paths
