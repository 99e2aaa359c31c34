"""An entrant's report as plain text, to send by e-mail or to print."""

import textwrap
from collections.abc import Iterable, Iterator

from certificates.results.papers import BULLETIN_WIDTH, masthead_lines
from certificates.results.report import Remark, Report, Sum
from certificates.results.sections import Results
from certificates.tables import text_file, text_lines
from scoring.language import Translator

_ = Translator(__package__)


def report_text(results: Results, report: Report) -> bytes:
    lines = [*masthead_lines(results), "", _("Report for {call}", call=report.call).upper()]
    lines += filter(None, (report.name, report.club))
    lines += _listed(_("Awards"), report.awards)
    for own in report.sums:
        lines += _sum_lines(own)
    lines += _listed(_("The committee's rulings"), report.rulings)
    for held in report.rounds:
        lines += ["", "", " · ".join(filter(None, (held.title, held.stage))).upper(), "=" * BULLETIN_WIDTH]
        lines += _paragraphs(held.notes)
        lines += _sum_lines(held.sum)
        lines += _listed(_("Lines lost or ruled on"), [*map(_remark_text, held.lost)])
        lines += _listed(_("The committee's rulings"), held.rulings)
        lines += _listed(_("Errors that others made with this station"), [*map(_remark_text, held.others)])
        if held.lines.rows:
            lines += ["", _("Every line"), *text_lines(held.lines, 200)]
    return text_file(lines)


def _paragraphs(texts: Iterable[str]) -> list[str]:
    return [line for text in texts for line in textwrap.wrap(text, BULLETIN_WIDTH)]


def _remark_text(remark: Remark) -> str:
    return "\n".join(filter(None, (f"{remark.heading}: {remark.status}", remark.reason, remark.evidence)))


def _listed(heading: str, items: list[str]) -> Iterator[str]:
    if items:
        yield from ("", heading)
    for item in items:
        for n, paragraph in enumerate(item.split("\n")):
            yield from textwrap.wrap(
                paragraph, BULLETIN_WIDTH, initial_indent="    " if n else "  - ", subsequent_indent="    "
            )


def _sum_lines(own: Sum) -> Iterator[str]:
    yield from ("", own.heading)
    for step in own.steps:
        yield from textwrap.wrap(
            step.text,
            BULLETIN_WIDTH,
            initial_indent=f"{step.sign:>3} {step.number:>8}  ",
            subsequent_indent=" " * 14,
        )
    yield from _paragraphs([own.note])
