"""Undoing and doing again. Both are records in the journal, so they survive a restart and a merge."""

from dataclasses import dataclass

from scoring.language import Refusal, Translator
from scoring.ruling_words import SHORT_ID
from transcription.disputes.claims import CLAIM, OUTCOME, VOTE, claims_of
from transcription.event import EVENT, STAGE, Event
from transcription.history.wording import first_undone, is_undoing, records_text
from transcription.intake.held import HELD
from transcription.paper.model import ATTACHMENT
from transcription.received import IMPORT
from transcription.store.journal import UNDO, Record

_ = Translator(__package__)


@dataclass(frozen=True)
class Step:
    """The records of one action."""

    records: list[Record]
    text: str

    @property
    def author(self) -> str:
        return self.records[-1].author

    @property
    def id(self) -> str:
        return self.records[-1].id[:SHORT_ID]


def step_of(event: Event, record: Record) -> Step:
    records = [own for own in event.journal.records if own.step == record.step]
    return Step(records, records_text(records, event))


def is_divisible(step: Step) -> bool:
    """The logs of one import can be undone one by one, and so can the votes of one sitting."""
    return len(step.records) > 1 and all(
        record.kind in (IMPORT, HELD, ATTACHMENT, VOTE) for record in step.records
    )


def check_undoable(record: Record) -> None:
    if record.kind == EVENT:
        raise Refusal(_("Creating the event cannot be undone."))
    if record.kind == STAGE:
        raise Refusal(_("Publishing and reopening cannot be undone. Reopen the round, or publish it again."))


def last_step(event: Event) -> Record:
    """A record of the latest step that can be undone. A publication stops the search until it is reopened."""
    reopened: set[int | None] = set()
    for record in reversed(_live(event)):
        if record.kind == STAGE and record.body.get("reopens"):
            reopened.add(record.round)
        elif record.kind == STAGE and record.round not in reopened:
            text = _(
                "The last step published results, and that cannot be undone. "
                "To undo an earlier one, choose it in the history."
            )
            raise Refusal(text)
        elif record.kind not in (EVENT, STAGE) and not is_undoing(record):
            return record
    raise Refusal(_("There is nothing to undo."))


def last_undone(event: Event) -> Record:
    """A record of the step that was undone last, if nothing else has been done since."""
    ordinary = {record.step for record in event.journal.records if not is_undoing(record)}
    for record in reversed(_live(event)):
        if record.step in ordinary:
            break
        targets, takes_away = first_undone(record, event)
        if takes_away and (gone := [own for own in targets if own.id in event.journal.undone]):
            return gone[-1]
    raise Refusal(_("Nothing has just been undone. To do an earlier step again, choose it in the history."))


def _live(event: Event) -> list[Record]:
    return [record for record in event.journal.records if record.id not in event.journal.undone]


def undo_last(event: Event, reason: str = "") -> Step:
    with event.journal.step():
        return undo(event, last_step(event), reason)


def redo_last(event: Event, reason: str = "") -> Step:
    with event.journal.step():
        return redo(event, last_undone(event), reason)


def undo(event: Event, record: Record, reason: str = "", *, whole_step: bool = True) -> Step:
    """Undoes a record, with the others of its step."""
    with event.journal.step():
        step = step_of(event, record)
        if record.id in event.journal.undone:
            raise Refusal(_("That is undone already: {step}.", step=step.text))
        check_undoable(record)
        if not whole_step and len(step.records) > 1 and not is_divisible(step):
            raise Refusal(_("The parts of that step belong together. Undo all of it."))
        event.undo(record.id, reason.strip(), whole_step=whole_step)
        _check_claims(event)
        return step if whole_step else Step([record], records_text([record], event))


def redo(event: Event, record: Record, reason: str = "") -> Step:
    """Brings an undone record back, with those undone along with it. Two copies may each have undone it."""
    with event.journal.step():
        undoings = [own for own in event.journal.live(UNDO) if record.id in own.body["records"]]
        if not undoings:
            raise Refusal(_("That is not undone: {step}.", step=step_of(event, record).text))
        gone = event.journal.undone
        for undoing in undoings:
            event.undo(undoing.id, reason.strip(), whole_step=False)
        _check_claims(event)
        back = [own for own in event.journal.records if own.id in gone and own.id not in event.journal.undone]
        return Step(back, records_text(back, event))


def _check_claims(event: Event) -> None:
    """Refuses a step that would leave an outcome, and so its rulings, with no claim behind it."""
    journal = event.journal
    claims = {claim.id for claim in claims_of(event)}
    moved = {
        own.body["claim"] if own.kind == OUTCOME else own.id
        for own in first_undone(journal.records[-1], event)[0]
        if own.kind in (CLAIM, OUTCOME)
    }
    for record in journal.live(OUTCOME):
        if record.body["claim"] in moved - claims:
            text = _(
                "The outcome {id} cannot stand without its claim. Undo the outcome before the claim.",
                id=record.id[:SHORT_ID],
            )
            raise Refusal(text)
