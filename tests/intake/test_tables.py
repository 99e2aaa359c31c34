import datetime as dt
import io
from pathlib import Path

import openpyxl
import pytest

from scoring.language import Refusal
from tests.contests import rulebook
from tests.intake.files import (
    BLOCK,
    CELLS,
    CONTACTS,
    HEADINGS,
    NAME,
    SCC,
    SHEET,
    TABLE,
    contacts,
    delimited,
    docx,
    excel_xml,
    found,
    ods,
    read,
    warnings,
    xlsx,
)
from transcription.readers.reading import Question
from transcription.readers.table.roles import UnclearColumns, checked_roles

LABELS = [" ".join(row) for row in BLOCK]


def table(headings, *rows, block=BLOCK):
    return delimited([*block, *(row.split(";") for row in (headings, *rows) if row)])


def headed(headings, order=range(7)):
    return table(headings, *(";".join(row[at] for at in order) for row in CELLS))


def with_cells(change):
    return [*BLOCK, HEADINGS, *(change(*row) for row in CELLS)]


SAVED = {
    "semicolons, cp1252": delimited(TABLE).encode("cp1252"),
    "commas, quoted": delimited([[f'"{cell}"' for cell in row] for row in TABLE], ","),
    "tabs, utf-16": delimited(TABLE, "\t").encode("utf-16"),
    "bars": delimited(
        [*([own] for own in LABELS), *(["", *row, ""] for row in (HEADINGS, ["---"] * 7, *CELLS))], "|"
    ),
    "a hint for Excel": "sep=;\n" + delimited(TABLE),
    "padded and indented": delimited([["", *row, *[""] * (9 - len(row))] for row in TABLE]),
    "lined up with spaces": delimited(
        [[own] for own in LABELS] + [[f"{own:22}" for own in reversed(row)] for row in (HEADINGS, *CELLS)], ""
    ),
    "single spaces": "\n".join(
        [*LABELS, "Mpio RSTr Call RSTs Hora Fecha Banda", *(" ".join(row[::-1]) for row in CELLS)]
    ),
    "xlsx": xlsx(Log=TABLE),
    "xlsx with numbers and dates": xlsx(
        Log=with_cells(
            lambda b, d, t, s, c, r, m: [
                int(b),
                dt.date(2026, 3, 1),
                dt.time.fromisoformat(t),
                int(s),
                c,
                float(r),
                m,
            ]
        )
    ),
    "times with their thousands parted, and two decimals": delimited(
        with_cells(lambda b, d, t, *rest: [f"{b},00", d, f"{t[0]}.{t[1]}{t[3:]}", "599,00", *rest[1:]])
    ),
    "a web page with merged cells": "<table>"
    + "".join(f"<tr><td>{'<td>'.join(row)}" for row in [*BLOCK, HEADINGS])
    + "<tr><td rowspan=2>40<td rowspan=3>01/03/2026<td>20:03<td>599<td>CO2ZZB<td>579<td>PZ"
    + "<tr><td>20:10<td>599<td>K4ZZ<td>599<td>DX<tr><td>80<td>21:04<td>599<td>CM6ZZC<td>599<td>CQ",
    "Excel 2003 XML": excel_xml(
        [
            *BLOCK,
            HEADINGS,
            ["40", "2026-03-01T00:00:00.000", "1899-12-31T20:03:00.000", *CELLS[0][3:]],
            ["", "", *CELLS[1][2:]],
            CELLS[2],
        ]
    ),
    "a name in two cells": delimited(TABLE).replace("Inés ", "Inés;"),
    "power in watts": delimited(TABLE).replace("QRP", "5 W"),
    "xlsx with decimal hours": xlsx(
        Log=with_cells(lambda b, d, t, *rest: [b, d, float(t.replace(":", ".")), *rest])
    ),
    "xlsx that lost its formats": xlsx(
        Log=with_cells(lambda b, d, t, *rest: [b, 46082, (int(t[:2]) * 60 + int(t[3:])) / 1440, *rest])
    ),
    "header on a sheet of its own": xlsx(Datos=BLOCK, Log=[HEADINGS, *CELLS], Hoja3=[]),
    "header on the last sheet": xlsx(Log=[HEADINGS, *CELLS], Datos=BLOCK),
    "a sheet for each band": xlsx(
        **{
            "40m": [*BLOCK, HEADINGS[1:], *(row[1:] for row in CELLS[:2])],
            "80 m": [*BLOCK, HEADINGS[1:], CELLS[2][1:]],
        }
    ),
    "xls with numbers and dates": Path(__file__).with_name("table.xls").read_bytes(),
    "ods": ods(TABLE),
    "docx": docx(LABELS, [HEADINGS, *CELLS]),
    "docx, all in one table": docx([], TABLE),
    "a web page named xls": "<table>"
    + "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in TABLE),
    "English": headed("Band;Date;Time (UTC);RST Sent;Callsign;RST Rcvd;Municipality"),
    "abbreviated": headed("Bda.;Fecha;QTR;RST E;Indic.;RST R;Mpio."),
    "abbreviated again": headed("MTS;DIA;UTC;RST-TX;QRA;RST-RX;MUN"),
    "a logger's names": headed("FREQ;QSO_DATE;TIME_ON;RST_SENT;CALL;RST_RCVD;SRX_STRING"),
    "reports that only stand apart": headed("Banda;Fecha;Hora;RST;Corresponsal;RST;Municipio"),
    "in another order": headed("Estación;Mpio;RST rec.;RST env.;Hora;Día;Banda", (4, 6, 5, 3, 2, 1, 0)),
    "headings in two rows": table(
        "Banda;Fecha;Hora;Indicativo;Enviado;;Recibido",
        ";;;;RST;Mpio;RST;Mpio",
        *(f"{b};{d};{t};{c};{s};PM;{r};{m}" for b, d, t, s, c, r, m in CELLS),
    ),
    "whole exchanges, and one stamp": table(
        "Fecha y hora;Frecuencia;Indicativo;Enviado;Recibido",
        *(f"{d} {t};{b};{c};{s} PM;{r}{m}" for b, d, t, s, c, r, m in CELLS),
    ),
    "counter, points and own call": table(
        "Nº;Indicativo;Banda;Fecha;Hora;RST;Mpio;Indicativo;RST;Mpio;Ptos;Antena",
        *(
            f"{n};CO3ZZA;{b};{d};{t};{s};PM;{c};{r};{m};2;dipolo"
            for n, (b, d, t, s, c, r, m) in enumerate(CELLS, 1)
        ),
    ),
    "blanks": table(";".join(HEADINGS), ";".join(CELLS[0]), ";;20:10;;K4ZZ;599;DX", "80;;21:04;;CM6ZZC;;CQ"),
    "ditto marks": table(
        ";".join(HEADINGS), ";".join(CELLS[0]), '";";20:10;";K4ZZ;599;DX', "80;ídem;21:04;'';CM6ZZC;”;CQ"
    ),
    "ditto marks as Excel saves them": table(
        ";".join(HEADINGS), ";".join(CELLS[0]), '"""";"""";20:10;"""";K4ZZ;599;DX', ";".join(CELLS[2])
    ),
    "headings repeated on each page": delimited(
        [*BLOCK, HEADINGS, CELLS[0], HEADINGS, ["", "", *CELLS[1][2:]], CELLS[2]]
    ),
    "a title for each band": table(
        ";".join(HEADINGS[1:]),
        "Banda de 40 metros",
        *(";".join(row[1:]) for row in CELLS[:2]),
        "Banda:;80",
        ";".join(CELLS[2][1:]),
    ),
    "the date in the header": table(
        "Banda;Hora;RST dado;Estación;RST recibido;Municipio",
        *(";".join([row[0], *row[2:]]) for row in CELLS),
        block=[*BLOCK, ["Fecha:", "1 de marzo de 2026"]],
    ),
    "labels side by side": delimited(
        [
            [f"Nombre: {NAME}", "", "Indicativo", "CO3ZZA"],
            ["Municipio:", "PM", "Potencia:", "QRP"],
            HEADINGS,
            *CELLS,
        ]
    ),
    "labels over their values": delimited(
        [["Nombre", "Indicativo", "Municipio", "Potencia"], [NAME, "CO3ZZA", "PM", "QRP"], HEADINGS, *CELLS]
    ),
    "header below": delimited([HEADINGS, *CELLS, *BLOCK[1:]]),
    "a title with a call and a year": delimited([["Sprint", "CO3ZZA", "2026"], *TABLE]),
    "a date over its rows, and two clocks": table(
        "Banda;Hora de Cuba;UTC;RST dado;Estación;RST recibido;Municipio",
        "01/03/2026",
        *(";".join([row[0], "15:00", *row[2:]]) for row in CELLS),
    ),
    "labels in two languages": delimited(TABLE).replace("Indicativo:", "Indicativo / Call sign:"),
    "a form with spare rows": delimited([*TABLE, ["80", "01/03/2026", "", "599", "", "599"], [""] * 7]),
    "a total that looks like a tag": delimited([["Total QSO: 3", *[""] * 20], *TABLE]),
    "no headings, in the paper's order": delimited([*BLOCK, *CELLS]),
    "run together": headed("Band;QsoDate;TimeOn;RstSent;CallSign;RstReceived;ExchangeReceived"),
    "plurals and dots": headed("Bandas;Fechas;Horas;R.S.T. dado;Estaciones;R.S.T. recibido;Siglas"),
    "his report and mine": headed("Band;Date;Time;His RST;Call;My RST;Exchange"),
    "sides alone": headed("Band;Date;Time;Snt;Call;Rcv;Exchange"),
    "an unknown heading over the only codes": headed("Banda;Fecha;Hora;RST dado;Estación;RST recibido;QTH"),
    "initials": headed("B;F;H;RSTE;Ind;RSTR;Mun"),
    "headings on two lines": delimited([*BLOCK, [f'"{own}"'.replace(" ", "\n") for own in HEADINGS], *CELLS]),
    "headings of several words": delimited([*BLOCK, *(row[::-1] for row in (HEADINGS, *CELLS))], " "),
    "tabs to taste": delimited([[f"{own}\t" if len(own) < 8 else own for own in row] for row in TABLE], "\t"),
    "ruled": delimited([*([own] for own in LABELS), *(["", *row, ""] for row in (HEADINGS, *CELLS))], " │ "),
    "each line in one cell": xlsx(Log=[[",".join(row)] for row in TABLE]),
    "each line between quotes": "".join(f'"{",".join(row)}"\n' for row in TABLE),
    "a spreadsheet's notation": delimited(
        with_cells(
            lambda b, d, t, s, c, r, m: [
                f"{b}.0",
                f"'{d}",
                t.replace(":", "") + ".0",
                "5-9-9",
                c,
                f"{r}.0",
                m,
            ]
        )
    ),
    "exponents and full stops": delimited(
        with_cells(lambda b, *rest: [f"{int(b):.1E}", *rest[:5], f"{rest[5]}."])
    ),
    "xlsx with one stamp": xlsx(
        Log=[
            *BLOCK,
            ["Banda", "Fecha y hora", *HEADINGS[3:]],
            *([b, dt.datetime.fromisoformat(f"2026-03-01 {t}"), *rest] for b, _d, t, *rest in CELLS),
        ]
    ),
    "day, month, hour and minute apart": table(
        "Día;Mes;Hora;Min;Banda;Estación;RST E/R;Mpio",
        *(f"1;3;{t[:2]};{int(t[3:])};{b}m CW;{c};{s}/{r};{m}" for b, _d, t, s, c, r, m in CELLS),
    ),
    "two halves": delimited([*BLOCK, [*HEADINGS, "", *HEADINGS], [*CELLS[0], "", *CELLS[2]], CELLS[1]]),
    "minutes alone, dashes and other dittos": table(
        ";".join(HEADINGS), ";".join(CELLS[0]), 'id;-;10;- " -;K4ZZ;599;DX', "80;//;21:04;↓;CM6ZZC;—;CQ"
    ),
    "weekday, names and multipliers": table(
        "Día;Banda;Fecha;Hora;RST dado;Estación;RST recibido;Código;Municipio;Mult. municipio",
        *(f"domingo;{';'.join(row)};San José {row[6]};{row[6]}" for row in CELLS),
    ),
    "a name beside each code": delimited(with_cells(lambda *row: [*row[:6], f"Palmira ({row[6]})"])),
    "a second sheet with no headings": xlsx(
        a=[*BLOCK, HEADINGS[::-1], CELLS[0][::-1]], b=[row[::-1] for row in CELLS[1:]]
    ),
    "a form's instructions first": xlsx(Ayuda=[["Indicativo:", "escriba el suyo"]], Log=TABLE),
    "header beside the table": delimited(
        [[*row, "", *label] for row, label in zip([HEADINGS, *CELLS, [""] * 7], BLOCK[1:6], strict=True)]
    ),
}
BLOCKS = {
    "all in one cell": [
        [f"Nombre: {NAME}, Indicativo: CO3ZZA Teléfono: 4712 Municipio: PM a) Potencia: QRP"]
    ],
    "dotted": [[f"Nombre...... {NAME}"], ["Indicativo CO3ZZA"], ["Municipio - PM"], ["Potencia QRP"]],
    "numbered and underlined": [
        [f"1. Nombre del participante: ___{NAME}___"],
        ["2. Indic.", ":", "CO3ZZA (Inés)"],
        ["3. Mcpio.", "PM", "Provincia", "Cienfuegos"],
        ["4. Potencia utilizada:", "5 W (QRP)"],
    ],
    "ticked": [
        ["Nombre:", "Inés", "Apellidos:", "Muñoz Peña"],
        ["Indicativo:", "CO3ZZA", "Municipio:", "PM"],
        ["Potencia:", "LOW ( )  QRP (X)"],
    ],
    "ticked in a cell": [*BLOCK[1:4], ["Potencia:", "LOW", "", "QRP", "x"]],
}
SAVED |= {f"block: {way}": delimited([*rows, HEADINGS, *CELLS]) for way, rows in BLOCKS.items()}


