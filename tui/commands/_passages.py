"""Passages and documents, for the terminal or for a file."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeVar

import click

from scoring.document import Document, Passage
from scoring.language import Translator, speaking
from transcription.event import Event
from tui.commands._arguments import PATH, F
from tui.commands._output import say, warn
from tui.disputes.saving import lacking_in, save_document

_ = Translator(__package__)

T = TypeVar("T")


def in_both_languages(words: Callable[[], T]) -> dict[str, T]:
    """For rows, which are the same whatever the reader's language."""
    with speaking("en"):
        english = words()
    with speaking("es"):
        return {"text": english, "text_es": words()}


def passage_lines(passages: Iterable[Passage]) -> str:
    return "\n".join(line for own in passages for line in (own.text, *(f"  {more}" for more in own.details)))


def out_option(function: F) -> F:
    """Passes `out`, for `deliver`."""
    text = _("Write it to this file, a .pdf or a .txt, instead of showing it.")
    return click.option("--out", metavar=_("FILE"), type=PATH, help=text)(function)


def deliver(event: Event, document: Document, out: Path | None) -> None:
    if out:
        say(_("Written to {path}.", path=save_document(event, document, out)))
        for warning in lacking_in(document, out):
            warn(warning)
    else:
        say(document.text().rstrip())
