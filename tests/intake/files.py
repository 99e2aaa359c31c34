"""One small log, and the ways of saving it."""

import io
import zipfile
from email.message import EmailMessage
from xml.sax.saxutils import escape

import openpyxl

from scoring.times import moment_text
from tests.contests import rulebook
from transcription.readers.reading import Reading, Setting
from transcription.readers.recognition import Source, read_file

SCC = rulebook()
NAME = "Inés Muñoz Peña"
HEAD = f"""START-OF-LOG: 3.0
CALLSIGN: CO3ZZA
CATEGORY-OPERATOR: SINGLE-OP
CATEGORY-BAND: ALL
CATEGORY-POWER: QRP
NAME: {NAME}
"""
ROWS = """QSO:  7030 CW 2026-03-01 2003 CO3ZZA 599 PM CO2ZZB 579 PZ
QSO:  7030 CW 2026-03-01 2010 CO3ZZA 599 PM K4ZZ 599 DX
QSO:  3560 CW 2026-03-01 2104 CO3ZZA 599 PM CM6ZZC 599 CQ
"""
CABRILLO = f"{HEAD}{ROWS}END-OF-LOG:\n"
CONTACTS = [
    "40 CW 01/03/2026 20:03 599 PM CO2ZZB 579 PZ",
    "40 CW 01/03/2026 20:10 599 PM K4ZZ 599 DX",
    "80 CW 01/03/2026 21:04 599 PM CM6ZZC 599 CQ",
]
BLOCK = [
    ["Sprint Chisperos Cubanos"],
    ["Nombre y apellidos:", NAME],
    ["Indicativo:", "CO3ZZA"],
    ["Municipio:", "PM"],
    ["Operador:", "Simple"],
    ["Potencia:", "QRP"],
    ["Banda trabajada:", "Todas"],
    [],
]
HEADINGS = ["Banda", "Fecha", "Hora", "RST dado", "Estación trabajada", "RST recibido", "Municipio trabajado"]
CELLS = [
    ["40", "01/03/2026", "20:03", "599", "CO2ZZB", "579", "PZ"],
    ["40", "01/03/2026", "20:10", "599", "K4ZZ", "599", "DX"],
    ["80", "01/03/2026", "21:04", "599", "CM6ZZC", "599", "CQ"],
]
LABELS = [" ".join(row) for row in BLOCK]
TABLE = [*BLOCK, HEADINGS, *CELLS]
SHEET = f"""Indicativo: CO3ZZA
Nombre: {NAME}
Municipio: PM
40 1/3 2003 co2zzb 579 pz
10 k4zz dx
80m 2104 cm6zzc cq
"""


def found(content, rules=SCC, name="log.bin", **answers):
    content = content.encode() if isinstance(content, str) else content
    return [finding.found for finding in read_file(Source(name, content), Setting(rules, **answers))]


def read(content, rules=SCC, **more):
    [reading] = found(content, rules, **more)
    assert isinstance(reading, Reading), reading
    return reading


def contacts(reading):
    return [
        " ".join(
            filter(
                None,
                (
                    own.band,
                    own.mode,
                    moment_text(own.time),
                    *own.sent,
                    own.call,
                    *own.received,
                    own.correspondent,
                ),
            )
        )
        for own in reading.lines
    ]


def warnings(reading):
    return [(note.lines, note.text) for note in reading.notes if note.level == "warning"]


def delimited(rows, delimiter=";"):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def table(headings, *rows, block=BLOCK):
    return delimited([*block, *(row.split(";") for row in (headings, *rows) if row)])


def headed(headings, order=range(7)):
    return table(headings, *(";".join(row[at] for at in order) for row in CELLS))


def with_cells(change):
    return [*BLOCK, HEADINGS, *(change(*row) for row in CELLS)]


def adif(*records, head="Exported\n<ADIF_VER:5>3.1.4 <EOH>\n", size=len):
    return head + "".join(
        " ".join(f"<{name}:{size(value)}>{value}" for name, value in record.items()) + " <EOR>\n"
        for record in records
    )


def adif_records():
    return [
        {
            "STATION_CALLSIGN": "CO3ZZA",
            "MY_NAME": NAME,
            "CALL": call,
            "QSO_DATE": "20260301",
            "TIME_ON": time.replace(":", "") + "41",
            "BAND": f"{band}m",
            "MODE": "CW",
            "RST_SENT": sent,
            "RST_RCVD": received,
            "STX_STRING": "PM",
            "SRX_STRING": code,
        }
        for band, _date, time, sent, call, received, code in CELLS
    ]


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return buffer.getvalue()


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def ods(rows):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    body = "".join(
        f"<table:table-row>{''.join(cell.format(escape(own)) for own in row or [''])}</table:table-row>"
        for row in rows
    )
    spaces = " ".join(
        f'xmlns:{own}="urn:oasis:names:tc:opendocument:xmlns:{own}:1.0"'
        for own in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Log">{body}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "content.xml": content, "META-INF/manifest.xml": "<manifest/>"})


def excel_xml(rows):
    cell = '<Cell ss:Index="{}"><Data>{}</Data></Cell>'
    body = "".join(
        f"<Row>{''.join(cell.format(at, own) for at, own in enumerate(row, 1) if own)}</Row>" for row in rows
    )
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0"?>\n<Workbook xmlns="{space}" xmlns:ss="{space}">'
        f'<Worksheet ss:Name="Log"><Table>{body}</Table></Worksheet></Workbook>'
    )


def docx(paragraphs, rows=()):
    def paragraph(text):
        # Word cuts text into runs wherever it likes.
        return f"<w:p><w:r><w:t>{escape(text[:3])}</w:t></w:r><w:r><w:t>{escape(text[3:])}</w:t></w:r></w:p>"

    table = "".join(
        f"<w:tr>{''.join(f'<w:tc>{paragraph(cell)}</w:tc>' for cell in row)}</w:tr>" for row in rows
    )
    body = f"{''.join(map(paragraph, paragraphs))}<w:tbl>{table}</w:tbl>"
    return zipped({"word/document.xml": f'<w:document xmlns:w="w"><w:body>{body}</w:body></w:document>'})


def mail(
    body="Adjunto mi log. 73",
    files=(),
    date="Tue, 03 Mar 2026 23:15:00 -0500",
    subject="Log",
    subtype="plain",
):
    message = EmailMessage()
    message["From"], message["To"], message["Subject"] = "ines@example.org", "scc@example.org", subject
    message["Date"] = date
    message.set_content(body, subtype=subtype, cte="quoted-printable")
    for name, content in dict(files).items():
        content = content.encode() if isinstance(content, str) else content
        message.add_attachment(content, maintype="application", subtype="octet-stream", filename=name)
    if files:
        message.set_boundary(f"part-{len(message.get_payload())}-{sum(map(len, dict(files).values()))}")
    return message.as_bytes()


MENDED = CABRILLO.replace("K4ZZ", "K4ZS")


def standing(event, number=3):
    return [entry.log for entry in event.outcome().rounds[number].entries]
