"""Logs with no faults in them, for the tests that are about scores and awards.

    CO2AAA PM power=QRP; CM6BBB PZ; -CL8CCC IJ
    40 2003 CO2AAA CM6BBB CL8CCC; 80 2110 CM6BBB CL8CCC

The stations are written as in `tests.contests`; one with `-` before it sends no log. In a contact, the first
station works each of the others, and every log has it right.
"""

from scoring.adjudication import adjudicate
from scoring.doubts import open_doubts
from tests.contests import lists, logs

# Invented, but for PM, CQ, PZ and IJ.
MUNICIPALITIES = [
    {"code": code, "municipality": name, "province": province, "club": club, "counts_as": counts_as}
    for code, name, province, club, counts_as in [
        ("PM", "Palmira", "Cienfuegos", "Radio Club Palmira", ""),
        ("XA", "Abreus", "Cienfuegos", "", ""),
        ("CQ", "Cerro", "La Habana", "Radio Club Cerro", ""),
        ("PZ", "Plaza de la Revolución", "La Habana", "", ""),
        ("IJ", "Isla de la Juventud", "Isla de la Juventud", "", ""),
        ("XI", "Isla de la Juventud", "Isla de la Juventud", "", "IJ"),
    ]
]


def faultless(rules, stations, contacts, round=1):
    heads = {head.split()[0].lstrip("-"): head.strip() for head in _parts(stations)}
    rows = {call: [] for call in heads}
    for contact in _parts(contacts):
        words = contact.split()
        first, *others = [word for word in words if word in heads]
        when = " ".join(word for word in words if word not in heads)
        for other in others:
            sent = {call: _sent(rules, heads[call], len(rows[call]) + 1) for call in (first, other)}
            rows[first].append(f"{when} {other} {sent[other]}")
            rows[other].append(f"{when} {first} {sent[first]}")
    text = "\n".join(f"{head}: {'; '.join(rows[call])}" for call, head in heads.items() if head[0] != "-")
    return logs(text, rules, round)


def _parts(text):
    return [part for part in text.replace("\n", ";").split(";") if part.strip()]


def _sent(rules, head, serial):
    own = iter(word for word in head.split()[1:] if "=" not in word)
    fields = [field for field in rules.exchange if field.kind != "report"]
    return " ".join(str(serial) if field.kind == "serial" else next(own, str(serial)) for field in fields)


def season(rules, *rounds, rulings=(), **tables):
    """Each round is `(stations, contacts)`, or logs written out in full."""
    sent = [
        log
        for number, own in enumerate(rounds, 1)
        for log in (logs(own, rules, number) if isinstance(own, str) else faultless(rules, *own, number))
    ]
    return adjudicate(rules, lists(**tables), sent, rulings)


def entry(outcome, call, round=1):
    return outcome.rounds[round].entry(call)


def statuses(outcome, call, round=1):
    return [verdict.status for verdict in entry(outcome, call, round).verdicts]


def sums(outcome, call, round=1):
    own = entry(outcome, call, round)
    return own.points, own.multipliers, own.score


def table(outcome):
    return [(own.category, own.place, own.call, own.score) for own in outcome.standings]


def winners(outcome, award):
    return {own.recipient: own.figure for own in outcome.awards if own.rule.name == award}


def doubts(outcome):
    return {(doubt.kind, doubt.call) for doubt in open_doubts(outcome)}


def notices(outcome):
    return [notice.code for notice in outcome.notices]


def calls(count, prefix):
    """Calls too unlike each other to be taken for miscopies."""
    letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
    return [
        f"{prefix}{1 + n % 7}{letters[n % 26] * 2}{letters[(n + 9 * (n // 26)) % 26]}" for n in range(count)
    ]
