import json

import pytest

from scoring.language import Refusal, speaking
from tests.contests import event_with, rulebook
from tests.disputes.disputed import VERTICES, days_ago, entry, rule, statuses
from transcription.disputes.admission import admission
from transcription.disputes.claims import claim_named, claims_of
from transcription.disputes.hearing import line_numbers, record_claim, reject, remedies, uphold, vote
from transcription.disputes.reply import reply
from transcription.disputes.stages import publish, reopen
from transcription.history.items import record_named
from transcription.history.undoing import redo, undo, undo_last
from transcription.intake.receipts import receipt_code


@pytest.fixture
def vertices(tmp_path):
    with event_with(tmp_path / "vge.arbitro", VERTICES, rulebook("vge")) as event:
        yield event


def letter(event, claim):
    return " ".join(reply(event, claim).text().split())


@pytest.mark.parametrize(("contest", "days"), [("rase-50", 5), ("vge", 7)])
def test_a_claim_is_in_time_up_to_the_last_day_after_the_provisional_results(tmp_path, contest, days):
    log = VERTICES if contest == "vge" else "EA4ZZA IN80DK: 6 CW 1412 ea1zzb 001 in73ta"
    with event_with(tmp_path / "e.arbitro", log, rulebook(contest)) as event:
        publish(event, 1, "provisional", days_ago(20))
        claims = [record_claim(event, "EA4ZZA", "x", received=days_ago(20 - n)) for n in (-1, days, days + 1)]
        assert [admission(event, claim).in_time for claim in claims] == [True, True, False]


def test_publishing_again_opens_a_new_time_for_claims_but_forgives_no_late_one(vertices):
    publish(vertices, 1, "provisional", days_ago(20))
    late = record_claim(vertices, "EA4ZZA", "x", received=days_ago(10))
    publish(vertices, 1, "provisional", days_ago(3))
    assert not admission(vertices, late).in_time
    assert admission(vertices, record_claim(vertices, "EA4ZZA", "x")).in_time


def test_the_receipt_must_be_the_claimants_own(vertices):
    ours, theirs = map(receipt_code, vertices.logs)
    claims = [
        record_claim(vertices, "EA4ZZA", "x", qsos=[1], receipt=code) for code in (ours.lower(), theirs, "")
    ]
    assert [admission(vertices, claim).receipt for claim in claims] == ["valid", "wrong", "missing"]
    with pytest.raises(Refusal, match="lacks the receipt"):
        uphold(vertices, claims[2], "He is right")
    heard = uphold(vertices, claims[2], "He is right", despite="Our mail was down")
    assert "Our mail was down" in letter(vertices, heard)


def test_upholding_makes_the_rulings_in_one_step_that_is_undone_whole(event):
    claim = uphold(
        event, record_claim(event, "CO3ZZA", "It says CO8ZZS", qsos=[1, 2]), "The paper bears it out"
    )
    assert (claim.state, statuses(event, "CO3ZZA")) == ("upheld", ["accepted", "ok"])
    assert event.rulings[0].reason == "The paper bears it out"
    undo_last(event)
    assert (claims_of(event)[0].state, statuses(event, "CO3ZZA")) == ("open", ["busted-call", "ok"])


def test_upholding_a_claim_against_a_ruling_withdraws_it(event):
    penalty = rule(event, "penalty", "CO2ZZB", reason="Called on a busy frequency")
    claim = uphold(event, record_claim(event, "CO2ZZB", "It was free", ruling=penalty.id[:6]), "It was")
    assert entry(event, "CO2ZZB").penalty == 0
    assert "Called on a busy frequency" in letter(event, claim)
    assert "2nd, 0 points → 1st, 8 points" in letter(event, claim)


def test_a_claim_against_a_rivals_line_voids_it_and_one_against_a_status_reinstates(event):
    uphold(event, record_claim(event, "CO3ZZA", "Never on the air", against="CO2ZZB", qsos=[2]), "So it is")
    uphold(event, record_claim(event, "CL4ZZE", "The post office was shut"), "So it was")
    assert (statuses(event, "CO2ZZB"), entry(event, "CL4ZZE").status) == (["ok", "voided"], "ranked")


def test_a_claim_may_be_upheld_in_part(event):
    rule(event, "void", "CO3ZZA", qso=2)
    claim = record_claim(event, "CO3ZZA", "Both are good", qsos=[1, 2])
    claim = uphold(event, claim, "Only the first is", remedies(event.outcome(), claim, [1]))
    assert statuses(event, "CO3ZZA") == ["accepted", "voided"]
    assert "upheld your claim in part" in letter(event, claim)


def test_the_outcome_follows_the_votes_and_a_member_may_think_again(event):
    claim = record_claim(event, "CO3ZZA", "x", qsos=[1])
    vote(event, claim, [("Ana", "for"), ("José", "against"), ("Luis", "against"), ("Eva", "abstain")])
    with pytest.raises(Refusal, match="Most votes are against"):
        uphold(event, claim, "x")
    assert vote(event, claim, [("jose", "for")]).tally == {"for": 2, "against": 1, "abstain": 1}
    with pytest.raises(Refusal, match="Most votes are for"):
        reject(event, claim, "x")
    uphold(event, claim, "x")
    with pytest.raises(Refusal, match="upheld already"):
        vote(event, claim, [("Luis", "for")])


