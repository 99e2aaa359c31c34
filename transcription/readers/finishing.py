"""The last step of every reader: what the header and the contest supply, and what a line still lacks."""

from dataclasses import replace
from functools import lru_cache

from scoring.exchange import fits, gaps, label
from scoring.language import Translator
from scoring.records import UNREADABLE, Header, Line
from scoring.rulebook.model import ExchangeField
from transcription.paper.rows import declared_exchange
from transcription.readers import limits
from transcription.readers.alignment import Fit
from transcription.readers.radio import call_shaped
from transcription.readers.reading import Document, Notes, Question, Setting, excerpt, named_call

_ = Translator(__package__)

_fits = lru_cache(1 << 14)(fits)


def with_call(header: Header, document: Document, setting: Setting, notes: Notes) -> Header:
    """A log's own word on whose it is comes first, then the committee's, then the file's name."""
    # A form's `Call sign:` may still hold the form's own words.
    given = (
        ""
        if any(map(str.isdecimal, header.call))
        else setting.call or named_call(document.name, document.subject)
    )
    if given:
        if not setting.call:
            notes.warn(
                _("the log names no station; {call} is from the file's name or the subject", call=given)
            )
        return replace(header, call=given)
    if not any(map(str.isalnum, header.call)):
        raise Question("call", _("{name} does not say whose log it is.", name=document.name))
    if setting.call and setting.call != header.call:
        notes.warn(_("the log says that it is from {call}, and that stands", call=header.call))
    if header.operator != "listener" and not call_shaped(header.call):
        notes.warn(_("`{text}` does not look like a call sign", text=excerpt(header.call)))
    return header


class Finisher:
    """For the lines of one log."""

    def __init__(self, name: str, header: Header, setting: Setting, notes: Notes) -> None:
        self._name = name
        self._rulebook = rulebook = setting.rulebook
        self._notes = notes
        self._listener = header.operator == "listener"
        self._declared = declared_exchange(rulebook, header)
        self._band = _only(rulebook.bands, header.band)
        self._mode = _only(rulebook.modes, header.mode)
        self._unreadable = 0

    def move(self, site: Header) -> None:
        """From here on, the entrant sends this header's municipality and locator."""
        self._declared = declared_exchange(self._rulebook, site)

    def mode(self, written: str) -> str:
        return written or self._mode

    def finished(self, line: Line) -> Line:
        sent = tuple(value or declared for value, declared in zip(line.sent, self._declared, strict=True))
        if "?" in line.mode:
            self._notes.warn(_("the mode holds a `?`"), line.source_line)
            line = line._replace(mode="", marks=(UNREADABLE,))
        line = line._replace(
            band=line.band or ("" if line.khz else self._band),
            mode=self.mode(line.mode),
            sent=self._declared if self._listener else sent,
            marks=line.marks if line.call and line.time is not None else (UNREADABLE,),
        )
        self.check(line)
        self._check_shapes(line)
        return line

    def check(self, line: Line) -> None:
        """Says what a line lacks."""
        if line.time is not None and all((line.band, line.mode, line.call, *line.sent, *line.received)):
            return
        lacking = ", ".join(gaps(line, self._rulebook, listener=self._listener))
        if UNREADABLE in line.marks:
            text = _("cannot be read in full, and is kept as written; it lacks: {what}", what=lacking)
            self._notes.warn(text, line.source_line)
            self._unreadable += 1
            limits.check_unreadable(self._name, self._unreadable)
        elif lacking:
            self._notes.warn(_("lacks: {what}", what=lacking), line.source_line)

    def check_call(self, line: Line) -> None:
        if line.call and not call_shaped(line.call):
            text = _("`{text}` does not look like a call sign", text=excerpt(line.call))
            self._notes.warn(text, line.source_line)

    def note_fit(self, fit: Fit, number: int) -> None:
        if fit.recut:
            self._notes.repaired(_("fused, split or swapped fields were sorted out"), number)
        if fit.left_over:
            self._notes.warn(_("has words that are no part of the exchange; they were left out"), number)

    def _check_shapes(self, line: Line) -> None:
        if line.khz and not line.band:
            self._notes.warn(_("{khz} kHz is in no amateur band", khz=line.khz), line.source_line)
        self.check_call(line)
        for exchange in (line.sent, line.received):
            for field, value in zip(self._rulebook.exchange, exchange, strict=True):
                if value and (not _fits(field, value) or (field.list == "municipalities" and len(value) > 4)):
                    self._notes.warn(_misfit(field, value), line.source_line)


def _misfit(field: ExchangeField, value: str) -> str:
    return _("`{text}` is odd as {field}, and is kept as written", text=excerpt(value), field=label(field))


def _only(allowed: tuple[str, ...], declared: str) -> str:
    return allowed[0] if len(allowed) == 1 else declared if declared in allowed else ""
