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
_PAD, _LINE, _BLANK = 16, 13, 18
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
    blocks = (
        (Style("call", 13), [parcel.addressee]),
        Style("bold", 10.5).within(parcel.name, room, 9),
        _address(parcel.address, room),
    )
    rows = [(line, style) for style, lines in blocks for line in lines]
    blanks = 0 if parcel.address else 3
    y = (_LINE * len(rows) + _BLANK * blanks) / 2 + 3
    for line, style in rows:
        y -= _LINE
        page.write(line, 0, y, style, room, "left")
    for n in range(blanks):
        page.rule(0, room, y - _BLANK * (n + 1), RULE)


def _address(address: str, room: float) -> tuple[Style, list[str]]:
    """Broken at its commas, where it can be. With too many, the shortest neighbours share a line."""
    style, lines = Style("text", 10.5), address_lines(address)
    while len(lines) > _MOST_LINES:
        at = min(range(len(lines) - 1), key=lambda n: len(lines[n]) + len(lines[n + 1]))
        lines[at : at + 2] = [f"{lines[at]}, {lines[at + 1]}"]
    if any(style.width(line) > room for line in lines):
        return style.balanced(address, room, _MOST_LINES)
    return style, lines
