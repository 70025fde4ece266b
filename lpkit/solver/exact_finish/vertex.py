"""A basis of a problem of any size, in exact rationals, with no tableau."""

from collections.abc import Iterator, Sequence
from copy import copy
from fractions import Fraction
from typing import Any

import numpy as np
from gmpy2 import lcm, mpq

from lpkit.problem.lp import LP
from lpkit.problem.numbers import in_lowest_terms
from lpkit.solver.exact_finish.elimination import ZERO, Elimination, Q
from lpkit.solver.limits import Monitor
from lpkit.solver.sparse_form import SparseForm
from lpkit.solver.warm_start import Basis


class Rationals:
    """Minimise cᵀv with  [A, −I] v = 0  and v within its bounds, in GMP's rationals."""

    def __init__(self, form: SparseForm) -> None:
        self.problem, self.m, self.n = form.problem, form.m, form.n
        c, low, high, entry = form.numbers(lambda a: mpq(*a.as_integer_ratio()), object)
        self.c, self.low, self.high = c.tolist() + [ZERO] * self.m, low.tolist(), high.tolist()
        self.row = np.append(form.row, np.arange(self.m))
        self.column = np.append(form.column, self.n + np.arange(self.m))
        self.entry = np.append(entry, np.full(self.m, mpq(-1), object))

    def entries(self, wanted: Any) -> Iterator[tuple[int, int, Q]]:
        """The row, the column and the value of each nonzero that the mask `wanted` picks."""
        parts = (part[wanted].tolist() for part in (self.row, self.column, self.entry))
        return zip(*parts, strict=True)


class Vertex:
    """The basic solution at `basis`. A basis that is singular, or of the wrong size, is
    repaired with the rows' own columns."""

    _priced: tuple[Elimination, Sequence[Q], tuple[list[Q], Q]] | None = None

    def __init__(self, data: Rationals, basis: Basis, monitor: Monitor) -> None:
        basic = list(basis.basic)
        while True:
            place = np.full(len(data.c), -1)
            place[basic] = np.arange(len(basic))
            rows, places = [dict[int, Q]() for _ in range(data.m)], place.tolist()
            for i, k, a in data.entries(place[data.column] >= 0):
                rows[i][places[k]] = a
            self.factors = Elimination(rows, len(basic), monitor)
            pivots = self.factors.pivots
            if len(pivots) == len(basic) == data.m:
                break
            uncovered = set(range(data.m)) - {pivot[0] for pivot in pivots}
            basic = [basic[pivot[1]] for pivot in pivots] + [data.n + i for i in uncovered]
        self.data, self.basic, self.upper = data, basic, basis.upper.difference(basic)

        self.values: list[Q] = [ZERO] * len(data.low)
        for k in np.flatnonzero(place < 0).tolist():
            low, high = data.low[k], data.high[k]
            at_upper = high is not None and (low is None or k in self.upper)
            self.values[k] = high if at_upper else low or ZERO
        b = [ZERO] * data.m
        for i, k, a in data.entries(_nonzero(self.values)[data.column]):
            b[i] -= a * self.values[k]
        for k, value in zip(basic, self.factors.solve(b), strict=True):
            self.values[k] = value

    @property
    def basis(self) -> Basis:
        return Basis(tuple(self.basic), self.upper)

    def freed(self, k: int) -> "Vertex":
        """A copy in which position k has no bounds. It shares the factors."""
        twin = copy(self)
        twin.data = copy(self.data)
        twin.data.low, twin.data.high = list(self.data.low), list(self.data.high)
        twin.data.low[k] = twin.data.high[k] = None
        twin.basic, twin.values = list(self.basic), list(self.values)
        return twin

    def pivot(
        self, entering: int, falls: Sequence[Q], step: Q, leaving: int, at_upper: bool
    ) -> None:
        """Move `entering` by `step`. If it is `leaving` too, it only goes to its other bound."""
        self.values[entering] += step
        for k, fall in zip(self.basic, falls, strict=True):
            if fall and step:
                self.values[k] -= step * fall
        self.upper = self.upper - {entering} | ({leaving} if at_upper else set())
        if leaving != entering:
            p = self.basic.index(leaving)
            self.factors = self.factors.replaced(p, self._column(entering))
            self.basic[p] = entering

    def excess(self, k: int) -> int:
        """1 if position k is above its bounds, −1 if below."""
        low, value, high = self.data.low[k], self.values[k], self.data.high[k]
        return int(high is not None and value > high) - int(low is not None and value < low)

    def can_move(self, k: int, upwards: bool) -> bool:
        bound = (self.data.high if upwards else self.data.low)[k]
        return bound is None or bool(self.values[k] != bound)

    def reduced(self, costs: Sequence[Q]) -> tuple[list[Q], Q]:
        """The reduced costs, times a positive number, and that number.

        Over a common denominator, a sum of long prices needs no long gcd.
        """
        if self._priced and self._priced[:2] == (self.factors, costs):  # as in each `freed` copy
            return self._priced[2]
        y = self.factors.solve_transposed([costs[k] for k in self.basic])
        scale = lcm(1, *{price.denominator for price in y})
        reduced = [cost * scale if cost else cost for cost in costs]
        data, nonbasic = self.data, np.ones(len(costs), bool)
        for k in self.basic:
            reduced[k], nonbasic[k] = ZERO, False
        whole = [price and price.numerator * (scale // price.denominator) for price in y]
        for i, k, a in data.entries(_nonzero(y)[data.row] & nonbasic[data.column]):
            reduced[k] -= a * whole[i]
        self._priced = self.factors, costs, (reduced, scale)
        return reduced, scale

    def falls(self, k: int) -> list[Q]:
        """How fast each basic variable falls as position k rises."""
        return self.factors.solve(self._column(k))

    def _column(self, k: int) -> list[Q]:
        column = {i: a for i, _, a in self.data.entries(self.data.column == k)}
        return [column.get(i, ZERO) for i in range(self.data.m)]


def vertex_at(problem: LP, basis: Basis) -> Vertex:
    return Vertex(Rationals(SparseForm(problem)), basis, Monitor())


def _nonzero(values: Sequence[Q]) -> Any:
    return np.fromiter(map(bool, values), bool, len(values))


def fraction(value: Q) -> Fraction:
    return in_lowest_terms(int(value.numerator), int(value.denominator))
