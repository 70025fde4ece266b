"""Integer problems with no point for a reason that branching may never find, as 2a − 4b = 1."""

import math

from lpkit.problem.lp import LP
from lpkit.problem.numbers import common_measure
from lpkit.problem.rich_text import Words, listed, say
from lpkit.solver.solution import is_classroom


def indivisible(problem: LP) -> Words | None:
    """Why the rows of integers alone have no solution in whole numbers, whatever the bounds."""
    whole, equations = set(map(problem.variable_index, problem.integers)), {}
    rows = zip(problem.constraints, problem.rows, problem.limits, strict=True)
    for name, row, (low, high) in rows:
        if row and whole.issuperset(dict(row)) and low is not None and high is not None:
            step = common_measure([a for _, a in row])
            if math.ceil(low / step) > high / step:
                text = "In integers the left side of {} is a multiple of {}, and no multiple fits."
                return say(text, name, step)
            if low == high and is_classroom(problem):
                equations[name] = [int(a / step) for a in (*problem.dense(row), low)]
    if _solvable(list(equations.values())):
        return None
    return say("Together, the equations {} have no solution in integers.", listed(equations))


def _solvable(rows: list[list[int]]) -> bool:
    """Euclid's algorithm on the columns leaves one unknown in a row. Solve for it, and go on."""
    *columns, sides = [list(column) for column in zip(*rows, strict=True)] or [[]]
    for i in range(len(rows)):
        while len(used := sorted((c for c in columns if c[i]), key=lambda c: abs(c[i]))) > 1:
            for column in used[1:]:
                _take_away(column, used[0], i)
        if used:
            _take_away(sides, used[0], i)
            columns.remove(used[0])
        if sides[i]:
            return False
    return True


def _take_away(column: list[int], other: list[int], i: int) -> None:
    times = column[i] // other[i]
    column[:] = [a - times * b for a, b in zip(column, other, strict=True)]
