"""Makes a folder for a USB stick, from which arbitro installs with no network.

python run.py bundle windows FOLDER
python run.py bundle linux FOLDER --python 3.11
"""

import argparse
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parent.parent
PYTHONS = ("3.11", "3.12", "3.13", "3.14")


class System(NamedTuple):
    tags: tuple[str, ...]  # the platforms of the wheels that it can use
    markers: dict[str, str]


_WINDOWS = {"os_name": "nt", "sys_platform": "win32", "platform_system": "Windows"}
_LINUX = {"os_name": "posix", "sys_platform": "linux", "platform_system": "Linux"}
# Up to glibc 2.28, which is Debian 10's and older than Ubuntu 20.04's.
_GLIBC = ("manylinux2014", *(f"manylinux_2_{minor}" for minor in range(5, 29)))

SYSTEMS = {
    "windows": System(("win_amd64",), _WINDOWS | {"platform_machine": "AMD64"}),
    "windows-32": System(("win32",), _WINDOWS | {"platform_machine": "x86"}),
    "linux": System(tuple(f"{tag}_x86_64" for tag in _GLIBC), _LINUX | {"platform_machine": "x86_64"}),
    "linux-arm": System(tuple(f"{tag}_aarch64" for tag in _GLIBC), _LINUX | {"platform_machine": "aarch64"}),
}

NOTE = """arbitro para {system}, con Python {pythons}

Hace falta Python; internet, no. Abra una terminal en esta carpeta y escriba:

    {python} install.py

arbitro se instala en la carpeta «arbitro» de su carpeta personal. Después puede sacar la memoria.

----

arbitro for {system}, with Python {pythons}

You need Python, but no internet. Open a terminal in this folder and type:

    {python} install.py

arbitro is installed in the folder "arbitro" of your home folder. You can then take the stick out.
"""


def libraries_for(system: str, python: str, pinned: Path = ROOT / "requirements" / "run.txt") -> list[str]:
    """The pins that hold on the target. pip would read their markers for the machine that it runs on."""
    target = SYSTEMS[system].markers | {
        "python_version": python,
        "python_full_version": f"{python}.0",
        "implementation_name": "cpython",
        "platform_python_implementation": "CPython",
    }
    lines = pinned.read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines if line and not line.startswith("#")]
    return [f"{pin.name}{pin.specifier}" for pin in pins if not pin.marker or pin.marker.evaluate(target)]


def make(folder: Path, system: str, pythons: Sequence[str]) -> None:
    wheels = folder / "wheels"
    _pip(
        ["wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", wheels, ROOT], "arbitro did not build."
    )
    for python in pythons:
        print(f"Fetching the libraries for {system}, Python {python}.", file=sys.stderr)
        platforms = [f"--platform={tag}" for tag in SYSTEMS[system].tags]
        target = [*platforms, f"--python-version={python}", "--implementation=cp", "--only-binary=:all:"]
        _pip(
            ["download", "--no-deps", "--dest", wheels, *target, *libraries_for(system, python)],
            f"No libraries for Python {python}. Check the network, or choose another --python.",
        )
    add_scripts(folder)
    for name in ("docs", "examples"):
        shutil.copytree(ROOT / name, folder / name)
    windows = system.startswith("windows")
    note = NOTE.format(system=system, pythons=", ".join(pythons), python="py" if windows else "python3")
    (folder / "LEAME-README.txt").write_text(note, encoding="utf-8-sig", newline="\r\n" if windows else "\n")


def add_scripts(folder: Path) -> None:
    (folder / "tools").mkdir()
    for name in ("run.py", "tools/__init__.py", "tools/environment.py"):
        shutil.copyfile(ROOT / name, folder / name)
    shutil.copyfile(ROOT / "tools" / "install.py", folder / "install.py")


def _pip(words: Sequence[str | Path], failure: str) -> None:
    if subprocess.call([sys.executable, "-m", "pip", "-qq", "--disable-pip-version-check", *words]):
        sys.exit(failure)


def main() -> None:
    parser = argparse.ArgumentParser(
        "python run.py bundle", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("system", choices=SYSTEMS, help="the system of the computer that will install it")
    parser.add_argument("folder", type=Path, help="a new or empty folder")
    parser.add_argument(
        "--python",
        action="append",
        metavar="3.N",
        help=f"that computer's Python; may be repeated (default: {', '.join(PYTHONS)})",
    )
    options = parser.parse_args()
    folder = options.folder
    try:
        if folder.exists() and any(folder.iterdir()):
            sys.exit(f"{folder} is not empty, and was left as it is. Name a new folder.")
        with TemporaryDirectory() as draft:
            make(Path(draft), options.system, options.python or PYTHONS)
            # Contents only: a stick in FAT refuses permissions and dates.
            for file in filter(Path.is_file, sorted(Path(draft).rglob("*"))):
                copy = folder / file.relative_to(draft)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
    except OSError as error:
        sys.exit(f"{folder} could not be written: {error.strerror}.")
    size = sum(file.stat().st_size for file in folder.rglob("*") if file.is_file())
    print(f"{folder} is ready, {size / 1e6:.0f} MB. LEAME-README.txt in it says how to install.")


if __name__ == "__main__":
    main()
