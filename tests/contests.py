"""Tiny contests that a committee member could read.

    CO3ZZA PM power=QRP:  40 2003 co8zzh cq; 80 2110 co2zzb pz
    CO8ZZS CQ:            40 2004 co3zza pm

Each line is a log: the call, what it sends (reports and serial numbers aside), any header fields, and its
rows. A row is `band [mode] time call exchange...`. The band may be a frequency in kHz. The time is in UTC, on
the day that the round starts; `+0105` is on the next day. A serial number sent counts up from 1. Before the
band, `X` withdraws the row and `sent=PZ` changes what it sends. A listener's row ends with the correspondent.
"""

from dataclasses import fields
from datetime import date
from pathlib import Path

from scoring.adjudication import adjudicate
from scoring.bands import BANDS, MODES, band_at
from scoring.exchange import usual_report
from scoring.lists import Lists
from scoring.records import Header, Line, Log
from scoring.rulebook import builtin_names, builtin_text, parse_rulebook
from scoring.rulings import Ruling
from scoring.times import DAY
from transcription.event import Event

EXAMPLES = Path(__file__).parent.parent / "examples"


def rulebook(name="scc", *changes, year=None):
    """A built-in or an example, with each `(old, new)` change made to its text."""
    text = builtin_text(name) if name in builtin_names() else (EXAMPLES / f"{name}.toml").read_text("utf-8")
    for old, new in changes:
        assert old in text, f"{name} has no {old!r}"
        text = text.replace(old, new)
    return parse_rulebook(text, year or (None if "\ndates" in text else 2026))


def logs(text, rules=None, round=1):
    rules = rules or rulebook()
    return [_log(line, rules, round, n) for n, line in enumerate(text.strip().splitlines()) if line.strip()]


def lists(**tables):
    """`members="CO2ZZB CM6ZZC"`, or a list of rows."""
    return Lists(
        {
            name.replace("_", "-"): tuple({"call": call} for call in rows.split())
            if isinstance(rows, str)
            else tuple(rows)
            for name, rows in tables.items()
        }
    )


def judge(text, rules=None, rulings=(), **tables):
    rules = rules or rulebook()
    return adjudicate(rules, lists(**tables), logs(text, rules), rulings)


def check(text, rules=None, rulings=(), **tables):
    return verdicts(judge(text, rules, rulings, **tables))


def verdicts(outcome, round=1):
    return {
        entry.call: [
            " ".join(filter(None, (verdict.status, verdict.suggested))) for verdict in entry.verdicts
        ]
        for entry in outcome.rounds[round].entries
    }


def on_line(kind, log, n, **more):
    return Ruling(kind, log.call, log.round, log.identities[n - 1], reason="Seen on the paper", **more)


def event_with(path, text, rules=None, by="Ana"):
    """An open event file that holds these logs."""
    rules = rules or rulebook()
    event = Event.create(path, rules, by)
    for log in logs(text, rules):
        dates = {"postmark": log.postmark, "received": log.received}
        event.add_log(log.round, log.header, log.lines, form=log.form, source=log.source, **dates)
    return event


def _log(text, rules, round, n):
    head, _, rows = text.partition(":")
    call, *words = head.split()
    given = dict(word.split("=", 1) for word in words if "=" in word)
    sends = [word.upper() for word in words if "=" not in word]
    number = int(given.pop("round", round))
    dates = {key: date.fromisoformat(given.pop(key)) for key in ("postmark", "received") if key in given}
    form = given.pop("form", "cabrillo")
    declared = {"operator": "single", "power": "LOW", "band": "ALL", "mode": "MIXED"}
    declared |= {key: value.replace("_", " ") for key, value in given.items()}
    declared["operators"] = tuple(filter(None, given.get("operators", "").split(",")))
    declared["expedition"] = given.get("expedition") == "yes"
    assert set(declared) <= {field.name for field in fields(Header)}
    header = Header(call, **declared)
    lines = [
        _line(row, at, header, sends, rules, number)
        for at, row in enumerate(filter(str.strip, rows.split(";")), 1)
    ]
    return Log(f"{call}-{number}-{n}", number, header, tuple(lines), form, f"{call}.log", **dates)


def _line(row, serial, header, sends, rules, number):
    words = row.upper().split()
    withdrawn = words[0] == "X" and bool(words.pop(0))
    given = {}
    while "=" in words[0]:
        given.update([words.pop(0).split("=")])
    where = words.pop(0)
    band, khz = (where, 0) if where in BANDS else (band_at(int(where)), int(where))
    mode = words.pop(0) if words[0] in MODES else rules.modes[0]
    hour = words.pop(0)
    time = (
        rules.round(number).first // DAY * DAY
        + DAY * hour.count("+")
        + int(hour[-4:-2]) * 60
        + int(hour[-2:])
    )
    call = words.pop(0)
    listener = header.operator == "listener"
    correspondent = words.pop() if listener else ""
    own, theirs = iter(given["SENT"].split(",") if "SENT" in given else sends), iter(words)
    sent, received = [], []
    for field in rules.exchange:
        report = usual_report(mode) if field.kind == "report" else ""
        sent.append(
            ""
            if listener
            else report or (f"{serial:03}" if field.kind == "serial" else next(own, f"{serial:03}"))
        )
        received.append(report or next(theirs, ""))
    locator = given.get("LOCATOR", "")
    return Line(
        time,
        band,
        mode,
        call,
        tuple(sent),
        tuple(received),
        khz,
        row.strip(),
        serial,
        correspondent,
        locator,
        withdrawn,
    )