@pytest.mark.parametrize("way", SAVED)
def test_however_the_table_was_laid_out_it_is_the_same_log(way):
    reading = read(SAVED[way])
    assert (contacts(reading), warnings(reading)) == (CONTACTS, [])
    assert (reading.form, reading.header.call, reading.header.name, reading.header.power) == (
        "table",
        "CO3ZZA",
        NAME,
        "QRP",
    )


@pytest.mark.parametrize(
    "content",
    [
        SHEET,
        SHEET.encode("cp850"),
        SHEET.replace(" ", "\t").replace("Inés\tMuñoz\t", "Inés Muñoz "),
        "> " + SHEET.replace("\n", "\n> "),
        docx(SHEET.split("\n")),
        SHEET.replace("40 1/3", "Banda  Fecha  Hora  RST dado  Estación  RST recibido  Municipio\n40 1/3"),
    ],
    ids=["plain", "cp850", "tabs", "quoted", "docx", "headings"],
)
def test_a_typed_sheet_is_known_by_its_content(content):
    reading = read(content)
    assert (reading.form, reading.header.name, contacts(reading), warnings(reading)) == (
        "sheet",
        NAME,
        CONTACTS,
        [],
    )


def test_what_was_not_copied_is_not_filled_in_from_above():
    reading = read(
        delimited(
            [*BLOCK, HEADINGS, CELLS[0], CELLS[1][:6], [*CELLS[2][:4], "", "599", "CQ"], ["Total", "7"]]
        )
    )
    assert [(line.call, line.received[1]) for line in reading.lines] == [
        ("CO2ZZB", "PZ"),
        ("K4ZZ", ""),
        ("", "CQ"),
    ]
    assert [(lines, text.split(": ")[-1]) for lines, text in warnings(reading)] == [
        ((11,), "Municipality (received)"),
        ((12,), "the call sign"),
        ((13,), "`Total 7` is no contact, and was left out"),
    ]


