"""A sheet that two volunteers key, each with slips of their own."""

import io
import shutil

from PIL import Image

from scoring.records import Header
from transcription.double_keying.comparing import differences
from transcription.double_keying.wording import place_text, sides_text
from transcription.event import Event
from transcription.paper.folder import paper_of, set_header
from transcription.paper.typist import Typist

CALL = "CO3ZZA"
HEADER = Header(CALL, "Inés Muñoz", "single", "QRP", "ALL", municipality="PM", locator="EL82WX")
PAPER = [
    "40m 2003 co2zzb pz",
    "2007 cm6zzc pm",
    "2012 co8zzd cq",
    "2015 cl4zze ij",
    "2021 co7zzf cq",
    "2026 cm2zzg pz",
]
OTHERS = """
    CO2ZZB PZ: 40 2003 co3zza pm; 40 2030 co8zzd cq
    CO8ZZD CQ: 40 2012 co3zza pm; 40 2030 co2zzb pz
"""


def slipped(*changes, rows=PAPER):
    """The paper, with each `(old, new)` change. A row that comes to nothing is left out."""
    text = "\n".join(rows)
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return [row for row in text.split("\n") if row]


def key(event, rows, header=HEADER, *, finish=True):
    set_header(event, paper_of(event, 1, header.call), header)
    typist = Typist.first(event, 1, header.call)
    typist.add(*rows)
    typist.finish(finish)
    return typist


def key_again(event, rows, call=CALL, *, finish=True):
    author, event.journal.author = event.journal.author, "Beto"
    typist = Typist.second(event, 1, call)
    typist.add(*rows)
    typist.finish(finish)
    event.journal.author = author
    return typist


def paper(event, call=CALL):
    return paper_of(event, 1, call)


def found(event, call=CALL):
    return differences(paper(event, call), event.rulebook)


def listed(event, call=CALL):
    return [
        (place_text(own), *sides_text(own, paper(event, call), event.rulebook)) for own in found(event, call)
    ]


def calls(event):
    return " ".join(line.call for line in paper(event).log.lines)


def copy_of(event, name, by="Beto"):
    return Event.open(shutil.copy(event.path, event.path.with_name(f"{name}.arbitro")), by)


def photo(shade=0, form="JPEG"):
    file = io.BytesIO()
    Image.new("L", (8, 8), shade).save(file, form)
    return file.getvalue()
