"""A simulated season: contacts made on the air, then written down with the slips that people make."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from random import Random
from string import ascii_uppercase

from scoring.bands import BANDS
from scoring.exchange import usual_report
from scoring.lists import Lists
from scoring.records import Exchange, Line, Log
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round, Window
from transcription.simulation.cast import Player, invent_cast

# What an ear or a pen makes of a letter.
_MISHEARD = dict(zip("HSVUBDZGJWOLRIEANMKC", "SHUVDBGZWJMRLSINAOCK", strict=True))
_STRAY = 0.04

_Slot = tuple[Window, str, str]


@dataclass(frozen=True)
class Faults:
    """The chance of each, for a line."""

    call: float = 0.015
    exchange: float = 0.015
    unlogged: float = 0.01
    dupe: float = 0.01


@dataclass
class Season:
    rulebook: Rulebook
    lists: Lists
    logs: list[Log] = field(default_factory=list)
    really_worked: dict[tuple[int, str, int], str] = field(
        default_factory=dict
    )  # by round, log and line number


@dataclass(frozen=True)
class _OnAir:
    time: int
    band: str
    mode: str
    players: tuple[Player, Player]


def simulate(
    rulebook: Rulebook,
    *,
    seed: int,
    stations: int,
    lines: int,
    rounds: Iterable[int] | None = None,
    faults: Faults | None = None,
) -> Season:
    """`stations` send logs of about `lines` each. One more for every five is on the air and sends none."""
    random = Random(seed)
    players, lists = invent_cast(rulebook, random, stations, stations // 5)
    season = Season(rulebook, lists)
    for number in rounds or range(1, len(rulebook.rounds) + 1):
        contacts = _contacts(rulebook, rulebook.round(number), random, players, lines)
        _Writing(season, number, random, faults or Faults()).write(contacts, players)
    return season


def _contacts(
    rulebook: Rulebook, round: Round, random: Random, players: list[Player], lines: int
) -> list[_OnAir]:
    slots: list[_Slot] = [
        (w, band, mode)
        for w in round.windows
        for band in rulebook.bands
        for mode in rulebook.modes
        if w.serves(band, mode)
    ]
    wanted = len(players) * lines // 2
    once_per = rulebook.contacts.once_per
    draws = iter(random.choices(players, [player.energy for player in players], k=8 * wanted))
    made: dict[tuple[object, ...], _OnAir] = {}
    for one, other in zip(draws, draws, strict=True):
        _window, band, mode = slot = random.choice(slots)
        calls = sorted((one.header.call, other.header.call))
        if one is not other and {one.header.band, other.header.band} <= {"ALL", band}:
            key = (*calls, "band" in once_per and band, "mode" in once_per and mode)
            made.setdefault(key, _OnAir(_minute(random, slot, slots), band, mode, (one, other)))
        if len(made) == wanted:
            break
    return sorted(made.values(), key=lambda contact: contact.time)


def _minute(random: Random, slot: _Slot, slots: list[_Slot]) -> int:
    """Stations move together: each band and mode has its share of the period, and few contacts outside it."""
    window = slot[0]
    first, last = window.first + 1, window.last - 1
    sharing = [own for own in slots if own[0] == window]
    if random.random() < _STRAY:
        return random.randint(first, last)
    share = (last - first) // len(sharing)
    return last - share * sharing.index(slot) - random.randint(0, share)


@dataclass
class _Writing:
    season: Season
    round: int
    random: Random
    faults: Faults

    def write(self, contacts: list[_OnAir], players: list[Player]) -> None:
        written: dict[str, list[tuple[Line, str]]] = {player.header.call: [] for player in players}
        for contact in contacts:
            sent = [
                self._sent(own, contact.mode, len(written[own.header.call]) + 1) for own in contact.players
            ]
            for side in (0, 1):
                own, other = contact.players[side], contact.players[1 - side]
                copies = self._copies(contact, own, other, sent[side], sent[1 - side])
                written[own.header.call] += [(line, other.header.call) for line in copies]
        for player in players:
            call = player.header.call
            in_order = sorted(written[call], key=lambda pair: pair[0].time or 0)
            if player.sends_logs and in_order:
                lines = tuple(line for line, _real in in_order)
                self.season.logs.append(
                    Log(f"{call}-{self.round}", self.round, player.header, lines, source=f"{call}.log")
                )
                self.season.really_worked |= {
                    (self.round, call, n): real for n, (_line, real) in enumerate(in_order, 1)
                }

    def _sent(self, player: Player, mode: str, serial: int) -> Exchange:
        header = player.header
        values = {
            "report": usual_report(mode),
            "code": header.municipality,
            "locator": header.locator,
            "reference": header.reference,
        }
        return tuple(values.get(own.kind) or f"{serial:03}" for own in self.season.rulebook.exchange)

    def _copies(
        self, contact: _OnAir, own: Player, other: Player, sent: Exchange, received: Exchange
    ) -> list[Line]:
        """No line, one, or two."""
        random, faults, call = self.random, self.faults, other.header.call
        if random.random() < faults.unlogged * own.care:
            return []
        if random.random() < faults.call * own.care:
            call = miscopy(random, call)
            call = miscopy(random, call) if random.random() < 0.1 else call
        if random.random() < faults.exchange * own.care:
            received = (*received[:-1], miscopy(random, received[-1]))
        khz = BANDS[contact.band][0] + (30 if contact.mode == "CW" else 110)
        time = contact.time + random.choice((-1, 0, 0, 0, 0, 0, 0, 1))
        line = Line(time, contact.band, contact.mode, call, sent, received, khz)
        return [line, line._replace(time=time + 1)] if random.random() < faults.dupe else [line]


def miscopy(random: Random, text: str) -> str:
    """One slip, in the last few characters."""
    at = random.randrange(max(0, len(text) - 3), len(text))
    old = text[at]
    if old.isdigit():
        return text[:at] + str((int(old) + random.randint(1, 9)) % 10) + text[at + 1 :]
    if at + 1 < len(text) and text[at + 1].isalpha() and text[at + 1] != old and random.random() < 0.2:
        return text[:at] + text[at + 1] + old + text[at + 2 :]
    other = random.choice(ascii_uppercase[:24].replace(old, ""))
    return text[:at] + (_MISHEARD.get(old, other) if random.random() < 0.8 else other) + text[at + 1 :]
