"""The year of some logs, for an event that is yet to be made for them."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from scoring.rulebook import Rulebook
from scoring.times import moment_of
from transcription.intake.folders import files_under
from transcription.intake.opening import findings_in, opened
from transcription.readers.reading import Reading, Setting

_SAMPLE = 5


def year_of_logs(paths: Sequence[Path], rulebook: Rulebook, event: Path) -> int:
    """That of most of a few of them, since one may have a wrong date. Failing that, the rulebook's."""
    files, setting = files_under(paths, event), Setting(rulebook)
    years: Counter[int] = Counter()
    for source in opened(files[:: len(files) // _SAMPLE or 1]):
        for _source, found in findings_in(source, setting):
            times = [line.time for line in found.lines if line.time] if isinstance(found, Reading) else []
            years.update(moment_of(time).year for time in times[:1])
    return next((year for year, logs in years.items() if 2 * logs > years.total()), rulebook.year)
