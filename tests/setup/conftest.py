import json

import pytest

from tests.contests import event_with

# CO3ZZA miscopied CO8ZZS, and is second. XA and XB are on no list.
SPRINT = """
    CO3ZZA PM name=Inés_Muñoz: 80 2003 co8zzh cq; 40 2110 co2zzb xa
    CO8ZZS CQ:                 80 2004 co3zza pm; 80 2010 cm6zzc xb
    CO2ZZB XA address=Cruces:  40 2110 co3zza pm; 40 2130 cm6zzc xb
"""


@pytest.fixture
def path(tmp_path, monkeypatch):
    """An event with three logs and no lists, in the working folder."""
    monkeypatch.chdir(tmp_path)
    event_with(tmp_path / "scc.arbitro", SPRINT).close()
    return tmp_path / "scc.arbitro"


@pytest.fixture
def rows(arbitro, path):
    """The rows that a command on the event gives."""
    return lambda command, *more: json.loads(arbitro(command, path, *more, "--json").out)


@pytest.fixture
def scores(rows):
    return lambda: {row["call"]: row["score"] for row in rows("results")}
