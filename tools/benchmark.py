"""Measures speed and memory on simulated seasons of twelve rounds, and says which targets are met.

    python -m tools.benchmark [--lines 500000] [--runs 5]

It needs the `test` extra, and Linux or macOS for the terminal and the memory figure.
"""

import argparse
import os
import pty
import select
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path
from statistics import quantiles
from typing import NamedTuple

from certificates.designs import DESIGNS
from certificates.diploma import diploma_pdf
from certificates.edition import Edition
from certificates.look import Look
from scoring.rulebook import builtin_text, parse_rulebook
from scoring.rulings import Ruling
from transcription.event import LIST, Event
from transcription.export.cabrillo import cabrillo_text
from transcription.paper.flags import Flagger
from transcription.paper.folder import paper_of, set_header
from transcription.paper.shorthand import typed_rows
from transcription.paper.typist import Typist
from transcription.simulation.season import Season, simulate
from transcription.store.backups import folder_of
from tui.sitting import Sitting

LINES_PER_LOG = 70
ARBITRO = [sys.executable, "-m", "tui", "--lang", "en"]
BASELINE = """
import pathlib, sys
from cabrillo.parser import parse_log_file
for file in pathlib.Path(sys.argv[1]).iterdir():
    parse_log_file(file, ignore_unknown_key=True, check_categories=False, ignore_order=True)
"""


class Figure(NamedTuple):
    name: str
    value: float
    unit: str
    most: float | None = None
    least: float | None = None

    @property
    def met(self) -> bool:
        return (self.most is None or self.value <= self.most) and (
            self.least is None or self.value >= self.least
        )

    def __str__(self) -> str:
        target = f"at most {self.most:g}" if self.most else f"at least {self.least:g}" if self.least else ""
        verdict = "" if not target else "met" if self.met else "MISSED"
        return f"{self.name:<58}{self.value:>9.2f} {self.unit:<9}{target:<14}{verdict}"


class Job(NamedTuple):
    """The whole job on one season: the best of several runs."""

    lines: int
    seconds: float
    baseline: float
    peak_bytes: int
    event: Path


def season_of(lines: int, rounds: int = 12) -> Season:
    rulebook = parse_rulebook(builtin_text("scc"), 2026)
    stations = round(lines / rounds / LINES_PER_LOG)
    return simulate(
        rulebook, seed=2026, stations=stations, lines=LINES_PER_LOG + 1, rounds=range(1, rounds + 1)
    )


def add_lists(event: Event, season: Season) -> None:
    for name, rows in season.lists.tables.items():
        event.record(LIST, {"name": name, "rows": rows})


