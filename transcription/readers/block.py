"""The entrant's details above a table, however they are laid out: `Label: value`, side by side, or ticked."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from scoring.text import fold
from transcription.paper.labels import meaning_of, read_band
from transcription.readers.radio import as_call, call_shaped

Pair = tuple[str, str]
"""A meaning that `HeaderReader` takes, or SURNAME, and its value."""

SURNAME = "surname"
_OTHER = "other"
_MORE_LABELS = {
    word: meaning
    for meaning, words in {
        "call": "indic ind qra qrz senal_distintiva log_de",
        "name": "participante concursante nombre_apell nom nomb titular radioaficionado "
        "nombre_apellidos_operador",
        SURNAME: "apellido apellidos surname last_name",
        "municipality": "mcpio mpo munic sigla siglas municipio_provincia qth_municipio",
        "locator": "qth_loc qra_locator",
        "operator": "op oper operacion tipo_de_operacion",
        "category_text": "cat categ clase class",
        "power": "pot",
        "band": "bda",
        _OTHER: "telefono tel movil phone provincia province pais country equipo rig antena antenna firma "
        "signature mes month ano year qth licencia carne ci edad filial hoja pagina page",
    }.items()
    for word in (own.replace("_", " ") for own in words.split())
}
# Words that narrow a label down without changing what it asks for.
_QUALIFIER = re.compile(
    r"y|del?|la|el|al|que|en|su|of|the|your|participante|concursante|estacion|operacion|utilizad[ao]|usad[ao]|"
    r"empleada|pertenece|propi[ao]|cat|tipo|first|used|utilizadas|trabajadas?|trab|trabajo|salida|output|tx|"
    r"class|clase|level|categoria|category|por|enviado|sent|dado|own|residencia|completo|o|dx|and|last|"
    r"abreviatura|siglas?|cod|codigo|code|mi|my"
)
_LEADING = frozenset(("mi", "my", "cat", "categoria", "category", "tipo", "codigo", "cod", "own", "output"))
_OF_MANY_CELLS = ("name", "address", "operators")
_CHOICES = ("operator", "power", "band", "mode")
_BULLET = re.compile(r"^(?:[\W_]+|[0-9]{1,2}[.)-]+ |[a-z]\) ?)+", re.IGNORECASE)
_COLON = re.compile(r"(?<![0-9]):|:(?![0-9])|=")
_TICK = r"[(\[] ?[x✓✔] ?[)\]]|_+x_+|[☒☑✓✔]"
_BOX = re.compile(rf"({_TICK})|[(\[] ?[)\]]|_{{2,}}|☐", re.IGNORECASE)
_LONGEST_LABEL = 5


@lru_cache(4096)
def meaning(label: str) -> str | None:
    if len(label) > 50:
        return None
    # A form in two languages says `Nombre / Name`.
    if "/" in label and len(meanings := set(map(meaning, label.split("/")))) == 1 and any(meanings):
        return meanings.pop()
    label = _BULLET.sub("", label)
    words = fold(re.sub(r"\(.*\)", "", label)).split()
    bare = " ".join(word for word in words if not _QUALIFIER.fullmatch(word))
    found = meaning_of(label) or _MORE_LABELS.get(" ".join(words))
    return found or (meaning_of(bare) or _MORE_LABELS.get(bare) if bare else None)


def is_label(cell: str) -> bool:
    return bool(_in_cell(cell))


def pairs(cells: Sequence[str]) -> list[Pair]:
    """The labels of a row. A value stands after its label, in the same cell or in those that follow."""
    found: list[tuple[str, list[str]]] = []
    for cell in cells:
        labels = _in_cell(cell)
        # In `Club | Radio Club` and `Municipio | OP`, the second is a value.
        awaited = labels and found and not found[-1][1] and (found[-1][0] == labels[0][0] or len(cell) < 3)
        if labels and (not awaited or _COLON.search(cell)):
            found += [(meant, [value] if value else []) for meant, value in labels]
        elif (len(cell) > 1 and cell.endswith(":")) or (
            not cell and found and found[-1][0] == "name" and found[-1][1]
        ):
            found.append((_OTHER, []))
        elif found and cell.strip(":= "):
            found[-1][1].append(cell)
    return [(meant, _value(meant, values)) for meant, values in found if meant != _OTHER]


def unpunctuated(text: str) -> Pair | None:
    """`Indicativo CO3ZZA` or `Indicativo.... CO3ZZA`. A title may read like this too."""
    words = re.sub(r"\.{2,}|_{2,}|…| - ", " ", text[:300]).split()
    for size in range(min(_LONGEST_LABEL, len(words) - 1), 0, -1):
        label = " ".join(words[:size])
        if words[size - 1].lower() not in ("de", "del", "y") and (meant := meaning(label)):
            return (meant, _value(meant, [" ".join(words[size:])])) if meant != _OTHER else None
    return None


def call_in_title(text: str) -> str:
    """Of `Log de CO3ZZA`, or of a call by itself. A contest may be named after some other station."""
    found = re.search(
        r"^(\S+)$|\blog\W+(?:(?:de|of|for|la|estaci[oó]n|station) )*([\w/]+)", text, re.IGNORECASE
    )
    call = as_call(found[1] or found[2]) if found else ""
    return call if re.fullmatch(r"\w{1,2}\d[A-Z]{1,4}(/\w+)?", call) and call_shaped(call) else ""


@lru_cache(4096)
def _in_cell(cell: str) -> tuple[Pair, ...]:
    """Empty unless the cell starts with a label."""
    if len(cell) > 1000 or not any(map(str.isalpha, cell[:12])):
        return ()
    first, *rest = _COLON.split(cell)
    return tuple(_run_on(meant, rest)) if (meant := meaning(first.strip())) else ()


def _run_on(meant: str, pieces: list[str]) -> Iterator[Pair]:
    """Each piece between two colons is a value and the next label."""
    if meant in ("claimed_score", "contest") and not any(_last_label(piece)[0] for piece in pieces[:-1]):
        pieces = ["=".join(pieces)]
    for piece in pieces[:-1]:
        following, value = _last_label(piece)
        yield meant, value.strip(" ,;|/")
        meant = following or _OTHER
    yield meant, "".join(pieces[-1:]).strip()


def _last_label(piece: str) -> tuple[str | None, str]:
    words = piece.split()
    for size in range(min(_LONGEST_LABEL, len(words)), 0, -1):
        label = words[-size:]
        # Such a word at the start is the end of the value before.
        trailing = size > 1 and _QUALIFIER.fullmatch(fold(label[0])) and fold(label[0]) not in _LEADING
        whole = label[0][0].isalpha() and not (trailing or any(word[-1] in ",;" for word in label))
        if whole and (meant := meaning(" ".join(label))):
            return meant, re.sub(r"\b[a-z]\)$", "", " ".join(words[:-size]))
    return None, " ".join(words[:-1])


def _value(meant: str, cells: list[str]) -> str:
    if meant in _CHOICES:
        return _choice(meant, cells)
    text = (
        (" " if meant == "name" else ", ").join(cells) if meant in _OF_MANY_CELLS else "".join(cells[:1])
    ).strip("_ ")
    words = text.split()
    if meant == "call" and words[1:] and not words[1].startswith("/"):
        return next((word for word in words if call_shaped(as_call(word))), text.partition("(")[0].strip())
    return text


def _choice(meant: str, cells: list[str]) -> str:
    """A form lists the choices, and the entrant ticks one."""
    if ticks := [at for at, cell in enumerate(cells) if cell.upper() == "X"]:
        beside = [at - 1 if ticks[0] else at + 1 for at in ticks]
        return " ".join(cells[at] for at in beside if at < len(cells))
    text = " ".join(cells)
    if re.search(_TICK, text, re.IGNORECASE):
        parts = _BOX.split(text)
        options, marks = parts[::2] if parts[0].strip() else parts[2::2], parts[1::2]
        return " ".join(option.strip(" ,;") for option, mark in zip(options, marks, strict=False) if mark)
    text = "".join(cells[:1]).strip("_ ")
    if meant == "power":
        named = set(re.findall(r"\b(qrp|low|high)\b", fold(" ".join(cells))))
        return "".join(named) if len(named) == 1 else "" if named else text
    bands = {band for word in re.findall(r"\d+", text) if (band := read_band(word))}
    return (
        bands.pop()
        if meant == "band" and len(bands) == 1 and fold(text).startswith(("mono", "solo", "single"))
        else text
    )
