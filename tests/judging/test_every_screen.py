from dataclasses import replace

import pytest

from scoring.doubts import open_doubts
from scoring.language import set_language
from scoring.rulebook import builtin_names
from tests.contests import logs, rulebook
from tests.judging.contests import TWO_MISCOPIES
from transcription.simulation.season import Faults, simulate

HOSTILE = "Ana [/b] <b>Gil</b>\x1b[2J"
SHOWN = "Ana [/b] <b>Gil</b> [2J"


def test_what_an_entrant_wrote_stays_text(sit):
    hostile = [
        replace(
            log,
            header=replace(log.header, name=HOSTILE, club=f"{HOSTILE}{n}", address=HOSTILE),
            lines=(
                *log.lines,
                log.lines[0]._replace(call="[/X]\x1b", received=("[b]", "\x1b[0m"), text=HOSTILE),
            ),
            source=HOSTILE,
        )
        for n, log in enumerate(logs(TWO_MISCOPIES))
    ]
    tours = {
        "review": ["down"] * 5 + ["f", "escape", "g", "escape", "m", "d"],
        "standings": ["2", "3", "enter", "escape", "j", "escape", "4", "m"],
        "missing": ["end", "enter", "enter", "c", "escape", "s", "escape", "a"],
    }

    async def volunteer(desk):
        for action, keys in tours.items():
            await desk.do(action)
            for key in keys:
                await desk.press(key)
                assert "\x1b" not in desk.text
        await desk.paste(HOSTILE)
        await desk.press("enter")
        assert f"Accepted by the committee: {SHOWN}" in desk.words
        assert SHOWN in desk.lines[0]
        await desk.press("ctrl+f")
        await desk.type("[/b]")
        assert SHOWN in desk.words

    sit("", volunteer, more=hostile)


def test_an_empty_event_says_what_to_do(sit):
    async def volunteer(desk):
        for action, text in [
            ("review", "No doubts are open here"),
            ("standings", "import or key some in"),
            ("missing", "import or key some in"),
            ("entry", "There are no logs yet"),
        ]:
            await desk.do(action)
            await desk.press("enter", "a", "down")
            assert text in desk.words
            await desk.press("escape")

    sit("", volunteer)


@pytest.mark.parametrize("name", builtin_names())
def test_every_contest_is_reviewed_to_its_end_in_spanish(sit, name):
    season = simulate(rulebook(name), seed=3, stations=8, lines=6, rounds=[1], faults=Faults(0.06, 0.06))
    set_language("es")

    async def volunteer(desk):
        await desk.do("review")
        assert open_doubts(desk.event.outcome(), 1)
        while open_doubts(desk.event.outcome(), 1):
            assert "M Mantener" in desk.words
            rulings = len(desk.event.rulings)
            await desk.press("a" if "A Aceptar" in desk.words else "m")
            assert len(desk.event.rulings) > rulings
        assert "Aquí no quedan dudas abiertas" in desk.words
        await desk.do("standings")
        await desk.press("tab", "enter", "s")
        assert "La puntuación de" in desk.words

    sit("", volunteer, rules=name, more=season.logs)
