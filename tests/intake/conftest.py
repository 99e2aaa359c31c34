import pytest

from tests.intake.files import (
    SCC,
)
from transcription.event import Event


@pytest.fixture
def event(tmp_path):
    with Event.create(tmp_path / "scc.arbitro", SCC, "Ana") as event:
        yield event


@pytest.fixture
def saved(tmp_path):
    def save(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def imported(arbitro, event):
    def run(*words):
        done = arbitro("import", event.path, *words)
        event.journal.refresh()
        return done

    return run
