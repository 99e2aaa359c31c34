"""What each kind of ruling asks, and the request that the answers make."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from scoring.doubts.paperwork import WAIVED_AS
from scoring.exchange import label
from scoring.language import Refusal, Translator
from scoring.outcome import Contact, Entry, Outcome
from scoring.records import Log
from scoring.ruling_words import part_name
from scoring.rulings import RulingKind
from scoring.times import day_text, hour_text, moment_of, span_text
from transcription.disputes.changes import line_changes
from transcription.disputes.requests import TAKES, Request, values_for
from tui.widgets.fields import ChoiceField, DateField, NumberField, TextField, Values, yes_or_no

_ = Translator(__package__)

_NO_CLUB = "none"


@dataclass(frozen=True)
class Questions:
    outcome: Outcome
    kind: RulingKind
    entry: Entry
    n: int | None = None  # the line, from 1

    def fields(self) -> list[TextField]:
        """All but the reason."""
        own: dict[RulingKind, Callable[[], Iterator[TextField]]] = {
            "accept": self._accept,
            "correct": self._correct,
            "penalty": self._penalty,
            "category": self._category,
            "club": self._club,
            "join-clubs": self._join_clubs,
            "waive": self._waive,
            "clock": self._clock,
            "site": self._site,
            "dates": self._dates,
            "choose-log": self._choose_log,
            "place-log": self._place_log,
        }
        return [*(own[self.kind]() if self.kind in own else ()), *self._scope()]

    def requests(self, values: Values) -> list[Request]:
        entry, season = self.entry, bool(values.get("season"))
        request = Request(
            self.kind,
            entry.call,
            None if season else values.get("round", entry.round),
            season,
            values.get("qso", self.n),
            values.get("points"),
            values.get("minutes"),
            values.get("value") or values.get("other") or "",
            values.get("log", entry.log.id),
            self._changes(values),
            values["reason"] or "",
        )
        if values.get("both") and (partner := self._contact.partner):
            return [
                request,
                Request("accept", self._call_of(partner), entry.round, qso=partner.n, reason=request.reason),
            ]
        return [request]

    def _changes(self, values: Values) -> dict[str, str]:
        if self.kind == "join-clubs":
            return {values["spelling"]: values["club"]} if values["spelling"] != values["club"] else {}
        if self.kind == "dates":
            had = {"received": self.entry.log.received, "postmark": self.entry.log.postmark}
            changes = {name: str(values[name] or "") for name, day in had.items() if values[name] != day}
        elif self.kind == "correct":
            changes = {
                part: values[part]
                for part, old in self._parts().items()
                if values[part] not in (old, None, "")
            }
        else:
            return {}
        if not changes:
            raise Refusal(_("Nothing is changed yet. Type over what is wrong."))
        return changes

    @property
    def _contact(self) -> Contact:
        return self.entry.verdicts[(self.n or 1) - 1].contact

    def _call_of(self, contact: Contact) -> str:
        return self.outcome.rounds[self.entry.round].check.index.logs[contact.station].call

    def _scope(self) -> Iterator[TextField]:
        if "season" not in TAKES[self.kind] or self.kind == "club" or len(self.outcome.rounds) == 1:
            return
        barred = any(
            own.round is None and own.kind in ("checklog", "disqualify") for own in self.entry.rulings
        )
        name = self.outcome.rulebook.round(self.entry.round).name
        options = {False: _("Only {round}", round=name), True: _("The whole year")}
        yield ChoiceField("season", _("Covers"), barred and self.kind == "reinstate", options=options)

    def _accept(self) -> Iterator[TextField]:
        """Where both sides lose a miscopied contact, forgiving it may give it back to both."""
        partner = self._contact.partner
        other = self.outcome.rounds[self.entry.round].entry(self._call_of(partner)) if partner else None
        if partner and other and other.verdicts[partner.n - 1].status == "partner-error":
            hint = _("{call} lost this contact through the same error.", call=other.call)
            yield yes_or_no("both", _("Also for {call}", call=other.call), True, hint=hint)

    def _parts(self) -> dict[str, str]:
        """What the line says now. A report is offered only where it can cost the contact."""
        line, listener = self._contact.line, self.entry.category.listener
        parts = {"call": line.call}
        for side, values in (("received", line.received), ("sent", () if listener else line.sent)):
            for field, value in zip(self.outcome.rulebook.exchange, values, strict=False):
                if field.is_compared or "?" in value:
                    parts[f"{side}:{field.name}"] = value
        if listener:
            parts["correspondent"] = line.correspondent
        timed = line.time is not None
        parts |= {"time": hour_text(line.time) if timed else ""}
        parts |= {"date": day_text(moment_of(line.time or 0)) if timed else "", "band": line.band}
        return parts if self.outcome.rulebook.modes == (line.mode,) else parts | {"mode": line.mode}

    def _correct(self) -> Iterator[TextField]:
        rulebook = self.outcome.rulebook
        fields = {f"{side}:{own.name}": own for side in ("sent", "received") for own in rulebook.exchange}
        hint = _("Type over what is wrong. Ctrl+S goes on to the reason. The log itself stays as written.")
        for part, value in self._parts().items():
            name = _("Date") if part == "date" else part_name(part, rulebook).capitalize()
            if own := fields.get(part):
                sent = part.startswith("sent")
                name = (
                    _("Sent: {field}", field=label(own)) if sent else _("Received: {field}", field=label(own))
                )
            convert = partial(self._checked, part, value)
            yield TextField(part, name, value, optional=not value, hint=hint, convert=convert)

    def _checked(self, part: str, old: str, typed: str) -> str:
        if typed.upper() == old.upper():
            return old
        hour = {"time": "00:00"} if part == "date" else {}
        line_changes(self.outcome.rulebook, self.entry, self.n or 1, {part: typed, **hour})
        return typed

    def _penalty(self) -> Iterator[TextField]:
        usual = self.outcome.rulebook.penalty
        hint = _("The rules set {points} ({clause}).", points=usual.points, clause=usual.clause or "—")
        hint = hint if usual.points else _("These rules set no size for a penalty.")
        yield NumberField("points", _("Points off"), usual.points, least=1, hint=hint)

    def _category(self) -> Iterator[TextField]:
        options = values_for(self.outcome, "category")
        yield ChoiceField("value", _("Category"), self.entry.category.name, options=options)

    def _own_club(self) -> str:
        station = self.outcome.station(self.entry.call)
        return station.club if station else ""

    def _club(self) -> Iterator[TextField]:
        options = {**values_for(self.outcome, "club"), _NO_CLUB: _("No club"), "": _("Another club…")}
        yield ChoiceField("value", _("Club"), self._own_club() or _NO_CLUB, options=options)
        yield TextField("other", _("Its name"), when=lambda values: not values["value"])

    def _join_clubs(self) -> Iterator[TextField]:
        clubs = values_for(self.outcome, "join-clubs")
        if len(clubs) < 2:
            raise Refusal(_("The logs name fewer than two clubs, so there is nothing to join."))
        yield ChoiceField("spelling", _("This spelling"), self._own_club(), options=clubs)
        yield ChoiceField("club", _("Is the club"), self._own_club(), options=clubs)

    def _waive(self) -> Iterator[TextField]:
        options = values_for(self.outcome, "waive")
        if not options:
            raise Refusal(_("These rules have no deadline and no requirement to waive."))
        missed = (WAIVED_AS.get(reason.code) for reason in self.entry.reasons)
        yield ChoiceField("value", _("Excused from"), next(filter(None, missed), ""), options=options)

    def _clock(self) -> Iterator[TextField]:
        hint = _("Added to the log's times: 300 for a clock five hours behind. 0 leaves them as written.")
        if applied := self.entry.clock:
            now = _("They are moved by {span} now.", span=("−" if applied < 0 else "+") + span_text(applied))
            hint = f"{hint} {now}"
        yield NumberField("minutes", _("Minutes"), 0, least=None, hint=hint)

    def _site(self) -> Iterator[TextField]:
        yield TextField("value", _("Locator"), hint=_("Six characters, as in EL82WX."))
        yield NumberField("qso", _("From line"), self.n, least=1, most=len(self.entry.verdicts))

    def _dates(self) -> Iterator[TextField]:
        log, near = self.entry.log, moment_of(self.outcome.rulebook.round(self.entry.round).last).date()
        hint = _("Day first. Empty means unknown, and so in time.")
        yield DateField("postmark", _("Postmark"), log.postmark, optional=True, near=near, hint=hint)
        yield DateField("received", _("Arrived on"), log.received, optional=True, near=near, hint=hint)

    def _choose_log(self) -> Iterator[TextField]:
        options = {
            log.id: _.plural("{name}, {n} line", "{name}, {n} lines", len(log.lines), name=log.source or "—")
            for log in (*set_aside(self.outcome, self.entry), self.entry.log)
        }
        yield ChoiceField("log", _("The log that stands"), options=options)

    def _place_log(self) -> Iterator[TextField]:
        options = {own.number: own.name for own in self.outcome.rulebook.rounds}
        yield ChoiceField("round", _("Round"), self.entry.round, options=options)


def set_aside(outcome: Outcome, entry: Entry) -> list[Log]:
    """The station's other logs for that round."""
    round = outcome.rounds[entry.round]
    key = round.check.index.key
    return [log for log in round.set_aside if key(log.call) == key(entry.call)]
