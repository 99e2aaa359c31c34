"""What a cell holds besides its value: a ditto mark, a dash for nothing, a spreadsheet's own notation."""

import re
from collections.abc import Sequence
from itertools import pairwise

from transcription.readers.grid import Row

_DITTO = re.compile(
    r"""[- ]*(?:["“”„″〃»«'‘’´¨`^↓↑|] ?){1,3}[- ]*|,,|=|-?//-?"""
    r"|id\.|[ií]dem\.?|ditto|do\.|igual|same|(lo )?mism[oa]",
    re.IGNORECASE,
)
# These could be somebody's code too.
_SHORT_DITTO = re.compile(r"[ií]d|do|ii", re.IGNORECASE)
_ANNOTATION = re.compile(r" ?(?:\*{1,3}|\([^\W\d]{3}[^()\d]{0,40}\))$")
_HABIT = 5  # blank bands, modes and dates
_EXPONENT = re.compile(r"[0-9][.,]?[0-9]{0,15}E[-+][0-9]{1,2}", re.IGNORECASE)
_NOTATION = re.compile(r"'(\w.*)|([0-9]{3,})[.,]0{1,2}")


def is_ditto(cell: str, *, among_codes: bool = True) -> bool:
    return bool(_DITTO.fullmatch(cell) or (not among_codes and _SHORT_DITTO.fullmatch(cell)))


def plain(cell: str) -> str:
    """`'0814` and `599.0` as they were typed, and "" for a dash."""
    if found := _NOTATION.fullmatch(cell):
        return found[1] or found[2]
    if _EXPONENT.fullmatch(cell):
        return f"{float(cell.replace(',', '.')):.12g}"
    return cell if cell.strip("-_. ") else ""


def unannotated(cell: str) -> str:
    """Without what an entrant notes beside a call: a star for a multiplier, or a remark in brackets."""
    return _ANNOTATION.sub("", cell) or cell


def repeats_left_blank(rows: Sequence[Row], roles: Sequence[str]) -> set[str]:
    """The call and the exchange received, in a table that leaves out every repeated value; else nothing."""
    copied = {role for role in roles if role in ("call", "correspondent") or role.startswith("received")}
    blanks = 0
    for at, role in enumerate(roles):
        cells = [row.cell(at) for row in rows]
        written = [cell for cell in cells if cell]
        if role in copied or role in ("band", "mode", "date"):
            if any(map(is_ditto, written)) or any(a == b for a, b in pairwise(written)):
                return set()
            blanks += 0 if role in copied or not written else len(cells) - len(written)
    return copied if blanks >= _HABIT else set()
