from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path

import click

from scoring.language import Refusal, Translator
from scoring.names import STAGES
from scoring.times import day_text
from transcription.disputes import stages
from transcription.disputes.publications import changes_since, claims_close, own_changes_since, publication
from transcription.disputes.snapshots import difference_text, summary
from transcription.event import Event
from tui.commands._arguments import (
    Day,
    F,
    by_option,
    event_argument,
    open_event,
    round_option,
    rows_options,
    subgroup,
)
from tui.commands._notices import judged
from tui.commands._output import Row, print_rows, print_table, say, warn
from tui.commands._passages import in_both_languages

_ = Translator(__package__)

STATUS_KEYS = ("round", "stage", "logs", "published", "claims_until", "changes", "unfinished")
CHANGE_KEYS = ("round", "what", "who", "text", "text_es")
WORK_KEYS = ("round", "what", "count", "text", "text_es")


@subgroup(_("Take a round from open to provisional to final, or reopen it."))
def command() -> None: ...


def _date_option(function: F) -> F:
    return click.option("--date", "day", type=Day(), help=_("When the results went out. By default, today."))(
        function
    )


def _with_logs(event: Event) -> list[int]:
    return [number for number, own in event.outcome().rounds.items() if own.entries or own.waiting]


def _round(event: Event, asked: int | None) -> int:
    """With none asked for, the only round that has logs."""
    if asked:
        return event.rulebook.round(asked).number
    numbers = _with_logs(event) or [1]
    if len(numbers) > 1:
        raise Refusal(_("Say which round, with --round: {rounds}.", rounds=", ".join(map(str, numbers))))
    return numbers[0]


@command.command("status", help=_("Show each round's stage."))
@event_argument
@round_option
@rows_options
def _status(path: Path, round_number: int | None, shape: str | None) -> None:
    event = open_event(path)
    numbers = [_round(event, round_number)] if round_number else _with_logs(event) or [1]
    if shape:
        print_rows(shape, STATUS_KEYS, (_status_row(event, number, date.isoformat) for number in numbers))
        return
    rows = [
        {
            **_status_row(event, n, day_text),
            "round": event.rulebook.round(n).name,
            "stage": STAGES[event.stage(n)],
        }
        for n in numbers
    ]
    headings = [
        _("Round"),
        _("Stage"),
        _("Logs"),
        _("Published"),
        _("Claims until"),
        _("Changes"),
        _("Unfinished"),
    ]
    print_table(headings, [list(row.values()) for row in rows])


def _status_row(event: Event, number: int, written: Callable[[date], str]) -> Row:
    last, closing = publication(event, number), claims_close(event, number)
    return {
        "round": number,
        "stage": event.stage(number),
        "logs": len(event.outcome().rounds[number].entries),
        "published": written(last.day) if last else None,
        "claims_until": written(closing) if closing else None,
        "changes": len(own_changes_since(event, number)),
        "unfinished": sum(own.amount for own in stages.work_left(event, number)),
    }


@command.command(
    "provisional", help=_("Record that provisional results are out, and keep a snapshot of them.")
)
@event_argument
@round_option
@_date_option
@by_option
def _provisional(path: Path, round_number: int | None, day: date | None, by: str | None) -> None:
    event = open_event(path, by)
    number = _round(event, round_number)
    judged(event)
    say(f"{stages.stage_words(stages.publish(event, number, 'provisional', day), event)}.")
    if closing := claims_close(event, number):
        say(_("Claims may come in until {day}.", day=day_text(closing)))
    say(_("`arbitro publish` writes the pages and the reports."))


@command.command("final", help=_("Make a round's results final. Changing them then takes reopening it."))
@event_argument
@round_option
@_date_option
@click.option("--despite", metavar=_("TEXT"), default="", help=_("Why to go ahead with work unfinished."))
@by_option
def _final(path: Path, round_number: int | None, day: date | None, despite: str, by: str | None) -> None:
    event = open_event(path, by)
    record = stages.publish(event, _round(event, round_number), "final", day, despite)
    say(f"{stages.stage_words(record, event)}.")
    say(_("`arbitro publish` writes the pages and the reports."))


@command.command("reopen", help=_("Reopen a final round."))
@event_argument
@round_option
@click.option("--reason", required=True, metavar=_("TEXT"), help=_("Why, for the minutes."))
@by_option
def _reopen(path: Path, round_number: int | None, reason: str, by: str | None) -> None:
    event = open_event(path, by)
    say(f"{stages.stage_words(stages.reopen(event, _round(event, round_number), reason), event)}.")


@command.command("changes", help=_("Show what has changed since a round was last published."))
@event_argument
@round_option
@rows_options
def _changes(path: Path, round_number: int | None, shape: str | None) -> None:
    event = open_event(path)
    number = _round(event, round_number)
    if publication(event, number) is None:
        raise Refusal(_("{round} has not been published yet.", round=event.rulebook.round(number).name))
    found = changes_since(event, number)
    if shape:
        rows = (
            {"round": own.round, "what": own.part, "who": own.who}
            | in_both_languages(partial(difference_text, own, event.rulebook))
            for own in found
        )
        print_rows(shape, CHANGE_KEYS, rows)
    elif found:
        say("\n".join(summary(found, event.rulebook, most=None)))
    else:
        warn(_("Nothing has changed since the results were published."))


@command.command("unfinished", help=_("List what should be done before a round is final."))
@event_argument
@round_option
@rows_options
def _unfinished(path: Path, round_number: int | None, shape: str | None) -> None:
    event = open_event(path)
    number = _round(event, round_number)
    if not shape:
        say("\n".join(f"{text}." for text in stages.unfinished(event, number)) or _("Nothing is unfinished."))
        return
    left = in_both_languages(partial(stages.work_left, event, number))
    rows = ((number, *own, spanish.text) for own, spanish in zip(left["text"], left["text_es"], strict=True))
    print_rows(shape, WORK_KEYS, (dict(zip(WORK_KEYS, row, strict=True)) for row in rows))
