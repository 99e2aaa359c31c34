import json
import shutil

import pytest

from tools.specimen import FOLDER, contents
from transcription.event import Event
from transcription.history.wording import WORDING
from transcription.store.schema import FORMAT


def within(saved, read):
    """A later release may read more fields than were saved, but no fewer and no others."""
    if isinstance(saved, dict):
        return all(key in read and within(value, read[key]) for key, value in saved.items())
    if isinstance(saved, list):
        return len(saved) == len(read) and all(map(within, saved, read))
    return saved == read


@pytest.fixture(params=range(1, FORMAT + 1))
def specimen(request, tmp_path):
    original = FOLDER / f"format-{request.param}.arbitro"
    saved = json.loads(original.with_suffix(".json").read_text(encoding="utf-8"))
    return shutil.copy(original, tmp_path / original.name), saved


def test_an_event_of_each_format_opens_whole(specimen):
    path, saved = specimen
    with Event.open(path) as event:
        read = contents(event)
    assert [part for part in saved if not within(saved[part], read[part])] == []


def test_its_history_is_read_and_its_diplomas_are_printed(specimen, arbitro, tmp_path):
    path, _saved = specimen
    assert "Spotting" in arbitro("history", path).out
    assert arbitro("print", path, "--out", tmp_path / "out").status == 0
    assert any("CO3ZZA" in file.name for file in (tmp_path / "out" / "diplomas").iterdir())


def test_the_latest_specimen_has_every_kind_of_record(tmp_path):
    with Event.open(shutil.copy(FOLDER / f"format-{FORMAT}.arbitro", tmp_path / "e.arbitro")) as event:
        assert {record.kind for record in event.journal.records} >= set(WORDING)
