"""The exchange: what each kind of field looks like, and when two copies of it agree."""

import re
from functools import lru_cache

from scoring.language import Translator
from scoring.locators import is_locator, six_characters
from scoring.records import Exchange, Line
from scoring.rulebook.model import ExchangeField, Rules

_ = Translator(__package__)

# Telegraphists shorten digits: 5NN is 599, and TT1 is 001.
_CUT_NUMBERS = str.maketrans("TOØAUVEBDN", "0001235789")
_REPORT = re.compile(r"[1-5?][1-9?]{1,2}")
_NUMBER = re.compile(r"[0-9?]{1,9}")
_AREA_CODE = re.compile(r"[A-Z]+[0-9]+")  # B01; a call sign would go on with letters
_LABELS = {
    "report": _.later("Report"),
    "serial": _.later("Serial"),
    "number": _.later("Number"),
    "code": _.later("Code"),
    "locator": _.later("Locator"),
    "reference": _.later("Reference"),
}


def label(field: ExchangeField) -> str:
    return str(field.label or _LABELS[field.kind])


def usual_report(mode: str) -> str:
    return "59" if mode in ("SSB", "FM", "AM") else "599"


def reference_parts(field: ExchangeField, value: str) -> tuple[str, str] | None:
    """A reference's province and number, with or without its hyphen and leading zeros."""
    pattern = rf"{re.escape(field.prefix.upper())}[- ]?([A-Z?]{{1,2}})[-/. ]?([0-9?]{{1,{field.digits}}})"
    found = re.fullmatch(pattern, value.replace("Ø", "0"))
    return (found[1], found[2].zfill(field.digits)) if found else None


def fits(field: ExchangeField, word: str) -> bool:
    """Whether an upper-case word has the shape of this field. `?` fits anywhere."""
    number = word.translate(_CUT_NUMBERS)
    if word in map(str.upper, field.values):
        return True
    if field.kind == "report":
        return _REPORT.fullmatch(number) is not None
    if field.kind == "locator":
        return is_locator(
            "".join(b if a == "?" else a for a, b in zip(word.ljust(6), "AA00AA ", strict=False))
        )
    if field.kind == "code":
        letters, unlisted = word.replace("?", "A"), not (field.list or field.values)
        return letters.isalpha() or (unlisted and _AREA_CODE.fullmatch(letters) is not None)
    if field.kind == "reference" and (reference_parts(field, word) or not field.or_serial):
        return reference_parts(field, word) is not None
    return _NUMBER.fullmatch(number) is not None


def canonical(field: ExchangeField, value: str) -> str:
    """The one spelling of a value: `7` for `007` and `TT7`, and `VGM-086` for `VGM86`."""
    if value in map(str.upper, field.values) and not value.isdigit():
        return value
    if field.kind == "reference" and (parts := reference_parts(field, value)):
        return f"{field.prefix.upper()}{parts[0]}-{parts[1]}"
    if field.kind in ("code", "locator"):
        value = value.replace("Ø", "0")
        # Eight characters name a part of the same sub-square.
        extended = field.kind == "locator" and len(value) == 8 and value[6:].isdigit()
        return (extended and six_characters(value)) or value
    number = value.translate(_CUT_NUMBERS)
    return (number.lstrip("0") or "0") if _NUMBER.fullmatch(number) else value


def is_serial(field: ExchangeField, value: str) -> bool:
    """Whether the value changes from one contact to the next."""
    return field.kind == "serial" or (field.kind == "reference" and not reference_parts(field, value))


def could_be(first: str, second: str) -> bool:
    """Equal, where `?` stands for any one character."""
    return len(first) == len(second) and all(
        a == b or "?" in (a, b) for a, b in zip(first, second, strict=True)
    )


class Comparer:
    """Compares the exchanges of one contest. Logs repeat few of them, so it remembers each."""

    def __init__(self, rules: Rules) -> None:
        self.fields = rules.exchange
        self.compared = tuple(index for index, field in enumerate(self.fields) if field.is_compared)
        self.canonical = lru_cache(1 << 16)(self._canonical)

    def _canonical(self, exchange: Exchange) -> Exchange:
        return tuple(map(canonical, self.fields, exchange))

    def miscopied(self, received: Exchange, sent: Exchange) -> tuple[int, ...]:
        """The positions that differ. What either log lacks, or cannot show, is held against nobody."""
        if received == sent:
            return ()
        ours, theirs = self.canonical(received), self.canonical(sent)
        return tuple(
            index
            for index in self.compared
            if ours[index] != theirs[index] and ours[index] and theirs[index]
            if not self._may_agree(index, ours[index], theirs[index])
        )

    def _may_agree(self, index: int, ours: str, theirs: str) -> bool:
        if "?" not in ours + theirs:
            return False
        width = max(len(ours), len(theirs)) if is_serial(self.fields[index], ours) else 0
        return could_be(ours.zfill(width), theirs.zfill(width))


def gaps(line: Line, rules: Rules, *, listener: bool = False) -> list[str]:
    """What a line lacks, in words."""
    parts = [
        (line.time is not None, _("the date or the time")),
        (line.band or line.khz, _("the band")),
        (line.mode, _("the mode")),
        (line.call, _("the call sign")),
        (line.correspondent or not listener, _("the correspondent")),
    ]
    for field, sent, received in zip(rules.exchange, line.sent, line.received, strict=True):
        if field.is_compared or not listener:
            parts.append((sent or listener, _("{field} (sent)", field=label(field))))
            parts.append((received, _("{field} (received)", field=label(field))))
    return [name for present, name in parts if not present]
