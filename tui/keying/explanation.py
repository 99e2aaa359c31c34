"""F1 on the keying screen. Its examples are in the contest's own exchange."""

from scoring.exchange import usual_report
from scoring.language import Translator
from scoring.rulebook.model import ExchangeField
from scoring.times import hour_text
from transcription.paper.rows import RowReader
from tui.widgets.ink import Words, fitted, ink, line, lines

_ = Translator(__package__)


def of_keying(reader: RowReader, *, blind: bool) -> Words:
    examples = _examples(reader)
    width = max(len(typed) for typed, _meaning in examples) + 2
    paragraphs = [
        _("Type ? for a character that nobody can read. Each row is on disk as soon as it is in the list."),
        _(
            "This is a second keying. It shows nothing of the first, and has no flags and no completion. "
            "F9 finishes it, and compares the two."
        )
        if blind
        else _(
            "A flag asks you to look at the paper again, and you can type on past it. F2: your slip, which "
            "costs the entrant nothing. F3: the entrant's, which stands. F4: the committee will decide. "
            "Never correct what the entrant wrote."
        ),
        _("Tab completes a call from any part of it; * then marks the call.") if not blind else "",
        _("`Municipality: PZ` or `Locator: FL10LQ`, in place of a row, changes the site from there on.")
        if reader.rulebook.expeditions
        else "",
    ]
    return lines(
        [
            _("Type each row as it stands on the paper, and press Enter. Leave out what is unchanged:"),
            "",
            *(line(fitted(ink(typed, "key"), width), meaning) for typed, meaning in examples),
            *(own for paragraph in paragraphs if paragraph for own in ("", paragraph)),
        ]
    )


def _examples(reader: RowReader) -> list[tuple[str, str]]:
    rulebook, start = reader.rulebook, reader.start()
    hour = hour_text(reader.round.first if reader.round else 0)[:2]
    band = "" if start.band else rulebook.bands[-1]
    mode = rulebook.modes[0].lower() if len(rulebook.modes) > 1 else ""
    exchange = " ".join(filter(None, map(_sample, rulebook.exchange)))
    end = f"{exchange} cl4zze" if reader.listener else exchange
    report = "57" + usual_report(rulebook.modes[0])[2:]
    rows = [
        (f"{band} {mode} {hour}43 co2zzb {end}", _("the first row")),
        (f"7 cm6zzc {end}", _("at {time}: one digit is enough", time=f"{hour}:47")),
        (f"co8zzd {end}", _("in the same minute")),
    ]
    if rulebook.field_at("report") is not None and not reader.listener:
        rows.append((f"52 {report} co3zzf {report} {end}", _("with reports other than the usual")))
    if not start.band:
        rows.append((f"{rulebook.bands[0]}m 8 co2zzb {end}", _("on another band, from here on")))
    return [(" ".join(typed.split()), meaning) for typed, meaning in rows]


def _sample(field: ExchangeField) -> str:
    samples = {"report": "", "code": "pz", "locator": "in80dk", "reference": f"{field.prefix.lower()}m86"}
    return samples.get(field.kind, "12")
