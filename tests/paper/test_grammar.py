from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scoring.records import Header
from scoring.rulebook import builtin_names
from scoring.times import moment_text
from tests.contests import rulebook
from transcription.paper.ranges import read_shift
from transcription.paper.rows import RowReader
from transcription.paper.sheet import read_numbered
from transcription.paper.shorthand import typed_rows
from transcription.paper.spelling import same_contact, spelt_out
from transcription.simulation.season import simulate

SHEET = """Nombre y apellidos: Inés Muñoz Peña
Indicativo: CO3ZZA
Municipio: PM
Grid Locator: EL82wx
Club: Chisperos del Oeste
Operador: Simple
Potencia: QRP
Banda: Todas
Matasellos: 04/03/2026
Recibido: 17/03/2026

40 01/03/2026 20:03 599 CO2ZZB 579 PZ
7 cm6zzc pm
2 579 co8zzd 559 cq
cl4zze ij
80m 2058 co2zzb pz
04 cm?zzc pm
"""
SCC = rulebook()


def told(line):
    parts = [line.band, line.mode, moment_text(line.time).replace("/2026", ""), *line.sent, line.call]
    return " ".join(filter(None, [*parts, *line.received, line.correspondent, *line.marks]))


def read_sheet(text, rules, round=None):
    numbered = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    return read_numbered(numbered, rules, round)


def rows(text, rules=SCC, head="Indicativo: CO3ZZA\nMunicipio: PM", round=3):
    return [told(line) for line in read_sheet(f"{head}\n{text}", rules, round).lines]


def test_the_manuals_sheet():
    sheet = read_sheet(SHEET, SCC)
    assert sheet.header == Header(
        "CO3ZZA",
        "Inés Muñoz Peña",
        "single",
        "QRP",
        "ALL",
        municipality="PM",
        locator="EL82WX",
        club="Chisperos del Oeste",
    )
    assert (sheet.postmark, sheet.received, sheet.problems) == (date(2026, 3, 4), date(2026, 3, 17), ())
    assert [told(line) for line in sheet.lines] == [
        "40 CW 01/03 20:03 599 PM CO2ZZB 579 PZ",
        "40 CW 01/03 20:07 599 PM CM6ZZC 599 PM",
        "40 CW 01/03 20:12 579 PM CO8ZZD 559 CQ",
        "40 CW 01/03 20:12 599 PM CL4ZZE 599 IJ",
        "80 CW 01/03 20:58 599 PM CO2ZZB 599 PZ",
        "80 CW 01/03 21:04 599 PM CM?ZZC 599 PM",
    ]


