from pathlib import Path

import click

from scoring.language import Translator, speaking
from transcription.double_keying import settling
from transcription.double_keying.comparing import (
    Difference,
    FieldDifference,
    differences,
    half_done,
    papers_of,
)
from transcription.double_keying.states import paper_named
from transcription.double_keying.wording import NOTHING, authors, place_text, sides_text, subject_text
from transcription.event import Event
from transcription.paper.folder import latest
from transcription.paper.model import PaperLog
from tui.commands._arguments import (
    by_option,
    event_argument,
    open_event,
    round_option,
    rows_options,
    subgroup,
)
from tui.commands._changes import telling_changes
from tui.commands._output import Row, print_rows, say, warn

_ = Translator(__package__)

KEYS = ("round", "call", "id", "part", "n", "rows", "columns", "first", "second")


@subgroup(_("Compare two keyings of one paper log, and settle their differences."))
def command() -> None: ...


@command.command("list", help=_("List the differences, of one station or of all."))
@event_argument
@click.argument("call", metavar=_("[CALL]"), default="")
@round_option
@click.option("--each", is_flag=True, help=_("Row by row, also where several differ in one same way."))
@rows_options
def _list(path: Path, call: str, round_number: int | None, each: bool, shape: str | None) -> None:
    event = open_event(path)
    if round_number:
        event.rulebook.round(round_number)
    papers = [paper_named(event, call, round_number)] if call else papers_of(event, round_number)
    found = [
        (paper, part)
        for paper in papers
        for own in differences(paper, event.rulebook)
        for part in ([own] if isinstance(own, FieldDifference) or not each else own.one_by_one())
    ]
    if shape:
        print_rows(shape, KEYS, (_row(event, *own) for own in found))
    elif found:
        say("\n\n".join(_text(event, *own) for own in found))
        warn(_("Settle each with `arbitro keyings settle EVENT CALL ID` and --first, --second or --typed."))
    else:
        warn(_("There are no differences to settle."))
    for paper in filter(half_done, papers):
        warn(_("The second keying of {call} is not finished, and is not compared yet.", call=paper.call))


@command.command("settle", help=_("Say what the paper has, where the keyings differ."))
@event_argument
@click.argument("call", metavar=_("CALL"))
@click.argument("names", metavar="ID…", nargs=-1, required=True)
@round_option
@click.option("--first", is_flag=True, help=_("What the first keying says."))
@click.option("--second", is_flag=True, help=_("What the second keying says."))
@click.option("--typed", metavar=_("TEXT"), help=_("Neither: this row, or this value."))
@by_option
def _settle(
    path: Path,
    call: str,
    names: tuple[str, ...],
    round_number: int | None,
    first: bool,
    second: bool,
    typed: str | None,
    by: str | None,
) -> None:
    if first + second + (typed is not None) != 1 or (typed is not None and len(names) > 1):
        raise click.UsageError(_("Give one of --first, --second and --typed. --typed takes one difference."))
    event = open_event(path, by)
    paper = paper_named(event, call, round_number)
    with telling_changes(event), event.journal.step():
        chosen = [settling.difference_named(event, paper, name) for name in dict.fromkeys(names)]
        for difference in chosen:
            if typed is None:
                settling.settle(event, paper, difference, settling.FIRST if first else settling.SECOND)
            else:
                settling.settle_as_typed(event, paper, difference, typed)
    left = len(differences(latest(event, paper), event.rulebook))
    say(_.plural("Settled. {n} difference is left.", "Settled. {n} differences are left.", left))


@command.command("discard", help=_("Take out a second keying that was abandoned, or was of another sheet."))
@event_argument
@click.argument("call", metavar=_("CALL"))
@round_option
@by_option
def _discard(path: Path, call: str, round_number: int | None, by: str | None) -> None:
    event = open_event(path, by)
    settling.drop_second_keying(event, paper_named(event, call, round_number))
    say(_("Discarded. `arbitro redo` brings it back."))


def _text(event: Event, paper: PaperLog, difference: Difference) -> str:
    rulebook, names = event.rulebook, authors(event, difference)
    where = f"{paper.call}, {rulebook.round(paper.round).name}, {place_text(difference)}"
    sides = zip(names, sides_text(difference, paper, rulebook), strict=True)
    width = max(map(len, names))
    rows = (f"  {n} {name:{width}}  {text or NOTHING}" for n, (name, text) in enumerate(sides, 1))
    return "\n".join([f"{difference.id}  {where}: {subject_text(difference, paper, rulebook)}", *rows])


def _row(event: Event, paper: PaperLog, difference: Difference) -> Row:
    about: tuple[object, ...]
    with speaking("en"):
        sides = [text or None for text in sides_text(difference, paper, event.rulebook)]
    if isinstance(difference, FieldDifference):
        about = (difference.part, None, None, difference.name)
    else:
        pair = difference.pairs[0]
        about = ("rows", pair.numbers[0], len(difference.pairs), " ".join(pair.columns))
    return dict(zip(KEYS, (paper.round, paper.call, difference.id, *about, *sides), strict=True))
