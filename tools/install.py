# -*- coding: utf-8 -*-  # noqa: UP009
"""Installs arbitro from the bundle that this file is in, with no network.

python install.py [FOLDER]        by default, `arbitro` in the home folder
"""

# Any Python must be able to read this file; importing the bundle's `run` turns an old one away.
import subprocess
import sys

import run  # noqa: F401

# isort: split
import shutil
from pathlib import Path

bundle = Path(__file__).resolve().parent
home = Path(sys.argv[1] if len(sys.argv) > 1 else Path.home() / "arbitro").resolve()
launcher = home / ("arbitro.bat" if sys.platform == "win32" else "arbitro")

if not (bundle / "wheels").is_dir() or bundle in home.parents or (home / "pyproject.toml").exists():
    sys.stderr.write("Ejecútelo desde la carpeta de la memoria USB, e indique otra carpeta de destino.\n")
    sys.exit("Run it from the folder on the USB stick, and name another folder to install in.")

try:
    if home != bundle:
        for earlier in home.glob("wheels/arbitro-*.whl"):
            earlier.unlink()
        for file in filter(Path.is_file, bundle.rglob("*")):
            if not file.relative_to(bundle).parts[0].startswith("."):
                copy = home / file.relative_to(bundle)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
    if sys.platform == "win32":
        # It holds no path: a batch file is read in the console's code page, which may lack the letters.
        python = "py -" + sys.winver.removesuffix("-64") if shutil.which("py") else "python"
        launcher.write_text(
            "@" + python + ' "%~dp0run.py" %*\n@if errorlevel 1 if "%~1"=="" pause\n', "ascii"
        )
    else:
        import shlex

        command = shlex.join([sys.executable, str(home / "run.py")])
        launcher.write_text("#!/bin/sh\nexec " + command + ' "$@"\n', "utf-8", "surrogateescape")
        launcher.chmod(0o755)
except OSError as error:
    sys.stderr.write("No se pudo copiar. Compruebe que queda espacio, o indique otra carpeta.\n")
    sys.exit("The copy failed. Check that there is free space, or name another folder.\n" + str(error))

if subprocess.call([sys.executable, home / "run.py", "--version"]):
    sys.exit(1)
print("Instalado. Para abrirlo / Installed. To open it:\n\n    " + str(launcher))
