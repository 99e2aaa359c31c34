"""An ADIF text as records of fields, whatever is wrong with its lengths and its tags."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from scoring.language import Translator
from scoring.text import printable
from transcription.readers import limits
from transcription.readers.reading import Notes

_ = Translator(__package__)

_TAG = re.compile(r"<\s?(\w{1,64})\s?(?::\s?([0-9]{1,7})\s?(?::\w?)?)?>")
_XML_FIELD = re.compile(r"<(\w{1,64})>([^<]{0,2000})</\1>")
_BARE_FIELD = re.compile(r"<(?!EO[RH]>)(\w{1,64})>([^<]*)", re.IGNORECASE)
_FREE_TEXT = ("COMMENT", "NOTES", "QSLMSG", "ADDRESS", "NAME", "QTH")
_ONCE = ("CALL", "QSO_DATE", "TIME_ON")
_CUT_TAG = re.compile(r"<[\w:]{0,70}\n[\w:]{0,70}>")


@dataclass
class Record:
    number: int
    fields: dict[str, str] = field(default_factory=dict)
    text: str = ""

    def first(self, *names: str) -> str:
        return next(filter(None, map(self.fields.get, names)), "")


def as_adi(text: str) -> str:
    if "<ADX>" not in text[:2000].upper():
        # A mail program may have cut a line inside a tag.
        text = _CUT_TAG.sub(lambda tag: "\n" + tag[0].replace("\n", ""), text)
        if re.search(r"(?i)<call>", text) and not re.search(r"(?i)<(?:call|qso_date):\d", text):
            return _BARE_FIELD.sub(lambda found: f"<{found[1]}:{len(found[2].rstrip())}>{found[2]}", text)
        return text
    text = _XML_FIELD.sub(lambda found: f"<{found[1]}:{len(value := html.unescape(found[2]))}>{value}", text)
    return re.sub("(?i)</RECORD>", "<EOR>", re.sub("(?i)</HEADER>", "<EOH>", text))


def records_in(name: str, text: str, notes: Notes) -> Iterator[Record]:
    """A record that lacks its <EOR> ends where a field that it has already comes again."""
    record, start, number, at = None, 0, 1, 0
    seen: set[str] = set()
    while tag := _TAG.search(text, at):
        key, at = tag[1].upper(), tag.end()
        again = (
            key in seen
            and seen.issuperset(_ONCE)
            and (key in _ONCE or key == next(iter(record.fields if record else ()), ""))
        )
        if record and (key in ("EOR", "EOH") or again or (key == "CALL" and key in seen)):
            if key != "EOH" or "CALL" in seen:
                yield _closed(name, record, text[start : at if key == "EOR" else tag.start()], notes)
            record, seen = None, set()
        if key in ("EOR", "EOH") or (tag[2] is None and key not in _ONCE):
            continue
        if record is None:
            number, start = number + text.count("\n", start, tag.start()), tag.start()
            record = Record(number)
        if at - start > 2 * limits.LINE_LENGTH:
            raise limits.too_long(name, record.number)
        value, at, exact = _value(text, key, at, int(tag[2] or 0))
        if not exact:
            notes.repaired(_("a field's stated length was wrong"), record.number)
        record.fields[key] = record.fields.get(key) or " ".join(printable(value).split())
        seen.add(key)
    if record and not seen <= {"APP_LOTW_EOF", "ADIF_VER", "PROGRAMID", "PROGRAMVERSION"}:
        yield _closed(name, record, text[start:at], notes)


def _closed(name: str, record: Record, text: str, notes: Notes) -> Record:
    if len(text) > limits.LINE_LENGTH:
        raise limits.too_long(name, record.number)
    if not text.upper().rstrip("> ").endswith("EOR"):
        notes.warn(_("the record has no <EOR>; check that it was not cut short"), record.number)
    record.text = " ".join(text.split())
    return record


def _value(text: str, key: str, start: int, length: int) -> tuple[str, int, bool]:
    """A field's value, where it ends, and whether its length was right in characters or in bytes."""
    following = _TAG.search(text, start)
    end = following.start() if following else len(text)
    room = text[start:end]
    size = len(room.encode(errors="replace")) + room.count("\n")
    # A remark may hold something that looks like a tag.
    swallows = key in _FREE_TEXT and size < length and not (following and following[2])
    if swallows and text[start + length : start + length + 20].lstrip()[:1] == "<":
        return text[start : start + length], start + length, True
    value = room.rstrip()
    if len(joined := value.replace("\n", "")) == length:
        return joined, end, True
    if len(value) <= length:
        return value, end, length <= size
    if length and room[length].isspace():
        return room[:length], end, True
    rest = re.match(r"[^\s<]*", room[length:])
    return room[:length] + (rest[0] if rest else ""), end, not (rest and rest[0])