@pytest.mark.parametrize(
    ("contest", "head", "typed", "read"),
    [
        (
            "5-de-septiembre",
            "Indicativo: CO3ZZA\nMunicipio: PM",
            "2009 57 co2zzb 55 pz\n11 cm6zzc pm",
            ["40 SSB 05/09 20:09 57 PM CO2ZZB 55 PZ", "40 SSB 05/09 20:11 59 PM CM6ZZC 59 PM"],
        ),
        (
            "rase-50",
            "Call: EA7ZZA\nLocator: IM76aa",
            "cw 1412 ea4zzb 7 in80dk\nssb 15 59 #9 ea1zzc 57 012 in73ta\nea2zzd 1 in91aa",
            [
                "6 CW 14:12 599 001 IM76AA EA4ZZB 599 7 IN80DK",
                "6 SSB 14:15 59 009 IM76AA EA1ZZC 57 012 IN73TA",
                "6 SSB 14:15 59 010 IM76AA EA2ZZD 59 1 IN91AA",
            ],
        ),
        (
            "vge",
            "Indicativo: EA7ZZA\nVértice: VGSE-012",
            "40m ssb 8:14 ea4zzb vgm-086\ncw 6 ea1zzc 12",
            ["40 SSB 08:14 59 VGSE-012 EA4ZZB 59 VGM-086", "40 CW 08:16 599 VGSE-012 EA1ZZC 599 12"],
        ),
        (
            "vge",
            "Indicativo: EA7ZZA",
            "40m ssb 814 ea4zzb vgm 086",
            ["40 SSB 08:14 59 001 EA4ZZB 59 VGM-086"],
        ),
    ],
)
def test_the_other_contests(contest, head, typed, read):
    rules = rulebook(contest)
    day = moment_text(rules.round(1).first)[:10].replace("/2026", "")
    undated = [row.replace(f"{day} ", "") for row in read]
    assert [row.replace(f"{day} ", "") for row in rows(typed, rules, head, 1)] == undated


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("80 cl4zze ij", "80 CW 01/03 20:03 599 PM CL4ZZE 599 IJ"),
        ("160 cl4zze ij", "160 CW 01/03 20:03 599 PM CL4ZZE 599 IJ"),
        ("20 20:10 cl4zze ij", "20 CW 01/03 20:10 599 PM CL4ZZE 599 IJ"),
        ("20 1/3 2010 cl4zze ij", "20 CW 01/03 20:10 599 PM CL4ZZE 599 IJ"),
        ("80 m 5 cl4zze ij", "80 CW 01/03 20:05 599 PM CL4ZZE 599 IJ"),
        ("3 cl4zze ij", "40 CW 01/03 20:03 599 PM CL4ZZE 599 IJ"),
        ("2 cl4zze ij", "40 CW 01/03 20:12 599 PM CL4ZZE 599 IJ"),
        ("32 cl4zze ij", "40 CW 01/03 20:32 599 PM CL4ZZE 599 IJ"),
        ("33 cl4zze ij", "40 CW 01/03 20:33 599 PM CL4ZZE 599 IJ time-jump"),
        ("5nn cl4zze 5nn ij", "40 CW 01/03 20:03 5NN PM CL4ZZE 5NN IJ"),
        ("579 cl4zze ij", "40 CW 01/03 20:03 579 PM CL4ZZE 599 IJ"),
        ("cl4zze 579ij", "40 CW 01/03 20:03 599 PM CL4ZZE 579 IJ"),
        ("5, cøøzze/p; ij", "40 CW 01/03 20:05 599 PM C00ZZE/P 599 IJ"),
        ("cl4zze", "40 CW 01/03 20:03 599 PM CL4ZZE 599"),
        ("cl4zze ij nice signal", "40 CW 01/03 20:03 599 PM CL4ZZE 599 SIGNAL two-readings"),
        ("2? cl4zze ij", "40 CW --:-- 599 PM CL4ZZE 599 IJ unreadable"),
        ("5 ij", "40 CW 01/03 20:05 599 PM 599 unreadable"),
    ],
)
def test_a_row_after_one_on_40_m_at_2003(typed, read):
    assert rows(f"40 2003 co2zzb pz\n{typed}")[1] == read


def test_a_number_that_could_be_a_band_is_minutes_and_is_flagged():
    assert rows("80 2035 co2zzb pz\n40 cl4zze ij")[1] == "80 CW 01/03 20:40 599 PM CL4ZZE 599 IJ two-readings"


@pytest.mark.parametrize("typed", ["2", "02", "0002", "0:02"])
def test_midnight_moves_the_date_on(typed):
    assert "02/03 00:02" in rows(f"80 1/3 2358 co2zzb pz\n{typed} cl4zze ij")[1]


def test_labels_in_english_in_any_case_and_without_accents():
    text = "CALL SIGN: co3zza\nexpedicion: si\nOPERATOR: Multi\nOperadores: co3zza, cm3zzb\nModo: cw\n"
    header = read_sheet(text + "direccion: Calle 1\nCorreo: a@b.cu\n40 2003 co2zzb pz", SCC, 3).header
    assert header == Header(
        "CO3ZZA",
        operator="multi",
        mode="CW",
        expedition=True,
        operators=("CO3ZZA", "CM3ZZB"),
        address="Calle 1",
        email="a@b.cu",
    )


