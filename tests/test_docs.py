import re
from pathlib import Path

import pypdfium2
import pytest

from scoring.language import set_language
from tools.guide.key_card import key_card
from tools.guide.walk import ROWS, walk
from transcription.event import Event
from tui.demo import fresh_demo

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", text_of(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in text_of("README.md")] == []


@pytest.mark.parametrize("guide", ["docs/guia.md", "docs/guide.md"])
def test_the_guide_gives_the_rows_that_are_tried(guide):
    assert tuple(re.findall(r"^\d+ .*[a-z]{2}$", text_of(guide), re.MULTILINE)) == ROWS


def test_the_guide_leads_from_an_envelope_to_a_diploma():
    set_language("es")
    demo, keys = fresh_demo(), {}
    walk(demo, lambda name, desk: keys.update({name: desk.screen.all_keys()}))
    with Event.open(demo.path) as event:
        march = event.outcome().rounds[demo.round]
        lost = {own.contact.n: own.status for own in march.entry(demo.call).verdicts if not own.counts}
        assert (lost, len(march.entries), march.waiting) == ({3: "busted-call", 6: "busted-exchange"}, 28, ())
        decided = dict.fromkeys((own.kind, own.call) for own in event.rulings if own.round == demo.round)
        assert list(decided) == [("keep", "CM2VZY"), ("accept", "CO6YRZ")]
        assert event.stage(demo.round) == "provisional"
    assert list(demo.path.parent.glob("*/diplomas/CO6YRZ_place_SO-ALL-QRP_3.pdf"))
    with pypdfium2.PdfDocument(key_card(keys)) as card:
        assert len(card) == 1
        assert "Así está escrito" in card[0].get_textpage().get_text_range()
