"""Completing a call from any part of it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from scoring.calls import is_call, licensee, signed
from scoring.crosscheck import CrossCheck
from scoring.records import Log

_ACTIVE = 2


@dataclass(frozen=True)
class KnownStations:
    """The order of the offers never depends on whom the other logs expect in this row: the paper must say."""

    logs: Mapping[str, int]  # each call, with the number of logs that hold it
    entrants: frozenset[str]

    @classmethod
    def of(cls, check: CrossCheck, waiting: Iterable[Log], own_call: str) -> Self:
        """Those that sent a log or an envelope, and those in the other logs that proved no miscopy."""
        index = check.index
        sent = {
            signed(log.call) for log in (*index.logs.values(), *waiting) if log.header.operator != "listener"
        }
        logs = dict(check.absent) | {call: check.holders[index.key(call)] for call in sent}
        own = licensee(own_call)
        return cls({c: n for c, n in logs.items() if is_call(c) and licensee(c) != own}, frozenset(sent))

    @cached_property
    def active(self) -> list[str]:
        """Those in several logs, the most first."""
        return sorted((c for c, n in self.logs.items() if n >= _ACTIVE), key=lambda c: (-self.logs[c], c))

    def matching(self, part: str) -> list[str]:
        """The call itself, then the calls or suffixes that start so, then the rest. `?` matches nothing."""
        part = signed(part)
        found = [call for call in self.logs if part in call] if part else []
        return sorted(found, key=lambda call: self._rank(call, part))

    def _rank(self, call: str, part: str) -> tuple[bool, bool, bool, int, str]:
        # A call that a single log holds may be that log's own miscopy.
        doubtful = call not in self.entrants and self.logs[call] < _ACTIVE
        starts = call.startswith(part) or suffix(call).startswith(part)
        return (call != part, doubtful, not starts, -self.logs[call], call)


def suffix(call: str) -> str:
    """The letters after the number, which tell a country's stations apart: `ZZB` for CO2ZZB/P."""
    main = max(call.split("/"), key=len)
    return main[len(main.rstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ")) :]
