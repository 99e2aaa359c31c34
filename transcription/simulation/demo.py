"""The demo: an invented season, as it would stand on a committee's desk late in its third round."""

import tempfile
from collections.abc import Iterable
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from scoring.doubts import open_doubts
from scoring.doubts.model import KEEP, on_line
from scoring.doubts.queue import compare
from scoring.language import Translator
from scoring.outcome import Entry, Verdict
from scoring.records import Log
from scoring.rulebook import builtin_text, parse_rulebook
from transcription.disputes.hearing import record_claim
from transcription.disputes.stages import publish
from transcription.event import LIST, SUFFIX, Event
from transcription.export.cabrillo import cabrillo_text
from transcription.intake.account import Given
from transcription.intake.importing import import_paths
from transcription.paper.envelopes import attach_to, register
from transcription.paper.folder import set_header
from transcription.paper.model import PaperLog
from transcription.paper.typist import Typist
from transcription.simulation import plots
from transcription.simulation.practice import practice_sheet
from transcription.simulation.season import Faults, Season, simulate

_ = Translator(__package__)

_CONTEST, _YEAR, _SEED = "scc", 2026, 7
_FINAL, _PROVISIONAL, _OPEN = 1, 2, 3
_SECRETARY = "Odalys"


class Demo(NamedTuple):
    path: Path
    round: int  # the one in hand
    call: str  # whose envelope waits to be keyed
    sheet: Path  # what is in that envelope
    inbox: Path  # electronic logs that are yet to be imported


class _Pile(NamedTuple):
    """The open round's logs, by how far each has got."""

    imported: list[Log]
    inbox: list[Log]
    keyed: Log
    late: Log
    practice: Log


def demo_season() -> Season:
    rulebook = parse_rulebook(builtin_text(_CONTEST), _YEAR)
    faults = Faults(call=0.004, exchange=0.004, unlogged=0.006, dupe=0.005)
    return simulate(rulebook, seed=_SEED, stations=28, lines=32, rounds=range(1, _OPEN + 1), faults=faults)


def build_demo(path: Path, by: str = _SECRETARY) -> Demo:
    """The practice sheet and the inbox go beside the event."""
    season = demo_season()
    pile = _pile(season)
    postal = {log.call for log in (pile.keyed, pile.late, pile.practice)}
    stem = path.name.removesuffix(SUFFIX)
    sheet = path.with_name(_("{event}-paper-{call}.txt", event=stem, call=pile.practice.call))
    demo = Demo(path, _OPEN, pile.practice.call, sheet, path.with_name(_("{event}-inbox", event=stem)))
    with Event.create(path, season.rulebook, by, invented=True) as event:
        for name, rows in season.lists.tables.items():
            event.record(LIST, {"name": name, "rows": list(rows)})
        for number in (_FINAL, _PROVISIONAL):
            logs = [log for log in season.logs if log.round == number]
            _import(event, [log for log in logs if log.call not in postal])
            for log in logs:
                if log.call in postal:
                    _key(event, log, posted_after=2)
            _close(event, number)
        publish(event, _FINAL, "final", _day(event, _FINAL, 40), _("An invented round."))
        _claim(event)
        _import(event, pile.imported)
        _key(event, pile.keyed, posted_after=1)
        _key(event, pile.late, posted_after=6)
        paper = _register(event, pile.practice, posted_after=3)
        attach_to(event, paper, sheet.name, practice_sheet(pile.practice).encode())
        _write(event, pile.inbox, demo.inbox)
    sheet.write_text(practice_sheet(pile.practice), encoding="utf-8")
    return demo


def _pile(season: Season) -> _Pile:
    rulebook = season.rulebook
    usual = [
        log
        for log in season.logs
        if (log.round, log.header.operator, log.header.band) == (_OPEN, "single", "ALL")
        and log.header.club
        and not rulebook.is_foreign(log.call)
    ]
    logs = plots.shortened(season, usual[0], 8)
    practice = logs.pop(usual[0].call)
    # The practice log's flags come from logs that are in already, and that have no trouble of their own.
    partners = {practice.call, *(line.call for line in practice.lines)}
    others = [log.call for log in usual if log.call not in partners]
    keyed, late, local, moved, hasty = map(logs.pop, others[:5])
    codes = [row["code"] for row in season.lists.tables["municipalities"]]

    def other_than(code: str) -> str:
        return codes[codes.index(code) - 1]

    practice = plots.misheard(practice, 2)
    practice = plots.miscopied_code(practice, 5, other_than(practice.lines[5].received[-1]))
    inbox = [logs.pop(call) for call in sorted(logs.keys() - partners)[:2]]
    troubled = [
        plots.in_local_time(local, -5),
        plots.misspelling_its_club(plots.misheard(plots.misheard(hasty, 6), 9)),
        plots.declaring_another_code(moved, other_than(moved.header.municipality)),
    ]
    return _Pile(
        [*logs.values(), *troubled], inbox, plots.misheard(plots.smudged(keyed, 6), 12), late, practice
    )


def _day(event: Event, number: int, days_after: int) -> date:
    # A laptop with a flat battery may think that the season is still to come.
    return min(event.rulebook.round(number).day + timedelta(days_after), date.today())


def _write(event: Event, logs: Iterable[Log], folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for log in logs:
        (folder / f"{log.call}.log").write_text(cabrillo_text(log, event.rulebook), encoding="utf-8")


def _import(event: Event, logs: list[Log]) -> None:
    day = event.rulebook.round(logs[0].round or 0).day
    with tempfile.TemporaryDirectory() as folder:
        _write(event, logs, Path(folder))
        import_paths(event, [Path(folder)], Given(received=day + timedelta(2)))


def _register(event: Event, log: Log, *, posted_after: int) -> PaperLog:
    number = log.round or 0
    postmark = event.rulebook.round(number).day + timedelta(posted_after)
    return register(
        event,
        log.call,
        number,
        postmark=postmark,
        received=postmark + timedelta(11),
        address=log.header.address,
    )


def _key(event: Event, log: Log, *, posted_after: int) -> None:
    with event.journal.step():
        set_header(event, _register(event, log, posted_after=posted_after), log.header)
        typist = Typist.first(event, log.round or 0, log.call)
        typist.add_lines([line._replace(khz=0) for line in log.lines])
        typist.finish()


def _close(event: Event, number: int) -> None:
    reason = _("Checked against both logs.")
    for doubt in open_doubts(event.outcome(), number):
        event.decide(*doubt.rulings_for(KEEP, reason))
    publish(event, number, "provisional", _day(event, number, 26))


def _claim(event: Event) -> None:
    """For the lost line that would gain its station the most."""
    outcome = event.outcome()

    def gain(entry: Entry, lost: Verdict) -> int:
        return compare(outcome, event.outcome([on_line("accept", entry, lost.contact)])).stake

    entries = outcome.rounds[_PROVISIONAL].entries
    lines = [(entry, own) for entry in entries for own in entry.verdicts if own.status == "not-in-log"]
    entry, lost = max(lines, key=lambda line: gain(*line))
    text = _(
        "I am sure of my contact with {call}, who has since sent me a QSL card.", call=lost.contact.line.call
    )
    received = _day(event, _PROVISIONAL, 28)
    record_claim(event, entry.call, text, round_number=_PROVISIONAL, qsos=[lost.contact.n], received=received)
