"""A paper log's header and its envelope's dates: only what the contest needs, checked as it is typed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from scoring.calls import is_call
from scoring.categories import categorise
from scoring.entries import declared_traits
from scoring.exchange import label
from scoring.language import Refusal, Translator
from scoring.names import ENTRY_STATUSES
from scoring.records import Header
from scoring.rulebook import Rulebook
from scoring.text import fold
from transcription.event import Event
from transcription.paper.envelopes import set_envelope, timeliness
from transcription.paper.folder import clean_call, set_header, usual_header
from transcription.paper.labels import (
    Unclear,
    fixed_fields,
    fixed_values,
    labelled,
    meaning_of,
    misshapen,
    read_value,
)
from transcription.paper.model import Envelope, PaperLog
from tui.keying.paper_pane import text_of_paper
from tui.widgets.fields import DateField, TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import ALERT, GOOD, Words, ink, line, lines

_ = Translator(__package__)

_WORDS: dict[object, object] = {
    "single": _.later("Single"),
    "multi": _.later("Multi"),
    "listener": "SWL",
    "checklog": "Checklog",
    "ALL": _.later("All"),
    "MIXED": _.later("Mixed"),
    True: _.later("Yes"),
    False: _.later("No"),
}
_MOST_WARNINGS = 2


class HeaderForm(Form):
    DEFAULT_CSS = """
    HeaderForm #preview { max-height: 4; }
    HeaderForm #hint { margin-top: 0; min-height: 1; max-height: 2; }
    HeaderForm VerticalScroll { margin-top: 0; }
    """
    EXPLANATION = _.later(
        "Copy the top of the sheet, and the dates from the envelope. Enter goes on to the next field, and "
        "Ctrl+S to the rows at once. A letter is enough for the category: S, M, Q, L.\n\n"
        "What is filled in already comes from the station's other rounds. Check it against the paper, and "
        "type over what differs. Leave empty what the paper does not say.\n\n"
        "A line marked ! is a warning: what the entrant wrote is kept all the same. "
        "F6, among the rows, brings this form back."
    )

    def __init__(self, event: Event, paper: PaperLog, then: Callable[[PaperLog], object]) -> None:
        self._event, self._paper, self._then = event, paper, then
        usual = usual_header(event, paper)
        self._usual = replace(
            usual, address=usual.address if paper.has_header else paper.envelope.address or usual.address
        )
        written = {meaning_of(own[0]): own[1] for own in map(labelled, text_of_paper(event, paper)) if own}
        fields = [*_header_fields(event.rulebook, self._usual), *self._date_fields()]
        for field in fields:
            if value := written.get(field.name.partition(":")[0]):
                field.hint = line(ink(_("On the paper:"), "key"), ink(value, "strong"), between=" ")
        title = _("The header of {call}'s log", call=paper.call)
        verb = _("save") if paper.has_header else _("to the rows")
        asked = [own for own in fields if not (paper.original and own.name == "call")]
        super().__init__(title, asked, self._save, verb=verb, preview=self._checked)

    def _date_fields(self) -> Iterator[TextField]:
        near, envelope = self._event.rulebook.round(self._paper.round).day, self._paper.envelope
        hint = _("Day first, as in 4/3. Leave it empty if the log did not come by post.")
        yield DateField("postmark", _("Postmark"), envelope.postmark, near=near, optional=True, hint=hint)
        hint = _("The day on which it reached the committee.")
        yield DateField("received", _("Arrival"), envelope.received, near=near, optional=True, hint=hint)

    def _header(self, values: Values) -> Header:
        blank, rulebook = Header(self._paper.call), self._event.rulebook
        given = {
            name: value or getattr(blank, name) for name, value in values.items() if hasattr(blank, name)
        }
        if fixed := [values[f"municipality:{at}"] or "-" for at in fixed_fields(rulebook)]:
            given["municipality"] = self._code(" ".join(fixed).rstrip(" -"))
        return replace(self._usual, **given)

    def _code(self, text: str) -> str:
        """The paper may name the municipality, where the exchange holds its code."""
        places = self._event.lists.places("municipalities") or {}
        named = [code for code, place in places.items() if fold(place.name) == fold(text)]
        return named[0] if len(named) == 1 and text not in places else text

    def _envelope(self, values: Values) -> Envelope:
        return Envelope(values["postmark"], values["received"], self._paper.envelope.address)

    def _checked(self, values: Values) -> Words:
        rulebook, header = self._event.rulebook, self._header(values)
        category = categorise(
            rulebook, declared_traits(rulebook, replace(self._paper.log, header=header, lines=()))
        )
        in_time, sentences = timeliness(rulebook, rulebook.round(self._paper.round), self._envelope(values))
        name = _("{category}, assumed", category=category.name) if category.assumed else category.name
        name = str(ENTRY_STATUSES["checklog"]) if header.operator == "checklog" else name
        summary = line(
            ink(name, "strong"), ink(f"{GOOD} {sentences[0]}", "good") if in_time else "", between=" · "
        )
        warnings = [*([] if in_time else sentences), *filter(None, _oddities(self._event, header))]
        return lines([summary, *(ink(f"{ALERT} {own}", "warn") for own in warnings[:_MOST_WARNINGS])])

    def _save(self, values: Values) -> None:
        event, envelope = self._event, self._envelope(values)
        with event.journal.step():
            paper = set_header(event, self._paper, self._header(values))
            if envelope != paper.envelope:
                paper = set_envelope(event, paper, envelope)
        self._then(paper)


def _oddities(event: Event, header: Header) -> Iterator[str | None]:
    rulebook = event.rulebook
    for meaning in ("municipality", "locator", "reference"):
        yield misshapen(rulebook, meaning, getattr(header, meaning))
    if header.operator == "listener":
        return
    if not is_call(header.call):
        yield _("{call} does not look like a call sign", call=header.call)
    values = fixed_values(rulebook, header.municipality)
    for at in fixed_fields(rulebook):
        field, code = rulebook.exchange[at], values.get(at)
        places = event.lists.places(field.list)
        if code and places is not None and code not in places and code != field.foreign:
            yield _("{code} is not on the list of codes", code=code)
        if not code and not (field.foreign and rulebook.is_foreign(header.call)):
            yield _("“{field}” is empty, so no row will say what the station sent", field=label(field))


def _header_fields(rulebook: Rulebook, header: Header) -> Iterator[TextField]:
    def field(meaning: str, title: str, hint: str = "", value: Any = None, **more: Any) -> TextField:
        value = getattr(header, meaning) if value is None else value
        text = " ".join(value) if isinstance(value, tuple) else _WORDS.get(value, value)
        more.setdefault("convert", partial(_read, meaning.partition(":")[0]))
        return TextField(meaning, title, text, hint=hint, optional=True, **more)

    def one_of(meaning: str, title: str, values: list[Any], **more: Any) -> TextField:
        words = {value: str(_WORDS.get(value, value)) for value in values}
        convert = partial(_read_one_of, meaning, words)
        return field(meaning, title, " · ".join(words.values()), convert=convert, **more)

    def on_the_air(values: Values) -> bool:
        return bool(values.get("operator") != "listener")

    categories, kinds = rulebook.category, {own.kind: own for own in rulebook.exchange}
    yield field("name", _("Name and surnames"))
    yield TextField("call", _("Call sign"), header.call, convert=clean_call)
    for at in fixed_fields(rulebook):
        sent = fixed_values(rulebook, header.municipality).get(at, "")
        hint = _("What the station sent in every contact.")
        yield field(f"municipality:{at}", label(rulebook.exchange[at]), hint, sent)
    if "reference" in kinds:
        yield field("reference", label(kinds["reference"]), _("Leave it empty if the station sent none."))
    measures = {award.measure for award in rulebook.award}
    if "locator" in kinds or rulebook.expeditions or measures & {"grids", "distance"}:
        yield field("locator", "Grid Locator", _("Six characters, as in EL82WX."))
    if rulebook.clubs:
        yield field("club", _("Club"))
    if operators := [own.operator for own in categories if own.operator]:
        yield one_of("operator", _("Operator"), [*operators, "checklog"])
    if powers := [power for own in categories for power in own.powers]:
        yield one_of("power", _("Power"), powers, when=on_the_air)
    if bands := [band for own in categories for band in own.bands]:
        yield one_of("band", _("Band"), bands)
    if modes := [mode for own in categories for mode in own.modes]:
        yield one_of("mode", _("Mode"), modes)
    if rulebook.expeditions or any(own.expedition for own in categories):
        yield one_of("expedition", _("Expedition"), [True, False], when=on_the_air)
    if rulebook.teams or any(award.operators for award in rulebook.award):
        hint = _("Their calls, with spaces between.")
        yield field("operators", _("Operators"), hint, when=lambda values: values.get("operator") == "multi")
    yield field("address", _("Address"), _("Where a diploma or a card is to be sent."))


def _read_one_of(meaning: str, words: dict[Any, str], text: str) -> Any:
    """What a sheet may say, or else the beginning of just one of the words offered."""
    try:
        return _read(meaning, text)
    except Refusal:
        begun = [value for value, word in words.items() if fold(word).startswith(fold(text))]
        if len(begun) != 1:
            raise
        return begun[0]


def _read(meaning: str, text: str) -> Any:
    try:
        return read_value(meaning, text)
    except Unclear as advice:
        raise Refusal(_("Cannot read “{text}”: {advice}.", text=text, advice=advice)) from advice
