import pytest

from tests.printing.paper import awkward_event

LOG = """START-OF-LOG: 3.0
CALLSIGN: {call}
CATEGORY-OPERATOR: SINGLE-OP
QSO: 7030 CW 2026-01-04 2005 {call} 599 PZ {other} 599 PZ
END-OF-LOG:
"""


@pytest.fixture
def path(tmp_path):
    return awkward_event(tmp_path / "año 26.arbitro")


@pytest.fixture
def inbox(tmp_path):
    folder = tmp_path / "logs"
    folder.mkdir()
    for call, other in (("CO2ZZA", "CO2ZZB"), ("CO2ZZB", "CO2ZZA")):
        (folder / f"{call}.log").write_text(LOG.format(call=call, other=other))
    return folder
