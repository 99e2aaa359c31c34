"""A doubt's choices at the desk: the key of each, its usual reason, and what it would give."""

from itertools import count

from textual.content import Content

from scoring.doubts.model import Choice, Doubt
from scoring.doubts.queue import Item, Position, Preview
from scoring.doubts.words import KINDS, choice_text, doubt_text, preview_text
from scoring.language import Translator
from scoring.names import ENTRY_STATUSES, ordinal
from scoring.outcome import Outcome
from tui.judging.pane import wrapped
from tui.widgets.ink import AWARD, fitted, ink, line

_ = Translator(__package__)

_LETTERS = {
    "accept": "a",
    "waive": "a",
    "keep": "m",
    "correct": "c",
    "correct-all": "c",
    "void": "n",
    "void-all": "n",
}
_GROUNDS = {
    "keep": _.later("the committee looked at it, and leaves it as it is"),
    "accept": _.later("the committee compared the logs, and gives the contact as good"),
    "void": _.later("the committee compared the logs, and voids the contact"),
    "void-all": _.later("the committee voids the lines that hold it"),
    "correct": _.later("corrected to what the other logs show"),
    "correct-all": _.later("corrected to what the other logs show"),
    "waive": _.later("the committee excuses it"),
}
_WIDEST_LABEL = 48
_MOST_ROWS = 2


def keyed(doubt: Doubt) -> dict[str, Choice]:
    """A letter for the usual choices, and a digit for the rest."""
    digits = map(str, count(1))
    return {_LETTERS.get(choice.code) or next(digits): choice for choice in doubt.choices}


def short_labels(choices: dict[str, Choice]) -> dict[str, str]:
    """For the footer: each choice's verb or, where several share one, the first word that is its own."""
    words = {key: choice_text(choice).replace(",", "").split() for key, choice in choices.items()}

    def label(key: str) -> str:
        verb, *rest = words[key]
        rivals = [own for other, own in words.items() if other != key and own[0] == verb]
        apart = (word for word in rest if not word.isdecimal() and all(word not in own for own in rivals))
        return next(apart, verb.lower()) if rivals and key.isdecimal() else verb.lower()

    return {key: label(key) for key in choices}


def usual_reason(doubt: Doubt, choice: Choice, outcome: Outcome) -> str:
    """A sanction, or any other unusual choice, rests on what was noticed."""
    if choice.code not in _GROUNDS:
        return doubt_text(doubt, outcome)
    return f"{str(KINDS[doubt.kind]).capitalize()}: {_GROUNDS[choice.code]}"


def choice_rows(doubt: Doubt, item: Item | None, width: int, height: int) -> list[Content]:
    """`height` is the window's. A short one cuts a long preview, to leave room for the evidence."""
    choices = keyed(doubt)
    room = min(_WIDEST_LABEL, max(len(choice_text(choice)) for choice in choices.values()))
    rows: list[Content] = []
    said: dict[str, str] = {}
    for key, choice in choices.items():
        label = choice_text(choice)
        start = line(
            ink(key.upper(), "key"), " ", fitted(label, max(room, min(len(label), width - 24))), "  "
        )
        if item is None:
            rows.append(line(start, ink("…", "faint")))
            continue
        preview = item.previews[choice.code]
        text = preview_text(preview)
        if not choice.rulings and preview.before:
            gives = ink(_standing_text(preview.before) or text, "faint")
        elif preview == Preview(preview.before, preview.before, (), (), 0, 0):
            gives = ink(text, "faint")
        elif said.setdefault(text, key) != key and len(text) > width - start.cell_length:
            gives = ink(_("the same as {key}", key=said[text].upper()))
        else:
            gives = line(ink(f"{AWARD} ", "warn") if preview.gained or preview.lost else "", text)
        own = wrapped(gives, width, start)
        if len(own) > _MOST_ROWS:
            own = [
                own[0],
                *wrapped(line(*(row.plain.strip() for row in own[1:]), between=" "), width, "    "),
            ]
        if len(own) > (most := max(_MOST_ROWS + 1, height // 8)):
            own = [*own[: most - 1], fitted(line(own[most - 1], " ", own[most].plain.strip()), width)]
        rows += own
    return rows


def _standing_text(position: Position) -> str:
    if position.status and position.status != "ranked":
        return _("stays {status}", status=ENTRY_STATUSES[position.status])
    score, place = position.score, position.place
    category = position.category or position.season_category
    if score is None:
        score, place = position.season_score, position.season_place
    if score is None or place is None:
        return ""
    return _.plural(
        "stays at {n} point, {place} in {category}",
        "stays at {n} points, {place} in {category}",
        score,
        place=ordinal(place),
        category=category,
    )
