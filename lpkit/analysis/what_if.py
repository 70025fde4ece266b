"""The optimal value as one number of the problem moves: exact, and piecewise linear."""

from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from lpkit.problem.lp import LP
from lpkit.problem.numbers import ZERO, is_two_sided, relation_of
from lpkit.simplex.steps import Status
from lpkit.solver.optimal_face import optimum_of
from lpkit.solver.solve import solve, solve_whole

Point = tuple[Fraction, Fraction]


class Parameter(NamedTuple):
    """A cost or a right-hand side. Of a two-sided row it is the upper limit."""

    kind: str  # "cost" or "rhs"
    name: str

    def value(self, problem: LP) -> Fraction:
        if self.kind == "cost":
            return problem.c[problem.variable_index(self.name)]
        return relation_of(problem.limits[problem.constraint_index(self.name)])[1] or ZERO

    def floor(self, problem: LP) -> Fraction | None:
        """The lower limit of a two-sided row, which the upper may not pass."""
        if self.kind == "cost":
            return None
        limits = problem.limits[problem.constraint_index(self.name)]
        return limits[0] if is_two_sided(limits) else None

    def set_to(self, problem: LP, value: Fraction) -> LP:
        if self.kind == "cost":
            return problem.changed(costs={self.name: value})
        floor = self.floor(problem)
        return problem.changed(rhs={self.name: value if floor is None else (floor, value)})


def value_curve(problem: LP, parameter: Parameter, low: Fraction, high: Fraction) -> list[Point]:
    """The ends and breakpoints of the curve, over the part of [low, high] with an optimum."""
    if parameter.kind == "cost":  # a cost of the problem is a right-hand side of its dual
        problem, parameter = problem.dual(), Parameter("rhs", parameter.name)
    i = problem.constraint_index(parameter.name)
    floor, (below, above) = parameter.floor(problem), problem.limits[i]
    rest = problem.with_bounds({len(problem.c) + i: (floor, None)})
    if solve(rest).status is Status.INFEASIBLE:
        return []
    row = problem.dense(problem.rows[i])
    if above is not None and (least := optimum_of(rest, row, "min")) is not None:
        low = max(low, least)
    if below is not None and floor is None and (most := optimum_of(rest, row, "max")) is not None:
        high = min(high, most)
    if low > high or solve(parameter.set_to(problem, low)).status is not Status.OPTIMAL:
        return []

    def tangent(t: Fraction) -> tuple[Fraction, Fraction, Fraction]:
        solution = solve_whole(parameter.set_to(problem, t))
        price = solution.duals[parameter.name]
        of_the_floor = floor is not None and price * problem.direction < 0
        return t, solution.objective or ZERO, ZERO if of_the_floor else price

    # Two tangents meet above a concave curve (or below a convex one). If they meet on it,
    # that is the only breakpoint between them. Otherwise look there, and try again.
    done, waiting = [tangent(low)], [tangent(high)] * (low < high)
    while waiting:
        (a, at_a, slope_a), (b, at_b, slope_b) = done[-1], waiting[-1]
        if (at_b - at_a) / (b - a) in (slope_a, slope_b):
            done.append(waiting.pop())
        else:
            waiting.append(tangent((at_b - at_a + slope_a * a - slope_b * b) / (slope_a - slope_b)))
    points = [(t, value) for t, value, _ in done]
    slopes = [(w - v) / (u - t) for (t, v), (u, w) in pairwise(points)]
    return [p for k, p in enumerate(points) if k in (0, len(slopes)) or slopes[k - 1] != slopes[k]]
