import io
import shutil

import pytest
from PIL import Image, ImageDraw

from certificates.look import checked
from scoring.language import Refusal
from tests.printing.paper import millimetres, one, pages, rendered, words


def test_the_look_travels_with_the_event_to_a_merged_copy(path, tmp_path, arbitro):
    other = shutil.copy(path, tmp_path / "other.arbitro")
    pictures = {"logo": "red", "background": "blue", "card-picture": "lime"}
    for key, colour in pictures.items():
        Image.new("RGB", (300, 200), colour).save(tmp_path / f"{key}.png")
    settings = [
        *(f"{key}={tmp_path / key}.png" for key in pictures),
        *("paper=letter", "language=es", "design=general", "colour=verde", "town=Cienfuegos"),
        "signatory-1=Ana Gil; Presidenta",
        "wording=por sus {resultado} en {year}",
    ]
    assert arbitro("look", other, *settings).status == 0
    for key in pictures:
        (tmp_path / f"{key}.png").unlink()
    assert arbitro("merge", path, other).status == 0
    assert arbitro("print", path, "--out", tmp_path / "out").status == 0

    diploma = one(tmp_path, "out/diplomas/CO2ZZA_place_*")
    for text in ("por sus 32 puntos en 2026", "Ana Gil Presidenta", "Cienfuegos, 4 de enero de 2026"):
        assert text in words(diploma)
    assert millimetres(diploma) == {(279, 216)}
    page = rendered(diploma)
    assert page.getpixel((396, 95)) == (255, 0, 0)
    assert page.getpixel((100, 300)) == pytest.approx((204, 204, 255), abs=3)
    assert (0x1F, 0x4A, 0x38) in {colour for _count, colour in page.getcolors(10**6)}
    assert rendered(one(tmp_path, "out/qsl/CO2ZZA_*")).getpixel((200, 80)) == pytest.approx(
        (0, 255, 0), abs=3
    )


@pytest.mark.parametrize(
    ("setting", "fix"),
    [
        ("desing=vertex", "Try: design"),
        ("paper=a3", "Choose among: a4, letter"),
        ("colour=bluish", "a code such as #1b3157"),
        ("wording=for {winner}", "It may hold {contest}"),
        ("sender=ana", "such as ana@example.org"),
        ("logo=nowhere.png", "is not a file"),
        (f"logo={__file__}", "Save it as JPEG or PNG"),
    ],
    ids=lambda text: text[:12],
)
def test_a_wrong_setting_names_its_fix_and_changes_nothing(path, arbitro, setting, fix):
    run = arbitro("look", path, "town=Cienfuegos", setting)
    assert run.status == 1
    assert fix in run.err
    assert "Cienfuegos" not in arbitro("look", path).out


def test_the_preview_needs_no_logs_and_overwrites_nothing(tmp_path, arbitro):
    path, preview = tmp_path / "new.arbitro", tmp_path / "preview.pdf"
    arbitro("new", path, "--rules", "scc", "--year", 2026)
    assert arbitro("look", path, "heading=Certificate", "--preview", preview).status == 0
    assert ["CERTIFICATE" in page for page in pages(preview)] == [True, True, True, False]
    assert arbitro("look", path, "--preview", preview).status == 1


def _prepared(key, image, tmp_path):
    image.save(tmp_path / "picture.png")
    return Image.open(io.BytesIO(checked(key, str(tmp_path / "picture.png"))))


def test_a_signature_is_lifted_off_unevenly_lit_paper(tmp_path):
    photograph = Image.linear_gradient("L").resize((800, 600)).point(lambda grey: 150 + grey // 3)
    ImageDraw.Draw(photograph).ellipse((300, 250, 499, 349), outline=30, width=5)
    ink = _prepared("signature-1", photograph, tmp_path).getchannel("A")
    assert ink.size == (200, 100)
    assert (ink.getpixel((100, 2)), ink.getpixel((100, 50))) == (255, 0)
    with pytest.raises(Refusal, match="seems to be blank"):
        _prepared("signature-1", Image.new("L", (80, 60), 230), tmp_path)


def test_a_logo_loses_the_white_around_it_and_keeps_the_white_within(tmp_path):
    drawn = Image.new("RGB", (200, 200), "white")
    ImageDraw.Draw(drawn).ellipse((50, 50, 149, 149), outline="red", width=9)
    logo = _prepared("logo", drawn, tmp_path)
    assert logo.size == (100, 100)
    assert (logo.getpixel((0, 0))[3], logo.getpixel((50, 50))) == (0, (255, 255, 255, 255))
