"""Saves a small event with every kind of record, and what arbitro reads from it, for the tests to keep open.

python -m tools.specimen      writes tests/released/format-N.arbitro and .json, for the present format
"""

import json
import os
import shutil
import sys
import tempfile
from contextlib import chdir
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Any

from PIL import Image

from scoring.records import Header
from scoring.rulebook import builtin_text
from transcription.dispatch import gone_out
from transcription.disputes.claims import claims_of
from transcription.disputes.publications import changes_since
from transcription.event import Event
from transcription.intake.held import held_files
from transcription.look import stored_look
from transcription.paper.folder import allow_completion, completion_allowed, paper_of, set_header
from transcription.paper.typist import Typist
from transcription.store.schema import FORMAT
from tui.cli import main as arbitro

FOLDER = Path(__file__).parent.parent / "tests" / "released"

_FILES = {
    "CO8ZZS.log": "START-OF-LOG: 3.0\nCALLSIGN: CO8ZZS\nNAME: Łukasz Jõgi\nCATEGORY: SINGLE-OP ALL LOW\n"
    "QSO: 7020 CW 2026-03-01 2003 CO8ZZS 599 CQ CO3ZZA 599 PM\n"
    "QSO: 7020 CW 2026-03-01 2010 CO8ZZS 599 CQ CO2ZZB 599 PZ\n"
    "X-QSO: 3520 CW 2026-03-01 2110 CO8ZZS 599 CQ CO2ZZB 599 PZ\nQSO: a | b\nEND-OF-LOG:\n",
    "CO2ZZB.txt": "Indicativo: CO2ZZB\nMunicipio: PZ\nOperador: Simple\nPotencia: Low\nBanda: Todas\n"
    "Matasellos: 09/03/2026\n\n40 01/03/2026 2010 co8zzs cq\n2 co3zza pm\n",
    "nobody.log": "START-OF-LOG: 3.0\nQSO: 7020 CW 2026-03-01 2003 599 CQ CO3ZZA 599 PM\nEND-OF-LOG:\n",
    "places.csv": "code,municipality,province\nPM,Palmira,Cienfuegos\nCQ,Cerro,La Habana\n",
}
_BEFORE_KEYING = """
new e --rules scc --year 2026
load e municipalities places.csv
list e members --add CO8ZZS
amend e amended.toml --apply --reason Agreed
import e CO8ZZS.log CO2ZZB.txt nobody.log --received 20/03/2026
envelope add e CO3ZZA --postmark 04/03/2026 --received 17/03/2026 --address Palmira --scan scan.png
"""
_AFTER_KEYING = """
decide e waive CO2ZZB --reason Storm
decide e penalty CO8ZZS --points 1 --reason Spotting
decide e disqualify CO2ZZB --reason Mistaken
undo e
round provisional e --round 3 --date 27/03/2026
claim add e CO3ZZA --qso 1 --text Blot --received 28/03/2026
claim vote e CO3ZZA --for Ana --for Luis --against Rosa
claim uphold e CO3ZZA --reason Seen
look e logo=scan.png
round final e --round 3 --date 10/04/2026 --despite Time
dispatch e --sent CO3ZZA --on 11/04/2026
"""


def contents(event: Event) -> Any:
    """All that the event holds and the results that follow, as JSON would give them back."""
    papers, look = event.papers.values(), stored_look(event)
    held = {
        "rulebook": [event.rulebook.id, event.rulebook.year, event.rulebook.contacts.tolerance],
        "lists": dict(event.lists.tables),
        "logs": [{**asdict(log), "lines": [own._asdict() for own in log.lines]} for log in event.logs],
        "keyings": [[row.id, *row[1:]] for own in papers for keying in own.keyings for row in keying.rows],
        "scans": [
            [scan.name, len(event.journal.blob(scan.file))] for own in papers for scan in own.attachments
        ],
        "held": [own.file for own in held_files(event)],
        "completion": completion_allowed(event),
        "rulings": [asdict(own) for own in event.rulings],
        "claims": [[own.call, own.text, own.state, dict(own.votes)] for own in claims_of(event)],
        "published": [event.stage(3), len(changes_since(event, 3))],
        "look": sorted([*look[0], *look[1]]),
        "dispatch": dict(gone_out(event)),
        "undone": sorted(event.journal.undone),
        "results": [[own.category, own.place, own.call, own.score] for own in event.outcome().standings],
    }
    return json.loads(json.dumps(held, default=date.isoformat))


def _run(script: str) -> None:
    for line in script.strip().splitlines():
        try:
            arbitro([*line.split(), "--lang", "en"])
        except SystemExit as stopped:
            # The import asks whose one of its files is.
            if stopped.code and not line.startswith("import"):
                raise


def _key(event: Event) -> None:
    header = Header("CO3ZZA", "Inés Muñoz", "single", "QRP", "ALL", municipality="PM", locator="EL82WX")
    set_header(event, paper_of(event, 3, header.call), header)
    first = Typist.first(event, 3, header.call)
    miscopied, mistyped, stray = first.add("40 2003 co8zzh cq", "12 co2zzv pz", "80 2100 cm?zzc pm")
    first.confirm(miscopied.id, ["busted-call"])
    first.edit(mistyped.id, "40 2012 co2zzb pz", flags=["busted-call"], completed=True)
    first.move([stray.id], -1)
    first.delete([stray.id])
    first.finish()
    second = Typist.second(event, 3, header.call)
    second.add("40 2003 co8zzh cq", "12 co2zzb pz")
    second.finish()
    allow_completion(event, False)


def main() -> None:
    target = FOLDER / f"format-{FORMAT}.arbitro"
    if target.exists():
        sys.exit(f"{target} exists, and a released specimen never changes. Raise FORMAT first.")
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        os.environ |= {"ARBITRO_HOME": folder, "LOGNAME": "Ana"}
        amended = builtin_text("scc").replace("tolerance = 10", "tolerance = 8")
        for name, text in {**_FILES, "amended.toml": amended}.items():
            Path(name).write_text(text, encoding="utf-8")
        Image.new("L", (64, 64)).save("scan.png")
        _run(_BEFORE_KEYING)
        with Event.open(Path("e"), "Luis") as event:
            _key(event)
        _run(_AFTER_KEYING)
        with Event.open(Path("e")) as event:
            text = json.dumps(contents(event), ensure_ascii=False, indent=1)
        target.with_suffix(".json").write_text(text + "\n", encoding="utf-8", newline="\n")
        shutil.copy("e", target)


if __name__ == "__main__":
    main()
