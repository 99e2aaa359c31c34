import json

RULES = ("--rules", "scc", "--year", 2026)


def test_with_nothing_readable_it_leaves_nothing_in_the_way(tmp_path, inbox, arbitro):
    out = tmp_path / "out"
    (tmp_path / "note.txt").write_text("Hola")
    status, _out, err = arbitro("judge", tmp_path / "note.txt", "--rules", "vge", "--out", out)
    assert (status, out.exists()) == (1, False)
    assert "nothing was written" in err
    assert arbitro("judge", inbox, *RULES, "--out", out).status == 0


def test_a_refused_file_stops_nothing_and_takes_nothing_away(tmp_path, inbox, arbitro):
    out = tmp_path / "out"
    for sources in ([inbox, tmp_path / "gone.log"], [tmp_path / "gone.log"]):
        assert arbitro("judge", *sources, *RULES, "--out", out).status == 1
        assert len(list(out.glob("qsl/*.pdf"))) == 2
        assert len(json.loads(arbitro("results", out / "scc-2026.arbitro", "--json").out)) == 2


def test_the_results_may_go_inside_the_folder_of_logs(inbox, arbitro, monkeypatch):
    monkeypatch.chdir(inbox)
    for summary in ("2 logs", "already"):
        status, out, _err = arbitro("judge", ".", *RULES, "--out", "mis datos/enero")
        assert status == 0
        assert summary in out
    assert 'arbitro "mis datos' in out
    assert arbitro("judge", ".", *RULES, "--out", ".").status == 1


def test_with_no_year_given_it_is_that_of_the_logs_and_then_of_the_event_begun(tmp_path, inbox, arbitro):
    out, stray = tmp_path / "out", tmp_path / "stray.log"
    stray.write_text((inbox / "CO2ZZA.log").read_text())
    for log in inbox.iterdir():
        log.write_text(log.read_text().replace("2026-01-04", "2024-01-07"))
    for source in (inbox, stray):
        assert arbitro("judge", source, "--rules", "scc", "--out", out).status == 0
        assert len(json.loads(arbitro("results", out / "scc-2024.arbitro", "--json").out)) == 2
