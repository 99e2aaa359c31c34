"""Passages and documents, for the terminal or for a file."""

from collections.abc import Iterable
from pathlib import Path

import click

from scoring.document import Document, Passage
from scoring.language import Translator
from transcription.event import Event
from tui.commands._arguments import PATH, F
from tui.commands._output import say
from tui.disputes.saving import save_document

_ = Translator(__package__)


def passage_lines(passages: Iterable[Passage]) -> str:
    return "\n".join(line for own in passages for line in (own.text, *(f"  {more}" for more in own.details)))


def out_option(function: F) -> F:
    """Passes `out`, for `deliver`."""
    text = _("Write it to this file, a .pdf or a .txt, instead of showing it.")
    return click.option("--out", metavar=_("FILE"), type=PATH, help=text)(function)


def deliver(event: Event, document: Document, out: Path | None) -> None:
    if out:
        say(_("Written to {path}.", path=save_document(event, document, out)))
    else:
        say(document.text().rstrip())