def test_a_code_that_is_also_a_label_or_a_ditto_is_still_a_code():
    rows = [f"{code};599;CO2ZZB;599;20:03;1/3/26;40" for code in ("OP", "ID", "CI")]
    reading = read(
        table(";".join(HEADINGS[::-1]), *rows, block=[["Indicativo", "CO3ZZA", "Municipio", "OP"]])
    )
    assert [(line.sent[1], line.received[1]) for line in reading.lines] == [
        ("OP", own) for own in ("OP", "ID", "CI")
    ]


def test_a_table_of_totals_is_no_contacts():
    reading = read(delimited([*TABLE, ["Banda", "QSO", "Puntos", "Mult"], [40, 12, 120, 7]]))
    assert (contacts(reading), warnings(reading)[-1]) == (
        CONTACTS,
        ((14,), "`40 12 120 7` is no contact, and was left out"),
    )


def test_choices_with_none_ticked_declare_nothing():
    assert read(delimited(TABLE).replace("QRP", "QRP o LOW")).header.power == ""


def test_a_call_in_the_title_serves_only_where_the_title_says_whose_log_it_is():
    reading = read(delimited([["Log de CO3ZZA, marzo"], ["Municipio:", "PM"], HEADINGS, *CELLS]))
    assert warnings(reading) == [((), "no label gives the call sign; CO3ZZA is from the title")]
    [question] = found(delimited([["Memorial CO2ZZK"], HEADINGS, *CELLS]))
    assert question.about == "call"


