"""The entrant's receipt. Its code comes from the log's content, so every copy of the event gives the same."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path

from scoring.calls import licensee
from scoring.eligibility import lateness
from scoring.exchange import gaps
from scoring.language import Translator
from scoring.names import FORMS
from scoring.reasons import describe
from scoring.records import Log
from scoring.rulings import in_force
from scoring.text import printable
from scoring.times import day_text
from transcription.event import Event
from transcription.intake.versions import Versions, versions_by_log, why_set_aside

_ = Translator(__package__)

# Crockford's digits: with no I, L, O or U, a code survives the telephone and handwriting.
_DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_MISREAD = str.maketrans("ILOU", "110V")
_LISTED_LINES = 30


def receipt_code(log: Log) -> str:
    return code_of(log.id)


def code_of(log_id: str) -> str:
    code = "".join(_DIGITS[byte % 32] for byte in hashlib.sha256(log_id.encode()).digest()[:8])
    return f"{code[:4]}-{code[4:]}"


def log_with_code(logs: Iterable[Log], code: str) -> Log | None:
    """The code may be typed in either case, with or without its hyphen."""
    typed = re.sub(r"[\s-]", "", code.upper()).translate(_MISREAD)
    return next((log for log in logs if receipt_code(log).replace("-", "") == typed), None)


def receipt_text(event: Event, log: Log, versions: dict[str, Versions] | None = None) -> str:
    """Plain text, to paste into a message. `versions` saves working them out again for each receipt."""
    own = (versions_by_log(event) if versions is None else versions).get(log.id)
    # A ruling may have changed its dates or its round.
    log = next((one for one in (own.standing, *own.set_aside) if one.id == log.id), log) if own else log
    rulebook = event.rulebook
    facts = (
        (_("Receipt code"), receipt_code(log)),
        (_("Station"), f"{log.call}  {log.header.name}".strip()),
        (
            _("Round"),
            rulebook.round(log.round).name if own and log.round and len(rulebook.rounds) > 1 else "",
        ),
        (_("Category declared"), _category(log)),
        (_("Lines"), str(len(log.lines))),
        (_("File"), f"{log.source} ({FORMS[log.form]})" if log.source else str(FORMS[log.form])),
        (_("Postmark"), day_text(log.postmark) if log.postmark else ""),
        (_("Received"), day_text(log.received) if log.received else ""),
        (_("Entered"), day_text(date.fromisoformat(log.entered[:10])) if log.entered else ""),
    )
    width = max(len(label) for label, value in facts if value) + 2
    lines = [_("{contest}: receipt for a log", contest=rulebook.title)]
    lines += [_("Demonstration: the stations and the logs are invented.")] if event.invented else []
    lines += ["", *(f"{label + ':':<{width}}{value}" for label, value in facts if value), ""]
    if remarks := [*_standing(event, log, own), *_flaws(event, log)]:
        lines += [*remarks, ""]
    lines.append(_("This says that the log arrived; it is no result. Quote the code in any claim."))
    return "\n".join(map(printable, lines)) + "\n"


def save_receipts(event: Event, logs: Iterable[Log], folder: Path) -> list[Path]:
    """A text file for each, named for its station and its code."""
    versions = versions_by_log(event)
    folder.mkdir(parents=True, exist_ok=True)
    paths = []
    for log in logs:
        paths.append(
            folder / f"{re.sub('[^A-Z0-9]+', '-', log.call)[:24].strip('-')}_{receipt_code(log)}.txt"
        )
        paths[-1].write_text(receipt_text(event, log, versions), encoding="utf-8")
    return paths


def _category(log: Log) -> str:
    header = log.header
    operator = {"single": "SINGLE-OP", "multi": "MULTI-OP", "listener": "SWL"}.get(
        header.operator, header.operator
    )
    parts = " ".join(filter(None, (operator.upper(), header.band, header.power, header.mode)))
    return header.category_text or parts or _("none")


def _standing(event: Event, log: Log, versions: Versions | None) -> Iterator[str]:
    if log.unfinished:
        yield _("The log has not been keyed in yet.")
    elif versions is None or log.round is None:
        yield _("Its dates and times fit no period of the contest. The committee will look at it.")
    elif versions.standing.id != log.id:
        yield _("This log does not stand: {why}.", why=why_set_aside(event, log))
    else:
        if versions.set_aside:
            yield _(
                "This log stands, in place of {codes}.",
                codes=", ".join(map(receipt_code, versions.set_aside)),
            )
        rulings = [
            ruling for ruling in in_force(event.rulings) if licensee(ruling.call) == licensee(log.call)
        ]
        for _status, reason in lateness(event.rulebook, event.rulebook.round(log.round), log, rulings):
            yield _("Late: {reason}", reason=describe(reason))


def _flaws(event: Event, log: Log) -> Iterator[str]:
    rulebook, listener = event.rulebook, log.header.operator == "listener"
    flawed = [
        (line.source_line or position, lacking)
        for position, line in enumerate(log.lines, 1)
        if line.time is None or not all((line.band, line.mode, line.call, *line.sent, *line.received))
        if (lacking := gaps(line, rulebook, listener=listener))
    ]
    for number, lacking in flawed[:_LISTED_LINES]:
        yield _("Line {number} lacks: {what}.", number=number, what=", ".join(lacking))
    if (more := len(flawed) - _LISTED_LINES) > 0:
        yield _.plural("{n} more line lacks something.", "{n} more lines lack something.", more)
