"""What we export is read back the same, by us and by the `cabrillo` package."""

from dataclasses import replace
from datetime import date
from random import Random

import pytest
from cabrillo.parser import parse_log_file, parse_log_text
from cabrillo.qso import frequency_to_band

from scoring.adjudication import adjudicate
from scoring.bands import BANDS
from scoring.records import UNREADABLE, Header
from scoring.rulebook import builtin_names
from scoring.times import minute_of
from tests.contests import logs, rulebook, verdicts
from transcription.event import Event
from transcription.export.cabrillo import cabrillo_text, in_order
from transcription.intake.account import Given
from transcription.intake.importing import import_paths
from transcription.readers.reading import Setting, Source
from transcription.readers.recognition import read_file
from transcription.simulation.season import simulate

MODES = {"CW": "CW", "PH": "SSB", "FM": "FM"}


def ours(log, rules):
    content = cabrillo_text(log, rules).replace("\n", "\r\n").encode()
    (finding,) = read_file(Source("exported.log", content), Setting(rules))
    return finding.found


def said(lines):
    return [
        (*line[:7], line.correspondent, line.locator, line.withdrawn, UNREADABLE in line.marks)
        for line in lines
    ]


def declared(header):
    return replace(header, category_text="", contest="")


@pytest.mark.parametrize("name", builtin_names())
@pytest.mark.parametrize("seed", [1, 2])
def test_a_simulated_round_is_read_back_the_same_by_both(name, seed):
    rules = rulebook(name)
    season = simulate(rules, seed=seed, stations=12, lines=14, rounds=[1])
    assert len(season.logs) > 8
    for log in season.logs:
        reading, theirs = ours(log, rules), parse_log_text(cabrillo_text(log, rules))
        assert said(reading.lines) == said(log.lines)
        assert declared(reading.header) == declared(log.header)
        assert not [note for note in reading.notes if note.level == "repaired"]
        assert (theirs.callsign, theirs.name, theirs.club or "") == (
            log.call,
            log.header.name,
            log.header.club,
        )
        assert [
            (minute_of(q.date), int(q.freq), MODES[q.mo], q.de_call, q.dx_call, (*q.de_exch,), (*q.dx_exch,))
            for q in theirs.valid_qso
        ] == [(own.time, own.khz, own.mode, log.call, own.call, own.sent, own.received) for own in log.lines]


def mangled(random, line):
    def odd(values):
        at = random.randrange(len(values))
        value = random.choice(
            ["", "?", "P?", "5 9", "CO2ZZB", "PEÑA", "A|B%41", "END-OF-LOG:", "0", "-", "\\N"]
        )
        return (*values[:at], value, *values[at + 1 :])

    changes = [
        {"khz": 0},
        {"khz": 0, "band": ""},
        {"khz": 0, "band": random.choice(list(BANDS))},
        {"khz": 5000, "band": ""},
        {"withdrawn": True},
        {"time": None, "marks": (UNREADABLE,)},
        {"call": "", "marks": (UNREADABLE,)},
        {"marks": (UNREADABLE,)},
        {"time": line.time - 30},
        {"call": random.choice(["CM?ZZC", "???", "COZZB", "599", "EA8/CO2ZZB/P", "CO2 ZZB", "IN80DK"])},
        {"mode": random.choice(["", "AM", "RTTY", "DIGI", "HELL"])},
        {"received": odd(line.received)},
        {"locator": "FL10LQ"},
        {"sent": odd(line.sent)} if any(line.sent) else {"correspondent": random.choice(["", "CO?ZZB", "X"])},
    ]
    for change in random.sample(changes, random.randrange(3)):
        line = line._replace(**change)
    return line


@pytest.mark.parametrize("name", builtin_names())
@pytest.mark.parametrize("listener", [False, True])
def test_lines_with_gaps_and_oddities_come_back_as_they_were(name, listener):
    rules, random = rulebook(name), Random(5)
    for log in simulate(rules, seed=3, stations=10, lines=16, rounds=[1]).logs:
        if listener:
            heard = [own._replace(sent=("",) * len(own.sent), correspondent="CO9ZZY") for own in log.lines]
            log = replace(log, header=Header("CO-0123", operator="listener"), lines=tuple(heard))
        log = replace(log, lines=tuple(mangled(random, line) for line in log.lines))
        lines = [line for _time, line in in_order(log, rules)]
        assert said(ours(log, rules).lines) == said(lines)
        theirs = parse_log_text(cabrillo_text(log, rules)).qso
        assert len(theirs) == len(log.lines)
        for line, qso in zip(lines, theirs, strict=True):
            assert not (qso.valid and (line.withdrawn or line.marks or line.time is None))
            assert len(qso.de_exch) == len(qso.dx_exch) == len(rules.exchange)


def test_a_listener_s_row_is_the_contact_that_was_heard():
    (log,) = logs("CL-017 operator=listener: 40 2003 co2zzb pz cm6zzc")
    theirs = parse_log_text(cabrillo_text(log, rulebook()))
    assert theirs.category_transmitter == "SWL"
    assert [(q.de_call, q.de_exch, q.dx_call) for q in theirs.qso] == [("CO2ZZB", ["599", "PZ"], "CM6ZZC")]
    reading = ours(log, rulebook())
    assert (said(reading.lines), declared(reading.header)) == (said(log.lines), log.header)


