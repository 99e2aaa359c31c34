"""Reads the pairs of letters that a font sets closer, such as LY or Te. reportlab leaves them apart.

The layout is that of OpenType's GPOS table: the `kern` feature, and its lookups of pair adjustments.
"""

import struct
from collections.abc import Iterator

_PAIRS, _EXTENSION = 2, 9
_X_ADVANCE = 4


class Kerning:
    def __init__(self, gpos: bytes) -> None:
        self._gpos = gpos
        self._lookups = [list(self._subtables(lookup)) for lookup in self._kern_lookups()]

    def between(self, first: int, second: int) -> int:
        """What to add to the first glyph's advance, in the font's units."""
        total = 0
        for subtables in self._lookups:
            found = (self._pair(at, first, second) for at in subtables)
            total += next((value for value in found if value is not None), 0)
        return total

    def _words(self, at: int, count: int) -> tuple[int, ...]:
        return struct.unpack_from(f">{count}H", self._gpos, at)

    def _array(self, at: int, size: int = 1) -> tuple[int, ...]:
        """A count, and then so many records of `size` words."""
        return self._words(at + 2, self._words(at, 1)[0] * size)

    def _kern_lookups(self) -> list[int]:
        features, lookups = self._words(6, 2)
        wanted: set[int] = set()
        for n, offset in enumerate(self._array(features, 3)[2::3]):
            if self._gpos.startswith(b"kern", features + 2 + 6 * n):
                wanted.update(self._array(features + offset + 2))
        return [lookups + self._array(lookups)[index] for index in sorted(wanted)]

    def _subtables(self, lookup: int) -> Iterator[int]:
        for offset in self._array(lookup + 4):
            at, kind = lookup + offset, self._words(lookup, 1)[0]
            if kind == _EXTENSION:
                kind, further = struct.unpack_from(">HI", self._gpos, at + 2)
                at += further
            if kind == _PAIRS:
                yield at

    def _pair(self, at: int, first: int, second: int) -> int | None:
        form, coverage, fields, second_fields = self._words(at, 4)
        index = self._covered(at + coverage, first)
        if index is None or not fields & _X_ADVANCE:
            return None
        size, before = fields.bit_count() + second_fields.bit_count(), (fields % _X_ADVANCE).bit_count()
        if form == 1:
            pairs = at + self._array(at + 8)[index]
            seconds = self._array(pairs, 1 + size)[:: 1 + size]
            if second not in seconds:
                return None
            record = pairs + 4 + 2 * (1 + size) * seconds.index(second)
        else:
            rows, columns, _height, width = self._words(at + 8, 4)
            cell = self._class(at + rows, first) * width + self._class(at + columns, second)
            record = at + 16 + 2 * size * cell
        return int(struct.unpack_from(">h", self._gpos, record + 2 * before)[0])

    def _range(self, at: int, glyph: int) -> tuple[int, int] | None:
        """The start and the value of the range that holds the glyph."""
        words = self._array(at + 2, 3)
        ranges = zip(words[::3], words[1::3], words[2::3], strict=True)
        return next(((start, value) for start, end, value in ranges if start <= glyph <= end), None)

    def _covered(self, at: int, glyph: int) -> int | None:
        if self._words(at, 1) == (1,):
            glyphs = self._array(at + 2)
            return glyphs.index(glyph) if glyph in glyphs else None
        found = self._range(at, glyph)
        return found[1] + glyph - found[0] if found else None

    def _class(self, at: int, glyph: int) -> int:
        form, start = self._words(at, 2)
        if form == 1:
            classes = self._array(at + 4)
            return classes[glyph - start] if 0 <= glyph - start < len(classes) else 0
        found = self._range(at, glyph)
        return found[1] if found else 0
