"""Which of a line's words are the exchange sent, the call and the exchange received.

Words may be missing, fused, split or miscopied. Each way of reading them has a price, and the cheapest wins.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from scoring.calls import is_call
from scoring.exchange import fits, usual_report
from scoring.locators import is_locator
from scoring.records import Exchange
from scoring.rulebook.model import ExchangeField
from transcription.readers.radio import call_shaped

Words = tuple[str, ...]

_ODD, _RECUT, _REORDERED, _NO_SHAPE, _MISSING, _LEFT_OVER, _MISFIT, _NO_CALL = 1, 2, 3, 4, 6, 7, 8, 9
_LONGEST_WORD = 24
_SPARE_WORDS = 8
_PLAIN_REPORTS = ("59", "599", "5NN")
_SEPARATORS = "/-.,_"
# The only letters that are a country's prefix by themselves.
_LIKELY_CALL = re.compile(r"[A-Z]{2}|[BFGIKMNRW]\d|[A-Z]\d\d")


class Fit(NamedTuple):
    price: int
    values: Exchange
    left_over: Words = ()
    recut: bool = False  # words were separated, joined or reordered


class Alignment(NamedTuple):
    price: int
    sent: Fit
    call: str
    received: Fit
    recut: bool = False


class Aligner:
    """For one exchange and mode. `bare` is for a log that leaves its reports out."""

    def __init__(self, fields: tuple[ExchangeField, ...], mode: str, bare: bool) -> None:
        self.fields = fields
        self._report_length = len(usual_report(mode))
        self._bare = bare
        self._from = lru_cache(1 << 16)(self._cheapest)
        self.fit = lru_cache(1 << 16)(self._fit)

    def _fit(self, words: Words) -> Fit:
        """One side of a contact."""
        most = len(self.fields) + _SPARE_WORDS
        best = self._from(0, words[:most], False)
        if best.price > _MISSING and len(words) == len(self.fields) <= 4:
            orders = [order for order in permutations(words) if not self._from(0, order, False).price]
            if len(orders) == 1:
                return Fit(_REORDERED, orders[0], recut=True)
        return best._replace(left_over=best.left_over + words[most:]) if words[most:] else best

    def align(self, words: Words) -> list[Alignment]:
        """The cheapest readings of `sent… call received…`. More than one means a real ambiguity."""
        size = len(self.fields)
        if len(words) == 2 * size + 1 and call_shaped(words[size]):
            plain = self._around(0, words[:size], words[size], words[size + 1 :])
            if plain.price <= _RECUT:
                return [plain]
        options = list(self._options(words))
        least = min(option.price for option in options)
        cheapest = {
            (own.sent.values, own.call, own.received.values): own for own in options if own.price == least
        }
        return sorted(cheapest.values(), key=lambda option: -len(option.call))

    def _around(self, price: int, before: Words, call: str, after: Words) -> Alignment:
        sent, received = self.fit(before), self.fit(after)
        recut = sent.recut or received.recut or _RECUT <= price <= _RECUT + _ODD
        return Alignment(price + sent.price + received.price, sent, call, received, recut)

    def _options(self, words: Words) -> Iterator[Alignment]:
        size = len(self.fields)
        yield self._around(_NO_CALL, words[:size], "", words[size:])
        for at, word in enumerate(words[: size + _SPARE_WORDS]):
            before, after = words[:at], words[at + 1 :]
            if call_shaped(word):
                yield self._around(0, before, word, after)
            elif len(word) > 2 and not word.isdecimal() and word not in _PLAIN_REPORTS:
                yield self._around(_NO_SHAPE, before, word, after)
            if after and re.fullmatch(r"[A-Z]{1,2}\d [A-Z]+|\S+ /\w+|\S+/ \w+", f"{word} {after[0]}"):
                yield self._around(_RECUT, before, word + after[0], after[1:])
            for cut in range(1, len(word) - 1) if 5 < len(word) <= _LONGEST_WORD else ():
                head, tail = word[:cut], word[cut:]
                # Most calls are another call less their first letter.
                apart = (head.isdecimal() and tail[:2].isalpha()) or (cut == 6 and is_locator(head))
                if is_call(tail) and (apart or not is_call(word)):
                    price = _RECUT + _ODD * (not _LIKELY_CALL.match(tail) or (head.isdecimal() and cut > 3))
                    yield self._around(price, (*before, head), tail, after)
                if is_call(head) and head[-1].isalpha() and tail[0].isdecimal():
                    yield self._around(_RECUT, before, head, (tail, *after))

    def _cheapest(self, at: int, words: Words, fused: bool) -> Fit:
        """`fused` says that the first word was cut from the one before, and so must fill this field."""
        if at == len(self.fields):
            return Fit(_LEFT_OVER * len(words) + 100 * fused, (), words)
        return min(self._choices(at, words, fused), key=lambda fit: fit.price)

    def _choices(self, at: int, words: Words, fused: bool) -> Iterator[Fit]:
        field = self.fields[at]

        def taking(value: str, price: int, rest: Words, *, cut: bool = False, joined: bool = False) -> Fit:
            after = self._from(at + 1, rest, cut)
            recut = after.recut or cut or joined
            return Fit(price + after.price, (value, *after.values), after.left_over, recut)

        if words:
            word, rest = words[0], words[1:]
            price = self._price(field, word)
            yield taking(word, price, rest) if word.strip("-_.") else taking("", 0, rest)
            for head, tail in self._cuts(field, word) if price else ():
                yield taking(head, _RECUT + self._price(field, head), (tail, *rest), cut=True)
            for count in (2, 3) if field.kind in ("reference", "locator") else ():
                whole = "".join(words[:count])
                if price and count <= len(words) and fits(field, whole) and whole[0].isalpha():
                    yield taking(whole, _RECUT, words[count:], joined=True)
        if not fused:
            yield taking("", 0 if self._bare and field.kind == "report" else _MISSING, words)
        if words[1:] and not fused:
            skipping = self._from(at, words[1:], False)
            yield skipping._replace(price=skipping.price + _MISFIT, left_over=(words[0], *skipping.left_over))

    def _cuts(self, field: ExchangeField, word: str) -> Iterator[tuple[str, str]]:
        for cut in range(1, len(word)) if len(word) <= _LONGEST_WORD else ():
            head, tail = word[:cut], word[cut:].lstrip(_SEPARATORS)
            if not tail or not fits(field, head):
                continue
            # Nothing shows where one number ends and the next begins, unless the first is a report.
            if not word[cut - 1 : cut + 1].isdecimal() or (
                field.kind == "report" and head[0] in "345" and not fits(field, word)
            ):
                yield head, tail

    def _price(self, field: ExchangeField, word: str) -> int:
        if not fits(field, word):
            return _MISFIT
        if field.kind == "report":
            return _ODD * ((len(word) != self._report_length) + (not word.isdecimal() and word != "5NN"))
        if field.kind in ("code", "locator") or (field.prefix and word.startswith(field.prefix.upper())):
            return 0
        # Shortened digits are letters, and most words of letters are something else.
        return _ODD * (word in _PLAIN_REPORTS or not word.isdecimal()) + _RECUT * word.isalpha()


@lru_cache(32)
def aligner(fields: tuple[ExchangeField, ...], mode: str, bare: bool = False) -> Aligner:
    return Aligner(fields, mode, bare)
