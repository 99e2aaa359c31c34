"""A blank log for an entrant to fill in by hand. Its labels and columns are those that the desk asks for."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from certificates.designs import design_of
from certificates.edition import Edition
from certificates.paper.colours import QUIET, RULE
from certificates.paper.page import PAPERS, Page, Style
from certificates.paper.paths import Outline
from scoring.bands import band_text
from scoring.exchange import label
from scoring.language import Translator
from scoring.reasons import cited
from scoring.rulebook import Rulebook
from scoring.rulebook.model import ExchangeField

_ = Translator(__package__)

_MARGIN, _ROW, _FOOT = 38, 21, 66
_LABEL, _HEADING = Style("text", 9), Style("bold", 7.5)


class Blank(NamedTuple):
    label: str
    share: float = 1  # of its line
    choices: tuple[str, ...] = ()
    under: str = ""  # the heading that a column shares with its neighbours


def _columns(rulebook: Rulebook) -> list[Blank]:
    """From left to right, in the order of a typed row."""
    kinds = {field.kind for field in rulebook.exchange}
    numbered = any(field.kind == "serial" or field.or_serial for field in rulebook.exchange)
    given = _("Given")
    wanted = (
        (Blank(_("Band")), len(rulebook.bands) > 1),
        (Blank(_("Mode")), len(rulebook.modes) > 1),
        (Blank(_("Date"), 1.4), True),
        (Blank(_("Time UTC"), 1.2), True),
        (Blank("RS(T)", under=given), "report" in kinds),
        (Blank(_("Number"), under=given), numbered),
        (Blank(_("Station worked"), 2.4), True),
        *((_received(field), True) for field in rulebook.exchange),
        (Blank(_("Correspondent (SWL only)"), 1.9), rulebook.listeners is not None),
    )
    return [blank for blank, needed in wanted if needed]


def _received(field: ExchangeField) -> Blank:
    if short := {"report": "RS(T)", "serial": _("Number")}.get(field.kind):
        return Blank(short, under=_("Received"))
    text = _("{field} or number", field=label(field)) if field.or_serial else label(field)
    return Blank(text, 2 if field.or_serial else 1.6, under=_("Received"))


def _header_lines(rulebook: Rulebook) -> Iterator[list[Blank]]:
    rules = rulebook.category
    yield [Blank(_("Name and surname"), 2), Blank(_("Call sign"))]
    sent = [Blank(label(field)) for field in rulebook.exchange if field.kind in ("code", "reference")]
    yield [*sent, Blank("Grid Locator"), *([Blank(_("Club"), 1.6)] if rulebook.clubs else [])]
    names = {"single": _("Single"), "multi": _("Multi"), "listener": "SWL"}
    choices: dict[str, list[str]] = {
        _("Operator"): [names[rule.operator] for rule in rules if rule.operator],
        _("Power"): [power for rule in rules for power in rule.powers],
        _("Band"): [_("All") if band == "ALL" else band_text(band) for rule in rules for band in rule.bands],
        _("Mode"): [_("Mixed") if mode == "MIXED" else mode for rule in rules for mode in rule.modes],
        _("Expedition"): [_("Yes"), _("No")] if rulebook.expeditions else [],
    }
    asked = [
        Blank(name, 2 + len(set(own)), tuple(dict.fromkeys(own)))
        for name, own in choices.items()
        if len(set(own)) > 1
    ]
    yield from (asked[at : at + 2] for at in range(0, len(asked), 2))
    if any(rule.operator == "multi" for rule in rules):
        yield [Blank(_("Operators")), Blank(_("E-mail"))]
    else:
        yield [Blank(_("E-mail"))]
    yield [Blank(_("Address"))]


def log_sheet_pdf(edition: Edition) -> bytes:
    """The first page, and one to go on with."""
    rulebook, ink = edition.rulebook, design_of(edition).palette(edition.look).ink
    page = Page(PAPERS[edition.paper], f"{rulebook.title} · Log", edition.organiser)
    room = page.width - 2 * _MARGIN
    for lines in (list(_header_lines(rulebook)), [[Blank(_("Call sign"), 2), Blank(_("Sheet number"))]]):
        y = page.height - _MARGIN - 14
        page.write(rulebook.title, _MARGIN, y, Style("capitals", 19, ink), room - 70, "left")
        page.write("LOG", _MARGIN + room, y, Style("capitals", 19, QUIET, 0.08), 60, "right")
        page.write(edition.organiser, _MARGIN, y - 14, Style("italic", 8.5, QUIET), room, "left")
        y -= 23
        page.rule(_MARGIN, _MARGIN + room, y, ink, 1.2)
        for blanks in lines:
            y -= 24
            _header_line(page, blanks, y)
        _grid(page, _columns(rulebook), y - 16)
        style, advice = Style("italic", 8, QUIET).balanced(" ".join(_advice(edition)), room, 3)
        for n, line in enumerate(advice):
            page.write(line, page.width / 2, _FOOT - 15 - 10.5 * n, style, room)
        page.turn()
    return page.pdf()


def _advice(edition: Edition) -> Iterator[str]:
    rulebook = edition.rulebook
    yield _("Write in block capitals, with a stroke through each zero, and give times in UTC.")
    if rulebook.expeditions:
        yield _("If you change site, give its municipality and grid locator on a row of their own.")
    for requirement in rulebook.requirement:
        if requirement.kind == "cabrillo":
            text = _("This sheet is for your notes: the log must be sent in Cabrillo")
            yield cited(text, requirement.clause) + "."
    for deadline in rulebook.deadline:
        n = deadline.days
        if deadline.of == "postmark":
            text = _.plural("Post the log within {n} day", "Post the log within {n} days", n)
        else:
            text = _.plural("The log must arrive within {n} day", "The log must arrive within {n} days", n)
        yield cited(text, deadline.clause) + "."
    yield edition.demonstration


def _spans(page: Page, blanks: list[Blank], left: float, gap: float) -> Iterator[tuple[Blank, float, float]]:
    unit = (page.width - _MARGIN - left - gap * (len(blanks) - 1)) / sum(blank.share for blank in blanks)
    for blank in blanks:
        yield blank, left, blank.share * unit
        left += blank.share * unit + gap


def _header_line(page: Page, blanks: list[Blank], y: float) -> None:
    for blank, left, width in _spans(page, blanks, _MARGIN, 14):
        x = left + page.write(f"{blank.label}:", left, y, _LABEL, width / 2, "left") + 6
        if not blank.choices:
            page.rule(x, left + width, y - 2, QUIET, 0.4)
        for n, choice in enumerate(blank.choices):
            room = (left + width - x) / (len(blank.choices) - n)
            page.draw(Outline().box(x + 2, y - 1.5, 9, 9), QUIET, 0.6)
            x += min(room, 26 + page.write(choice, x + 15, y, _LABEL, max(4, room - 17), "left"))


def _grid(page: Page, blanks: list[Blank], top: float) -> None:
    right, head = page.width - _MARGIN, top - 26
    rows = int((head - _FOOT) // _ROW)
    page.draw(Outline().box(_MARGIN, head, right - _MARGIN, 26), fill=RULE.tint(0.65))
    lines = Outline().box(_MARGIN, _FOOT, right - _MARGIN, top - _FOOT)
    for n in range(rows):
        y = head - n * (head - _FOOT) / rows
        lines.line((_MARGIN, y), (right, y))
    for under, group in groupby(_spans(page, blanks, _MARGIN, 0), lambda span: span[0].under):
        spans, below = list(group), top
        start, across = spans[0][1], sum(width for _blank, _left, width in spans)
        if under:
            below = (top + head) / 2
            lines.line((start, below), (start + across, below))
            _heading(page, [under], start, across, (top + below) / 2)
        for blank, left, width in spans:
            lines.line((left, top if left == start else below), (left, _FOOT))
            words = [blank.label] if under else _HEADING.balanced(blank.label, width - 8, 2)[1]
            _heading(page, words, left, width, (below + head) / 2)
    page.draw(lines, QUIET, 0.45)


def _heading(page: Page, lines: list[str], left: float, width: float, middle: float) -> None:
    for n, line in enumerate(lines):
        page.write(
            line, left + width / 2, middle - 2.6 + 9.2 * ((len(lines) - 1) / 2 - n), _HEADING, width - 4
        )