def test_an_expedition_keeps_its_second_site():
    rules = rulebook("scc-expediciones")
    rows = "40 2103 co2zzb pz; sent=CQ locator=FL10LQ 80 2310 co2zzb pz"
    (log,) = logs(f"CO3ZZA/P PM expedition=yes locator=EL82WX: {rows}", rules)
    assert parse_log_text(cabrillo_text(log, rules)).category_station == "EXPEDITION"
    reading = ours(log, rules)
    assert reading.header.expedition
    assert [(line.sent[1], line.locator) for line in reading.lines] == [("PM", ""), ("CQ", "FL10LQ")]


@pytest.mark.parametrize(("band", "written"), [("160", "1800"), ("40", "7000"), ("6", "50"), ("70cm", "432")])
def test_a_band_alone_is_written_as_the_specification_names_it(band, written):
    (log,) = logs(f"CO3ZZA PM band={band}: 40 2003 co2zzb pz")
    log = replace(log, lines=(log.lines[0]._replace(band=band),))
    (qso,) = parse_log_text(cabrillo_text(log, rulebook())).qso
    assert qso.freq == frequency_to_band(qso.freq) == written
    reading = ours(log, rulebook())
    assert (reading.header.band, reading.lines[0].band, reading.lines[0].khz) == (band, band, 0)


def test_rows_keyed_band_by_band_go_in_order_of_time():
    (log,) = logs("CO3ZZA PM: 40 2030 co2zzb pz; X 80 2003 cm6zzc pm; 80 2003 co8zzd cq")
    theirs = parse_log_text(cabrillo_text(log, rulebook()))
    assert [(q.dx_call, q.valid) for q in theirs.qso] == [
        ("CM6ZZC", False),
        ("CO8ZZD", True),
        ("CO2ZZB", True),
    ]


def test_the_whole_header_and_the_envelope_s_dates_come_back():
    header = Header(
        "CO3ZZA",
        "Inés Muñoz Peña",
        "multi",
        "QRP",
        "30",
        "AM",
        municipality="PM",
        locator="EL82WX",
        club="Chisperos del Oeste",
        operators=("CO3ZZA", "CM3ZZB"),
        address="Calle 23 n.º 1204, entre 10 y 12, Vedado, Plaza de la Revolución, La Habana",
        email="ines@example.org",
        claimed_score=0,
    )
    days = {"postmark": date(2026, 1, 6), "received": date(2026, 1, 20)}
    log = replace(logs("CO3ZZA PM: 40 2003 co2zzb pz")[0], header=header, **days)
    reading = ours(log, rulebook())
    assert (declared(reading.header), reading.postmark, reading.received) == (header, *days.values())
    theirs = parse_log_text(cabrillo_text(log, rulebook()))
    assert ", ".join(theirs.address) == header.address
    assert max(map(len, theirs.address)) <= 45


@pytest.mark.parametrize(
    "text",
    [
        "Ana\nQSO: 7000 CW 2026-01-04 2004 CO3ZZA 599 PM CO9ZZZ 599 PZ",
        "Ana\\nQSO: 7000 CW 2026-01-04 2004 CO3ZZA 599 PM CO9ZZZ 599 PZ",
        "a: END-OF-LOG: START-OF-LOG: 3.0\r\nCALLSIGN: CO9ZZZ",
        "C:\\Nuevo\\x \x1b[2J\u2028\x85\0",
        "<html><table><tr><td>x</td></tr></table> <CALL:6>CO9ZZZ<EOR>",
        "x" * 20_000,
    ],
    ids=range(6),
)
def test_what_an_entrant_wrote_in_the_header_stays_in_its_tag(text, tmp_path):
    (log,) = logs("CO3ZZA PM: 40 2003 co2zzb pz")
    fields = dict.fromkeys(("name", "club", "address", "email", "locator", "municipality", "reference"), text)
    log = replace(log, header=replace(log.header, operators=(text,), **fields))
    reading = ours(log, rulebook())
    assert (reading.header.call, said(reading.lines)) == ("CO3ZZA", said(log.lines))
    (tmp_path / "x.log").write_text(cabrillo_text(log, rulebook()), encoding="utf-8")
    theirs = parse_log_file(tmp_path / "x.log")
    assert (theirs.callsign, [qso.dx_call for qso in theirs.qso]) == ("CO3ZZA", ["CO2ZZB"])


def test_a_note_that_says_nothing_known_is_reported():
    (log,) = logs("CO3ZZA PM: 40 2003 co2zzb pz")
    text = cabrillo_text(log, rulebook()).replace("END-OF", "X-AS-LOGGED: band=99 sent=1 score=9\nEND-OF")
    (finding,) = read_file(Source("x.log", text.encode()), Setting(rulebook()))
    assert said(finding.found.lines) == said(log.lines)
    assert len([note for note in finding.found.notes if "says nothing known" in note.text]) == 3


@pytest.mark.parametrize("name", builtin_names())
def test_a_round_exported_and_imported_is_judged_the_same(name, tmp_path):
    rules = rulebook(name)
    season = simulate(rules, seed=4, stations=10, lines=12, rounds=[1])
    (tmp_path / "logs").mkdir()
    for n, log in enumerate(season.logs):
        (tmp_path / "logs" / f"{n}.log").write_text(cabrillo_text(log, rules), encoding="utf-8")
    with Event.create(tmp_path / "again.arbitro", rules) as event:
        import_paths(event, [tmp_path / "logs"], Given())
        assert verdicts(event.outcome()) == verdicts(adjudicate(rules, event.lists, season.logs, ()))
