"""A message ready to send, with the award attached. The product itself sends nothing."""

from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP

from certificates.citation import prize_text, result_text
from certificates.dispatch import Parcel
from certificates.edition import Edition
from scoring.language import Translator
from scoring.text import printable

_ = Translator(__package__)


def _header_text(text: str) -> str:
    """`=?` opens an encoded word, which a mail program would decode into something else."""
    return " ".join(printable(text).replace("=?", "= ?").split())


def draft(edition: Edition, parcel: Parcel, filename: str, pdf: bytes) -> bytes:
    """With no address known, `To` is left for the volunteer to fill in."""
    award, contest = parcel.award, edition.rulebook.title
    message = EmailMessage(SMTP)
    if sender := edition.look["sender"]:
        message["From"] = Address(_header_text(edition.organiser), addr_spec=sender)
    if parcel.email:
        message["To"] = Address(_header_text(parcel.name or parcel.addressee), addr_spec=parcel.email)
    message["Subject"] = _header_text(f"{contest}: {prize_text(edition, award)} · {award.recipient}")
    # Outlook and Thunderbird then open it for sending, and not as mail received.
    message["X-Unsent"] = "1"
    message.set_content(
        "\n\n".join(map(printable, filter(None, _paragraphs(edition, parcel)))), cte="quoted-printable"
    )
    message.add_attachment(pdf, maintype="application", subtype="pdf", filename=filename)
    message.set_boundary(f"=_arbitro_{parcel.serial}")
    return message.as_bytes()


def _paragraphs(edition: Edition, parcel: Parcel) -> list[str]:
    award, contest = parcel.award, edition.rulebook.title
    if award.rule.kind == "card":
        news = _(
            "Thank you for taking part in {contest}. The QSL card for {call} is attached.",
            contest=contest,
            call=award.recipient,
        )
    else:
        news = _(
            "Congratulations! The diploma that {recipient} has won in {contest} is attached: {prize}.",
            recipient=award.recipient,
            contest=contest,
            prize=" · ".join(filter(None, (prize_text(edition, award), result_text(award)))),
        )
    return [
        edition.demonstration,
        _("Dear {name},", name=edition.discretion.name(parcel.name) or parcel.addressee),
        news,
        _("The results are still provisional.") if edition.provisional(award.round) else "",
        "73,",
        edition.organiser or _("The committee"),
    ]
