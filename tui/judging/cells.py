"""A judged line as the cells of a row, with what differs from another line marked."""

from typing import NamedTuple

from rapidfuzz.distance import Levenshtein
from textual.content import Content

from scoring.bands import band_text
from scoring.crosscheck import CrossCheck
from scoring.exchange import is_serial
from scoring.language import Translator
from scoring.names import STATUSES
from scoring.outcome import Contact, Verdict
from scoring.records import Exchange
from scoring.times import hour_text, moment_text
from tui.widgets.ink import BAD, GOOD, NEAR, Tone, ink, line

_ = Translator(__package__)

_MOST_SLIPS = 3
_HALF_A_DAY = 12 * 60  # minutes; further apart, the hours alone may look alike


class Cells(NamedTuple):
    station: Content
    band: Content
    time: Content
    call: Content
    sent: Content
    received: Content


def marked(text: str) -> Content:
    """The brackets show it where there is no colour."""
    return line(ink("[", "warn"), ink(text or "_", "marked"), ink("]", "warn"))


def line_cells(check: CrossCheck, contact: Contact, other: Contact | None = None) -> Cells:
    """`other` is the other station's line, or a third station's line with the same one."""
    own = contact.line
    band = band_text(own.band) if own.band else str(own.khz or "—")
    if check.rulebook.modes != (own.mode,):
        band = f"{band} {own.mode}".strip()
    time = hour_text(own.time) + (f"→{hour_text(contact.time)}" if contact.time != own.time else "")
    cells = Cells(
        *map(ink, (contact.station, band, time, own.call or "—")), *map(_exchange, (own.sent, own.received))
    )
    if other is None or other.station == contact.station:
        return cells
    if not (_speaks_of(contact, other) or _speaks_of(other, contact)):
        serials = {
            at for at, field in enumerate(check.rulebook.exchange) if is_serial(field, own.received[at])
        }
        wrong = set(check.comparer.miscopied(own.received, other.line.received)) - serials
        return cells._replace(call=_spelt(own.call, other.line.call), received=_exchange(own.received, wrong))
    apart = abs((contact.time or 0) - (other.time or 0)) > check.index.tolerance
    if apart and contact.time and other.time and abs(contact.time - other.time) > _HALF_A_DAY:
        time = f"{moment_text(contact.time)[:5]} {time}"
    return Cells(
        _spelt(contact.station, other.line.call) if _miscopies(other, contact) else cells.station,
        cells.band if (own.band, own.mode) == (other.line.band, other.line.mode) else marked(band),
        marked(time) if apart else cells.time,
        _spelt(own.call, other.station) if _miscopies(contact, other) else cells.call,
        _exchange(own.sent, set(check.comparer.miscopied(other.line.received, own.sent))),
        _exchange(own.received, set(check.comparer.miscopied(own.received, other.line.sent))),
    )


def verdict_cell(verdict: Verdict) -> Content:
    tone: Tone
    if verdict.counts:
        mark, tone = GOOD, "good"
    elif verdict.suggested:
        return ink(f"{NEAR} " + _("{call}?", call=verdict.suggested), "warn")
    else:
        mark, tone = BAD, "faint" if verdict.status in ("dupe", "excluded") else "bad"
    return line(ink(f"{mark} ", tone), ink(STATUSES[verdict.status], "" if verdict.status == "ok" else tone))


def _miscopies(contact: Contact, other: Contact) -> bool:
    return contact.near is not None and contact.near.station == other.station


def _speaks_of(contact: Contact, other: Contact) -> bool:
    return contact.partner is other or contact.worked == other.station or _miscopies(contact, other)


def _spelt(text: str, other: str) -> Content:
    if Levenshtein.distance(text, other) > _MOST_SLIPS:
        return marked(text)
    runs = [(step.tag, text[step.src_start : step.src_end]) for step in Levenshtein.opcodes(text, other)]
    return line(*(run if tag == "equal" else marked(run) for tag, run in runs))


def _exchange(values: Exchange, wrong: set[int] | None = None) -> Content:
    parts = (marked(own) if at in (wrong or ()) or "?" in own else own for at, own in enumerate(values))
    return line(*parts, between=" ")
