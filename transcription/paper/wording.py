"""How the history words the records of paper logs."""

from datetime import date

from scoring.language import Translator
from scoring.times import day_text
from transcription.event import Event
from transcription.store.journal import Record

_ = Translator(__package__)

_DEEDS = {
    "edited": _.later("{call}: a row is corrected"),
    "changed": _.later("{call}: rows are changed together"),
    "deleted": _.later("{call}: rows are deleted"),
    "moved": _.later("{call}: rows are moved"),
    "site": _.later("{call}: a change of site"),
    "confirmed": _.later("{call}: a flag is answered: the paper says so"),
    "unreadable": _.later("{call}: a row cannot be read"),
    "settled": _.later("{call}: a difference between two keyings is settled"),
}


def envelope_text(record: Record, event: Event) -> str:
    postmark, received = (
        day_text(date.fromisoformat(day)) if (day := record.body[name]) else "—"
        for name in ("postmark", "received")
    )
    return _(
        "{call}: envelope, postmarked {postmark}, received {received}",
        call=record.body["call"],
        postmark=postmark,
        received=received,
    )


def header_text(record: Record, event: Event) -> str:
    if record.body["replaces"] or "log" in record.body:
        return _("{call}: the header is corrected", call=record.body["call"])
    return _("{call}: the header is keyed", call=record.body["call"])


def rows_text(record: Record, event: Event) -> str:
    body = record.body
    if body["why"] == "keyed":
        return _.plural(
            "{call}: {n} row is keyed", "{call}: {n} rows are keyed", len(body["add"]), call=body["call"]
        )
    text = _DEEDS[body["why"]].fill(call=body["call"])
    if len(rows := body.get("put", ())) == 1:
        text += f" ({rows[0]['call']})"
    return _("{text}, after a flag", text=text) if body.get("flags") else text


def keyed_text(record: Record, event: Event) -> str:
    if record.body["finished"]:
        return _("{call}: the keying is finished", call=record.body["call"])
    return _("{call}: the keying is opened again", call=record.body["call"])


def attachment_text(record: Record, event: Event) -> str:
    if record.body["call"]:
        return _("{call}: {name} is attached", call=record.body["call"], name=record.body["name"])
    return _("{name} waits to be keyed", name=record.body["name"])


def completion_text(record: Record, event: Event) -> str:
    return (
        _("Completing calls is turned on") if record.body["allowed"] else _("Completing calls is turned off")
    )
