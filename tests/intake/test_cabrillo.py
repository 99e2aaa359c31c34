import quopri
import re
import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scoring.records import TWO_READINGS, UNREADABLE
from tests.contests import rulebook
from tests.intake.files import CABRILLO, CONTACTS, HEAD, NAME, ROWS, contacts, docx, found, read, warnings


def wrapped(width):
    return "\n".join(textwrap.fill(line, width) if "QSO" in line else line for line in CABRILLO.split("\n"))


def row(text, rules=None, head=HEAD):
    return read(f"{head}QSO: {text}\nEND-OF-LOG:\n", rules or rulebook())


SAVED = {
    "utf-8 with a mark": CABRILLO.encode("utf-8-sig"),
    "utf-16": CABRILLO.encode("utf-16"),
    "utf-16 with no mark": CABRILLO.encode("utf-16-le"),
    "utf-16, big end first": CABRILLO.encode("utf-16-be"),
    "cp1252": CABRILLO.encode("cp1252"),
    "cp850, ended by Ctrl+Z": CABRILLO.encode("cp850") + b"\x1a",
    "utf-8 saved twice": CABRILLO.encode().decode("cp1252").encode(),
    "CR LF": CABRILLO.replace("\n", "\r\n"),
    "CR": CABRILLO.replace("\n", "\r"),
    "CR CR LF": CABRILLO.replace("\n", "\r\r\n"),
    "double spaced": CABRILLO.replace("\n", "\n\n"),
    "lower case and tabs": HEAD + ROWS.lower().replace(" ", "\t") + "end-of-log:",
    "hard spaces": CABRILLO.replace(" ", "\xa0"),
    "hard spaces in cp1252": CABRILLO.replace(" ", "\xa0").encode("cp1252"),
    "indented": textwrap.indent(CABRILLO, "    "),
    "quoted twice": "Hola:\n\nEl 3 de marzo, Inés escribió:\n" + textwrap.indent(CABRILLO, "> > ") + "73",
    "in a letter": f"Hola colegas, aquí va.\n\n{CABRILLO}\n73 de CO3ZZA\nName: other\n",
    "no first line": CABRILLO.partition("\n")[2],
    "rows run together": HEAD + ROWS.replace("\n", " ") + "END-OF-LOG:",
    "no space after the tags": re.sub(": +", ":", CABRILLO),
    "space before the colons": CABRILLO.replace(":", " :"),
    "no colon after QSO": CABRILLO.replace("QSO:", "QSO"),
    "no QSO tags": CABRILLO.replace("QSO:", ""),
    "wrapped late": wrapped(52),
    "wrapped early": wrapped(24),
    "wrapped and quoted": textwrap.indent(wrapped(44), "> "),
    "cut at a column": HEAD
    + "".join(f"{own[:54]}\n{own[54:]}\n" for own in ROWS.splitlines())
    + "END-OF-LOG:",
    "fused exchange": re.sub(r"(5\d9) ", r"\1", CABRILLO),
    "exchange with a slash": re.sub(r"(5\d9) ", r"\1/", CABRILLO),
    "code fused to the call": CABRILLO.replace("PM ", "PM"),
    "calls fused to the reports": re.sub(r" (5\d9)", r"\1", CABRILLO),
    "frequency fused to the mode": CABRILLO.replace(" CW", "CW"),
    "date fused to the time": CABRILLO.replace("03-01 ", "03-01"),
    "time fused to the call": re.sub(r"(\d{4}) CO3", r"\1CO3", CABRILLO),
    "code before the report": re.sub(r"(5\d9) (\w\w)", r"\2 \1", CABRILLO),
    "no own call": HEAD + ROWS.replace("CO3ZZA ", "") + "END-OF-LOG:",
    "no mode": CABRILLO.replace(" CW", ""),
    "mode first": re.sub(r"(\d{4}) CW", r"CW \1", CABRILLO),
    "time first": re.sub(r"(2026-03-01) (\d{4})", r"\2 \1", CABRILLO),
    "slashed zeros": CABRILLO.replace("7030", "7Ø3Ø"),
    "a transmitter column": HEAD + ROWS.replace("\n", " 0\n") + "END-OF-LOG:",
    "two transmitters, fused": HEAD + re.sub(r"(5\d9) ", r"\1", ROWS).replace("\n", " 1\n") + "END-OF-LOG:",
    "through a spreadsheet": HEAD + re.sub(" +", ";", ROWS) + "END-OF-LOG:;;;",
    "with commas": HEAD + re.sub(" +", ",", ROWS) + "END-OF-LOG:,,,",
    "in a document": docx(CABRILLO.split("\n")),
    "in rich text": "{\\rtf1\\ansi{\\fonttbl{\\f0 Courier;}}\\f0 "
    + CABRILLO.replace("\n", "\\par\n").replace("é", "\\'e9").replace("ñ", "\\u241?")
    + "}",
    "in a web page": "<html><body>" + CABRILLO.replace("\n", "<br>\n").replace("é", "&eacute;"),
    "version 2": re.sub(r"(CATEGORY.*\n)+", "CATEGORY: SINGLE-OP ALL QRP CW\n", CABRILLO),
    "coloured by a terminal": CABRILLO.replace("NAME", "\x1b[32mNAME\x1b[0m"),
    "full-width digits": CABRILLO.replace("7030", "\uff17\uff10\uff13\uff10"),
    "full stops": HEAD + ROWS.replace("\n", ".\n") + "END-OF-LOG:",
    "one stray byte": CABRILLO.encode().replace("ñ".encode(), b"\xf1", 1),
    "from an old Mac": CABRILLO.replace("\n", "\r").encode("mac-roman"),
    "still quoted-printable": quopri.encodestring(CABRILLO.replace("\n", " \n").encode()),
    "reflowed, with a tag broken at its hyphen": " ".join(CABRILLO.split())
    .replace("CATEGORY-P", "CATEGORY-\nP")
    .replace("3560 ", "3560\n"),
    "Word's line breaks": CABRILLO.replace("\n", "\v"),
    "Word's hyphens": docx(CABRILLO.replace("-", "\u2011").split("\n")),
    "quoted with initials": textwrap.indent(CABRILLO, "IM> "),
    "numbered lines": "".join(f"{n}. {own}\n" for n, own in enumerate(CABRILLO.splitlines(), 1)),
    "tags in bold": re.sub(r"(?m)^([A-Z-]+:)", r"*\1*", CABRILLO),
    "all on one line": " ".join(CABRILLO.split()),
    "reflowed": textwrap.fill(" ".join(CABRILLO.split()), 72, break_on_hyphens=False),
    "values below their tags": HEAD.replace(": ", ":\n").replace("\n3.0", " 3.0") + ROWS + "END-OF-LOG:",
    "a form's headings and spare tag": HEAD
    + "QSO: freq mo date time call rst\n"
    + ROWS
    + "QSO:\nEND-OF-LOG:",
    "dashes between the fields": re.sub(r"(5\d9) ", r"\1 - ", CABRILLO),
    "one stamp": re.sub(r"2026-03-01 ", "20260301", CABRILLO),
    "a web page with no head": "Hola<br>" + CABRILLO.replace("\n", "<br>"),
}
FREQUENCIES = ("7.030 3.560", "7,030 3,560", "40M 80m", "40 80", "7 3.5", "7030.5 3560.25", "7030000 3560000")
FREQUENCIES += ("703000 356000", "40mtrs 80mts.")
SAVED |= {
    pair: CABRILLO.replace("7030", pair.split()[0]).replace("3560", pair.split()[1]) for pair in FREQUENCIES
}
SAVED["a header in cells"] = re.sub(r"(?m)^(NAME|CATEGORY-POWER): (.*)", r"\1:;\2;;;", CABRILLO)
SAVED["equals signs"] = CABRILLO.replace("NAME: ", "NAME=")
SAVED["units"] = CABRILLO.replace("7030", "7.030 MHz").replace("3560", "80 m")
DATES = (
    "2026/03/01|2026.3.1|20260301|01/03/2026|1-3-26|01.03.2026|03/01/2026|"
    "26-03-01|01032026|01-Mar-2026|1 mar 2026|"
    "1 de marzo de 2026|2026-Mar-01|Mar 1, 2026|2026 03 01|01/03|260301|01MAR26|"
    "1-III-2026|1º marzo 2026|1st March 2026|01 03 26|2026_03_01|01 / 03 / 2026"
)
SAVED |= {date: CABRILLO.replace("2026-03-01", date) for date in DATES.split("|")}
TIMES = (r"\1:\2", r"\1.\2", r"\1:\2:59", r"\1\g<2>30", r"\1\2Z", r"\1h\2", r"\1:\2 UTC", r"\1 \2")
TIMES += (r"\1h\2m", r"\1:\2 hrs", r"- \1 : \2")
SAVED |= {time: re.sub(r"(?<=-01 )(\d\d)(\d\d)", time, CABRILLO) for time in TIMES}
SAVED["12 hours"] = re.sub(r"(?<=-01 )(\d\d)(\d\d)", lambda at: f"{int(at[1]) - 12}:{at[2]} PM", CABRILLO)


