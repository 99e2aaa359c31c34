"""Rich text, which WordPad saves by default, as plain text with tabs between a table's cells."""

import re

from transcription.readers import limits

_TOKEN = re.compile(
    r"\\([a-z]{1,32})(-?[0-9]{1,9})? ?|\\'([0-9a-fA-F]{2})|\\(.)|([{}])|([^\\{}]+)", re.DOTALL
)
_CHARACTERS = {"par": "\n", "line": "\n", "row": "\n", "tab": "\t", "rdblquote": '"'}
_SYMBOLS = {"\n": "\n", "~": " ", "_": "-", "\\": "\\", "{": "{", "}": "}"}
_UNSEEN = frozenset(("*", "fonttbl", "colortbl", "stylesheet", "info", "pict", "object", "footer"))
_TOKENS = 500_000
_CELL_LINES = 3


def is_rtf(text: str) -> bool:
    return text.startswith("{\\rtf")


def rtf_text(name: str, text: str) -> str:
    if sum(map(text.count, "\\{}")) > _TOKENS:
        raise limits.too_many_cells(name)
    pieces: list[str] = []
    in_table, cell_start = False, 0
    hidden = [False]
    stand_in = False  # whether the next character only stands in for a \u, for older readers
    for token in _TOKEN.finditer(text):
        word, number, byte, symbol, brace, plain = token.groups("")
        if brace == "{":
            hidden.append(hidden[-1])
        elif brace:
            hidden[1:] = hidden[1:-1]
        elif (word or symbol) in _UNSEEN:
            hidden[-1] = True
        elif hidden[-1]:
            continue
        elif word == "u" and number:
            pieces.append(chr(int(number) % 0x10000).encode(errors="replace").decode())
        elif byte or plain:
            written = bytes.fromhex(byte).decode("cp1252", "replace") + plain.replace("\n", "")
            pieces.append(written[stand_in:])
        elif word in ("intbl", "trowd"):
            in_table = True
        elif word == "cell":
            # A cell may have several lines, but one with many is a box around a text.
            cell = "".join(pieces[cell_start:])
            few = cell.count("\n") < _CELL_LINES and ":" not in cell
            pieces[cell_start:] = [cell.replace("\n", " ") if few else cell, "\t"]
        else:
            pieces.append(_CHARACTERS.get(word) or _SYMBOLS.get(symbol, ""))
        stand_in = word == "u"
        in_table &= word != "row"
        if not in_table or word == "cell":
            cell_start = len(pieces)
    return "".join(pieces)
