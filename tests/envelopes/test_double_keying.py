from random import Random

import pytest

from scoring.language import Refusal
from scoring.records import Header
from scoring.rulebook import builtin_names
from tests.contests import rulebook, verdicts
from tests.envelopes.sheets import CALL, PAPER, calls, found, key, key_again, listed, paper, slipped
from transcription.disputes.stages import publish, unfinished
from transcription.double_keying.aligning import aligned
from transcription.double_keying.comparing import differing, unsettled
from transcription.double_keying.settling import FIRST, SECOND, drop_second_keying, settle, settle_as_typed
from transcription.double_keying.states import state_of
from transcription.event import Event
from transcription.history.undoing import redo_last, undo_last
from transcription.paper.envelopes import register
from transcription.paper.folder import set_header
from transcription.paper.typist import Typist
from transcription.simulation.season import miscopy, simulate

ALL = "CO2ZZB CM6ZZC CO8ZZD CL4ZZE CO7ZZF CM2ZZG"


def test_an_envelope_goes_through_each_state(event):
    register(event, CALL, 1)
    steps = [
        lambda: None,
        lambda: key(event, PAPER[:2], finish=False),
        lambda: key(event, PAPER[2:]),
        lambda: key_again(event, slipped(("zzb", "zzd"))[:2], finish=False),
        lambda: key_again(event, PAPER[2:]),
        lambda: settle(event, paper(event), found(event)[0], FIRST),
    ]
    states = [(step(), state_of(event, paper(event)))[1] for step in steps]
    assert states == ["waiting", "part-keyed", "keyed", "keying-again", "differences", "keyed-twice"]


def test_the_same_rows_typed_in_another_way_do_not_differ(event):
    key(event, PAPER)
    key_again(event, ["7030 04/01/2026 20:03 5NN CO2ZZB 5nn PZ", "7 cm6zzc pm", *PAPER[2:]])
    assert listed(event) == []


def test_rows_keyed_in_another_order_do_not_differ(event):
    key(event, PAPER)
    key_again(event, [PAPER[0], *PAPER[3:], *PAPER[1:3]])
    assert listed(event) == []


def test_only_the_differences_are_given_even_with_rows_missing(event):
    key(event, slipped(("2007 cm6zzc pm", ""), ("cl4zze", "cl4zzi")))
    key_again(event, slipped(("2026 cm2zzg pz", "")))
    assert listed(event) == [
        ("after row 1", "", "40 20:07 599 CM6ZZC 599 PM"),
        ("row 3", "40 20:15 599 CL4ZZI 599 IJ", "40 20:15 599 CL4ZZE 599 IJ"),
        ("row 5", "40 20:26 599 CM2ZZG 599 PZ", ""),
    ]


def test_a_wholly_different_call_is_still_the_same_row(event):
    key(event, PAPER)
    key_again(event, slipped(("cl4zze", "w1aw")))
    assert [own.pairs[0].columns for own in found(event)] == [("call",)]


def test_a_row_that_one_volunteer_could_not_read_differs(event):
    typist = key(event, PAPER)
    typist.cannot_read(typist.rows[0].id)
    key_again(event, PAPER)
    assert verdicts(event.outcome())[CALL][0] == "illegible"
    settle(event, paper(event), found(event)[0], SECOND)
    assert verdicts(event.outcome())[CALL][0] == "ok"


def test_a_missed_change_of_band_is_one_difference(event):
    key(event, PAPER)
    key_again(event, slipped(("2012", "80m 2012")))
    assert [place for place, *_sides in listed(event)] == ["rows 3-6"]
    with pytest.raises(Refusal, match="one by one"):
        settle_as_typed(event, paper(event), found(event)[0], "2012 co8zzd cq")
    settle(event, paper(event), found(event)[0], SECOND)
    assert [line.band for line in paper(event).log.lines] == ["40"] * 2 + ["80"] * 4


def test_the_serial_numbers_that_a_skipped_row_shifts_are_one_difference(tmp_path):
    rows = [f"cw 15{n}0 ea{n}zz{'bcdfgh'[n]} {n + 3} in80dk" for n in range(6)]
    with Event.create(tmp_path / "rase.arbitro", rulebook("rase-50")) as event:
        key(event, rows[:1] + rows[2:], Header("EA4ZZA", locator="IN73TA"))
        key_again(event, rows, "EA4ZZA")
        assert [place for place, *_sides in listed(event, "EA4ZZA")] == ["after row 1", "rows 2-5"]
        for difference in found(event, "EA4ZZA"):
            settle(event, paper(event, "EA4ZZA"), difference, SECOND)
        assert [int(line.sent[1]) for line in paper(event, "EA4ZZA").log.lines] == [1, 2, 3, 4, 5, 6]


def test_a_settlement_changes_the_verdict_and_survives_a_restart_and_can_be_undone(event):
    key(event, slipped(("co8zzd", "co8zzb")))
    key_again(event, PAPER)
    row = paper(event).log.lines[2].id
    assert verdicts(event.outcome())[CALL][2] == "busted-call CO8ZZD"
    settle(event, paper(event), found(event)[0], SECOND)
    with Event.open(event.path, "Carla") as again:
        assert (listed(again), verdicts(again.outcome())[CALL][2]) == ([], "ok")
        assert paper(again).log.lines[2].id == row
        assert "settled" in undo_last(again).text
        assert (len(found(again)), paper(again).log.lines[2].call) == (1, "CO8ZZB")
        redo_last(again)
        assert listed(again) == []


