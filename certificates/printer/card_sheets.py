"""Cards several to a sheet, with crop marks, and each back behind its own front."""

from collections.abc import Sequence
from itertools import product

from certificates.card import HEIGHT, WIDTH, Card
from certificates.edition import Edition
from certificates.paper.colours import BLACK, QUIET
from certificates.paper.page import PAPERS, Page, Style
from certificates.paper.paths import Outline
from scoring.language import Translator
from scoring.outcome import Award

_ = Translator(__package__)

_UNPRINTABLE = 12  # the edge that an office printer cannot reach


class _Grid:
    """The most cards that an upright sheet takes: four on their sides on A4, three on Letter."""

    def __init__(self, width: float, height: float) -> None:
        def fit(cell: tuple[float, float]) -> tuple[int, int]:
            return int((width - 2 * _UNPRINTABLE) // cell[0]), int((height - 2 * _UNPRINTABLE) // cell[1])

        self.cell = max((WIDTH, HEIGHT), (HEIGHT, WIDTH), key=lambda cell: fit(cell)[0] * fit(cell)[1])
        across, up = fit(self.cell)
        self.on_their_sides = self.cell[0] == HEIGHT
        self.xs = [width / 2 + (n - across / 2) * self.cell[0] for n in range(across + 1)]
        self.ys = [height / 2 + (up / 2 - n) * self.cell[1] for n in range(up + 1)]

    def places(self, *, back: bool) -> list[tuple[float, float, float]]:
        """Each card's origin and turn. The sheet turns over like a book's page, so its back is mirrored."""
        corners = product(self.ys[1:], self.xs[-2::-1] if back else self.xs[:-1])
        if not self.on_their_sides:
            return [(x, y, 0) for y, x in corners]
        return [(x, y + WIDTH, -90) if back else (x + HEIGHT, y, 90) for y, x in corners]

    def crop_marks(self) -> Outline:
        marks = Outline()
        for x in self.xs:
            marks.line((x, self.ys[0] + 1), (x, self.ys[0] + 11)).line(
                (x, self.ys[-1] - 1), (x, self.ys[-1] - 11)
            )
        for y in self.ys:
            marks.line((self.xs[0] - 2, y), (self.xs[0] - 16, y)).line(
                (self.xs[-1] + 2, y), (self.xs[-1] + 16, y)
            )
        # On Letter the marks above and below may lie beyond the printer's reach.
        for x, y in product(self.xs, self.ys[1:-1]):
            marks.line((x, y - 4), (x, y + 4))
        return marks


def card_sheets_pdf(edition: Edition, awards: Sequence[Award]) -> bytes:
    page = Page(PAPERS[edition.paper], f"QSL · {edition.rulebook.title}", edition.organiser)
    page.print_at_full_size()
    grid = _Grid(page.width, page.height)
    each = len(grid.places(back=False))
    for start, back in product(range(0, len(awards), each), (False, True)):
        for award, (x, y, turn) in zip(awards[start : start + each], grid.places(back=back), strict=False):
            card = Card(page, edition, award)
            with page.at(x, y, turn=turn):
                (card.back if back else card.front)()
        page.draw(grid.crop_marks(), BLACK, 0.3)
        advice = _("Sheet {n}. Print at 100%, on both sides, turning on the long edge.", n=start // each + 1)
        with page.at(grid.xs[0] - 20, page.height / 2, turn=90):
            page.write(advice, 0, 0, Style("text", 6.5, QUIET), page.height)
        page.turn()
    return page.pdf()
