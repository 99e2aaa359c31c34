import pytest

from tests.contests import event_with
from tests.paper.papers import OTHERS, begun


@pytest.fixture
def unbegun(tmp_path):
    """An event with the other stations' logs, and nothing of CO3ZZA's."""
    event_with(tmp_path / "scc.arbitro", OTHERS).close()
    return tmp_path / "scc.arbitro"


@pytest.fixture
def path(tmp_path):
    """The same, with CO3ZZA's header keyed."""
    begun(tmp_path / "scc.arbitro").event.close()
    return tmp_path / "scc.arbitro"
