"""How one call sign turns into another: by ear, on paper, or by its prefix."""

from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA, Levenshtein

from scoring.calls import licensee
from scoring.outcome import Reason

MORSE = {
    sign[0]: sign[1:]
    for row in (
        "A.- B-... C-.-. D-.. E. F..-. G--. H.... I.. J.--- K-.- L.-.. M-- N-. O--- P.--. Q--.- R.-. S...",
        "T- U..- V...- W.-- X-..- Y-.-- Z--.. /-..-.",
        "0----- 1.---- 2..--- 3...-- 4....- 5..... 6-.... 7--... 8---.. 9----.",
    )
    for sign in row.split()
}
# Letters whose names or spelling words sound alike, in Spanish or in English.
_SOUND_ALIKE = (
    "BV",
    "BD",
    "BP",
    "DT",
    "PT",
    "MN",
    "FS",
    "CZ",
    "CS",
    "SZ",
    "SX",
    "GJ",
    "IY",
    "KQ",
    "AK",
    "67",
    "59",
)
_LOOK_ALIKE = (
    "O0",
    "I1",
    "L1",
    "Z2",
    "S5",
    "UV",
    "B8",
    "G6",
    "OQ",
    "OD",
    "CG",
    "EF",
    "IL",
    "MN",
    "PR",
    "17",
    "49",
)

# What a slip costs: 1 is any wrong character, and the commoner slips cost less.
_LIKELY = 0.5
_SWAP = 0.6
_LENGTH = 0.8


class Likeness(NamedTuple):
    cost: float
    errors: int
    slips: tuple[Reason, ...]


@lru_cache(1 << 14)
def likeness(logged: str, real: str, mode: str, *, paper: bool) -> Likeness:
    """The cheapest way from the real call to the logged one. A `?` is no slip."""
    ways = [_spelling(logged, real, mode, paper)]
    bare_logged, bare_real = licensee(logged), licensee(real)
    if logged[len(bare_logged) :] != real[len(bare_real) :]:
        suffix = Reason("slip-suffix", "", {"logged": logged, "real": real})
        ways.append([*_spelling(bare_logged, bare_real, mode, paper), (_LIKELY, suffix)])
    best = min(ways, key=lambda way: sum(cost for cost, _slip in way))
    count = sum(slip.code != "slip-unread" for _cost, slip in best)
    return Likeness(sum(cost for cost, _slip in best), count, tuple(slip for _cost, slip in best))


def may_be_near(logged: str, real: str, most: int) -> bool:
    """A quick test that lets through every pair within `most` slips."""
    most += logged.count("?")
    return OSA.distance(licensee(logged), licensee(real), score_cutoff=most) <= most


def _spelling(logged: str, real: str, mode: str, paper: bool) -> list[tuple[float, Reason]]:
    ways = [_edits(logged, real, mode, paper)]
    for at in range(len(real) - 1):
        pair = real[at : at + 2]
        if pair[0] != pair[1] and pair[::-1] in logged:
            swap = Reason("slip-swap", "", {"logged": pair[::-1], "real": pair})
            swapped = real[:at] + pair[::-1] + real[at + 2 :]
            ways.append([(_SWAP, swap), *_edits(logged, swapped, mode, paper)])
    return min(ways, key=lambda way: sum(cost for cost, _slip in way))


def _edits(logged: str, real: str, mode: str, paper: bool) -> list[tuple[float, Reason]]:
    slips = []
    for edit in Levenshtein.editops(real, logged):
        if edit.tag == "delete":
            slips.append((_LENGTH, Reason("slip-dropped", "", {"real": real[edit.src_pos]})))
        elif edit.tag == "insert":
            slips.append((_LENGTH, Reason("slip-added", "", {"logged": logged[edit.dest_pos]})))
        else:
            wrote, meant = logged[edit.dest_pos], real[edit.src_pos]
            in_prefix = edit.src_pos == 1 and real[2:3].isdigit() and (wrote + meant).isalpha()
            slips.append(_substitution(wrote, meant, mode, paper, in_prefix))
    return slips


def _substitution(wrote: str, meant: str, mode: str, paper: bool, in_prefix: bool) -> tuple[float, Reason]:
    facts = {"logged": wrote, "real": meant}
    pair = {wrote + meant, meant + wrote}
    if "?" in (wrote, meant):
        return 0.1, Reason("slip-unread", "", facts)
    look_alike = not pair.isdisjoint(_LOOK_ALIKE)
    if paper and look_alike:
        return _LIKELY, Reason("slip-writing", "", facts)
    if (
        mode == "CW"
        and wrote in MORSE
        and meant in MORSE
        and Levenshtein.distance(MORSE[wrote], MORSE[meant]) == 1
    ):
        codes = {"logged_morse": MORSE[wrote].replace(".", "·"), "real_morse": MORSE[meant].replace(".", "·")}
        one_dot = MORSE[wrote].count("-") == MORSE[meant].count("-")
        return _LIKELY if one_dot else _SWAP, Reason("slip-morse", "", facts | codes)
    if mode != "CW" and not pair.isdisjoint(_SOUND_ALIKE):
        return _LIKELY, Reason("slip-phone", "", facts)
    if in_prefix:
        return _SWAP, Reason("slip-prefix", "", facts)
    # An electronic log is often typed up from a paper one.
    return (
        (_LENGTH, Reason("slip-writing", "", facts)) if look_alike else (1.0, Reason("slip-other", "", facts))
    )
