"""The exchange, and which contacts count."""

from collections.abc import Iterator

from scoring.exchange import label
from scoring.language import Translator
from scoring.rulebook import Rulebook
from scoring.rulebook.explanation.phrases import any_of, once_text, scopes_text, sentence
from scoring.rulebook.model import Bar, ExchangeField
from scoring.times import span_text

_ = Translator(__package__)

_KINDS = {
    "report": _.later("the RS(T)"),
    "serial": _.later("a number that goes up with each contact"),
    "number": _.later("a number that stays the same all through the round"),
    "code": _.later("a code"),
    "locator": _.later("the six characters of the grid locator"),
    "reference": _.later("a reference such as {example}"),
}


def exchange(rules: Rulebook) -> Iterator[str]:
    for field in rules.exchange:
        yield sentence(f"{label(field)}: {'; '.join(_field(field))}", field.clause)


def _field(field: ExchangeField) -> Iterator[str]:
    yield _KINDS[field.kind].fill(example=f"{field.prefix}M-{1:0{field.digits}}")
    if field.or_serial:
        yield _("a station that has none sends a serial number")
    if field.list == "municipalities":
        yield _("it is looked up in the list of municipalities")
    if field.list == "provinces":
        yield _("its letters are those of a province of Spain")
    if field.values and field.kind == "number":
        yield _("a station that has none sends {values}", values=any_of(field.values))
    elif field.values:
        yield _("it may be {values}", values=any_of(field.values))
    if field.foreign:
        yield _("foreign stations send {code}", code=field.foreign)
    yield _("it must be copied right") if field.is_compared else _("it is not compared")


def validity(rules: Rulebook) -> Iterator[str]:
    contacts, clauses = rules.contacts, rules.clauses
    text = _(
        "Two logs show the same contact when band and mode agree and the times differ by no more than {span}",
        span=span_text(contacts.tolerance),
    )
    yield sentence(text, clauses.confirmation)
    if contacts.correct_clocks:
        yield sentence(_("A log whose clock is off by a constant is judged on corrected times"))
    else:
        yield sentence(_("Times are judged as written, even when a log's clock is off"))
    yield sentence(_repeats(rules), clauses.dupe)
    if contacts.who_loses == "both":
        yield sentence(
            _("When a call or an exchange is miscopied, both stations lose the contact"), clauses.exchange
        )
    else:
        text = _("Whoever miscopies a call or an exchange loses the contact, and the other station keeps it")
        yield sentence(text, clauses.exchange)
    if contacts.portable_suffix == "copied":
        yield sentence(_("A suffix such as /P is part of the call, and must be copied"))
    else:
        yield sentence(_("A suffix such as /P need not be copied"))
    yield from (sentence(text, clauses.unique) for text in _witnesses(rules))
    yield sentence(_("A line that cannot be read does not count"), clauses.legibility)
    yield from (sentence(_bar(bar), bar.clause) for bar in rules.barred)


def _repeats(rules: Rulebook) -> str:
    once_per, wait = rules.contacts.once_per, rules.contacts.again_after
    if wait is None:
        return _("Each station counts {once}", once=once_text(once_per))
    if once_per:
        text = _.later("A station counts again after {span}, or at once with a change of {scopes}")
        return text.fill(span=span_text(wait), scopes=any_of(scopes_text([scope]) for scope in once_per))
    return _("A station counts again after {span}", span=span_text(wait))


def _witnesses(rules: Rulebook) -> Iterator[str]:
    contacts = rules.contacts
    if contacts.min_logs > 1:
        yield _("A contact counts only if the station worked is in {n} logs or more", n=contacts.min_logs)
    if contacts.need_both_logs:
        yield _("A contact with a station that sent no log does not count")
    elif (needed := max(contacts.min_logs, contacts.min_logs_without_log)) > 1:
        yield _("A station that sent no log counts when it is in {n} logs or more", n=needed)
    else:
        yield _("A station that sent no log counts, however few logs hold it")


def _bar(bar: Bar) -> str:
    if bar.kind == "foreign":
        return _("Contacts with foreign stations do not count")
    if bar.kind == "team-operator":
        return _("Contacts with the personal call of an operator on a multi-operator team do not count")
    edges = {"low": bar.from_khz, "high": bar.to_khz}
    if bar.modes:
        return _(
            "Contacts in {modes} from {low} to {high} kHz do not count", modes=any_of(bar.modes), **edges
        )
    return _("Contacts from {low} to {high} kHz do not count", **edges)
