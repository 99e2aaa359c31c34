"""Reads PDFs back, and supplies a small contest whose entrants have awkward names."""

from dataclasses import replace

import pypdfium2

from tests.contests import logs, rulebook
from transcription.event import Event

LONG = "María de los Ángeles Inmaculada Fernández-Villaverde Álvarez de Toledo"
NAMES = {
    "CO2ZZA": "Łukasz Jõgi",
    "CO3ZZB/P": "Ana <b>Gil</b> & Hijos",
    "CM6ZZC": "=1+1",
    "CL0ZZD": "Юрий Щедрин",
    "CO8ZZE": LONG,
}
CLUB = "<i>Los</i> Chisperos: A/B?"

# Their places are in this order, with CO8ZZE alone in QRP.
ROUND = """
    CO2ZZA PZ:            40 2001 co3zzb/p cq; 40 2002 cm6zzc pm; 40 2003 cl0zzd ij; 40 2004 co8zze sc
    CO3ZZB/P CQ:          40 2001 co2zza pz; 40 2011 cm6zzc pm; 40 2012 cl0zzd ij; 40 2013 co8zze sk
    CM6ZZC PM:            40 2002 co2zza pz; 40 2011 co3zzb/p cq
    CL0ZZD IJ:            40 2003 co2zza pz; 40 2012 co3zzb/p cg
    CO8ZZE SC power=QRP postmark=2026-01-06:  40 2004 co2zza pz; 40 2013 co3zzb/p cq
"""
HEADERS = {
    "CO2ZZA": {"address": "Calle 23 No. 456, Vedado, La Habana", "email": "lukasz@example.org", "club": CLUB},
    "CO3ZZB/P": {"email": "Ana <ana@example.org>"},
    "CM6ZZC": {"email": "uno@example.org"},
    "CO8ZZE": {"address": "Apartado 77, Santiago de Cuba"},
}


def awkward_event(path, names=NAMES, *, invented=False, headers=HEADERS):
    rules = rulebook()
    with Event.create(path, rules, "Ana", invented=invented) as event:
        for log in logs(ROUND, rules):
            header = replace(log.header, name=names.get(log.call, ""), **headers.get(log.call, {}))
            event.add_log(log.round, header, log.lines, postmark=log.postmark)
    return path


def pages(pdf):
    """Each page's words, with single spaces."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def words(pdf):
    return " ".join(pages(pdf))


def millimetres(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return {tuple(round(side * 25.4 / 72) for side in page.get_size()) for page in document}


def letters(pdf, number=0):
    """Each letter of a page, with its box: left, bottom, right, top."""
    with pypdfium2.PdfDocument(pdf) as document:
        text = document[number].get_textpage()
        found = [(text.get_text_range(n, 1), text.get_charbox(n)) for n in range(text.count_chars())]
    return [(letter, box) for letter, box in found if letter.strip()]


def box_of(pdf, text, number=0):
    """Where a text first stands."""
    found, wanted = letters(pdf, number), text.replace(" ", "")
    start = "".join(letter for letter, _box in found).index(wanted)
    left, bottom, right, top = zip(*(box for _letter, box in found[start : start + len(wanted)]), strict=True)
    return min(left), min(bottom), max(right), max(top)


def smallest_type(pdf):
    """In points, on pages that are drawn at full size."""
    with pypdfium2.PdfDocument(pdf) as document:
        texts = [page.get_textpage() for page in document]
        return min(
            pypdfium2.raw.FPDFText_GetFontSize(text, n)
            for text in texts
            for n in range(text.count_chars())
            if text.get_text_range(n, 1).strip()
        )


def least_margin(pdf):
    """How near, in points, any letter comes to an edge of its page."""
    with pypdfium2.PdfDocument(pdf) as document:
        sizes = [page.get_size() for page in document]
    return min(
        min(left, bottom, width - right, height - top)
        for number, (width, height) in enumerate(sizes)
        for _letter, (left, bottom, right, top) in letters(pdf, number)
    )


def rendered(pdf, number=0, scale=1):
    with pypdfium2.PdfDocument(pdf) as document:
        return document[number].render(scale=scale).to_pil().convert("RGB")


def one(folder, pattern):
    (path,) = folder.glob(pattern)
    return path
