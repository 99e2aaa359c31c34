"""How far each envelope has got, from the post to a double keying."""

from dataclasses import dataclass
from typing import Literal

from scoring.calls import licensee
from scoring.language import Message, Refusal, Translator
from scoring.outcome import Outcome
from scoring.ruling_words import log_name, logs_of
from scoring.rulings import in_force
from scoring.text import nearest
from transcription.double_keying.comparing import differences, half_done, keyed_twice, papers_of
from transcription.event import Event
from transcription.paper.envelopes import Objection, objections, oddities
from transcription.paper.folder import clean_call
from transcription.paper.model import Envelope, PaperLog

_ = Translator(__package__)

State = Literal["waiting", "part-keyed", "differences", "keying-again", "keyed", "keyed-twice"]

STATES: dict[State, Message] = {
    "waiting": _.later("waiting"),
    "part-keyed": _.later("part keyed"),
    "differences": _.later("differences to settle"),
    "keying-again": _.later("second keying begun"),
    "keyed": _.later("keyed"),
    "keyed-twice": _.later("keyed twice"),
}


@dataclass(frozen=True)
class Filed:
    """An envelope in the pile."""

    paper: PaperLog
    state: State
    differences: int
    envelope: Envelope  # with its dates as the committee has ruled them
    objections: list[Objection]  # why it is not ranked
    remarks: list[str]  # what else deserves a look

    @property
    def state_text(self) -> str:
        if self.state == "differences":
            return _.plural("{n} difference", "{n} differences", self.differences)
        return str(STATES[self.state])


def state_of(event: Event, paper: PaperLog) -> State:
    if differences(paper, event.rulebook):
        return "differences"
    if paper.log.unfinished:
        return "part-keyed" if paper.log.lines else "waiting"
    if half_done(paper):
        return "keying-again"
    return "keyed-twice" if keyed_twice(paper) else "keyed"


def pile(event: Event, outcome: Outcome, round_number: int | None) -> list[Filed]:
    """By round and call. An imported log is there only once it has been worked on as a paper one."""
    ruled = {log.id: log for log in logs_of(outcome)}
    filed = []
    for paper in papers_of(event, round_number):
        log, rulebook = ruled.get(paper.log.id, paper.log), event.rulebook
        round, envelope = (
            rulebook.round(paper.round),
            Envelope(log.postmark, log.received, paper.envelope.address),
        )
        rulings = [own for own in in_force(event.rulings) if licensee(own.call) == licensee(paper.call)]
        remarks = oddities(rulebook, round, envelope)
        entry = outcome.rounds[paper.round].entry(paper.call)
        if entry and entry.log.id != log.id and entry.call == log.call:
            remarks.append(
                _(
                    "{call} also sent {log}, which is the one that stands",
                    call=log.call,
                    log=log_name(entry.log),
                )
            )
        against = objections(rulebook, round, envelope, rulings, log.form)
        if entry and entry.log.id == log.id and entry.status == "ranked":
            against = []
        count = len(differences(paper, rulebook))
        filed.append(Filed(paper, state_of(event, paper), count, envelope, against, remarks))
    return filed


def paper_named(event: Event, call: str, round_number: int | None) -> PaperLog:
    """With no round, the station's only paper log."""
    if round_number is not None:
        event.rulebook.round(round_number)
    call, papers = clean_call(call), papers_of(event, round_number)
    found = [own for own in papers if own.call == call] or [
        own for own in papers if licensee(own.call) == licensee(call)
    ]
    if len(found) == 1:
        return found[0]
    if found:
        listed = ", ".join(f"{own.call} --round {own.round}" for own in found)
        raise Refusal(_("{call} has several envelopes. Say which: {envelopes}.", call=call, envelopes=listed))
    text = _("There is no envelope from {call}. Check the call and the round.", call=call)
    meant = nearest(call, {own.call for own in papers})
    raise Refusal(f"{text} {_('Did you mean {call}?', call=meant)}" if meant else text)


def cautions(event: Event, round_number: int, call: str) -> list[str]:
    """What to know before registering an envelope under this call."""
    logs = [log for log in event.logs if log.round == round_number]
    own = [log for log in logs if licensee(log.call) == licensee(call)]
    if any(log.form == "paper" and log.call == call for log in own):
        return [_("{call} has an envelope in this round already: this adds to it", call=call)]
    if own:
        return [_("{call} has sent a log for this round already: only one will stand", call=own[0].call)]
    worked = {licensee(line.call) for log in logs for line in log.lines}
    if not worked or licensee(call) in worked | {licensee(log.call) for log in event.logs}:
        return []
    text = _("{call} is in no other log", call=call)
    meant = nearest(call, worked - {licensee(log.call) for log in logs})
    return [_("{text}; the nearest with no log is {call}", text=text, call=meant) if meant else text]
