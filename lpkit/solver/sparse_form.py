"""A problem as flat arrays, from which its floats and its GMP rationals are both made."""

from collections.abc import Callable
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from lpkit.problem.lp import LP


class SparseForm:
    """`row` and `column` place A's nonzeros, row by row. A model repeats its numbers, and the
    readers share one object among the repeats, so each object is converted just once."""

    def __init__(self, problem: LP) -> None:
        self.problem, self.m, self.n = problem, len(problem.rows), len(problem.c)
        terms = list(chain.from_iterable(problem.rows))
        self.row = np.repeat(np.arange(self.m), list(map(len, problem.rows)))
        self.column = np.fromiter(map(itemgetter(0), terms), np.intp)
        numbers = [*problem.c, *chain.from_iterable(problem.all_bounds), *map(itemgetter(1), terms)]
        addresses = np.fromiter(map(id, numbers), np.uintp)
        _, firsts, self._places = np.unique(addresses, return_index=True, return_inverse=True)
        self._distinct = [numbers[k] for k in firsts.tolist()]

    def numbers(self, convert: Callable[[Any], Any], kind: type) -> tuple[Any, Any, Any, Any]:
        """The costs to minimise, the lower and upper bounds of the variables and then the rows,
        and A's nonzeros. A missing bound is `None`, which among floats is NaN."""
        distinct: Any = np.fromiter((a if a is None else convert(a) for a in self._distinct), kind)
        c, ends, entry = np.split(distinct[self._places], [self.n, 3 * self.n + 2 * self.m])
        return -c if self.problem.sense == "max" else c, ends[::2], ends[1::2], entry
