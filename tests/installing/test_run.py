"""`run.py` in a bundle whose arbitro is a few lines long, so that no network is needed."""

import ast
import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from tools.bundle import ROOT, add_scripts

PROGRAM = "import json, os, sys; print(json.dumps([{release}, os.getcwd(), *sys.argv[1:]])); sys.exit(7)"


def put_wheel(folder, release, needs=""):
    with zipfile.ZipFile(folder / "wheels" / "arbitro-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("tui/__main__.py", PROGRAM.format(release=release))
        wheel.writestr(
            "arbitro-1.dist-info/METADATA", f"Metadata-Version: 2.1\nName: arbitro\nVersion: 1\n{needs}"
        )
        wheel.writestr(
            "arbitro-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
        )
        wheel.writestr("arbitro-1.dist-info/RECORD", "")


def run(folder, *words, cwd):
    offline = os.environ | {"PIP_NO_INDEX": "1", "PYTHONUTF8": "1"}
    command = [sys.executable, folder / "run.py", *words]
    return subprocess.run(command, cwd=cwd, env=offline, capture_output=True, encoding="utf-8", check=False)


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "mi año"
    (folder / "wheels").mkdir(parents=True)
    add_scripts(folder)
    return folder


def test_it_sets_up_once_and_again_only_when_it_must(folder, tmp_path):
    put_wheel(folder, 1)
    (folder / ".venv" / "lib").mkdir(parents=True)
    (folder / ".venv" / "arbitro.json").write_text('{"python": ')
    (tmp_path / "tui.py").write_text("raise SystemExit('the user has a file of this name')")

    first = run(folder, "results", "a b.arbitro", cwd=tmp_path)
    assert (first.returncode, json.loads(first.stdout)) == (7, [1, str(tmp_path), "results", "a b.arbitro"])
    assert "Preparando" in first.stderr
    assert run(folder, cwd=tmp_path).stderr == ""

    put_wheel(folder, 2, needs="Requires-Dist: arbitro-lacks-this\n")
    refused = run(folder, cwd=tmp_path)
    assert (refused.returncode, refused.stdout) == (1, "")
    assert "está incompleta" in refused.stderr
    assert "is incomplete" in refused.stderr
    assert (folder / ".venv" / "arbitro.json").exists()

    put_wheel(folder, 2)
    moved = folder.rename(tmp_path / "moved")
    assert json.loads(run(moved, cwd=tmp_path).stdout)[0] == 2


def test_with_no_network_a_checkout_says_so_in_both_languages(folder, tmp_path):
    shutil.copyfile(ROOT / "pyproject.toml", folder / "pyproject.toml")
    shutil.copytree(ROOT / "requirements", folder / "requirements")
    done = run(folder, "--version", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert "Revise la conexión" in done.stderr
    assert "Check the internet connection" in done.stderr


def test_an_old_python_is_turned_away_in_both_languages():
    pretend = "import runpy, sys; sys.version_info = (3, 8); runpy.run_path('run.py', run_name='__main__')"
    done = subprocess.run(
        [sys.executable, "-c", pretend], cwd=ROOT, capture_output=True, text=True, check=False
    )
    assert done.returncode == 1
    assert "necesita Python 3.11" in done.stderr
    assert "needs Python 3.11" in done.stderr
    for script in ("run.py", "tools/install.py"):
        ast.parse((ROOT / script).read_text("utf-8"), feature_version=(3, 4))
