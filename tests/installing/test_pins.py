import tomllib

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tools.bundle import ROOT, libraries_for

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def pins(name):
    lines = (ROOT / "requirements" / name).read_text("utf-8").splitlines()
    found = [Requirement(line) for line in lines if not line.startswith("#")]
    return {pin.name: str(pin.specifier).removeprefix("==") for pin in found}


def unpinned(needs, versions):
    return [
        str(need)
        for need in map(Requirement, needs)
        if not (version := versions.get(canonicalize_name(need.name))) or version not in need.specifier
    ]


def test_every_dependency_is_pinned_to_a_version_that_fits():
    extras = [need for extra in PROJECT["optional-dependencies"].values() for need in extra]
    assert unpinned(PROJECT["dependencies"], pins("run.txt")) == [], "run python -m tools.pins"
    assert unpinned(extras, pins("all.txt")) == [], "run python -m tools.pins"


def test_a_bundle_gets_the_versions_that_were_tested():
    assert pins("run.txt").items() <= pins("all.txt").items()


def test_the_pins_name_no_host():
    assert not any("://" in file.read_text("utf-8") for file in (ROOT / "requirements").iterdir())


def test_a_bundle_reads_markers_for_its_target_and_not_for_this_machine(tmp_path):
    pinned = tmp_path / "pins.txt"
    pinned.write_text(
        "click==8.5\ncolorama==0.4.6 ; sys_platform == 'win32'\ntomli==2 ; python_full_version < '3.12'\n"
    )
    assert libraries_for("windows", "3.13", pinned) == ["click==8.5", "colorama==0.4.6"]
    assert libraries_for("linux", "3.11", pinned) == ["click==8.5", "tomli==2"]
