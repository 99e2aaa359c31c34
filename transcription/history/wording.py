"""Each kind of record in words. A feature that adds a kind adds it to `WORDING`."""

from collections.abc import Callable, Iterable

from scoring.language import Translator
from scoring.names import LISTS
from scoring.ruling_words import SHORT_ID, ruling_text
from scoring.text import printable
from transcription.dispatch import DISPATCH, dispatch_words
from transcription.disputes.claims import CLAIM, OUTCOME, VOTE
from transcription.disputes.evidence import claim_words, every_ruling, ruling_in
from transcription.disputes.stages import stage_words
from transcription.event import AMENDMENT, EVENT, LIST, RULING, STAGE, Event
from transcription.intake.held import HELD, held_record_text
from transcription.look import LOOK, look_words
from transcription.paper import model as paper
from transcription.paper import wording as paper_words
from transcription.received import IMPORT
from transcription.store.journal import UNDO, Record

_ = Translator(__package__)


def record_text(record: Record, event: Event) -> str:
    """One line with no full stop. The reason, where there is one, is not part of it."""
    if words := WORDING.get(record.kind):
        return printable(words(record, event))
    return printable(_("Something that only a newer arbitro can show ({kind})", kind=record.kind))


def _created(record: Record, event: Event) -> str:
    return _("The event is created: {title}", title=event.rulebook.title)


def _amended(record: Record, event: Event) -> str:
    return _("The rulebook is amended")


def _listed(record: Record, event: Event) -> str:
    body = record.body
    name = LISTS.get(body["name"], body["name"])
    if "rows" in body:
        rows = len(body["rows"])
        text = _.plural(
            "The list of {list} is set: {n} row", "The list of {list} is set: {n} rows", rows, list=name
        )
    else:
        added, removed = ([*map(_row_name, body.get(key, ()))] for key in ("add", "remove"))
        parts = [f"+{row}" for row in added] + [f"-{row}" for row in removed if row not in added]
        shown = ", ".join(parts[:8]) + ("…" if len(parts) > 8 else "")
        text = _("The list of {list} changes: {rows}", list=name, rows=shown)
    return f"{text} ({body['source']})" if body.get("source") else text


def _row_name(row: dict[str, str]) -> str:
    return row.get("code") or row.get("call", "")


def _imported(record: Record, event: Event) -> str:
    body = record.body
    text = _.plural(
        "The log of {call} comes in: {n} line",
        "The log of {call} comes in: {n} lines",
        body["lines"],
        call=body["call"],
    )
    return f"{text} ({body['source']})" if body["source"] else text


def _ruled(record: Record, event: Event) -> str:
    ruling = ruling_in(record)
    return ruling_text(ruling, event.outcome(), every_ruling(event) if ruling.kind == "withdraw" else ())


def is_undoing(record: Record) -> bool:
    """Discarding an envelope undoes its records too, but is a `deed`: a step like any other."""
    return record.kind == UNDO and not record.body.get("deed")


def named_in(records: Iterable[Record], event: Event) -> list[Record]:
    ids = {own for record in records for own in record.body["records"]}
    return [own for own in event.journal.records if own.id in ids]


def first_undone(record: Record, event: Event) -> tuple[list[Record], bool]:
    """The ordinary records behind an undoing, and whether it takes them away or brings them back."""
    targets, takes_away = [record], False
    while targets and is_undoing(targets[0]):
        targets, takes_away = named_in(targets, event), not takes_away
    return targets, takes_away


def _undone(record: Record, event: Event) -> str:
    if not is_undoing(record):
        return _("Taken out: {what}", what=records_text(named_in([record], event), event))
    targets, takes_away = first_undone(record, event)
    what = records_text(targets, event)
    facts = {"id": targets[-1].id[:SHORT_ID] if targets else "", "what": what}
    return _("Undone, {id}: {what}", **facts) if takes_away else _("Done again, {id}: {what}", **facts)


def is_keyed_row(record: Record) -> bool:
    """These come in long runs, and the history shows a run as one item."""
    return record.kind == paper.ROWS and record.body["why"] == "keyed"


def records_text(records: list[Record], event: Event) -> str:
    """Several records in one line. The last of a step says most about it."""
    if records and all(map(is_keyed_row, records)):
        rows = sum(len(record.body["add"]) for record in records)
        call = printable(records[0].body["call"])
        return _.plural("{call}: {n} row is keyed", "{call}: {n} rows are keyed", rows, call=call)
    text = record_text(records[-1], event) if records else ""
    more = len(records) - 1
    return _.plural("{text}, and {n} more", "{text}, and {n} more", more, text=text) if more > 0 else text


WORDING: dict[str, Callable[[Record, Event], str]] = {
    EVENT: _created,
    AMENDMENT: _amended,
    LIST: _listed,
    IMPORT: _imported,
    HELD: held_record_text,
    RULING: _ruled,
    UNDO: _undone,
    STAGE: stage_words,
    CLAIM: claim_words,
    VOTE: claim_words,
    OUTCOME: claim_words,
    LOOK: look_words,
    DISPATCH: dispatch_words,
    paper.ENVELOPE: paper_words.envelope_text,
    paper.HEADER: paper_words.header_text,
    paper.ROWS: paper_words.rows_text,
    paper.KEYED: paper_words.keyed_text,
    paper.ATTACHMENT: paper_words.attachment_text,
    paper.COMPLETION: paper_words.completion_text,
}

DECISIONS = frozenset({AMENDMENT, RULING, STAGE, CLAIM, VOTE, OUTCOME})
"""What the committee decided, as against the clerical work. These make up the minutes."""
