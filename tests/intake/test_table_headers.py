import pytest

from tests.intake.files import (
    BLOCK,
    CELLS,
    CONTACTS,
    HEADINGS,
    NAME,
    TABLE,
    contacts,
    delimited,
    found,
    read,
    warnings,
)


def test_choices_with_none_ticked_declare_nothing():
    assert read(delimited(TABLE).replace("QRP", "QRP o LOW")).header.power == ""


def test_a_call_in_the_title_serves_only_where_the_title_says_whose_log_it_is():
    reading = read(delimited([["Log de CO3ZZA, marzo"], ["Municipio:", "PM"], HEADINGS, *CELLS]))
    assert warnings(reading) == [((), "no label gives the call sign; CO3ZZA is from the title")]
    [question] = found(delimited([["Memorial CO2ZZK"], HEADINGS, *CELLS]))
    assert question.about == "call"


def header(*rows):
    reading = read(delimited([*BLOCK[1:4], *rows, HEADINGS, *CELLS]))
    assert contacts(reading) == CONTACTS
    return reading.header


@pytest.mark.parametrize(
    ("label", "value", "field", "meant"),
    [
        ("Potencia (QRP/LOW)", "QRP", "power", "QRP"),
        ("Potencia de salida", "Hasta 5 W", "power", "QRP"),
        ("Power category", "Potencia baja", "power", "LOW"),
        ("Con qué salió", "QRP", "power", "QRP"),
        ("Operador (Simple/Multi/SWL)", "Mono-op", "operator", "single"),
        ("Operadores", "Multi", "operator", "multi"),
        ("Oper.", "M.O.", "operator", "multi"),
        ("Cat.", "Multi QRP", "operator", "multi"),
        ("Bda. trab.", "7 MHz", "band", "40"),
        ("Band category", "40 metros (7 MHz)", "band", "40"),
        ("Bandas utilizadas", "Multi", "band", "ALL"),
    ],
)
def test_a_category_is_read_in_the_entrant_s_own_words(label, value, field, meant):
    assert getattr(header([f"{label}:", value]), field) == meant


def test_an_unknown_label_is_named_when_the_header_lacks_something():
    row = ["Quien suscribe:", NAME]
    assert warnings(read(delimited([row, *TABLE]))) == []
    [(lines, text)] = warnings(read(delimited([row, *TABLE[2:]])))
    assert (lines, "has no known label" in text) == ((1,), True)


def test_an_empty_label_does_not_take_the_title_under_it():
    assert header(["Club:"], ["Datos del contacto"]).club == ""


def test_a_band_after_a_dotted_line_is_the_category():
    block = [["Indicativo ..... CO3ZZA"], ["Banda trabajada ..... 40 m"]]
    assert read(delimited([*block, HEADINGS, *CELLS])).header.band == "40"


def test_a_listener_s_number_under_its_label_is_no_contact():
    block = [
        ["Nombre", "Indicativo", "Locator", "Operador", "Banda"],
        [NAME, "CL6-4428", "EL82wx", "SWL", "40"],
    ]
    reading = read(delimited([*block, [*HEADINGS, "Wkd"], [*CELLS[0], "CM6ZZC"]]))
    assert (reading.header.call, [own.correspondent for own in reading.lines]) == ("CL6-4428", ["CM6ZZC"])


def test_a_page_that_repeats_only_the_call_keeps_the_first_page_s_details():
    block = [*BLOCK[:6], ["Banda:", "40"]]
    reading = read(
        delimited([*block, HEADINGS, CELLS[0], ["Hoja 2", "Indicativo:", "CO3ZZA"], HEADINGS, CELLS[1]])
    )
    assert (reading.header.band, contacts(reading), warnings(reading)) == ("40", CONTACTS[:2], [])


def test_labels_on_one_line_keep_their_first_words():
    line = f"Nombre: {NAME}  Estación: CO3ZZA  Club: El Faro  Cat. potencia: QRP  Categoría: Multi"
    found = read(delimited([[line], HEADINGS, *CELLS])).header
    assert (found.name, found.call, found.club) == (NAME, "CO3ZZA", "El Faro")
    assert (found.power, found.operator) == ("QRP", "multi")


def test_a_tick_with_no_choice_after_it_ticks_nothing():
    assert header(["Potencia:", "x", "QRP", "x"]).power == "QRP"
