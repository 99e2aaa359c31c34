"""The dispatch list, and the serial numbers."""

import json

from tests.printing.paper import CLUB, words


def listed(arbitro, path):
    return {
        (row["recipient"], row["award"]): row for row in json.loads(arbitro("dispatch", path, "--json").out)
    }


def test_the_rules_say_who_gets_paper_and_the_logs_say_where(path, arbitro):
    rows = listed(arbitro, path)
    winner, second = rows["CO2ZZA", "place"], rows["CO3ZZB/P", "place"]
    assert (winner["delivery"], winner["address"]) == ("printed", "Calle 23 No. 456, Vedado, La Habana")
    assert (second["delivery"], second["email"]) == ("digital", "ana@example.org")
    assert rows[CLUB, "club-points"]["email"] == "lukasz@example.org"


def test_whoever_is_not_online_gets_digital_awards_on_paper(printed):
    text = words(printed / "printer/cards-by-post.pdf")
    assert "CO8ZZE" in text
    assert "CO2ZZA" not in text


def test_what_has_gone_out_needs_no_label_and_no_draft(path, tmp_path, arbitro):
    assert arbitro("dispatch", path, "--sent", "co2zza", "--on", "10/02/2026").status == 0
    sent = {key[0] for key, row in listed(arbitro, path).items() if row["sent"] == "2026-02-10"}
    assert sent == {"CO2ZZA"}
    arbitro("print", path, "--out", tmp_path / "out")
    assert not list(tmp_path.glob("out/private/mail/CO2ZZA*"))
    assert "CO2ZZA" not in words(tmp_path / "out/private/labels.pdf")
    arbitro("dispatch", path, "--unsent", "CO2ZZA")
    assert not any(row["sent"] for row in listed(arbitro, path).values())


def test_a_number_is_found_however_it_was_copied(path, arbitro):
    serial = listed(arbitro, path)["CO2ZZA", "place"]["serial"]
    run = arbitro("serial", path, *serial.lower().replace("0", "o").replace("1", "l").split("-"))
    assert run.status == 0
    assert f"{serial} is valid.\nCO2ZZA · Łukasz Jõgi" in run.out
    assert "First place · SO-ALL-LOW · 32 points" in run.out


def test_a_former_winners_number_is_no_longer_valid_and_is_recalled(path, arbitro):
    serial = listed(arbitro, path)["CO2ZZA", "place"]["serial"]
    arbitro("dispatch", path, "--sent", serial, "--on", "10/02/2026")
    arbitro("decide", path, "disqualify", "CO2ZZA", "--reason", "Too much power")
    run = arbitro("serial", path, serial)
    assert run.status == 1
    assert "NO LONGER VALID" in run.out
    assert "That award now goes to CO3ZZB/P." in run.out
    assert "went out on 10/02/2026, and is no longer valid" in arbitro("dispatch", path).err


def test_an_unknown_number_is_refused(path, arbitro):
    assert "No diploma or card" in arbitro("serial", path, "7K3M-Q9TD2X").err
    assert "is not a serial number" in arbitro("serial", path, "7K3M").err
