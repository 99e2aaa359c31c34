"""Amending an event's rulebook in mid-season: first what it would change, then the change."""

from collections.abc import Iterator
from dataclasses import dataclass

from scoring.adjudication import adjudicate
from scoring.categories import category_names
from scoring.language import Refusal, Translator
from scoring.outcome import Outcome
from scoring.reasons import describe
from scoring.rulebook import Rulebook, parse_rulebook
from scoring.rulebook.explanation import explain
from transcription.disputes.snapshots import Difference, between, difference_text
from transcription.event import AMENDMENT, EVENT, Event
from transcription.setup.fit import require_fit
from transcription.store.journal import Record

_ = Translator(__package__)


@dataclass(frozen=True)
class Proposal:
    """An amendment, weighed. Nothing of it is stored yet."""

    before: Outcome
    after: Outcome
    differences: list[Difference]
    final_rounds: list[int]  # those whose results it would change, which must be reopened first

    @property
    def rulebook(self) -> Rulebook:
        return self.after.rulebook

    def account(self) -> list[tuple[str, list[str]]]:
        """Titled lists: the rules that change, and all that follows from them."""
        parts = [
            (
                _("Rules"),
                rule_changes(self.before.rulebook, self.rulebook)
                or [_("Only the comments or the layout change.")],
            ),
            (_("Warnings"), list(self._warnings())),
            (_("Awards"), self._told("award") or [_("No award changes.")]),
            (_("Scores"), self._told("entry") or [_("No score or place changes in any round.")]),
            (_("Standings"), self._told("standing", "club") if self._standings_say_more else []),
        ]
        if lines := sum(own.part == "line" for own in self.differences):
            text = _.plural(
                "{n} line changes its verdict or its points.",
                "{n} lines change their verdict or their points.",
                lines,
            )
            parts.append((_("Lines"), [text]))
        return [(title, lines) for title, lines in parts if lines]

    @property
    def _standings_say_more(self) -> bool:
        return len(self.rulebook.rounds) > 1 or not self._told("entry")

    def _told(self, *parts: str) -> list[str]:
        # An award that goes is named by the rulebook that had it.
        return [
            difference_text(own, self.before.rulebook if own.after is None else self.rulebook)
            for own in self.differences
            if own.part in parts
        ]

    def _warnings(self) -> Iterator[str]:
        for number in self.final_rounds:
            name = self.before.rulebook.round(number).name
            yield _("{round} is final, so it must be reopened before this can be applied.", round=name)
        names = {name.upper() for name in category_names(self.rulebook)}
        for ruling in self.after.rulings:
            if ruling.kind == "category" and ruling.value.upper() not in names:
                yield _(
                    "The ruling that put {call} in {category} lapses, since that category is gone.",
                    call=ruling.call,
                    category=ruling.value,
                )
        known = {describe(notice) for notice in self.before.notices}
        yield from (f"{text}." for text in map(describe, self.after.notices) if text not in known)


def rule_changes(old: Rulebook, new: Rulebook) -> list[str]:
    """The sentences of the explanation that go (-) and that come (+)."""
    was, now = ({own.title: own.sentences for own in explain(rules)} for rules in (old, new))
    was[new.title] = was.pop(old.title)
    changes = [f"- {old.title}", f"+ {new.title}"] if old.title != new.title else []
    for title in {**now, **was}:
        gone, come = was.get(title, ()), now.get(title, ())
        changes += [f"- {text}" for text in gone if text not in come]
        changes += [f"+ {text}" for text in come if text not in gone]
    return changes


def propose(event: Event, text: str, source: str) -> Proposal:
    """Refuses a rulebook that has mistakes, or that the stored logs and rulings would not fit."""
    before = event.outcome()
    rulebook = parse_rulebook(text, before.rulebook.year, source)
    require_fit(event, event.rulebook, rulebook)
    after = adjudicate(rulebook, event.lists, event.logs, event.rulings)
    found = between(before, after)
    changed = sorted({own.round for own in found if own.part == "entry" and own.round})
    return Proposal(before, after, found, [number for number in changed if event.stage(number) == "final"])


def changes_nothing(event: Event, text: str) -> bool:
    return text.strip() == event.rulebook.text.strip()


def amend(event: Event, proposal: Proposal, reason: str) -> None:
    if not reason.strip():
        raise Refusal(_("An amendment needs a reason. Write one that the entrants could be shown."))
    with event.journal.step():
        if event.rulebook.text != proposal.before.rulebook.text:
            raise Refusal(_("Somebody has amended the rulebook meanwhile. Start again from the present one."))
        require_fit(event, event.rulebook, proposal.rulebook)
        follows = [event.journal.live(EVENT)[0], *event.journal.live(AMENDMENT)][-1].id
        event.record(
            AMENDMENT, {"rulebook": proposal.rulebook.text, "reason": reason.strip(), "follows": follows}
        )


def amended_rules(event: Event, record: Record) -> list[str]:
    """What an amendment changed, against the rulebook that its author had."""
    earlier = [own for own in event.journal.records if own.id == record.body.get("follows")]
    texts = [own.body["rulebook"] for own in (*earlier, record)]
    return rule_changes(*(parse_rulebook(text, event.rulebook.year) for text in texts)) if earlier else []
