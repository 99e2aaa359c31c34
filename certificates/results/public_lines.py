"""A log's lines as they may be published. What is no contact may be anything, such as an address."""

import copy

from certificates.discretion import HIDDEN
from scoring.outcome import Contact, Verdict
from scoring.records import UNREADABLE, Line

_LONGEST_CODE = 3


def is_prose(contact: Contact) -> bool:
    """A word stands for the call, no other log suggests which was meant, and the exchange is words too."""
    line = contact.line
    if not line.call.isalpha() or contact.near:
        return False
    return any(word.isalpha() and len(word) > _LONGEST_CODE for word in (*line.sent, *line.received))


def public(contact: Contact) -> Contact:
    """Without the line as it was written."""
    line, shown = contact.line, copy.copy(contact)
    sent, received = ("",) * len(line.sent), ("",) * len(line.received)
    if UNREADABLE in line.marks and line.time is None:
        line = Line(None, "", "", "", sent, received)
    elif is_prose(contact):
        line = line._replace(call=HIDDEN, sent=sent, received=received, correspondent="")
    shown.line = line._replace(text="")
    return shown


def public_verdict(verdict: Verdict) -> Verdict:
    return verdict._replace(
        contact=public(verdict.contact),
        evidence=verdict.evidence and public(verdict.evidence),
        overruled=verdict.overruled and public_verdict(verdict.overruled),
    )