def test_a_row_typed_anew_goes_into_both_keyings_and_one_undo_takes_it_out(event):
    key(event, slipped(("co8zzd", "co8zzb")))
    key_again(event, slipped(("co8zzd", "co8zzo")))
    before = listed(event)
    with pytest.raises(Refusal, match="no word is a call sign"):
        settle_as_typed(event, paper(event), found(event)[0], "2012")
    settle_as_typed(event, paper(event), found(event)[0], "2012 co8zzd cq")
    assert (listed(event), calls(event)) == ([], ALL)
    undo_last(event)
    assert listed(event) == before


def test_keying_goes_on_as_usual_after_a_row_was_added_by_a_settlement(event):
    key(event, PAPER[:-1])
    key_again(event, PAPER)
    settle(event, paper(event), found(event)[0], SECOND)
    Typist.first(event, 1, CALL).add("2040 co5zzk pm")
    assert (calls(event), len(paper(event).keyings)) == (f"{ALL} CO5ZZK", 2)
    assert [place for place, *_sides in listed(event)] == ["row 7"]


def test_a_difference_that_has_changed_since_it_was_shown_is_refused(event):
    typist = key(event, slipped(("co8zzd", "co8zzb")))
    key_again(event, PAPER)
    shown = found(event)[0]
    typist.edit(typist.rows[2].id, "2012 co8zzs cq")
    with pytest.raises(Refusal, match="have changed"):
        settle(event, paper(event), shown, FIRST)


def test_an_imported_log_can_be_checked_by_a_second_keying(event):
    key_again(event, ["40m 2003 co3zza pm", "2030 co8zzs cq"], "CO2ZZB")
    (difference,) = found(event, "CO2ZZB")
    settle(event, paper(event, "CO2ZZB"), difference, SECOND)
    line = event.outcome().rounds[1].entry("CO2ZZB").log.lines[1]
    assert (line.call, line.sent) == ("CO8ZZS", ("599", "PZ"))


def test_a_second_keying_of_the_wrong_sheet_can_be_discarded(event):
    key(event, PAPER)
    key_again(event, ["80m 2201 w1aw dx"])
    drop_second_keying(event, paper(event))
    assert (state_of(event, paper(event)), calls(event)) == ("keyed", ALL)
    with pytest.raises(Refusal, match="no second keying"):
        drop_second_keying(event, paper(event))
    key_again(event, PAPER)
    assert state_of(event, paper(event)) == "keyed-twice"


def test_differences_are_unfinished_work_and_a_final_round_is_not_changed(event):
    key(event, PAPER)
    key_again(event, PAPER[:-1])
    assert unsettled(event, 1) == [CALL]
    assert any("keyings" in text and CALL in text for text in unfinished(event, 1))
    publish(event, 1, "final", despite="The paper is lost")
    with pytest.raises(Refusal, match="final"):
        settle(event, paper(event), found(event)[0], SECOND)


def with_slips(random, lines, chance):
    """Each line that was keyed, with the index of the paper's row; None for one that is not on the paper."""
    keyed = []
    for at, line in enumerate(lines):
        slips = [
            [],
            [(at, line._replace(call=miscopy(random, line.call)))],
            [(at, line._replace(time=line.time + random.choice((-1, 1, 60))))],
            [(at, line._replace(received=(*line.received[:-1], miscopy(random, line.received[-1]))))],
            [(at, line), (None, line._replace(call="W9XYZ", time=line.time + 7, received=line.sent))],
        ]
        keyed += random.choice(slips) if random.random() < chance else [(at, line)]
    return keyed


@pytest.mark.parametrize("name", builtin_names())
def test_choosing_the_side_that_is_right_gives_the_paper(name, tmp_path):
    rules, random = rulebook(name), Random(11)
    with Event.create(tmp_path / "event.arbitro", rules) as event:
        for log in simulate(rules, seed=6, stations=30, lines=24, rounds=[1]).logs[:5]:
            set_header(event, paper(event, log.call), log.header)
            right = random.choice((FIRST, SECOND))
            sides = [[line for _at, line in with_slips(random, log.lines, 0.3)]]
            sides.insert(right, log.lines)
            for begin, lines in zip((Typist.first, Typist.second), sides, strict=True):
                typist = begin(event, 1, log.call)
                typist.add_lines(lines)
                typist.finish()
            while left := found(event, log.call):
                settle(event, paper(event, log.call), random.choice(left), right)
            for keying in paper(event, log.call).keyings:
                pairs = zip(keying.lines, log.lines, strict=True)
                assert not [name for one, other in pairs for name in differing(one, other, rules)]


@pytest.mark.parametrize("seed", range(5))
def test_rows_are_aligned_as_the_paper_has_them(seed):
    random = Random(seed)
    log = max(
        simulate(rulebook(), seed=seed, stations=60, lines=90, rounds=[1]).logs,
        key=lambda own: len(own.lines),
    )
    lines = list({(line.call, line.band): line for line in log.lines}.values())
    first, second = (with_slips(random, lines, 0.1) for _side in range(2))
    if seed % 2:
        # With the date wrong throughout, no row is the same in both.
        second = [(at, line._replace(time=line.time + 1440)) for at, line in second]
    pairs = aligned([line for _at, line in first], [line for _at, line in second])
    assert [ours for ours, _theirs in pairs if ours is not None] == list(range(len(first)))
    assert sorted(theirs for _ours, theirs in pairs if theirs is not None) == list(range(len(second)))
    matched = {(first[a][0], second[b][0]) for a, b in pairs if None not in (a, b)}
    shared = {at for at, _line in first} & {at for at, _line in second} - {None}
    assert len({(at, at) for at in shared} - matched) <= len(shared) // 50


def test_an_empty_keying_is_aligned_too():
    line = simulate(rulebook(), seed=1, stations=5, lines=4, rounds=[1]).logs[0].lines[0]
    assert (aligned([], []), aligned([line], []), aligned([], [line])) == ([], [(0, None)], [(None, 0)])
