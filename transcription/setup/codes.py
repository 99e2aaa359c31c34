"""The municipality codes that the logs use, and the municipalities that they might stand for."""

from collections import Counter
from dataclasses import dataclass, field

from scoring.language import Translator
from scoring.lists import Lists, Place, Row, cuba_municipalities
from scoring.outcome import Entry, Outcome
from scoring.text import fold, printable
from transcription.setup.lists import some_of

_ = Translator(__package__)


@dataclass
class SeenCode:
    code: str
    senders: dict[str, Entry] = field(default_factory=dict)  # the entrants that give it as their own
    heard_from: Counter[str] = field(default_factory=Counter)  # the calls that it was logged against

    @property
    def lines(self) -> int:
        return self.heard_from.total()

    @property
    def known(self) -> Place | None:
        """The municipality, where a rule text gives this code."""
        return next((place for place in cuba_municipalities() if place.code == self.code), None)

    def clues(self) -> list[str]:
        """What may tell a volunteer which municipality it is."""
        clues = []
        for call, entry in self.senders.items():
            header = entry.log.header
            where = " · ".join(filter(None, (header.name, header.address, header.locator, header.club)))
            clues.append(_("Sent by {call}", call=call) + (f": {where}" if where else ""))
        if not self.senders:
            calls = some_of([call for call, _count in self.heard_from.most_common()])
            clues.append(_("No entrant sends it. It was logged from {calls}", calls=calls))
            if self.lines == 1:
                clues.append(_("It is in one line only, so it may be a miscopy"))
        return [printable(clue) for clue in clues]


def unlisted_codes(outcome: Outcome) -> list[SeenCode]:
    """Those that entrants send come first, then the commonest. A proven miscopy is no code."""
    rulebook, listed = outcome.rulebook, outcome.lists.places("municipalities") or {}
    seen: dict[str, SeenCode] = {}
    entries = [entry for own in outcome.rounds.values() for entry in own.entries]
    for at, rule in enumerate(rulebook.exchange):
        if rule.list != "municipalities" or rule.kind != "code":
            continue
        for entry in entries:
            for verdict in entry.verdicts:
                sent, received = verdict.contact.line.sent[at], verdict.contact.line.received[at]
                seen.setdefault(sent, SeenCode(sent)).senders[entry.call] = entry
                if verdict.status != "busted-exchange":
                    seen.setdefault(received, SeenCode(received)).heard_from[verdict.contact.worked] += 1
        for word in (rule.foreign, *rule.values):
            seen.pop(word.upper(), None)
    codes = [own for code, own in seen.items() if code.isalnum() and code not in listed]
    return sorted(codes, key=lambda own: (not own.senders, -own.lines, own.code))


def municipalities_like(letters: str) -> list[Place]:
    """Each word typed starts one of the name or the province: `san lu pin` is San Luis, Pinar del Río."""
    typed = fold(letters)

    def starts(text: str) -> bool:
        return all(any(word.startswith(part) for word in fold(text).split()) for part in typed.split())

    found = [place for place in cuba_municipalities() if starts(f"{place.name} {place.province}")]
    return sorted(
        found,
        key=lambda place: (not fold(place.name).startswith(typed), not starts(place.name), fold(place.name)),
    )


def codes_of(place: Place, lists: Lists) -> list[str]:
    """The codes that the event's list gives a municipality already."""
    places = lists.places("municipalities") or {}
    return [code for code, own in places.items() if _same(own, place)]


def row_for(code: str, place: Place, lists: Lists) -> Row:
    """A second code for one municipality counts as the first, so that it is not a second multiplier."""
    places = lists.places("municipalities") or {}
    others = [places[own] for own in codes_of(place, lists) if own != code]
    first = place.code or (others[0].code if others else "")
    return {
        "code": code,
        "municipality": place.name,
        "province": place.province,
        "club": others[0].club if others else "",
        "counts_as": "" if first == code else first,
    }


def blank_table(lists: Lists) -> list[Row]:
    """The event's rows and then Cuba's other municipalities, for somebody to write the codes in."""
    rest = [place for place in cuba_municipalities() if not codes_of(place, lists)]
    blank = {"club": "", "counts_as": ""}
    return [
        *({**blank, **row} for row in lists.tables.get("municipalities", ())),
        *({"code": own.code, "municipality": own.name, "province": own.province, **blank} for own in rest),
    ]


def _same(one: Place, other: Place) -> bool:
    return (fold(one.name), fold(one.province)) == (fold(other.name), fold(other.province))
