"""A typed file's lines as the grammar wants them: one label to a line, and no headings or farewells."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from scoring.language import Translator
from scoring.rulebook import Rulebook
from scoring.text import fold
from transcription.paper.columns import before_call, looks_like_call, words_of
from transcription.paper.labels import labelled, meaning_of
from transcription.paper.sheet import Numbered
from transcription.readers import block
from transcription.readers.moments import orders
from transcription.readers.radio import call_shaped, known_mode, read_frequency
from transcription.readers.reading import Notes, Setting, excerpt
from transcription.readers.table.headings import is_heading_row

_ = Translator(__package__)

_HEADER_LINES = 300
_FAREWELL = re.compile(r"73\W*(?:$|de |y |s )", re.IGNORECASE)
_TOTAL = re.compile(r"[0-9]+ (?:qsos?|contact[os]*|puntos|points|mult\w*)\b", re.IGNORECASE)
_CUT = re.compile(r"[^:=;,|]{1,50}:? ?([;,|])")  # a label and its value in two cells
_TIME = re.compile(r"(?:\b|T)[0-9?]{1,2} ?[:.hH,]? ?[0-5?][0-9?]|[0-9]{12}")
_LABELS = {"category_text": "category", "day": "date"}
_SECTION = re.compile(r"(?:(?:banda?|mod[eo])(?: de)?\W{0,3})?(.{2,12}?)\W{0,20}", re.IGNORECASE)


def names_station(lines: Sequence[str]) -> bool:
    return any(
        meaning == "call" and (":" in line or "=" in line or any(map(str.isdecimal, value)))
        for line in lines
        for meaning, value in _pairs(line, bare=True)
    )


def has_contact(line: str) -> bool:
    """Whether a line could be a sheet's first row, which gives a time as well as a call."""
    if labelled(line) or not _TIME.search(line):
        return False
    words = re.split(r"[\s,;|]+", line.upper())
    called = next((at for at, word in enumerate(words) if call_shaped(word)), None)
    # `Log de CO3ZZA, 2026` is a title.
    return called is not None and len(words) > 1 and (not called or any(map(_TIME.search, words[:called])))


def outline(lines: Sequence[str], setting: Setting, notes: Notes) -> Numbered:
    written = [
        (number, line.strip()) for number, line in enumerate(lines, 1) if re.search(r"[^\W_]|\?", line)
    ]
    head = [line[:300] for _number, line in written[:_HEADER_LINES]]
    bare = not any(meaning == "call" for line in head for meaning, _value in _pairs(line, bare=False))
    first = next((at for at, line in enumerate(head) if has_contact(line)), 0)
    # The very first rows may have lost their call.
    first_row = next((at for at, line in enumerate(head[:first]) if _opens_row(line)), first)
    last = next((at for at in reversed(range(len(written))) if not labelled(written[at][1])), 0)
    fields = setting.rulebook.exchange
    headings = {line for line in head if ":" not in line and is_heading_row(line.split(), fields)}
    declared: dict[str, str] = {}
    numbered: Numbered = []
    heads: dict[str, str] = {}  # the band and the mode that stand over the next row
    for at, (number, line) in enumerate(written):
        if (
            line in headings
            or _FAREWELL.match(line)
            or (at < first and ":" not in line and block.meaning(line))
        ):
            continue
        pairs = _pairs(line, bare=bare and at < first)
        declares = at > last or (at < first and any(meaning not in declared for meaning, _value in pairs))
        if not (pairs and declares) and (section := _section(line, setting)):
            heads |= section
        elif pairs:
            declared |= dict(pairs)
            numbered += [(number, label) for label in _labels(pairs, setting)]
        elif len(line) > 7 and not line.isdecimal() and (found := orders(line, setting.rulebook.year)):
            numbered.append((number, f"date: {line if re.fullmatch('[0-9/.-]+', line) else found.day_first}"))
        elif at < first_row or _is_closing(line, declared.get("call", "")):
            notes.warn(_("`{text}` is no row and no label, and was left out", text=excerpt(line)), number)
        elif labelled(line) or not heads:
            numbered.append((number, line))
        else:
            numbered.append((number, " ".join([*_not_in(line, heads, setting.rulebook), line])))
            heads = {}
    if surname := declared.get(block.SURNAME):
        numbered = [(n, f"{line} {surname}" if line.startswith("name:") else line) for n, line in numbered]
    return numbered


def _opens_row(line: str) -> bool:
    return line[0].isdecimal() and bool(_TIME.search(line)) and not re.search(r"[^\W\d]{5}", line)


def _is_closing(line: str, call: str) -> bool:
    """A count of the contacts, or the entrant's signature."""
    words = words_of(line)
    signed = {word for word in words if looks_like_call(word) or word == call.upper()} == {call.upper()}
    return bool(_TOTAL.match(line)) or (
        signed and not any(word[0].isdecimal() and word != "73" for word in words)
    )


def _pairs(line: str, *, bare: bool) -> list[block.Pair]:
    """`bare` is for a header whose labels have no colons."""
    if line[:1].isdecimal() and not re.match(r"[0-9]{1,2}[.)] \D{3}", line):
        return []
    cut = _CUT.match(line)
    if cut or ":" in line or "=" in line:
        if pairs := block.pairs([cell.strip(' "') for cell in line.split(cut[1])] if cut else [line]):
            return pairs
        label, value = labelled(line) or ("", "")
        return [(meaning, value)] if (meaning := meaning_of(label)) else []
    return [pair] if bare and (pair := block.unpunctuated(line)) else []


def _labels(pairs: list[block.Pair], setting: Setting) -> Iterator[str]:
    for meaning, value in pairs:
        code = setting.codes.get(fold(value)) if meaning == "municipality" else None
        if meaning != block.SURNAME:
            yield f"{_LABELS.get(meaning, meaning.replace('_', ' '))}: {code or value}"


def _section(line: str, setting: Setting) -> dict[str, str]:
    """`40m`, `Banda: 80` or `CW` on a line of its own holds for the rows under it."""
    found = _SECTION.fullmatch(line.lstrip("-=*# ")) if len(line) < 50 else None
    if found and (mode := known_mode(found[1])) in setting.rulebook.modes:
        return {"mode": mode}
    band = (read_frequency(found[1]) or ("", 0)) if found else ("", 0)
    return {"band": f"{band[0]}m"} if band[0] in setting.rulebook.bands and not band[1] else {}


def _not_in(row: str, heads: dict[str, str], rulebook: Rulebook) -> list[str]:
    """A row that names its own band or mode needs none from above."""
    given = before_call(
        list(takewhile(lambda word: not looks_like_call(word), words_of(row))), rulebook, numbered=True
    )
    return [word for name, word in sorted(heads.items()) if not getattr(given, name)]
