"""What is typed, in the order that it comes to mind, and what is said back."""

import json

import pytest

from tests.printing.paper import NAMES, awkward_event

PENALTY = ("penalty", "co2zza", "--round", 1, "--reason", "Late")


@pytest.mark.parametrize("first", [("--by", "Odalys"), ("--by=Odalys",), ("--lang", "en", "--by", "Odalys")])
def test_by_may_stand_before_the_command(path, arbitro, first):
    assert arbitro(*first, "decide", path, *PENALTY).status == 0
    assert json.loads(arbitro("history", path, "--json").out)[-1]["author"] == "Odalys"


@pytest.mark.parametrize("command", [["results"], ["round", "status"]])
def test_by_does_no_harm_where_nothing_changes(path, arbitro, command):
    plain = arbitro(*command, path)
    assert plain.status == 0
    assert arbitro("--by", "Ana", *command, path) == arbitro(*command, path, "--by", "Ana") == plain


@pytest.mark.parametrize("name", ["es", "ES", "es_CU.UTF-8", "es-ES"])
def test_a_language_may_be_named_as_a_system_names_it(path, arbitro, name):
    assert arbitro("results", path, "--lang", name).out.startswith("Categoría")


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (["help"], "`arbitro --help`"),
        (["premios"], "`arbitro --help`"),
        (["importar"], "`arbitro import`"),
        (["RESULTS"], "`arbitro results`"),
        (["año 26.arbitro", "results"], 'arbitro results "año 26.arbitro"'),
        (["results", "x", "--json", "--csv"], "either --json or --csv"),
    ],
)
def test_wrong_usage_says_what_to_type(arbitro, words, advice):
    status, out, err = arbitro(*words)
    assert (status, out) == (2, "")
    assert advice in err


@pytest.mark.parametrize("words", [["--help"], ["claim", "--help"], ["--help", "--lang", "es"]])
def test_the_list_of_commands_has_whole_sentences(arbitro, words):
    out = arbitro(*words).out
    assert out.count(".") > 5
    assert "..." not in out


@pytest.mark.parametrize("command", ["check", "results", "awards"])
def test_an_empty_event_gives_no_rows_and_says_what_comes_next(tmp_path, arbitro, command):
    arbitro("new", tmp_path / "e.arbitro", "--rules", "scc")
    status, out, err = arbitro(command, tmp_path / "e.arbitro", "--json")
    assert (status, json.loads(out)) == (0, [])
    assert "arbitro import" in err


@pytest.mark.parametrize("command", ["check", "results"])
def test_an_empty_round_is_said_to_be_empty(path, arbitro, command):
    assert "May has no logs" in arbitro(command, path, "--round", 5).err
    assert "has no logs" not in arbitro(command, path, "--round", 1).err


@pytest.mark.parametrize("command", ["history", "doubts", "minutes"])
def test_a_mistyped_call_is_not_taken_for_a_clean_record(path, arbitro, command):
    assert "Did you mean CO2ZZA?" in arbitro(command, path, "--call", "co2zzaa").err
    assert "no log from" not in arbitro(command, path, "--call", "co2zza").err


def test_the_same_penalty_twice_is_pointed_out(path, arbitro):
    assert "both count" not in arbitro("decide", path, *PENALTY).err
    assert "both count" in arbitro("decide", path, *PENALTY).err
    assert "both count" not in arbitro("decide", path, *PENALTY[:-1], "Rude").err


def test_odd_names_leave_the_scores_in_their_column(tmp_path, arbitro):
    names = NAMES | {"CO2ZZA": "W" * 900, "CM6ZZC": "山田", "CL0ZZD": "Jose\u0301"}
    lines = arbitro("results", awkward_event(tmp_path / "e.arbitro", names)).out.splitlines()
    cells = {len(line) + 2 * ("山田" in line) - line.count("\u0301") for line in lines}
    assert len(cells) == 1
    assert cells.pop() < 120


def test_json_keeps_what_was_written_and_cannot_steer_the_terminal(tmp_path, arbitro):
    name = "Inés\x9b2J\u202e\u2028Gil"
    out = arbitro("results", awkward_event(tmp_path / "e.arbitro", NAMES | {"CO2ZZA": name}), "--json").out
    assert out.replace("\n", "").isprintable()
    assert json.loads(out)[0]["name"] == name
