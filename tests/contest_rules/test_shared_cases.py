"""The simulated seasons beside the checkout, through the command line."""

import csv
import json
import shlex

import pytest

from scoring.rulebook import builtin_names

COMMANDS = {"qsos": "check", "standings": "results", "awards": "awards"}


def cells(rows, keys):
    return sorted(tuple("" if row[key] is None else str(row[key]) for key in keys) for row in rows)


@pytest.mark.parametrize("contest", builtin_names())
def test_a_whole_season_gives_the_expected_results(contest, shared, arbitro, tmp_path, monkeypatch):
    case, event = shared / "cases" / contest, tmp_path / "season.arbitro"
    monkeypatch.chdir(case)
    for step in (case / "steps.txt").read_text("utf-8").splitlines():
        run = arbitro(*(event if word == "EVENT" else word for word in shlex.split(step)))
        assert run.status == 0, run.err

    def rows(*words):
        return json.loads(arbitro(*words, event, "--json").out)

    for name in (*COMMANDS, "rounds"):
        expected = list(csv.DictReader((case / "expected" / f"{name}.csv").read_text("utf-8").splitlines()))
        if name == "rounds":
            found = [row for n in {row["round"] for row in expected} for row in rows("results", "--round", n)]
            # A case leaves blank the figures that it has no opinion on.
            stated = {(row["round"], row["call"]): row for row in expected}
            found = [
                {key: cell and row[key] for key, cell in stated[str(row["round"]), row["call"]].items()}
                for row in found
            ]
        else:
            found = rows(COMMANDS[name])
        assert cells(found, expected[0]) == cells(expected, expected[0]), name
