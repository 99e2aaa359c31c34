import json
from pathlib import Path

import pytest

from scoring.rulebook import builtin_text
from transcription.event import Event

BOTH_LOSE = ('who_loses = "miscopier"', 'who_loses = "both"')


def edited(*changes, name="scc"):
    text = builtin_text(name)
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    Path("new.toml").write_text(text, "utf-8")
    return "new.toml"


def test_a_new_event_names_its_missing_lists_and_overwrites_nothing(arbitro, path):
    run = arbitro("new", "other.arbitro", "--rules", "scc", "--year", 2027)
    assert "Sprint Chisperos Cubanos 2027" in run.err
    assert "municipalities, members." in run.err
    before = path.read_bytes()
    assert (arbitro("new", path, "--rules", "vge").status, path.read_bytes()) == (1, before)


def test_a_rulebook_with_a_mistake_creates_nothing(arbitro, path):
    assert arbitro("new", "other.arbitro", "--rules", edited(("nth = 1", "nth = 9"))).status == 1
    assert arbitro("new", "other.arbitro").status == 2
    assert not Path("other.arbitro").exists()


def test_next_year_has_the_amended_rulebook_and_the_lasting_lists_but_no_logs(arbitro, path):
    arbitro("list", path, "members", "--add", "CO2ZZB")
    arbitro("list", path, "special-stations", "--add", "CO8ZZS,1")
    arbitro("amend", path, edited(BOTH_LOSE), "--apply", "--reason", "Agreed")
    run = arbitro("new", "next.arbitro", "--from", path)
    assert "hold for one year only: special stations" in run.err
    with Event.open(Path("next.arbitro")) as event:
        assert (event.rulebook.year, event.rulebook.contacts.who_loses, event.logs) == (2027, "both", ())
        assert event.lists.tables == {"members": ({"call": "CO2ZZB"},)}


def test_next_year_of_a_contest_with_fixed_dates_needs_the_new_ones(arbitro, path):
    arbitro("new", "vge.arbitro", "--rules", "vge")
    refused = arbitro("new", "next.arbitro", "--from", "vge.arbitro")
    assert (refused.status, "change `calendar.dates`" in refused.err) == (1, True)
    rules = edited(("2016-06-05", "2017-06-04"), name="vge")
    assert "Sprint VGE 2017" in arbitro("new", "next.arbitro", "--from", "vge.arbitro", "--rules", rules).err


def test_an_amendment_is_shown_before_it_is_made(arbitro, path, scores):
    run = arbitro("amend", path, edited(BOTH_LOSE))
    assert "+ When a call or an exchange is miscopied, both stations lose" in run.out
    assert "CO8ZZS, January: 1st, 12 points → 2nd, 3 points" in run.out
    assert "CO2ZZB's award changes: Final standing, SO-ALL-LOW, 2nd → 1st" in run.out
    assert scores() == {"CO8ZZS": 12, "CO2ZZB": 8, "CO3ZZA": 2}
    assert arbitro("amend", path, "new.toml", "--apply").status == 2
    assert arbitro("amend", path, "new.toml", "--apply", "--reason", "Agreed").out == run.out
    assert scores() == {"CO2ZZB": 8, "CO8ZZS": 3, "CO3ZZA": 2}


def test_an_amendment_is_in_the_history_with_both_texts_and_can_be_undone(arbitro, path, rows, scores):
    arbitro("amend", path, edited(BOTH_LOSE), "--apply", "--reason", "Agreed in April", "--by", "Luis")
    created, *_logs, amended = rows("history")
    assert (amended["kind"], amended["author"], amended["reason"]) == ("amendment", "Luis", "Agreed in April")
    assert arbitro("history", path, "--rulebook", created["id"]).out == builtin_text("scc")
    assert BOTH_LOSE[1] in arbitro("history", path, "--rulebook", amended["id"]).out
    minutes = arbitro("minutes", path).out
    assert "- Whoever miscopies" in minutes
    assert "+ When a call" in minutes
    assert "Reason: Agreed in April" in minutes
    assert "nothing to amend" in arbitro("amend", path, "new.toml").err
    arbitro("undo", path)
    assert scores()["CO8ZZS"] == 12


def test_a_final_round_is_reopened_before_an_amendment_changes_it(arbitro, path, scores):
    arbitro("round", "final", path, "--despite", "Seen")
    run = arbitro("amend", path, edited(BOTH_LOSE), "--apply", "--reason", "Agreed")
    assert (run.status, "January is final" in run.out, scores()["CO8ZZS"]) == (1, True, 12)
    harmless = edited(("points = 100", "points = 50"))
    assert arbitro("amend", path, harmless, "--apply", "--reason", "Agreed").status == 0


@pytest.mark.parametrize(
    ("change", "why"),
    [
        (('id = "scc"', 'id = "other"'), '`id` must stay "scc"'),
        (("[contacts]", '[[exchange]]\nname = "n"\nkind = "serial"\n[contacts]'), "number and order"),
        (("months = [1, 2,", "months = [2,"), "Round 1 (January) has logs"),
        (("nth = 1", "nth = 2"), "Round 1 (January) has logs"),
    ],
)
def test_an_amendment_that_would_misread_the_stored_logs_is_refused(arbitro, path, change, why):
    run = arbitro("amend", path, edited(change), "--apply", "--reason", "Agreed")
    assert (run.status, why in run.err) == (1, True)
    assert json.loads(arbitro("history", path, "--decisions", "--json").out) == []
