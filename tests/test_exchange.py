import pytest

from scoring.exchange import canonical, fits
from scoring.rulebook.model import ExchangeField

MEMBER = ExchangeField(name="member", kind="number", values=("NM", "NA"))
DISTRICT = ExchangeField(name="district", kind="code")
MUNICIPALITY = ExchangeField(name="municipality", kind="code", list="municipalities")


@pytest.mark.parametrize(
    ("field", "word", "expected"),
    [
        (MEMBER, "NM", True),
        (MEMBER, "1T4", True),
        (MEMBER, "XX", False),
        (DISTRICT, "B01", True),
        (DISTRICT, "DL1ZZA", False),
        (DISTRICT, "599", False),
        (MUNICIPALITY, "P?", True),
        (MUNICIPALITY, "B01", False),
    ],
)
def test_what_fits_a_field(field, word, expected):
    assert fits(field, word) is expected


def test_a_word_that_the_rulebook_allows_is_no_cut_number():
    assert [canonical(MEMBER, word) for word in ("NA", "TAN", "019")] == ["NA", "19", "19"]
