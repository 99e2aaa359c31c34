"""The minutes: what the committee decided, in order, for its secretary to sign."""

from collections.abc import Iterator
from datetime import date

from scoring.document import Document, Passage, Section
from scoring.language import Translator
from scoring.names import STAGES, ordinal
from scoring.outcome import Outcome
from scoring.reasons import describe
from scoring.times import day_text
from transcription.disputes.admission import admission_text
from transcription.disputes.claims import CLAIM, OUTCOME, claim_from, claims_of
from transcription.disputes.evidence import tally_text
from transcription.disputes.publications import own_changes_since, publication
from transcription.disputes.reply import demo_warning, heading
from transcription.disputes.snapshots import award_text
from transcription.event import Event
from transcription.history.items import Item, history

_ = Translator(__package__)


def minutes(
    event: Event, round_number: int | None = None, call: str = "", *, everything: bool = False
) -> Document:
    """With `everything`, the clerical work too: each log, list and keyed sheet."""
    outcome = event.outcome()
    items = [item for item in history(event, round_number, call) if everything or item.is_decision]
    passages = [_passage(number, item) for number, item in enumerate(items, 1)]
    sections = [
        Section(_("State of the results"), [] if call else list(_state(event, outcome, round_number))),
        Section(_("Proceedings"), passages or [Passage(_("The committee has made no decision yet."))]),
        Section(_("Awards, as the results now stand"), [] if call else list(_awards(outcome, round_number))),
        Section("", [Passage(_closing(items))]),
    ]
    title = _("Minutes of the committee")
    return Document(
        f"{title}: {call.upper()}" if call else title,
        [*heading(event, round_number), _("Drawn up on {day}", day=day_text(date.today()))],
        [section for section in sections if section.passages],
        [_("The secretary"), _("The chair")],
        demo_warning(event),
    )


def _state(event: Event, outcome: Outcome, round_number: int | None) -> Iterator[Passage]:
    for number, judged in outcome.rounds.items():
        if round_number == number or (round_number is None and judged.entries):
            logs = _.plural("{n} log", "{n} logs", len(judged.entries))
            text = _(
                "{round}: {logs}; state: {stage}",
                round=judged.round.name,
                logs=logs,
                stage=STAGES[event.stage(number)],
            )
            details = []
            if last := publication(event, number):
                details.append(_("Last published on {day}.", day=day_text(last.day)))
                details += [_("The results have changed since.")] if own_changes_since(event, number) else []
            yield Passage(" ".join([f"{text}.", *details]))
    if waiting := [own for own in claims_of(event) if own.is_open and round_number in (None, own.round)]:
        yield Passage(_("Claims not yet settled: {calls}.", calls=", ".join(own.call for own in waiting)))
    yield from (Passage(f"{describe(notice)}.") for notice in outcome.notices)


def _passage(number: int, item: Item) -> Passage:
    record, event = item.record, item.event
    details = [*item.details, *([_("Reason: {reason}", reason=item.reason)] if item.reason else [])]
    if record.kind == CLAIM:
        details.append(f"{admission_text(event, claim_from(record))}.")
    if record.kind == OUTCOME and not item.undone:
        claims = [own for own in claims_of(event) if own.id == record.body["claim"]]
        details += [_("Votes: {tally}.", tally=tally_text(own)) for own in claims]
    label = f"{number}. {item.when} · {record.author or '—'} · {item.id}"
    return Passage(f"{item.text}.", details, f"{label} · {_('UNDONE')}" if item.undone else label)


def _awards(outcome: Outcome, round_number: int | None) -> Iterator[Passage]:
    """Those won in competition. A card, or a diploma for taking part, is no matter for the minutes."""
    whole_year = round_number is None or len(outcome.rounds) == 1
    won: dict[str, list[str]] = {}
    for award in outcome.awards:
        if award.rule.kind not in ("card", "taking-part") and (whole_year or award.round == round_number):
            title = award_text((*award.key[:3], None, ""), outcome.rulebook)
            won.setdefault(title, []).append(
                f"{ordinal(award.place)} {award.recipient}" if award.place else award.recipient
            )
    return (Passage(f"{title}: {', '.join(winners)}.") for title, winners in won.items())


def _closing(items: list[Item]) -> str:
    return _.plural(
        "These minutes hold {n} item, as the event file records it. In witness whereof they are signed.",
        "These minutes hold {n} items, as the event file records them. In witness whereof they are signed.",
        len(items),
    )
