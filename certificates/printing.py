"""`arbitro print`: a PDF for each award, and what the printer and the post need."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from pathlib import Path

from certificates.card import card_pdf
from certificates.diploma import diploma_pdf, diplomas_pdf
from certificates.dispatch import Parcel, dispatch_table, parcels_of, recalls
from certificates.edition import Edition
from certificates.filenames import Stems
from certificates.folder import PRIVATE, Delivered, Folder, Product, Progress
from certificates.lettering import lettering_warnings
from certificates.printer.card_sheets import card_sheets_pdf
from certificates.printer.dispatch_list import dispatch_list_pdf
from certificates.printer.drafts import draft
from certificates.printer.labels import labels_pdf, to_be_posted
from certificates.printer.log_sheet import log_sheet_pdf
from certificates.tables import spreadsheet
from scoring.language import Translator
from scoring.outcome import Award

_ = Translator(__package__)

DIPLOMAS, CARDS, PRINTER, MAIL = "diplomas", "qsl", "printer", f"{PRIVATE}/mail"


def award_pdf(edition: Edition, award: Award) -> bytes:
    return (card_pdf if award.rule.kind == "card" else diploma_pdf)(edition, award)


def print_all(edition: Edition, root: Path, progress: Progress | None = None) -> Delivered:
    folder, parcels = Folder(root, "print", edition.rulebook, invented=edition.invented), parcels_of(edition)
    products = [
        *_awards(edition, parcels),
        *_for_the_printer(edition, parcels),
        *_for_the_post(edition, parcels),
    ]
    delivered = folder.fill([edition.spoken(product) for product in products], progress)
    delivered.warnings += [
        *recalls(edition),
        *lettering_warnings(edition, parcels),
        *edition.discretion.warnings(),
    ]
    for stranger in (*folder.strangers(DIPLOMAS), *folder.strangers(CARDS)):
        delivered.warnings.append(
            _("{path} is not from this printing, and was left where it is.", path=stranger)
        )
    if unreachable := sorted(
        {own.addressee for own in parcels if own.by_post and not (own.address or own.sent)}
    ):
        text = _(
            "No postal address is known for {calls}; their labels have lines to write it on.",
            calls=", ".join(unreachable),
        )
        delivered.warnings.append(text)
    return delivered


def _awards(edition: Edition, parcels: Sequence[Parcel]) -> Iterator[Product]:
    stems = Stems()
    # A draft follows its PDF, so the last one made is all that needs keeping.
    pdf_of = lru_cache(1)(partial(award_pdf, edition))
    for parcel in parcels:
        award = parcel.award
        of_round = f"r{award.round:02}" if award.round else ""
        stem = stems.new(
            edition.recipient(award),
            *filter(None, (award.rule.name, of_round, award.category, str(award.place or ""))),
        )
        yield Product(
            f"{CARDS if award.rule.kind == 'card' else DIPLOMAS}/{stem}.pdf", partial(pdf_of, award)
        )
        if award.delivery == "digital" and not parcel.sent:
            yield Product(f"{MAIL}/{stem}.eml", partial(_draft, edition, parcel, f"{stem}.pdf", pdf_of))


def _draft(edition: Edition, parcel: Parcel, filename: str, pdf_of: Callable[[Award], bytes]) -> bytes:
    return draft(edition, parcel, filename, pdf_of(parcel.award))


def _for_the_printer(edition: Edition, parcels: Sequence[Parcel]) -> Iterator[Product]:
    for name, bind, cards in (("diplomas", diplomas_pdf, False), ("cards", card_sheets_pdf, True)):
        own = [parcel for parcel in parcels if (parcel.award.rule.kind == "card") == cards]
        if own:
            yield Product(f"{PRINTER}/{name}.pdf", partial(bind, edition, [parcel.award for parcel in own]))
        if 0 < len(posted := [parcel.award for parcel in own if parcel.by_post]) < len(own):
            yield Product(f"{PRINTER}/{name}-by-post.pdf", partial(bind, edition, posted))
    yield Product(f"{PRINTER}/log-sheet.pdf", partial(log_sheet_pdf, edition))


def _for_the_post(edition: Edition, parcels: list[Parcel]) -> Iterator[Product]:
    if waiting := to_be_posted(parcels):
        yield Product(f"{PRIVATE}/labels.pdf", partial(labels_pdf, edition, waiting))
    if parcels:
        yield Product(f"{PRIVATE}/dispatch.pdf", partial(dispatch_list_pdf, edition, parcels))
        yield Product(
            f"{PRIVATE}/dispatch.csv", lambda: spreadsheet(edition.marked(dispatch_table(edition, parcels)))
        )
