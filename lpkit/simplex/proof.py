"""Checking a proof against the problem as the user wrote it.

Nothing here knows of a tableau or a basis, so a fault in a solver cannot vouch for itself.
The arithmetic is GMP's, because the numbers of a real model run to thousands of digits.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from numbers import Rational
from typing import Any

from gmpy2 import mpq

from lpkit.model.numbers import Interval, within
from lpkit.model.problem import LP, Terms

Numbers = Mapping[str, Any] | None


def proves_optimal(
    problem: LP, objective: Any, x: Numbers, duals: Numbers, reduced_costs: Numbers, slacks: Numbers
) -> bool:
    """x is feasible, and no feasible point beats it, since cᵀx = yᵀ(Ax) + (c − Aᵀy)ᵀx."""
    point, y = _vector(x, problem.variables), _vector(duals, problem.constraints)
    if point is None or y is None or not isinstance(objective, Rational):
        return False
    activities = _times(problem.rows, point)
    reduced = [_q(c) - a for c, a in zip(problem.c, _times(problem.columns, y), strict=True)]
    ends = problem.ends
    value = sum(_q(c) * v for c, v in zip(problem.c, point, strict=True))
    return bool(
        all(map(within, point + activities, ends))
        and _most([problem.direction * w for w in reduced + y], ends) == problem.direction * value
        and _q(objective) == value + _q(problem.constant)
        and _vector(reduced_costs, problem.variables) == reduced
        and _vector(slacks, problem.constraints) == list(map(_gap, activities, problem.limits))
    )


def proves_unbounded(problem: LP, x: Numbers, ray: Numbers) -> bool:
    """x is feasible, stays so along the ray, and improves along it."""
    point, d = _vector(x, problem.variables), _vector(ray, problem.variables)
    if point is None or d is None:
        return False
    ends = problem.ends
    moves = zip(d + _times(problem.rows, d), ends, strict=True)
    return bool(
        all(map(within, point + _times(problem.rows, point), ends))
        and all(not move or interval[int(move > 0)] is None for move, interval in moves)
        and problem.direction * sum(_q(c) * v for c, v in zip(problem.c, d, strict=True)) > 0
    )


def proves_infeasible(problem: LP, farkas: Numbers) -> bool:
    """yᵀ(Ax) − (Aᵀy)ᵀx is zero for every x, yet the limits and bounds hold it below zero."""
    y = _vector(farkas, problem.constraints)
    if y is None:
        return False
    most = _most([-a for a in _times(problem.columns, y)] + y, problem.ends)
    return most is not None and bool(most < 0)


def _q(value: Any) -> Any:
    return mpq(int(value.numerator), int(value.denominator))


def _vector(numbers: Numbers, names: Sequence[str]) -> list[Any] | None:
    if numbers is None or set(numbers) != set(names):
        return None
    values = [numbers[name] for name in names]
    return list(map(_q, values)) if all(isinstance(v, Rational) for v in values) else None


def _times(lines: Iterable[Terms], vector: Sequence[Any]) -> list[Any]:
    return [sum((_q(a) * vector[k] for k, a in line if vector[k]), mpq()) for line in lines]


def _most(weights: Sequence[Any], intervals: Sequence[Interval]) -> Any:
    """The largest weighted sum of values within the intervals, or `None` if it has no end."""
    total = mpq()
    for weight, interval in zip(weights, intervals, strict=True):
        if weight:
            if (end := interval[int(weight > 0)]) is None:
                return None
            total += weight * _q(end)
    return total


def _gap(value: Any, interval: Interval) -> Any:
    return min((abs(value - _q(end)) for end in interval if end is not None), default=mpq())
