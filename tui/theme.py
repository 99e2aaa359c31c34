"""The desk's colours, in dark and light. No meaning rests on them alone."""

from typing import ClassVar

from textual.scrollbar import ScrollBarRender
from textual.theme import Theme


def _theme(name: str, *, dark: bool, paper: str, card: str, bar: str, ink: str, **tones: str) -> Theme:
    key = tones["key"]
    variables = {
        "input-cursor-background": ink,
        "input-cursor-foreground": paper,
        "input-selection-background": tones["cursor"],
        "scrollbar": tones["rule"],
        "scrollbar-hover": key,
        "scrollbar-active": key,
        **dict.fromkeys(("scrollbar-background", "scrollbar-background-hover"), card),
        "scrollbar-background-active": card,
    }
    return Theme(
        name,
        primary=key,
        accent=key,
        success=tones["good"],
        warning=tones["warn"],
        error=tones["bad"],
        foreground=ink,
        background=paper,
        surface=card,
        panel=bar,
        dark=dark,
        variables=variables | tones,
    )


DARK = _theme(
    "dark",
    dark=True,
    paper="#1b1d21",
    card="#25282e",
    bar="#30343b",
    ink="#e2e2dc",
    key="#87b7ea",
    good="#8fcb8f",
    warn="#e5c07b",
    bad="#f29089",
    faint="#9ba1aa",
    rule="#555b66",
    cursor="#2c4a70",
)
LIGHT = _theme(
    "light",
    dark=False,
    paper="#fbfaf7",
    card="#efeeea",
    bar="#e1e0da",
    ink="#202226",
    key="#14559e",
    good="#1b6a2c",
    warn="#7d5200",
    bad="#ab241c",
    faint="#5b6068",
    rule="#b0b0aa",
    cursor="#c6dcf5",
)
THEMES = {theme.name: theme for theme in (DARK, LIGHT)}


class WholeCellScrollBar(ScrollBarRender):
    """A Windows console has no eighths of a block."""

    VERTICAL_BARS: ClassVar[list[str]] = [" "]
    HORIZONTAL_BARS: ClassVar[list[str]] = [" "]