@pytest.mark.parametrize("way", SAVED)
def test_however_it_was_saved_it_is_the_same_log(way):
    reading = read(SAVED[way])
    header = reading.header
    assert contacts(reading) == CONTACTS
    assert (header.call, header.name, header.operator, header.power) == ("CO3ZZA", NAME, "single", "QRP")
    assert (reading.form, warnings(reading)) == ("cabrillo", [])


def test_an_unreadable_line_is_kept_with_its_number_and_the_rest_goes_in():
    reading = read(
        CABRILLO.replace("2026-03-01 2010", "2026-13-45 2010").replace("QSO:  3560", "QSO: #@\nQSO: 3560")
    )
    assert [(line.source_line, line.call, line.marks) for line in reading.lines] == [
        (7, "CO2ZZB", ()),
        (8, "K4ZZ", (UNREADABLE,)),
        (9, "", (UNREADABLE,)),
        (10, "CM6ZZC", ()),
    ]
    assert (reading.lines[1].received, reading.lines[2].text) == (("599", "DX"), "QSO: #@")
    assert [lines for lines, text in warnings(reading) if "cannot be read" in text] == [(8,), (9,)]


@pytest.mark.parametrize(
    ("text", "lacks"),
    [
        ("7030 CW 2026-03-01 2003 CO3ZZA 599 PM CO2ZZB 599", "Municipality (received)"),
        ("7030 CW 2026-03-01 2003 CO3ZZA 599 PM CO2ZZB PZ", "Report (received)"),
        ("7030 CW 2026-03-01 2003 CO3ZZA 599 CO2ZZB 599 PZ", "Municipality (sent)"),
        ("7030 CW 2026-03-01 2003 CO3ZZA 599 PM 599 PZ", "the call sign"),
        ("7030 CW 2026-03-01 CO3ZZA 599 PM CO2ZZB 599 PZ", "the date or the time"),
        ("7030 CW 2026-03-01 2573 CO3ZZA 599 PM CO2ZZB 599 PZ", "the date or the time"),
        ("7030 CW 2003 CO3ZZA 599 PM CO2ZZB 599 PZ", "the date or the time"),
        ("CW 2026-03-01 2003 CO3ZZA 599 PM CO2ZZB 599 PZ", "the band"),
    ],
)
def test_a_line_says_what_it_lacks(text, lacks):
    [(lines, said)] = warnings(row(text))
    assert (lines, said.rpartition("lacks: ")[2]) == ((7,), lacks)


