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
    "mio propio propia own transmitido pasado entregado emitido out stx send dados dadas",
    received="recibido recibida recibidos recib reci rec rcbd rcb rbdo rcvd rcv rcd recv recd r rx "
    "rxd received trabajado trabajada trabajadas trab worked wkd his their su contactado "
    "contactada dx srx in rbd rcbdo recibo copiado trabajados",
)
_SUBJECTS = _table(
    band="banda band bnd bda mts metros freq frec frecuencia frequency qrg khz mhz fr",
    mode="modo mode mod mo modalidad emision",
    date="fecha date dia day fch fec",
    time="hora time utc gmt qtr hr hour hhmm z horario",
    call="indicativo indic ind call callsign estacion est estac station stn qra qrz distintivo",
    heard="escuchada escuchado oida heard",
    correspondent="corresponsal corresp corr correspondent con with working wkg trabajando trabaja",
    report="rst rs reporte report rpt rprt rep rpte rpto senal signal",
    serial="serial ser serie nr no n num numero nro number correlativo progresivo consecutivo "
    "numeral stx srx",
    code="municipio mpio mcpio mpo mun munic muni municip municipality county condado codigo cod code "
    "sigla abreviatura abrev",
    locator="locator loc grid gridsquare localizador cuadricula wwl",
    reference="vertice vert referencia ref reference vertex vg",
    exchange="intercambio interc int exchange exch exc ex control info",
    multiplier="mult multi multiplicador multiplier",
    other="punto pt pto point nombre name nota note observacion obs comentario comment remark qsl dupe "
    "duplicado km distancia distance orden item total off fin final end potencia power pwr operador operator "
    "op provincia province pais country",
)
_SIDE_WORDS = "s|r|e|d|tx|rx|sent|rcvd|env|rec"
_JOINED = re.compile(rf"\b(rst|rs|nr|n(?=e\b)|no|mpio|mun|exch|ex|my|qso)({_SIDE_WORDS}|call|grid|date)\b")
# Between the words of `RstSent` and `RST2`.
_JOINT = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z])(?=[0-9])")
_INITIALS = re.compile(r"\b(r s t|r s|u t c|q t h)\b")
_PARTS = ("report", "serial", "code", "locator", "reference")


class Heading(NamedTuple):
    """`subject` is a key of _SUBJECTS, `field:NAME` for a field under its own name, or "" if unknown."""

    subject: str
    side: str = ""


@lru_cache(2048)
def read_heading(text: str, fields: tuple[ExchangeField, ...]) -> Heading:
    if len(text) > 60:
        return Heading("")
    words = _words(text)
    sides = [_SIDES[word] for word in sorted(words, key=len, reverse=True) if word in _SIDES]
    side = sides[0] if sides else ""
    subjects = {subject for word in words if (subject := _subject(word))}
    if "report" in subjects and len(sides) == 1 and not {"his", "su", "my", "mi"}.isdisjoint(words):
        # His report is the one that I give him.
        side = "sent" if side == "received" else "received"
    named = [own for own in fields if any(f" {name} " in f" {' '.join(words)} " for name in _names(own))]
    parts = (subjects.intersection(_PARTS) - {own.kind for own in named}) | {own.name for own in named}
    if "multiplier" in subjects:
        return Heading("multiplier")
    if "other" in subjects and not named and not ("orden" in words and side):
        return Heading("other")
    if "string" in words or ("report" in subjects and len(parts) > 1):
        return Heading("exchange", side)
    if named or (parts and subjects.isdisjoint(("band", "date", "time"))):
        subject = f"field:{named[0].name}" if named else next(own for own in reversed(_PARTS) if own in parts)
        return Heading(subject, side or ("correspondent" if "correspondent" in subjects else ""))
    return _plain_heading(words, subjects, side)


def sides_in(text: str) -> list[str]:
    """The sides that a heading names, in its order."""
    return list(dict.fromkeys(_SIDES[word] for word in _words(text) if word in _SIDES))


def _words(text: str) -> list[str]:
    text = re.sub(r"^[0-9]+[.)] ", "", text)
    folded = fold(_JOINT.sub(" ", re.sub(r"#|\b[Nn]\.?[º°]", " nr ", text)))
    return _JOINED.sub(r"\1 \2", _INITIALS.sub(lambda found: found[0].replace(" ", ""), folded)).split()


def _subject(word: str) -> str:
    singulars = (word, word.removesuffix("s"), word.removesuffix("es"))
    return next((_SUBJECTS[own] for own in singulars if own in _SUBJECTS), "")


def phrases(line: str, count: int, fields: tuple[ExchangeField, ...]) -> list[str]:
    """Headings with single spaces between them, cut into `count`. Spanish qualifies after, English before."""
    words = line.split()
    for order in (1, -1):
        groups: list[list[str]] = []
        for word in words[::order]:
            subject = next(filter(None, map(_subject, _words(word))), "")
            last = [_subject(own) for own in _words(" ".join(groups[-1]))] if groups else []
            # `Hora UTC` and `Grid Locator` say one thing twice.
            again = last == [subject] and fold(word) != fold(groups[-1][0])
            sided = bool(groups and sides_in(word) and sides_in(" ".join(groups[-1])))
            if not groups or sided or (subject and not again):
                groups.append([])
            groups[-1].append(word)
        titles = [" ".join(group[::order]) for group in groups][::order]
        if len(words) != count == len(titles) and is_heading_row(titles, fields):
            return titles
    return words if len(words) == count and is_heading_row(words, fields) else []


def _plain_heading(words: list[str], subjects: set[str], side: str) -> Heading:
    for subject in ("heard", "correspondent", "call", "date", "time", "band", "mode", "exchange"):
        if subject in subjects:
            local = subject == "time" and "local" in words
            return Heading(subject, "local" if local else side if subject in ("call", "exchange") else "")
    if " ".join(words) in ("trabajada", "e trabajada", "trabajado", "worked", "wkd", "contacto", "dx"):
        return Heading("call", "received")
    if words not in ([], ["d"], ["e"]) and all(word in _SIDES for word in words):
        return Heading("exchange", side)
    return Heading("other" if words == ["qso"] else "")


@lru_cache(256)
def _names(field: ExchangeField) -> set[str]:
    return {fold(name) for name in (field.name, field.label.es, field.label.en)} - {""}


def is_heading_row(cells: Sequence[str], fields: tuple[ExchangeField, ...]) -> bool:
    return len(cells) > 2 and _is_heading_row(tuple(cells), fields)


@lru_cache(256)
def _is_heading_row(cells: tuple[str, ...], fields: tuple[ExchangeField, ...]) -> bool:
    if any(re.match(r"[0-9]+(?![0-9]|[.)] \D{3})", cell) for cell in cells):
        return False
    subjects = {read_heading(cell, fields).subject for cell in cells if cell} - {"", "other", "multiplier"}
    report = not subjects.isdisjoint(("report", "field:report", "exchange"))
    return (
        len(subjects) >= 3 and ("time" in subjects or report) and not re.search(r":\s*\S", "".join(cells[:1]))
    )


def is_tier(row: Row, fields: tuple[ExchangeField, ...]) -> bool:
    """Whether a row could be the upper or the lower half of headings in two rows."""
    filled = [cell for cell in row.cells if cell]
    known = [cell for cell in filled if read_heading(cell, fields).subject and not re.search(r"[0-9:]", cell)]
    return len(known) == len(filled) > 0 and (len(filled) > 1 or not row.cells[0])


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
