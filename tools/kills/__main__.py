"""Starts real processes, stops each at a seeded point of its work, and checks the event that it leaves.

The event must open, with every action that was confirmed and no half of one, and take more work.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from tools.kills.trial import BLOWS, Blow, Result, Trials
from tools.kills.work import WORKS, prepare


def results(each: int, seed: int) -> Iterator[tuple[str, Blow, Result]]:
    with TemporaryDirectory() as scratch:
        base = prepare(Path(scratch) / "base")
        for work in WORKS:
            trials = Trials(work, base, Path(scratch))
            for number, blow in enumerate(islice(cycle(BLOWS), each)):
                yield work.name, blow, trials.run(blow, Random(f"{seed} {work.name} {number}"))


def main() -> None:
    parser = argparse.ArgumentParser("python -m tools.kills", description=__doc__)
    parser.add_argument("--each", type=int, default=120, help="processes for each kind of work")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    table: dict[str, Counter[str]] = {}
    for name, blow, result in results(options.each, options.seed):
        if result.fault:
            print(f"{name}, {blow}: {result.fault}", file=sys.stderr)
        counts = {
            "started": 1,
            "killed": int(result.stopped and blow != "full disk"),
            "mid-write": int(result.mid_write and blow != "full disk"),
            "disk full": int(result.stopped and blow == "full disk"),
            "faults": int(bool(result.fault)),
        }
        table.setdefault(name, Counter()).update(counts)
    total = sum(table.values(), Counter[str]())
    columns = ("started", "killed", "mid-write", "disk full", "faults")
    print(f"{'':10}", *(f"{column:>10}" for column in columns))
    for name, row in (*table.items(), ("all", total)):
        print(f"{name:10}", *(f"{row[column]:10}" for column in columns))
    sys.exit(bool(total["faults"]))


if __name__ == "__main__":
    main()
