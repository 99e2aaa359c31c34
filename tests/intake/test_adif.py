import re

import pytest

from scoring.records import UNREADABLE
from tests.contests import rulebook
from tests.intake.files import CONTACTS, NAME, adif, adif_records, contacts, found, read, warnings
from transcription.readers.reading import Question

RECORDS = adif_records()
ADIF = adif(*RECORDS)


def changed(change):
    return adif(*({name: value for name, value in (own | change(own)).items() if value} for own in RECORDS))


SAVED = {
    "lengths in characters": ADIF,
    "lengths in bytes": adif(*RECORDS, size=lambda value: len(value.encode())),
    "lengths in bytes, and no spaces": adif(*RECORDS, size=lambda value: len(value.encode())).replace(
        " <", "<"
    ),
    "lengths too long": adif(*RECORDS, size=lambda value: len(value) + 3),
    "lengths too short": ADIF.replace("<CALL:6>", "<CALL:4>"),
    "lengths in the header alone": re.sub(r"(?<!_VER):[0-9]+>", ">", ADIF),
    "cp1252": ADIF.encode("cp1252"),
    "no header": adif(*RECORDS, head=""),
    "one line": ADIF.replace("\n", ""),
    "a field to a line, with comments": ADIF.replace(" <", " // noted\n<"),
    "lower case, with types": ADIF.replace("<CALL:", "<call:").replace("QSO_DATE:8", "qso_date:8:d"),
    "a remark with a tag in it": changed(lambda own: {"COMMENT": "ends in <EOR> here"}),
    "frequency alone": changed(
        lambda own: {"BAND": "", "FREQ": {"40m": "7,030", "80m": "3560"}[own["BAND"]]}
    ),
    "operator for station": changed(lambda own: {"STATION_CALLSIGN": "", "OPERATOR": "co3zza"}),
    "exchange in the report": changed(
        lambda own: {"RST_RCVD": f"{own['RST_RCVD']} {own['SRX_STRING']}", "SRX_STRING": ""}
    ),
    "report in the exchange too": changed(
        lambda own: {"SRX_STRING": f"{own['RST_RCVD']} {own['SRX_STRING']}"}
    ),
    "a contest logger's own field": changed(
        lambda own: {"APP_N1MM_EXCHANGE1": own["SRX_STRING"], "SRX_STRING": "", "STX": "7"}
    ),
    "no lengths": re.sub(r":\d+>", ">", ADIF),
    "cut at a column": re.sub(r"(.{76})", "\\1\n", ADIF),
    "the call in the header alone": changed(lambda own: {"STATION_CALLSIGN": ""}).replace(
        "<EOH>", "<STATION_CALLSIGN:6>CO3ZZA <EOH>"
    ),
    "the exchange in the serial's field": changed(lambda own: {"SRX": own["SRX_STRING"], "SRX_STRING": ""}),
    "quoted in a reply": "> " + ADIF.replace("\n", "\n> "),
    "as XML": "<?xml version='1.0'?><ADX><HEADER><ADIF_VER>3.1.4</ADIF_VER></HEADER><RECORDS>"
    + "".join(f"<RECORD>{''.join(f'<{k}>{v}</{k}>' for k, v in own.items())}</RECORD>" for own in RECORDS)
    + "</RECORDS></ADX>",
}


@pytest.mark.parametrize("way", SAVED)
def test_however_a_logger_wrote_it_it_is_the_same_log(way):
    reading = read(SAVED[way])
    assert (contacts(reading), warnings(reading)) == (CONTACTS, [])
    assert (reading.form, reading.header.call, reading.header.name) == ("adif", "CO3ZZA", NAME)


def test_records_with_no_end_are_kept_and_named():
    reading = read(ADIF.replace("<EOR>", ""))
    assert contacts(reading) == CONTACTS
    assert [lines for lines, _text in warnings(reading)] == [(3, 4, 5)]


def test_a_file_cut_inside_a_record_keeps_what_there_is_of_it():
    last = read(ADIF[: ADIF.rindex("<TIME_ON")]).lines[-1]
    assert (last.call, last.time, last.marks, last.source_line) == ("CM6ZZC", None, (UNREADABLE,), 5)


def test_an_exchange_in_a_comment_is_taken_and_said_to_be():
    reading = read(
        changed(lambda own: {"STATE": "FL", "COMMENT": f"Mpio: {own['SRX_STRING']}", "SRX_STRING": ""})
    )
    assert contacts(reading) == CONTACTS
    assert warnings(reading) == [((3, 4, 5), "the exchange was taken from the field COMMENT")]


