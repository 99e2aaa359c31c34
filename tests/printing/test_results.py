"""The site, the tables, the bulletin and the entrants' reports."""

import csv
import html
import re
from dataclasses import replace
from datetime import date
from urllib.parse import unquote

from certificates.edition import Edition
from certificates.look import Look
from certificates.publishing import publish_all
from scoring.adjudication import adjudicate
from tests.contests import event_with, judge, lists, logs, rulebook
from tests.printing.paper import CLUB, NAMES, ROUND, awkward_event, words
from transcription.disputes.stages import publish
from transcription.simulation.season import simulate
from tui.printing.edition import edition_of


def text_of(path):
    """What a reader sees, with single spaces."""
    if path.suffix == ".pdf":
        return words(path)
    text = path.read_text("utf-8-sig")
    return " ".join(
        (html.unescape(re.sub(r"<[^>]*>", " ", text)) if path.suffix == ".html" else text).split()
    )


def rows_of(path, delimiter=","):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines(), delimiter=delimiter))


def test_names_stay_text_on_the_pages(published):
    for name in ("index.html", "round-01.html", "bulletin.txt", "results.pdf"):
        assert all(own in text_of(published / name) for own in NAMES.values()), name
    assert CLUB in text_of(published / "clubs.html")
    for page in published.rglob("*.html"):
        assert not re.search("<b>Gil|<i>Los", page.read_text("utf-8")), page


def test_names_stay_text_in_a_spreadsheet(published, printed):
    names = {row["Station"]: row["Name"] for row in rows_of(published / "tables/standings.csv")}
    assert names == NAMES | {"CM6ZZC": "'=1+1"}
    for path in [*published.glob("tables/*"), printed / "private/dispatch.csv"]:
        assert not [cell for row in rows_of(path) for cell in row.values() if cell.startswith("=")], path


def test_a_spanish_excel_gets_semicolons_and_the_mark_of_utf8(edition, tmp_path):
    publish_all(replace(edition, look=Look({"language": "es"})), tmp_path)
    path = tmp_path / "tables/standings.csv"
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    best = rows_of(path, ";")[0]
    assert (best["Puesto"], best["Nombre"], best["Puntuación"]) == ("1", "Łukasz Jõgi", "32")


def test_the_site_needs_nothing_outside_its_folder(published):
    reached = set()
    for page in published.rglob("*.html"):
        text = page.read_text("utf-8")
        assert "<script" not in text
        assert 'name="viewport"' in text
        links = re.findall(r'(?:href|src)="([^"#]+)', text)
        reached |= {(page.parent / unquote(link)).resolve() for link in links}
    assert reached == {path.resolve() for path in published.rglob("[!.]*") if path.is_file()}
    assert "url(" not in (published / "style.css").read_text("utf-8")
    assert "<svg" in (published / "index.html").read_text("utf-8")


def test_no_address_is_published_even_one_typed_in_the_wrong_place(tmp_path, arbitro):
    path = awkward_event(tmp_path / "scc.arbitro", NAMES | {"CM6ZZC": "Uno uno@example.org"})
    reason = "Wrote from Calle 23 No. 456 and lukasz@example.org"
    assert (
        arbitro("decide", path, "penalty", "CO2ZZA", "--round", 1, "--points", 1, "--reason", reason)[0] == 0
    )
    assert arbitro("publish", path, "--out", tmp_path / "site").status == 0
    assert "Wrote from […] and […]" in text_of(tmp_path / "site/reports/CO2ZZA.html")
    for file in (tmp_path / "site").rglob("*.*"):
        assert not re.search("example.org|Calle 23|Vedado|Apartado", text_of(file)), file


def test_a_report_shows_the_lost_line_its_evidence_and_the_sum(published):
    for form in ("html", "txt"):
        text = text_of(published / f"reports/CO3ZZB-P.{form}")
        assert "Line 4 · 40 m CW 20:13 CO8ZZE 599 SK" in text
        assert "SK was logged, but CO8ZZE sent SC (rules: 4.1)" in text
        assert "CO8ZZE, line 2: 40 m CW 20:13 CO3ZZB/P" in text
        assert "Errors that others made with this station" in text
        assert "CL0ZZD · 40 m CW 20:12 CO3ZZB/P 599 CG" in text
        assert "3 valid contacts: 3 × 2" in text
        assert "= 18" in text
        assert "2 20:11 40 m 599 CQ CM6ZZC 599 PM 2" in text


def test_a_report_gives_the_rulings_and_not_who_typed_them(path, tmp_path, arbitro):
    arbitro(
        "decide", path, "void", "CO2ZZA", "--qso", 2, "--round", 1, "--reason", "Arranged", "--by", "Odalys"
    )
    arbitro("publish", path, "--out", tmp_path / "site")
    text = text_of(tmp_path / "site/reports/CO2ZZA.html")
    assert "Reason: Arranged" in text
    assert "Odalys" not in text


