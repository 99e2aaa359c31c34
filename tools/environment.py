"""The work of `run.py`: makes the virtual environment, keeps it current, and hands over to it.

It runs before anything is installed, so it has only the standard library, and speaks both languages at once.
The folder is a checkout, or a bundle: `run.py` with a `wheels` folder and no source.
"""

import hashlib
import json
import os
import signal
import sqlite3
import subprocess
import sys
import tomllib
import venv
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent
PROJECT = ROOT / "pyproject.toml"
PINS = ROOT / "requirements" / "all.txt"
BUNDLED = not PROJECT.exists()
WHEELS = ROOT / "wheels" if BUNDLED else ROOT / "build" / "wheels"
VERSION = f"{sys.version_info.major}.{sys.version_info.minor}"
WINDOWS = os.name == "nt"

# Run as `WHEEL/pip`, it would refuse to install itself on Windows.
_PIP_FROM_WHEEL = "import runpy,sys;sys.path[:0]=[sys.argv.pop(1)];runpy.run_module('pip',None,'__main__')"

PREPARING = """Preparando arbitro. Solo hace falta esta vez, y puede tardar unos minutos.
Setting up arbitro. It is needed only this once, and may take a few minutes."""
NO_NETWORK = """No se pudieron descargar las bibliotecas. Revise la conexión a internet y repita la orden.
Sin internet, instale desde una memoria USB: vea docs/install.md.
The libraries could not be downloaded. Check the internet connection and run the command again.
With no internet, install from a USB stick: see docs/install.md."""
WRONG_BUNDLE = f"""Esta carpeta está incompleta, o no es para este sistema con Python {VERSION}. Pida otra.
This folder is incomplete, or was not made for this system with Python {VERSION}. Ask for another."""
NO_PIP = """A este Python le falta pip. En Debian o Ubuntu: sudo apt install python3-venv
This Python lacks pip. On Debian or Ubuntu: sudo apt install python3-venv"""
NO_ROOM = """No se pudo instalar en esta carpeta. Compruebe que queda espacio y que no es de solo lectura.
Si está en una memoria USB, cópiela antes al disco del equipo.
Nothing could be installed in this folder. Check that there is free space and that it is not read-only.
If it is on a USB stick, copy it to the computer's own disk first."""
STOPPED = """Interrumpido. Repita la orden para continuar.
Interrupted. Run the command again to go on."""
NO_SOURCE = """Esa orden necesita el código fuente, que no viene en esta carpeta.
That command needs the source code, which this folder does not hold."""


