"""Draws the README's diploma and card from the demo: `python -m tools.pictures`."""

import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

from certificates.look import Look
from certificates.printing import award_pdf
from transcription.event import Event
from transcription.simulation.demo import build_demo
from tui.printing.edition import edition_of

PICTURES = Path(__file__).resolve().parent.parent / "docs" / "pictures"

_WIDTH, _GAP, _COLOURS = 900, 12, 256
_EDGE = "#b9b5ae"


def pages_of(pdf: bytes, width: int) -> list[Image.Image]:
    """Drawn large and then reduced, which keeps the hairlines even."""
    with pypdfium2.PdfDocument(pdf) as document:
        large = [page.render(scale=3 * width / page.get_width()).to_pil().convert("RGB") for page in document]
    return [ImageOps.expand(image.reduce(3), 1, _EDGE) for image in large]


def save(name: str, pages: Sequence[Image.Image]) -> None:
    """Side by side."""
    row = Image.new("RGB", (sum(page.width + _GAP for page in pages) - _GAP, pages[0].height), "white")
    for n, page in enumerate(pages):
        row.paste(page, (n * (page.width + _GAP), 0))
    path = PICTURES / name
    row.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(path, optimize=True)
    print(f"{path}: {path.stat().st_size // 1000} KB")


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        Event.open(build_demo(Path(folder, "a.arbitro")).path) as event,
    ):
        edition = replace(edition_of(event), look=Look({"language": "es"}))
    awards = edition.outcome.awards
    winner = next(own for own in awards if own.place == 1)
    card = next(own for own in awards if own.rule.kind == "card" and own.recipient == winner.recipient)
    PICTURES.mkdir(parents=True, exist_ok=True)
    save("diploma.png", pages_of(award_pdf(edition, winner), _WIDTH))
    save("card.png", pages_of(award_pdf(edition, card), _WIDTH // 2))
    others = [replace(edition, look=Look({"language": "es", "design": own})) for own in ("general", "vertex")]
    pages = [pages_of(award_pdf(own, winner), _WIDTH // 2)[0] for own in others]
    save("diploma-designs.png", pages)


if __name__ == "__main__":
    main()
