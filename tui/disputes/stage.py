"""The round's stage: what was published, what has changed since, and what is unfinished."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Literal

from textual.app import ComposeResult

from scoring.document import Passage, Section
from scoring.language import Translator
from scoring.names import STAGES
from scoring.outcome import Outcome
from scoring.times import day_text
from transcription.disputes import stages
from transcription.disputes.publications import changes_since, claims_close, own_changes_since, publications
from transcription.disputes.snapshots import summary
from transcription.event import STAGE, Event
from tui.actions import key_for
from tui.disputes.reading import Reading
from tui.keys import ON_THE_ROUND, Key
from tui.widgets.fields import DateField, TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Words
from tui.widgets.screen import DeskScreen

_ = Translator(__package__)

_MENDED_AT = {
    **dict.fromkeys(("envelopes", "keyings", "second-keyings", "scans"), "envelopes"),
    "doubts": "review",
    "claims": "claims",
    "lists": "lists",
}


class StageScreen(DeskScreen):
    DEFAULT_CSS = "StageScreen Reading { margin-top: 1; }"
    EXPLANATION = _.later(
        "A round goes from open to provisional to final. Each publication keeps a snapshot of the results, "
        "and this screen shows what has changed since the latest.\n\n"
        "The time for claims runs from the day of the provisional results. "
        "Once a round is final, nothing can change it until it is reopened, with a reason.\n\n"
        "This records the publication. The pages and the reports are written from the printing screen."
    )

    def __init__(self) -> None:
        super().__init__()
        self._reading = Reading()
        self._left: Sequence[stages.Work] = ()

    def body(self) -> ComposeResult:
        yield self._reading

    def trail(self) -> Sequence[Words]:
        return [_("Publication")]

    def summary(self) -> Words:
        return STAGES[self.event.stage(self.round.number)]

    def show(self, outcome: Outcome) -> None:
        self.in_background(partial(_survey, self.event, self.round.number), self._take)

    def _take(self, survey: tuple[list[stages.Work], list[Section]]) -> None:
        self._left, sections = survey
        self._reading.show(sections)

    def keys(self) -> Iterable[Key]:
        if self.event.stage(self.round.number) == "final":
            yield Key("r", _("reopen"), self._reopen, _("Reopen the round, with a reason"))
        else:
            yield Key("p", _("provisional"), self._provisional, _("Publish provisional results"))
            yield Key("d", _("final"), self._final, _("Publish final results"))
        yield replace(key_for(self.desk, "print", "i"), footer=True)
        for name in dict.fromkeys(_MENDED_AT[own.code] for own in self._left if own.code in _MENDED_AT):
            yield replace(key_for(self.desk, name, ON_THE_ROUND[name]), footer=True)

    def _provisional(self) -> None:
        intro = _("The results are kept as they stand now, so that any later change shows.")
        if left := [own.text for own in self._left if own.code in _MENDED_AT]:
            intro = "\n".join([intro, "", _("These are unfinished:"), *(f"  {text}." for text in left)])
        self._ask(_("Publish provisional results"), "provisional", intro)

    def _final(self) -> None:
        if left := stages.unfinished(self.event, self.round.number):
            advice = _("Esc goes back to finish them. To go ahead all the same, say why.")
            intro = "\n".join([_("These are unfinished:"), *(f"  {text}." for text in left), advice])
            reason = TextField("despite", _("Reason"), hint=_("It goes into the minutes."))
            self._ask(_("Publish final results"), "final", intro, reason)
        else:
            intro = _("Nothing is unfinished. After this, changing the round takes reopening it.")
            self._ask(_("Publish final results"), "final", intro)

    def _ask(self, title: str, stage: Literal["provisional", "final"], intro: str, *more: TextField) -> None:
        def submit(values: Values) -> None:
            stages.publish(self.event, self.round.number, stage, values["day"], values.get("despite", ""))
            self.desk.say(_("Recorded. Now press I, to write the pages and the entrants' reports."), "good")

        day = DateField("day", _("Date"), date.today(), hint=_("The day when entrants can see them."))
        self.desk.open(Form(title, [day, *more], submit, verb=_("publish"), intro=intro))

    def _reopen(self) -> None:
        def submit(values: Values) -> None:
            stages.reopen(self.event, self.round.number, values["reason"])
            self.desk.say(_("The round is reopened. Publish it again when the change is made."), "good")

        reason = TextField("reason", _("Reason"), hint=_("It goes into the minutes."))
        self.desk.open(Form(_("Reopen the round"), [reason], submit, verb=_("reopen")))


def _survey(event: Event, number: int) -> tuple[list[stages.Work], list[Section]]:
    final = event.stage(number) == "final"
    work = [] if final else stages.work_left(event, number)
    steps = [
        Passage(f"{stages.stage_words(record, event)} ({record.author}).")
        for record in event.journal.live(STAGE)
        if record.round == number
    ]
    if (closing := claims_close(event, number)) and not final:
        steps.append(Passage(_("The last day for claims is {day}.", day=day_text(closing))))
    first = Passage(_("Nothing yet. When the logs are in and reviewed, press P for provisional results."))
    sections = [Section(_("Published"), steps or [first])]
    if not final:
        left = [f"{own.text}." for own in work] or [_("Nothing is unfinished.")]
        sections.append(Section(_("Before the results are final"), [*map(Passage, left)]))
    if publications(event, number):
        found = (own_changes_since if final else changes_since)(event, number)
        changes = summary(found, event.rulebook, most=None) if found else [_("Nothing has changed.")]
        sections.append(Section(_("Since the last publication"), [*map(Passage, changes)]))
    return work, sections
