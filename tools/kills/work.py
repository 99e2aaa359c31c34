"""The kinds of work that are cut short. Each yields at the moment when a volunteer is told "saved"."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from scoring.records import Header
from scoring.rulebook import builtin_text, parse_rulebook
from scoring.rulings import Ruling
from tools.kills.later import later_release
from transcription.disputes.merging import merge
from transcription.event import Event
from transcription.export.cabrillo import cabrillo_text
from transcription.intake.importing import import_paths
from transcription.paper.envelopes import register
from transcription.paper.folder import paper_of, set_header
from transcription.paper.typist import Typist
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
        both = replace(own[0], lines=own[0].lines + own[1].lines)
        (folder / f"batch-{at % 2}").mkdir(exist_ok=True)
        (folder / f"batch-{at % 2}" / f"{at}.log").write_text(cabrillo_text(both, rulebook), encoding="utf-8")
    return folder


def _key(folder: Path) -> Iterator[object]:
    with Event.open(folder / EVENT, "Ana") as event:
        yield register(event, "CO3ZZA", 1, postmark=date(2026, 1, 6))
        yield set_header(event, paper_of(event, 1, "CO3ZZA"), Header("CO3ZZA", municipality="PM"))
        typist = Typist.first(event, 1, "CO3ZZA")
        for row in ("40 2003 co2zzb pz", "7 cm6zzc pm", "9 co8zzd cq"):
            yield typist.add(row)
        yield typist.add("80m 2058 co2zzb pz", "04 cm6zzc pm", "5 cl4zze ij")
        yield typist.edit(typist.rows[1].id, "40 2007 cm6zzs pm")
        typist.delete([row.id for row in typist.rows[2:4]])
        yield None
        typist.finish()
        yield None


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
    Work("keying", _key),
    Work("import", _import, _import_singly),
    Work("ruling", _rule),
    Work("merge", _merge),
    Work("migration", _migrate, release=later_release),
    Work("restore", _restore),
)
