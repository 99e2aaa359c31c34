from dataclasses import replace

import pytest

from certificates.discretion import Discretion
from tests.contests import logs, rulebook
from tests.printing.paper import NAMES, ROUND, awkward_event, words
from transcription.event import Event


def discretion_with(tmp_path, **header):
    rules = rulebook()
    log, *_others = logs(ROUND, rules)
    with Event.create(tmp_path / "e.arbitro", rules, "Ana") as event:
        event.add_log(log.round, replace(log.header, **header), log.lines)
        return Discretion(event.outcome())


@pytest.mark.parametrize(
    "added",
    [
        "eva@example.org",
        "<eva@example.org>",
        "eva @ example.org",
        "eva＠example.org",
        "eva (at) example (dot) org",
        "eva[at]example.org",
        "eva arroba example punto org",
        "eva at example.org",
        ", Calle 23 #456 e/ J y K, Vedado",
        "Calle 23 456",
        ", Martí No. 45, Cruces",
        "- C/ Mayor, 12, 28013 Madrid",
        "(Apdo. 6060)",
        ", Finca La Esperanza s/n",
        ", 12 Main Street",
        "P.O. Box 88",
    ],
)
def test_an_address_added_to_a_name_is_left_out(tmp_path, added):
    name = f"Eva Sol {added}"
    discretion = discretion_with(tmp_path, name=name)
    assert discretion.name(name).rstrip(" /") == "Eva Sol"
    assert len(discretion.warnings()) == 1


@pytest.mark.parametrize(
    "header",
    [
        {"name": "Juan de la Calle Plaza, CO2ZZA"},
        {"name": "Ivo Road 9A1ZZA"},
        {"name": "Ana Camino (CL2-7763)"},
        {"name": "Ana Gil CO2ZZA", "address": "Ana Gil CO2ZZA, Calle 5 No. 3"},
        {"club": "Radio Club Plaza 26 de Julio"},
        {"club": "Radio Club No. 1"},
        {"club": "Radio Club 26 de Julio", "address": "Radio Club 26 de Julio, Calle 5 No. 3"},
        {"club": "Santiago de Cuba", "address": "Calle 5 No. 3, Santiago de Cuba"},
    ],
)
def test_a_name_that_only_sounds_like_an_address_is_kept(tmp_path, header):
    discretion, text = discretion_with(tmp_path, **header), next(iter(header.values()))
    assert discretion.text(text) == text
    assert discretion.warnings() == []


def test_a_known_address_is_found_however_it_is_spelt(tmp_path):
    discretion = discretion_with(tmp_path, address="Martí #45, Apartado 5, Cruces")
    assert discretion.text("Vive en MARTI No. 45.") == "Vive en […]."
    for kept in ("Según el apartado 5.2 de las bases", "Published at example.org", "CO2ZZA @CO2ZZB"):
        assert discretion.text(kept) == kept


def test_only_the_private_folder_holds_an_address(tmp_path, arbitro):
    names = NAMES | {"CO2ZZA": "Eva Sol, Calle Oculta 7", "CM6ZZC": "Uno uno (at) oculta (dot) org"}
    path, out = awkward_event(tmp_path / "e.arbitro", names), tmp_path / "out"
    sheet = "Indicativo: CO9ZZF\nMunicipio: PM\n40 04/01/2026 20:03 co2zzx pz\n2010 Calzada 10ma Oculta\n"
    (tmp_path / "sheet.txt").write_text(sheet)
    arbitro("import", path, tmp_path / "sheet.txt")
    for run in ("print", "publish"):
        assert "seems to hold an address" in arbitro(run, path, "--out", out).err
    for file in (own for own in out.rglob("*.*") if "private" not in own.relative_to(out).parts):
        text = words(file) if file.suffix == ".pdf" else file.read_text("utf-8")
        assert "oculta" not in text.lower(), file
        assert "calzada" not in text.lower(), file
    assert "Eva Sol" in words(out / "qsl/CO2ZZA_qsl.pdf")
    assert "CO2ZZX" in (out / "reports/CO9ZZF.txt").read_text("utf-8")


def test_an_endless_name_is_cut_short_and_not_shrunk_to_nothing(tmp_path, arbitro):
    path = awkward_event(tmp_path / "e.arbitro", NAMES | {"CO2ZZA": "W" * 900})
    arbitro("print", path, "--out", tmp_path / "out")
    text = words(tmp_path / "out/qsl/CO2ZZA_qsl.pdf")
    assert "WWW…" in text
    assert text.count("W") < 900
