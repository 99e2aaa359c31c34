import re
from dataclasses import replace
from datetime import date
from itertools import combinations, pairwise
from string import ascii_uppercase, digits

import pytest
from PIL import ImageChops

from certificates.categories import category_words
from certificates.designs import DESIGNS
from certificates.designs.telegraphy import keyed
from certificates.diploma import diploma_pdf
from certificates.edition import Edition
from certificates.look import LONGEST_TEXT, Look
from certificates.paper.page import Page, Style
from certificates.printing import award_pdf
from certificates.serials import serial_of
from scoring.adjudication import adjudicate
from scoring.rulebook import builtin_names
from tests.contests import judge, rulebook
from tests.printing.paper import (
    CLUB,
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
from transcription.simulation.season import simulate


def looking(edition, **texts):
    return replace(edition, look=Look(texts))


def first(edition, call="CO2ZZA"):
    return next(own for own in edition.outcome.awards if own.recipient == call and own.place)


def test_each_award_has_one_pdf_with_its_recipient_and_its_number(edition, printed):
    texts = [words(path) for folder in ("diplomas", "qsl") for path in (printed / folder).iterdir()]
    assert len(texts) == len(edition.outcome.awards) > 10
    for award in edition.outcome.awards:
        (text,) = (text for text in texts if serial_of(edition.rulebook, award) in text)
        assert award.recipient in text
        assert NAMES.get(award.recipient, CLUB) in text


def test_no_letter_comes_near_an_edge(printed, published):
    assert len(LONG) == 70
    for path in [*printed.rglob("*.pdf"), published / "results.pdf"]:
        assert least_margin(path) > (40 if path.parent.name == "diplomas" else 12), path


def test_a_diploma_says_what_was_won(printed):
    text = words(one(printed, "diplomas/CO2ZZA_place_*"))
    for fact in (
        "GRUPO CW DE CUBA",
        "Sprint Chisperos Cubanos 2026",
        "FIRST PLACE",
        "SO-ALL-LOW (single operator, all bands, low power)",
        "32 points",
        "4 January 2026",
        "Chair of the committee",
    ):
        assert fact in text


@pytest.mark.parametrize("name", builtin_names())
def test_every_kind_of_award_has_its_own_wording_in_both_languages(name):
    rules = rulebook(name, *[("at_least = 50", "at_least = 3")] * (name == "vge"))
    season = simulate(rules, seed=1, stations=24, lines=20, rounds=[own.number for own in rules.rounds[:2]])
    outcome = adjudicate(rules, season.lists, season.logs, ())
    awards = {award.rule.name: award for award in outcome.awards}
    assert set(awards) == {rule.name for rule in rules.award}
    wordings = []
    for language in ("es", "en"):
        for award in awards.values():
            text = words(award_pdf(Edition(outcome, Look({"language": language})), award))
            assert award.recipient in text
            assert "{" not in text
            assert award.figure is None or str(award.figure) in text
            for fact in (serial_of(rules, award), award.recipient, award.station and award.station.name):
                text = text.replace(fact or "\0", "")
            wordings.append(re.sub(r"\d", "", text))
    assert len(set(wordings)) == len(wordings)


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("place", "PRIMER LUGAR de su categoría en la edición de 2026"),
        ("municipalities", "por trabajar el mayor número de municipios dentro de su categoría"),
        ("club-points", "CLUB CON LA MAYOR PUNTUACIÓN por el esfuerzo de su estación en la edición"),
    ],
)
def test_the_sentence_claims_no_more_than_was_won(edition, name, said):
    award = next(own for own in edition.outcome.awards if own.rule.name == name)
    assert said in words(diploma_pdf(looking(edition, language="es"), award))


def test_a_club_is_not_called_a_club_twice():
    for club, said in (("Radioclub", "awarded to Radioclub"), ("Chisperos", "awarded to the club Chisperos")):
        edition = Edition(judge(f"CO2ZZA PZ club={club}: 40 2001 co3zzb cq\nCO3ZZB CQ: 40 2001 co2zza pz"))
        award = next(own for own in edition.outcome.awards if own.station is None)
        assert said in words(diploma_pdf(edition, award))


def test_a_committees_wording_is_left_off_an_award_that_lacks_its_facts(edition):
    edition = looking(edition, wording="for coming {place} in {category}")
    club = next(own for own in edition.outcome.awards if own.station is None)
    assert "for coming 1st in SO-ALL-LOW" in words(diploma_pdf(edition, first(edition)))
    assert "for the effort of its station" in words(diploma_pdf(edition, club))


@pytest.mark.parametrize("design", DESIGNS)
def test_three_signatories_with_long_names_can_be_read(edition, design):
    signatory = "Pedro Pérez Fernández, CO8ZZ; Coordinador nacional de concursos"
    texts = {f"signatory-{n}": signatory for n in (1, 2, 3)}
    pdf = diploma_pdf(looking(edition, design=design, paper="letter", **texts), first(edition))
    assert smallest_type(pdf) > 6.5
    assert box_of(pdf, "concursos")[1] > box_of(pdf, "PROVISIONAL")[3]


def test_an_operator_is_named_with_the_station_operated(edition):
    text = words(diploma_pdf(edition, replace(first(edition), recipient="CM2ZZX")))
    assert "CM2ZZX as an operator of CO2ZZA" in text


@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize(("paper", "size"), [("a4", (297, 210)), ("letter", (279, 216))])
def test_the_longest_texts_keep_their_order_and_stay_in_the_frame(edition, design, paper, size):
    longest = {
        key: (f"{key} " * LONGEST_TEXT)[: LONGEST_TEXT - 4] + " end" for key in ("organiser", "wording")
    }
    pdf = diploma_pdf(looking(edition, design=design, paper=paper, **longest), first(edition, "CO8ZZE"))
    assert millimetres(pdf) == {size}
    assert least_margin(pdf) > 40
    rows = ["END", "Sprint", "awarded to", "CO8ZZE", LONG, "FIRST PLACE", " end", "Category", "Chair"]
    for above, below in pairwise(box_of(pdf, text) for text in rows):
        assert above[1] > below[3]


