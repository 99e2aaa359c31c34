"""Troubles planted in one simulated log, so that the committee has something of each kind to settle."""

from dataclasses import replace

from scoring.records import Line, Log
from transcription.simulation.season import Season

# Pairs that differ by one dot in Morse.
_BY_EAR = dict(zip("HSIVUBDZGLR", "SHSUVDBGZRL", strict=True))


def in_local_time(log: Log, hours: int) -> Log:
    return replace(log, lines=tuple(own._replace(time=(own.time or 0) + 60 * hours) for own in log.lines))


def declaring_another_code(log: Log, code: str) -> Log:
    """The log says that it sent this code, and on the air the station sent its usual one."""
    lines = tuple(own._replace(sent=(*own.sent[:-1], code)) for own in log.lines)
    return replace(log, header=replace(log.header, municipality=code), lines=lines)


def misspelling_its_club(log: Log) -> Log:
    return replace(log, header=replace(log.header, club=log.header.club[:-1]))


def with_line(log: Log, at: int, line: Line) -> Log:
    return replace(log, lines=(*log.lines[:at], line, *log.lines[at + 1 :]))


def misheard(log: Log, at: int) -> Log:
    line = log.lines[at]
    letter = max(index for index, own in enumerate(line.call) if own in _BY_EAR)
    call = line.call[:letter] + _BY_EAR[line.call[letter]] + line.call[letter + 1 :]
    return with_line(log, at, line._replace(call=call))


def smudged(log: Log, at: int) -> Log:
    line = log.lines[at]
    return with_line(log, at, line._replace(call=f"{line.call[:-2]}?{line.call[-1]}"))


def miscopied_code(log: Log, at: int, code: str) -> Log:
    line = log.lines[at]
    return with_line(log, at, line._replace(received=(*line.received[:-1], code)))


def shortened(season: Season, short: Log, size: int) -> dict[str, Log]:
    """The round's logs by call, had this station made only a few of its contacts, each copied right."""
    logs = {log.call: log for log in season.logs if log.round == short.round}
    number = short.round or 0

    def claims(log: Log, call: str) -> list[Line]:
        worked = season.really_worked
        return [own for n, own in enumerate(log.lines, 1) if worked[number, log.call, n] == call]

    kept: dict[str, tuple[Line, Line]] = {}
    for line in short.lines:
        theirs = claims(logs[line.call], short.call) if line.call in logs else []
        for other in theirs:
            agree = (other.band, other.call, other.sent) == (line.band, short.call, line.received)
            if agree and other.received == line.sent:
                kept.setdefault(line.call, (line, other))
    # Those around its first change of band, so that the newcomer meets one.
    bands = [line.band for line, _other in kept.values()]
    start = max(0, bands.count(bands[0]) - size // 2)
    kept = dict(list(kept.items())[start : start + size])
    for call, log in logs.items():
        dropped = set(claims(log, short.call)) - set(kept.get(call, ()))
        logs[call] = replace(log, lines=tuple(own for own in log.lines if own not in dropped))
    return logs | {short.call: replace(short, lines=tuple(line for line, _other in kept.values()))}