def run(command: list[str | Path]) -> tuple[float, int]:
    """Wall time, and peak memory in bytes.

    A small process starts the command: a child of this one would inherit its peak, which holds a season.
    """
    measure = (
        "import resource, subprocess, sys, time; start = time.perf_counter();"
        "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL);"
        "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    seconds, peak = subprocess.check_output([sys.executable, "-c", measure, *command], text=True).split()
    return float(seconds), int(peak) * (1 if sys.platform == "darwin" else 1024)


def whole_job(folder: Path, lines: int, runs: int) -> Job:
    season, logs, event = season_of(lines), folder / "logs", folder / "season.arbitro"
    logs.mkdir(parents=True)
    for log in season.logs:
        (logs / f"{log.round:02}-{log.call}.log").write_text(
            cabrillo_text(log, season.rulebook), encoding="utf-8"
        )
    ours, theirs, peak = [], [], 0
    for _run in range(runs):
        event.unlink(missing_ok=True)
        shutil.rmtree(folder_of(event), ignore_errors=True)
        steps = [run([*ARBITRO, "new", event, "--rules", "scc", "--year", "2026"])]
        with Event.open(event) as opened:
            add_lists(opened, season)
        steps += [run([*ARBITRO, "import", event, logs]), run([*ARBITRO, "results", event, "--json"])]
        ours.append(sum(seconds for seconds, _bytes in steps))
        peak = max(peak, *(size for _seconds, size in steps))
        theirs.append(run([sys.executable, "-c", BASELINE, logs])[0])
    return Job(sum(len(log.lines) for log in season.logs), min(ours), min(theirs), peak, event)


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def rulings_to_standings(path: Path) -> list[float]:
    """Rulings of several kinds, each stored and judged as at the desk. `clock` repeats a cross-check."""
    with closing(Sitting(path, "benchmark")) as sitting:
        event = sitting.event
        sitting.judge()

        def decide(ruling: Ruling) -> float:
            return timed(lambda: (event.decide(ruling), sitting.judge()))

        return [
            decide(ruling)
            for log in event.logs[::60]
            for ruling in (
                Ruling("void", log.call, log.round, log.identities[0], reason="benchmark"),
                Ruling("penalty", log.call, log.round, number=100, reason="benchmark"),
                Ruling("clock", log.call, log.round, number=3, reason="benchmark"),
                Ruling("disqualify", log.call, reason="benchmark"),
            )
        ]


def enter_to_flag(path: Path, lines: int) -> list[float]:
    """Ten logs are keyed in turn into one large round. Each row is read, stored on the disk, and checked."""
    season = season_of(lines, rounds=1)
    seconds: list[float] = []
    with Event.create(path, season.rulebook) as event:
        with event.journal.step():
            add_lists(event, season)
            for log in season.logs[10:]:
                event.add_log(1, log.header, log.lines)
        for log in season.logs[:10]:
            set_header(event, paper_of(event, 1, log.call), log.header)
            typist = Typist.first(event, 1, log.call)
            flagger = Flagger(event, typist.paper)
            for text in typed_rows(typist.reader, log.lines):
                start = time.perf_counter()
                typist.add(text)
                flagger.review(typist.paper.log, typist.rows)
                seconds.append(time.perf_counter() - start)
            typist.finish()
    return seconds


def start_to_screen(path: Path, sign: bytes) -> float:
    """From starting the process on a terminal of 80×24 until `sign` is drawn on it."""
    ours, theirs = pty.openpty()
    environment = os.environ | {"TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24"}
    start, drawn = time.perf_counter(), b""
    with subprocess.Popen(
        [*ARBITRO, path], stdin=theirs, stdout=theirs, stderr=theirs, env=environment
    ) as desk:
        try:
            while sign not in drawn:
                if not select.select([ours], [], [], 30)[0]:
                    raise TimeoutError(f"the desk never drew {sign!r}")
                drawn += os.read(ours, 1 << 16)
            return time.perf_counter() - start
        finally:
            desk.kill()
            os.close(ours)
            os.close(theirs)


def diplomas_a_second(path: Path, design: str) -> tuple[float, int]:
    with Event.open(path) as event:
        edition = Edition(event.outcome(), Look({"design": design}))
        awards = [award for award in event.outcome().awards if award.rule.kind != "card"]
    sizes: list[int] = []
    seconds = timed(lambda: sizes.extend(len(diploma_pdf(edition, award)) for award in awards * 3))
    return len(sizes) / seconds, max(sizes)


def figures(folder: Path, lines: int, runs: int) -> Iterator[Figure]:
    small = whole_job(folder / "small", lines // 10, runs)
    large = whole_job(folder / "large", lines, runs)
    for job in (small, large):
        yield Figure(f"new, import and results, {job.lines:,} lines", job.seconds, "s")
        yield Figure("  the cabrillo package, parsing the same files", job.baseline, "s")
    yield Figure("the whole job against parsing alone", large.seconds / large.baseline, "times", most=2)
    growth = large.seconds / large.lines / (small.seconds / small.lines)
    yield Figure("cost of a line at ten times the size", growth, "times", most=1.3)
    yield Figure("peak memory", large.peak_bytes / large.lines / 1000, "KB/line", most=1)
    keyed = enter_to_flag(folder / "round.arbitro", lines // 25)
    name = f"Enter to flag, a round of {lines // 25:,} lines, 99th percentile"
    yield Figure(name, 1000 * quantiles(keyed, n=100)[-1], "ms", most=50)
    with Event.open(small.event) as event:
        first_call = min(log.call for log in event.logs).encode()
    for name, sign in (("the round's menu", b"F1"), ("its table of logs", first_call)):
        start = min(start_to_screen(small.event, sign) for _run in range(runs))
        yield Figure(f"start to {name}, {small.lines:,} lines", start, "s", most=1)
    slowest = max(rulings_to_standings(small.event))
    yield Figure(
        f"ruling to new standings, {small.lines:,} lines, the slowest", 1000 * slowest, "ms", most=200
    )
    rates, sizes = zip(*(diplomas_a_second(small.event, design) for design in DESIGNS), strict=True)
    yield Figure("diplomas, in the slowest design", min(rates), "a second", least=30)
    yield Figure("the largest diploma of any design", max(sizes) / 1000, "KB", most=100)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--lines", type=int, default=500_000, help="the larger season; the other is a tenth of it"
    )
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ARBITRO_HOME"] = str(Path(folder) / "home")
        for figure in figures(Path(folder), options.lines, options.runs):
            print(figure, flush=True)
            missed |= not figure.met
    sys.exit(missed)


if __name__ == "__main__":
    main()
