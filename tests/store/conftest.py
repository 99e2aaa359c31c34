import os
import stat
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.store.notes import journal_with
from transcription.store import file

NOBODY = 65534


@pytest.fixture
def path(tmp_path):
    (tmp_path / "work").mkdir()
    return tmp_path / "work" / "scc.arbitro"


@pytest.fixture
def journal(path):
    """Open, and holding the note `first`."""
    opened = journal_with(path, "first")
    yield opened
    opened.close()


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(file, "WAIT_SECONDS", 0.05)


@pytest.fixture
def public_folder():
    """One that any user can reach, which pytest's own is not."""
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o777)
        yield Path(name)


@pytest.fixture
def read_only():
    """Protects a file or a folder for a while. Root ignores that, so root steps down meanwhile."""
    if sys.platform == "win32":
        pytest.skip("needs POSIX permissions")

    @contextmanager
    def protect(target):
        mode, user = target.stat().st_mode, os.geteuid()
        target.chmod(mode & ~(stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH))
        os.seteuid(user or NOBODY)
        try:
            yield
        finally:
            os.seteuid(user)
            target.chmod(mode)

    return protect
