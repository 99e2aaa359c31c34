"""Cards, sheets, labels and mail drafts."""

import email.policy
from dataclasses import replace

import pytest
from PIL import ImageStat

from certificates.card import HEIGHT, WIDTH, card_pdf
from certificates.dispatch import parcels_of
from certificates.edition import Edition
from certificates.look import Look
from certificates.paper.page import MM
from certificates.printer.card_sheets import card_sheets_pdf
from certificates.printer.drafts import draft
from certificates.printer.labels import labels_pdf
from certificates.printer.log_sheet import log_sheet_pdf
from tests.contests import judge, rulebook
from tests.printing.paper import (
    LONG,
    NAMES,
    awkward_event,
    box_of,
    least_margin,
    millimetres,
    one,
    pages,
    rendered,
    smallest_type,
    words,
)


def cards(edition):
    return [award for award in edition.outcome.awards if award.rule.kind == "card"]


def read_mail(content):
    return email.message_from_bytes(content, policy=email.policy.default)


def test_a_card_has_the_bureaus_size_and_the_call_at_the_top_right_of_its_back(printed):
    card = one(printed, "qsl/CO2ZZA_*")
    assert millimetres(card) == {(140, 90)}
    left, _bottom, right, _top = box_of(card, "CO2ZZA")
    assert right - left > WIDTH / 2
    left, bottom, _right, _top = box_of(card, "CO2ZZA", 1)
    assert left > WIDTH / 2
    assert bottom > HEIGHT * 0.7
    assert "January 04/01/2026 SO-ALL-LOW 4 32 1st" in pages(card)[1]
    assert "First place · SO-ALL-LOW · 32 points 4 contacts" in pages(card)[1]


def test_a_card_holds_a_whole_season(edition):
    award = cards(edition)[0]
    entries = tuple(replace(award.station.entries[0], round=number) for number in range(1, 13))
    pdf = card_pdf(edition, replace(award, station=replace(award.station, entries=entries)))
    assert all(own.name in pages(pdf)[1] for own in edition.rulebook.rounds)
    assert box_of(pdf, "June", 1)[1] > box_of(pdf, "place ·", 1)[3]
    assert least_margin(pdf) > 12


def test_a_white_card_spares_the_ink(edition):
    def ink(look):
        pdf = card_pdf(replace(edition, look=look), cards(edition)[0])
        return 255 - ImageStat.Stat(rendered(pdf).convert("L")).mean[0]

    assert ink(Look({"card-ground": "white"})) < ink(Look()) / 5


@pytest.mark.parametrize(("paper", "width", "each"), [("a4", 595.28, 4), ("letter", 612, 3)])
def test_each_back_lies_behind_its_own_front(edition, paper, width, each):
    awards = cards(edition)
    pdf = card_sheets_pdf(replace(edition, look=Look({"paper": paper})), awards)
    assert len(pages(pdf)) == 4
    across, up = (HEIGHT, WIDTH) if each == 4 else (WIDTH, HEIGHT)
    for n, award in enumerate(awards):
        left, bottom, right, top = box_of(pdf, award.recipient, n // each * 2)
        back = box_of(pdf, award.recipient, n // each * 2 + 1)
        assert abs((left + right) / 2 - (width - (back[0] + back[2]) / 2)) < across / 2
        assert abs((bottom + top) / 2 - (back[1] + back[3]) / 2) < up / 2


def test_labels_are_for_what_goes_by_post(printed):
    assert words(printed / "private/labels.pdf") == (
        f"CO2ZZA Łukasz Jõgi Calle 23 No. 456 Vedado La Habana "
        f"CO8ZZE {NAMES['CO8ZZE']} Apartado 77 Santiago de Cuba"
    )


def test_a_long_address_is_broken_at_its_commas(edition):
    address = "Calle 54 No. 3702, e/ 37 y 39, Reparto Pueblo Griffo, Cienfuegos, CP 55100"
    pdf = labels_pdf(edition, [parcels_of(edition)[0]._replace(name=LONG, address=address)])
    assert words(pdf).endswith("3702 e/ 37 y 39 Reparto Pueblo Griffo Cienfuegos, CP 55100")
    assert box_of(pdf, "CO2ZZA")[3] - box_of(pdf, "55100")[1] < 34 * MM
    assert smallest_type(pdf) >= 9


def test_a_long_name_takes_nothing_from_the_other_columns(tmp_path, arbitro):
    club = "Radio Club de los Amigos de la Telegrafía de la Sierra Maestra y del Llano"
    address = "Calle 54 No. 3702, e/ 37 y 39, Reparto Pueblo Griffo, Cienfuegos, CP 55100"
    headers = {call: {"address": address, "email": f"{'a' * 60}@example.org"} for call in NAMES}
    headers["CO2ZZA"]["club"] = club
    path = awkward_event(tmp_path / "scc.arbitro", NAMES | {"CM6ZZC": "W" * 70}, headers=headers)
    for verb, pdf in (("print", "private/dispatch.pdf"), ("publish", "results.pdf")):
        assert arbitro(verb, path, "--out", tmp_path / "out").status == 0
        assert smallest_type(tmp_path / "out" / pdf) > 5.5, pdf
    assert len(pages(tmp_path / "out/private/dispatch.pdf")) <= 2


@pytest.mark.parametrize(
    ("contest", "headings"),
    [
        ("scc", "Band Date Time UTC Given RS(T) Station worked Received RS(T) Municipality Correspondent"),
        ("5-de-septiembre", "Date Time UTC Given RS(T) Station worked Received RS(T) Municipality"),
        ("rase-50", "Mode Date Time UTC Given RS(T) Number Station worked Received RS(T) Number Locator"),
        ("vge", "Mode Date Time UTC Given RS(T) Number Station worked Received RS(T) Vertex or number"),
    ],
)
def test_the_blank_log_has_the_columns_of_a_typed_row(contest, headings):
    sheets = pages(log_sheet_pdf(Edition(judge("", rulebook(contest)))))
    assert [headings in page for page in sheets] == [True, True]


def test_a_draft_goes_to_the_winner_with_the_very_pdf(printed):
    for call, stem, address in (
        ("CO3ZZB/P", "CO3ZZB-P", "ana@example.org"),
        ("CM6ZZC",) * 2 + ("uno@example.org",),
    ):
        path = one(printed, f"private/mail/{stem}_place_*")
        message = read_mail(path.read_bytes())
        (to,), (attachment,) = message["To"].addresses, message.iter_attachments()
        assert (to.display_name, to.addr_spec) == (NAMES[call], address)
        assert attachment.get_content() == (printed / "diplomas" / attachment.get_filename()).read_bytes()
    assert not list(printed.glob("private/mail/CO2ZZA_place_*")), "a first place goes on paper"


@pytest.mark.parametrize(
    "name",
    [*NAMES.values(), "Ana\r\nBcc: eve@example.org", '"Gil", eve@example.org', "=?utf-8?q?=0ABcc:_x?="],
)
def test_a_name_stays_text_in_a_mail_header(edition, name):
    parcel = parcels_of(edition)[0]._replace(name=name)
    message = read_mail(draft(edition, parcel, "a.pdf", b"%PDF"))
    (to,) = message["To"].addresses
    assert to.addr_spec == "lukasz@example.org"
    assert to.display_name.replace(" ", "") == "".join(name.split())
    assert set(message) == {"To", "Subject", "X-Unsent", "MIME-Version", "Content-Type"}