def test_an_afternoon_written_the_spanish_way_is_not_taken_for_the_morning():
    assert contacts(row("7030 CW 1/3/2026 8:03 p. m. CO3ZZA 599 PM CO2ZZB 579 PZ")) == CONTACTS[:1]


@pytest.mark.parametrize(
    ("contest", "sent", "fused"), [("rase-50", "001 IN80DK", "EA1ZZC"), ("vge", "VGM-281", "EB4ZZB")]
)
def test_a_call_is_parted_from_the_locator_or_the_reference_before_it(contest, sent, fused):
    [line] = row(f"50 PH 2016-06-05 0807 CO3ZZA 59 {sent}{fused} 59 {sent}", rulebook(contest)).lines
    assert (line.call, " ".join(line.sent), line.marks) == (fused, f"59 {sent}", ())


def test_a_frequency_in_no_band_is_pointed_out_and_a_band_s_edge_is_no_frequency():
    assert warnings(row("7530 CW 2026-03-01 2003 CO3ZZA 599 PM CO2ZZB 579 PZ")) == [
        ((7,), "7530 kHz is in no amateur band")
    ]
    assert [
        (own.band, own.khz) for own in row("7000 CW 2026-03-01 2003 CO3ZZA 599 PM CO2ZZB 579 PZ").lines
    ] == [("40", 0)]


