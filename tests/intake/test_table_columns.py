import pytest

from tests.contests import rulebook
from tests.intake.files import (
    BLOCK,
    CELLS,
    CONTACTS,
    HEADINGS,
    contacts,
    delimited,
    found,
    headed,
    read,
    table,
)
from transcription.readers.table.roles import UnclearColumns


def test_a_row_counter_is_not_what_a_vertex_sends():
    text = table(
        "Nº;Banda;Modo;Fecha;Hora;Indicativo;Enviado;Recibido",
        "1;40;SSB;5/6/16;0814;EA4ZZB;59 VGTO-027;59 12",
    )
    assert [line.sent for line in read(text, rulebook("vge")).lines] == [("59", "VGTO-027")]


def test_a_listener_s_table_has_a_correspondent():
    text = table(
        "Banda;Fecha;Hora;Estación escuchada;RST;Municipio;Corresponsal",
        "40;1/3/26;2003;CO2ZZB;599;PZ;CM6ZZC",
        block=[["Indicativo: CL2-7763"]],
    )
    reading = read(text)
    assert (reading.header.operator, contacts(reading)) == (
        "listener",
        ["40 CW 01/03/2026 20:03 CO2ZZB 599 PZ CM6ZZC"],
    )


def test_serials_are_told_apart_by_the_one_that_counts_up():
    rows = [f"14/06/2026;15:0{n};SSB;EA{n}ZZB;59;{n};57;{7 * n};IN73T{'ABC'[n - 1]}" for n in (1, 2, 3)]
    block = [["Indicativo: EA4ZZA"], ["Locator: IN80DK"]]
    reading = read(
        table("Fecha;Hora;Modo;Indicativo;RS env;Nº;RS rec;Nº;Locator", *rows, block=block),
        rulebook("rase-50"),
    )
    assert contacts(reading)[1] == "6 SSB 14/06/2026 15:02 59 2 IN80DK EA2ZZB 57 14 IN73TB"


def test_a_vertex_and_a_serial_may_have_a_column_each():
    rows = ("40;SSB;5/6/16;0814;EA4ZZB;59;59;VGM-086;", "40;CW;5/6/16;0816;EA1ZZC;599;599;;12")
    block = [["Indicativo: EA4ZZA"], ["Vértice: VGTO-027"]]
    text = table(
        "Banda;Modo;Fecha;Hora;Indicativo;RST env;RST rec;Vértice recibido;Nº recibido", *rows, block=block
    )
    assert [(line.sent[1], line.received[1]) for line in read(text, rulebook("vge")).lines] == [
        ("VGTO-027", "VGM-086"),
        ("VGTO-027", "12"),
    ]


PAPER = ("band", "date", "time", "sent:report", "call", "received:report", "received:municipality")


@pytest.mark.parametrize(
    ("text", "why", "proposal"),
    [
        (headed("A;B;C;D;E;F;G"), "no heading says which is: Station worked", PAPER),
        (
            headed("Banda;Fecha;Hora;Estación;Sitio;Lugar", (0, 1, 2, 4, 6, 6)),
            "which is: Municipality (received)",
            None,
        ),
        (
            headed("Banda;Fecha;Hora;Estación;RST dado;RST recibido;Municipio"),
            "column 4 (`Estación`) does not hold",
            None,
        ),
        (headed("Banda;Cuándo;A las;Di;Quién;Me dio;Sitio"), "which is: Station worked", PAPER),
        (headed("", (4, 6, 5, 3, 2, 1, 0)), "they have no headings", None),
        (
            headed("Banda;Fecha;Hora;Estación;Mpio;Mpio", (0, 1, 2, 4, 6, 6)),
            "5 (`Mpio`) and 6 (`Mpio`) could both be",
            None,
        ),
        (headed("Banda;Fecha;Hora;Hora;Estación;Mpio", (0, 1, 2, 2, 4, 6)), "could both be: Time", None),
    ],
)
def test_unclear_columns_are_a_question_that_names_the_trouble(text, why, proposal):
    [question] = found(text)
    assert isinstance(question, UnclearColumns)
    assert why in str(question)
    assert proposal in (None, question.columns.roles)


def test_a_qra_of_locators_is_no_second_call_and_a_numeral_is_a_serial():
    text = table(
        "Fecha;Hora;Modo;Numeral dado;Call;Numeral recibido;QRA",
        "29/05/2011;14:12;CW;1;EA4ZZB;7;IN80DK",
        "29/05/2011;14:15;CW;2;EA1ZZC;12;IN73TA",
        block=[["Indicativo:", "EA7ZZA"], ["Locator:", "IM77AA"]],
    )
    assert contacts(read(text, rulebook("rase-50")))[1] == "6 CW 29/05/2011 14:15 2 IM77AA EA1ZZC 12 IN73TA"


def test_a_column_for_the_vertex_sent_makes_a_table_of_lined_up_text():
    text = """Indicativo: EA7ZZA
Banda  Modo  Fecha       Hora   Ref. enviada  Estación  Ref. recibida
40     CW    05/06/2016  08:07  VGM-281       EA4ZZB    VGTO-250
                         08:09  VGM-281       EA1ZZC    12
"""
    assert contacts(read(text, rulebook("vge")))[1] == "40 CW 05/06/2016 08:09 VGM-281 EA1ZZC 12"


def test_a_column_of_bands_under_an_unknown_heading_outranks_the_category():
    block = [*BLOCK[:6], ["Banda:", "40"]]
    assert contacts(read(delimited([*block, ["B", *HEADINGS[1:]], *CELLS]))) == CONTACTS


def test_a_lone_contact_may_be_with_the_entrant_s_own_municipality():
    reading = read(table("Mpio;Banda;Fecha;Hora;Call", "PM;40;01/03/2026;20:03;CO2ZZB"))
    assert reading.lines[0].received == ("", "PM")
