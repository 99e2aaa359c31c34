"""What an entrant sent: a log, its header and its lines."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Literal, NamedTuple

Exchange = tuple[str, ...]
"""One upper-case value for each of the rulebook's exchange fields, in order; "" where the log has none."""

Form = Literal["cabrillo", "adif", "table", "sheet", "paper"]
"""`sheet` is a typed sheet that came as a file; `paper` was keyed at the desk."""

Operator = Literal["", "single", "multi", "listener", "checklog"]

UNREADABLE = "unreadable"
"""The mark of a line that could not be read, by the product or by the volunteer."""

TWO_READINGS = "two-readings"
"""The mark of a typed row that could be read in another way too."""

TIME_JUMP = "time-jump"
"""The mark of a typed row whose short time jumped 30 minutes or more."""


class Line(NamedTuple):
    """One contact as logged. Whatever the log lacks is empty, never guessed."""

    time: int | None  # see scoring.times
    band: str  # a key of scoring.bands.BANDS
    mode: str  # one of scoring.bands.MODES, or the word that the log has
    call: str  # upper case; for a listener, the station heard
    sent: Exchange
    received: Exchange
    khz: int = 0  # 0 when the log gives only the band
    text: str = ""  # as written; a stored file's whole lines may lack it
    source_line: int = 0  # its line or row in the file
    correspondent: str = ""  # whom the heard station was working
    locator: str = ""  # the entrant's own, where it is not the header's
    withdrawn: bool = False  # X-QSO
    marks: tuple[str, ...] = ()
    id: str = ""  # a keyed row's, which outlives its edits


@dataclass(frozen=True, slots=True)
class Header:
    """What an entrant declared. Empty means not declared."""

    call: str
    name: str = ""
    operator: Operator = ""
    power: str = ""  # QRP, LOW or HIGH
    band: str = ""  # ALL, or a band
    mode: str = ""  # MIXED, or a mode
    expedition: bool = False
    category_text: str = ""  # the category in the entrant's own words
    municipality: str = ""  # the code that the station sends, whatever the contest calls it
    reference: str = ""  # the vertex
    locator: str = ""
    club: str = ""
    operators: tuple[str, ...] = ()
    address: str = ""
    email: str = ""
    claimed_score: int | None = None
    contest: str = ""


@dataclass(frozen=True, eq=False)
class Log:
    """One station's log for one round. It never changes, so caches may compare logs by identity."""

    id: str
    round: int | None  # None when it fits no period, and waits for the committee
    header: Header
    lines: tuple[Line, ...]
    form: Form = "cabrillo"
    source: str = ""  # the file's name
    postmark: date | None = None
    received: date | None = None
    entered: str = ""  # when it reached the event, as an ISO time in UTC
    unfinished: bool = False  # an envelope that is not keyed to its end

    @property
    def call(self) -> str:
        return self.header.call

    @cached_property
    def identities(self) -> tuple[str, ...]:
        """What a ruling points at, for each line: `ROW@CONTENT`.

        The row's id finds a keyed line after an edit. The content finds it in a log that was sent again, or
        keyed on another copy.
        """
        seen: Counter[str] = Counter()
        identities = []
        for line in self.lines:
            parts = [str(line.time), line.band, line.mode, line.call, *line.received]
            content = " ".join(parts if line.call and line.time is not None else line.text.split())
            seen[content] += 1
            identities.append(f"{line.id}@{content} #{seen[content]}")
        return tuple(identities)

    def position(self, identity: str) -> int | None:
        """The index of the line that an identity names, if this log holds it."""
        row, _, content = identity.partition("@")
        for index, line in enumerate(self.lines if row and self.form == "paper" else ()):
            if line.id == row:
                return index
        contents = (own.partition("@")[2] for own in self.identities)
        return next((index for index, own in enumerate(contents) if own == content), None)