def test_serials_and_locators_come_from_their_own_fields():
    record = RECORDS[0] | {
        "BAND": "6m",
        "MODE": "USB",
        "RST_SENT": "59",
        "RST_RCVD": "57",
        "STX": "1",
        "SRX": "57",
    }
    record |= {"STX_STRING": "", "SRX_STRING": "", "MY_GRIDSQUARE": "in80dk", "GRIDSQUARE": "IN73ta"}
    [line] = read(adif(record), rulebook("rase-50")).lines
    assert (line.mode, line.sent, line.received) == ("SSB", ("59", "1", "IN80DK"), ("57", "57", "IN73TA"))


def test_a_serial_of_zero_is_none_and_two_serials_that_differ_are_pointed_out():
    record = RECORDS[0] | {"STX": "0", "STX_STRING": "004 IN80DK", "SRX": "8", "SRX_STRING": "012 IN73TA"}
    reading = read(adif(record), rulebook("rase-50"))
    assert [(line.sent[1], line.received[1]) for line in reading.lines] == [("004", "012")]
    assert [text[:34] for _lines, text in warnings(reading)] == ["two fields give different serials;"]


def test_a_reference_outranks_the_logger_s_own_count():
    record = RECORDS[0] | {"STX_STRING": "VGM-086", "STX": "4", "SRX_STRING": "", "SRX": "12"}
    [line] = read(adif(record), rulebook("vge")).lines
    assert (line.sent, line.received) == (("599", "VGM-086"), ("579", "12"))


def test_a_log_that_names_no_station_goes_by_its_file_s_name_or_asks():
    anonymous = changed(lambda own: {"STATION_CALLSIGN": ""})
    reading = read(anonymous, name="scc2026_co3zza.adi")
    assert reading.header.call == "CO3ZZA"
    assert "from the file's name" in warnings(reading)[0][1]
    [question] = found(anonymous, name="export.adi")
    assert (type(question), question.about) == (Question, "call")
    assert read(anonymous, call="CO3ZZA").header.call == "CO3ZZA"


def test_two_stations_in_one_file_are_two_logs():
    logs = found(adif(*RECORDS, RECORDS[0] | {"STATION_CALLSIGN": "CO4ZZD"}))
    assert [(own.header.call, len(own.lines)) for own in logs] == [("CO3ZZA", 3), ("CO4ZZD", 1)]


@pytest.mark.parametrize("remark", ["Sent: 599 PM  Rcvd: 599 {}", "RX {} TX PM", "599{}", "SCC {}"], ids=str)
def test_a_remark_gives_the_exchange_whatever_else_it_says(remark):
    codes = ["PZ", "DX", "CQ", "IJ"]
    sent = {} if "PM" in remark else {"STX_STRING": "PM"}
    bare = {name: value for name, value in RECORDS[0].items() if not name.endswith("_STRING")}
    reading = read(adif(*(bare | sent | {"COMMENT": remark.format(code)} for code in codes)))
    assert [(line.sent[1], line.received[1]) for line in reading.lines] == [("PM", code) for code in codes]


def test_a_remark_that_never_changes_is_not_the_exchange():
    reading = read(adif(*[RECORDS[0] | {"SRX_STRING": "", "COMMENT": "SCC"}] * 4))
    assert {line.received[1] for line in reading.lines} == {""}


@pytest.mark.parametrize("text", [f"De: Inés <a@b.cu>\nPotencia: QRP\n{ADIF}", f"{ADIF}\nPotencia: QRP"])
def test_labels_may_stand_above_or_below_the_records(text):
    assert read(text).header.power == "QRP"


def test_a_logger_s_user_field_may_hold_the_exchange():
    reading = read(changed(lambda own: {"SRX_STRING": "", "APP_LOGGER32_USER_1": own["SRX_STRING"]}))
    assert contacts(reading) == CONTACTS


def test_a_listener_names_the_correspondent_in_a_remark():
    reading = read(changed(lambda own: {"SWL": "Y", "COMMENT": "con CO8ZZD"}))
    assert (reading.header.operator, {own.correspondent for own in reading.lines}) == ("listener", {"CO8ZZD"})


def test_the_header_s_locator_is_the_first_site_s_though_the_newest_contact_comes_first():
    sites = zip(RECORDS, ("EL82WX", "EL82WX", "EL92AA"), strict=True)
    assert (
        read(adif(*reversed([own | {"MY_GRIDSQUARE": site} for own, site in sites]))).header.locator
        == "EL82WX"
    )
