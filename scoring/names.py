"""What things are called, on the screen and on paper alike."""

from scoring.language import Message, Translator
from scoring.rulebook.model import AwardRule

_ = Translator(__package__)

STATUSES: dict[str, Message] = {
    "accepted": _.later("accepted"),
    "voided": _.later("voided"),
    "excluded": _.later("withdrawn"),
    "illegible": _.later("illegible"),
    "off-time": _.later("outside the period"),
    "off-band": _.later("wrong band or mode"),
    "not-allowed": _.later("not allowed"),
    "dupe": _.later("dupe"),
    "busted-call": _.later("busted call"),
    "not-in-log": _.later("not in log"),
    "busted-exchange": _.later("busted exchange"),
    "partner-error": _.later("partner's error"),
    "unique": _.later("unique"),
    "no-log": _.later("counts, no log"),
    "ok": _.later("confirmed"),
}
ENTRY_STATUSES: dict[str, Message] = {
    "ranked": _.later("ranked"),
    "checklog": _.later("CHECKLOG"),
    "disqualified": _.later("disqualified"),
}
OPERATORS: dict[str, Message] = {
    "single": _.later("single operator"),
    "multi": _.later("multi-operator"),
    "listener": _.later("listener"),
}
TRAITS = OPERATORS | {"ALL": _.later("all bands"), "MIXED": _.later("mixed mode")}
STAGES: dict[str, Message] = {
    "open": _.later("open"),
    "provisional": _.later("provisional"),
    "final": _.later("final"),
}
SURENESS: dict[str, Message] = {
    "certain": _.later("almost certain"),
    "likely": _.later("likely"),
    "possible": _.later("possible"),
}
LISTS: dict[str, Message] = {
    "municipalities": _.later("municipalities"),
    "members": _.later("members"),
    "special-stations": _.later("special stations"),
    "homes": _.later("homes"),
    "validated": _.later("validated activations"),
}
MEASURES: dict[str, Message] = {
    "points": _.later("points"),
    "contacts": _.later("contacts"),
    "municipalities": _.later("municipalities"),
    "grids": _.later("grid locators"),
    "distance": _.later("kilometres"),
    "references": _.later("references"),
}
DELIVERIES: dict[str, Message] = {
    "trophy": _.later("trophy"),
    "printed": _.later("printed"),
    "digital": _.later("digital"),
}
FORMS: dict[str, Message] = {
    "cabrillo": _.later("Cabrillo"),
    "adif": _.later("ADIF"),
    "table": _.later("table"),
    "sheet": _.later("typed sheet"),
    "paper": _.later("paper"),
}
_MOST = {
    "points": _.later("Highest score"),
    "contacts": _.later("Most contacts"),
    "municipalities": _.later("Most municipalities worked"),
    "grids": _.later("Most grid locators worked"),
    "distance": _.later("Greatest distance"),
    "references": _.later("Most references worked"),
}


def award_title(rule: AwardRule) -> str:
    """The rulebook's own title for an award, or one made from its kind."""
    if rule.title:
        return str(rule.title)
    if rule.kind == "taking-part":
        return _("Activation") if rule.reference else _("Participation")
    return {
        "place": _("Final standing"),
        "round-place": _("Standing in a round"),
        "most": str(_MOST[rule.measure]),
        "club": _("Club: {title}", title=str(_MOST[rule.measure]).lower()),
        "best-listed": _("Best among the {list}", list=LISTS.get(rule.list, rule.list)),
        "share": _("Merit"),
        "reach": f"{rule.at_least} {MEASURES[rule.measure]}",
        "card": _("Special QSL"),
    }[rule.kind]


def ordinal(place: int) -> str:
    if place % 10 == 1 and place % 100 != 11:
        return _("{place}st", place=place)
    if place % 10 == 2 and place % 100 != 12:
        return _("{place}nd", place=place)
    if place % 10 == 3 and place % 100 != 13:
        return _("{place}rd", place=place)
    return _("{place}th", place=place)
