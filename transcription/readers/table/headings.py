"""What a column's heading says, in Spanish or English, in full or abbreviated."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from scoring.rulebook.model import ExchangeField
from scoring.text import fold
from transcription.readers.grid import Row


def _table(**spellings: str) -> dict[str, str]:
    return {word: meaning for meaning, words in spellings.items() for word in words.split()}


_SIDES = _table(
    sent="dado dada dad d enviado enviada enviados env envio e sent snt s tx txd given my mi "
    "mio propio propia own transmitido pasado entregado emitido out stx",
    received="recibido recibida recibidos recib reci rec rcbd rcb rbdo rcvd rcv rcd recv recd r rx "
    "rxd received trabajado trabajada trabajadas trab worked wkd his their su contactado "
    "contactada dx srx",
)
_SUBJECTS = _table(
    band="banda bandas band bnd bda mts metros freq frec frecuencia frequency qrg khz mhz fr",
    mode="modo mode mod mo modalidad emision",
    date="fecha date dia day fch fec",
    time="hora horas time utc gmt qtr hr hrs hour hhmm z horario",
    call="indicativo indicativos indic ind call callsign calls estacion estaciones est estac "
    "station stn qra distintivo",
    heard="escuchada escuchado oida heard",
    correspondent="corresponsal corresp corr correspondent con with working trabajando",
    report="rst rs reporte reportes report rpt rprt rep senal senales signal",
    serial="serial serie nr no n num numero nro number correlativo progresivo stx srx",
    code="municipio municipios mpio mcpio mpo mun munic muni municip municipality county "
    "condado codigo cod code",
    locator="locator loc grid gridsquare localizador cuadricula wwl",
    reference="vertice referencia ref reference vertex vg",
    exchange="intercambio interc exchange exch exc control controles",
    other="puntos punto pts pto ptos points point mult mults multi multiplicador "
    "multiplicadores multiplier nombre name notas nota notes observaciones obs comentario "
    "comentarios comment comments remarks qsl dupe duplicado km distancia distance orden "
    "item total off fin final end potencia power pwr operador operator op",
)
_JOINED = re.compile(r"\b(rst|rs|nr|mpio|mun|exch|my|qso)(s|r|e|d|tx|rx|sent|rcvd|env|rec|call|grid|date)\b")
_PARTS = ("report", "serial", "code", "locator", "reference")


class Heading(NamedTuple):
    """`subject` is a key of _SUBJECTS, `field:NAME` for a field under its own name, or "" if unknown."""

    subject: str
    side: str = ""


@lru_cache(2048)
def read_heading(text: str, fields: tuple[ExchangeField, ...]) -> Heading:
    if len(text) > 60:
        return Heading("")
    words = _JOINED.sub(r"\1 \2", fold(text.replace("#", " nr "))).split()
    sides = [_SIDES[word] for word in sorted(words, key=len, reverse=True) if word in _SIDES]
    side = sides[0] if sides else ""
    subjects = {_SUBJECTS[word] for word in words if word in _SUBJECTS}
    named = [own for own in fields if any(f" {name} " in f" {' '.join(words)} " for name in _names(own))]
    parts = (subjects.intersection(_PARTS) - {own.kind for own in named}) | {own.name for own in named}
    if "other" in subjects and not named:
        return Heading("other")
    if "string" in words or ("report" in subjects and len(parts) > 1):
        return Heading("exchange", side)
    if named or (parts and subjects.isdisjoint(("band", "date", "time"))):
        subject = f"field:{named[0].name}" if named else next(own for own in reversed(_PARTS) if own in parts)
        return Heading(subject, side or ("correspondent" if "correspondent" in subjects else ""))
    return _plain_heading(words, subjects, side)


def _plain_heading(words: list[str], subjects: set[str], side: str) -> Heading:
    for subject in ("heard", "correspondent", "call", "date", "time", "band", "mode", "exchange"):
        if subject in subjects:
            local = subject == "time" and "local" in words
            return Heading(subject, "local" if local else side if subject in ("call", "exchange") else "")
    if words in (["trabajada"], ["trabajado"], ["worked"], ["contacto"], ["dx"]):
        return Heading("call", "received")
    if len("".join(words)) > 1 and all(word in _SIDES for word in words):
        return Heading("exchange", side)
    return Heading("other" if words == ["qso"] else "")


@lru_cache(256)
def _names(field: ExchangeField) -> set[str]:
    return {fold(name) for name in (field.name, field.label.es, field.label.en)} - {""}


def is_heading_row(cells: Sequence[str], fields: tuple[ExchangeField, ...]) -> bool:
    if len(cells) < 3 or any(cell[:1].isdecimal() for cell in cells):
        return False
    subjects = {read_heading(cell, fields).subject for cell in cells if cell} - {"", "other"}
    report = not subjects.isdisjoint(("report", "field:report", "exchange"))
    return (
        len(subjects) >= 3 and ("time" in subjects or report) and not re.search(r":\s*\S", "".join(cells[:1]))
    )


def is_tier(row: Row, fields: tuple[ExchangeField, ...]) -> bool:
    """Whether a row could be the upper or the lower half of headings in two rows."""
    filled = [cell for cell in row.cells if cell]
    known = [cell for cell in filled if read_heading(cell, fields).subject and not re.search(r"[0-9:]", cell)]
    return len(known) == len(filled) and (len(filled) > 1 or not row.cells[0])


def stacked(upper: Row, lower: Row, fields: tuple[ExchangeField, ...]) -> tuple[str, ...]:
    """Headings in two rows as one. A merged cell such as `Sent` reaches over the parts under it."""
    headings, reach = [], ""
    for column in range(max(len(upper.cells), len(lower.cells))):
        above, below = upper.cell(column), lower.cell(column)
        subject = read_heading(below, fields).subject
        part = subject in (*_PARTS, "exchange", "call") or subject.startswith("field:")
        reach = above or (reach if part else "")
        headings.append(f"{reach} {below}".strip())
    return tuple(headings)
