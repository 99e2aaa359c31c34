import pytest

from certificates.printing import print_all
from certificates.publishing import publish_all
from scoring.language import speaking
from tests.printing.paper import awkward_event
from transcription.event import Event
from tui.printing.edition import edition_of


@pytest.fixture
def path(tmp_path):
    return awkward_event(tmp_path / "scc.arbitro")


@pytest.fixture(scope="session")
def edition(tmp_path_factory):
    with speaking("en"), Event.open(awkward_event(tmp_path_factory.mktemp("event") / "scc.arbitro")) as event:
        return edition_of(event)


@pytest.fixture(scope="session")
def printed(edition, tmp_path_factory):
    with speaking("en"):
        return print_all(edition, tmp_path_factory.mktemp("printed")).folder


@pytest.fixture(scope="session")
def published(edition, tmp_path_factory):
    with speaking("en"):
        return publish_all(edition, tmp_path_factory.mktemp("published")).folder


@pytest.fixture
def opened(monkeypatch):
    """What was handed to the system's viewer."""
    paths = []
    monkeypatch.setattr("tui.viewer._launch", paths.append)
    return paths
