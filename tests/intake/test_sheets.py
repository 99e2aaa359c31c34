import pytest

from tests.contests import rulebook
from tests.intake.files import CONTACTS, NAME, SHEET, contacts, docx, found, read, warnings
from transcription.readers.table.roles import UnclearColumns

HEAD = f"Indicativo: CO3ZZA\nNombre: {NAME}\nMunicipio: PM\nBanda: Todas\n\n"
SHORT = "40 1/3 2003 co2zzb 579 pz\n10 k4zz dx\n80m 2104 cm6zzc cq\n"
CALLS = ("co2zzb 579 pz", "k4zz 599 dx", "cm6zzc 599 cq")


def opened(*openings):
    return HEAD + "".join(f"{opening} {call}\n" for opening, call in zip(openings, CALLS, strict=True))


SAVED = {
    "two labels to a line": HEAD.replace("\n", "   ", 1) + SHORT,
    "labels with no colons": HEAD.replace(":", "") + SHORT,
    "abbreviated labels, and the surname apart": HEAD.replace("Indicativo", "Indic.").replace(
        " Muñoz", "\nApellidos: Muñoz"
    )
    + SHORT,
    "commas": HEAD + SHORT.replace(" ", ", "),
    "semicolons, in the header too": HEAD.replace(": ", ":;") + SHORT.replace(" ", ";"),
    "bands and a date on lines of their own": opened(
        "01/03/2026\nBanda de 40 metros\n2003", "10", "80m\n2104"
    ),
    "a band label among the rows": opened("Banda: 40\n1/3 2003", "10", "Banda: 80\n2104"),
    "metres": opened("40 metros 1/3 2003", "10", "80 mts. 2104"),
    "megahertz": opened("7,03 1/3/26 20:03", "7 MHz 20:10", "3.56 21:04"),
    "dates in words and a 12-hour clock": opened("40 1 de marzo de 2026 8:03 p. m.", "8:10 PM", "80 9:04 PM"),
    "the band after the time": opened("01/03/2026 20:03 40", "01/03/2026 20:10 40", "01/03/2026 21:04 80"),
    "numbered rows": opened("1. 40 1/3 2003", "2. 10", "3. 80m 2104"),
    "dashes": HEAD + SHORT.replace(" ", " - "),
    "a full stop, a star and a remark": HEAD
    + SHORT.replace("pz", "pz.").replace("dx", "dx *").replace("cq", "cq (muy débil)"),
    "ditto marks": opened("40 1/3 2003", '" " 2010', '80 " 2104'),
    "the entrant's own call and exchange": opened(
        "40 1/3 2003 CO3ZZA 599 PM", "10 599 PM", "80m 2104 CO3ZZA"
    ),
}


@pytest.mark.parametrize("way", SAVED)
def test_however_the_sheet_was_typed_it_is_the_same_log(way):
    reading = read(SAVED[way])
    assert (contacts(reading), warnings(reading)) == (CONTACTS, [])
    assert (reading.form, reading.header.name, reading.header.band) == ("sheet", NAME, "ALL")


@pytest.mark.parametrize("junk", ["1 2 3 4 x co2zzb", "En un lugar de la Mancha"])
def test_a_long_sheet_goes_in_unless_it_is_mostly_something_else(junk):
    assert len(read(HEAD + SHORT + "co2zzb pz\n" * 2100).lines) == 2103
    [refusal] = found(HEAD + SHORT + f"{junk}\n" * 2100)
    assert "more than 2000 lines that cannot be read" in str(refusal)


def test_a_line_keeps_its_own_spelling_and_number():
    line = read(SAVED["megahertz"]).lines[2]
    assert (line.text, line.source_line, line.khz) == ("3.56 21:04 cm6zzc 599 cq", 8, 3560)


def test_a_title_a_total_and_a_signature_are_no_rows():
    reading = read(f"{HEAD}Log de CO3ZZA\n{SHORT}3 QSO en total\nInés CO3ZZA\n")
    assert (contacts(reading), [lines for lines, _text in warnings(reading)]) == (
        CONTACTS,
        [(6,), (10,), (11,)],
    )


def test_the_entrant_s_own_locator_is_not_the_station_worked():
    text = "Call: EA7ZZA\nLocator: IM76AA\ncw 1412 599 001 IM76AA ea4zzb 599 7 im76aa"
    [line] = read(text, rulebook("rase-50"), round=1).lines
    assert (line.call, line.received, line.marks) == ("EA4ZZB", ("599", "7", "IM76AA"), ())


def test_full_rows_in_another_order_are_a_table_whose_columns_are_asked_for():
    text = HEAD + "CO2ZZB 40 01/03/2026 20:03 579 PZ\nK4ZZ 40 01/03/2026 20:10 599 DX\n"
    [question] = found(text)
    assert isinstance(question, UnclearColumns)
    assert contacts(read(text, columns=question.columns.roles))[1] == "40 CW 01/03/2026 20:10 PM K4ZZ 599 DX"


def test_an_address_does_not_become_a_contact_in_silence():
    address = "12 Marti 45A Cruces\n"
    reading = read(HEAD + address + SHORT + address)
    assert contacts(reading)[:3] == CONTACTS
    assert {lines for lines, _text in warnings(reading)} == {(6,), (10,)}


def test_headings_that_are_as_many_as_a_row_s_words_do_not_make_a_table():
    rows = "cw 1409 ea4zzb 1 in80dk\n" + "ssb ea1zzc 2 in73ta\ncw ea2zzd 3 in91aa\n"
    reading = read(
        f"Call: EA7ZZA\nLocator: IM76AA\nHora RST Call Nr Locator\n{rows}", rulebook("rase-50"), round=1
    )
    assert ([line.mode for line in reading.lines], warnings(reading)) == (["CW", "SSB", "CW"], [])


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


def test_a_farewell_under_a_typed_sheet_is_no_row():
    assert contacts(read(SHEET + "73 de Inés\n")) == CONTACTS


def test_a_contact_just_after_the_close_is_not_moved_to_the_day_before():
    text = HEAD + "03/09/2017 20:16 co2zzb pz\n22:20 cm6zzc cq\n"
    reading = read(text, rulebook("5-de-septiembre", year=2017))
    assert "03/09/2017 22:20" in contacts(reading)[1]
    assert warnings(reading) == [((7,), "it could also be 02/09/2017 22:20")]


def test_a_first_row_with_no_call_takes_none_of_the_next_with_it():
    reading = read(HEAD + SHORT.replace("co2zzb ", ""))
    assert contacts(reading)[1:] == CONTACTS[1:]


def test_commas_and_a_serial_with_its_sign_are_no_table():
    text = "Indicativo: EA7ZZA\n40m, cw, 05/06/2016, 8:07, 599, #1, ea4zzb, 599, vgm-086\n"
    assert read(text, rulebook("vge")).lines[0].sent == ("599", "001")
