"""Finding a station's paper log, and what may be done to one as a whole."""

from collections.abc import Mapping
from dataclasses import replace

from scoring.calls import licensee, signed
from scoring.language import Refusal, Translator
from scoring.records import Header, Log
from transcription.event import Event
from transcription.paper.fold import owner
from transcription.paper.model import COMPLETION, HEADER, PaperLog, paper_id
from transcription.paper.replay import blank_log, replay
from transcription.store.encoding import header_json
from transcription.store.journal import UNDO, Record

_ = Translator(__package__)

_LONGEST_CALL = 20


def clean_call(text: str) -> str:
    """A listener's identifier need not look like a call sign, so little is refused."""
    call = "".join(text.split()).upper().replace("Ø", "0")
    bare = call.replace("/", "").replace("-", "").replace(".", "")
    if not (bare.isascii() and bare.isalnum() and 2 < len(call) <= _LONGEST_CALL):
        raise Refusal(_("`{text}` cannot be a station. Write its call sign, as in CO3ZZA.", text=text[:40]))
    return call


def envelope_of(event: Event, round_number: int, call: str) -> PaperLog:
    """The station's own paper log, which has no records if nobody has registered it."""
    event.rulebook.round(round_number)
    return event.papers.get(paper_id(round_number, call)) or PaperLog(blank_log(round_number, call))


def paper_of(event: Event, round_number: int, call: str) -> PaperLog:
    """What there is to key: its envelope, or else the imported log that stands, or else a blank sheet."""
    paper = envelope_of(event, round_number, call)
    sent = [log for log in event.logs if licensee(log.call) == licensee(call)]
    if paper.records or not any(log.round in (None, round_number) for log in sent):
        return paper
    outcome = event.outcome().rounds[round_number]
    entry = outcome.entry(call)
    log = (
        entry.log
        if entry
        else next((log for log in outcome.waiting if licensee(log.call) == signed(call)), None)
    )
    return (event.papers.get(log.id) or _carried_on(event, log, round_number)) if log else paper


def _carried_on(event: Event, log: Log, round_number: int) -> PaperLog:
    return replay(event.rulebook, replace(log, round=round_number), (), frozenset(), log)


def latest(event: Event, paper: PaperLog) -> PaperLog:
    """The same paper log, as the event has it now."""
    if found := event.papers.get(paper.log.id):
        return found
    if paper.original and any(log.id == paper.log.id for log in event.logs):
        return _carried_on(event, paper.original, paper.round) if paper.records else paper
    return PaperLog(blank_log(paper.round, paper.call)) if paper.records or paper.original else paper


def write(event: Event, paper: PaperLog, kind: str, body: Mapping[str, object]) -> Record:
    return event.record(kind, {**paper.names, **body}, paper.round)


def set_header(event: Event, paper: PaperLog, header: Header) -> PaperLog:
    """Also settles the header where merged copies differ. Another call moves the log to that station."""
    with event.journal.step():
        paper = latest(event, paper)
        if header.call != paper.call and not paper.original:
            paper = refile(event, paper, header.call)
        known = set(paper.headers.values()) or ({paper.original.header} if paper.original else set())
        if known != {header}:
            write(event, paper, HEADER, {"header": header_json(header), "replaces": list(paper.headers)})
    return latest(event, paper)


def refile(event: Event, paper: PaperLog, call: str) -> PaperLog:
    """Writes the log's records again under the right call, and undoes them under the wrong one."""
    target = envelope_of(event, paper.round, call)
    if target.log.id == paper.log.id:
        return paper
    if target.records and paper.records:
        raise Refusal(_("{call} has a paper log in this round already. Open that one instead.", call=call))
    copies: dict[str, str] = {}
    undone_rows = []
    for record in [own for own in event.journal.records if owner(own) == paper.log.id]:
        body = {**record.body, "call": call}
        if "replaces" in body:
            body["replaces"] = [copies[own] for own in body["replaces"] if own in copies]
        if "header" in body:
            body["header"] = {**body["header"], "call": call}
        # Later records name the rows of undone ones, so those go along too.
        if record.id in paper.records or "add" in body:
            copies[record.id] = write(event, target, record.kind, body).id
            undone_rows += [] if record.id in paper.records else [copies[record.id]]
    if paper.records:
        event.record(UNDO, {"records": [*paper.records, *undone_rows], "reason": f"→ {call}"}, paper.round)
    return latest(event, target)


def discard(event: Event, paper: PaperLog) -> None:
    """Takes out an envelope that was registered by mistake. The history keeps it, and can bring it back."""
    if records := latest(event, paper).records:
        event.record(UNDO, {"records": list(records), "reason": "", "deed": True}, paper.round)


def completion_allowed(event: Event) -> bool:
    return all(record.body["allowed"] for record in event.journal.live(COMPLETION)[-1:])


def allow_completion(event: Event, allowed: bool) -> None:
    """The committee's choice, for the whole event."""
    if allowed != completion_allowed(event):
        event.journal.append(COMPLETION, {"allowed": allowed})


def usual_header(event: Event, paper: PaperLog) -> Header:
    """The header to offer: its own, or else that of the station's nearest round, earlier ones first."""
    if paper.has_header:
        return next(iter(paper.headers.values()), paper.log.header)
    others = [
        log
        for log in reversed(event.logs)
        if licensee(log.call) == licensee(paper.call) and log.round and log.id != paper.log.id
        if log.lines or log.header.operator
    ]
    others.sort(key=lambda log: ((log.round or 0) > paper.round, abs((log.round or 0) - paper.round)))
    home = event.lists.homes.get(licensee(paper.call))
    # An expedition's site says nothing of where the station is this time.
    at_home = next((log.header for log in others if not log.header.expedition), None)
    header = others[0].header if others else Header("")
    site = at_home or home or (header if others and not header.expedition else Header(""))
    return replace(
        header,
        call=paper.call,
        municipality=site.municipality or (_code_sent(event, others) if at_home else ""),
        locator=site.locator,
        operator="" if header.operator == "checklog" else header.operator,
        expedition=False,
        category_text="",
        claimed_score=None,
        contest="",
    )


def _code_sent(event: Event, logs: list[Log]) -> str:
    """Cabrillo has the municipality in its lines, not in its header."""
    at = event.rulebook.field_at("code")
    lines = (line for log in logs if not log.header.expedition for line in log.lines)
    return "" if at is None else next((line.sent[at] for line in lines if line.sent[at]), "")
