from dataclasses import replace
from datetime import date

import pytest

from tests.contests import event_with, rulebook
from tests.keying.seat import keying, rows, stored
from tests.paper.papers import INES
from transcription.event import Event
from transcription.paper.folder import paper_of, set_header


def test_a_new_log_asks_for_its_header_first(unbegun):
    async def sit(desk):
        await desk.type("Inés Muñoz Peña\n\npm\nel82wx\n\nsimple\nqrp\ntodas\n\n6/1\n17/1")
        assert "SO-ALL-QRP · √ In time" in desk.words
        await desk.type("\n40 2003 co2zzb pz\n")
        log = stored(desk).paper.log
        assert (log.header, log.postmark, log.received) == (INES, date(2026, 1, 6), date(2026, 1, 17))
        assert rows(desk) == ["40 20:03 CO2ZZB PZ"]

    keying(unbegun, sit)


def test_esc_on_a_new_header_leaves_nothing_behind(unbegun):
    async def sit(desk):
        await desk.type("Inés")
        await desk.press("escape")
        assert not desk.event.papers

    keying(unbegun, sit)


def test_it_is_checked_as_it_is_typed(unbegun):
    async def sit(desk):
        await desk.type("\n\npm\nel82w")
        assert "`EL82W` is no locator" in desk.words
        await desk.type("x\n\nsolo\n")
        assert "write Single, Multi, SWL or Checklog" in desk.words
        await desk.press(*["backspace"] * 3)
        await desk.type("\n\n\n\n10/1")
        assert "CHECKLOG: The postmark is of 10/01/2026, and the last day was 09/01/2026" in desk.words

    keying(unbegun, sit)


def test_it_is_filled_in_from_another_round(unbegun):
    with Event.open(unbegun) as event:
        set_header(event, paper_of(event, 2, "CO3ZZA"), INES)

    async def sit(desk):
        assert "Inés Muñoz Peña" in desk.row("Name")
        await desk.press("ctrl+s")
        assert stored(desk).paper.log.header == INES

    keying(unbegun, sit)


def test_it_can_be_corrected_later_even_its_call(path):
    async def sit(desk):
        await desk.type("40 2003 co2zzb pz\n")
        await desk.press("f6")
        await desk.type("\nco3zzq\ncq")
        await desk.press("ctrl+s")
        await desk.type("7 cm6zzc pm\n")
        (paper,) = desk.event.papers.values()
        assert paper.log.header == replace(INES, call="CO3ZZQ", municipality="CQ")
        assert [(line.call, line.sent[1]) for line in paper.log.lines] == [("CO2ZZB", "CQ"), ("CM6ZZC", "CQ")]

    keying(path, sit)


@pytest.mark.parametrize(
    ("contest", "asked"),
    [
        ("scc", "Municipality Grid Club Operator Power Band"),
        ("scc-expediciones", "Municipality Grid Club Operator Power Band Expedition"),
        ("5-de-septiembre", "Municipality Operator Power"),
        ("rase-50", "Grid Mode"),
        ("vge", "Vertex Operator Power Mode"),
    ],
)
def test_it_asks_only_what_the_contest_needs(tmp_path, contest, asked):
    event_with(tmp_path / "e.arbitro", "", rulebook(contest)).close()

    async def sit(desk):
        labels = [words[0] for row in desk.lines if (words := row.strip("│› ").split())]
        assert (
            labels[labels.index("Name") : labels.index("Arrival")]
            == f"Name Call {asked} Address Postmark".split()
        )

    keying(tmp_path / "e.arbitro", sit)


@pytest.mark.parametrize(
    ("contest", "keys", "field", "value"),
    [("vge", "\n\n\n\n\nm", "mode", "MIXED"), ("scc", "\n\n\n\n\nsw", "operator", "listener")],
)
def test_the_beginning_of_a_category_s_word_is_enough(tmp_path, contest, keys, field, value):
    event_with(tmp_path / "e.arbitro", "", rulebook(contest)).close()

    async def sit(desk):
        await desk.type(keys)
        await desk.press("ctrl+s")
        assert getattr(stored(desk).paper.log.header, field) == value

    keying(tmp_path / "e.arbitro", sit)