class Environment:
    def __init__(self) -> None:
        self.folder = ROOT / ".venv"
        # Another Python gets a folder of its own, so that trying one never costs a set-up that works.
        if self._stamp().get("python", VERSION) != VERSION:
            self.folder = ROOT / f".venv-{VERSION}"
        self.scripts = self.folder / ("Scripts" if WINDOWS else "bin")
        self.python = self.scripts / ("python.exe" if WINDOWS else "python")

    def prepare(self, tests: bool) -> None:
        if not self._ready(tests):
            print(PREPARING, file=sys.stderr)
            with _alone():
                if not self._ready(tests):
                    self._set_up(tests or "tests" in self._stamp())

    def _ready(self, tests: bool) -> bool:
        return _wanted(tests).items() <= self._stamp().items() and self._starts()

    def _stamp(self) -> dict[str, str]:
        """What the last set-up installed. One that was cut off leaves none."""
        with suppress(OSError, ValueError, TypeError):
            return dict(json.loads((self.folder / "arbitro.json").read_text(encoding="utf-8")))
        return {}

    def _starts(self) -> bool:
        """False once the Python that made it is gone, as on another computer."""
        return self.python.exists() and Path(self._stamp().get("made by", self.python)).exists()

    def _set_up(self, tests: bool) -> None:
        if not (self._stamp() and self._starts()):
            self._create()
        needs = _needs(tests)
        # Downloading comes first and touches nothing, so a lost connection leaves the old set-up whole.
        self._gather(needs)
        (self.folder / "arbitro.json").unlink(missing_ok=True)
        offline = ["--no-index", "--find-links", str(WHEELS)]
        self._pip(["install", *offline, *needs], NO_ROOM)
        itself = needs if BUNDLED else ["--no-build-isolation", "--editable", "."]
        self._pip(["install", *offline, "--force-reinstall", "--no-deps", *itself], NO_ROOM)
        if sys.platform != "win32":
            os.sync()
        stamp = _wanted(tests) | {"made by": sys.base_prefix}
        (self.folder / "arbitro.json").write_text(json.dumps(stamp, indent=1), encoding="utf-8")

    def _create(self) -> None:
        venv.create(self.folder, clear=True, symlinks=not WINDOWS)
        for wheel in [] if BUNDLED else WHEELS.glob("*.whl"):
            if not zipfile.is_zipfile(wheel):
                wheel.unlink()
        if not _pip_wheel():
            self._run(["-m", "ensurepip"], NO_PIP)

    def _gather(self, needs: Sequence[str]) -> None:
        at_hand = ["install", "--dry-run", "--no-index", "--find-links", str(WHEELS), *needs]
        if not self._pip(at_hand, WRONG_BUNDLE if BUNDLED else ""):
            self._pip(
                ["wheel", "--prefer-binary", "--retries", "3", "--wheel-dir", str(WHEELS), *needs], NO_NETWORK
            )

    def _pip(self, words: Sequence[str], failure: str) -> bool:
        """Runs pip from its wheel if there is one: Debian's Python comes without pip."""
        wheel = _pip_wheel()
        pip = ["-c", _PIP_FROM_WHEEL, str(wheel)] if wheel else ["-m", "pip"]
        return self._run([*pip, "--disable-pip-version-check", "--no-input", *words], failure)

    def _run(self, words: Sequence[str], failure: str) -> bool:
        """Stops with the message `failure`, if there is one. Standard output is kept for arbitro's rows."""
        log = self.folder / "setup.log"
        # A library found on the user's own path would be taken as installed.
        variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        variables["PIP_USER"] = "0"
        with log.open("ab") as output:
            command = [str(self.python), *words]
            status = subprocess.call(
                command, cwd=ROOT, env=variables, stdin=subprocess.DEVNULL, stdout=output, stderr=output
            )
        if status and failure:
            sys.exit(f"{failure}\nDetalles / details: {log}")
        return not status

    def hand_over(self, words: Sequence[str]) -> NoReturn:
        # With -P, a folder named `scoring` or `tools` where the user stands is not taken for ours.
        command = [str(self.python), "-P", *words]
        os.environ["PATH"] = os.pathsep.join([str(self.scripts), os.environ.get("PATH", os.defpath)])
        if not WINDOWS:
            os.execv(self.python, command)
        # Windows has no true exec. Ctrl+C reaches the child too, and is for the child to answer.
        signal.signal(signal.SIGINT, lambda *caught: None)
        sys.exit(subprocess.call(command))


def _needs(tests: bool) -> list[str]:
    """pip's arguments for all that must be installed."""
    if BUNDLED:
        return [str(wheel) for wheel in WHEELS.glob("arbitro-*.whl")]
    project = tomllib.loads(PROJECT.read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    names = [*project["dependencies"], *extras["setup"], *(extras["test"] if tests else ())]
    return ["--constraint", str(PINS.relative_to(ROOT)), *names]


def _wanted(tests: bool) -> dict[str, str]:
    sources = sorted(WHEELS.glob("arbitro-*.whl")) if BUNDLED else [PROJECT, PINS]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
    return {"python": VERSION, "folder": str(ROOT), "libraries": digest} | (
        {"tests": digest} if tests else {}
    )


def _pip_wheel() -> Path | None:
    return max(filter(zipfile.is_zipfile, WHEELS.glob("pip-*.whl")), default=None)


@contextmanager
def _alone() -> Iterator[None]:
    """A second window waits for the first. SQLite has the standard library's only portable file lock."""
    with closing(sqlite3.connect(ROOT / ".venv.lock", timeout=3600)) as lock:
        lock.execute("PRAGMA journal_mode = OFF")
        lock.execute("BEGIN EXCLUSIVE")
        yield


def main(arguments: Sequence[str]) -> NoReturn:
    word = arguments[0] if arguments else ""
    if BUNDLED and word in ("test", "bundle"):
        sys.exit(NO_SOURCE)
    environment = Environment()
    try:
        environment.prepare(tests=word == "test")
    except (OSError, sqlite3.Error) as error:
        sys.exit(f"{NO_ROOM}\n{error}")
    except KeyboardInterrupt:
        sys.exit(STOPPED)
    if word == "test":
        os.chdir(ROOT)
        environment.hand_over(["-m", "pytest", *arguments[1:]])
    if word == "bundle":
        environment.hand_over([str(ROOT / "tools" / "bundle.py"), *arguments[1:]])
    environment.hand_over(["-m", "tui", *arguments])
