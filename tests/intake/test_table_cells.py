import pytest

from scoring.language import Refusal
from tests.intake.files import (
    BLOCK,
    CELLS,
    CONTACTS,
    HEADINGS,
    SCC,
    TABLE,
    contacts,
    delimited,
    found,
    headed,
    read,
    table,
    warnings,
    xlsx,
)
from transcription.readers.table.roles import checked_roles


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


def test_a_municipality_s_name_is_looked_up_or_else_pointed_out():
    named = delimited(TABLE).replace(";CQ", ";Cerro")
    assert contacts(read(named, codes={"cerro": "CQ"})) == CONTACTS
    assert warnings(read(named)) == [((12,), "`CERRO` is odd as Municipality, and is kept as written")]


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


def test_the_answer_settles_the_columns_and_must_name_them_all():
    text = headed("", (4, 6, 5, 3, 2, 1, 0))
    roles = checked_roles(
        ["call", "municipality", "Received-Report", "sent:report", "time", "date", "band"], SCC
    )
    assert contacts(read(text, columns=roles)) == CONTACTS
    assert "it has 7 columns, and 6 were named" in str(found(text, columns=roles[:6])[0])
    with pytest.raises(Refusal, match="Did you mean `call`"):
        checked_roles(["cal", "time"], SCC)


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


def test_a_second_contact_beyond_the_headings_is_not_lost_in_silence():
    [(lines, text)] = warnings(read(delimited([*BLOCK, HEADINGS, CELLS[0] + CELLS[1], CELLS[2]])))
    assert (lines, "a second contact" in text) == ((10,), True)


def test_a_contact_whose_call_is_only_a_number_is_kept():
    reading = read(delimited(TABLE).replace("K4ZZ", "4"))
    assert ([own.call for own in reading.lines], warnings(reading)[0][0]) == (
        ["CO2ZZB", "4", "CM6ZZC"],
        (11,),
    )


def test_cells_on_a_line_each_are_not_guessed_at_past_a_blank_one():
    [refusal] = found("\n".join(cell for row in TABLE for cell in row if cell != "579"))
    assert isinstance(refusal, Refusal)