@pytest.mark.parametrize("design", DESIGNS)
def test_the_first_three_differ_in_grey_and_travel_light(edition, design):
    pdfs = [diploma_pdf(looking(edition, design=design), replace(first(edition), place=n)) for n in (1, 2, 3)]
    assert max(map(len, pdfs)) < 100_000
    seals = [rendered(pdf).convert("L").crop((0, 440, 842, 535)) for pdf in pdfs]
    for a, b in combinations(seals, 2):
        assert sum(ImageChops.difference(a, b).histogram()[90:]) > 500


def test_the_years_diploma_is_provisional_while_rounds_are_to_come(edition):
    for today, marked in ((date(2026, 2, 20), True), (date(2026, 12, 31), True), (date(2027, 1, 1), False)):
        january = replace(edition, stages={1: "final"}, today=today)
        assert not january.provisional(1)
        assert ("PROVISIONAL" in words(diploma_pdf(january, first(edition)))) == marked


def test_the_provisional_mark_stays_until_the_results_are_final(edition):
    edition = replace(edition, today=date(2027, 6, 1))
    for stage, marked in (("open", True), ("provisional", True), ("final", False)):
        for award in (first(edition), edition.outcome.awards[-1]):
            assert ("PROVISIONAL" in words(award_pdf(replace(edition, stages={1: stage}), award))) == marked


def test_all_diplomas_are_also_in_one_file(printed):
    alone = [words(path) for path in (printed / "diplomas").iterdir()]
    assert sorted(pages(printed / "printer/diplomas.pdf")) == sorted(alone)


def test_every_font_is_embedded(printed):
    for path in printed.rglob("*.pdf"):
        content = path.read_bytes()
        assert content.count(b"/BaseFont") == content.count(b"/FontFile2") > 0, path


def _set(text, face):
    page = Page((300, 100), "")
    page.write(text, 20, 20, Style(face, 80), 260, "left")
    return page.pdf()


def test_the_zero_of_a_call_is_slashed_and_is_still_a_zero():
    for face, slashed in (("call", True), ("text", False)):
        pdf = _set("0", face)
        left, bottom, right, top = box_of(pdf, "0")
        middle = (
            rendered(pdf).convert("L").getpixel((round((left + right) / 2), round(100 - (bottom + top) / 2)))
        )
        assert (middle < 128) == slashed


def test_pairs_are_kerned():
    style = Style("call", 1000)
    assert style.width("L") + style.width("Y") - style.width("LY") == pytest.approx(74)
    assert style.width("HH") == 2 * style.width("H")


@pytest.mark.parametrize("style", [Style("call", 13), Style("call", 64, tracking=0.025), Style("italic", 22)])
def test_a_kerned_word_is_read_back_whole(style):
    texts = [f"{a}{b}2{b}{a}Y" for a in ascii_uppercase for b in ascii_uppercase + digits + "/"]
    page = Page((600, 3800), "")
    for n, text in enumerate(texts):
        page.write(text, 300, 20 + n % 37 * 100, style, 580)
        if n % 37 == 36:
            page.turn()
    assert words(page.pdf()).split() == texts


def test_a_letter_that_the_font_lacks_is_reported(tmp_path, arbitro):
    path = awkward_event(tmp_path / "scc.arbitro", NAMES | {"CO2ZZA": "Ana 山"})
    run = arbitro("print", path, "--out", tmp_path / "out")
    assert "CO2ZZA: the typeface lacks 山 (U+5C71)" in run.err
    assert run.err.count("the typeface lacks") == 1
    assert "Ana ?" in words(one(tmp_path, "out/diplomas/CO2ZZA_place_*"))


def test_a_letter_lacking_in_a_published_reason_is_reported_too(path, tmp_path, arbitro):
    arbitro("decide", path, "disqualify", "CO2ZZA", "--reason", "Signed as 山")
    assert "CO2ZZA: the typeface lacks 山" in arbitro("publish", path, "--out", tmp_path / "out").err


def test_the_call_in_morse_has_its_timing():
    assert keyed("AN E") == [(0, 1), (2, 5), (8, 11), (12, 13), (20, 21)]
    assert len(keyed("-")) == 6


@pytest.mark.parametrize(
    ("contest", "category", "expected"),
    [
        ("scc", "SO-40-QRP", "single operator, 40 m, QRP"),
        ("scc", "SWL-MONO", "listener, single band"),
        ("scc", "QRP", ""),
        ("scc", "LOW", "low power"),
        ("scc-expediciones", "EXP-MO-LOW", "expedition, multi-operator, low power"),
        ("vge", "VG-MONO-LP-PH", "single operator, phone, low power"),
        ("nrau-baltic", "MO", "multi-operator"),
    ],
)
def test_a_category_in_words(contest, category, expected):
    assert category_words(rulebook(contest), category) == expected


def test_every_page_of_a_demo_says_that_it_is_invented(tmp_path, arbitro):
    path, out = awkward_event(tmp_path / "demo.arbitro", invented=True), tmp_path / "out"
    assert arbitro("print", path, "--out", out).status == arbitro("publish", path, "--out", out).status == 0
    for file in out.rglob("*.*"):
        if file.suffix == ".pdf":
            assert all("are invented" in page for page in pages(file)), file
        elif file.suffix in (".html", ".txt", ".csv", ".eml"):
            assert "are invented" in file.read_text("utf-8"), file