def test_a_claim_on_a_final_round_is_recorded_but_upheld_only_after_reopening(event):
    publish(event, 1, "final", despite="x")
    claim = record_claim(event, "CO3ZZA", "x", qsos=[1])
    with pytest.raises(Refusal, match="are final"):
        uphold(event, claim, "Right")
    assert claims_of(event)[0].is_open
    reopen(event, 1, "To hear it")
    assert uphold(event, claim, "Right").state == "upheld"


def test_an_outcome_never_stands_without_its_claim(event):
    claim = uphold(event, record_claim(event, "CO3ZZA", "x", qsos=[1]), "Right")
    filed, outcome = record_named(event, claim.id), record_named(event, claim.settlements[0].id)
    with pytest.raises(Refusal, match="Undo the outcome before the claim"):
        undo(event, filed)
    undo(event, outcome)
    undo(event, filed)
    with pytest.raises(Refusal, match="without its claim"):
        redo(event, outcome)
    assert not event.rulings


def test_the_reply_shows_both_logs_the_clause_and_the_count_of_votes(event):
    claim = record_claim(event, "CO3ZZA", "I copied him well", qsos=[1])
    with pytest.raises(Refusal, match="not settled"):
        reply(event, claim)
    vote(event, claim, [("Ana", "against"), ("Luis", "against")])
    claim = reject(event, claim, "The sheet says CO8ZZH")
    text = letter(event, claim)
    for part in (
        "To Inés Muñoz, CO3ZZA:",
        "rejected your claim. Votes: 0 in favour, 2 against. Reason: The sheet says CO8ZZH",
        "CO3ZZA, line 1: 80 m CW 20:03 CO8ZZH",
        "CO8ZZS, line 1: 80 m CW 20:04 CO3ZZA",
        "(rules: 5.8, 5.9)",
        "does not change your result. CO3ZZA: 2nd in SO-ALL-LOW, 2 points",
    ):
        assert part in text
    assert "Luis" not in text
    with speaking("es"):
        assert "El comité ha desestimado su reclamación" in letter(event, claim)


def test_a_claim_is_named_by_its_id_or_by_a_call_with_one_open(event):
    first, second = (record_claim(event, "CO3ZZA", "x", qsos=[n]) for n in (1, 2))
    with pytest.raises(Refusal, match=f"{first.short_id}.*{second.short_id}"):
        claim_named(event, "co3zza")
    reject(event, claim_named(event, first.id[:5].upper()), "No")
    assert claim_named(event, "co3zza").id == second.id


def test_lines_are_listed_as_people_write_them():
    assert line_numbers("#7, 3 12 - 14;3") == [3, 7, 12, 13, 14]
    for wrong in ("tres", "5-3"):
        with pytest.raises(Refusal, match="not a line's number"):
            line_numbers(wrong)


def test_a_claim_from_the_command_line(event, arbitro, tmp_path):
    def claim(action, *words):
        return arbitro("claim", action, event.path, *words)

    assert claim("add", "CO3ZZA", "--qso", "9", "--text", "x").status == 1
    assert (
        claim("add", "CO3ZZA", "--qso", "1", "--text", "Dice CO8ZZS", "--received", "01/02/2026").status == 0
    )
    assert "2nd, 2 points → 1st, 10 points" in claim("show", "CO3ZZA").out
    assert claim("vote", "CO3ZZA", "--for", "Ana", "--against", "ana").status == 1
    assert (
        "2 in favour, 1 against"
        in claim("vote", "CO3ZZA", *["--for", "Ana", "--for", "Eva", "--against", "Luis"]).out
    )
    assert claim("uphold", "CO3ZZA", "correct", "--qso", 1, "call=co8zzs", "--reason", "Our slip").status == 0
    [row] = json.loads(claim("list", "--json").out)
    assert (row["state"], row["lines"], row["votes_for"], row["in_time"]) == ("upheld", [1], 2, True)
    assert claim("reply", "CO3ZZA", "--lang", "es", "--out", tmp_path / "r.txt").status == 0
    assert "indicativo CO8ZZS" in " ".join((tmp_path / "r.txt").read_text("utf-8-sig").split())
    assert claim("reply", "CO3ZZA", "--out", event.path).status == 1


def test_another_remedy_replaces_the_ruling_claimed_against(event, arbitro):
    penalty = rule(event, "penalty", "CO2ZZB")
    arbitro("claim", "add", event.path, "CO2ZZB", "--ruling", penalty.id, "--text", "Too harsh")
    arbitro("claim", "uphold", event.path, "CO2ZZB", "penalty", "--points", 3, "--reason", "A first offence")
    event.journal.refresh()
    assert entry(event, "CO2ZZB").penalty == 3


@pytest.mark.parametrize(
    "words", [("claim", "add", "CO3ZZA", "--text", "x", "--received"), ("round", "provisional", "--date")]
)
def test_a_slip_in_the_year_cannot_decide_whether_a_claim_is_in_time(event, arbitro, words):
    run = arbitro(*words[:2], event.path, *words[2:], "20/01/2025")
    assert (run.status, "is before the round, which was on 04/01/2026" in run.err) == (1, True)
