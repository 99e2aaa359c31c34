import pytest

from tests.disputes.disputed import FEBRUARY, sprint


@pytest.fixture
def event(tmp_path):
    with sprint(tmp_path / "scc.arbitro") as opened:
        yield opened


@pytest.fixture
def season(tmp_path):
    with sprint(tmp_path / "season.arbitro", more=FEBRUARY) as opened:
        yield opened
