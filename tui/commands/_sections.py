"""Prose under headings, wrapped for the terminal."""

import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence

from tui.commands._output import say

_WIDEST = 100


def print_sections(sections: Iterable[tuple[str, Sequence[str]]]) -> None:
    """In a file or a pipe each sentence stays on one line, so that it can be searched."""
    width = min(shutil.get_terminal_size().columns - 1, _WIDEST) if sys.stdout.isatty() else sys.maxsize
    blocks = (
        [
            title,
            *(textwrap.fill(text, width, initial_indent="  ", subsequent_indent="    ") for text in texts),
        ]
        for title, texts in sections
    )
    say("\n\n".join("\n".join(block) for block in blocks))
