import datetime as dt
import io
from pathlib import Path

import openpyxl
import pytest

from tests.intake.files import (
    BLOCK,
    CELLS,
    CONTACTS,
    HEADINGS,
    LABELS,
    NAME,
    TABLE,
    contacts,
    delimited,
    docx,
    excel_xml,
    found,
    headed,
    ods,
    read,
    table,
    warnings,
    with_cells,
    xlsx,
    zipped,
)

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


def rtf(rows):
    cells = ("".join(f"\\intbl {cell}\\cell " for cell in row) for row in rows)
    body = "\\par ".join(LABELS) + "".join(f"\\trowd {row}\\row " for row in cells)
    return f"{{\\rtf1 {body}}}".encode("cp1252")


def odt(page_header, rows):
    def paragraphs(texts):
        return "".join(f"<text:p>{text}</text:p>" for text in texts)

    cells = (
        "".join(f"<table:table-cell>{paragraphs([own])}</table:table-cell>" for own in row) for row in rows
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.text",
            "styles.xml": f"<a><style:header>{paragraphs(page_header)}</style:header></a>",
            "content.xml": f"<a>{''.join(f'<table:table-row>{row}</table:table-row>' for row in cells)}</a>",
        }
    )


ONE_TO_A_LINE = "\n".join(cell for row in TABLE for cell in row)
SAVED |= {
    "a cell to a line": ONE_TO_A_LINE,
    "a column to a cell": docx(LABELS, [HEADINGS, ["\n".join(own) for own in zip(*CELLS, strict=True)]]),
    "headings that fill their columns": "\n".join(
        [
            *LABELS,
            "Banda Fecha      Hora  RST dado Estación trabajada RST recibido Municipio trabajado",
            "-" * 80,
            *("{:5} {:10} {:5} {:8} {:18} {:12} {}".format(*row) for row in CELLS),
        ]
    ),
    "RTF, with two lines in a cell": rtf([[own.replace(" ", "\\line ") for own in HEADINGS], *CELLS]),
    "odt, with the details in the page's header": odt(LABELS, [HEADINGS, *CELLS]),
    "the details in two boxes": docx([], [["\n".join(LABELS[:4]), "\n".join(LABELS[4:7])], HEADINGS, *CELLS]),
    "stars and remarks": delimited(
        with_cells(lambda b, d, t, s, c, r, m: [b, d, t, s, f"{c} (dupe)", r, f"{m}*"])
    ),
    "a diaeresis for a ditto": delimited([*BLOCK, HEADINGS, CELLS[0], ["¨", "¨", *CELLS[1][2:]], CELLS[2]]),
    "a date that lost its zero": delimited(with_cells(lambda b, d, *rest: [b, "10326", *rest])),
}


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
