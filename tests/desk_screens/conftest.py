import pytest

from tests.contests import event_with
from transcription.event import LIST

LOGS = """
    CO3ZZA PM name=Inés_Muñoz:  40 2003 co8zzs cq; 40 2010 co2zzb pz; 40 2020 cm6zzc ij
    CO8ZZS CQ:                  40 2003 co3zza pm; 40 2015 co2zzb pz; 40 2025 cm6zzc ij
    CO2ZZB PZ:                  40 2010 co3zza pm; 40 2015 co8zzs cq
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The volunteer's own folder, where new events go."""
    for name in ("HOME", "USERPROFILE", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setattr("tui.screens.new_event.user_documents_path", lambda: tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def load_lists(event):
    towns = {"PM": "Palmira", "CQ": "Cerro", "PZ": "Plaza de la Revolución", "IJ": "Isla de la Juventud"}
    rows = [{"code": code, "municipality": name, "province": "La Habana"} for code, name in towns.items()]
    event.record(LIST, {"name": "municipalities", "rows": rows})
    event.record(LIST, {"name": "members", "rows": [{"call": "CO2ZZB"}]})


@pytest.fixture
def path(folder):
    """January of the SCC, with three faultless logs and its lists. CM6ZZC has sent none."""
    with event_with(folder / "scc.arbitro", LOGS) as event:
        load_lists(event)
    return event.path
