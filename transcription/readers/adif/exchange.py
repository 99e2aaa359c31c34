"""Finds the exchange among an ADIF record's fields. Each logger has its own place for it."""

import re
from functools import cached_property
from itertools import filterfalse

from scoring.exchange import canonical, fits
from scoring.language import Translator
from scoring.locators import is_locator
from scoring.records import Exchange
from scoring.rulebook.model import ExchangeField
from transcription.readers.adif.records import Record
from transcription.readers.alignment import aligner
from transcription.readers.reading import Notes, Setting

_ = Translator(__package__)

# Where each kind of field is found when the exchange's own strings lack it: sent, then received.
_HOMES = {
    "report": (("RST_SENT",), ("RST_RCVD",)),
    "serial": (("STX",), ("SRX",)),
    "number": (("MY_CQ_ZONE",), ("APP_N1MM_EXCHANGE1", "CQZ", "AGE")),
    "locator": (("MY_GRIDSQUARE",), ("GRIDSQUARE",)),
    "reference": (("MY_SIG_INFO", "STX"), ("SIG_INFO", "APP_N1MM_EXCHANGE1", "SRX")),
    "code": ((), ("APP_N1MM_EXCHANGE1",)),
}
# A general logger has no place for a contest's exchange, so entrants put it in one of these.
_MAKESHIFTS = (
    re.compile(
        r"COMMENT|NOTES|M[IY]_(CNTY|STATE|SIG_INFO|CITY|ARRL_SECT|MPIO|MUNICIPIO)|"
        r"\w*(SENT|SNT)_?EXCH\w*|\w*EXCH\w*_(SENT|SNT)"
    ),
    re.compile(
        r"CNTY|STATE|ARRL_SECT|SECTION|SIG_INFO|QTH|COMMENT|NOTES|NAME|MPIO|MUNICIPIO|"
        r"(?!\w*(SENT|SNT))\w*(EXCH|MISCTEXT)\w*|APP_\w*_RCVD?|(APP_\w*)?USER(_?DEF(INED)?)?_?[0-9]{1,2}"
    ),
)
_REPORT = re.compile("5[0-9N]{1,2}")
_FUSED_REPORT = re.compile(r"^(5[0-9N]{1,2}?)[-/]?(?=[A-Z]{2}$)")
_REMARKS = ("COMMENT", "NOTES")
_SIDE_LABEL = re.compile(r"\b(?:(SENT|SNT|TX|ENV(?:IADO)?|DADO)|RCVD|RECV|RX|REC(?:IBIDO)?)\b[.:=]*")
_SAMPLE = 200
_NUMBERS = ("STX", "SRX")
_STRINGS = (("RST_SENT", "STX_STRING"), ("RST_RCVD", "SRX_STRING"))


class Side:
    """The exchanges sent, or those received, in one log."""

    def __init__(self, side: int, records: list[Record], setting: Setting, notes: Notes) -> None:
        self.side, self.records, self.notes = side, records, notes
        self.fields = setting.rulebook.exchange
        self._constant: dict[str, set[str]] = {}
        self.template = len(records) > 1 and len({own.first(_STRINGS[side][1]) for own in records}) == 1

    def exchange(self, record: Record, mode: str) -> Exchange:
        """What was copied on the air comes first: a logger fills in GRIDSQUARE from a call book."""
        fit = aligner(self.fields, mode).fit
        report, string = (_words(record.first(name)) for name in _STRINGS[self.side])
        if not (number := record.first(_NUMBERS[self.side])).isdecimal():
            string = string or _words(number)
        if not any(own.kind == "report" for own in self.fields):
            report = report[1:]
        repeats = bool(report and string) and string[0].startswith(report[0])
        options = [fit(report + string), *([fit(string)] if repeats else [])]
        best = min(options, key=lambda option: option.price)
        values = [
            self._or_home(record, own, value) for own, value in zip(self.fields, best.values, strict=True)
        ]
        if set(best.left_over) - {*values, *report}:
            self.notes.warn(
                _("has words that are no part of the exchange; they were left out"), record.number
            )
        for name in self._makeshifts if not all(values) else ():
            spare = self._spare(record, name)
            filled = [value or other for value, other in zip(values, spare, strict=True)]
            if filled != values:
                self.notes.warn(_("the exchange was taken from the field {name}", name=name), record.number)
                return tuple(filled)
        return tuple(values)

    def _or_home(self, record: Record, own: ExchangeField, value: str) -> str:
        home = record.first(*_HOMES[own.kind][self.side]).upper()
        home = home[:6] if own.kind == "locator" and is_locator(home[:6]) else home
        if not home.strip("0") or (value and (own.kind != "serial" or " " in home)):
            return value
        # A logger's template holds one serial for every contact, and its own count is the one sent.
        if not value or self.template or canonical(own, value) == canonical(own, home):
            return home
        self.notes.warn(_("two fields give different serials; the exchange's own was taken"), record.number)
        return value

    @cached_property
    def _makeshifts(self) -> list[str]:
        """The likeliest first: a field that a call book fills in is often empty, or the same."""
        names = {
            name for own in self.records for name in own.fields if _MAKESHIFTS[self.side].fullmatch(name)
        }

        def likelihood(name: str) -> tuple[int, int]:
            found = [spare for own in self.records[:_SAMPLE] if any(spare := self._spare(own, name))]
            return len(found), len(set(found))

        def is_a_remark(name: str) -> bool:
            """Such as the contest's name, in every record. What is received changes."""
            times, values = likelihood(name)
            return bool(self.side) and times > 3 and values == 1

        return sorted(filterfalse(is_a_remark, sorted(names)[:20]), key=likelihood, reverse=True)

    def _said(self, record: Record, name: str) -> str:
        """This side's part of `Sent: 599 PM Rcvd: 579 PZ`. With no side named, a remark is what came in."""
        first, *parts = _SIDE_LABEL.split(record.first(name).upper())
        if not parts:
            return "" if name in _REMARKS and not self.side else first.rpartition(":")[2]
        sides = zip(parts[::2], parts[1::2], strict=True)
        return next((text.strip(" ;/") for sent, text in sides if bool(sent) != bool(self.side)), "")

    def _habits(self, name: str) -> set[str]:
        """The words that a field has in every record, beside those that change."""
        if name not in self._constant:
            texts = [set(words) for own in self.records[:_SAMPLE] if (words := _words(self._said(own, name)))]
            varies = len(texts) > 3 and any(text != texts[0] for text in texts)
            self._constant[name] = set.intersection(*texts) if varies and self.side else set()
        return self._constant[name]

    def _spare(self, record: Record, name: str) -> Exchange:
        """What a field holds of the exchange, if that is all it holds. The report has its own field."""
        words = _words(_FUSED_REPORT.sub(r"\1 ", self._said(record, name).strip()))
        words = tuple(word for word in words if word not in self._habits(name))
        wanted = [own for own in self.fields if own.kind != "report"]
        words = words[1:] if len(words) > len(wanted) and _REPORT.fullmatch(words[0]) else words
        sound = len(words) == len(wanted) and all(
            fits(own, word) and (len(word) <= 3 if own.kind == "code" else not word.isalpha())
            for own, word in zip(wanted, words, strict=True)
        )
        values = dict(zip(wanted, words, strict=True)) if sound else {}
        return tuple(values.get(own, "") for own in self.fields)


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.upper().replace(",", " ").split())
