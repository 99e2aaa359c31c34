"""How people write postal and e-mail addresses, in the places meant for them and elsewhere."""

import re
from collections.abc import Iterator

_BOX = r"[^\s@＠<>(),;:“”«»]{1,64}"
_AT = r"(?:\s*[@＠]\s*|\s*[(\[{]\s*(?:at|arroba|@)\s*[)\]}]\s*|\s+arroba\s+)"
_DOT = r"(?:\.|\s*[(\[{]\s*(?:dot|punto|\.)\s*[)\]}]\s*|\s+(?:dot|punto)\s+)"
_DOMAIN = rf"(?:[\w-]{{1,63}}{_DOT}){{1,6}}[^\W\d_]{{2,}}\b"

EMAIL = re.compile(rf"{_BOX}(?:{_AT}{_DOMAIN}|[@＠][^\s@<>(),;:“”«»]*\w)", re.IGNORECASE)
"""Also as it is spelt out against spam: `ana (at) example (dot) org`."""
EMAIL_SIGN = re.compile(r"[@＠]|arroba|[(\[{]\s*at", re.IGNORECASE)
"""Every `EMAIL` holds one, and this is far quicker to look for."""

# In a sentence, `at example.org` names a web site.
_EMAIL_IN_A_NAME = re.compile(rf"{EMAIL.pattern}|{_BOX}\s+at\s+{_DOMAIN}", re.IGNORECASE)

_ONLY_ADDRESSES = (
    r"c/|(?:apartado|apdo|apartamento|apto|avda|ctra|edif|rpto|urb|p\.? ?o\.? ?box|postfach)(?![^\W\d])"
)
# These are surnames too, or parts of a club's name.
_STREETS = (
    r"(?:calle|callej[oó]n|avenida|ave?|carretera|calzada|camino|paseo|plaza|edificio|reparto|finca|bloque|"
    r"urbanizaci[oó]n|km|box|street|str?|road|rd|avenue|lane|rua|rue|via|strada|ul)(?![^\W\d])"
)
_SURE = re.compile(rf"(?<!\w)(?:{_ONLY_ADDRESSES})", re.IGNORECASE)
_STREET = re.compile(rf"(?<!\w)(?:{_ONLY_ADDRESSES}|{_STREETS})", re.IGNORECASE)
_HOUSE = re.compile(r"#\s*\d|\b(?:no|n[º°]|nro|n[uú]m)\.?\s*\d|\b(?:s/n\b|e/)", re.IGNORECASE)
# Not the digits of a call sign: `CO2ZZB`, `9A1ZZA`, `CL2-7763`.
_NUMBER = re.compile(r"(?<![\w-])(?!\d[a-z]{1,2}\d)\d|\bs/n\b", re.IGNORECASE)
_PART = re.compile(r"(?:(?!\s[-–]\s)[^,;()])+(?:,\s*\d+\w?\s*(?![^,;()]))?")


def address_lines(address: str) -> list[str]:
    return [part.strip() for part in re.split(r"[\n;]|,\s", address) if part.strip()]


def telling_parts(address: str) -> Iterator[str]:
    """What gives a known address away. A town alone does not, and may well be a club's name too."""
    for part in (address, *address_lines(address)):
        if " " in part.strip() and (_NUMBER.search(part) or _STREET.match(part)):
            yield part


def addresses_in(name: str, *, of_a_club: bool = False) -> Iterator[str]:
    """Those that somebody added to a name. A postal one is taken to run to the end."""
    yield from (found[0] for found in _EMAIL_IN_A_NAME.finditer(name))
    if (start := _street_start(name, of_a_club=of_a_club)) is not None:
        yield name[start:]


def _street_start(name: str, *, of_a_club: bool) -> int | None:
    if not (parts := list(_PART.finditer(name))):
        return None
    first, *later = parts
    house = _HOUSE.search(first[0])
    street = (_SURE if of_a_club and not house else _STREET).search(first[0])
    if street and _NUMBER.search(first[0], street.end()):
        return first.start() + street.start()
    if house and not of_a_club:
        return first.start() + house.start()
    for part in later:
        if _HOUSE.search(part[0]) or (_STREET.search(part[0]) and _NUMBER.search(part[0])):
            return part.start()
    return None
