"""Asks what to change in a range of rows, and shows the first of them as it would be."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from scoring.bands import band_text
from scoring.exchange import label
from scoring.language import Refusal, Translator
from scoring.times import moment_text
from transcription.paper.labels import fixed_fields, misshapen, read_band, read_mode, read_value
from transcription.paper.model import Row
from transcription.paper.ranges import Change, read_shift
from transcription.paper.typist import Typist
from tui.keying.cells import site_text
from tui.widgets.fields import DateField, NumberField, TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Words, lines

_ = Translator(__package__)


class ChangeForm(Form):
    EXPLANATION = _.later(
        "For a slip that runs through many rows: a change of band that was not typed, a wrong day, "
        "a wrong hour. What is left empty stays as it is, and Ctrl+Z takes the whole change back.\n\n"
        "The rows must go on saying what the paper says. An entrant's clock that was wrong is "
        "corrected by the cross-check, and not here."
    )

    def __init__(
        self, typist: Typist, first: int, last: int, then: Callable[[list[Row], Change], object]
    ) -> None:
        """`first` and `last` count from 1."""
        self._keyed, self._reader, self._then = typist.rows, typist.reader, then
        most = len(self._keyed)
        fields = [
            NumberField("first", _("From row"), first, least=1, most=most),
            NumberField("last", _("To row"), last, least=1, most=most),
            *self._changes(),
        ]
        super().__init__(
            _("Change rows together"), fields, self._apply, verb=_("change"), preview=self._sample
        )

    def _changes(self) -> Iterator[TextField]:
        rulebook, round = self._reader.rulebook, self._reader.round
        hint = " · ".join(rulebook.bands)
        yield TextField("band", _("Band"), optional=True, hint=hint, convert=_by(read_band, hint))
        if len(rulebook.modes) > 1:
            hint = " · ".join(rulebook.modes)
            yield TextField("mode", _("Mode"), optional=True, hint=hint, convert=_by(read_mode, hint))
        hint = _("The first row's date, as in 1/3. The others keep their distance from it.")
        yield DateField("day", _("Date"), optional=True, near=round.day if round else None, hint=hint)
        hint = _("+5 is five minutes later, and -1h an hour earlier.")
        yield TextField(
            "minutes", _("Shift the time"), optional=True, hint=hint, convert=_by(read_shift, hint)
        )
        if rulebook.expeditions and not self._reader.listener:
            hint = _("Where the station was in these rows.")
            names = " ".join(label(rulebook.exchange[at]) for at in fixed_fields(rulebook))
            for meaning, title in (("municipality", names), ("locator", "Grid Locator")):
                if title:
                    yield TextField(
                        meaning, title, optional=True, hint=hint, convert=partial(self._site, meaning)
                    )

    def _site(self, meaning: str, text: str) -> Any:
        value = read_value(meaning, text)
        if odd := misshapen(self._reader.rulebook, meaning, value):
            raise Refusal(odd)
        return value

    def _asked_for(self, values: Values) -> tuple[list[Row], Change]:
        first, last = sorted((values["first"] or 0, values["last"] or 0))
        parts = {name: value for name, value in values.items() if value and name not in ("first", "last")}
        return list(self._keyed[first - 1 : last] if first else ()), Change(**parts)

    def _sample(self, values: Values) -> Words:
        rows, change = self._asked_for(values)
        if not rows:
            return ""
        before = rows[0].line
        texts = [
            f"{band_text(own.band)} {own.mode} {moment_text(own.time)} {own.call} "
            + site_text(self._reader, own)
            for own in (before, *change.applied([before], self._reader))
        ]
        count = _.plural("{n} row:", "{n} rows. The first of them:", len(rows))
        return lines([count, f"  {texts[0]}", f"→ {texts[1]}"])

    def _apply(self, values: Values) -> None:
        rows, change = self._asked_for(values)
        if change == Change():
            raise Refusal(_("Fill in what is to change, or press Esc."))
        self._then(rows, change)


def _by(read: Callable[[str], Any], hint: str) -> Callable[[str], Any]:
    def convert(text: str) -> Any:
        if value := read(text):
            return value
        raise Refusal(_("Cannot read “{text}”. {hint}", text=text, hint=hint))

    return convert
