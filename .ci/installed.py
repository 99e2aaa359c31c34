"""Run by an installed copy's Python, away from the checkout: is all of it there, and does it do the job?

python installed.py ARBITRO FOLDER
"""

import asyncio
import json
import subprocess
import sys
from pathlib import Path

import tui
from scoring.rulebook import builtin_names
from tui.app import Desk
from tui.sitting import Sitting

CHECKOUT = Path(__file__).resolve().parent.parent
PACKAGES = ("certificates", "scoring", "transcription", "tui")
LOG = """START-OF-LOG: 3.0
CALLSIGN: {0}
NAME: Inés Muñoz
CATEGORY-OPERATOR: SINGLE-OP
CATEGORY-BAND: ALL
CATEGORY-POWER: LOW
QSO: 7020 CW 2026-03-01 2003 {0} 599 {1} {2} 599 {3}
END-OF-LOG:
"""

command, folder = sys.argv[1], Path(sys.argv[2])


def output(*words, cwd=folder):
    return subprocess.run(words, cwd=cwd, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


site = Path(tui.__file__).parent.parent
assert site != CHECKOUT, "this is the checkout, and no installed copy"
tracked = output("git", "ls-files", *PACKAGES, cwd=CHECKOUT).splitlines()
missing = [name for name in tracked if not (site / name).is_file()]
assert tracked
assert not missing, f"not installed: {missing}"

assert "Uso:" in output(command, "--lang", "es", "--help")
for name in builtin_names():
    output(command, "new", f"{name}.arbitro", "--rules", name)

(folder / "logs").mkdir()
for row in (("CO3ZZA", "PM", "CO2ZZB", "PZ"), ("CO2ZZB", "PZ", "CO3ZZA", "PM")):
    (folder / "logs" / f"{row[0]}.log").write_text(LOG.format(*row), encoding="utf-8")
output(command, "judge", "logs", "--rules", "scc", "--year", "2026", "--out", "out")
(event,) = (folder / "out").glob("*.arbitro")
assert {row["log"] for row in json.loads(output(command, "check", event, "--json"))} == {"CO3ZZA", "CO2ZZB"}
assert list((folder / "out").rglob("*.pdf")), "nothing was printed"
assert list((folder / "out").rglob("*.html")), "nothing was published"


async def look_at_the_desk():
    desk = Desk("Ana", Sitting(event, "Ana"))
    async with desk.run_test() as pilot:
        await pilot.pause()
        assert "Chisperos" in desk.export_screenshot()
    desk.release()


asyncio.run(look_at_the_desk())