def test_a_log_cut_short_goes_in_with_a_warning_and_its_farewell_is_no_contact():
    reading = read(HEAD + ROWS + "73 y gracias\n")
    assert contacts(reading) == CONTACTS
    assert [text[:16] for _lines, text in warnings(reading)] == ["`73 y gracias` i", "no END-OF-LOG li"]


def test_a_remark_is_not_taken_for_the_end_of_a_short_row():
    reading = read(CABRILLO.replace("579 PZ", "579\n--- cambio de antena ---"))
    assert reading.lines[0].received == ("579", "")
    assert ((8,), "`--- cambio de antena ---` is no tag and no contact, and was left out") in warnings(
        reading
    )


def test_a_withdrawn_line_is_kept_in_its_place():
    reading = read(CABRILLO.replace("QSO:  7030 CW 2026-03-01 2010", "X-QSO: 7030 CW 2026-03-01 2010"))
    assert (contacts(reading), [line.withdrawn for line in reading.lines]) == (CONTACTS, [False, True, False])


def test_dates_are_day_first_when_both_orders_fit_or_neither_does():
    assert contacts(row("7030 CW 02/04/2026 2003 CO3ZZA 599 PM K4ZZ 599 DX"))[0].split()[2] == "02/04/2026"
    twice = rulebook("nrau-baltic", ("[2022-01-09, 2022-01-09]", "[2022-01-09, 2022-09-01]"))
    assert (
        contacts(row("7030 CW 01/09/2022 0903 CO3ZZA 599 1 PM K4ZZ 599 1 DX", twice))[0].split()[2]
        == "01/09/2022"
    )


@pytest.mark.parametrize(
    ("contest", "text", "expected"),
    [
        ("vge", "59 VGM 086 EA4ZZB 59 012", "59 VGM086 EA4ZZB 59 012"),
        ("vge", "59VGM-086 EA4ZZB 59012", "59 VGM-086 EA4ZZB 59 012"),
        ("vge", "59 001 EA4ZZB 59 VG TO 27", "59 001 EA4ZZB 59 VGTO27"),
        ("vge", "59 001 EA4ZZB 59 1", "59 001 EA4ZZB 59 1"),
        ("vge", "59 001 EA4ZZB 59 1 0", "59 001 EA4ZZB 59 1"),
        ("vge", "59 001 EA4ZZB 59", "59 001 EA4ZZB 59"),
        ("rase-50", "59001IN80DK EA4ZZB 57 012IN73TA", "59 001 IN80DK EA4ZZB 57 012 IN73TA"),
        ("rase-50", "59 001 IN80DK EA4ZZB IN73TA 57 012", "59 001 IN80DK EA4ZZB 57 012 IN73TA"),
        ("rase-50", "59 001 IN80DK 57 012 IN73TA", "59 001 IN80DK 57 012 IN73TA"),
        ("nrau-baltic", "59 061 RROYO4ZZL 59 XX GL", "59 061 RRO YO4ZZL 59 XX GL"),
        ("nrau-baltic", "59 072BN YOHPX 59 O62 RRO", "59 072 BN YOHPX 59 O62 RRO"),
        ("nrau-baltic", "59 1 BN YO4 ZZL 59 2 GL", "59 1 BN YO4ZZL 59 2 GL"),
    ],
)
def test_any_contest_s_exchange_is_sorted_out(contest, text, expected):
    [line] = row(f"7100 PH 2026-03-01 2003 CO3ZZA {text}", rulebook(contest)).lines
    assert " ".join(filter(None, (*line.sent, line.call, *line.received))) == expected


