"""Doubts, their choices and their previews, in the reader's language."""

from collections.abc import Iterable, Iterator, Mapping

from scoring.doubts.model import Choice, Doubt
from scoring.doubts.queue import Position, Preview
from scoring.language import Message, Translator
from scoring.names import ENTRY_STATUSES, SURENESS, award_title, ordinal
from scoring.outcome import Award, Outcome, Verdict
from scoring.reasons import cited, describe, fact_text, why
from scoring.ruling_words import ruling_text
from scoring.rulings import Ruling
from scoring.text import printable

_ = Translator(__package__)

KINDS: dict[str, Message] = {
    "busted-call": _.later("miscopied call"),
    "busted-exchange": _.later("miscopied exchange"),
    "illegible": _.later("illegible line"),
    "unique-near": _.later("unique, near another call"),
    "unknown-code": _.later("unknown code"),
    "clock": _.later("wrong clock or date"),
    "wrong-band": _.later("stretch on the wrong band"),
    "sender-exchange": _.later("sender's own error"),
    "slipped-rows": _.later("slipped rows"),
    "many-uniques": _.later("many unconfirmed lines"),
    "copied-logs": _.later("two logs alike"),
    "late": _.later("late log"),
    "not-eligible": _.later("requirement not met"),
    "category": _.later("unclear category"),
    "resent": _.later("log sent again"),
    "unplaced": _.later("log with no round"),
    "second-site": _.later("second locator"),
    "moving": _.later("change of site"),
    "two-signals": _.later("two signals at once"),
    "team": _.later("operators and sites"),
    "season-change": _.later("change between rounds"),
    "two-clubs": _.later("two clubs"),
    "similar-clubs": _.later("similar club names"),
    "conflict": _.later("rulings in conflict"),
}

TEXTS = {
    "unique-near": _.later("{logged} is in too few logs, but {call} is in {logs} and sent none: {slips}"),
    "unknown-code": _.later(
        "The code {code} is not on the list. Logged from {calls}. If it is real, add it to the list"
    ),
    "clock-behind": _.later(
        "The log's clock is {span} behind. Contacts that show it: {contacts}, of {lines}"
    ),
    "clock-ahead": _.later("The log's clock is {span} ahead. Contacts that show it: {contacts}, of {lines}"),
    "stretch-behind": _.later("Lines {from_line} to {to_line} are {span} behind the logs of {logs} partners"),
    "stretch-ahead": _.later(
        "Lines {from_line} to {to_line} are {span} ahead of the logs of {logs} partners"
    ),
    "wrong-band": _.later(
        "Lines {from_line} to {to_line} say {band} {mode}, but {logs} partners have them on {real_band} "
        "{real_mode}"
    ),
    "sender-exchange": _.later("The log of {call} says that it sent {logged}, but {logs} logs copied {real}"),
    "sender-call": _.later("The log is headed {call}, but {logs} logs have this station as {logged}"),
    "sender-serials": _.later(
        "{logs} logs copied serial numbers from {call} that differ from its own by {real}"
    ),
    "slipped-up": _.later(
        "In lines {from_line} to {to_line}, each station's exchange is written one row too high"
    ),
    "slipped-down": _.later(
        "In lines {from_line} to {to_line}, each station's exchange is written one row too low"
    ),
    "many-uniques": _.later(
        "No other log bears out {lines} of its {total} lines; in the other logs that is {usual}%"
    ),
    "copied-logs": _.later("{call} and {other} have about {lines} calls in the same order"),
    "several-sites": _.later("It sent more than one site: {sites}"),
    "two-signals": _.later("A single operator logged two bands in one minute {lines} times"),
    "operator-twice": _.later("{call} operates in more than one entry: {calls}"),
    "team-on-none": _.later("A multi-operator team sent no reference, and is judged in {category}"),
    "category-missing": _.later("The log declares no category, and is judged in {category}"),
    "category-unclear": _.later(
        "“{declared}” is not a whole category of this contest, so it is judged in {category}"
    ),
    "site-unknown": _.later(
        "From line {n}, at {time}, it sent another municipality. Ask for that site's locator, and give it "
        "in a ruling on the entry"
    ),
    "site-unstated": _.later(
        "Its file has room for one locator, {locator}. If it had moved by line {n}, at {time}, give the "
        "other in a ruling on the entry"
    ),
    "resent": _.later(
        "{other} stands, and {source} is set aside. Lines only in that one: {gained}; only in the one "
        "that stands: {lost}"
    ),
    "resent-late": _.later(
        "{source} came late, so {other} stands. Lines only in the late one: {gained}; only in the one "
        "that stands: {lost}"
    ),
    "two-calls": _.later("One station has a log under each of these calls, and all of them stand: {calls}"),
    "foreign-entrant": _.later(
        "{call} is a foreign station. None of its contacts counts, but it has a place"
    ),
    "unplaced": _.later("{source} starts at {moment}, which is in no round. Lines: {lines}"),
    "undated": _.later("{source} has no date that tells its round. Lines: {lines}"),
    "category-changed": _.later("It entered in more than one category, and stands in each: {categories}"),
    "locator-changed": _.later("Its locator changed between rounds: {locators}"),
    "two-clubs": _.later("It named more than one club ({clubs}), and counts for {club}"),
    "similar-clubs": _.later("“{club}” and “{other}” may be one club"),
    "conflict": _.later(
        "{author} ruled “{ruling}” and, on another copy, {other_author} ruled “{other_ruling}”"
    ),
}