def test_a_row_counter_is_not_what_a_vertex_sends():
    text = table(
        "Nº;Banda;Modo;Fecha;Hora;Indicativo;Enviado;Recibido",
        "1;40;SSB;5/6/16;0814;EA4ZZB;59 VGTO-027;59 12",
    )
    assert [line.sent for line in read(text, rulebook("vge")).lines] == [("59", "VGTO-027")]


def test_a_farewell_under_a_typed_sheet_is_no_row():
    assert contacts(read(SHEET + "73 de Inés\n")) == CONTACTS


def test_midnight_moves_on_a_date_that_was_not_written_again():
    rows = ("05/09/2026;2358;CO2ZZB;59;PZ", ";5;CM6ZZC;59;CQ", '";130;CL4ZZE;59;IJ')
    reading = read(table("Fecha;Hora;Estación;RS;Municipio", *rows), rulebook("5-de-septiembre"))
    assert [line.split(" PM")[0] for line in contacts(reading)] == [
        "40 SSB 05/09/2026 23:58",
        "40 SSB 06/09/2026 00:05",
        "40 SSB 06/09/2026 01:30",
    ]


def test_a_time_with_seconds_that_lost_its_zeros_is_just_after_midnight():
    rows = [f"40;20260302;{time};599;CO2ZZB;599;PZ" for time in (600, 10500, 11000)]
    assert [line[17:22] for line in contacts(read(table(";".join(HEADINGS), *rows)))] == [
        "00:06",
        "01:05",
        "01:10",
    ]