def test_an_exchange_may_be_several_numbers_and_no_report():
    rules = rulebook(
        "nrau-baltic", ('kind = "report"', 'kind = "number"'), ('kind = "code"', 'kind = "number"')
    )
    [line] = row("7030 CW 2022-01-09 0903 CO3ZZA 8 001 45 K4ZZ 5 599 1", rules).lines
    assert (line.sent, line.received) == (("8", "001", "45"), ("5", "599", "1"))


def test_a_log_with_no_reports_keeps_its_serials_in_their_place():
    rows = "".join(
        f"QSO: 50 PH 2026-06-14 1500 CO3ZZA {n} IN80DK EA4ZZB {n + 1} IN73TA\n" for n in (8, 9, 10, 55)
    )
    assert read(HEAD + rows, rulebook("rase-50")).lines[-1].received == ("", "56", "IN73TA")


def test_a_row_with_two_readings_says_so():
    reading = row("7030 CW 2026-03-01 2003 CO3ZZA 599 PMK4ZZ 599 DX")
    assert reading.lines[0].marks == (TWO_READINGS,)
    assert "with `MK4ZZ` or with `K4ZZ`" in warnings(reading)[0][1]


@pytest.mark.parametrize(
    "text",
    ["CL2-7763 CO2ZZB 599 PZ CM6ZZC", "CO2ZZB 599 PZ CM6ZZC 579 CQ", "CL2-7763 599 PM CO2ZZB 599PZ CM6ZZC"],
)
def test_a_listener_s_row_has_the_station_heard_and_its_correspondent(text):
    reading = row(f"7030 CW 2026-03-01 2003 {text}", head="CALLSIGN: CL2-7763\nCATEGORY-TRANSMITTER: SWL\n")
    assert (contacts(reading), warnings(reading)) == (["40 CW 01/03/2026 20:03 CO2ZZB 599 PZ CM6ZZC"], [])


@pytest.mark.parametrize(
    ("tags", "declared"),
    [
        ("CATEGORY: MULTI-ONE 40M LOW", ("multi", "40", "LOW", False)),
        ("CATEGORY: B - Single Operator HP", ("single", "", "HIGH", False)),
        ("CATEGORY-OPERATOR: SINGLE-OP\nCATEGORY: CHECKLOG", ("checklog", "", "", False)),
        ("CATEGORY-STATION: EXPEDITION\nCATEGORY-BAND: 160", ("", "160", "", True)),
        ("CATEGORY: SINGLE-OP ALL LOW\nCATEGORY-POWER: QRP", ("single", "ALL", "QRP", False)),
        ("CATEGORY: C\nCATEGORY-DXPEDITION: NON-DXPEDITION", ("", "", "", False)),
        ("Operador: Multi\nPotencia: QRP", ("multi", "", "QRP", False)),
    ],
)
def test_the_category_is_read_from_either_version_s_tags(tags, declared):
    header = read(f"START-OF-LOG: 2.0\nCALLSIGN: CO3ZZA\n{tags}\n{ROWS}").header
    assert (header.operator, header.band, header.power, header.expedition) == declared


def test_a_square_alone_is_odd_only_where_the_contest_needs_locators():
    text = CABRILLO.replace("NAME", "GRID-LOCATOR: EL82\nNAME")
    assert "no locator" in warnings(read(text))[0][1]
    assert warnings(read(text, rulebook("5-de-septiembre"))) == []


def test_the_call_comes_from_the_contacts_when_the_header_lacks_it_and_a_conflict_is_named():
    assert read(ROWS).header.call == "CO3ZZA"
    reading = read(CABRILLO.replace("CALLSIGN: CO3ZZA", "CALLSIGN: CO9ZZZ"))
    assert (reading.header.call, contacts(reading)) == ("CO9ZZZ", CONTACTS)
    assert warnings(reading) == [
        ((), "the header says CO9ZZZ, but the contacts say CO3ZZA; the header stands")
    ]


