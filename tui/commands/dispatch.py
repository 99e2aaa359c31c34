from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click

from scoring.calls import signed
from scoring.language import Refusal, Translator
from scoring.text import fold
from transcription.dispatch import mark_sent
from tui.commands._arguments import Day, by_option, event_argument, open_event, rows_options, subcommand
from tui.commands._notices import judged
from tui.commands._output import Row, print_rows, print_table, say, warn

if TYPE_CHECKING:
    from certificates.dispatch import Parcel
    from certificates.edition import Edition

_ = Translator(__package__)

KEYS = ("serial", "award", "round", "category", "place", "recipient", "delivery", "address", "email", "sent")


@subcommand(_("Show who gets a trophy, a printed diploma or a digital one, and note what has gone out."))
@event_argument
@click.option(
    "--sent",
    multiple=True,
    metavar=_("WHICH"),
    help=_("It has gone out: a serial number, or a recipient for all of theirs."),
)
@click.option("--unsent", multiple=True, metavar=_("WHICH"), help=_("Take that mark back."))
@click.option("--on", "day", type=Day(), help=_("The day on which it went out. By default, today."))
@rows_options
@by_option
def command(
    path: Path,
    sent: tuple[str, ...],
    unsent: tuple[str, ...],
    day: date | None,
    shape: str | None,
    by: str | None,
) -> None:
    from certificates.dispatch import dispatch_table, parcels_of, recalls
    from tui.printing.edition import edition_of

    if day and not sent:
        raise click.UsageError(_("--on goes with --sent."))
    event = open_event(path, by)
    if sent or unsent:
        edition = edition_of(event)
        with event.journal.step():
            changed = mark_sent(event, _named(edition, sent), day or date.today())
            changed += mark_sent(event, _named(edition, unsent, former=True), None)
        (warn if shape else say)(_.plural("{n} mark changed.", "{n} marks changed.", changed))
        if not shape:
            return
    judged(event)
    edition = edition_of(event)
    parcels = parcels_of(edition)
    for sentence in recalls(edition):
        warn(sentence)
    if shape:
        print_rows(shape, KEYS, map(_row, parcels))
    else:
        table = dispatch_table(edition, parcels)
        order = (0, 1, 6, 2, 3, 5)
        print_table(
            [table.columns[at].heading for at in order], ([row[at] for at in order] for row in table.rows)
        )


def _row(parcel: "Parcel") -> Row:
    day = parcel.sent.day.isoformat() if parcel.sent else None
    values = (
        parcel.serial,
        *parcel.award.key,
        parcel.award.delivery,
        parcel.address or None,
        parcel.email or None,
        day,
    )
    return dict(zip(KEYS, values, strict=True))


def _named(edition: "Edition", words: tuple[str, ...], *, former: bool = False) -> dict[str, str]:
    """Each serial number that the words name, with its recipient. `former` admits one no longer valid."""
    from certificates.serials import look_up, serial_of

    named: dict[str, str] = {}
    for word in words:
        awards = [own for own in edition.outcome.awards if fold(own.recipient) == fold(signed(word))]
        if not awards:
            try:
                finding = look_up(edition, word)
            except Refusal as refusal:
                text = _(
                    "`{word}` is no recipient and no serial number. `arbitro dispatch` lists both.", word=word
                )
                raise Refusal(text) from refusal
            if not (finding.valid or former):
                raise Refusal(
                    _("{serial} is no longer valid, so it should not go out.", serial=finding.serial)
                )
            awards = [finding.award]
        named |= {serial_of(edition.rulebook, own): own.recipient for own in awards}
    return named
