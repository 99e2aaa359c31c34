"""The ways into the keying screen, and the committee's say on completion."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from scoring.calls import signed
from scoring.language import Refusal, Translator
from scoring.names import FORMS
from transcription.paper.folder import allow_completion, clean_call, completion_allowed, paper_of
from transcription.paper.model import PaperLog
from transcription.paper.typist import Typist
from tui.keying.header import HeaderForm
from tui.keying.screen import KeyingScreen
from tui.widgets.chooser import Chooser, Option
from tui.widgets.dialog import Confirm

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def key_a_log(desk: "Desk", call: str | None = None, second: bool = False) -> None:
    """With no `call`, it asks whose. A new log asks for its header first."""
    event, number = desk.event, desk.round_number
    if event.stage(number) == "final":
        text = _(
            "The results of {round} are final. Reopen the round before keying in a log.",
            round=event.rulebook.round(number).name,
        )
        raise Refusal(text)

    def to_the_rows(paper: PaperLog) -> None:
        desk.open(KeyingScreen(Typist(event, paper)))

    if call is None:
        desk.open(
            _Whose(_("Whose log is it?"), list(_stations(desk)), partial(key_a_log, desk, second=second))
        )
    elif second:
        desk.open(KeyingScreen(Typist.second(event, number, clean_call(call)), blind=True))
    elif (paper := paper_of(event, number, clean_call(call))).has_header:
        to_the_rows(paper)
    else:
        desk.open(HeaderForm(event, paper, to_the_rows))


class _Whose(Chooser[str]):
    EXPLANATION = _.later(
        "Type the call sign at the top of the sheet, and press Enter. The envelopes that wait come first, "
        "then the stations that were worked but have sent no log, then the logs that are in.\n\n"
        "A call that is not in the list starts a new log."
    )

    def matching(self, typed: str) -> Sequence[Option[str]]:
        found = list(super().matching(typed))
        with suppress(Refusal):
            call = clean_call(typed)
            if all(signed(own.value) != signed(call) for own in found):
                found.append(Option(call, call, _("a new log")))
        return found

    def on_mount(self) -> None:
        self.table.empty = _("Type the station's call sign.")


def _stations(desk: "Desk") -> Iterator[Option[str]]:
    judged = desk.outcome.rounds[desk.round_number]
    for log in judged.waiting:
        begun = _.plural("half keyed, {n} row", "half keyed, {n} rows", len(log.lines))
        yield Option(log.call, log.call, begun if log.lines else _("its envelope waits"), log.header.name)
    waiting = {signed(log.call) for log in judged.waiting}
    for call, logs in judged.check.absent:
        if call not in waiting and logs > 1:
            yield Option(call, call, _("no log yet; it is in {n} others", n=logs))
    for entry in sorted(judged.entries, key=lambda own: (own.log.form != "paper", own.call)):
        if signed(entry.call) not in waiting:
            yield Option(
                entry.call, entry.call, _("in already ({form})", form=FORMS[entry.log.form]), entry.name
            )


def switch_completion(desk: "Desk") -> None:
    allowed = completion_allowed(desk.event)

    def switch() -> None:
        allow_completion(desk.event, not allowed)
        desk.say(_("Tab no longer completes calls.") if allowed else _("Tab completes calls again."), "good")

    text = _(
        "Tab completes a call among the round's known stations. It saves keys, but it can hide a call that "
        "the entrant miscopied, so each completed call is marked * on the screen and on the proof sheet.\n\n"
        "The choice holds for the whole event, and the history records it."
    )
    title = _("Completion is on") if allowed else _("Completion is off")
    desk.open(Confirm(title, text, _("turn it off") if allowed else _("turn it on"), switch))
