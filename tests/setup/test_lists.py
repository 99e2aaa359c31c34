import csv
from pathlib import Path

import pytest

from scoring.lists import Lists, cuba_municipalities, spain_provinces
from transcription.setup.codes import municipalities_like, row_for


@pytest.fixture
def load(arbitro, path):
    def loaded(name, text, *more, encoding="utf-8"):
        Path("list.csv").write_text(text, encoding, newline="")
        return arbitro("load", path, name, "list.csv", *more)

    return loaded


def test_cuba_s_municipalities_come_with_only_the_codes_that_the_rule_texts_give():
    places = cuba_municipalities()
    assert len({(own.name, own.province) for own in places}) == 168
    assert {own.code: own.name for own in places if own.code} == {
        "PM": "Palmira",
        "CQ": "Cerro",
        "PZ": "Plaza de la Revolución",
        "IJ": "Isla de la Juventud",
    }
    assert len({own.code for own in spain_provinces().values()}) == 52


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("call\nCO2ZZB\nCM6ZZC\n", "utf-8"),
        ("co2zzb\r\ncm6zzc", "utf-16"),
        ("CO2ZZB, CM6ZZC", "utf-8"),
        ("Miembros: CO2ZZB y CM6ZZC.", "utf-8"),
        ("Miembros\n• CO2ZZB Inés\n• CM6ZZC Luis", "utf-8"),
        ("Socio;QRZ\n1;CO2ZZB\n2;CM6ZZC\nTotal;2", "utf-8"),
        ("Indicativo;Nombre;Indicativo;Nombre\nCO2ZZB;Inés;CM6ZZC;Luis", "utf-8"),
        ("1. CO2ZZB Inés Muñoz\n2. CM6ZZC Luis\n", "cp1252"),
        ("Miembros del GCWC 2026\n\nNo.;Nombre;Indicativo\n1;Inés;CO2 ZZB\n;;\n2;Luis;CM6ZZC\n", "utf-8-sig"),
    ],
)
def test_members_are_read_as_a_secretary_keeps_them(load, rows, scores, text, encoding):
    assert load("miembros", text, encoding=encoding).status == 0
    assert rows("list", "members") == [{"call": "CO2ZZB"}, {"call": "CM6ZZC"}]
    assert scores()["CO3ZZA"] == 2 + 5


@pytest.mark.parametrize(
    ("name", "text", "row"),
    [
        ("municipalities", "Municipio;Siglas\nCruces;xa", ["XA", "Cruces", "Cienfuegos", "", ""]),
        ("municipalities", "XA,Cruces,CIENFUEGOS,Sur,PM", ["XA", "Cruces", "Cienfuegos", "Sur", "PM"]),
        ("municipalities", "XA,Cruces,Cfgos", ["XA", "Cruces", "Cienfuegos", "", ""]),
        ("municipalities", "CQ,Cerro,Ciudad Habana", ["CQ", "Cerro", "La Habana", "", ""]),
        ("special-stations", "Indicativo,Mes\nCO2ZZB,marzo", ["CO2ZZB", "3"]),
        (
            "municipalities",
            "Código DPA;Código;Municipio\n27.06;XA;Cruces",
            ["XA", "Cruces", "Cienfuegos", "", ""],
        ),
        ("special-stations", "Mes;Estación especial\nmar-26;CO2ZZB", ["CO2ZZB", "3"]),
        ("special-stations", "Indicativo;Fecha\nCO2ZZB;05/07/2026", ["CO2ZZB", "7"]),
        ("special-stations", "Indicativo;Mes\nCO2ZZB;2026-07-01", ["CO2ZZB", "7"]),
        ("special-stations", "Indicativo;Ronda\nCO2ZZB;3ª", ["CO2ZZB", "3"]),
        ("special-stations", "Marzo: CO2ZZB", ["CO2ZZB", "3"]),
        ("homes", "Nombre;Indicativo;Mun.;Grid\nInés;CO2ZZB;PM;EL82wx", ["CO2ZZB", "PM", "EL82WX"]),
        ("special-stations", "call,round\nCO2ZZB / P,3.0", ["CO2ZZB/P", "3"]),
        ("homes", "Locator\tIndicativo\tMunicipio\nel82wx\tCO2ZZB\tpm", ["CO2ZZB", "PM", "EL82WX"]),
    ],
)
def test_columns_are_found_and_their_values_made_regular(load, rows, name, text, row):
    assert load(name, text).status == 0
    assert [list(own.values()) for own in rows("list", name)] == [row]


@pytest.mark.parametrize(
    ("name", "text", "fault"),
    [
        ("members", "call\nCM6ZZC\nJuan", "`Juan` is no call sign"),
        ("members", "call,name\nCM6ZZC,Luis\nCO2ZZB Juan,Pérez", "`CO2ZZB Juan` is no call sign"),
        ("special-stations", "call,round\nCM6ZZC,1\nCO2ZZB,13", "`13` is no round"),
        ("homes", "call,municipality,locator\nCM6ZZC,PM,EL82wx\nCO2ZZB,PM,EL82", "`EL82` is no locator"),
        (
            "municipalities",
            "code,municipality\nPM,Palmira\nXS,San Luis",
            "the province of San Luis is missing",
        ),
        ("municipalities", "code,municipality\nPM,Palmira\nPM,Cruces", "line 2 says `PM · Palmira"),
    ],
)
def test_a_bad_row_is_refused_with_its_line_and_the_rest_are_loaded(load, rows, name, text, fault):
    run = load(name, text)
    assert (run.status, len(rows("list", name))) == (1, 1)
    assert f"list.csv, line 3: {fault}" in run.err


