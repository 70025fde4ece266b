"""A basis of a problem of any size, in exact rationals, with no tableau."""

from __future__ import annotations

import numbers
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from gmpy2 import lcm, mpq

from lpkit.model.problem import LP
from lpkit.simplex.basis import Basis
from lpkit.simplex.watch import Watch
from lpkit.sparse.elimination import Elimination, Q, Sparse


class Rationals:
    """Minimise cᵀv with  [A, −I] v = 0  and v within its bounds, in GMP's rationals."""

    def __init__(self, problem: LP) -> None:
        known: dict[int, Q] = {id(None): None}  # a model repeats its numbers

        def rational(a: Fraction | None) -> Q:
            if id(a) not in known:
                known[id(a)] = mpq(a.numerator, a.denominator)  # type: ignore[union-attr]
            return known[id(a)]

        self.problem = problem
        self.m, self.n = len(problem.rows), len(problem.variables)
        self.c = [-problem.direction * rational(a) for a in problem.c] + [mpq()] * self.m
        self.low = [rational(low) for low, _ in problem.bounds + problem.limits]
        self.high = [rational(high) for _, high in problem.bounds + problem.limits]
        minus_one = mpq(-1)
        self.rows: list[Sparse] = []
        self.columns: list[list[tuple[int, Q]]] = [[] for _ in self.c]
        for i, terms in enumerate(problem.rows):
            row = [(j, known.get(id(a)) or rational(a)) for j, a in terms]
            row.append((self.n + i, minus_one))
            self.rows.append(row)
            for j, a in row:
                self.columns[j].append((i, a))


class Vertex:
    """The basic solution at `basis`. A basis that is singular, or of the wrong size, is
    mended with the rows' own columns."""

    def __init__(self, data: Rationals, basis: Basis, watch: Watch) -> None:
        basic = list(basis.basic)
        while True:
            self.factors = Elimination(data.m, [data.columns[k] for k in basic], watch)
            pivots = self.factors.pivots
            if len(pivots) == len(basic) == data.m:
                break
            uncovered = set(range(data.m)) - {pivot.row for pivot in pivots}
            basic = [basic[pivot.column] for pivot in pivots] + [data.n + i for i in uncovered]
        self.data, self.basic, self.is_basic = data, basic, set(basic)
        self.basis = Basis(tuple(basic), basis.upper - self.is_basic)

        self.values: list[Q] = [mpq()] * len(data.c)
        b = [mpq()] * data.m
        for k, ends in enumerate(zip(data.low, data.high, strict=True)):
            if k not in self.is_basic and (value := basis.resting(k, ends)):
                self.values[k] = value
                for i, a in data.columns[k]:
                    b[i] -= a * value
        for k, value in zip(basic, self.factors.solve(b), strict=True):
            self.values[k] = value

    def excess(self, k: int) -> int:
        """1 if position k is above its bounds, −1 if below."""
        low, value, high = self.data.low[k], self.values[k], self.data.high[k]
        return int(high is not None and value > high) - int(low is not None and value < low)

    def can_move(self, k: int, upwards: bool) -> bool:
        return bool(self.values[k] != (self.data.high if upwards else self.data.low)[k])

    def reduced(self, costs: Sequence[Q]) -> tuple[list[Q], Q]:
        """The reduced costs, times a positive number, and that number.

        Over a common denominator, a sum of long prices needs no long gcd.
        """
        y = self.factors.solve_transposed([costs[k] for k in self.basic])
        scale = lcm(1, *{price.denominator for price in y})
        reduced = [cost * scale if cost else cost for cost in costs]
        for price, row in zip(y, self.data.rows, strict=True):
            if price:
                whole = price.numerator * (scale // price.denominator)
                for k, a in row:
                    reduced[k] -= a * whole
        return reduced, scale

    def falls(self, k: int) -> list[Q]:
        """How fast each basic variable falls as position k rises."""
        column = [mpq()] * self.data.m
        for i, a in self.data.columns[k]:
            column[i] = a
        return self.factors.solve(column)


class _Lowest(NamedTuple):
    numerator: int
    denominator: int


numbers.Rational.register(_Lowest)


def fraction(value: Q) -> Fraction:
    """`Fraction` trusts a `Rational` to be in lowest terms, and so skips a slow gcd."""
    return Fraction(_Lowest(int(value.numerator), int(value.denominator)))  # type: ignore[call-overload,no-any-return]
