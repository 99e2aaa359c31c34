"""An import's account on the command line: the summary on standard output, and the rest on standard error."""

from scoring.language import Translator
from transcription.event import Event
from transcription.intake import wording
from transcription.intake.account import Account
from transcription.readers.reading import Question, excerpt
from transcription.readers.table.roles import UnclearColumns, role_names
from tui.commands._output import say, warn

_ = Translator(__package__)

# Of more logs than this, only those with something to say are listed.
_LISTED = 20
_MARKS = {"warning": "!", "repaired": "~", "plain": "   "}


def report(account: Account, event: Event) -> None:
    versions = wording.versions_for(account, event)
    for taken in (*account.taken, *(own for own in account.known if own.notes)):
        if taken.notes or taken.resent or taken.round is None:
            said = wording.remarks(taken, event, versions)
            lines = (f"  {_MARKS[remark.level]} {remark.text}" for remark in said)
            warn("\n".join([f"{taken.source}: {wording.title(taken, event)}", *lines]))
        elif len(account.taken) <= _LISTED:
            say(f"{taken.source}: {wording.title(taken, event)}")
    for attached in account.attached:
        warn(f"{attached.source}: {wording.attached_text(attached, event)}")
        if not (attached.call and attached.round):
            warn("  " + _("The desk will ask. Or import it again with --call and --round."))
    for source in account.passed_over:
        warn(_("{source}: no log; passed over", source=source))
    for _source, refusal, _held in account.refusals:
        warn(str(refusal))
        if isinstance(refusal, Question):
            warn("\n".join(f"  {line}" for line in _advice(refusal, event)))
    say(" ".join(wording.summary(account)))


def _advice(question: Question, event: Event) -> list[str]:
    if not isinstance(question, UnclearColumns):
        return [
            _("It is kept. Answer at the desk, or import it again with --{option}.", option=question.about)
        ]
    headings, sample, roles = question.columns
    shown = [
        f"{at + 1:>2}  {excerpt(heading)[:20]:<20}  {excerpt(' | '.join(row[at] for row in sample))}"
        for at, heading in enumerate(headings)
    ]
    return [
        *shown,
        _("It is kept. Answer at the desk, or import it again with a word for each column. Perhaps:"),
        f"  --columns={','.join(roles)}",
        _("The words are: {words}", words=" ".join(role_names(event.rulebook))),
    ]
