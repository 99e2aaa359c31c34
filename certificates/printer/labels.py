"""Address labels, one for each station that something goes to by post."""

from collections.abc import Sequence

from certificates.addresses import address_lines
from certificates.dispatch import Parcel
from certificates.edition import Edition
from certificates.paper.colours import QUIET, RULE
from certificates.paper.page import MM, PAPERS, Page, Style
from scoring.language import Translator

_ = Translator(__package__)

# Width, height, the gap between the two columns, and rows: Avery's L7163 on A4, and its 5163 on Letter.
_SHEETS = {"a4": (99.1 * MM, 38.1 * MM, 2.5 * MM, 7), "letter": (288.0, 144.0, 13.5, 5)}
_PAD = 16
_MOST_LINES = 4


def to_be_posted(parcels: Sequence[Parcel]) -> list[Parcel]:
    """One for each addressee who still waits for something."""
    waiting = {own.addressee: own for own in parcels if own.by_post and not own.sent}
    return [waiting[call] for call in sorted(waiting)]


def labels_pdf(edition: Edition, parcels: Sequence[Parcel]) -> bytes:
    page = Page(PAPERS[edition.paper], _("Address labels"), edition.organiser)
    page.print_at_full_size()
    width, height, gap, rows = _SHEETS[edition.paper]
    for start in range(0, len(parcels), 2 * rows):
        for n, parcel in enumerate(parcels[start : start + 2 * rows]):
            left = page.width / 2 + (gap / 2 if n % 2 else -gap / 2 - width)
            with page.at(left + _PAD, page.height / 2 + (rows / 2 - n // 2 - 0.5) * height):
                _label(page, parcel, width - 2 * _PAD)
        page.write(edition.demonstration, page.width / 2, 22, Style("italic", 7, QUIET), page.width)
        page.turn()
    return page.pdf()


def _label(page: Page, parcel: Parcel, room: float) -> None:
    """Centred on the x axis. With no address, there are lines to write one on."""
    style, lines = Style("text", 10.5), address_lines(parcel.address)
    if len(lines) > _MOST_LINES or any(style.width(line) > room for line in lines):
        style, lines = style.balanced(parcel.address, room, _MOST_LINES)
    y = 8 + 6.5 * (len(lines) or _MOST_LINES)
    page.write(parcel.addressee, 0, y, Style("call", 13), room, "left")
    if parcel.name:
        y -= 15
        page.write(parcel.name, 0, y, Style("bold", 10.5), room, "left")
    for n, line in enumerate(lines, 1):
        page.write(line, 0, y - 13 * n, style, room, "left")
    for n in () if lines else (1, 2, 3):
        page.rule(0, room, y - 19 * n, RULE)