def test_rows_with_no_date_need_their_round():
    undated = table(
        "Banda;Hora;RST dado;Estación;RST recibido;Municipio",
        *(";".join([row[0], *row[2:]]) for row in CELLS),
    )
    [question] = found(undated)
    assert (type(question), question.about) == (Question, "round")
    assert contacts(read(undated, round=3)) == CONTACTS


def test_a_municipality_s_name_is_looked_up_or_else_pointed_out():
    named = delimited(TABLE).replace(";CQ", ";Cerro")
    assert contacts(read(named, codes={"cerro": "CQ"})) == CONTACTS
    assert warnings(read(named)) == [((12,), "`CERRO` is odd as Municipality, and is kept as written")]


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


def test_an_expedition_s_change_of_site_holds_from_there_on():
    rows = [
        *BLOCK,
        ["Locator:", "EL82WX"],
        HEADINGS,
        *CELLS[:2],
        ["Municipio:", "IJ"],
        ["Locator:", "EL81AA"],
        CELLS[2],
    ]
    assert [(line.sent[1], line.locator) for line in read(delimited(rows)).lines] == [
        ("PM", ""),
        ("PM", ""),
        ("IJ", "EL81AA"),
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


def test_the_answer_settles_the_columns_and_must_name_them_all():
    text = headed("", (4, 6, 5, 3, 2, 1, 0))
    roles = checked_roles(
        ["call", "municipality", "Received-Report", "sent:report", "time", "date", "band"], SCC
    )
    assert contacts(read(text, columns=roles)) == CONTACTS
    assert "it has 7 columns, and 6 were named" in str(found(text, columns=roles[:6])[0])
    with pytest.raises(Refusal, match="Did you mean `call`"):
        checked_roles(["cal", "time"], SCC)


def test_a_spreadsheet_s_swapped_date_is_put_right_unless_it_could_be_a_clock_a_day_out():
    def dated(day):
        return read(xlsx(Log=with_cells(lambda b, d, *rest: [b, day, *rest])))

    assert "05/07/2026" in contacts(dated(dt.date(2026, 5, 7)))[0]
    doubtful = dated(dt.date(2026, 7, 6))
    assert "06/07/2026" in contacts(doubtful)[0]
    assert "with day and month swapped" in warnings(doubtful)[0][1]


@pytest.mark.parametrize(
    ("last", "codes", "warning"),
    [
        (";;20:30;;CO6ZZG;;CQ", ["PZ", "PZ", "DX", "CQ"], "never writes a value twice running"),
        (";;20:30;;CO6ZZG;;DX", ["PZ", "", "DX", "DX"], "lacks: Municipality"),
        (";;20:30;;CO6ZZG;599;CQ", ["PZ", "", "DX", "CQ"], "lacks: Municipality"),
    ],
)
def test_a_blank_code_repeats_only_in_a_table_that_leaves_out_every_repeat(last, codes, warning):
    rows = ("40;01/03/2026;20:03;599;CO2ZZB;599;PZ", ";;20:05;;CO2ZZF;;", ";;20:10;;K4ZZ;;DX", last)
    reading = read(table(";".join(HEADINGS), *rows))
    [(lines, text)] = warnings(reading)
    assert ([line.received[1] for line in reading.lines], lines) == (codes, (11,))
    assert warning in text


def test_a_row_that_slipped_out_of_its_columns_is_kept():
    reading = read(xlsx(Log=[*TABLE, ["19", "CO5ZZI", "AE"]]))
    assert (reading.lines[-1].text, warnings(reading)[0][0]) == ("19 CO5ZZI AE", (13,))


def test_a_hidden_sheet_is_named():
    def hiding(title, **sheets):
        book = openpyxl.load_workbook(io.BytesIO(xlsx(**sheets)))
        book[title].sheet_state = "hidden"
        book.save(buffer := io.BytesIO())
        return buffer.getvalue()

    reading = read(hiding("Viejo", Log=TABLE, Viejo=TABLE))
    assert (contacts(reading), warnings(reading)) == (CONTACTS, [((), "hidden sheets were not read: Viejo")])
    [refusal] = found(hiding("Log", Portada=[["Sprint"]], Log=TABLE))
    assert "has hidden sheets: Log. Unhide" in str(refusal)
