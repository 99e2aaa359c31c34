from pathlib import Path

import click

from scoring.language import Refusal, Translator
from transcription.history.items import Item, history, record_named
from transcription.history.wording import records_text
from tui.commands._arguments import event_argument, open_event, round_option, rows_options, subcommand
from tui.commands._notices import mind_the_call
from tui.commands._output import Row, print_rows, print_table, say
from tui.commands._passages import in_both_languages

_ = Translator(__package__)

KEYS = ("id", "step", "at", "author", "round", "kind", "call", "undone", "text", "text_es", "reason")


@subcommand(_("Show who did what, when and why."))
@event_argument
@round_option
@click.option("--call", metavar=_("CALL"), default="", help=_("Only what concerns this station."))
@click.option("--decisions", is_flag=True, help=_("Only what the committee decided."))
@click.option("--rulebook", metavar="ID", help=_("Print the rulebook that this item brought in."))
@rows_options
def command(
    path: Path, round_number: int | None, call: str, decisions: bool, rulebook: str | None, shape: str | None
) -> None:
    event = open_event(path)
    if round_number:
        event.rulebook.round(round_number)
    if rulebook:
        if "rulebook" not in (body := record_named(event, rulebook).body):
            raise Refusal(_("That item holds no rulebook. Choose the event's creation, or an amendment."))
        say("\n".join(body["rulebook"].splitlines()))
        return
    mind_the_call(event, call)
    items = history(event, round_number, call, grouped=not shape)
    items = [item for item in items if item.is_decision or not decisions]
    if shape:
        print_rows(shape, KEYS, map(_row, items))
    else:
        rows = [[item.id, item.when, item.record.author, _words(item)] for item in items]
        print_table(["Id", _("When"), _("Who"), _("What")], rows)


def _row(item: Item) -> Row:
    own = {"call": item.record.body.get("call") or None, "undone": item.undone}
    words = in_both_languages(lambda: records_text(item.records, item.event))
    stored = {key: getattr(item.record, key) for key in ("id", "step", "at", "author", "round", "kind")}
    return {**stored, **own, **words, "reason": item.reason}


def _words(item: Item) -> str:
    text = _("{text}. Reason: {reason}", text=item.text, reason=item.reason) if item.reason else item.text
    text = " ".join([text, *item.details])
    return _("[UNDONE] {text}", text=text) if item.undone else text
