"""What the keying screen shows, worked out once for each change to the event and not for each key."""

from transcription.paper.completion import KnownStations
from transcription.paper.flags import Flag, Flagger, Review
from transcription.paper.folder import completion_allowed
from transcription.paper.model import Row
from transcription.paper.typist import Typist


class Bench:
    def __init__(self, typist: Typist, *, blind: bool) -> None:
        """A blind keying never has the other logs looked at."""
        self.typist = typist
        self._flagger = None if blind else Flagger(typist.event, typist.paper)
        self.review: Review | None = None
        self.known: KnownStations | None = None
        self._records = 0
        self.catch_up()

    def catch_up(self) -> bool:
        """True if anything has changed."""
        typist, records = self.typist, len(self.typist.event.journal.records)
        if records == self._records:
            return False
        self.paper, self.keying, self.reader = typist.paper, typist.keying, typist.reader
        self.context = typist.context()
        if self._flagger:
            self.review = self._flagger.review(self.paper.log, self.keying.rows)
            self.known = self._flagger.known if completion_allowed(typist.event) else None
        self.flagged = [at for at, row in enumerate(self.keying.rows) if self.unanswered(row)]
        self._records = records
        return True

    def unanswered(self, row: Row) -> list[Flag]:
        return self.review.unanswered(row) if self.review else []

    def kinds(self, *rows: Row) -> list[str]:
        """The flags that these rows have shown, answered or not."""
        flags = self.review.flags if self.review else {}
        return [flag.kind for row in rows for flag in flags.get(row.id, ())]