@pytest.mark.parametrize("without", ["", "START-OF-LOG: 3.0\n", "END-OF-LOG:\n"])
def test_logs_pasted_one_after_another_are_told_apart(without):
    both = (CABRILLO + CABRILLO.replace("CO3ZZA", "CO4ZZD").replace(NAME, "Ana")).replace(without, "")
    assert [(own.header.call, own.header.name, len(own.lines)) for own in found(both)] == [
        ("CO3ZZA", NAME, 3),
        ("CO4ZZD", "Ana", 3),
    ]


WORDS = st.sampled_from(
    ["599", "5NN", "59", "PZ", "DX", "CO2ZZB", "K4ZZ", "599PZ", "0", "1", "?", "-", "CO3ZZA"]
)
REGULAR = st.tuples(
    st.sampled_from(["7030", "7.030", "40M", "5000", "x"]),
    st.sampled_from(["CW", "PH", "ZZ"]),
    st.sampled_from(["2026-03-01", "2026-02-30", "01/03/2026"]),
    st.sampled_from(["2003", "0000", "2400", "2460", "814"]),
    st.just("CO3ZZA 599 PM"),
    st.sampled_from(["CO2ZZB", "K4ZZ/P", "C?2ZZB", "ZZB"]),
    st.sampled_from(["599", "5NN", "57", "H99"]),
    WORDS,
)


@given(st.lists(REGULAR, min_size=1, max_size=5))
def test_the_quick_way_reads_a_row_as_the_careful_way_does(rows):
    text = "".join(f"QSO: {' '.join(words)}\n" for words in rows)
    quick = read(f"{HEAD}{text}END-OF-LOG:\n").lines
    careful = read(f"{HEAD}{text.replace('QSO:', 'QSO :')}END-OF-LOG:\n").lines
    assert [line._replace(text="") for line in quick] == [line._replace(text="") for line in careful]


def test_a_contact_in_another_form_is_pointed_out():
    reading = read(CABRILLO + "Se me olvidó este:\n40 2130 CO8ZZS 599 CQ\n")
    assert warnings(reading) == [((12,), "looks like a contact, but is not in this log's form; left out")]


def test_the_host_station_is_no_operator():
    assert read(CABRILLO.replace("NAME:", "OPERATORS: CO3ZZB @CO3ZZC\nNAME:")).header.operators == ("CO3ZZB",)


def test_a_mode_that_cannot_be_read_makes_its_line_unreadable():
    reading = read(CABRILLO.replace(" CW ", " C? ", 1))
    assert (reading.lines[0].marks, warnings(reading)) == ((UNREADABLE,), [((7,), "the mode holds a `?`")])


def test_a_station_that_signed_portable_in_its_contacts_is_portable():
    reading = read(CABRILLO.replace("CO3ZZA 599", "CO3ZZA/P 599"))
    assert (reading.header.call, contacts(reading)) == ("CO3ZZA/P", CONTACTS)
    assert "were made as CO3ZZA/P" in warnings(reading)[0][1]


def test_a_stray_byte_does_not_spoil_the_accents_of_its_line():
    assert read(
        CABRILLO.encode().replace("Peña".encode(), "Peña ".encode() + b"\x96")
    ).header.name.startswith(NAME)


def test_a_serial_that_was_reflowed_to_the_start_of_a_line_is_no_line_number():
    row = "QSO: 7085 PH 2016-06-05 08{0:02} EA7ZZA 59 VGM-086 EA4ZZB 59 {0:03}"
    text = f"START-OF-LOG: 3.0 CALLSIGN: EA7ZZA {' '.join(map(row.format, (1, 2, 3)))} END-OF-LOG:"
    text = text.replace(" 002 ", "\n002 ")
    assert [own.received[1] for own in read(text, rulebook("vge")).lines] == ["001", "002", "003"]
