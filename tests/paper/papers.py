"""A paper log being keyed, in a tiny contest."""

from scoring.records import Header
from scoring.times import hour_text
from tests.contests import event_with, rulebook
from transcription.paper.flags import Flagger
from transcription.paper.folder import paper_of, set_header
from transcription.paper.typist import Typist

OTHERS = """
    CO2ZZB PZ: 40 2003 co3zza pm; 40 2005 cm6zzc pm; 40 2030 cl4zze ij
    CM6ZZC PM: 40 2005 co2zzb pz; 40 2007 co3zza pm; 40 2031 cl4zze ij
    CO8ZZS CQ: 40 2013 co3zza pm
"""
INES = Header("CO3ZZA", "Inés Muñoz Peña", "single", "QRP", "ALL", municipality="PM", locator="EL82WX")


def begun(path, others=OTHERS, header=INES, rules=None):
    """A typist on a log that has its header and no rows."""
    event = event_with(path, others, rules or rulebook())
    set_header(event, paper_of(event, 1, header.call), header)
    return Typist.first(event, 1, header.call)


def brief(lines):
    return [f"{line.band} {hour_text(line.time)} {line.call} {line.received[-1]}".strip() for line in lines]


def unanswered(typist):
    """For each row, its flags that have no answer."""
    review = Flagger(typist.event, typist.paper).review(typist.paper.log, typist.rows)
    return [review.unanswered(row) for row in typist.rows]


def kinds(typist):
    return [" ".join(f"{flag.kind} {flag.suggested}".strip() for flag in own) for own in unanswered(typist)]
