"""Rich text, which WordPad saves by default, as plain text with tabs between a table's cells."""

import re

from transcription.readers import limits

_TOKEN = re.compile(
    r"\\([a-z]{1,32})(-?[0-9]{1,9})? ?|\\'([0-9a-fA-F]{2})|\\(.)|([{}])|([^\\{}]+)", re.DOTALL
)
_CHARACTERS = {"par": "\n", "line": "\n", "row": "\n", "tab": "\t", "cell": "\t", "rdblquote": '"'}
_SYMBOLS = {"\n": "\n", "~": " ", "_": "-", "\\": "\\", "{": "{", "}": "}"}
_UNSEEN = frozenset(("*", "fonttbl", "colortbl", "stylesheet", "info", "pict", "object", "footer"))
_TOKENS = 500_000


def is_rtf(text: str) -> bool:
    return text.startswith("{\\rtf")


def rtf_text(name: str, text: str) -> str:
    if sum(map(text.count, "\\{}")) > _TOKENS:
        raise limits.too_many_cells(name)
    pieces = []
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
        else:
            pieces.append(_CHARACTERS.get(word) or _SYMBOLS.get(symbol, ""))
        stand_in = word == "u"
    return "".join(pieces)
