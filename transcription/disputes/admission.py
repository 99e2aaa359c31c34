"""Whether the rules let a claim be heard: it came in time, and with its receipt where one is needed."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from scoring.calls import licensee
from scoring.language import Translator
from scoring.reasons import cited
from scoring.times import day_text
from transcription.disputes.claims import Claim
from transcription.disputes.publications import claims_close
from transcription.event import Event
from transcription.intake.receipts import log_with_code

_ = Translator(__package__)

Receipt = Literal["not-needed", "valid", "missing", "wrong"]


@dataclass(frozen=True)
class Admission:
    due: date | None  # None where the rules set no limit, or no provisional results were out
    in_time: bool
    receipt: Receipt

    @property
    def in_order(self) -> bool:
        return self.in_time and self.receipt in ("not-needed", "valid")


def admission(event: Event, claim: Claim) -> Admission:
    due = claims_close(event, claim.round, claim.received)
    return Admission(due, due is None or claim.received <= due, _receipt(event, claim))


def _receipt(event: Event, claim: Claim) -> Receipt:
    """The receipt for any log of the claimant's serves, though it was sent again since."""
    if not event.rulebook.claims.needs_receipt:
        return "not-needed"
    if not claim.receipt:
        return "missing"
    own = [log for log in event.logs if licensee(log.call) == licensee(claim.call)]
    return "valid" if log_with_code(own, claim.receipt) else "wrong"


def admission_text(event: Event, claim: Claim) -> str:
    """With its clause, and no full stop."""
    found, rule = admission(event, claim), event.rulebook.claims
    days = {"day": day_text(claim.received), "due": found.due and day_text(found.due)}
    if rule.days is None:
        text = _("Received on {day}; the rules set no time limit", **days)
    elif found.due is None:
        text = _("Received on {day}, in time: no provisional results were out", **days)
    elif found.in_time:
        text = _("Received on {day}, in time: the last day was {due}", **days)
    else:
        text = _("Received on {day}, late: the last day was {due}", **days)
    receipt = {
        "not-needed": "",
        "valid": _("The receipt {code} is in order", code=claim.receipt),
        "missing": _("It lacks the receipt for the log, which the rules ask for"),
        "wrong": _("The receipt {code} is for no log of {call}", code=claim.receipt, call=claim.call),
    }[found.receipt]
    return cited(f"{text}. {receipt}" if receipt else text, rule.clause)
