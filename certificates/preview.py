"""A few pages that show a look, even before any log has come."""

from dataclasses import replace

from certificates.card import HEIGHT, WIDTH, Card
from certificates.diploma import draw_diploma
from certificates.edition import Edition
from certificates.paper.colours import RULE
from certificates.paper.page import Page, landscape
from certificates.paper.paths import Outline
from scoring.categories import category_names
from scoring.language import Translator
from scoring.outcome import Award, Station
from scoring.rulebook.model import AwardRule

_ = Translator(__package__)


def preview_pdf(edition: Edition) -> bytes:
    """The first three places and the card, made out to nobody and marked as invented."""
    edition = replace(edition, invented=True)
    with edition.speaking():
        station = Station("XX0XXX", _("Name and surname"), (), "", "", {})
        page = Page(landscape(edition.paper), _("Preview"), edition.organiser)
        category = category_names(edition.rulebook)[0]
        for place in (1, 2, 3):
            award = Award(AwardRule("preview", "place"), station.call, "digital", station)
            draw_diploma(page, edition, replace(award, category=category, place=place, figure=1234))
            page.turn()
        card = Card(page, edition, Award(AwardRule("preview", "card"), station.call, "digital", station))
        for side, y in ((card.front, page.height / 2 + 10), (card.back, page.height / 2 - 10 - HEIGHT)):
            with page.at((page.width - WIDTH) / 2, y):
                side()
                page.draw(Outline().box(0, 0, WIDTH, HEIGHT), RULE)
        page.turn()
        return page.pdf()
