"""A simulated log as it would stand on paper, for a newcomer to key in."""

from scoring.language import Translator
from scoring.records import Log
from scoring.times import day_text, hour_text, moment_of

_ = Translator(__package__)


def practice_sheet(log: Log) -> str:
    """In the columns of a postal log. It is also a typed sheet, so importing it gives the same log."""
    header = log.header
    head = [
        _("Name: {name}", name=header.name),
        _("Call sign: {call}", call=header.call),
        _("Municipality: {code}", code=header.municipality),
        f"Grid Locator: {header.locator}",
        f"Club: {header.club}",
        _("Operator: Single"),
        _("Power: {power}", power=header.power),
        _("Band: All"),
    ]
    rows = [
        f"{line.band:>3}  {day_text(moment_of(line.time or 0).date())}  {hour_text(line.time)}  "
        f"{line.sent[0]}  {line.call:<7} {'  '.join(line.received)}"
        for line in log.lines
    ]
    return "\n".join([*head, "", *rows, ""])