def test_provisional_results_give_the_last_day_for_claims(tmp_path):
    rules = rulebook("scc", ("[standing]", "[claims]\ndays = 10\n[standing]"))
    with event_with(tmp_path / "scc.arbitro", ROUND, rules) as event:
        publish(event, 1, "provisional", date(2026, 1, 30))
        publish_all(edition_of(event), tmp_path)
    for name in ("round-01.html", "reports/CO2ZZA.txt", "bulletin.txt", "results.pdf"):
        assert "The last day for claims is 09/02/2026" in text_of(tmp_path / name), name


def test_the_standings_explain_a_round_that_does_not_count_and_a_tie(tmp_path):
    rules = rulebook("rase-50")
    season = simulate(rules, seed=1, stations=24, lines=14, rounds=(1, 2, 3))
    outcome = adjudicate(rules, season.lists, season.logs, ())
    best, next_best, *rest = outcome.standings
    tied = (replace(best, tie_break=900), replace(next_best, score=best.score, place=2, tie_break=800), *rest)
    publish_all(Edition(replace(outcome, standings=tied)), tmp_path)
    text = text_of(tmp_path / "index.html")
    assert f"{best.call} goes before {next_best.call} by its longest contact: 900 km to 800" in text
    assert f"({min(entry.standing_points for entry in best.entries)})" in text
    assert "The best 2 rounds count" in text
    assert "(" not in (tmp_path / "tables/standings.csv").read_text("utf-8"), "Excel reads (900) as −900"


def test_the_bulletin_keeps_its_width_whatever_the_names(published):
    assert max(map(len, (published / "bulletin.txt").read_text("utf-8-sig").splitlines())) <= 78


def test_the_awards_spreadsheet_has_one_fact_a_column(published):
    winner, *_others, club = rows_of(published / "tables/awards.csv")
    facts = ("Category", "Place", "Result", "Unit", "Delivery")
    assert [winner[fact] for fact in facts] == ["SO-ALL-LOW", "1", "32", "points", "printed"]
    assert (club["Category"], club["Recipient"]) == ("", CLUB)


def test_the_awards_name_the_trophies_and_each_operators_station(tmp_path):
    rules = rulebook("vge")
    season = simulate(rules, seed=1, stations=24, lines=20)
    teams = [replace(log, header=replace(log.header, operators=("EA4ZZX",))) for log in season.logs]
    outcome = adjudicate(rules, season.lists, teams, ())
    operator = next(own for own in outcome.awards if own.is_operator)
    publish_all(Edition(outcome), tmp_path)
    text = text_of(tmp_path / "awards.html")
    assert "Second place · trophy" in text
    assert "Third place · trophy" not in text
    assert f"{operator.recipient} as an operator of {operator.station.call}" in text
    assert "Activation Recipient Name Result" in text
    assert "Round" not in rows_of(tmp_path / "tables/rounds.csv")[0]


def test_a_report_says_when_its_sum_does_not_count(path, tmp_path, arbitro):
    arbitro("decide", path, "disqualify", "CO2ZZA", "--reason", "Too much power")
    arbitro("publish", path, "--out", tmp_path / "site")
    for form in ("html", "txt"):
        assert "does not count in the standings" in text_of(tmp_path / f"site/reports/CO2ZZA.{form}")
        assert "does not count in the standings" not in text_of(tmp_path / f"site/reports/CM6ZZC.{form}")


def test_a_report_says_why_the_year_stands_in_another_category(tmp_path):
    rules, pair = rulebook(), "CO2ZZA PZ power={}: 40 2001 co3zzb cq\nCO3ZZB CQ: 40 2001 co2zza pz"
    year = [*logs(pair.format("QRP"), rules, 1), *logs(pair.format("LOW"), rules, 2)]
    publish_all(Edition(adjudicate(rules, lists(), year, ())), tmp_path)
    for form in ("html", "txt"):
        text = text_of(tmp_path / f"reports/CO2ZZA.{form}")
        assert re.search(r"The rounds in SO-ALL-QRP count in SO-ALL-LOW, [^.]* \(rules: 5.16\)", text)
        assert "The rounds in" not in text_of(tmp_path / f"reports/CO3ZZB.{form}")


def test_a_listeners_lost_line_names_the_correspondent(tmp_path):
    publish_all(
        Edition(judge(f"{ROUND.rstrip()}\nCL2-77 PM operator=listener: 40 2001 co2zza pm co3zzb/p")), tmp_path
    )
    assert "CO2ZZA 599 PM with CO3ZZB/P: busted exchange" in text_of(tmp_path / "reports/CL2-77.txt")


def test_an_event_with_no_logs_says_so(tmp_path):
    publish_all(Edition(judge("")), tmp_path)
    assert "There are no results yet." in text_of(tmp_path / "index.html")
