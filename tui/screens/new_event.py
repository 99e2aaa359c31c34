"""Creates an event: from a built-in contest, from the committee's own rulebook, or from last year's."""

import os
import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from platformdirs import user_documents_path

from scoring.language import Refusal, Translator
from scoring.rulebook import Rulebook
from scoring.times import day_text
from transcription.event import SUFFIX, Event
from transcription.setup.rulebooks import builtin_rulebooks, rulebook_from
from transcription.setup.succession import create_after, next_rulebook
from tui.preferences import recall, remember
from tui.screens.settings import name_field, take_name
from tui.widgets.chooser import Chooser, Option
from tui.widgets.dialog import Notice
from tui.widgets.fields import NumberField, PathField, TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Words, ink, lines, prose
from tui.widgets.picker import Picker

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

Reader = Callable[[int | None, Path | None], Rulebook]
"""Gives the rulebook for a year, and for a file of rules; either may be left out."""


def new_event(desk: "Desk") -> None:
    options: list[Option[Callable[[], object]]] = [
        Option(partial(_from_rules, desk, name), rulebook.name, name, note=rulebook.about)
        for name, rulebook in builtin_rulebooks().items()
    ]
    own = partial(Picker, _("The contest's rulebook"), partial(_from_rules, desk), suffixes=[".toml", ".txt"])
    last = partial(Picker, _("Last year's event"), partial(_from_event, desk), suffixes=[SUFFIX])
    start = desk.event.path if desk.sitting and not desk.sitting.invented else _usual_folder()
    options += [
        Option(lambda: desk.open(own()), _("Another contest…"), _("from its .toml rulebook")),
        Option(
            lambda: desk.open(last(start=start)), _("The year after an event…"), _("keeps lists and look")
        ),
    ]
    intro = _("An event is one contest's year, in one file. The year is asked next.")
    desk.open(Chooser(_("New event: which contest?"), options, lambda chosen: chosen(), intro=intro))


def _calendar(rulebook: Rulebook) -> str:
    rounds = rulebook.rounds
    return _.plural("{day}", "{n} rounds from {day}", len(rounds), day=day_text(rounds[0].day))


def _from_rules(desk: "Desk", rules: str | Path) -> None:
    first = rulebook_from(rules)
    _ask(desk, lambda year, _file: rulebook_from(rules, year), first.year, [], None)


def _from_event(desk: "Desk", earlier: Path) -> None:
    def read(year: int | None, file: Path | None) -> Rulebook:
        with Event.open(earlier) as previous:
            return next_rulebook(previous, year, file)

    hint = _("Leave it empty to keep last year's rules. A contest with fixed dates needs a new file.")
    rules = PathField("rules", _("New rulebook"), optional=True, suffixes=[".toml", ".txt"], hint=hint)
    _ask(desk, read, rulebook_from(earlier).year + 1, [rules], earlier)


def _ask(desk: "Desk", read: Reader, year: int, more: list[TextField], earlier: Path | None) -> None:
    folder = earlier.parent if earlier else _usual_folder()
    # The file's name follows the year at every key, and a rulebook is slow to read.
    remembered = lru_cache(read)

    def file_for(values: Values) -> Path | None:
        with suppress(Refusal):
            if values["year"]:
                return _free_name(folder, remembered(values["year"], values.get("rules")))
        return None

    def preview(values: Values) -> Words:
        try:
            rulebook = remembered(values["year"] or year, values.get("rules"))
        except Refusal as refusal:
            return prose(refusal, "bad")
        return lines([ink(rulebook.title, "strong"), _calendar(rulebook)])

    def submit(values: Values) -> None:
        take_name(desk, values["by"])
        _create(desk, values["path"], read(values["year"], values.get("rules")), earlier)

    hint = _("This one file will hold everything. F2 chooses another folder.")
    fields = [
        NumberField("year", _("Year"), year, least=1900, most=2999, hint=_("The year of the contest.")),
        *more,
        PathField("path", _("Save as"), kind="new", convert=_with_suffix, default=file_for, hint=hint),
        name_field(desk),
    ]
    desk.open(Form(_("New event"), fields, submit, verb=_("create"), preview=preview))


def _create(desk: "Desk", path: Path, rulebook: Rulebook, earlier: Path | None) -> None:
    carried: list[str] = []
    if earlier:
        with Event.open(earlier) as previous:
            event, carried = create_after(previous, path, rulebook, desk.by)
    else:
        event = Event.create(path, rulebook, desk.by)
    event.close()
    remember("events", str(path.absolute().parent))
    desk.open_event(path)
    created = _("The event is created, and saves itself as you work: {path}", path=path.absolute())
    if carried:
        desk.open(Notice(rulebook.title, "\n\n".join([created, *carried])))
    else:
        desk.say(created, "good")


def _usual_folder() -> Path:
    folders = (recall("events", ""), user_documents_path())
    return Path(next(filter(os.path.isdir, folders), Path.home()))


def _free_name(folder: Path, rulebook: Rulebook) -> Path:
    contest = re.sub(r"[^\w-]+", "-", rulebook.id)
    path, count = folder / f"{contest}-{rulebook.year}{SUFFIX}", 1
    while os.path.lexists(path):
        count += 1
        path = folder / f"{contest}-{rulebook.year}-{count}{SUFFIX}"
    return path


def _with_suffix(path: Path) -> Path:
    """The picker lists events by it."""
    return path if path.suffix.lower() == SUFFIX else path.with_name(path.name + SUFFIX)
