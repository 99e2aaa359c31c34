"""Writes the exact versions in `requirements/` again, after a change to `pyproject.toml`. Needs `uv`.

python -m tools.pins                keeps each version that still fits
python -m tools.pins --upgrade      takes the newest
"""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

_COMPILE = ["uv", "pip", "compile", "pyproject.toml", "--universal", "--python-version=3.11", "--no-annotate"]
_HEADER = "--custom-compile-command=python -m tools.pins"


def main() -> None:
    everything = ["--all-extras", "--output-file=requirements/all.txt"]
    product = ["--constraint=requirements/all.txt", "--output-file=requirements/run.txt"]
    for options in (everything, product):
        subprocess.run([*_COMPILE, _HEADER, "--quiet", *options, *sys.argv[1:]], cwd=ROOT, check=True)


if __name__ == "__main__":
    main()
