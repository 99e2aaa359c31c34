"""Next year's event, started from this year's."""

from pathlib import Path

from scoring.language import Refusal, Translator
from scoring.rulebook import Rulebook, parse_rulebook
from transcription.event import LIST, Event
from transcription.look import carry_look
from transcription.setup.list_rows import list_title
from transcription.setup.lists import rows_of
from transcription.setup.rulebooks import rulebook_from

_ = Translator(__package__)

# Special stations are named for one round, and an activation is validated for one contest.
_OF_ONE_YEAR = ("special-stations", "validated")


def next_rulebook(previous: Event, year: int | None = None, rules: str | Path | None = None) -> Rulebook:
    """`rules`, or else the rulebook as last amended; in `year`, or else in the year after."""
    last = previous.rulebook
    if rules:
        named = rulebook_from(rules, year)
        return named if year or named.calendar.dates else rulebook_from(rules, last.year + 1)
    year = year or last.year + 1
    if last.calendar.dates and year != last.year:
        text = _(
            "{contest} has fixed dates. Copy its rulebook out (`arbitro rules copy {path} {year}.toml`), "
            "change `calendar.dates`, and give that file as the rules too.",
            contest=last.title,
            path=previous.path,
            year=year,
        )
        raise Refusal(text)
    return parse_rulebook(last.text, year, previous.path.name)


def create_after(previous: Event, path: Path, rulebook: Rulebook, by: str) -> tuple[Event, list[str]]:
    """A new event with the look and the lasting lists of `previous`, and what was carried, in words."""
    if previous.invented:
        raise Refusal(
            _(
                "{path} is a demonstration, and its lists are invented. Start a new event without it.",
                path=previous.path,
            )
        )
    event = Event.create(path, rulebook, by)
    try:
        with event.journal.step():
            said = _carry_lists(previous, event)
            if carry_look(previous, event):
                said.append(_("The look of the diplomas is carried over. Check who signs them this year."))
            return event, said
    except BaseException:
        event.close()
        path.unlink(missing_ok=True)
        raise


def _carry_lists(previous: Event, event: Event) -> list[str]:
    carried, left = [], []
    for name in previous.lists.tables:
        if name in _OF_ONE_YEAR:
            left.append(list_title(name))
        else:
            rows = rows_of(previous, name)
            event.record(LIST, {"name": name, "rows": rows, "source": previous.path.name})
            carried.append(f"{list_title(name)} ({len(rows)})")
    said = []
    if carried:
        said.append(_("Lists carried over, to be brought up to date: {lists}.", lists=", ".join(carried)))
    if left:
        said.append(_("Not carried over, since they hold for one year only: {lists}.", lists=", ".join(left)))
    return said
