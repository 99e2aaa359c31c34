import pytest

from tests.paper.papers import begun


@pytest.fixture
def typist(tmp_path):
    own = begun(tmp_path / "scc.arbitro")
    yield own
    own.event.close()
