import base64

import pytest

from tests.intake.files import (
    CABRILLO,
    CELLS,
    CONTACTS,
    HEADINGS,
    SHEET,
    adif,
    adif_records,
    contacts,
    delimited,
    found,
    mail,
    read,
    warnings,
    zipped,
)

LETTER = "Hola:\n\nIndicativo: CO3ZZA\nMunicipio: PM\nCategoría: SO-ALL-QRP\n\nLog de CO3ZZA adjunto. 73"
BARE_TABLE = delimited([HEADINGS, *CELLS])


def in_parts(*parts):
    head = (
        b'From: a@b.cu\nDate: Tue, 3 Mar 2026 10:00:00 -0500\nContent-Type: multipart/mixed; boundary="b"\n\n'
    )
    packed = (
        f"--b\nContent-Type: {kind}\nContent-Transfer-Encoding: BASE64 \n\n".encode()
        + base64.encodebytes(content)
        for kind, content in parts
    )
    return head + b"".join(packed) + b"--b--\n"


SAVED = {
    "signed": in_parts(("text/plain", CABRILLO.encode()), ("application/pkcs7-signature", bytes(range(256)))),
    "forwarded in base64": in_parts(("message/rfc822", mail(files={"a.log": CABRILLO}))),
    "Apple's Mail": b"1234   \n" + mail(files={"a.log": CABRILLO}),
    "a web page after a long greeting": mail(
        "<span>" + "Hola. " * 500 + f"\n{CABRILLO}".replace("\n", "<br>"), subtype="html"
    ),
    "a zip from Windows": mail(
        files={"a.zip": zipped({"a\\a.log": CABRILLO, "a\\Thumbs.db": b"\xd0\xcf\x11\xe0"})}
    ),
}


@pytest.mark.parametrize("way", SAVED)
def test_however_it_was_mailed_it_is_the_same_log(way):
    reading = read(SAVED[way])
    assert (contacts(reading), warnings(reading)) == (CONTACTS, [])


@pytest.mark.parametrize(
    "attached",
    [
        BARE_TABLE,
        zipped({"a.csv": BARE_TABLE}),
        adif(*(own | {"STATION_CALLSIGN": "", "STX_STRING": ""} for own in adif_records())),
        SHEET.split("PM\n")[1],
    ],
    ids=["table", "zip", "adif", "sheet"],
)
def test_the_header_may_be_in_the_message(attached):
    reading = read(mail(LETTER, {"log": attached}))
    header = reading.header
    assert (header.call, header.operator, header.band, header.power) == ("CO3ZZA", "single", "ALL", "QRP")
    assert (contacts(reading), warnings(reading)) == (CONTACTS, [])


def test_the_log_s_own_category_stands_against_the_message_s():
    reading = read(mail("Potencia: LOW", {"log": CABRILLO}))
    assert reading.header.power == "QRP"
    assert warnings(reading) == [((), "the message says `low`, but the log's own category stands")]


@pytest.mark.parametrize(
    ("letter", "clubs"),
    [
        ("Club: Oeste", ["", ""]),
        ("Indicativo: CO3ZZA\nClub: Oeste", ["Oeste", ""]),
        ("> Club: Oeste", ["", ""]),
    ],
)
def test_a_message_says_nothing_of_another_station_s_log(letter, clubs):
    readings = found(mail(letter, {"a": CABRILLO, "b": CABRILLO.replace("CO3ZZA", "CO3ZZX")}))
    assert [own.header.club for own in readings] == clubs
