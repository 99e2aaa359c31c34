"""The kinds of work that are cut short. Each yields at the moment when a volunteer is told "saved"."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path

from scoring.records import Log
from scoring.rulebook import builtin_text, parse_rulebook
from scoring.rulings import Ruling
from scoring.times import moment_of
from tools.kills.later import later_release
from transcription.disputes.merging import merge
from transcription.event import Event
from transcription.intake.importing import import_paths
from transcription.simulation.season import simulate
from transcription.store.backups import back_up_if_due
from transcription.store.restore import restore

EVENT = "event.arbitro"

Actions = Callable[[Path], Iterator[object]]


@dataclass(frozen=True)
class Work:
    name: str
    actions: Actions
    by_parts: Actions | None = None  # the same work, where an action has parts that each stand alone
    release: Callable[[], AbstractContextManager[object]] = nullcontext


def prepare(folder: Path) -> Path:
    """An event with one round's logs, two batches of files to import, and two colleagues' copies."""
    rulebook = parse_rulebook(builtin_text("scc"), 2026)
    logs = simulate(rulebook, seed=1, stations=8, lines=12, rounds=range(1, 6)).logs
    for name, author, number in ((EVENT, "Ana", 1), ("luis.arbitro", "Luis", 4), ("rosa.arbitro", "Rosa", 5)):
        with Event.create(folder / name, rulebook, author) as event:
            for log in logs:
                if log.round == number:
                    event.add_log(log.round, log.header, log.lines)
    calls = sorted(
        {log.call for log in logs if log.round == 2} & {log.call for log in logs if log.round == 3}
    )
    for at, call in enumerate(calls[:6]):
        # Two rounds to a file, so that half a file would show.
        own = [log for log in logs if log.call == call and log.round in (2, 3)]
        (folder / f"batch-{at % 2}").mkdir(exist_ok=True)
        (folder / f"batch-{at % 2}" / f"{at}.log").write_text(_cabrillo(own), encoding="utf-8")
    return folder


def _cabrillo(logs: list[Log]) -> str:
    call = logs[0].call
    rows = (
        " ".join(
            (
                f"QSO: 7020 CW {moment_of(own.time or 0):%Y-%m-%d %H%M}",
                call,
                *own.sent,
                own.call,
                *own.received,
            )
        )
        for log in logs
        for own in log.lines
    )
    return "\n".join(["START-OF-LOG: 3.0", f"CALLSIGN: {call}", *rows, "END-OF-LOG:"])


def _import(folder: Path) -> Iterator[object]:
    with Event.open(folder / EVENT, "Ana") as event:
        for batch in sorted(folder.glob("batch-*")):
            yield import_paths(event, [batch])


def _import_singly(folder: Path) -> Iterator[object]:
    with Event.open(folder / EVENT, "Ana") as event:
        for file in sorted(folder.glob("batch-*/*")):
            yield import_paths(event, [file])


def _rule(folder: Path) -> Iterator[object]:
    with Event.open(folder / EVENT, "Ana") as event:
        for log in event.logs[:5]:
            voided = [Ruling("void", log.call, 1, line, reason="Unsigned") for line in log.identities[:3]]
            records = event.decide(*voided)
            yield records
        yield event.undo(records[0].id)
        back_up_if_due(event.journal)


def _merge(folder: Path) -> Iterator[object]:
    with Event.open(folder / EVENT, "Ana") as event:
        for name in ("luis.arbitro", "rosa.arbitro"):
            yield merge(event, folder / name)


def _migrate(folder: Path) -> Iterator[object]:
    with later_release():
        Event.open(folder / EVENT).close()
    yield None


def _restore(folder: Path) -> Iterator[object]:
    yield restore(folder / EVENT, folder / "luis.arbitro")


WORKS = (
    Work("import", _import, _import_singly),
    Work("ruling", _rule),
    Work("merge", _merge),
    Work("migration", _migrate, release=later_release),
    Work("restore", _restore),
)
