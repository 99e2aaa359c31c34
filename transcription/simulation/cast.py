"""The invented stations of a simulated contest, and the lists that go with them."""

from dataclasses import dataclass
from itertools import product
from random import Random
from string import ascii_uppercase

from scoring.lists import Lists, Row, cuba_municipalities, spain_provinces
from scoring.records import Header, Operator
from scoring.rulebook import Rulebook

_GIVEN = (
    "Inés",
    "Raúl",
    "Noemí",
    "Lázaro",
    "Yanelis",
    "Ramón",
    "Begoña",
    "José",
    "Odalys",
    "Joaquín",
    "Mónica",
    "Ernesto",
)
_FAMILY = (
    "Muñoz",
    "Peña",
    "Suárez",
    "Valdés",
    "Ibáñez",
    "Solís",
    "Ordóñez",
    "Marín",
    "Chávez",
    "Núñez",
    "Ferrer",
    "Acosta",
)
_CLUBS = ("Radio Club La Chispa", "Amigos del Manipulador", "Peña del Punto y Raya", "Radio Club Onda Corta")
_ABROAD = ("EA8", "VE3", "XE1", "KP4", "HI8")
_SQUARES = ("EL82", "EL83", "EL92", "EL93", "FL01", "FL02", "FL10", "FL11", "FL20")
_PROVINCES = ("Occidente", "Centro", "Oriente", "Llanura")


@dataclass(frozen=True)
class Player:
    header: Header
    energy: float  # how many contacts it makes, against the usual
    care: float  # how many slips it makes, likewise
    sends_logs: bool


def invented_places(random: Random, count: int) -> list[Row]:
    """Each name says that it is invented, so that no code of these can pass for the federation's."""
    real = {place.code for place in cuba_municipalities()} | {"DX"}
    codes = [code for pair in product(ascii_uppercase, repeat=2) if (code := "".join(pair)) not in real]
    return [
        {
            "code": code,
            "municipality": f"Municipio inventado {number}",
            "province": f"{_PROVINCES[number % len(_PROVINCES)]} (inventada)",
            "club": _CLUBS[number % len(_CLUBS)],
        }
        for number, code in enumerate(sorted(random.sample(codes, count)), 1)
    ]


def invent_cast(rulebook: Rulebook, random: Random, entrants: int, absent: int) -> tuple[list[Player], Lists]:
    places = invented_places(random, min(160, 4 + (entrants + absent) * 2 // 3))
    calls: dict[str, None] = {}
    while len(calls) < entrants + absent:
        calls[_call(rulebook, random)] = None
    players = [
        Player(
            _header(rulebook, random, call, random.choice(places)),
            random.uniform(0.6, 1.4),
            random.uniform(0.3, 1.7),
            at < entrants,
        )
        for at, call in enumerate(calls)
    ]
    tables: dict[str, tuple[Row, ...]] = {
        "municipalities": tuple(places),
        "members": tuple({"call": call} for call in sorted(random.sample(list(calls), len(calls) // 5))),
    }
    return players, Lists({name: rows for name, rows in tables.items() if name in rulebook.lists_used})


def _call(rulebook: Rulebook, random: Random) -> str:
    """Every suffix has a Z, which few real calls in these countries have."""
    open_to_all = not any(bar.kind == "foreign" for bar in rulebook.barred)
    home = [start for start in rulebook.home_prefixes[:3] if start.isalpha()] or ["EA", "EB", "EC"]
    abroad = open_to_all and random.random() < 0.06
    start = random.choice(_ABROAD) if abroad else f"{random.choice(home)}{random.randint(1, 8)}"
    suffix = random.choices(ascii_uppercase, k=2)
    suffix.insert(random.randrange(3), "Z")
    return start + "".join(suffix)


def _header(rulebook: Rulebook, random: Random, call: str, place: Row) -> Header:
    foreign = rulebook.is_foreign(call)
    operator: Operator = "multi" if random.random() < 0.1 else "single"
    one_band = operator == "single" and len(rulebook.bands) > 2 and random.random() < 0.1
    reference = ""
    if (at := rulebook.field_at("reference")) is not None and (operator == "multi" or random.random() < 0.6):
        province = random.choice(sorted(spain_provinces()))
        reference = f"{rulebook.exchange[at].prefix}{province}-{random.randint(1, 300):03}"
    abroad = next((field.foreign for field in rulebook.exchange if field.foreign), "") if foreign else ""
    return Header(
        call,
        " ".join([random.choice(_GIVEN), *random.sample(_FAMILY, 2)]),
        operator,
        power=random.choice(("LOW", "LOW", "QRP")),
        band=rulebook.bands[-2] if one_band else "ALL",
        mode="MIXED" if len(rulebook.modes) > 1 else rulebook.modes[0],
        municipality=abroad or place["code"],
        reference=reference,
        locator=random.choice(("FN03", "IL18") if foreign else _SQUARES)
        + "".join(random.choices(ascii_uppercase[:24], k=2)),
        club=place["club"] if not foreign and random.random() < 0.7 else "",
        address=f"Calle Inventada {len(call) + ord(call[-1])}, {place['municipality']}",
        email=f"{call.lower()}@example.org",
        contest=rulebook.cabrillo_name,
    )
