"""What a cell holds besides its value: a ditto mark, a dash for nothing, a spreadsheet's own notation."""

import re

_DITTO = re.compile(
    r"""[- ]*(?:["“”„″〃»«'‘’´`^↓↑|] ?){1,3}[- ]*|,,|=|-?//-?"""
    r"|id\.|[ií]dem\.?|ditto|do\.|igual|same|(lo )?mism[oa]",
    re.IGNORECASE,
)
# These could be somebody's code too.
_SHORT_DITTO = re.compile(r"[ií]d|do|ii", re.IGNORECASE)
_EXPONENT = re.compile(r"[0-9][.,]?[0-9]{0,15}E[-+][0-9]{1,2}", re.IGNORECASE)
_NOTATION = re.compile(r"'(\w.*)|([0-9]{3,})[.,]0")


def is_ditto(cell: str, *, among_codes: bool = True) -> bool:
    return bool(_DITTO.fullmatch(cell) or (not among_codes and _SHORT_DITTO.fullmatch(cell)))


def plain(cell: str) -> str:
    """`'0814` and `599.0` as they were typed, and "" for a dash."""
    if found := _NOTATION.fullmatch(cell):
        return found[1] or found[2]
    if _EXPONENT.fullmatch(cell):
        return f"{float(cell.replace(',', '.')):.12g}"
    return cell if cell.strip("-_. ") else ""
