import datetime as dt

from tests.contests import rulebook
from tests.intake.files import (
    BLOCK,
    CELLS,
    CONTACTS,
    HEADINGS,
    contacts,
    delimited,
    found,
    read,
    table,
    warnings,
    with_cells,
    xlsx,
)
from transcription.readers.reading import Question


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


def test_a_spreadsheet_s_swapped_date_is_put_right_unless_it_could_be_a_clock_a_day_out():
    def dated(day):
        return read(xlsx(Log=with_cells(lambda b, d, *rest: [b, day, *rest])))

    assert "05/07/2026" in contacts(dated(dt.date(2026, 5, 7)))[0]
    doubtful = dated(dt.date(2026, 7, 6))
    assert "06/07/2026" in contacts(doubtful)[0]
    assert "with day and month swapped" in warnings(doubtful)[0][1]


def test_a_title_may_give_the_day():
    rows = [[row[0], *row[2:]] for row in (HEADINGS, *CELLS)]
    assert contacts(read(delimited([["Sprint del 1 de marzo de 2026"], *BLOCK, *rows]))) == CONTACTS


def test_a_day_with_no_month_needs_its_round_unless_only_one_falls_on_it():
    def dated(day):
        return delimited(with_cells(lambda b, d, *rest: [b, day, *rest]))

    assert "02/08/2026" in contacts(read(dated("2")))[0]
    [question] = found(dated("1"))
    assert question.about == "round"
    assert contacts(read(dated("1"), round=3)) == CONTACTS


def test_two_days_that_a_spreadsheet_swapped_are_both_put_right():
    rows = [
        [40, dt.date(2026, month, 1), time, 599, "CO2ZZB", 599, "PZ"]
        for month, time in ((4, "21:10"), (5, "01:10"))
    ]
    reading = read(xlsx(Log=[*BLOCK, HEADINGS, *rows]), rulebook("scc-expediciones"))
    assert [own.split()[2] for own in contacts(reading)] == ["04/01/2026", "05/01/2026"]