def test_a_municipality_in_another_province_is_loaded_with_a_warning(load):
    run = load("municipalities", "XA,Cruces,Matanzas")
    assert (run.status, "but it is in Cienfuegos" in run.err) == (0, True)


@pytest.mark.parametrize("text", ["Dear Ana,\nhere it is.", "code,municipality\n,Cruces"])
def test_a_file_with_no_usable_row_leaves_the_list_as_it_was(load, rows, text):
    load("municipalities", "PM,Palmira")
    assert (load("municipalities", text).status, len(rows("list", "municipalities"))) == (1, 1)


def test_a_file_replaces_the_list_and_says_who_went_or_else_adds_to_it(load, rows):
    load("members", "CO2ZZB")
    assert "no longer on it: CO2ZZB" in load("members", "CM6ZZC").err
    load("members", "CO3ZZA", "--add")
    steps = len(rows("history"))
    assert "nothing changed" in load("members", "CO3ZZA", "--add").err
    assert (rows("list", "members"), len(rows("history"))) == (
        [{"call": "CM6ZZC"}, {"call": "CO3ZZA"}],
        steps,
    )


def test_an_unknown_list_gets_the_nearest(load):
    assert "the nearest is `members`" in load("menbers", "CO2ZZB").err


def test_rows_are_changed_all_or_none(arbitro, path, rows):
    arbitro("list", path, "members", "--add", "CO2ZZB", "--add", "CM6ZZC")
    assert arbitro("list", path, "members", "--remove", "co2zzb", "--add", "nobody").status == 1
    assert len(rows("list", "members")) == 2
    arbitro("list", path, "members", "--remove", "co2zzb")
    assert rows("list") == [{"list": "municipalities", "rows": None}, {"list": "members", "rows": 1}]


def test_the_results_warn_until_each_list_is_there_and_complete(arbitro, path, load):
    assert "The list of members has not been loaded" in arbitro("results", path).err
    arbitro("list", path, "members", "--empty")
    load("municipalities", "PM,Palmira\nCQ,Cerro\nXA,Cruces")
    warned = arbitro("results", path).err
    assert ("members" in warned, "lacks codes that the logs use: XB" in warned) == (False, True)
    arbitro("list", path, "municipalities", "--add", "XB,Rodas")
    assert arbitro("results", path).err == ""


def test_the_unlisted_codes_start_with_those_that_entrants_send(arbitro, path, rows):
    arbitro("list", path, "municipalities", "--add", "PM,Palmira")
    assert [(row["code"], row["senders"]) for row in rows("list", "--unlisted")] == [
        ("CQ", "CO8ZZS"),
        ("XA", "CO2ZZB"),
        ("XB", ""),
    ]


def test_the_blank_table_can_be_loaded_half_filled_in(arbitro, path, load, rows):
    blank = arbitro("list", path, "--blank").out
    assert len(list(csv.DictReader(blank.splitlines()))) == 168
    run = load("municipalities", blank.replace(",Cruces,", "XA,Cruces,"))
    assert (run.status, "163 municipalities have no code yet" in run.err) == (0, True)
    assert {row["code"] for row in rows("list", "municipalities")} == {"PM", "CQ", "PZ", "IJ", "XA"}


@pytest.mark.parametrize(
    ("letters", "name", "province"),
    [
        ("cruc", "Cruces", "Cienfuegos"),
        ("GUIN", "Güines", "Mayabeque"),
        ("san lu pin", "San Luis", "Pinar del Río"),
    ],
)
def test_a_few_letters_find_a_municipality(letters, name, province):
    found = municipalities_like(letters)[0]
    assert (found.name, found.province) == (name, province)


def test_a_second_code_for_a_municipality_is_not_a_second_multiplier():
    assert row_for("XG", municipalities_like("isla")[0], Lists())["counts_as"] == "IJ"


@pytest.mark.parametrize(
    "text",
    [
        "Provincia;Municipio;Código\nPinar del Río;Mantua;XM\n;San Luis;XS\n;Palmira;PM",
        'Provincia;Municipio;Código\nPinar del Río;Mantua;XM\n";San Luis;XS\nCienfuegos;Palmira;PM',
        "Código;Municipio\nPINAR DEL RÍO\nXM;Mantua\nXS;San Luis\nProvincia: Cienfuegos\nPM;Palmira",
    ],
    ids=["blank", "ditto", "sections"],
)
def test_a_province_written_once_holds_for_its_municipalities(load, rows, text):
    assert load("municipalities", text).status == 0
    provinces = {own["code"]: own["province"] for own in rows("list", "municipalities")}
    assert provinces == {"XM": "Pinar del Río", "XS": "Pinar del Río", "PM": "Cienfuegos"}
