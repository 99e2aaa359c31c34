"""Two copies that each keyed one sheet become a double keying."""

from contextlib import ExitStack
from dataclasses import replace
from datetime import date
from itertools import permutations

import pytest

from scoring.language import Refusal
from tests.contests import on_line, verdicts
from tests.envelopes.sheets import (
    CALL,
    HEADER,
    PAPER,
    calls,
    copy_of,
    found,
    key,
    key_again,
    listed,
    paper,
    slipped,
)
from transcription.disputes.merging import merge
from transcription.double_keying.settling import FIRST, SECOND, settle, settle_as_typed
from transcription.double_keying.states import state_of
from transcription.paper.envelopes import register
from transcription.paper.typist import Typist

ALL = "CO2ZZB CM6ZZC CO8ZZD CL4ZZE CO7ZZF CM2ZZG"


@pytest.fixture
def copy(event):
    with ExitStack() as stack:
        yield lambda name, of=event: stack.enter_context(copy_of(of, name))


def both_ways(one, other):
    merge(one, other.path)
    merge(other, one.path)
    assert (listed(one), calls(one)) == (listed(other), calls(other))


def test_the_command_merges_two_keyings_into_a_double_one_in_any_order(event, copy, arbitro):
    copies = [copy(name) for name in "abc"]
    key(copies[0], slipped(("co8zzd", "co8zzb")))
    key(copies[1], slipped(("2021 co7zzf cq", "")))
    register(copies[2], CALL, 1, address="Calle 1")
    outputs = set()
    for n, order in enumerate(permutations(copies)):
        merged = copy(f"merged-{n}")
        assert arbitro("merge", merged.path, *(own.path for own in order), order[0].path).status == 0
        outputs.add(arbitro("keyings", "list", merged.path).out)
        merged.journal.refresh()
        assert [log.call for log in merged.logs].count(CALL) == 1
        assert [place for place, *_sides in listed(merged)] == ["row 3", "row 5"]
    assert len(outputs) == 1


def test_two_keyings_that_agree_need_no_settling(event, copy):
    other = copy("other")
    key(event, PAPER)
    key(other, PAPER)
    both_ways(event, other)
    assert (state_of(event, paper(event)), calls(event)) == ("keyed-twice", ALL)


def test_a_sheet_half_keyed_and_then_finished_on_both_copies_is_not_doubled(event, copy):
    key(event, PAPER[:3], finish=False)
    other = copy("other")
    key(event, PAPER[3:])
    key(other, slipped(("zzf", "zzl"))[3:])
    both_ways(event, other)
    assert (calls(event), [place for place, *_sides in listed(event)]) == (ALL, ["row 5"])


def test_a_finished_keying_stands_before_an_earlier_one_left_half_done(event, copy):
    other = copy("other")
    key(event, PAPER[:2], finish=False)
    key(other, PAPER)
    both_ways(event, other)
    assert (state_of(event, paper(event)), calls(event)) == ("keying-again", ALL)


def test_rows_that_two_copies_added_to_a_finished_log_are_both_asked_about(event, copy):
    key(event, PAPER[:4])
    other = copy("other")
    Typist.first(event, 1, CALL).add(PAPER[4])
    Typist.first(other, 1, CALL).add(PAPER[5])
    both_ways(event, other)
    for difference in found(event):
        settle(event, paper(event), difference, FIRST if difference.pairs[0].first else SECOND)
    assert (sorted(calls(event).split()), listed(event)) == (sorted(ALL.split()), [])
    assert state_of(event, paper(event)) == "keyed"


def test_a_row_that_one_copy_added_and_took_back_leaves_no_second_keying(event, copy):
    key(event, PAPER[:4])
    other = copy("other")
    Typist.first(event, 1, CALL).add(PAPER[4])
    typist = Typist.first(other, 1, CALL)
    typist.add(PAPER[5])
    typist.undo()
    both_ways(event, other)
    assert (state_of(event, paper(event)), len(paper(event).log.lines)) == ("keyed", 5)


