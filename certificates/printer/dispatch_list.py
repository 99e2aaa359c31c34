"""The dispatch list on paper, to tick off while the envelopes are filled."""

from certificates.designs import design_of
from certificates.dispatch import Parcel, dispatch_table, recalls
from certificates.edition import Edition
from certificates.paper.listing import Listing
from certificates.paper.page import Page, landscape
from scoring.language import Translator

_ = Translator(__package__)


def dispatch_list_pdf(edition: Edition, parcels: list[Parcel]) -> bytes:
    title, palette = _("Dispatch list"), design_of(edition).palette(edition.look)
    footer = " · ".join(filter(None, (edition.rulebook.title, title, edition.demonstration)))
    listing = Listing(Page(landscape(edition.paper), title, edition.organiser), *palette, footer)
    listing.masthead(edition.organiser, edition.rulebook.title, title)
    for sentence in [_("The results are still provisional.")] * edition.provisional() + recalls(edition):
        listing.notice(sentence)
    listing.section("", [dispatch_table(edition, parcels)])
    return listing.pdf()
