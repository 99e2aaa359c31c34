import json
import re
from pathlib import Path

import pytest

from scoring.rulebook import builtin_names, builtin_text
from tests.contests import EXAMPLES


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_built_ins_are_listed(arbitro):
    assert {row["id"]: row["rounds"] for row in json.loads(arbitro("rules", "list", "--json").out)} == {
        "5-de-septiembre": 1,
        "rase-50": 3,
        "scc": 12,
        "scc-expediciones": 12,
        "vge": 1,
    }
    assert "Tres horas con los vértices" in arbitro("--lang", "es", "rules").out


def test_a_copy_is_the_rulebook_and_overwrites_nothing(arbitro):
    assert arbitro("rules", "copy", "vge", "mine.toml").status == 0
    again = arbitro("rules", "copy", "scc", "mine.toml")
    assert (again.status, "already exists" in again.err) == (1, True)
    assert Path("mine.toml").read_text("utf-8") == builtin_text("vge")
    assert (
        arbitro("rules", "check", "mine.toml").out
        == "mine.toml has no mistakes: Sprint VGE 2016, in 1 round.\n"
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_rulebook_saved_by_notepad_is_read(arbitro, encoding):
    Path("mine.toml").write_text(builtin_text("scc"), encoding, errors="ignore", newline="\r\n")
    assert "Federación de Radioaficionados" in arbitro("rules", "explain", "mine.toml").out


@pytest.mark.parametrize(
    ("old", "new", "key", "advice"),
    [
        ("tolerance = 10", "tolerence = 10", "contacts.tolerence", "the nearest is `tolerance`"),
        ("[listeners]", "[listners]", "listners", "the nearest is `listeners`"),
        ("tolerance = 10", 'tolerance = "ten"', "contacts.tolerance", "write a whole number"),
        ("tolerance = 10", 'organiser = "X"', "contacts.organiser", "its place is the top of the file"),
        ('weekday = "sunday"', 'weekday = "domingo"', "calendar.weekday", 'one of "monday"'),
        ("nth = 1", "nth = 5", "calendar.nth", '1, 2, 3, 4, "last"'),
        ("closing_minute = true", 'time_zone = "America/Habana"', "calendar.time_zone", '"America/Havana"'),
        ('end = "23:00"', 'end = "25:00"', "period[2].end", 'an hour such as "20:00"'),
        ("bands = [160]", "bands = [15]", "points[1].bands", "one of: 160, 80, 40, 20"),
        ('field = "municipality"', 'field = "town"', "multiplier[1].field", "report, municipality"),
        ("places = 3", "percent = 3", "award[1].percent", 'choose the kind "share"'),
        ("days = 25", "days = -1", "deadline[2].days", "from 0 to"),
    ],
)
def test_a_mistake_gets_its_line_its_key_and_what_would_be_right(arbitro, old, new, key, advice):
    text = builtin_text("scc")
    Path("mine.toml").write_text(text.replace(old, new), "utf-8")
    run, line = arbitro("rules", "check", "mine.toml"), text.partition(old)[0].count("\n") + 1
    assert (run.status, run.out) == (1, "")
    assert run.err.startswith(f"mine.toml, line {line}: {key}: ")
    assert advice in run.err


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ('id = "scc"', "id = “scc”", "curled the quotes"),
        ('start = "18:00"', "start = 18:00", 'write an hour as "20:00"'),
        ("nth = 1", "nth = 1\nnth = 2", "stands twice"),
        ('weekday = "sunday"', "weekday = sunday", "straight quotes"),
        ("bands = [160]\n", "", "points[2]: this rule never applies"),
        ("nth = 1\n", "", "give `dates`; or `months`, `weekday` and `nth`"),
        ('name = "Sprint Chisperos Cubanos"\n', "", "name: this key is missing"),
    ],
)
def test_what_is_badly_written_missing_or_idle_is_refused_with_the_cure(arbitro, old, new, advice):
    Path("mine.toml").write_text(builtin_text("scc").replace(old, new), "utf-8")
    run = arbitro("rules", "check", "mine.toml")
    assert (run.status, advice in run.err) == (1, True), run.err


def test_all_the_mistakes_come_at_once_in_the_reader_s_language(arbitro):
    Path("mine.toml").write_text(builtin_text("scc").replace("points = ", "pionts = "), "utf-8")
    said = arbitro("--lang", "es", "rules", "check", "mine.toml").err.splitlines()
    assert len(said) == 5
    assert all("línea" in line and "`points`" in line for line in said)


def test_an_unknown_name_gets_the_nearest(arbitro):
    assert "The nearest is `rase-50`" in arbitro("rules", "explain", "rase").err
    Path("mine.toml.txt").touch()
    assert "The nearest is `mine.toml.txt`" in arbitro("rules", "check", "mine.toml").err


def test_the_explanation_has_the_year_s_dates_and_the_clauses(arbitro):
    said = arbitro("rules", "explain", "scc-expediciones", "--year", 2027).out
    assert "April: 04/04/2027 20:00–22:00 UTC (40 m); 05/04/2027 00:00–02:00 UTC" in said
    assert "A contact on 160 m is worth 4 points (rules: 5.1 a)." in said


def test_fixed_dates_are_not_moved_to_another_year(arbitro):
    run = arbitro("rules", "explain", "vge", "--year", 2027)
    assert (run.status, "change `calendar.dates`" in run.err) == (1, True)


@pytest.mark.parametrize("rules", [*builtin_names(), *sorted(EXAMPLES.glob("*.toml"))], ids=str)
def test_every_sentence_of_an_explanation_is_in_spanish_too(arbitro, rules):
    said = arbitro("--lang", "es", "rules", "explain", rules).out
    assert "Fechas" in said
    assert not re.findall(r"\b(?:the|is|each|and|of|with)\b|[{}]", said, re.I)
