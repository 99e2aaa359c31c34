"""Who gets a trophy, a printed diploma or a digital one, where it goes, and what has gone out."""

import re
from typing import NamedTuple

from certificates.addresses import address_lines
from certificates.citation import prize_text, result_text
from certificates.edition import Edition, Sent
from certificates.look import is_mailbox
from certificates.serials import look_up, serial_of
from certificates.tables import Column, Table
from scoring.calls import licensee
from scoring.language import Refusal, Translator
from scoring.names import DELIVERIES
from scoring.outcome import Award, Station
from scoring.times import day_text

_ = Translator(__package__)


class Parcel(NamedTuple):
    award: Award
    serial: str
    addressee: str  # the call of the station that it is sent to
    name: str
    address: str
    email: str
    offline: bool  # its logs came by post, and gave no e-mail address
    sent: Sent | None

    @property
    def by_post(self) -> bool:
        return self.award.delivery != "digital" or self.offline

    @property
    def destination(self) -> str:
        return self.address if self.by_post else self.email


def parcels_of(edition: Edition) -> list[Parcel]:
    """Trophies first, then what is printed, then the digital; the cards last of each."""
    stations = {licensee(call): station for call, station in edition.outcome.stations.items()}
    clubs = {club.name: club for club in edition.outcome.clubs}
    parcels = []
    for award in edition.outcome.awards:
        if award.station is None:
            # A club has no address of its own, so its diploma goes to its best station that has one.
            candidates = sorted(clubs[award.recipient].stations, key=lambda own: -own.figures["points"])
        else:
            own = stations.get(licensee(award.recipient)) if award.is_operator else None
            candidates = [*filter(None, [own]), award.station]
        serial = serial_of(edition.rulebook, award)
        ways = [_parcel(award, serial, station, edition.sent.get(serial)) for station in candidates]
        parcels.append(next((way for way in ways if way.address or way.email), ways[0]))
    return sorted(
        parcels, key=lambda own: (list(DELIVERIES).index(own.award.delivery), own.award.rule.kind == "card")
    )


def _parcel(award: Award, serial: str, to: Station, sent: Sent | None) -> Parcel:
    headers = [entry.log.header for entry in reversed(to.entries)]
    address = next((header.address for header in headers if header.address.strip()), "")
    email = next(filter(None, (_mailbox(header.email) for header in headers)), "")
    offline = not email and all(own.log.postmark or own.log.form == "paper" for own in to.entries)
    return Parcel(award, serial, to.call, to.name, ", ".join(address_lines(address)), email, offline, sent)


def _mailbox(text: str) -> str:
    """The first address in what an entrant wrote, which may be `Ana <ana@example.org>`."""
    return next(filter(is_mailbox, re.split(r"[\s<>,;:()\"]+", text)), "")


def delivery_text(parcel: Parcel) -> str:
    if parcel.award.delivery == "digital" and parcel.by_post:
        return _("digital, by post")
    return str(DELIVERIES[parcel.award.delivery])


def dispatch_table(edition: Edition, parcels: list[Parcel]) -> Table:
    columns = [
        Column(_("Number"), "call"),
        Column(_("Delivery")),
        Column(_("Recipient"), "call"),
        Column(_("Award"), "name"),
        Column(_("Name"), "name"),
        Column(_("Address"), "note"),
        Column(_("Went out")),
    ]
    rows = [
        [
            own.serial,
            delivery_text(own),
            own.award.recipient,
            prize_text(edition, own.award),
            own.name if own.addressee == own.award.recipient else _("care of {call}", call=own.addressee),
            own.destination or _("no address"),
            day_text(own.sent.day) if own.sent else "",
        ]
        for own in parcels
    ]
    return Table("", columns, rows)


def recalls(edition: Edition) -> list[str]:
    """A sentence for each thing that went out, and that the results no longer bear out."""
    standing = {serial_of(edition.rulebook, award) for award in edition.outcome.awards}
    sentences = []
    for serial in sorted(edition.sent.keys() - standing):
        try:
            award = look_up(edition, serial).award
            what = f"{serial} ({award.recipient}: {prize_text(edition, award)})"
        except Refusal:
            what = serial
        day = day_text(edition.sent[serial].day)
        sentences.append(_("{what} went out on {day}, and is no longer valid.", what=what, day=day))
    return sentences


def finding_lines(edition: Edition, typed: str) -> tuple[bool, list[str]]:
    """Whether a serial number is valid, and all that is known of it."""
    serial, award, valid, holders = look_up(edition, typed)
    name = award.station.name if award.station and not award.is_operator else ""
    verdict = (
        _("{serial} is valid.", serial=serial) if valid else _("{serial} is NO LONGER VALID.", serial=serial)
    )
    lines = [
        verdict,
        " · ".join(filter(None, (award.recipient, name))),
        " · ".join(filter(None, (edition.rulebook.title, prize_text(edition, award), result_text(award)))),
    ]
    if holders:
        lines.append(_("That award now goes to {names}.", names=", ".join(own.recipient for own in holders)))
    if valid and edition.provisional(award.round):
        lines.append(_("The results are still provisional."))
    if sent := edition.sent.get(serial):
        lines.append(_("It went out on {day}, as noted by {name}.", day=day_text(sent.day), name=sent.by))
    return valid, lines
