"""Two small contests with something to dispute."""

from datetime import date, timedelta

from tests.contests import event_with, rulebook
from transcription.disputes.requests import Request, ruling_for
from transcription.event import LIST

# CO3ZZA is second, and would win with its first line, in which it miscopied CO8ZZS.
SPRINT = """
    CO3ZZA PM name=Inés_Muñoz club=Los_Chispas: 80 2003 co8zzh cq; 40 2110 co2zzb pz
    CO8ZZS CQ club=R.C._Chispas power=QRP:      80 2004 co3zza pm
    CO2ZZB PZ club=Habana:                      40 2110 co3zza pm; 40 2130 cl4zze ij
    CL4ZZE IJ postmark=2026-01-20 power=QRP:    40 2130 co2zzb pz
"""
FEBRUARY = """
    CO3ZZA PM round=2: 40 2003 co2zzb pz
    CO2ZZB PZ round=2: 40 2003 co3zza pm
"""
VERTICES = """
    EA4ZZA VGM-086: 40 SSB 0814 ea1zzb 001
    EA1ZZB:         40 SSB 0814 ea4zza vgm-068
"""


def sprint(path, *changes, more=""):
    return event_with(path, SPRINT.rstrip() + more, rulebook("scc", *changes))


def with_lists(event):
    places = {"PM": "Palmira", "CQ": "Cerro", "PZ": "Plaza", "IJ": "Isla"}
    rows = [{"code": code, "municipality": name, "province": name} for code, name in places.items()]
    event.record(LIST, {"name": "municipalities", "rows": rows})
    event.record(LIST, {"name": "members", "rows": []})
    return event


def rule(event, kind, call="", reason="Seen on the paper", **parts):
    [record] = event.decide(ruling_for(event.outcome(), Request(kind, call, reason=reason, **parts)))
    return record


def entry(event, call, round=1):
    return event.outcome().rounds[round].entry(call)


def statuses(event, call, round=1):
    return [verdict.status for verdict in entry(event, call, round).verdicts]


def days_ago(days):
    return date.today() - timedelta(days=days)
