"""What the keying screen says around the entry line."""

from collections.abc import Sequence

from scoring.bands import band_text
from scoring.exchange import label
from scoring.language import Translator
from scoring.reasons import why
from scoring.records import UNREADABLE, Line
from scoring.times import hour_text, moment_text, span_text
from transcription.paper.flags import Review
from transcription.paper.labels import labelled, meaning_of, misshapen
from transcription.paper.model import Keying, PaperLog, Row
from transcription.paper.rows import Context, Reading, RowReader
from tui.keying.bench import Bench
from tui.widgets.ink import ALERT, Words, clipped, ink, line

_ = Translator(__package__)

FLAG_ROWS = 2


def row_text(own: Line) -> str:
    """Enough to find the row on the paper."""
    return f"{hour_text(own.time)} {own.call}" if own.call else f"“{own.text}”"


def example(reader: RowReader, context: Context) -> str:
    """The columns to type, in their order. Those that may be left out stand in brackets."""
    rulebook, fields = reader.rulebook, reader.rulebook.exchange
    before = [(_("band"), context.band), (_("mode"), context.mode), (_("time"), context.time is not None)]
    if len(rulebook.modes) == 1:
        del before[1]
    words = [f"[{name}]" if known else name for name, known in before]
    words += [_("call"), *(label(own).lower() for own in fields if own.kind != "report")]
    return "  ".join([*words, _("correspondent")] if reader.listener else words)


def reading_text(reader: RowReader, reading: Reading, *, completing: bool) -> Words:
    """How the row is read so far. A row that is still short of its call is not complained of."""
    own = reading.line
    parts = [
        band_text(own.band) if own.band else "— m",
        own.mode or "—" if len(reader.rulebook.modes) > 1 or own.mode not in reader.rulebook.modes else "",
        moment_text(own.time).replace(f"/{reader.rulebook.year}", ""),
        " ".join(filter(None, own.sent)),
        ink(own.call or "—", "strong"),
        " ".join(value or "—" for value in own.received),
        own.correspondent or "—" if reader.listener else "",
    ]
    notes = reading.notes if own.call and not completing else ()
    return line(*parts, ink(f"{ALERT} {'; '.join(notes)}" if notes else "", "warn"), between="  ")


def label_text(reader: RowReader, text: str, context: Context) -> Words:
    """What a labelled line would do; None for a row."""
    name, _value = labelled(text) or ("", "")
    meaning = meaning_of(name)
    if meaning is None:
        return None
    moved = reader.moved(text, context)
    if moved is None:
        return ink(_("That is no row. F6 changes the header, and F7 the date of rows."), "warn")
    if odd := misshapen(reader.rulebook, meaning, getattr(moved, meaning)):
        return ink(odd, "warn")
    return site_words(reader, moved)


def site_words(reader: RowReader, context: Context) -> str:
    site = f"{context.municipality or reader.header.municipality} {context.locator or reader.header.locator}"
    return _("From here on, the station is at {site}", site=site.strip())


def offers_text(calls: Sequence[str]) -> Words:
    if not calls:
        return ""
    more = ink(" ".join([*calls[1:2], f"+{len(calls) - 2}" if calls[2:] else ""]).strip(), "faint")
    return line(ink("Tab", "key"), ink(calls[0], "strong"), more, between=" ")


def about_row(bench: Bench, row: Row | None, width: int, *, chosen: bool) -> Words:
    """A row's flags or, if it has none and the cursor is on it, the reason for its verdict."""
    at = bench.keying.position(row.id) if row else None
    if at is None or bench.review is None:
        return ""
    row = bench.keying.rows[at]
    if flags := bench.unanswered(row):
        lead = ink(_("Row {n}, {row}:", n=at + 1, row=row_text(row.line)), "strong")
        text = ink(" ".join(f"{flag.text}." for flag in flags), "warn")
        advised = line(lead, text, _("Look at the paper again, or type on."), between=" ")
        fits = len(advised.wrap(width)) <= FLAG_ROWS
        return advised if fits else clipped(line(lead, text, between=" "), width, FLAG_ROWS)
    notes = [
        why(bench.review.entry.verdicts[at], bench.reader.rulebook),
        _("The paper says so") if row.confirmed and UNREADABLE not in row.line.marks else "",
        _("Tab completed its call") if row.completed else "",
        _("Before its flag it said {text}", text=row.was) if row.was else "",
    ]
    reason = ink(" ".join(f"{note}." for note in notes if note), "faint")
    return clipped(reason, width, FLAG_ROWS) if chosen else ""


def on_opening(paper: PaperLog, keying: Keying, *, blind: bool) -> str:
    if paper.original and not blind:
        return _("This log came as a file. The file is kept as it was, and each change is recorded.")
    if keying.finished:
        return _("This log is finished. It can still be corrected, and each change is recorded.")
    if keying.rows:
        return _("Go on after row {n}: {row}.", n=len(keying.rows), row=row_text(keying.rows[-1].line))
    return _("Type the first row as it stands on the paper, and press Enter. F1 shows examples.")


def aside_text(kind: str, number: int) -> Words:
    if kind == "edit":
        return ink(_("Correcting row {n}. Esc leaves it as it was.", n=number), "key")
    return ink(_("Inserting a row above row {n}. Esc leaves things as they were.", n=number), "key")


def progress_text(keying: Keying, review: Review | None) -> Words:
    """Everything that is counted here is on disk."""
    parts: list[Words] = [_.plural("{n} row", "{n} rows", len(keying.rows))]
    if review and keying.rows:
        entry = review.entry
        product = f" × {entry.multipliers}" if entry.multipliers is not None else ""
        extra = f" {entry.bonus - entry.penalty:+}" if entry.bonus != entry.penalty else ""
        total = f" = {entry.score}" if product or extra else ""
        parts.append(_("{points} pts", points=entry.points) + product + extra + total)
        if entry.clock:
            minutes = ("+" if entry.clock > 0 else "−") + span_text(entry.clock)
            parts.append(ink(_("clock {minutes}", minutes=minutes), "warn"))
        if waiting := sum(bool(review.unanswered(row)) for row in keying.rows):
            parts.append(ink(_.plural("{n} flag", "{n} flags", waiting), "warn"))
    if keying.rows:
        parts.append(ink(_("finished") if keying.finished else _("saved"), "good"))
    return line(*parts, between=" · ")
