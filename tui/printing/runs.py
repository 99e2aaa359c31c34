"""Printing and publishing, and how each tells what it did."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from certificates.edition import Edition
from certificates.folder import PRIVATE, Delivered, Progress
from certificates.printing import CARDS, DIPLOMAS, MAIL, PRINTER, print_all
from certificates.publishing import publish_all
from certificates.results.website import REPORTS
from scoring.language import Message, Translator
from transcription.store.schema import SUFFIX

_ = Translator(__package__)


class Run(NamedTuple):
    name: str
    title: Message
    about: Message
    doing: Message
    folder: Message  # how the name of its usual folder ends
    front_page: str  # the file to look at first
    write: Callable[[Edition, Path, Progress | None], Delivered]
    summary: Callable[[Delivered], list[str]]


def _item(name: str, text: str) -> str:
    return f"  {name:<11} {text}"


def _printing_summary(delivered: Delivered) -> list[str]:
    diplomas, cards, drafts = (delivered.count(name) for name in (DIPLOMAS, CARDS, MAIL))
    lines = [
        _("Printed into {folder}:", folder=delivered.folder),
        _item(f"{DIPLOMAS}/", _.plural("{n} diploma", "{n} diplomas", diplomas)),
        *([_item(f"{CARDS}/", _.plural("{n} QSL card", "{n} QSL cards", cards))] if cards else []),
        _item(f"{PRINTER}/", _("sheets for the printer, and the blank log")),
    ]
    if delivered.count(PRIVATE):
        text = _.plural(
            "the dispatch list, labels and {n} mail draft",
            "the dispatch list, labels and {n} mail drafts",
            drafts,
        )
        lines.append(_item(f"{PRIVATE}/", text if drafts else _("the dispatch list and labels")))
    if not diplomas + cards + len(delivered.refusals):
        lines.append(_("Nobody has won anything yet. Bring in some logs first."))
    return lines + _removed(delivered)


def _publishing_summary(delivered: Delivered) -> list[str]:
    reports = sum(path.startswith(f"{REPORTS}/") and path.endswith(".html") for path in delivered.written)
    lines = [
        _("Published into {folder}:", folder=delivered.folder),
        _item("index.html", _("the site; also results.pdf, bulletin.txt and tables/")),
        _item(f"{REPORTS}/", _.plural("{n} entrant's report", "{n} entrants' reports", reports)),
    ]
    secrets = [
        own.name
        for own in sorted(delivered.folder.iterdir())
        if own.name == PRIVATE or (SUFFIX in own.name and not own.name.startswith("."))
    ]
    if secrets:
        lines.append(
            _(
                "These hold addresses; leave them out when you share the folder: {names}",
                names=", ".join(secrets),
            )
        )
    return lines + _removed(delivered)


def _removed(delivered: Delivered) -> list[str]:
    n = len(delivered.removed)
    text = _.plural(
        "{n} file of the last run no longer applies, and was removed.",
        "{n} files of the last run no longer apply, and were removed.",
        n,
    )
    return [text] if n else []


_PRINT = Run(
    "print",
    _.later("Diplomas and cards"),
    _.later(
        "A PDF for each award; all of them together for the printer; the dispatch list, "
        "address labels and e-mail drafts. The folder holds addresses, so it stays with the committee."
    ),
    _.later("Printing"),
    _.later("diplomas"),
    f"{PRINTER}/diplomas.pdf",
    print_all,
    _printing_summary,
)
_PUBLISH = Run(
    "publish",
    _.later("Results and reports"),
    _.later(
        "The results as web pages that work offline, as a PDF, as tables for Excel and as a text bulletin, "
        "with each entrant's report. They hold no address, so the whole folder can be shared."
    ),
    _.later("Publishing"),
    _.later("results"),
    "index.html",
    publish_all,
    _publishing_summary,
)
RUNS = {run.name: run for run in (_PRINT, _PUBLISH)}
