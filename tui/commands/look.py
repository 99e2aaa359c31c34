from pathlib import Path

import click

from scoring.language import Refusal, Translator
from transcription.store.drafts import new_file
from transcription.store.trouble import plain_errors
from tui.commands._arguments import PATH, by_option, event_argument, open_event, subcommand
from tui.commands._output import print_table, say, warn

_ = Translator(__package__)


@subcommand(
    _("Show or change the look of the diplomas, cards and pages. KEY= with no value restores the default.")
)
@event_argument
@click.argument("pairs", metavar=_("[KEY=VALUE]…"), nargs=-1)
@click.option("--preview", type=PATH, metavar=_("FILE"), help=_("Write sample pages to a new PDF."))
@by_option
def command(path: Path, pairs: tuple[str, ...], preview: Path | None, by: str | None) -> None:
    from certificates.lettering import lettering_warnings
    from certificates.look import SETTINGS
    from certificates.preview import preview_pdf
    from tui.printing.edition import change_look, edition_of, look_value

    if bare := next((pair for pair in pairs if "=" not in pair), None):
        raise click.UsageError(
            _('`{word}` lacks its =. Write each setting as in town="La Habana".', word=bare)
        )
    if preview and preview.exists():
        raise Refusal(_("{path} already exists, and was left as it is. Choose another name.", path=preview))
    event = open_event(path, by)
    typed = {key.strip().lower(): text for key, _equals, text in (pair.partition("=") for pair in pairs)}
    changed = change_look(event, typed) if typed else []
    edition = edition_of(event)
    for key in typed:
        say(f"{key}: {look_value(edition.look, key) or _('the default')}")
    for warning in lettering_warnings(edition) if changed else ():
        warn(warning)
    if preview:
        with new_file(preview) as draft, plain_errors(preview):
            draft.write_bytes(preview_pdf(edition))
        say(_("The preview is in {path}.", path=preview))
    elif not typed:
        rows = [
            [
                key,
                own.label,
                look_value(edition.look, key)
                or f"({' '.join([str(own.advice), ' | '.join(own.choices)]).strip()})",
            ]
            for key, own in SETTINGS.items()
        ]
        print_table([_("Key"), _("Setting"), _("Value")], rows)
