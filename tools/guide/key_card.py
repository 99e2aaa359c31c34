"""One page of keys, taken from the screens themselves."""

from collections.abc import Mapping, Sequence

from certificates.paper.colours import QUIET, RULE
from certificates.paper.page import PAPERS, Page, Style
from scoring.language import language
from tui.actions import ACTIONS
from tui.keys import ANYWHERE, ON_THE_ROUND, Key, key_name

Rows = list[tuple[str, str]]

_WORDS = {
    "title": ("Teclas de arbitro", "The keys of arbitro"),
    "note": (
        "No hay que guardar: lo que ve ya está en el disco.",
        "Nothing needs saving: what you see is on disk.",
    ),
    "anywhere": ("En todas las pantallas", "On every screen"),
    "round": ("En la ronda", "On the round"),
    "keying": ("Al teclear (T)", "Keying in (T)"),
    "rows": ("Una línea: banda, hora, indicativo, intercambio", "A row: band, time, call, exchange"),
    "review": ("Al revisar (R)", "Reviewing (R)"),
    "entry": ("En el log de una estación", "On a station's log"),
    "F1": ("Explicar la pantalla", "Explain the screen"),
    "Ctrl+P": ("Buscar cualquier acción por su nombre", "Find any action by its name"),
    "Esc": ("Volver", "Go back"),
    "40 2003 co2zzb pz": ("40 m, a las 20:03", "40 m, at 20:03"),
    "7 cm6zzc pm": ("a las 20:07", "at 20:07"),
    "9 579 co8zzd 559 cq": ("dio 579 y recibió 559", "579 given, 559 received"),
    "80m 15 cm?zzc pm": ("otra banda; una letra ilegible", "another band; a letter unread"),
}
_MARGIN, _GUTTER, _LINE = 42, 22, 12.6
# Letter is shorter than A4, and the card must print on both.
_SIZE = (PAPERS["a4"][0], PAPERS["letter"][1])
_KEY, _TEXT = Style("bold", 9), Style("text", 9)


def _say(name: str) -> str:
    return _WORDS[name][language() == "en"]


def _actions(keys: Mapping[str, str]) -> Rows:
    return [(key_name(key), str(ACTIONS[name].about)) for name, key in keys.items()]


def key_card(screens: Mapping[str, Sequence[Key]]) -> bytes:
    def own(screen: str) -> Rows:
        keys = [key for key in screens[screen] if key.key not in ("", "f1", "escape", *ANYWHERE.values())]
        return [(key_name(key.key), key.title) for key in keys]

    def said(*names: str) -> Rows:
        return [(name, _say(name)) for name in names]

    everywhere = said("F1", "Ctrl+P", "Esc") + _actions(ANYWHERE)
    examples = said(*(name for name in _WORDS if name[0].isdigit()))
    columns = (
        {"anywhere": everywhere, "round": _actions(ON_THE_ROUND), "entry": own("entry")},
        {"rows": examples, "keying": own("keying"), "review": own("review")},
    )
    page = Page(_SIZE, _say("title"))
    room, top = (page.width - 2 * _MARGIN - _GUTTER) / 2, page.height - _MARGIN - 16
    page.write(_say("title"), _MARGIN, top, Style("capitals", 22), room, "left")
    page.write(_say("note"), page.width - _MARGIN, top, Style("italic", 9, QUIET), room, "right")
    for n, sections in enumerate(columns):
        y = top - 8
        for name, rows in sections.items():
            y = _section(page, _say(name), rows, _MARGIN + n * (room + _GUTTER), y, room)
        if y < _MARGIN / 2:
            raise ValueError("the keys no longer fit on one page")
    return page.pdf()


def _section(page: Page, title: str, rows: Rows, x: float, y: float, room: float) -> float:
    y -= 22
    page.write(title, x, y, Style("bold", 10.5), room, "left")
    page.rule(x, x + room, y - 4, RULE)
    y -= 4
    indent = max(_KEY.width(key) for key, _text in rows) + 9
    for key, text in rows:
        page.write(key, x, y - _LINE, _KEY, indent, "left")
        for line in _TEXT.wrapped(text, room - indent):
            y -= _LINE
            page.write(line, x + indent, y, _TEXT, room - indent, "left")
    return y
