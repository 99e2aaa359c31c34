"""Works one paper log out from its records."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from scoring.exchange import is_serial
from scoring.records import Exchange, Header, Log
from scoring.rulebook import Rulebook
from transcription.paper.model import (
    ATTACHMENT,
    ENVELOPE,
    HEADER,
    KEYED,
    ROWS,
    SETTLED,
    Attachment,
    Envelope,
    Keying,
    PaperLog,
    Row,
    paper_id,
    row_from,
    row_json,
)
from transcription.paper.rows import declared_exchange
from transcription.store.encoding import header_from
from transcription.store.journal import Record

Body = Mapping[str, Any]


@dataclass
class _Pass:
    """A keying, while its records are replayed."""

    id: str
    order: list[str] = field(default_factory=list)
    bodies: dict[str, Body] = field(default_factory=dict)
    born: list[str] = field(default_factory=list)  # every row ever added, oldest first
    authors: list[str] = field(default_factory=list)
    records: list[str] = field(default_factory=list)
    dropped: list[Body] = field(default_factory=list)
    finished: bool = False
    site: Sequence[str] | None = None

    def forked(self, new_id: str, since: str) -> "_Pass":
        """This keying as it was when `since` was its newest row."""
        born = self.born[: self.born.index(since) + 1] if since in self.born else []
        order = [row for row in self.order if row in born or row not in self.born]
        return _Pass(new_id, order, {row: self.bodies[row] for row in order}, born, finished=self.finished)

    def apply(self, record: Record) -> None:
        body = record.body
        self.finished = body.get("finished", self.finished)
        for row in body.get("put", ()):
            if row["id"] in self.bodies:
                self.bodies[row["id"]] = row
        for row_id in [row_id for row_id in body.get("drop", ()) if row_id in self.bodies]:
            self.order.remove(row_id)
            gone = self.bodies.pop(row_id)
            self.dropped += [{**gone, "changed_after": body["flags"]}] if body.get("flags") else []
        if moved := [row_id for row_id in body.get("move", ()) if row_id in self.bodies]:
            self.order = [row_id for row_id in self.order if row_id not in moved]
            self._place(moved, body["after"])
        if added := [row for row in body.get("add", ()) if row["id"] not in self.bodies]:
            self.bodies |= {row["id"]: row for row in added}
            self._place([row["id"] for row in added], body["after"])
            self.authors += [] if body["why"] == SETTLED else [record.author]
            self.site = None
        self.site = body.get("site", self.site)

    def _place(self, rows: list[str], after: str) -> None:
        """Rows that follow one that is gone go to the end."""
        at = len(self.order) if after else 0
        if after in self.bodies and self.order[-1:] != [after] and after not in rows:
            at = self.order.index(after) + 1
        self.order[at:at] = rows


def _passes(records: Sequence[Record], undone: Set[str], first: _Pass | None) -> list[_Pass]:
    """A record's `keying` is the newest row that its author saw in that keying, or else a name for a new one.

    So when a half-keyed sheet is finished on two copies, the rows of the second do not follow the newest
    row, and part from the first into a second keying instead of doubling it.
    """
    passes = [first] if first else []
    owners = {name: own for own in passes for name in (own.id, *own.born)}
    for record in records:
        # Two copies may settle one difference, and that must not part a keying in two.
        rows = () if record.body.get("why") == SETTLED else record.body.get("add", ())
        name, added = record.body["keying"], [row["id"] for row in rows]
        if name not in owners:
            passes.append(owners.setdefault(name, _Pass(name)))
        own = owners[name]
        if added and own.born and own.born[-1] != name:
            passes.append(own := own.forked(added[0], name))
        own.born += added
        owners |= dict.fromkeys(added, own)
        own.records.append(record.id)
        if record.id not in undone:
            own.apply(record)
    return passes


def _keying(own: _Pass, rulebook: Rulebook, declared: Exchange, *, imported: bool) -> Keying:
    rows = [row_from(own.bodies[row_id], declared) for row_id in own.order]
    at = rulebook.field_at("reference")
    if at is not None and declared[at] and not imported:
        # Rows keyed before the header named its reference were given serial numbers.
        rows = [
            _sending(row, at, declared) if is_serial(rulebook.exchange[at], row.line.sent[at]) else row
            for row in rows
        ]
    return Keying(
        own.id,
        tuple(rows),
        tuple(dict.fromkeys(own.authors)),
        own.finished,
        own.born[-1] if own.born else "",
        (own.site[0], own.site[1]) if own.site else None,
        tuple(row_from(body, declared) for body in own.dropped),
        tuple(own.records),
    )


def _sending(row: Row, at: int, declared: Exchange) -> Row:
    sent = (*row.line.sent[:at], declared[at], *row.line.sent[at + 1 :])
    return row._replace(line=row.line._replace(sent=sent))


def _from_original(original: Log, rulebook: Rulebook) -> _Pass:
    declared = declared_exchange(rulebook, original.header)
    bodies: dict[str, Body] = {}
    for n, line in enumerate(original.lines, 1):
        row_id = f"{original.id[:12]}-{n}"
        # A value that the file lacked stays lacking, whatever the header comes to say.
        bodies[row_id] = row_json(Row(line._replace(id=row_id)), tuple(said or "\0" for said in declared))
    return _Pass(original.id[:12], list(bodies), bodies, list(bodies), finished=True)


def _current(records: Sequence[Record], kind: str) -> list[Record]:
    """Those that no later one replaces. Only merging leaves more than one."""
    own = [record for record in records if record.kind == kind]
    replaced = {earlier for record in own for earlier in record.body["replaces"]}
    return [record for record in own if record.id not in replaced]


def _day(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None


def _earliest(days: Sequence[date | None]) -> date | None:
    """While two copies disagree, the entrant has the benefit of the doubt."""
    return min(filter(None, days), default=None)


def replay(
    rulebook: Rulebook, blank: Log, records: Sequence[Record], undone: Set[str], original: Log | None
) -> PaperLog:
    """`blank` is the log before any record: `original`, or else an empty one."""
    live = [record for record in records if record.id not in undone]
    envelopes = {
        own.id: Envelope(_day(own.body["postmark"]), _day(own.body["received"]), own.body["address"])
        for own in _current(live, ENVELOPE)
    }
    headers = {own.id: header_from(own.body["header"]) for own in _current(live, HEADER)}
    header = next(iter(headers.values()), blank.header)
    first = _from_original(original, rulebook) if original else None
    passes = _passes([own for own in records if own.kind in (ROWS, KEYED)], undone, first)
    declared = declared_exchange(rulebook, header)
    keyings = [_keying(own, rulebook, declared, imported=original is not None) for own in passes]
    keyings.sort(key=lambda own: (not own.finished, not own.rows))
    keyings = keyings or [Keying()]
    log = replace(blank, header=header, lines=keyings[0].lines, unfinished=not keyings[0].finished)
    if envelopes:
        postmarks, arrivals, addresses = zip(*envelopes.values(), strict=True)
        header = replace(header, address=header.address or next(filter(None, addresses), ""))
        log = replace(log, header=header, postmark=_earliest(postmarks), received=_earliest(arrivals))
    files = {own.body["file"]: own.body["name"] for own in live if own.kind == ATTACHMENT}
    attachments = tuple(Attachment(name, file) for file, name in files.items())
    return PaperLog(
        log, envelopes, headers, tuple(keyings), attachments, original, tuple(own.id for own in live)
    )


def blank_log(round_number: int, call: str, entered: str = "") -> Log:
    log_id = paper_id(round_number, call)
    return Log(log_id, round_number, Header(call), (), "paper", entered=entered, unfinished=True)
