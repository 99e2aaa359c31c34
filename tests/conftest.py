from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from scoring.language import set_language
from tui.cli import main

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_machine(tmp_path_factory, monkeypatch):
    """Each test has a machine of its own, set to English."""
    monkeypatch.setenv("ARBITRO_HOME", str(tmp_path_factory.mktemp("home")))
    monkeypatch.setenv("LANGUAGE", "en")
    set_language("en")


@pytest.fixture(scope="session")
def shared():
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "cases").is_dir():
        pytest.skip("the shared cases are not beside this checkout")
    return folder


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def arbitro(capsys):
    """Runs the command line in this process."""

    def run(*words):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stopped:
            main([str(word) for word in words])
        return Run(stopped.value.code or 0, *capsys.readouterr())

    return run
