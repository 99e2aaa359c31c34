"""Mail messages, one to a file or several in a mailbox."""

import binascii
import email
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, date
from email.errors import MessageError
from email.header import decode_header, make_header
from email.message import Message
from email.utils import parsedate_to_datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from scoring.rulebook import Rulebook
from scoring.text import printable
from transcription.readers import limits
from transcription.readers.archive import too_much_inside

_HEAD = re.compile(rb"(?:From [^\n]*\n)?((?:[!-9;-~]{1,80}:[^\n]*\n(?:[ \t][^\n]*\S[^\n]*\n)*+)++)")
# Apple's Mail puts the message's length above it.
_START = re.compile(rb"\A(?:\xef\xbb\xbf)?\s*(?:[0-9]{1,9} *\n)?")
_DATE = re.compile(rb"(?im)^date:\s{0,9}([^\r\n]{1,100})")
_MAILBOX_LINE = re.compile(rb"\n(?=From \S+ +(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun) )")
_UUENCODED = re.compile(rb"(?m)^begin [0-7]{3} ([^\r\n]{1,200})\r?\n((?:[ -`]{1,62}\r?\n)++)end\r?$")
_SEALS = ("pkcs7-signature", "x-pkcs7-signature", "pgp-signature", "pgp-keys", "applefile")
_LINES = 500_000
_HEAD_BYTES = 1 << 16


class Part(NamedTuple):
    name: str  # "" for the body
    content: bytes
    charset: str
    inline: bool  # a picture inside the text, such as a signature's logo
    other_form: "Part | None" = None  # of a body that comes both as plain text and as a web page


class Mail(NamedTuple):
    day: date | None
    sent: float  # as a timestamp, or 0
    subject: str
    parts: list[Part]


def is_message(content: bytes) -> bool:
    if content.startswith(b"START-OF-LOG"):
        return False
    start = _START.sub(b"", content[:_HEAD_BYTES], 1)
    if start.startswith(b"START-OF-LOG") or not (head := _HEAD.match(start)):
        return False
    names = set(re.findall(rb"(?m)^([a-z-]+):", head[1].lower()))
    usual = {
        b"from",
        b"to",
        b"subject",
        b"date",
        b"mime-version",
        b"content-type",
        b"message-id",
        b"return-path",
    }
    return len(names & usual) >= 2 and names.isdisjoint((b"start-of-log", b"qso"))


def read_mails(name: str, content: bytes, rulebook: Rulebook) -> list[Mail]:
    content = _START.sub(b"", content, 1)
    if content.count(b"\n") + content.count(b"\r") - content.count(b"\r\n") > _LINES:
        raise too_much_inside(name)
    if b"\n\n" not in content and b"\n\r\n" not in content:
        # An editor padded its lines, and so hid where the headers end.
        content = b"\n".join(line.rstrip() for line in content.split(b"\n"))
    texts = _MAILBOX_LINE.split(content) if content.startswith(b"From ") else [content]
    if content.count(b"\n--") + len(texts) > 4 * limits.ARCHIVE_FILES:
        raise too_much_inside(name)
    try:
        return [_mail(email.message_from_bytes(text), rulebook) for text in texts]
    except (RecursionError, ValueError, LookupError, TypeError, MessageError) as error:
        raise limits.damaged(name) from error


def _mail(message: Message, rulebook: Rulebook) -> Mail:
    # An attachment outranks a copy of the log in the text, so it comes later.
    parts = sorted(_parts(message), key=lambda part: bool(part.name))
    written = str(message["date"])
    return Mail(_arrival(written, rulebook), _timestamp(written), _words(message["subject"]), parts)


def sent_at(content: bytes) -> float:
    """When a message was sent, as a timestamp; 0 for a file that is none, or does not say."""
    found = _DATE.search(content, 0, _HEAD_BYTES) if is_message(content) else None
    return _timestamp(found[1].decode("latin-1")) if found else 0


def _timestamp(written: str) -> float:
    with suppress(ValueError, OverflowError):
        moment = parsedate_to_datetime(written)
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
    return 0


def _arrival(written: str, rulebook: Rulebook) -> date | None:
    """The day in the deadline's time zone or, where the rules name none, the day that the message gives."""
    zone = next((own.time_zone for own in rulebook.deadline if own.of == "arrival" and own.time_zone), "")
    with suppress(ValueError, OverflowError):
        moment = parsedate_to_datetime(written)
        if zone:
            moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(ZoneInfo(zone))
        return moment.date()
    return None


def _parts(message: Message) -> Iterator[Part]:
    """A forwarded message's parts count as the outer one's: its date is when the committee got them."""
    payload = message.get_payload()
    # Python takes `base64 ` with a space after it for some other encoding.
    if encoding := str(message["content-transfer-encoding"] or "").strip().lower():
        message.replace_header("content-transfer-encoding", encoding)
    if message.get_content_subtype() in _SEALS:
        return
    if isinstance(payload, list) and encoding == "base64" and message.get_content_maintype() == "message":
        # Against the standard, but webmail does it. It is read as any attached file is.
        packed = "".join(str(own.get_payload()) for own in payload if isinstance(own, Message))
        yield Part(_words(message.get_filename()) or "rfc822", binascii.a2b_base64(packed), "", False)
    elif isinstance(payload, list):
        inner = [own for own in payload if isinstance(own, Message)]
        parts = [part for own in inner for part in _parts(own)]
        if message.get_content_subtype() == "alternative":
            bodies = [part for part in parts if not part.name and part.content.strip()]
            # A table pasted into a message keeps its cells only in the web page.
            bodies.sort(key=lambda part: part.content.lower().count(b"<td") < 10)
            chosen = [bodies[0]._replace(other_form=bodies[1])] if bodies[1:] else bodies
            parts = chosen + [part for part in parts if part.name]
        yield from parts
    elif isinstance(content := message.get_payload(decode=True), bytes):
        name = _words(message.get_filename())
        if not name and message.get_content_maintype() not in ("text", "multipart"):
            name = printable(message.get_content_subtype())
        if message.get_param("delsp") == "yes":
            content = re.sub(rb" \r?\n", b"", content)
        inline = "content-id" in message and message.get_content_disposition() != "attachment"
        if not name:
            yield from _uuencoded(content)
            content = _UUENCODED.sub(b"", content)
        yield Part(name, content, message.get_content_charset(""), inline)


def _uuencoded(body: bytes) -> Iterator[Part]:
    """Older mail programs put an attachment in the text."""
    for found in _UUENCODED.finditer(body):
        content = b"".join(map(binascii.a2b_uu, found[2].splitlines()))
        yield Part(_words(found[1].decode("cp1252", "replace")), content, "", False)


def _words(header: object) -> str:
    text = str(header or "")[:1000]
    with suppress(ValueError, LookupError, MessageError):
        text = str(make_header(decode_header(text)))
    return " ".join(printable(text).split())
