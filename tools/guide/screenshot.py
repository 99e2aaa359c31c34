"""The desk's screen as a small SVG that needs no font from the network."""

import re

from tui.app import Desk

_FONTS = re.compile(r"@font-face\s*\{.*?\}", re.DOTALL)
_CLIPS = re.compile(
    r'<clipPath id="[^"]*-line-\d+">.*?</clipPath>| clip-path="url\(#[^)]*-line-\d+\)"', re.DOTALL
)
_MONOSPACE = '"DejaVu Sans Mono", Menlo, Consolas, monospace'


def screenshot(desk: Desk) -> str:
    svg = _CLIPS.sub("", _FONTS.sub("", desk.export_screenshot(title="arbitro", simplify=True)))
    # The number changes with every pixel, and would make each new picture differ on every line.
    svg = re.sub(r"terminal-\d+", "t", svg).replace("Fira Code, monospace", _MONOSPACE)
    # Outside a browser, the spaces that begin a run of text are dropped unless the picture says otherwise.
    svg = svg.replace("<svg ", '<svg xml:space="preserve" ', 1)
    return "".join(f"{line.strip()}\n" for line in svg.splitlines() if line.strip())