CHOICES = {
    "keep": _.later("Keep as it is"),
    "accept": _.later("Accept"),
    "void": _.later("Void"),
    "void-all": _.later("Void the lines with it ({lines})"),
    "correct": _.later("Correct to {value}"),
    "correct-all": _.later("Correct the lines ({lines})"),
    "same-station": _.later("Take {logged} as {call} in those logs"),
    "refuse-clock": _.later("Refuse the correction"),
    "set-clock": _.later("Correct by {span}"),
    "waive": _.later("Waive it"),
    "strike": _.later("Strike it as evidence"),
    "checklog": _.later("Make it a CHECKLOG"),
    "checklog-moved": _.later("Make the rounds away from {locator} CHECKLOG"),
    "disqualify": _.later("Disqualify"),
    "category": _.later("Judge in {category}"),
    "choose-log": _.later("Use {source} instead"),
    "set-aside": _.later("Make {call} a CHECKLOG that confirms nothing"),
    "place-log": _.later("Place in {round} (contacts that agree: {contacts})"),
    "club": _.later("Count for {club}"),
    "join": _.later("Join as {club}"),
    "uphold": _.later("Keep ruling {n}, by {author}"),
}


def _facts(facts: Mapping[str, object]) -> dict[str, str]:
    return {name: fact_text(name.removeprefix("real_"), value) for name, value in facts.items()}


def doubt_text(doubt: Doubt, outcome: Outcome) -> str:
    """What was noticed, with its clause."""
    reason = doubt.reason
    if doubt.kind == "illegible":
        verdict = Verdict(doubt.lines[0], "illegible", reason)
        return ". ".join(filter(None, (why(verdict, outcome.rulebook), near_text(verdict))))
    if reason.code not in TEXTS:
        return describe(reason)
    rulings = {
        name: ruling_text(own, outcome) for name, own in reason.facts.items() if isinstance(own, Ruling)
    }
    return cited(TEXTS[reason.code].fill(**_facts({**reason.facts, **rulings})), reason.clause)


def near_text(verdict: Verdict) -> str:
    """Whom an illegible call stands for, and how surely. A busted call's own reason says that already."""
    near = verdict.contact.near
    if near is None or (verdict.overruled or verdict).status != "illegible":
        return ""
    return _("The contact was with {call} ({sureness})", call=near.station, sureness=SURENESS[near.sureness])


def choice_text(choice: Choice) -> str:
    return CHOICES[choice.code.partition(":")[0]].fill(**_facts(choice.facts))


def preview_text(preview: Preview) -> str:
    """What would change: `412 → 450 points; 2nd → 1st in SO-ALL-QRP`."""
    parts = _moves(preview.before, preview.after) if preview.before and preview.after else []
    others = preview.entries - bool(parts)
    if others > 0 and parts:
        parts.append(_.plural("{n} other entry changes", "{n} other entries change", others))
    elif others > 0:
        parts.append(_.plural("{n} entry changes", "{n} entries change", others))
    if preview.clubs and not parts:
        clubs = [f"{name} {before} → {after}" for name, before, after in preview.clubs]
        parts.append(_("clubs' points: {clubs}", clubs=_listed(clubs)))
    parts += _award_changes(preview)
    return printable("; ".join(parts)) or _("no change in the results")


def _award_changes(preview: Preview) -> Iterator[str]:
    """Whoever keeps an award at another place has neither gained nor lost one."""
    had, has = (
        {(*own.key[:3], own.recipient): own for own in side} for side in (preview.lost, preview.gained)
    )
    moved = [
        f"{own.recipient} {_move(had[key].place, own.place or 0)}" for key, own in has.items() if key in had
    ]
    winners = _by_recipient(own for key, own in has.items() if key not in had)
    losers = _by_recipient(own for key, own in had.items() if key not in has)
    if moved:
        yield _("awards: {moves}", moves=_listed(moved))
    if winners:
        yield _("gains an award: {awards}", awards=_listed(winners))
    if losers:
        yield _("loses an award: {awards}", awards=_listed(losers))


def _listed(texts: list[str]) -> str:
    return fact_text("awards", list(dict.fromkeys(texts)))


def _by_recipient(awards: Iterable[Award]) -> list[str]:
    titles: dict[str, list[str]] = {}
    for own in awards:
        title = ordinal(own.place) if own.place else award_title(own.rule)
        titles.setdefault(own.recipient, []).append(
            _("{place} in the round", place=title) if own.round else title
        )
    return [f"{recipient} ({_listed(own)})" for recipient, own in titles.items()]


def _moves(before: Position, after: Position) -> list[str]:
    parts = []
    if before.status and after.status and before.status != after.status:
        parts.append(f"{ENTRY_STATUSES[before.status]} → {ENTRY_STATUSES[after.status]}")
    if before.score != after.score:
        parts.append(_("{before} → {after} points", before=before.score or 0, after=after.score or 0))
    elif before.score is None and before.season_score != after.season_score:
        parts.append(
            _("{before} → {after} points", before=before.season_score or 0, after=after.season_score or 0)
        )
    if after.place and (parts or before.category != after.category):
        parts.append(
            _("{place} in {category}", place=_move(before.place, after.place), category=after.category)
        )
    in_year = (after.season_category, after.season_place)
    repeated = in_year == (after.category, after.place) and before.season_place == before.place
    if after.season_place and in_year != (before.season_category, before.season_place) and not repeated:
        place = _move(before.season_place, after.season_place)
        parts.append(_("{place} in the year, in {category}", place=place, category=after.season_category))
    return parts


def _move(before: int | None, after: int) -> str:
    return f"{ordinal(before)} → {ordinal(after)}" if before and before != after else ordinal(after)
