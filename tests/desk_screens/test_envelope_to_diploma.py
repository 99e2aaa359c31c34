"""The whole job by key presses alone, in Spanish, from a desk with no event."""

import pypdfium2

from scoring.language import set_language
from tests.desk import at_desk

SENDS = {"CO2ZZB": "PZ", "CM6ZZC": "IJ", "CO8ZZS": "CQ", "CO3ZZA": "PM"}
CONTACTS = [
    (7030, "2003", "CO3ZZA", "CO2ZZB"),
    (7030, "2007", "CO3ZZA", "CM6ZZC"),
    (7030, "2012", "CO3ZZA", "CO8ZZS"),
    (7030, "2020", "CO2ZZB", "CM6ZZC"),
    (7030, "2025", "CO2ZZB", "CO8ZZS"),
    (7030, "2030", "CM6ZZC", "CO8ZZS"),
    (3560, "2058", "CO3ZZA", "CO2ZZB"),
]
HEADER = "Inés Muñoz Peña\n\nPM\nEL82WX\n\nSimple\nLOW\nTodas\n\n4/3\n17/3\n"
ROWS = "40 01/03/2026 20:03 599 co2zzb 599 pz\n7 cm6zzc ij\n12 co8zzh cq\n80m 2058 co2zzb pz\n"


def write_logs(folder):
    folder.mkdir()
    for call in ("CO2ZZB", "CM6ZZC", "CO8ZZS"):
        rows = [
            f"QSO: {khz} CW 2026-03-01 {hour} {call} 599 {SENDS[call]} {other} 599 {SENDS[other]}"
            for khz, hour, *pair in CONTACTS
            if call in pair
            for other in set(pair) - {call}
        ]
        head = ["START-OF-LOG: 3.0", f"CALLSIGN: {call}", "NAME: Otro Operador"]
        head += ["CATEGORY-OPERATOR: SINGLE-OP", "CATEGORY-BAND: ALL", "CATEGORY-POWER: LOW"]
        (folder / f"{call}.log").write_text("\n".join([*head, *rows, "END-OF-LOG:"]), encoding="utf-8")


async def standings(desk):
    """The calls as the standings screen lists them."""
    await desk.press("c")
    order = [call for row in desk.lines for call in SENDS if call in row]
    await desk.press("escape")
    return order[: len(SENDS)]


def test_an_envelope_becomes_a_diploma(folder):
    set_language("es")
    write_logs(folder / "llegados")

    async def sit(desk):
        await desk.type("nscc\n2026\n\nOdalys\n")
        assert "Importe los logs" in desk.words

        await desk.type("i\nllegados\n\n")
        await desk.press("ctrl+s")
        await desk.press("escape")
        assert "Marzo" in desk.lines[0]
        assert desk.row("Faltan").endswith("1: CO3ZZA")

        await desk.type("tco3zza\n" + HEADER + ROWS)
        assert "CO8ZZS" in desk.row("CO8ZZH")
        await desk.press("f3", "f9", "enter")
        assert "papel clasifica 4" in desk.row("CO3ZZA  ")
        assert (await standings(desk))[:2] == ["CO2ZZB", "CO3ZZA"]

        await desk.press("r")
        assert "CO8ZZH" in desk.text
        await desk.press("a", "escape")

        await desk.press("ctrl+f")
        await desk.type("co2zzb\n")
        await desk.type("p5\n\nLlamó en una frecuencia ocupada\n")
        await desk.press("escape")
        assert [ruling.call for ruling in desk.event.rulings] == ["CO3ZZA", "CO2ZZB"]
        assert (await standings(desk))[:2] == ["CO3ZZA", "CO2ZZB"]

        await desk.press("e", "d")
        await desk.type("\nLas listas no llegaron\n")
        await desk.press("escape")
        assert "P Imprima los diplomas" in desk.row("Ahora")
        await desk.press("p", "enter", "enter")
        await desk.press("escape")
        assert "O Esta ronda está terminada" in desk.row("Ahora")

    at_desk(None, sit)
    (diploma,) = folder.glob("*/diplomas/*_place_SO-ALL-LOW_1.pdf")
    with pypdfium2.PdfDocument(diploma) as document:
        text = " ".join(document[0].get_textpage().get_text_range().split())
    assert "Inés Muñoz Peña" in text
    assert "CO3ZZA" in text
