"""The arithmetic of a pivot.

A row of the tableau is whole numbers over one denominator. That is exact, and many times
faster than a `Fraction` in every cell, which would take a gcd at every operation.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple


class Row(NamedTuple):
    """The equation  basic variable + Σ entry · nonbasic variable = last entry."""

    tops: tuple[int, ...]
    bottom: int  # always positive

    @classmethod
    def of(cls, entries: Sequence[Fraction]) -> Row:
        pairs = [a.as_integer_ratio() for a in entries]
        common = lcm(*[bottom for _, bottom in pairs])
        return cls(tuple([top * (common // bottom) for top, bottom in pairs]), common)

    def entry(self, k: int) -> Fraction:
        return Fraction(self.tops[k], self.bottom)

    def solved_for(self, k: int) -> Row:
        """Divide by entry k. The old basic variable takes over that column."""
        tops = list(self.tops)
        tops[k] = self.bottom
        return _reduced(tops, self.tops[k])

    def substituted(self, k: int, solved: Row) -> Row:
        """Subtract the multiple of the `solved` row that removes variable k from this one."""
        factor, scale = self.tops[k], solved.bottom
        if not factor:
            return self
        tops = [a * scale - factor * b for a, b in zip(self.tops, solved.tops, strict=True)]
        tops[k] = -factor * solved.tops[k]
        return _reduced(tops, self.bottom * scale)

    def prefixed(self, entry: int) -> Row:
        return Row((entry * self.bottom, *self.tops), self.bottom)

    def keeping(self, columns: Sequence[int]) -> Row:
        return Row((*(self.tops[k] for k in columns), self.tops[-1]), self.bottom)


def _reduced(tops: list[int], bottom: int) -> Row:
    common = gcd(bottom, *tops) * (1 if bottom > 0 else -1)
    return Row(tuple(tops if common == 1 else [a // common for a in tops]), bottom // common)
