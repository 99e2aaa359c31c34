"""Which log a call and a round name, for exporting it."""

from scoring.calls import licensee
from scoring.language import Refusal, Translator
from scoring.outcome import Outcome
from transcription.disputes.finding import logs_sent
from transcription.event import Event
from transcription.paper.folder import clean_call
from transcription.paper.model import PaperLog
from transcription.paper.replay import replay

_ = Translator(__package__)


def log_to_export(event: Event, call: str, round_number: int | None) -> PaperLog:
    """What was keyed, if anything was; or else the log that stands. With no round, the station's only one."""
    outcome, call = event.outcome(), clean_call(call)
    if round_number is not None:
        event.rulebook.round(round_number)
    sent = [log for log in logs_sent(outcome, call) if log.round]
    logs = [log for log in sent if round_number in (None, log.round)]
    logs = [log for log in logs if log.call == call] or logs
    if len({log.round for log in logs}) != 1:
        raise _which_round(outcome, licensee(call), sorted({log.round or 0 for log in sent}))
    log = next((own for own in logs if own.form == "paper" and own.lines), logs[0])
    return require_rows(event.papers.get(log.id) or replay(event.rulebook, log, (), frozenset(), log))


def require_rows(paper: PaperLog) -> PaperLog:
    if paper.log.unfinished and not paper.log.lines:
        raise Refusal(_("Nothing of the log of {call} is keyed yet. Key it in first.", call=paper.call))
    return paper


def _which_round(outcome: Outcome, call: str, numbers: list[int]) -> Refusal:
    if not numbers:
        return Refusal(_("The log of {call} fits no round. Put it in one first, in the review.", call=call))
    rounds = ", ".join(f"{number} ({outcome.rulebook.round(number).name})" for number in numbers)
    return Refusal(
        _("Say with --round which log of {call}. Its rounds are: {rounds}.", call=call, rounds=rounds)
    )
