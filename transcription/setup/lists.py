"""Changing an event's lists. The desk and the command line both come here."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from scoring.calls import licensee
from scoring.language import Refusal, Translator
from scoring.lists import Row
from scoring.text import nearest
from transcription.event import LIST, Event
from transcription.setup.list_files import read_list
from transcription.setup.list_rows import checked_row, list_title, row_key

_ = Translator(__package__)

_MOST_NAMED = 12


@dataclass(frozen=True)
class Loading:
    """What loading a file did. `faults` are the rows that were refused."""

    summary: str
    faults: Sequence[str]
    remarks: Sequence[str]


def rows_of(event: Event, name: str) -> list[Row]:
    """One row for each key. Where two merged copies each gave one, the later stands."""
    return list({row_key(row): row for row in event.lists.tables.get(name, ())}.values())


def list_names(event: Event) -> list[str]:
    """Those that the rulebook uses, and any other that was loaded."""
    return list(dict.fromkeys((*event.rulebook.lists_used, *event.rulebook.own_lists, *event.lists.tables)))


def list_state(event: Event, name: str) -> str:
    if name not in event.lists.tables:
        return _("not loaded")
    return _.plural("{n} row", "{n} rows", len(rows_of(event, name)))


def rows_named(event: Event, name: str, word: str) -> list[Row]:
    """The rows with this code or call."""
    keys = {row_key(row)[0] for row in rows_of(event, name)}
    key = word.strip().upper() if name == "municipalities" else licensee(word.strip())
    if key not in keys:
        text = _("{word} is not on the list of {list}.", word=word, list=list_title(name))
        meant = nearest(key, keys)
        raise Refusal(f"{text} {_('The nearest is `{meant}`.', meant=meant)}" if meant else text)
    return [row for row in rows_of(event, name) if row_key(row)[0] == key]


def load_list(event: Event, name: str, path: Path, *, adding: bool = False) -> Loading:
    """The file's good rows replace the list, or are added to it."""
    found = read_list(path, name, event.rulebook, event.lists)
    if found.faults and not found.rows:
        raise Refusal("\n".join([*found.faults, _("No row could be read, so the list is as it was.")]))
    remarks = list(found.remarks)
    with event.journal.step():
        before, existed = rows_of(event, name), name in event.lists.tables
        if adding:
            _add(event, name, found.rows, source=path.name)
        elif before != found.rows or not existed:
            event.record(LIST, {"name": name, "rows": found.rows, "source": path.name})
        after = rows_of(event, name)
    kept = {row_key(row) for row in after}
    if gone := [row_key(row)[0] for row in before if row_key(row) not in kept]:
        text = _(
            "The file replaced the list, so these are no longer on it: {names}. "
            "To keep them, undo this and add the file to the list instead (--add).",
            names=some_of(gone),
        )
        remarks.append(text)
    if not after:
        remarks.append(_("{path} has headings but no rows, so nobody is on the list.", path=path))
    if name not in event.rulebook.lists_used:
        remarks.append(_("This contest's rulebook makes no use of that list."))
    title = list_title(name)
    if existed and before == after:
        summary = _("The list of {list} holds this already; nothing changed.", list=title)
    else:
        summary = _.plural(
            "The list of {list} has {n} row.", "The list of {list} has {n} rows.", len(after), list=title
        )
    return Loading(summary, found.faults, remarks)


def add_row(event: Event, name: str, cells: Mapping[str, str], *, replacing: Row | None = None) -> Row:
    """Adds a row, in place of any with the same code or call."""
    try:
        row = checked_row(name, cells, event.rulebook, event.lists)
    except Refusal as fault:
        raise Refusal(_("The row was not added: {fault}.", fault=fault)) from fault
    with event.journal.step():
        _add(event, name, [row], replaced=[replacing] if replacing else [])
    return row


def remove_rows(event: Event, name: str, rows: Iterable[Row]) -> None:
    with event.journal.step():
        _add(event, name, [], replaced=rows)


def declare_empty(event: Event, name: str) -> None:
    """Says that nobody is on a list, which stops the results from warning that it is missing."""
    if event.lists.tables.get(name):
        raise Refusal(_("The list of {list} has rows. Remove them to leave it empty.", list=list_title(name)))
    if name not in event.lists.tables:
        event.record(LIST, {"name": name, "rows": []})


def _add(event: Event, name: str, rows: Sequence[Row], replaced: Iterable[Row] = (), **details: str) -> None:
    """Row by row, so that the changes of two volunteers both survive a merge."""
    held = event.lists.tables.get(name, ())
    keys = {row_key(row) for row in (*rows, *replaced)}
    remove = [row for row in held if row_key(row) in keys and row not in rows]
    add = [row for row in rows if row not in held]
    if add or remove:
        event.record(LIST, {"name": name, "add": add, "remove": remove, **details})


def some_of(names: Sequence[str]) -> str:
    shown = ", ".join(names[:_MOST_NAMED])
    rest = len(names) - _MOST_NAMED
    return _("{names} and {rest} more", names=shown, rest=rest) if rest > 0 else shown