def test_a_change_of_site_holds_from_there_on():
    text = SHEET.replace("cl4zze ij", "Municipio: PZ\nGrid Locator: FL10LQ\ncl4zze ij")
    sheet = read_sheet(text, rulebook("scc-expediciones"))
    assert [(own.sent[1], own.locator) for own in sheet.lines] == [("PM", "")] * 3 + [("PZ", "FL10LQ")] * 3
    assert (sheet.header.municipality, sheet.header.locator) == ("PM", "EL82WX")


def test_a_listener_ends_each_row_with_the_correspondent():
    head = "Indicativo: CL-1234\nOperador: SWL"
    assert rows("40 2003 CO2ZZB 599 PZ CM6ZZC", head=head) == ["40 CW 01/03 20:03 CO2ZZB 599 PZ CM6ZZC"]


def test_with_no_postmark_it_did_not_come_by_post():
    assert read_sheet(SHEET.replace("Matasellos: 04/03/2026\n", ""), SCC).postmark is None


def test_what_is_left_out_is_reported_with_its_line():
    sheet = read_sheet(SHEET + "Saludos cordiales\n9 ???\n", SCC)
    assert [problem.number for problem in sheet.problems] == [18]
    assert sheet.lines[-1].call == "???"


def test_several_fixed_values_are_dealt_out_in_order():
    more = '[[exchange]]\nname = "age"\nkind = "number"\n\n[contacts]'
    rules = rulebook("scc", ("[contacts]", more))
    head = "Indicativo: CO3ZZA\nIntercambio: PM 47"
    assert rows("40 2003 co2zzb pz 31", rules, head) == ["40 CW 01/03 20:03 599 PM 47 CO2ZZB 599 PZ 31"]


@pytest.mark.parametrize(
    ("text", "minutes"),
    [("+5", 5), ("-1h", -60), ("+4:30", 270), ("− 90 min", -90), ("5", None), ("+", None)],
)
def test_a_shift_of_time(text, minutes):
    assert read_shift(text) == minutes


@pytest.mark.parametrize("contest", builtin_names())
def test_a_row_typed_in_short_or_spelt_out_reads_back_the_same(contest):
    rules = rulebook(contest)
    for log in simulate(rules, seed=3, stations=5, lines=12, rounds=[1]).logs:
        reader = RowReader(rules, log.header, rules.round(1))
        for at, text in enumerate(typed_rows(reader, log.lines)):
            context, line = reader.after(log.lines[:at]), log.lines[at]
            for typed in (text, spelt_out(reader, line, context)):
                assert same_contact(reader.read(typed, context).line, line), typed


_WORDS = st.sampled_from(
    [
        "40",
        "80m",
        "7",
        "2003",
        "24:00",
        "1/3",
        "31/2",
        "599",
        "5nn",
        "#9",
        "cw",
        "co2zzb",
        "c?2",
        "?",
        "pz",
        "vgm-086",
        "in80dk",
        "²",
        "٣",
        "1e9",
        "/",
        "#",
        ":",
        "-",
        "ß",
        "\x1b",
    ]
)


@given(st.sampled_from(builtin_names()), st.lists(_WORDS | st.text(max_size=6), max_size=8), st.booleans())
def test_no_text_makes_the_reader_fail_and_none_is_lost(contest, words, listener):
    rules = rulebook(contest)
    header = replace(Header("CO3ZZA"), operator="listener" if listener else "single")
    reader = RowReader(rules, header, rules.round(1))
    context = reader.after([reader.read("40m cw 2003 co2zzb pz", reader.start()).line])
    line = reader.read(" ".join(words), context).line
    assert line.call or "unreadable" in line.marks
    assert all(word in line.text for word in words if word.isalnum() and word.isprintable())
    reader.after([line], context)


def test_a_number_and_an_m_after_the_call_are_no_band():
    rules = rulebook("scc", ("[contacts]", '[[exchange]]\nname = "region"\nkind = "code"\n\n[contacts]'))
    [line] = read_sheet("Indicativo: CO3ZZA\n40 m 2003 co2zzb 1 m", rules, 3).lines
    assert (line.band, line.received) == ("40", ("599", "1", "M"))
