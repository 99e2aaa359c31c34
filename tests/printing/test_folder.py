"""Printing again, and the names of the files."""

import json
import re
from pathlib import Path

import pytest

from certificates.filenames import Stems, safe
from certificates.folder import Folder, Product
from scoring.language import Refusal
from tests.contests import EXAMPLES, rulebook
from tests.printing.paper import one, words


def fill(root, rules=None, progress=None, **files):
    products = [Product(f"diplomas/{name}.pdf", text.encode) for name, text in files.items()]
    return Folder(root, "print", rules or rulebook()).fill(products, progress)


def held(root):
    return {path.stem: path.read_text() for path in root.glob("diplomas/*")}


def test_printing_again_leaves_nothing_of_a_former_winner_and_all_of_the_volunteers(path, tmp_path, arbitro):
    out = tmp_path / "out"
    arbitro("print", path, "--out", out)
    mine = [out / "notes.txt", out / "diplomas/CO2ZZA_signed.pdf"]
    for file in mine:
        file.write_text("mine")
    arbitro("decide", path, "disqualify", "CO2ZZA", "--reason", "Too much power")
    run = arbitro("print", path, "--out", out)
    assert run.status == 0
    assert "CO2ZZA_signed.pdf is not from this printing" in run.err
    assert [file.read_text() for file in mine] == ["mine", "mine"]
    assert list(out.rglob("CO2ZZA*")) == mine[1:]
    assert "FIRST PLACE" in words(one(out, "diplomas/CO3ZZB-P_place_*"))
    assert not [file for file in out.rglob("*.pdf") if file not in mine and "CO2ZZA" in words(file)]


def test_a_file_of_the_same_name_that_we_did_not_write_is_left(tmp_path):
    (tmp_path / "diplomas").mkdir()
    (tmp_path / "diplomas/a.pdf").write_text("mine")
    (refusal,) = fill(tmp_path, a="ours", b="ours").refusals
    assert "is not a file that arbitro wrote" in refusal
    assert held(tmp_path) == {"a": "mine", "b": "ours"}


def test_a_file_that_somebody_changed_is_neither_replaced_nor_removed(tmp_path):
    fill(tmp_path, a="first", b="first")
    for name in "ab":
        (tmp_path / f"diplomas/{name}.pdf").write_text("signed")
    assert len(fill(tmp_path, a="second").refusals) == 2
    assert held(tmp_path) == {"a": "signed", "b": "signed"}


def test_a_run_cut_short_is_cleared_up_by_the_next(tmp_path):
    def power_cut(done, total):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fill(tmp_path, progress=power_cut, a="first", b="first", c="first")
    (tmp_path / "diplomas/b.pdf").write_bytes(b"")
    assert fill(tmp_path, b="second").refusals == []
    assert held(tmp_path) == {"b": "second"}


def test_a_file_that_a_viewer_has_locked_is_reported_and_the_rest_is_written(tmp_path, monkeypatch):
    fill(tmp_path, a="first", b="first")
    replace = Path.replace

    def locked(draft, file):
        if file.name == "a.pdf":
            raise PermissionError
        return replace(draft, file)

    monkeypatch.setattr(Path, "replace", locked)
    (refusal,) = fill(tmp_path, a="second", b="second").refusals
    assert "Close it if it is open" in refusal
    assert held(tmp_path) == {"a": "first", "b": "second"}


def test_the_manifest_cannot_reach_outside_its_folder(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "mine.txt").touch()
    (tmp_path / "out/.arbitro-print").write_text(json.dumps(["scc 2026", "../mine.txt", ""]))
    fill(tmp_path / "out", a="ours")
    assert (tmp_path / "mine.txt").exists()


def test_another_events_folder_is_refused(tmp_path):
    fill(tmp_path, a="2026")
    with pytest.raises(Refusal, match="another event, scc 2026"):
        fill(tmp_path, rulebook(year=2027), b="2027")
    assert held(tmp_path) == {"a": "2026"}


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("EA8/CO3ZZA/P", "EA8-CO3ZZA-P"),
        ("..\\a:b*c?.", "a-b-c"),
        ("NUL", "NUL_"),
        ("com1", "com1_"),
        ("?", "_"),
    ],
)
def test_a_name_is_safe_on_windows(text, name):
    assert safe(text) == name


def test_names_that_a_disk_would_confuse_stay_apart():
    stems = Stems()
    assert [stems.new(text) for text in ("CO3ZZA/P", "co3zza-p")] == ["CO3ZZA-P", "co3zza-p_2"]


def test_every_name_written_is_safe_on_windows(printed, published):
    for path in [*printed.rglob("[!.]*"), *published.rglob("[!.]*")]:
        assert re.fullmatch(r"[\w-]{1,120}(\.[a-z]{3,4})?", path.name), path


def test_judge_goes_from_real_logs_to_diplomas_and_results(shared, tmp_path, arbitro):
    logs = sorted((shared / "real/nrau-cw/logs").glob("ES*"))
    run = arbitro("judge", *logs, "--rules", EXAMPLES / "nrau-baltic.toml", "--out", tmp_path)
    assert run.status == 0
    awards = json.loads(arbitro("awards", one(tmp_path, "*.arbitro"), "--json").out)
    files = [*tmp_path.glob("diplomas/*"), *tmp_path.glob("qsl/*")]
    assert sorted(file.name.split("_")[0] for file in files) == sorted(row["recipient"] for row in awards)
    assert len(list(tmp_path.glob("reports/*.html"))) == len(logs) > 10
    assert re.search(
        r"leave them out when you share the folder: nrau-baltic-2022.arbitro, .*private", run.out
    )


@pytest.mark.parametrize("run", ["print", "publish"])
def test_a_demo_never_replaces_the_real_files(tmp_path, run):
    Folder(tmp_path, "print", rulebook()).fill([Product("a.pdf", lambda: b"real")])
    with pytest.raises(Refusal, match="another event"):
        Folder(tmp_path, run, rulebook(), invented=True)