def test_headers_and_envelopes_differ_field_by_field(event, copy):
    other = copy("other")
    register(event, CALL, 1, postmark=date(2026, 1, 6))
    key(event, PAPER)
    register(other, CALL, 1, postmark=date(2026, 1, 16), address="Calle 1")
    key(other, PAPER, replace(HEADER, name="Inés Núñez", municipality="PZ", power="LOW"))
    both_ways(event, other)
    assert listed(event) == [
        ("envelope", "06/01/2026", "16/01/2026"),
        ("header", "Inés Muñoz", "Inés Núñez"),
        ("header", "PM", "PZ"),
        ("header", "QRP", "LOW"),
    ]
    assert event.outcome().rounds[1].entry(CALL).status == "ranked"
    postmark, name, municipality, power = found(event)
    with pytest.raises(Refusal, match="QRP, LOW or HIGH"):
        settle_as_typed(event, paper(event), power, "much")
    settle(event, paper(event), municipality, SECOND)
    settle_as_typed(event, paper(event), name, "Inés Muñiz")
    assert listed(event) == [("envelope", "06/01/2026", "16/01/2026"), ("header", "QRP", "LOW")]
    settle(event, paper(event), power, FIRST)
    settle(event, paper(event), postmark, SECOND)
    both_ways(event, other)
    log = paper(other).log
    assert log.header == replace(HEADER, name="Inés Muñiz", municipality="PZ", address="Calle 1")
    assert ({line.sent[1] for line in log.lines}, listed(other)) == ({"PZ"}, [])
    assert other.outcome().rounds[1].entry(CALL).status == "checklog"


@pytest.fixture
def settlers(event, copy):
    """Two copies of a double keying whose first keying lacks rows 2 and 6, and has a slip in row 4."""
    key(event, slipped(("2007 cm6zzc pm", ""), ("zze", "zzi"), ("2026 cm2zzg pz", "")))
    key_again(event, PAPER)
    return event, copy("other")


def test_two_copies_that_settle_alike_add_each_row_once(settlers):
    for own in settlers:
        for difference in found(own):
            settle(own, paper(own), difference, SECOND)
    both_ways(*settlers)
    assert (calls(settlers[0]), state_of(settlers[0], paper(settlers[0]))) == (ALL, "keyed-twice")


def test_two_copies_can_share_the_settling(settlers):
    for own, shares in zip(settlers, ((0,), (1, 2)), strict=True):
        for difference in [found(own)[at] for at in shares]:
            settle(own, paper(own), difference, SECOND)
    both_ways(*settlers)
    assert (calls(settlers[0]), listed(settlers[0]), len(paper(settlers[0]).keyings)) == (ALL, [], 2)


def test_what_two_copies_settled_in_opposite_ways_is_asked_again(settlers):
    for own, side in zip(settlers, (FIRST, SECOND), strict=True):
        for difference in found(own):
            settle(own, paper(own), difference, side)
    both_ways(*settlers)
    assert len(found(settlers[0])) == 3


def test_a_header_that_two_copies_settled_in_opposite_ways_is_asked_again(event, copy):
    other = copy("other")
    key(event, PAPER)
    key(other, PAPER, replace(HEADER, power="LOW"))
    both_ways(event, other)
    for own, side in ((event, SECOND), (other, FIRST)):
        settle(own, paper(own), found(own)[0], side)
    both_ways(event, other)
    assert listed(event) == [("header", "LOW", "QRP")]


def test_three_keyings_come_to_agree(event, copy):
    copies = [copy(name) for name in "ab"]
    for own, slip in zip((event, *copies), ("co8zzb", "co8zzd", "co8zzo"), strict=True):
        key(own, slipped(("co8zzd", slip)))
    for own in copies:
        merge(event, own.path)
    for _other in copies:
        difference = found(event)[0]
        right = FIRST if difference.pairs[0].first.line.call == "CO8ZZD" else SECOND
        settle(event, paper(event), difference, right)
    assert (calls(event), listed(event)) == (ALL, [])


def test_a_ruling_on_the_keying_that_does_not_stand_still_holds(event, copy):
    other = copy("other")
    key(event, PAPER)
    key(other, PAPER)
    other.decide(on_line("void", paper(other).log, 3))
    both_ways(event, other)
    assert verdicts(event.outcome())[CALL][2] == "voided"
