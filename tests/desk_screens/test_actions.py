import pytest

from scoring.language import set_language
from tests.contests import rulebook
from tests.desk import at_desk
from transcription.event import Event
from tui.actions import ACTIONS
from tui.keys import ANYWHERE, ON_THE_ROUND, ON_THE_WELCOME
from tui.screens.help import Help
from tui.screens.palette import palette
from tui.screens.round import RoundScreen

LEAVING = ("quit", "close", "demo", "language")


@pytest.mark.parametrize("name", ACTIONS)
def test_every_action_loads(name):
    assert callable(ACTIONS[name].load())


@pytest.mark.parametrize("keys", [ANYWHERE, ON_THE_ROUND, ON_THE_WELCOME])
def test_each_key_starts_one_action(keys):
    assert set(keys) <= set(ACTIONS)
    assert len(set(keys.values())) == len(keys)


@pytest.mark.parametrize("empty", [True, False])
def test_every_action_opens_explains_itself_and_closes(path, folder, empty):
    set_language("es")
    if empty:
        path = folder / "empty.arbitro"
        Event.create(path, rulebook()).close()

    async def sit(desk):
        for name in (name for name in ACTIONS if name not in LEAVING):
            await desk.do(name)
            page = desk.screen
            assert str(page.explanation()), name
            await desk.press("f1")
            assert isinstance(desk.screen, Help), name
            await desk.press("escape")
            if not isinstance(page, RoundScreen):
                await desk.press("escape")
            assert isinstance(desk.screen, RoundScreen), name

    at_desk(path, sit)


@pytest.mark.parametrize("code", ["es", "en"])
def test_the_palette_finds_every_action_by_its_words(path, code):
    set_language(code)

    async def sit(desk):
        chooser = palette(desk.app, desk.screen)
        for action in ACTIONS.values():
            for words in (action.label, action.about):
                assert str(action.about) in [str(own.label) for own in chooser.matching(str(words))]

    at_desk(path, sit)


def test_the_palette_does_what_is_chosen_from_any_screen(path):
    async def sit(desk):
        await desk.press("h", "ctrl+p")
        await desk.type("backups\n")
        assert "Backups" in desk.lines[0]

    at_desk(path, sit)


def test_with_no_event_the_palette_offers_nothing_that_needs_one():
    async def sit(desk):
        await desk.press("ctrl+p")
        assert "Create an event" in desk.text
        assert "Import logs" not in desk.text

    at_desk(None, sit)
