from pathlib import Path
from typing import Any

import click

from scoring.language import Translator
from scoring.ruling_words import SHORT_ID, ruling_text
from scoring.rulings import Ruling, RulingKind
from transcription.disputes.requests import ruling_for
from tui.commands._arguments import by_option, event_argument, open_event, round_option, subcommand
from tui.commands._changes import tell_changes
from tui.commands._output import say, warn
from tui.commands._requests import KIND, reason_option, request_from, request_options

_ = Translator(__package__)

_HELP = _.later(
    "Make a ruling on a line, an entry or a station's year.\n\n"
    "\b\n"
    "accept|void CALL --qso N\n"
    "correct CALL --qso N call=CO8ZZS time=20:04 municipality=PM\n"
    "penalty CALL [--points P]\n"
    "checklog|disqualify|reinstate|strike CALL\n"
    "category|club CALL NAME\n"
    "waive CALL [arrival|postmark|REQUIREMENT]\n"
    "clock CALL --minutes M\n"
    "site CALL LOCATOR --qso N\n"
    "dates CALL received=DATE postmark=DATE [--log ID]\n"
    "choose-log|place-log CALL [--log ID]\n"
    "join-clubs SPELLING NAME\n"
    "withdraw ID\n\n"
    "With no --round, `disqualify` and `reinstate` cover the event, and the rest use the only entry."
)


@subcommand(str(_HELP))
@event_argument
@click.argument("kind", metavar=_("KIND"), type=KIND)
@click.argument("words", metavar=_("CALL [VALUE…]"), nargs=-1)
@round_option
@request_options
@reason_option
@click.option("--preview", is_flag=True, help=_("Show what it would change, and record nothing."))
@by_option
def command(
    path: Path,
    kind: RulingKind,
    words: tuple[str, ...],
    round_number: int | None,
    reason: str,
    preview: bool,
    by: str | None,
    **options: Any,
) -> None:
    request = request_from(kind, words, reason, round=round_number, **options)
    event = open_event(path, by)
    before = event.outcome()
    ruling = ruling_for(before, request)
    text = ruling_text(ruling, before, before.rulings)
    if preview:
        after = event.outcome([ruling])
        say(_("Not recorded. {ruling}.", ruling=text))
    else:
        [record] = event.decide(ruling)
        after = event.outcome()
        say(_("Ruling {id}. {ruling}.", id=record.id[:SHORT_ID], ruling=text))
    tell_changes(before, after)
    if twin := next((own for own in before.rulings if _repeats(ruling, own)), None):
        text = _(
            "Warning: ruling {id} gave this same penalty, for the same reason, and both count. "
            "If one is a slip, take it back with `arbitro undo`.",
            id=twin.id[:SHORT_ID],
        )
        warn(text)


def _repeats(ruling: Ruling, earlier: Ruling) -> bool:
    """Only penalties add up when a command is run twice."""
    return ruling.kind == "penalty" and all(
        getattr(ruling, part) == getattr(earlier, part) for part in ("call", "effect", "reason")
    )
